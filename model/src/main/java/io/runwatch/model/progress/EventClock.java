package io.runwatch.model.progress;

import java.time.Instant;
import java.util.Collection;
import java.util.Collections;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/**
 * The event time that every input partition has passed.
 *
 * <p>An idle partition is not simply left out. If it were, the first partition to wake after a stall would close hours
 * of ticks before the others' backlog had been read. Instead it vouches only for the event time that others had reached
 * before its silence began to be measured. So the wall clock never moves event time by itself.
 */
public final class EventClock {
    private static final int MOST_MARKS = 4096;

    /** How far each partition has come; zero before its first report. */
    private final NavigableMap<String, Long> reached = new TreeMap<>();

    /** The newest event time of any partition, by the wall-clock time at which it was reported. */
    private final NavigableMap<Long, Long> marks = new TreeMap<>();

    private long newest;
    private long lastEventAt;

    EventClock(Collection<String> partitions) {
        partitions.forEach(partition -> reached.put(partition, 0L));
    }

    /** Returns whether anything moved. */
    boolean report(Progress progress) {
        long passed = Long.MAX_VALUE;
        if (progress instanceof Progress.Reached active) {
            passed = active.newest();
            mark(active);
        } else if (progress instanceof Progress.Idle idle) {
            Map.Entry<Long, Long> before = marks.floorEntry(idle.since());
            passed = before == null ? 0 : before.getValue();
        }
        if (passed <= reached.getOrDefault(progress.partition(), Long.MAX_VALUE)) {
            return progress instanceof Progress.Reached;
        }
        reached.put(progress.partition(), passed);
        long slowest = slowest();
        while (!marks.isEmpty() && marks.firstEntry().getValue() <= slowest) {
            marks.pollFirstEntry();
        }
        return true;
    }

    private void mark(Progress.Reached active) {
        lastEventAt = Math.max(lastEventAt, active.at());
        if (active.newest() > newest) {
            newest = active.newest();
            if (marks.size() >= MOST_MARKS) {
                // Without this mark an idle partition vouches for less, which is safe.
                marks.pollLastEntry();
            }
            marks.put(lastEventAt, newest);
        }
    }

    /** The event time of the slowest partition; {@link Long#MAX_VALUE} once all have finished. */
    long slowest() {
        return Collections.min(reached.values());
    }

    /** The partition that holds time back. */
    public String slowestPartition() {
        return Collections.min(reached.entrySet(), Map.Entry.comparingByValue()).getKey();
    }

    /** The event time of the newest accepted event. */
    public Optional<Instant> newestEvent() {
        return lastEventAt == 0 ? Optional.empty() : Optional.of(Instant.ofEpochMilli(newest));
    }

    /** When an event was last accepted, by the wall clock. */
    public Optional<Instant> lastEventAt() {
        return lastEventAt == 0 ? Optional.empty() : Optional.of(Instant.ofEpochMilli(lastEventAt));
    }

    record State(long newest, long lastEventAt, Map<String, Long> reached) {}

    State state() {
        return new State(newest, lastEventAt, reached);
    }

    /** A partition of a topic that is no longer an input is dropped. */
    void restore(State state) {
        newest = state.newest;
        lastEventAt = state.lastEventAt;
        marks.put(lastEventAt, newest);
        state.reached.forEach(reached::replace);
    }
}
