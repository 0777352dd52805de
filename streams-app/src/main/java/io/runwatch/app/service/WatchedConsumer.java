package io.runwatch.app.service;

import io.runwatch.app.topology.RecordBatch;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.InvalidOffsetException;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/** A stream thread's main consumer, which any thread can ask how far it has read. */
final class WatchedConsumer extends KafkaConsumer<byte[], byte[]> {
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    private final Map<TopicPartition, Reading> readings = new ConcurrentHashMap<>();
    private final ToLongFunction<TopicPartition> ends;
    private final List<String> batched;
    private volatile boolean isClosed;

    /** One partition that it has. Offsets are −1 while unknown. */
    private static final class Reading {
        volatile long position = -1;
        volatile long firstFetched = -1;
        volatile long lastFetched = -1;
        volatile long stalledSince = Long.MAX_VALUE;
        volatile boolean mustRewind;
    }

    /** {@code ends} gives the offset at which a partition was last known to end. The records of the topics that are {@code batched} come as {@link RecordBatch}es. */
    WatchedConsumer(Map<String, Object> config, ToLongFunction<TopicPartition> ends, List<String> batched) {
        super(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
        this.ends = ends;
        this.batched = batched;
    }

    /** Whether it has come to {@code end}, and has handed out nothing after {@code lastProcessed}. */
    boolean hasReached(TopicPartition partition, long end, long lastProcessed) {
        Reading reading = readings.get(partition);
        return reading != null && reading.position >= end && lastProcessed >= reading.lastFetched;
    }

    /** The partitions that have had records to read since before that time, and have given none. */
    Stream<TopicPartition> stalledBefore(long time) {
        return readings.entrySet().stream()
                .filter(each -> each.getValue().stalledSince < time)
                .map(Map.Entry::getKey);
    }

    /**
     * A task that starts must read from its committed offset. Kafka Streams seeks there for a task that it has wiped, but not if a
     * rebalance makes that task anew first, and then whatever had been fetched for it would be lost.
     */
    void startOver(TopicPartition partition) {
        Reading reading = readings.get(partition);
        if (reading != null) {
            reading.position = reading.lastFetched = -1;
            reading.mustRewind = reading.firstFetched >= 0;
        }
    }

    boolean isClosed() {
        return isClosed;
    }

    @Override
    public ConsumerRecords<byte[], byte[]> poll(Duration timeout) {
        try {
            readings.forEach(this::rewindIfDue);
        } catch (TimeoutException e) {
            return ConsumerRecords.empty();
        }
        ConsumerRecords<byte[], byte[]> records = super.poll(timeout);
        Set<TopicPartition> assigned = assignment();
        Set<TopicPartition> paused = paused();
        readings.keySet().retainAll(assigned);
        for (TopicPartition partition : assigned) {
            Reading reading = readings.computeIfAbsent(partition, any -> new Reading());
            List<ConsumerRecord<byte[], byte[]>> fetched = records.records(partition);
            if (!fetched.isEmpty()) {
                reading.firstFetched = reading.firstFetched < 0 ? fetched.get(0).offset() : reading.firstFetched;
                reading.lastFetched = fetched.get(fetched.size() - 1).offset();
            }
            long position = knownPosition(partition);
            boolean isStalled = position == reading.position
                    && position < ends.applyAsLong(partition)
                    && !paused.contains(partition);
            reading.stalledSince =
                    isStalled ? Math.min(reading.stalledSince, System.currentTimeMillis()) : Long.MAX_VALUE;
            reading.position = position;
        }
        return RecordBatch.of(records, batched);
    }

    private void rewindIfDue(TopicPartition partition, Reading reading) {
        if (reading.mustRewind && assignment().contains(partition)) {
            OffsetAndMetadata committed = committed(Set.of(partition), PATIENCE).get(partition);
            seek(partition, committed != null ? committed.offset() : reading.firstFetched);
            reading.mustRewind = false;
        }
    }

    private long knownPosition(TopicPartition partition) {
        try {
            return position(partition, Duration.ZERO);
        } catch (TimeoutException | InvalidOffsetException e) {
            return -1;
        }
    }

    @Override
    public void close(CloseOptions options) {
        isClosed = true;
        readings.clear();
        super.close(options);
    }

    @Override
    public void close() {
        close(CloseOptions.timeout(Duration.ofSeconds(30)));
    }
}
