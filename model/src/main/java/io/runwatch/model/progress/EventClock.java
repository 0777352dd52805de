package io.runwatch.model.progress;

import io.runwatch.model.Internal;
import io.runwatch.model.ledger.Holdback;
import java.time.Instant;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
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
 *
 * <p>Nor does it vouch for the time of an event that its ledger holds back. That ledger learns from {@link #newestEvent} when to book it.
 */
public final class EventClock {
    private static final int MOST_MARKS = 4096;

    /** How far each partition has come; zero before its first report. */
    private final NavigableMap<String, Long> reached = new TreeMap<>();

    /** The newest event time of any partition, by the wall-clock time at which it was reported. */
    private final NavigableMap<Long, Long> marks = new TreeMap<>();

    /** The latest midnight up to which each partition is said to be complete; zero if none. */
    private final Map<String, Long> completed = new TreeMap<>();

    private final Map<String, HeldBack> held = new TreeMap<>();

    /** The held events of the partitions whose last report was that they are idle. */
    private final Map<String, List<Holdback.Jump>> unconfirmed = new HashMap<>();

    private final long grace;
    private long newest;
    private long lastEventAt;

    /** The latest midnight of any partition, and when it was first reported. */
    private long lastMidnight;

    private long lastMidnightAt;

    EventClock(Collection<String> partitions, long grace) {
        this.grace = grace;
        partitions.forEach(partition -> completed.put(partition, 0L));
        partitions.forEach(partition -> reached.put(partition, 0L));
    }

    /** Call before the progress of the same report. Returns whether it is news. */
    boolean report(HeldBack now) {
        unconfirmed.remove(now.partition());
        return now.events() == 0 ? held.remove(now.partition()) != null : !now.equals(held.put(now.partition(), now));
    }

    void report(DayEnd end) {
        completed.computeIfPresent(end.partition(), (partition, before) -> Math.max(before, end.midnight()));
        if (end.midnight() > lastMidnight) {
            lastMidnight = end.midnight();
            lastMidnightAt = end.at();
        }
    }

    /** Returns whether anything moved. */
    boolean report(Progress progress) {
        long passed = Long.MAX_VALUE;
        boolean isNews = progress instanceof Progress.Reached;
        if (progress instanceof Progress.Reached active) {
            passed = active.newest();
            mark(active.newest(), active.at());
        } else if (progress instanceof Progress.Idle idle) {
            Map.Entry<Long, Long> before = marks.floorEntry(idle.since());
            HeldBack heldBack = held.get(idle.partition());
            long limit = heldBack == null ? Long.MAX_VALUE : heldBack.earliest();
            passed = Math.min(limit, before == null ? 0 : before.getValue());
            isNews = heldBack != null && confirm(heldBack, idle.since());
            if (lastMidnightAt <= idle.since()
                    && lastMidnight <= limit
                    && lastMidnight > completed.getOrDefault(idle.partition(), Long.MAX_VALUE)) {
                completed.put(idle.partition(), lastMidnight);
                isNews = true;
            }
        }
        if (passed <= reached.getOrDefault(progress.partition(), Long.MAX_VALUE)) {
            return isNews;
        }
        reached.put(progress.partition(), passed);
        long slowest = slowest();
        while (!marks.isEmpty() && marks.firstEntry().getValue() <= slowest) {
            marks.pollFirstEntry();
        }
        return true;
    }

    /** Accounts of two idle partitions confirm a jump as those of one do. Returns whether they did. */
    private boolean confirm(HeldBack heldBack, long at) {
        unconfirmed.put(heldBack.partition(), heldBack.jumps());
        List<Holdback.Jump> jumps =
                unconfirmed.values().stream().flatMap(List::stream).toList();
        long confirmed = jumps.stream()
                .filter(jump -> jumps.stream().anyMatch(jump::isConfirmedBy))
                .mapToLong(Holdback.Jump::time)
                .max()
                .orElse(0);
        if (confirmed <= newest) {
            return false;
        }
        mark(confirmed, at);
        return true;
    }

    private void mark(long eventTime, long at) {
        lastEventAt = Math.max(lastEventAt, at);
        if (eventTime > newest) {
            newest = eventTime;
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

    /** The time before which no more events are expected. */
    long watermark() {
        return watermarkOf(slowestPartition());
    }

    /** The latest midnight up to which every partition is said to be complete. */
    long completed() {
        return Collections.min(completed.values());
    }

    private long watermarkOf(String partition) {
        long midnight = completed.getOrDefault(partition, 0L);
        return Math.max(reached.getOrDefault(partition, 0L) - grace, midnight == 0 ? Long.MIN_VALUE : midnight);
    }

    /** The partition that holds time back. */
    public String slowestPartition() {
        return Collections.min(reached.keySet(), Comparator.comparingLong(this::watermarkOf));
    }

    /** How many events the ledgers hold back. */
    @Internal
    public long heldEvents() {
        return held.values().stream().mapToLong(HeldBack::events).sum();
    }

    /** The event time of the newest accepted event. */
    public Optional<Instant> newestEvent() {
        return lastEventAt == 0 ? Optional.empty() : Optional.of(Instant.ofEpochMilli(newest));
    }

    /** When an event was last accepted, by the wall clock. */
    public Optional<Instant> lastEventAt() {
        return lastEventAt == 0 ? Optional.empty() : Optional.of(Instant.ofEpochMilli(lastEventAt));
    }

    record State(
            long newest,
            long lastEventAt,
            Map<String, Long> reached,
            Map<String, Long> completed,
            long lastMidnightAt,
            List<HeldBack> held) {}

    State state() {
        return new State(newest, lastEventAt, reached, completed, lastMidnightAt, List.copyOf(held.values()));
    }

    /** A partition of a topic that is no longer an input is dropped. */
    void restore(State state) {
        newest = state.newest;
        lastEventAt = state.lastEventAt;
        marks.put(lastEventAt, newest);
        state.reached.forEach(reached::replace);
        state.completed.forEach(completed::replace);
        lastMidnight = Collections.max(completed.values());
        lastMidnightAt = state.lastMidnightAt;
        state.held.stream()
                .filter(each -> reached.containsKey(each.partition()))
                .forEach(this::report);
    }
}
