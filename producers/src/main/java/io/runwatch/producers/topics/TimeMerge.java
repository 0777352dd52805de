package io.runwatch.producers.topics;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Hands over the records of many partitions by event time, keeping each partition's own order. Nothing goes while a
 * partition that may hold something earlier has yet to be fetched, and a partition that is ahead is paused, so memory
 * stays bounded whatever the skew.
 *
 * <p>A partition with no end is passed over only while it is idle: silent for a second, and with no lag by the
 * broker's fresh word. The consumer's own idea of lag will not do, since it stays at zero through an outage.
 */
final class TimeMerge {
    /** The end of a partition that is followed for ever. */
    static final long NO_END = Long.MAX_VALUE;

    private static final Logger LOG = LoggerFactory.getLogger(TimeMerge.class);
    private static final long MAX_WEIGHT = 32L << 20;
    private static final Duration POLL = Duration.ofMillis(100);
    private static final Duration IDLE_AFTER = Duration.ofSeconds(1);
    private static final Duration IDLE_HOLDS_FOR = Duration.ofMillis(500);

    private final Consumer<byte[], byte[]> consumer;
    private final Function<ConsumerRecord<byte[], byte[]>, MappedRecord> interpreter;
    private final Map<TopicPartition, PartitionBuffer> buffers = new LinkedHashMap<>();

    // A buffer is in exactly one of these until it has ended.
    private final PriorityQueue<PartitionBuffer> ready = new PriorityQueue<>(PartitionBuffer.BY_HEAD);
    private final Set<PartitionBuffer> awaited = new HashSet<>();
    private final Set<PartitionBuffer> idle = new HashSet<>();
    private long idleUntilNanos;

    TimeMerge(Consumer<byte[], byte[]> consumer, Function<ConsumerRecord<byte[], byte[]>, MappedRecord> interpreter) {
        this.consumer = consumer;
        this.interpreter = interpreter;
    }

    /** A consumer that creates no topic, commits nothing by itself and sees only what was committed. */
    static Map<String, Object> consumerConfig(KafkaAccess kafka) {
        Map<String, Object> config = kafka.readerConfig();
        // A cluster's quotas may go by the client's id.
        config.computeIfAbsent(ConsumerConfig.CLIENT_ID_CONFIG, kafka.consumerConfig()::get);
        config.remove(ConsumerConfig.GROUP_PROTOCOL_CONFIG);
        config.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "none");
        config.putIfAbsent(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 2_000);
        // A broker holds a fetch of quiet partitions this long, and the busy ones queue behind it.
        config.putIfAbsent(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 50);
        return config;
    }

    /** Takes in an assigned partition, from the consumer's position up to but not including {@code end}. */
    void add(TopicPartition partition, long end) {
        PartitionBuffer buffer = new PartitionBuffer(partition, buffers.size(), end);
        buffers.put(partition, buffer);
        awaited.add(buffer);
    }

    /** The next record; null if none can go yet, after a short wait. */
    @Nullable
    MappedRecord next() {
        if (!idle.isEmpty() && System.nanoTime() - idleUntilNanos > 0) {
            awaited.addAll(idle);
            idle.clear();
        }
        if (!awaited.isEmpty() || ready.isEmpty()) {
            fetch();
            awaited.removeIf(this::hasEnded);
            passOverIdle();
        }
        PartitionBuffer buffer = awaited.isEmpty() ? ready.poll() : null;
        if (buffer == null) {
            return null;
        }
        MappedRecord mappedRecord = buffer.remove();
        if (!buffer.isEmpty()) {
            ready.add(buffer);
        } else if (!hasEnded(buffer)) {
            awaited.add(buffer);
        }
        return mappedRecord;
    }

    boolean hasEnded() {
        return ready.isEmpty() && awaited.isEmpty() && idle.isEmpty();
    }

    /** How many offsets are still to be fetched, where all partitions have an end. */
    long unfetched() {
        return buffers.values().stream()
                .mapToLong(buffer -> Math.max(0, buffer.end() - consumer.position(buffer.partition())))
                .sum();
    }

    private boolean hasEnded(PartitionBuffer buffer) {
        return buffer.end() != NO_END && consumer.position(buffer.partition()) >= buffer.end();
    }

    private void fetch() {
        long share = MAX_WEIGHT / buffers.size();
        Map<Boolean, List<TopicPartition>> wanted = buffers.values().stream()
                .collect(Collectors.partitioningBy(
                        buffer -> buffer.weight() < share && !hasEnded(buffer),
                        Collectors.mapping(PartitionBuffer::partition, Collectors.toList())));
        consumer.pause(wanted.get(false));
        consumer.resume(wanted.get(true));
        try {
            ConsumerRecords<byte[], byte[]> records = consumer.poll(POLL);
            for (TopicPartition partition : records.partitions()) {
                enqueue(requireNonNull(buffers.get(partition)), records.records(partition));
            }
        } catch (OffsetOutOfRangeException e) {
            e.offsetOutOfRangePartitions()
                    .forEach((partition, offset) -> LOG.warn(
                            "{} no longer holds offset {}, so records may have been deleted unread;"
                                    + " going on from its earliest",
                            partition,
                            offset));
            consumer.seekToBeginning(e.partitions());
        }
    }

    private void enqueue(PartitionBuffer buffer, List<ConsumerRecord<byte[], byte[]>> records) {
        ready.remove(buffer);
        // Followed live, an event dated some minutes ahead would hold up its partition for as long.
        long latest = buffer.end() == NO_END ? System.currentTimeMillis() : Long.MAX_VALUE;
        for (ConsumerRecord<byte[], byte[]> record : records) {
            if (record.offset() < buffer.end()) {
                buffer.add(interpreter.apply(record), latest);
            }
        }
        if (!buffer.isEmpty()) {
            awaited.remove(buffer);
            idle.remove(buffer);
            ready.add(buffer);
        }
    }

    private void passOverIdle() {
        boolean allAreSilent = awaited.stream()
                .allMatch(buffer -> buffer.end() == NO_END && buffer.silence().compareTo(IDLE_AFTER) >= 0);
        if (ready.isEmpty() || awaited.isEmpty() || !allAreSilent) {
            return;
        }
        if (idle.isEmpty()) {
            idleUntilNanos = System.nanoTime() + IDLE_HOLDS_FOR.toNanos();
        }
        consumer.endOffsets(awaited.stream().map(PartitionBuffer::partition).toList())
                .forEach((partition, end) -> {
                    if (consumer.position(partition) >= end) {
                        PartitionBuffer buffer = requireNonNull(buffers.get(partition));
                        awaited.remove(buffer);
                        idle.add(buffer);
                    }
                });
    }
}
