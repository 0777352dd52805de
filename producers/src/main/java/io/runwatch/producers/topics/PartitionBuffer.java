package io.runwatch.producers.topics;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import org.apache.kafka.common.TopicPartition;

/** What has been fetched of one partition and not yet handed over. */
final class PartitionBuffer {
    /** Earliest first; among equals, in the order in which the buffers were made. */
    static final Comparator<PartitionBuffer> BY_HEAD = Comparator.<PartitionBuffer>comparingLong(
                    buffer -> buffer.queue.element().time())
            .thenComparingInt(buffer -> buffer.rank);

    private record Timed(MappedRecord mappedRecord, long time) {}

    private final TopicPartition partition;
    private final int rank;
    private final long end;
    private final Deque<Timed> queue = new ArrayDeque<>();
    private long weight;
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
        queue.add(new Timed(mappedRecord, Math.min(mappedRecord.time(), latest)));
        weight += mappedRecord.weight();
        lastHeardNanos = System.nanoTime();
    }

    MappedRecord remove() {
        MappedRecord mappedRecord = queue.remove().mappedRecord();
        weight -= mappedRecord.weight();
        return mappedRecord;
    }
}
