package io.runwatch.model.tally;

import com.carrotsearch.hppc.procedures.LongIntProcedure;
import io.runwatch.model.Internal;
import io.runwatch.model.state.StateReader;
import io.runwatch.model.state.StateWriter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What happened in one tick. Trials and net outflow are kept by segment, and drains and leavers by cell.
 *
 * <p>A history has hundreds of thousands of ticks in each partition, most with a few events and no drain. So the few
 * segments are in a list, and the rest is made only when it is needed.
 */
public final class TickTally {
    // The bits that say which optional parts a stored tick has. Format 1 knew only the first.
    private static final int HAS_RARE = 1;
    private static final int HAS_DETAIL = 2;
    private static final int HAS_LEAVERS = 4;
    private static final int HAS_TRAFFIC = 8;
    private static final int HAS_UNBOOKED = 16;
    private static final int HAS_PAY_DUE = 32;
    private static final int HAS_HOLDINGS = 64;
    private static final int HAS_ACCOUNTS = 128;

    private long onTime;
    private final List<Activity> segments = new ArrayList<>();
    private final Activity uninsured = new Activity("");
    private @Nullable Rare rare;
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
        rare().drains.merge(cell, change, Drains::plus);
        if (isUninsured) {
            rare().uninsuredDrains.merge(cell, change, Drains::plus);
        }
    }

    public Map<Cell, Drains> drains() {
        return rare == null ? Map.of() : rare.drains;
    }

    public Map<Cell, Drains> uninsuredDrains() {
        return rare == null ? Map.of() : rare.uninsuredDrains;
    }

    @Internal
    public void addLeavers(LeaverClass kind, Leavers change) {
        if (leavers == null) {
            leavers = new HashMap<>();
        }
        leavers.merge(kind, change, Leavers::plus);
    }

    /** In no particular order. */
    @Internal
    public Map<LeaverClass, Leavers> leavers() {
        return leavers == null ? Map.of() : leavers;
    }

    @Internal
    public void addPayDue(Paydays payday, long change) {
        if (payDue == null) {
            payDue = new HashMap<>();
        }
        payDue.merge(payday, change, Long::sum);
    }

    /** How the money that is expected on each payday has changed, in no particular order. */
    @Internal
    public Map<Paydays, Long> payDue() {
        return payDue == null ? Map.of() : payDue;
    }

    @Internal
    public void addHolding(Holding holding) {
        holdingsById().merge(holding.id(), holding, Holding::orLater);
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
        rare().readings.merge(reading.pool(), reading, ReserveReading::orLater);
    }

    public Collection<ReserveReading> readings() {
        return rare == null ? List.of() : rare.readings.values();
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
        return !segments.isEmpty() || !readings().isEmpty();
    }

    /** Writes it as a value of its own. */
    @Internal
    public void write(StateWriter out) {
        write(out, new Names());
    }

    @Internal
    public static TickTally read(StateReader in) {
        TickTally tick = new TickTally();
        tick.addFrom(in, new Names());
        return tick;
    }

    /** Returns how many events were thought on time, and no longer counts them so. */
    long takeOnTime() {
        long taken = onTime;
        onTime = 0;
        return taken;
    }

    @Internal
    public void addAll(TickTally other) {
        onTime += other.onTime;
        addBookings(other, 1);
        other.readings().forEach(this::addReading);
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
        other.drains()
                .forEach((cell, more) -> rare().drains.merge(cell, sign > 0 ? more : more.negated(), Drains::plus));
        other.uninsuredDrains()
                .forEach((cell, more) ->
                        rare().uninsuredDrains.merge(cell, sign > 0 ? more : more.negated(), Drains::plus));
        other.payDue().forEach((payday, more) -> addPayDue(payday, sign * more));
        other.leavers().forEach((kind, more) -> addLeavers(kind, sign > 0 ? more : more.negated()));
    }

    void write(StateWriter out, Names names) {
        out.number(onTime);
        out.number(segments.size());
        boolean hasDetail = uninsured.paid() != 0;
        for (Activity activity : segments) {
            hasDetail |= activity.paid() != 0 || activity.corrections() != 0;
            names.write(activity.segment(), out);
            activity.write(out);
        }
        uninsured.write(out);
        out.number((rare == null ? 0 : HAS_RARE)
                | (hasDetail ? HAS_DETAIL : 0)
                | (leavers == null ? 0 : HAS_LEAVERS)
                | (traffic == null ? 0 : HAS_TRAFFIC)
                | (unbooked.count() == 0 ? 0 : HAS_UNBOOKED)
                | (payDue == null ? 0 : HAS_PAY_DUE)
                | (holdings == null ? 0 : HAS_HOLDINGS)
                | (accounts == null ? 0 : HAS_ACCOUNTS));
        if (rare != null) {
            Drains.write(drains(), out);
            Drains.write(uninsuredDrains(), out);
            out.each(readings(), reading -> reading.write(out));
        }
        if (hasDetail) {
            out.each(segments, activity -> {
                names.write(activity.segment(), out);
                out.number(activity.paid());
                out.number(activity.corrections());
            });
            out.number(uninsured.paid());
        }
        if (leavers != null) {
            out.each(leavers, (kind, sum) -> {
                kind.write(out, names);
                sum.write(out);
            });
        }
        if (traffic != null) {
            traffic.write(out, names);
        }
        if (unbooked.count() != 0) {
            unbooked.write(out);
        }
        if (payDue != null) {
            out.each(payDue, (payday, change) -> {
                names.write(payday.segment(), out);
                out.number(payday.from());
                out.number(payday.bits());
                out.number(payday.lapse());
                out.number(change);
            });
        }
        if (holdings != null) {
            Holding.write(holdings.values(), out);
        }
        if (accounts != null) {
            accounts.write(out);
        }
    }

    void addFrom(StateReader in, Names names) {
        onTime += in.number();
        for (int left = in.count(); left > 0; left--) {
            segment(names.read(in)).addFrom(in);
        }
        uninsured.addFrom(in);
        int parts = in.number(0, 2 * HAS_ACCOUNTS - 1);
        if ((parts & HAS_RARE) != 0) {
            Drains.addFrom(in, rare().drains);
            Drains.addFrom(in, rare().uninsuredDrains);
            in.each(() -> addReading(ReserveReading.read(in)));
        }
        if ((parts & HAS_DETAIL) != 0) {
            in.each(() -> {
                Activity activity = segment(names.read(in));
                activity.addPaid(in.number());
                activity.addCorrection(in.number());
            });
            uninsured.addPaid(in.number());
        }
        if ((parts & HAS_LEAVERS) != 0) {
            in.each(() -> addLeavers(LeaverClass.read(in, names), Leavers.read(in)));
        }
        if ((parts & HAS_TRAFFIC) != 0) {
            traffic().addFrom(in, names);
        }
        if ((parts & HAS_UNBOOKED) != 0) {
            addUnbooked(Unbooked.read(in));
        }
        if ((parts & HAS_PAY_DUE) != 0) {
            in.each(() -> addPayDue(
                    new Paydays(names.read(in), in.day(), in.number(Integer.MIN_VALUE, Integer.MAX_VALUE), in.day()),
                    in.number()));
        }
        if ((parts & HAS_HOLDINGS) != 0) {
            Holding.addFrom(in, holdingsById());
        }
        if ((parts & HAS_ACCOUNTS) != 0) {
            accountChanges().addFrom(in);
        }
    }

    private AccountChanges accountChanges() {
        if (accounts == null) {
            accounts = new AccountChanges();
        }
        return accounts;
    }

    private Map<String, Holding> holdingsById() {
        if (holdings == null) {
            holdings = new HashMap<>();
        }
        return holdings;
    }

    private Rare rare() {
        if (rare == null) {
            rare = new Rare();
        }
        return rare;
    }

    private static final class Rare {
        final Map<Cell, Drains> drains = new HashMap<>();
        final Map<Cell, Drains> uninsuredDrains = new HashMap<>();
        final Map<String, ReserveReading> readings = new HashMap<>();
    }
}
