package io.runwatch.app.service;

import static java.util.Objects.requireNonNull;

import io.runwatch.app.topology.InputLag;
import io.runwatch.producers.topics.KafkaAccess;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.ListOffsetsResult;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.InvalidOffsetException;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/**
 * Compares how far this instance has read with where the input ends.
 *
 * <p>The ends come from the broker, asked afresh: a consumer's own lag stays at zero while its broker is down. The
 * position comes from the consumer, since transaction markers take offsets that no processor sees.
 */
final class InputWatch implements InputLag, AutoCloseable {
    private static final Duration INTERVAL = Duration.ofMillis(500);
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    private static final Duration LONGEST_STALL = Duration.ofSeconds(30);

    private final Admin admin;
    private final Map<TopicPartition, OffsetSpec> inputs = new HashMap<>();
    private final Map<TopicPartition, End> ends = new ConcurrentHashMap<>();
    private final Map<TopicPartition, Long> positions = new ConcurrentHashMap<>();
    private final Map<TopicPartition, Long> lastFetched = new ConcurrentHashMap<>();
    private final Set<WatchedConsumer> consumers = ConcurrentHashMap.newKeySet();
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor(task -> {
        Thread thread = new Thread(task, "runwatch-input-watch");
        thread.setDaemon(true);
        return thread;
    });
    private final long startedAt = System.currentTimeMillis();

    InputWatch(KafkaAccess kafka, List<TopicPartition> partitions) {
        admin = Admin.create(kafka.adminConfig());
        partitions.forEach(partition -> inputs.put(partition, OffsetSpec.latest()));
        var unused = timer.scheduleWithFixedDelay(this::askForEnds, 0, INTERVAL.toMillis(), TimeUnit.MILLISECONDS);
    }

    @Override
    public OptionalLong caughtUpAt(TopicPartition partition, long lastProcessed) {
        End end = ends.get(partition);
        boolean isCaughtUp = end != null
                && positions.getOrDefault(partition, -1L) >= end.offset
                && lastProcessed >= lastFetched.getOrDefault(partition, -1L);
        return isCaughtUp ? OptionalLong.of(requireNonNull(end).askedAt) : OptionalLong.empty();
    }

    @Override
    public void forget(TopicPartition partition) {
        positions.remove(partition);
        lastFetched.remove(partition);
    }

    /** An input partition whose broker has not answered for a while. */
    Optional<TopicPartition> unreachable() {
        long since = System.currentTimeMillis() - PATIENCE.toMillis();
        return inputs.keySet().stream()
                .filter(partition -> ends.getOrDefault(partition, new End(0, startedAt)).askedAt < since)
                .findFirst();
    }

    /** A partition that has had records to read for a while, and has given none. */
    Optional<TopicPartition> stalled() {
        long since = System.currentTimeMillis() - LONGEST_STALL.toMillis();
        return consumers.stream()
                .flatMap(consumer -> consumer.stalledSince.entrySet().stream())
                .filter(stall -> stall.getValue() < since)
                .map(Map.Entry::getKey)
                .findFirst();
    }

    private void askForEnds() {
        long askedAt = System.currentTimeMillis();
        ListOffsetsResult answer =
                admin.listOffsets(inputs, new ListOffsetsOptions().timeoutMs((int) PATIENCE.toMillis() / 2));
        for (TopicPartition partition : inputs.keySet()) {
            try {
                ends.put(
                        partition,
                        new End(answer.partitionResult(partition).get().offset(), askedAt));
            } catch (ExecutionException e) {
                // The last answer grows old, which is how both readers of it learn of the outage.
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                return;
            }
        }
    }

    Consumer<byte[], byte[]> consumer(Map<String, Object> config) {
        WatchedConsumer consumer = new WatchedConsumer(config);
        consumers.add(consumer);
        return consumer;
    }

    @Override
    public void close() {
        timer.shutdownNow();
        admin.close(Duration.ZERO);
    }

    /** The offset after the last record, open transactions included, as of a wall-clock time or later. */
    private record End(long offset, long askedAt) {}

    private final class WatchedConsumer extends KafkaConsumer<byte[], byte[]> {
        final Map<TopicPartition, Long> stalledSince = new ConcurrentHashMap<>();

        WatchedConsumer(Map<String, Object> config) {
            super(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
        }

        @Override
        public ConsumerRecords<byte[], byte[]> poll(Duration timeout) {
            ConsumerRecords<byte[], byte[]> records = super.poll(timeout);
            for (TopicPartition partition : records.partitions()) {
                List<ConsumerRecord<byte[], byte[]>> fetched = records.records(partition);
                lastFetched.put(partition, fetched.get(fetched.size() - 1).offset());
            }
            Set<TopicPartition> stalled = new HashSet<>();
            for (TopicPartition partition : assignment()) {
                try {
                    Long position = position(partition, Duration.ZERO);
                    End end = ends.get(partition);
                    if (position.equals(positions.put(partition, position)) && end != null && position < end.offset) {
                        stalled.add(partition);
                    }
                } catch (TimeoutException | InvalidOffsetException e) {
                    // It has no position yet, and so has not caught up.
                    positions.remove(partition);
                }
            }
            stalled.removeAll(paused());
            stalledSince.keySet().retainAll(stalled);
            stalled.forEach(partition -> stalledSince.putIfAbsent(partition, System.currentTimeMillis()));
            return records;
        }

        @Override
        public void close(CloseOptions options) {
            consumers.remove(this);
            super.close(options);
        }

        @Override
        public void close() {
            consumers.remove(this);
            super.close();
        }
    }
}
