package io.runwatch.producers.topics;

import io.runwatch.model.ledger.Holdback;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** What has been fetched of one partition and not yet handed over. */
final class PartitionBuffer {
    /** Earliest first; among equals, in the order in which the buffers were made. */
    static final Comparator<PartitionBuffer> BY_HEAD = Comparator.<PartitionBuffer>comparingLong(
                    buffer -> buffer.queue.element().time)
            .thenComparingInt(buffer -> buffer.rank);

    private static final class Timed {
        final MappedRecord mappedRecord;
        long time;

        Timed(MappedRecord mappedRecord, long time) {
            this.mappedRecord = mappedRecord;
            this.time = time;
        }
    }

    private final TopicPartition partition;
    private final int rank;
    private final long end;
    private final Deque<Timed> queue = new ArrayDeque<>();
    private long weight;

    /** The last record with an event. Its time is lowered if the next shows it to be a stray date. */
    private @Nullable Timed last;

    private long timeBeforeLast;
    private long lastHeardNanos = System.nanoTime();

    /** Records from offset {@code end} on are not wanted. */
    PartitionBuffer(TopicPartition partition, int rank, long end) {
        this.partition = partition;
        this.rank = rank;
        this.end = end;
    }

    TopicPartition partition() {
        return partition;
    }

    long end() {
        return end;
    }

    boolean isEmpty() {
        return queue.isEmpty();
    }

    long weight() {
        return weight;
    }

    Duration silence() {
        return Duration.ofNanos(System.nanoTime() - lastHeardNanos);
    }

    /** Queues a record. One with no event goes at once, and one dated after {@code latest} waits no longer than that. */
    void add(MappedRecord mappedRecord, long latest) {
        Timed timed = new Timed(mappedRecord, Math.min(mappedRecord.time(), latest));
        if (timed.time > 0) {
            if (last != null) {
                long time = last.time;
                last.time = Holdback.standsOut(timeBeforeLast, time, timed.time) ? timed.time : time;
                timeBeforeLast = last.time;
            }
            last = timed;
        }
        queue.add(timed);
        weight += mappedRecord.weight();
        lastHeardNanos = System.nanoTime();
    }

    MappedRecord remove() {
        MappedRecord mappedRecord = queue.remove().mappedRecord;
        weight -= mappedRecord.weight();
        return mappedRecord;
    }
}
