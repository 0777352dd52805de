package io.runwatch.app.service;

import io.runwatch.avro.MonitorStatus;
import io.runwatch.producers.topics.KafkaAccess;
import io.runwatch.schemas.wire.WireFormat;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Follows the monitor's committed status, from when it is first asked. The monitor's task may be on another instance. */
final class StatusWatch implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(StatusWatch.class);
    private static final Duration POLL = Duration.ofSeconds(1);

    /** Enough offsets to hold the last status, among the markers of transactions. */
    private static final int LOOK_BACK = 8;

    private final KafkaAccess kafka;
    private final WireFormat wire;
    private final TopicPartition partition;
    private final AtomicBoolean isStarted = new AtomicBoolean();
    private final ScheduledExecutorService thread = Executors.newSingleThreadScheduledExecutor(task -> {
        Thread reader = new Thread(task, "runwatch-status-watch");
        reader.setDaemon(true);
        return reader;
    });

    private volatile OptionalLong newestEvent = OptionalLong.empty();

    StatusWatch(KafkaAccess kafka, WireFormat wire, String topic) {
        this.kafka = kafka;
        this.wire = wire;
        this.partition = new TopicPartition(topic, 0);
    }

    /** In epoch milliseconds. It never waits. */
    OptionalLong newestEvent() {
        if (isStarted.compareAndSet(false, true)) {
            var unused = thread.scheduleWithFixedDelay(this::read, 0, POLL.toMillis(), TimeUnit.MILLISECONDS);
        }
        return newestEvent;
    }

    private void read() {
        try (KafkaConsumer<byte[], MonitorStatus> consumer = new KafkaConsumer<>(
                kafka.readerConfig(), new ByteArrayDeserializer(), wire.deserializer(MonitorStatus.class))) {
            consumer.assign(List.of(partition));
            long end = consumer.endOffsets(List.of(partition)).getOrDefault(partition, 0L);
            consumer.seek(partition, Math.max(0, end - LOOK_BACK));
            Instant newest = null;
            while (!thread.isShutdown()) {
                for (ConsumerRecord<byte[], MonitorStatus> record : consumer.poll(POLL)) {
                    newest = record.value() == null ? newest : record.value().getNewestEvent();
                }
                if (newest != null && consumer.position(partition) >= end) {
                    newestEvent = OptionalLong.of(newest.toEpochMilli());
                }
            }
        } catch (RuntimeException e) {
            if (!thread.isShutdown()) {
                LOG.warn("Cannot read {}, for which held events wait: {}", partition.topic(), e.toString());
            }
        }
    }

    @Override
    public void close() {
        isStarted.set(true);
        thread.shutdown();
    }
}
