package io.runwatch.app.delivery;

import io.runwatch.schemas.output.IncidentRecords;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The notifications that one receiver has still to get. They go in order, but one that the receiver will not take is set aside, and holds
 * back at most the later changes of its own alert or incident. Only a person, or a later notification that stands for it, drops one. The counts may
 * be read from any thread.
 */
final class Outbox {
    private static final Logger LOG = LoggerFactory.getLogger(Outbox.class);

    /** Their offsets must fit the 4 KB that a broker keeps with a committed offset. */
    static final int CAPACITY = 600;

    private static final Duration FIRST_PAUSE = Duration.ofMillis(500);
    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(15);

    /** The services ask that a refused message is not simply sent again, but the cause may be mended at their end. */
    private static final Duration LONGEST_PAUSE_OF_A_REFUSED_INCIDENT = Duration.ofMinutes(5);

    private static final int FAILURES_TO_REPORT = 3;

    /** After this many, another notification is tried, to see whether the fault is the receiver's or the notification's. */
    private static final int FAILURES_TO_SUSPECT = 6;

    private final class Entry {
        final TopicPartition partition;
        final long offset;
        final Notification notification;
        final String page;
        int failures;
        boolean isReported;

        /** Zero unless it has been set aside. */
        Duration pause = Duration.ZERO;

        long dueAt = nanos.getAsLong();

        Entry(TopicPartition partition, long offset, Notification notification) {
            this.partition = partition;
            this.offset = offset;
            this.notification = notification;
            page = receiver.name() + "-" + notification.key().substring(0, 13);
        }

        void setAside() {
            pause = doubled(pause, notification.isOfIncident() ? LONGEST_PAUSE_OF_A_REFUSED_INCIDENT : LONGEST_PAUSE);
            dueAt = nanos.getAsLong() + pause.toNanos();
        }
    }

    private final Receiver receiver;
    private final PageLog log;
    private final LongSupplier nanos;
    private final List<Entry> entries = new CopyOnWriteArrayList<>();
    private final AtomicLong delivered = new AtomicLong();
    private final AtomicLong failures = new AtomicLong();
    private Duration pause = Duration.ZERO;
    private long quietUntil;
    private @Nullable Entry suspect;

    /** {@code nanos} is a clock such as {@link System#nanoTime}. */
    Outbox(Receiver receiver, PageLog log, LongSupplier nanos) {
        this.receiver = receiver;
        this.log = log;
        this.nanos = nanos;
        quietUntil = nanos.getAsLong();
    }

    void add(TopicPartition partition, long offset, Notification notification) {
        settle(
                IncidentRecords.SUPERSEDED,
                entry -> entry.notification.isReminder()
                        && entry.notification.subject().equals(notification.subject()));
        entries.add(new Entry(partition, offset, notification));
    }

    /** Leaves these partitions to whoever reads them next. */
    void forget(Predicate<TopicPartition> isLeft) {
        entries.removeIf(entry -> isLeft.test(entry.partition));
        suspect = null;
    }

    boolean isFull() {
        return entries.size() >= CAPACITY;
    }

    List<Long> pending(TopicPartition partition) {
        return entries.stream()
                .filter(entry -> entry.partition.equals(partition))
                .map(entry -> entry.offset)
                .toList();
    }

    /** Tries one notification, if one is due, and returns whether it did. */
    boolean send() {
        entries.removeIf(entry -> log.isSkipped(entry.page));
        List<Entry> due = due();
        if (due.isEmpty() || nanos.getAsLong() - quietUntil < 0) {
            return false;
        }
        Attempt attempt = choose(due);
        Duration backoff = conclude(attempt, receiver.post(attempt.entry.notification));
        quietUntil = nanos.getAsLong() + longer(backoff, receiver.spacing()).toNanos();
        return true;
    }

    /** The notification to try and, if it is tried as a probe, the suspect that it overtakes. */
    private record Attempt(Entry entry, @Nullable Entry overtaken) {}

    /** The first that is due or, while one is suspect, the other that has failed least. */
    private Attempt choose(List<Entry> due) {
        Entry overtaken = suspect;
        suspect = null;
        return due.stream()
                .filter(entry -> overtaken != null && !entry.equals(overtaken))
                .min(Comparator.comparingInt(entry -> entry.failures))
                .map(probe -> new Attempt(probe, overtaken))
                .orElse(new Attempt(due.get(0), null));
    }

    /** Returns how long to leave the receiver alone. */
    private Duration conclude(Attempt attempt, Outcome outcome) {
        if (outcome instanceof Outcome.Unavailable unavailable) {
            return longer(
                    unavailable.retryAfter(), afterFailure(attempt.entry, unavailable, attempt.overtaken != null));
        }
        // The receiver has answered, so the fault was the suspect's.
        pause = Duration.ZERO;
        if (attempt.overtaken != null) {
            attempt.overtaken.setAside();
        }
        if (outcome instanceof Outcome.Refused refused) {
            attempt.entry.setAside();
            fail(attempt.entry, refused.cause());
        } else {
            succeed(attempt.entry);
        }
        return Duration.ZERO;
    }

    Webhook.Figures figures() {
        return new Webhook.Figures(receiver.name(), delivered.get(), failures.get(), entries.size());
    }

    private List<Entry> due() {
        long now = nanos.getAsLong();
        Set<String> waiting = new HashSet<>();
        List<Entry> due = new ArrayList<>();
        for (Entry entry : entries) {
            boolean isFirst = waiting.add(entry.notification.subject());
            if (now - entry.dueAt >= 0 && (isFirst || receiver.standsAlone(entry.notification))) {
                due.add(entry);
            }
        }
        return due;
    }

    /** Returns how long to leave the receiver alone. */
    private Duration afterFailure(Entry entry, Outcome.Unavailable failure, boolean wasProbe) {
        fail(entry, failure.cause());
        if (failure.mayBeThisNotification() && !entry.pause.isZero()) {
            entry.setAside();
            return Duration.ZERO;
        }
        if (failure.mayBeThisNotification() && !wasProbe && entry.failures >= FAILURES_TO_SUSPECT && due().size() > 1) {
            suspect = entry;
            return Duration.ZERO;
        }
        pause = doubled(pause, LONGEST_PAUSE);
        return pause;
    }

    private void fail(Entry entry, String cause) {
        failures.incrementAndGet();
        if (++entry.failures == 1) {
            LOG.warn(
                    "the {} receiver did not take page {} ({}); trying until it does",
                    receiver.name(),
                    entry.page,
                    cause);
        }
        boolean isLasting = entry.failures >= FAILURES_TO_REPORT || !entry.pause.isZero();
        if (isLasting && !entry.isReported && !log.isUndelivered(entry.page)) {
            log.undelivered(entry.page, receiver.name(), cause + " for " + entry.notification.message(300));
            entry.isReported = true;
        }
    }

    private void succeed(Entry sent) {
        delivered.incrementAndGet();
        if (sent.failures > 0) {
            LOG.info("the {} receiver has taken page {}", receiver.name(), sent.page);
        }
        settle(IncidentRecords.DELIVERED, sent::equals);
        settle(
                IncidentRecords.SUPERSEDED,
                entry -> entry.offset < sent.offset
                        && entry.notification.subject().equals(sent.notification.subject()));
    }

    private void settle(String how, Predicate<Entry> isDone) {
        for (Entry entry : entries.stream().filter(isDone).toList()) {
            entries.remove(entry);
            if (entry.isReported || log.isUndelivered(entry.page)) {
                log.settled(entry.page, receiver.name(), how);
            }
        }
    }

    private static Duration doubled(Duration pause, Duration most) {
        return Collections.min(List.of(longer(FIRST_PAUSE, pause.multipliedBy(2)), most));
    }

    private static Duration longer(Duration one, Duration other) {
        return one.compareTo(other) > 0 ? one : other;
    }
}
