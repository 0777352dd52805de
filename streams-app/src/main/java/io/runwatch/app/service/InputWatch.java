package io.runwatch.app.service;

import static java.util.Objects.requireNonNull;

import io.runwatch.app.topology.InputLag;
import io.runwatch.producers.topics.KafkaAccess;
import java.time.Duration;
import java.util.HashMap;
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
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.common.TopicPartition;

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
    private final StatusWatch status;
    private final List<String> batched;
    private final Map<TopicPartition, OffsetSpec> inputs = new HashMap<>();
    private final Map<TopicPartition, End> ends = new ConcurrentHashMap<>();
    private final Set<WatchedConsumer> consumers = ConcurrentHashMap.newKeySet();
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor(task -> {
        Thread thread = new Thread(task, "runwatch-input-watch");
        thread.setDaemon(true);
        return thread;
    });
    private final long startedAt = System.currentTimeMillis();

    InputWatch(KafkaAccess kafka, List<TopicPartition> partitions, List<String> batched, StatusWatch status) {
        this.status = status;
        this.batched = batched;
        admin = Admin.create(kafka.adminConfig());
        partitions.forEach(partition -> inputs.put(partition, OffsetSpec.latest()));
        var unused = timer.scheduleWithFixedDelay(this::askForEnds, 0, INTERVAL.toMillis(), TimeUnit.MILLISECONDS);
    }

    @Override
    public OptionalLong caughtUpAt(TopicPartition partition, long lastProcessed) {
        End end = ends.get(partition);
        boolean isCaughtUp = end != null
                && consumers.stream().anyMatch(consumer -> consumer.hasReached(partition, end.offset, lastProcessed));
        return isCaughtUp ? OptionalLong.of(requireNonNull(end).askedAt) : OptionalLong.empty();
    }

    @Override
    public void forget(TopicPartition partition) {
        consumers.forEach(consumer -> consumer.startOver(partition));
    }

    @Override
    public OptionalLong newestEvent() {
        return status.newestEvent();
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
                .flatMap(consumer -> consumer.stalledBefore(since))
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
        WatchedConsumer consumer =
                new WatchedConsumer(config, partition -> ends.getOrDefault(partition, new End(-1, 0)).offset, batched);
        consumers.removeIf(WatchedConsumer::isClosed);
        consumers.add(consumer);
        return consumer;
    }

    @Override
    public void close() {
        timer.shutdownNow();
        status.close();
        admin.close(Duration.ZERO);
    }

    /** The offset after the last record, open transactions included, as of a wall-clock time or later. */
    private record End(long offset, long askedAt) {}
}
