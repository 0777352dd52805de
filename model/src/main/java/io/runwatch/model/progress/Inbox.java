package io.runwatch.model.progress;

import static java.util.Objects.requireNonNull;

import io.runwatch.model.Internal;
import io.runwatch.model.monitor.Monitor;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.state.Shelf;
import io.runwatch.model.state.Tables;
import io.runwatch.model.store.RecordStore;
import io.runwatch.model.store.StateMapper;
import io.runwatch.model.tally.Counts;
import io.runwatch.model.tally.Tallies;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Takes the ledgers' reports and moves the monitor on as far as they allow.
 *
 * <p>Tallies that are far ahead of the slowest partition wait on the shelf, so memory does not grow with the distance
 * between partitions.
 */
public final class Inbox {
    private static final String CLOCK = "clock";
    private static final String WAITING = "waiting/";

    /** Tallies this close to the open tick go straight to the monitor, and one step closes no more than this. */
    private static final long REACH = Duration.ofDays(1).toMillis();

    private final Monitor monitor;
    private final RecordStore store;
    private final EventClock clock;

    /** The keys of the waiting tallies, each with its first tick, by which they sort. */
    private final NavigableMap<String, Long> waiting = new TreeMap<>();

    /** Those of them that have come since the last save. Most are due before the next, and so are never stored. */
    private final Map<String, Tables> unsaved = new HashMap<>();

    /** The ends of the days that are to close without waiting for their cutoffs. */
    private final NavigableSet<Long> midnights = new TreeSet<>();

    private long nextNumber;
    private long stepped;
    private boolean isChanged;
    private boolean isFinished;

    private record State(long nextNumber, EventClock.State clock, List<Long> midnights) {}

    private record Report(
            List<Progress.State> progress,
            Counts counts,
            long firstTick,
            Tables tallies,
            List<DayEnd> dayEnds,
            @Nullable HeldBack heldBack) {}

    /** An inbox that waits for every one of {@code partitions}, and goes on from what {@code shelf} holds. */
    public Inbox(Settings settings, Monitor monitor, Shelf shelf, Collection<String> partitions) {
        this.monitor = monitor;
        this.store = new RecordStore(shelf);
        this.clock =
                new EventClock(partitions, settings.get(ModelSettings.GRACE).toMillis());
        this.stepped = monitor.closedUntil().map(Instant::toEpochMilli).orElse(0L);
        store.get(CLOCK, State.class).ifPresent(state -> {
            nextNumber = state.nextNumber;
            clock.restore(state.clock);
            midnights.addAll(state.midnights);
        });
        store.keys(WAITING).forEach(key -> waiting.put(key, Shelf.number(key.substring(0, key.lastIndexOf('/')))));
    }

    /** A ledger's tallies since its last report, with the progress that they bring it to. */
    public static byte[] report(Tallies tallies, List<Progress> progress) {
        return report(tallies, progress, List.of(), null);
    }

    /** The same, with the days that it has been told are complete, and what it now holds back. */
    @Internal
    public static byte[] report(
            Tallies tallies, List<Progress> progress, List<DayEnd> dayEnds, @Nullable HeldBack heldBack) {
        return StateMapper.toBytes(new Report(
                progress.stream().map(Progress.State::of).toList(),
                tallies.counts(),
                tallies.firstTick(),
                tallies.tables(),
                dayEnds,
                heldBack));
    }

    /** Takes a {@link #report}. Call {@link #step} afterwards. */
    public void receive(byte[] report) {
        Report received = StateMapper.fromBytes(report, Report.class);
        isChanged |= received.heldBack != null && clock.report(received.heldBack);
        for (DayEnd end : received.dayEnds) {
            clock.report(end);
            midnights.add(end.midnight());
            isChanged = true;
        }
        received.progress.forEach(state -> isChanged |= clock.report(state.progress()));
        Counts counts = received.counts;
        long firstTick = received.firstTick;
        monitor.tallies().add(counts);
        isChanged |= counts.read() > 0;
        if (firstTick == Long.MAX_VALUE) {
            return;
        }
        isChanged = true;
        if (firstTick <= stepped + REACH) {
            monitor.tallies().addAll(received.tallies);
            // Late tallies belong in the tick that is open now.
            monitor.advanceTo(stepped);
        } else {
            String key = Shelf.key(Shelf.key(WAITING, firstTick) + "/", nextNumber++);
            unsaved.put(key, received.tallies);
            waiting.put(key, firstTick);
        }
    }

    /** Closes up to a day of what has become closable. Returns whether it did anything, and so whether to call again. */
    public boolean step() {
        boolean hasEnded = clock.slowest() == Long.MAX_VALUE;
        long watermark =
                hasEnded ? clock.newestEvent().map(Instant::toEpochMilli).orElse(0L) : clock.watermark();
        long firstWaiting =
                waiting.isEmpty() ? Long.MAX_VALUE : waiting.firstEntry().getValue();
        if (monitor.closedUntil().isEmpty()) {
            // Nothing comes before the first tick, so there is no need to walk there from 1970.
            stepped = Math.max(
                    stepped,
                    Math.min(watermark, Math.min(firstWaiting, monitor.tallies().firstTick()) - 1));
        }
        long midnight = midnights.isEmpty() ? Long.MAX_VALUE : midnights.first();
        boolean isComplete = midnight <= clock.completed();
        long target = Math.min(watermark, Math.min(stepped + REACH, isComplete ? midnight : Long.MAX_VALUE));
        if (firstWaiting <= target || (hasEnded && target == watermark && !waiting.isEmpty())) {
            advanceTo(Math.min(target, firstWaiting - 1));
            admit(requireNonNull(waiting.pollFirstEntry()).getKey());
        } else if (target > stepped) {
            advanceTo(target);
        } else if (isComplete && midnight <= stepped) {
            monitor.completeDaysBefore(midnight);
            midnights.remove(midnight);
        } else if (hasEnded && !isFinished) {
            monitor.finish();
            isFinished = true;
        } else {
            return false;
        }
        isChanged = true;
        return true;
    }

    /** Says that the monitor has been changed from outside, so that the next {@link #save} stores it. */
    @Internal
    public void touch() {
        isChanged = true;
    }

    /** Whether every partition has finished and the last day has closed. */
    public boolean isFinished() {
        return isFinished;
    }

    public EventClock clock() {
        return clock;
    }

    /** Stores the inbox and the monitor, if either has changed, and returns whether so. */
    public boolean save() {
        if (!isChanged) {
            return false;
        }
        unsaved.forEach(store::put);
        unsaved.clear();
        store.put(CLOCK, new State(nextNumber, clock.state(), List.copyOf(midnights)));
        monitor.save();
        isChanged = false;
        return true;
    }

    private void advanceTo(long watermark) {
        stepped = Math.max(stepped, watermark);
        monitor.advanceTo(stepped);
        // Their cutoffs have passed, while a partition had not said that it was complete.
        midnights.headSet(stepped - REACH).clear();
    }

    private void admit(String key) {
        Tables tallies = unsaved.remove(key);
        if (tallies == null) {
            tallies = store.get(key, Tables.class).orElseThrow();
            store.delete(key);
        }
        monitor.tallies().addAll(tallies);
    }
}
