package io.runwatch.app.delivery;

import static java.util.Objects.requireNonNull;

import io.runwatch.app.board.Follower;
import io.runwatch.app.board.Paging;
import io.runwatch.avro.IncidentChange;
import io.runwatch.model.Internal;
import io.runwatch.producers.topics.KafkaAccess;
import io.runwatch.schemas.wire.WireFormat;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RebalanceInProgressException;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.serialization.Deserializer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Delivers the topic of alerts or of incidents to one receiver. Each receiver has a consumer group of its own, so one instance posts
 * to it and its outage delays no other. The {@link DeliveryOffsets} is committed after each notification.
 */
public final class Webhook implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Webhook.class);
    private static final Duration POLL = Duration.ofMillis(250);

    /** A receiver that is new gets the changes of this long before and what is still critical, and not all that the topic has ever held. */
    private static final Duration LOOK_BACK = Duration.ofHours(1);

    /**
     * How delivery is going on this instance.
     *
     * @param failures attempts, not alerts
     */
    public record Figures(String receiver, long delivered, long failures, int pending) {}

    private final String topic;
    private final Deserializer<? extends SpecificRecord> reader;
    private final Paging paging;
    private final BooleanSupplier isPagingKnown;
    private final UnaryOperator<IncidentChange> current;
    private final Outbox outbox;
    private final Follower follower;
    private final Instant newSince = Instant.now().minus(LOOK_BACK);
    private final Map<TopicPartition, DeliveryOffsets> offsets = new HashMap<>();
    private final Map<TopicPartition, OffsetAndMetadata> committed = new HashMap<>();

    /** Held while a notification is on its way. */
    private final Object sending = new Object();

    private volatile boolean isClosing;

    /**
     * What delivery asks of the rest of the instance.
     *
     * @param isPagingKnown whether {@code paging} and {@code log} have seen the monitor's past; nothing is judged before
     * @param current brings an open incident's last change up to date
     */
    @Internal
    public record Context(
            Paging paging, BooleanSupplier isPagingKnown, PageLog log, UnaryOperator<IncidentChange> current) {}

    /**
     * Sends nothing until it is started.
     *
     * @param isPagingKnown whether {@code paging} has seen the monitor's past; nothing is judged before
     */
    public Webhook(
            Receiver receiver,
            String applicationId,
            KafkaAccess kafka,
            WireFormat wire,
            String topic,
            Paging paging,
            BooleanSupplier isPagingKnown) {
        this(
                receiver,
                applicationId,
                kafka,
                wire,
                topic,
                new Context(paging, isPagingKnown, PageLog.NONE, change -> change));
    }

    @Internal
    public Webhook(
            Receiver receiver,
            String applicationId,
            KafkaAccess kafka,
            WireFormat wire,
            String topic,
            Context context) {
        this.topic = topic;
        this.reader = wire.deserializer(receiver.table().type());
        this.paging = context.paging;
        this.isPagingKnown = context.isPagingKnown;
        this.current = context.current;
        this.outbox = new Outbox(receiver, context.log, System::nanoTime);
        Map<String, Object> own = Map.of(
                ConsumerConfig.GROUP_ID_CONFIG, applicationId + "-" + receiver.name(),
                ConsumerConfig.GROUP_PROTOCOL_CONFIG, "classic",
                // How long alerts wait after the instance that delivered them has been killed.
                ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG, 10_000,
                ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG, 2_000,
                ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 100,
                ConsumerConfig.MAX_POLL_INTERVAL_MS_CONFIG, 300_000);
        this.follower = new Follower(receiver.name(), kafka, own, this::deliver);
    }

    public void start() {
        follower.start();
    }

    public Figures figures() {
        return outbox.figures();
    }

    /** Why the topic cannot be read, if it cannot. */
    public Optional<String> trouble() {
        return follower.trouble();
    }

    /** Waits for a notification that is on its way, which would otherwise be sent again. */
    @Override
    public void close() {
        isClosing = true;
        synchronized (sending) {
            LOG.debug("no notification is on its way");
        }
        follower.close();
    }

    private void deliver(KafkaConsumer<byte[], byte[]> consumer) {
        while (follower.isWanted() && !isPagingKnown.getAsBoolean()) {
            follower.pause(POLL);
        }
        RebalanceListener listener = new RebalanceListener(consumer);
        listener.onPartitionsLost(List.copyOf(offsets.keySet()));
        consumer.subscribe(List.of(topic), listener);
        boolean isBusy = false;
        while (follower.isWanted()) {
            if (outbox.isFull()) {
                consumer.pause(consumer.assignment());
            } else {
                consumer.resume(consumer.paused());
            }
            ConsumerRecords<byte[], byte[]> records = consumer.poll(isBusy ? Duration.ZERO : POLL);
            listener.isSound = false;
            records.forEach(this::take);
            listener.isSound = true;
            if (records.isEmpty()) {
                addOpenOnes(consumer);
            }
            synchronized (sending) {
                isBusy = !isClosing && outbox.send();
            }
            commit(consumer, offsets.keySet());
            if (!consumer.assignment().isEmpty() || consumer.groupMetadata().generationId() > 0) {
                follower.recovered();
            }
        }
    }

    private void take(ConsumerRecord<byte[], byte[]> record) {
        TopicPartition partition = new TopicPartition(topic, record.partition());
        try {
            SpecificRecord change = reader.deserialize(topic, record.headers(), record.value());
            if (change != null) {
                Notification notification = Notification.of(change);
                paging.observe(notification.time(), Instant.ofEpochMilli(record.timestamp()));
                if (requireNonNull(offsets.get(partition))
                        .take(record.offset(), record.timestamp(), notification, paging.isLive(notification.time()))) {
                    outbox.add(partition, record.offset(), notification);
                }
            }
        } catch (SerializationException e) {
            LOG.warn("skipped offset {} of {}: {}", record.offset(), partition, e.getMessage());
        }
    }

    /** A critical alert has no further change, so one that history left firing pages when paging begins. */
    private void addOpenOnes(KafkaConsumer<byte[], byte[]> consumer) {
        offsets.forEach((partition, progress) -> {
            if (progress.owesOpenOnes()
                    && paging.isOn()
                    && consumer.position(partition)
                            >= consumer.endOffsets(List.of(partition)).getOrDefault(partition, 0L)) {
                for (DeliveryOffsets.Unsent unsent : progress.takeOpenOnes()) {
                    outbox.add(
                            partition,
                            unsent.offset(),
                            unsent.notification().record() instanceof IncidentChange change
                                    ? Notification.of(current.apply(change))
                                    : unsent.notification());
                }
            }
        });
    }

    private void commit(KafkaConsumer<byte[], byte[]> consumer, Collection<TopicPartition> partitions) {
        Map<TopicPartition, OffsetAndMetadata> moved = new HashMap<>();
        for (TopicPartition partition : partitions) {
            DeliveryOffsets progress = offsets.get(partition);
            if (progress != null) {
                moved.put(partition, progress.toCommit(consumer.position(partition), outbox.pending(partition)));
            }
        }
        moved.entrySet().removeAll(committed.entrySet());
        try {
            if (!moved.isEmpty()) {
                consumer.commitSync(moved);
                committed.putAll(moved);
            }
        } catch (RebalanceInProgressException e) {
            LOG.debug("the next poll completes the rebalance", e);
        }
    }

    private final class RebalanceListener implements ConsumerRebalanceListener {
        private final KafkaConsumer<byte[], byte[]> consumer;
        boolean isSound = true;

        RebalanceListener(KafkaConsumer<byte[], byte[]> consumer) {
            this.consumer = consumer;
        }

        @Override
        public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
            // After a failure, the consumer may stand beyond notifications that were never taken.
            if (isSound) {
                commit(consumer, partitions);
            }
            onPartitionsLost(partitions);
        }

        @Override
        public void onPartitionsLost(Collection<TopicPartition> partitions) {
            outbox.forget(partitions::contains);
            partitions.forEach(offsets::remove);
            partitions.forEach(committed::remove);
        }

        @Override
        public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
            Map<TopicPartition, OffsetAndMetadata> known = consumer.committed(Set.copyOf(partitions));
            for (TopicPartition partition : partitions) {
                DeliveryOffsets progress = new DeliveryOffsets(known.get(partition), newSince);
                offsets.put(partition, progress);
                progress.start()
                        .ifPresentOrElse(
                                offset -> consumer.seek(partition, offset),
                                () -> consumer.seekToBeginning(List.of(partition)));
            }
        }
    }
}
