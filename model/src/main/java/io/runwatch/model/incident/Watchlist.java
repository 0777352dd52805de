package io.runwatch.model.incident;

import static java.util.Objects.requireNonNull;

import io.runwatch.model.Internal;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.state.Shelf;
import io.runwatch.model.store.RecordStore;
import io.runwatch.model.tally.Holding;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/**
 * Whom to call during an incident: the depositors who have taken most, and the largest uninsured ones who have not yet left.
 * It keeps only the largest of the {@link Holding}s that the ledgers report. Instants are epoch milliseconds.
 */
@Internal
public final class Watchlist {
    private static final String PREFIX = "watchlist/";
    private static final String HOLDERS = PREFIX + "holders";
    private static final String DAYS = PREFIX + "day/";
    private static final int LISTED = 25;

    /** A table is cut back to this many depositors when it has twice as many. */
    private static final int KEPT = 1000;

    /** An incident can reach four weeks back when it opens. */
    private static final int DAYS_BEFORE = 28;

    private static final int MOST_DAYS = 120;
    private static final long WHILE_CRITICAL = Duration.ofMinutes(15).toMillis();
    private static final long OTHERWISE = Duration.ofHours(1).toMillis();

    private final long insuredLimit;
    private final Consumer<Lists> results;
    private final Map<String, Holding> holders = new HashMap<>();
    private final NavigableMap<Integer, Map<String, Holding>> days = new TreeMap<>();
    private final Set<Integer> changedDays = new HashSet<>();
    private boolean isChanged;

    /** Whether a holding has come since the last list. */
    private boolean hasNews;

    private long listedAt;
    private int listedSequence;

    /**
     * One depositor, in minor units.
     *
     * @param taken net, since the incident's first day
     */
    public record Entry(String id, String segment, long taken, long balance, long uninsured) {}

    /** Both lists at one time, each with the largest first. */
    public record Lists(Instant time, String incident, List<Entry> takers, List<Entry> stayers) {}

    private record Holders(boolean hasNews, long listedAt, int listedSequence, List<Holding> holdings) {}

    private record Day(List<Holding> holdings) {}

    /** Goes on from what {@code store} holds. */
    public Watchlist(Settings settings, Consumer<Lists> results, RecordStore store) {
        this.insuredLimit = settings.get(ModelSettings.CURRENCY).minor(settings.get(ModelSettings.INSURED_LIMIT));
        this.results = results;
        store.get(HOLDERS, Holders.class).ifPresent(stored -> {
            hasNews = stored.hasNews;
            listedAt = stored.listedAt;
            listedSequence = stored.listedSequence;
            stored.holdings.forEach(holding -> holders.put(holding.id(), holding));
        });
        store.forEach(DAYS, Day.class, (key, stored) -> {
            Map<String, Holding> table = day((int) Shelf.number(key));
            stored.holdings.forEach(holding -> table.put(holding.id(), holding));
        });
    }

    /** Deletes what a watchlist has stored. */
    public static void erase(RecordStore store) {
        store.keys(PREFIX).forEach(store::delete);
    }

    /** Takes a tick. */
    public void add(Collection<Holding> holdings) {
        for (Holding holding : holdings) {
            // A ledger that has restarted reports its largest again.
            hasNews |= !holding.equals(holders.get(holding.id()));
            day(holding.day()).merge(holding.id(), holding, Holding::orLater);
            holders.merge(holding.id(), holding, Holding::orLater);
            changedDays.add(holding.day());
            isChanged = true;
        }
        holdings.stream()
                .map(Holding::day)
                .distinct()
                .forEach(day -> cut(day(day), holding -> Math.abs(holding.netOutflow())));
        cut(holders, Holding::balance);
    }

    /** Takes a depositor out of every table. */
    public void forget(String id) {
        isChanged |= holders.remove(id) != null;
        days.forEach((day, table) -> {
            if (table.remove(id) != null) {
                changedDays.add(day);
            }
        });
    }

    /** Publishes the lists with each change of the incident, and between those at a fixed pace while there is news. */
    public void review(long now, int today, Optional<IncidentBook.Leaving> leaving) {
        int first = Math.min(
                today - DAYS_BEFORE, leaving.map(IncidentBook.Leaving::firstDay).orElse(today));
        while (!days.isEmpty() && days.firstKey() < Math.max(first, today - MOST_DAYS)) {
            changedDays.add(requireNonNull(days.pollFirstEntry()).getKey());
        }
        int sequence = leaving.map(IncidentBook.Leaving::sequence).orElse(0);
        long pace = leaving.filter(IncidentBook.Leaving::isCritical).isPresent() ? WHILE_CRITICAL : OTHERWISE;
        if (leaving.isPresent() && (sequence != listedSequence || (hasNews && now / pace > listedAt / pace))) {
            hasNews = false;
            listedAt = Math.max(listedAt, now);
            results.accept(lists(leaving.get()));
            isChanged = true;
        }
        isChanged |= sequence != listedSequence;
        listedSequence = sequence;
    }

    /** Stores whatever has changed. */
    public void save(RecordStore store) {
        if (isChanged) {
            store.put(HOLDERS, new Holders(hasNews, listedAt, listedSequence, List.copyOf(holders.values())));
        }
        for (int day : changedDays) {
            Map<String, Holding> kept = days.get(day);
            if (kept == null) {
                store.delete(Shelf.key(DAYS, day));
            } else {
                store.put(Shelf.key(DAYS, day), new Day(List.copyOf(kept.values())));
            }
        }
        changedDays.clear();
        isChanged = false;
    }

    private Lists lists(IncidentBook.Leaving incident) {
        Map<String, Holding> latest = new HashMap<>(holders);
        Map<String, Long> taken = new HashMap<>();
        days.tailMap(incident.firstDay())
                .values()
                .forEach(day -> day.forEach((id, holding) -> {
                    latest.merge(id, holding, Holding::orLater);
                    taken.merge(id, holding.netOutflow(), Long::sum);
                }));
        List<Entry> all = latest.values().stream()
                .map(holding -> new Entry(
                        holding.id(),
                        holding.segment(),
                        taken.getOrDefault(holding.id(), 0L),
                        holding.balance(),
                        Math.max(0, holding.balance() - insuredLimit)))
                .toList();
        return new Lists(
                Instant.ofEpochMilli(listedAt),
                incident.id(),
                largest(all.stream(), Entry::taken),
                // Who has taken half of what was uninsured has left.
                largest(all.stream().filter(entry -> entry.taken < entry.uninsured), Entry::uninsured));
    }

    private static List<Entry> largest(Stream<Entry> entries, ToLongFunction<Entry> size) {
        return entries.filter(entry -> size.applyAsLong(entry) > 0)
                .sorted(Comparator.comparingLong(size).reversed().thenComparing(Entry::id))
                .limit(LISTED)
                .toList();
    }

    private static void cut(Map<String, Holding> table, ToLongFunction<Holding> size) {
        if (table.size() > 2 * KEPT) {
            table.values().stream()
                    .sorted(Comparator.comparingLong(size).reversed().thenComparing(Holding::id))
                    .skip(KEPT)
                    .toList()
                    .forEach(holding -> table.remove(holding.id()));
        }
    }

    private Map<String, Holding> day(int day) {
        return days.computeIfAbsent(day, key -> new HashMap<>());
    }
}
