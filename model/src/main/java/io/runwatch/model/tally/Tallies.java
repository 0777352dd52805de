package io.runwatch.model.tally;

import static java.util.Objects.requireNonNull;

import io.runwatch.model.Internal;
import io.runwatch.model.state.Shelf;
import io.runwatch.model.state.StateReader;
import io.runwatch.model.state.StateWriter;
import io.runwatch.model.state.Tables;
import io.runwatch.model.store.RecordStore;
import io.runwatch.model.store.StateMapper;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Tallies by tick and by day, with the counts of the events behind them. The ledger fills one and the monitor empties
 * one. On one thread they are the same object; in the topology the ledger's travel to the monitor as bytes.
 *
 * <p>Days to come have tallies too. When an account's pay is expected on Friday, the ledger books "one more late" on
 * Friday at once, and takes it back when the pay comes. So a day closes without a visit to any account.
 */
public final class Tallies {
    /** A posting that comes this many milliseconds after its time mends the past, and is no news of today. */
    @Internal
    public static final long BACK_DATED = Duration.ofDays(3).toMillis();

    private static final String TICKS_KEY = "open-ticks";
    private static final String DAYS_PREFIX = "open-day/";

    private final Set<Integer> changedDays = new HashSet<>();
    private final NavigableMap<Long, TickTally> ticks = new TreeMap<>();
    private final NavigableMap<Integer, Map<Cell, Figures>> days = new TreeMap<>();
    private long accepted;
    private long duplicates;
    private long rejected;
    private long late;
    private long mismatches;

    // Events come in time order, so nearly every look-up is for the tick of the one before, and for a day near it.
    private long lastTick;
    private @Nullable TickTally lastTickTally;
    private final @Nullable RecentDay[] recentDays = new RecentDay[64];

    /** One of {@link #days} that is among the changed. */
    private record RecentDay(int day, Map<Cell, Figures> cells) {}

    /** The tally of the tick that ends at {@code end}. */
    public TickTally tick(long end) {
        if (lastTickTally == null || lastTick != end) {
            lastTick = end;
            lastTickTally = ticks.computeIfAbsent(end, key -> new TickTally());
        }
        return lastTickTally;
    }

    public Figures figures(int day, Cell cell) {
        int slot = day & (recentDays.length - 1);
        RecentDay recent = recentDays[slot];
        if (recent == null || recent.day != day) {
            changedDays.add(day);
            recent = new RecentDay(day, days.computeIfAbsent(day, key -> new HashMap<>()));
            recentDays[slot] = recent;
        }
        Figures figures = recent.cells.get(cell);
        return figures != null ? figures : recent.cells.computeIfAbsent(cell, key -> new Figures());
    }

    public void countAccepted(boolean isLate, boolean isMismatch) {
        accepted++;
        late += isLate ? 1 : 0;
        mismatches += isMismatch ? 1 : 0;
    }

    public void countDuplicate() {
        duplicates++;
    }

    public void countRejected() {
        rejected++;
    }

    public void add(Counts more) {
        accepted += more.accepted();
        duplicates += more.duplicates();
        rejected += more.rejected();
        late += more.late();
        mismatches += more.mismatches();
    }

    public Counts counts() {
        return new Counts(accepted, duplicates, rejected, late, mismatches);
    }

    /** The end of the earliest tick, or {@link Long#MAX_VALUE} if there is none. */
    public long firstTick() {
        return ticks.isEmpty() ? Long.MAX_VALUE : ticks.firstKey();
    }

    /** The end of the latest tick, or {@link Long#MIN_VALUE} if there is none. */
    public long lastTick() {
        return ticks.isEmpty() ? Long.MIN_VALUE : ticks.lastKey();
    }

    public TickTally takeFirstTick() {
        lastTickTally = null;
        return requireNonNull(ticks.pollFirstEntry()).getValue();
    }

    public Map<Cell, Figures> takeDay(int day) {
        Arrays.fill(recentDays, null);
        changedDays.add(day);
        Map<Cell, Figures> taken = days.remove(day);
        return taken == null ? Map.of() : taken;
    }

    /** Books whatever lies before the open tick and the open day in those, and counts its events as late. */
    public void moveLateInto(long openTick, int openDay) {
        while (firstTick() < openTick) {
            long end = firstTick();
            TickTally closed = takeFirstTick();
            late += closed.takeOnTime();
            if (end < openTick - BACK_DATED) {
                closed.segments()
                        .forEach(activity -> activity.addCorrection(activity.netOutflow() - activity.corrections()));
            }
            tick(openTick).addAll(closed);
        }
        while (!days.isEmpty() && days.firstKey() < openDay) {
            takeDay(days.firstKey()).forEach((cell, figures) -> {
                // A payday that has closed says nothing about who is due today.
                figures.add(Figure.PAY_DUE, -figures.get(Figure.PAY_DUE));
                figures.add(Figure.PAY_MISSING, -figures.get(Figure.PAY_MISSING));
                figures(openDay, cell).addAll(figures);
            });
        }
    }

    /** Takes out the ticks that end after {@code from} and no later than {@code to}. */
    @Internal
    public NavigableMap<Long, TickTally> takeTicks(long from, long to) {
        NavigableMap<Long, TickTally> taken = new TreeMap<>();
        if (from < to && firstTick() <= to) {
            taken.putAll(ticks.subMap(from, false, to, true));
            ticks.keySet().removeAll(taken.keySet());
            lastTickTally = null;
        }
        return taken;
    }

    /** Takes back what booking some events gave. The counts of the events stay. */
    @Internal
    public void takeBack(Tallies booked) {
        booked.ticks.forEach((end, tally) -> tick(end).addBookings(tally, -1));
        booked.days.forEach(
                (day, cells) -> cells.forEach((cell, more) -> figures(day, cell).addAll(more, -1)));
    }

    /** Takes out the counts, all ticks, and the days before {@code day}. */
    @Internal
    public Tallies takeAllBefore(int day) {
        Tallies taken = new Tallies();
        taken.add(counts());
        taken.ticks.putAll(ticks);
        taken.days.putAll(days.headMap(day));
        days.headMap(day).clear();
        clearTicksAndCounts();
        return taken;
    }

    /** Adds the other's to these, and may keep its parts, so it is of no more use. */
    @Internal
    public void absorb(Tallies other) {
        add(other.counts());
        other.ticks.forEach((end, tally) -> {
            TickTally known = ticks.putIfAbsent(end, tally);
            if (known != null) {
                known.addAll(tally);
            }
        });
        other.days.forEach(
                (day, cells) -> cells.forEach((cell, more) -> figures(day, cell).addAll(more)));
    }

    /** The end of the latest tick in which an event was booked, or {@link Long#MIN_VALUE} if there is none. */
    @Internal
    public long lastTickWithEvents() {
        return ticks.descendingMap().entrySet().stream()
                .filter(tick -> tick.getValue().hasEvents())
                .mapToLong(Map.Entry::getKey)
                .findFirst()
                .orElse(Long.MIN_VALUE);
    }

    public void clear() {
        days.clear();
        changedDays.clear();
        clearTicksAndCounts();
    }

    private void clearTicksAndCounts() {
        ticks.clear();
        lastTickTally = null;
        Arrays.fill(recentDays, null);
        accepted = duplicates = rejected = late = mismatches = 0;
    }

    /** The ticks and days, for the monitor to add to its own. */
    @Internal
    public Tables tables() {
        return TallyTables.of(ticks, days);
    }

    @Internal
    public void addAll(Tables tables) {
        TallyTables.addTicks(tables, this::tick);
        TallyTables.addDays(tables, this);
    }

    private record OpenTicks(Counts counts, Tables ticks) {}

    /** Stores the counts, the ticks and the days that have changed. */
    public void save(Shelf shelf) {
        RecordStore store = new RecordStore(shelf);
        store.put(TICKS_KEY, new OpenTicks(counts(), TallyTables.of(ticks, Map.of())));
        for (int day : changedDays) {
            Map<Cell, Figures> cells = days.get(day);
            if (cells == null) {
                store.delete(Shelf.key(DAYS_PREFIX, day));
            } else {
                store.put(Shelf.key(DAYS_PREFIX, day), TallyTables.of(Map.of(), Map.of(day, cells)));
            }
        }
        changedDays.clear();
        Arrays.fill(recentDays, null);
    }

    /** What {@link #save} stored. */
    public static Tallies restore(Shelf shelf) {
        RecordStore store = new RecordStore(shelf);
        Tallies tallies = new Tallies();
        store.get(TICKS_KEY, OpenTicks.class).ifPresent(open -> {
            tallies.add(open.counts);
            tallies.addAll(open.ticks);
        });
        store.forEach(DAYS_PREFIX, Tables.class, (key, day) -> tallies.addAll(day));
        return tallies;
    }

    /** @deprecated Runwatch stores its state by other means. This stays for programs that use it. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester") // the mapper is not part of the API
    public void write(StateWriter out) {
        StateMapper.write(tables(), out);
    }

    /** @deprecated Runwatch stores its state by other means. This stays for programs that use it. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester") // the mapper is not part of the API
    public void addFrom(StateReader in) {
        addAll(StateMapper.read(in, Tables.class));
    }
}
