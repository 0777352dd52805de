package io.runwatch.model.tally;

import com.carrotsearch.hppc.procedures.LongIntProcedure;
import io.runwatch.model.Internal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What happened in one tick. Trials and net outflow are kept by segment, and drains and leavers by cell.
 *
 * <p>A history has hundreds of thousands of ticks in each partition, most with a few events and no drain. So the few
 * segments are in a list, and the rest is made only when it is needed.
 */
public final class TickTally {

    private long onTime;
    private final List<Activity> segments = new ArrayList<>();
    private final Activity uninsured = new Activity("");
    private @Nullable Map<Cell, Drains> drains;
    private @Nullable Map<Cell, Drains> uninsuredDrains;
    private @Nullable Map<String, ReserveReading> readings;
    private @Nullable Map<String, ReserveReading> capacities;
    private @Nullable Map<KnownFlow, KnownFlow.Sums> knownFlows;
    private @Nullable Map<LeaverClass, Leavers> leavers;
    private @Nullable Map<Paydays, Long> payDue;
    private @Nullable Map<String, Holding> holdings;
    private @Nullable AccountChanges accounts;
    private @Nullable Traffic traffic;
    private Unbooked unbooked = Unbooked.NONE;

    /** Counts an event that is late only if this tick turns out to have closed. */
    public void countOnTime() {
        onTime++;
    }

    public Activity segment(String name) {
        int hash = name.hashCode();
        for (int i = 0; i < segments.size(); i++) {
            Activity activity = segments.get(i);
            if (activity.segment().hashCode() == hash && activity.segment().equals(name)) {
                return activity;
            }
        }
        Activity added = new Activity(name);
        segments.add(added);
        return added;
    }

    /** In no particular order. */
    public List<Activity> segments() {
        return segments;
    }

    /** The accounts that opened the day above the insured limit. */
    public Activity uninsured() {
        return uninsured;
    }

    public void addDrains(Cell cell, boolean isUninsured, Drains change) {
        addDrainsOfAll(cell, change);
        if (isUninsured) {
            addDrainsOfUninsured(cell, change);
        }
    }

    void addDrainsOfAll(Cell cell, Drains change) {
        drains = merged(drains, cell, change, Drains::plus);
    }

    void addDrainsOfUninsured(Cell cell, Drains change) {
        uninsuredDrains = merged(uninsuredDrains, cell, change, Drains::plus);
    }

    public Map<Cell, Drains> drains() {
        return drains == null ? Map.of() : drains;
    }

    public Map<Cell, Drains> uninsuredDrains() {
        return uninsuredDrains == null ? Map.of() : uninsuredDrains;
    }

    @Internal
    public void addLeavers(LeaverClass kind, Leavers change) {
        leavers = merged(leavers, kind, change, Leavers::plus);
    }

    /** In no particular order. */
    @Internal
    public Map<LeaverClass, Leavers> leavers() {
        return leavers == null ? Map.of() : leavers;
    }

    @Internal
    public void addPayDue(Paydays payday, long change) {
        payDue = merged(payDue, payday, change, Long::sum);
    }

    /** How the money that is expected on each payday has changed, in no particular order. */
    @Internal
    public Map<Paydays, Long> payDue() {
        return payDue == null ? Map.of() : payDue;
    }

    @Internal
    public void addHolding(Holding holding) {
        holdings = merged(holdings, holding.id(), holding, Holding::orLater);
    }

    /** In no particular order. */
    @Internal
    public Collection<Holding> holdings() {
        return holdings == null ? List.of() : holdings.values();
    }

    /** Notes that a ledger has opened, for 1, or closed, for −1, the account with this hash. */
    @Internal
    public void addOpening(long account, int change) {
        accountChanges().openings.addTo(account, change);
    }

    /** The sums of {@link #addOpening}, in no particular order. */
    @Internal
    public void forEachOpening(LongIntProcedure action) {
        if (accounts != null) {
            accounts.openings.forEach(action);
        }
    }

    /** Notes that a ledger has closed an account that it did not know. */
    @Internal
    public void addStrayClosing(long account) {
        accountChanges().strayClosings.add(account);
    }

    @Internal
    public List<Long> strayClosings() {
        return accounts == null ? List.of() : accounts.strayClosings;
    }

    @Internal
    public void addErased(String depositor) {
        accountChanges().erased.add(depositor);
    }

    /** Whom the watchlist must forget. */
    @Internal
    public List<String> erased() {
        return accounts == null ? List.of() : accounts.erased;
    }

    public void addReading(ReserveReading reading) {
        readings = merged(readings, reading.pool(), reading, ReserveReading::orLater);
    }

    public Collection<ReserveReading> readings() {
        return readings == null ? List.of() : readings.values();
    }

    /** The reading's pool is a source of funding. */
    @Internal
    public void addCapacity(ReserveReading reading) {
        capacities = merged(capacities, reading.pool(), reading, ReserveReading::orLater);
    }

    @Internal
    public Collection<ReserveReading> capacities() {
        return capacities == null ? List.of() : capacities.values();
    }

    @Internal
    public void addKnownFlow(KnownFlow flow, KnownFlow.Sums change) {
        knownFlows = merged(knownFlows, flow, change, KnownFlow.Sums::plus);
    }

    /** In no particular order. */
    @Internal
    public Map<KnownFlow, KnownFlow.Sums> knownFlows() {
        return knownFlows == null ? Map.of() : knownFlows;
    }

    @Internal
    public Traffic traffic() {
        if (traffic == null) {
            traffic = new Traffic();
        }
        return traffic;
    }

    @Internal
    public void addUnbooked(Unbooked more) {
        unbooked = unbooked.plus(more);
    }

    @Internal
    public Unbooked unbooked() {
        return unbooked;
    }

    /** Whether an event was booked in it. */
    @Internal
    public boolean hasEvents() {
        return !segments.isEmpty() || !readings().isEmpty() || !capacities().isEmpty();
    }

    /** Returns how many events were thought on time, and no longer counts them so. */
    long takeOnTime() {
        long taken = onTime;
        onTime = 0;
        return taken;
    }

    long onTime() {
        return onTime;
    }

    void addOnTime(long events) {
        onTime += events;
    }

    @Internal
    public void addAll(TickTally other) {
        onTime += other.onTime;
        addBookings(other, 1);
        other.readings().forEach(this::addReading);
        other.capacities().forEach(this::addCapacity);
        other.knownFlows().forEach(this::addKnownFlow);
        other.holdings().forEach(this::addHolding);
        other.forEachOpening(this::addOpening);
        other.strayClosings().forEach(this::addStrayClosing);
        other.erased().forEach(this::addErased);
        if (other.traffic != null) {
            traffic().addAll(other.traffic);
        }
        addUnbooked(other.unbooked);
    }

    /** Adds or takes away what booking events on accounts gave, without the counts of those events. */
    void addBookings(TickTally other, int sign) {
        other.segments.forEach(activity -> segment(activity.segment()).addAll(activity, sign));
        uninsured.addAll(other.uninsured, sign);
        other.drains().forEach((cell, more) -> addDrainsOfAll(cell, sign > 0 ? more : more.negated()));
        other.uninsuredDrains().forEach((cell, more) -> addDrainsOfUninsured(cell, sign > 0 ? more : more.negated()));
        other.payDue().forEach((payday, more) -> addPayDue(payday, sign * more));
        other.leavers().forEach((kind, more) -> addLeavers(kind, sign > 0 ? more : more.negated()));
    }

    private AccountChanges accountChanges() {
        if (accounts == null) {
            accounts = new AccountChanges();
        }
        return accounts;
    }

    private static <K, V> Map<K, V> merged(@Nullable Map<K, V> map, K key, V value, BinaryOperator<V> sum) {
        Map<K, V> made = map == null ? new HashMap<>(4) : map;
        made.merge(key, value, sum);
        return made;
    }
}
