package io.runwatch.producers.topics;

import io.runwatch.model.event.BadInput;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.schemas.wire.WireFormat;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.ApplicationRecoverableException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.InvalidProducerEpochException;
import org.apache.kafka.common.errors.InvalidTxnStateException;
import org.apache.kafka.common.errors.ProducerFencedException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.TransactionAbortableException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Follows a bank's own topics into the input topic, by event time and keyed by account or customer. Events, rejections and the
 * bridge's place are committed in one transaction, so each record counts once through any crash or outage.
 */
public final class Bridge {
    private static final Logger LOG = LoggerFactory.getLogger(Bridge.class);
    private static final Duration COMMIT_INTERVAL = Duration.ofMillis(200);
    private static final Duration NEW_PARTITIONS_INTERVAL = Duration.ofSeconds(5);
    private static final int TRANSACTION_TIMEOUT_MILLIS = 30_000;
    private static final int MAX_CAUSES = 20;

    private final KafkaAccess kafka;
    private final WireFormat wire;
    private final SourceTopics source;
    private final BridgeRoute route;
    private final RecordKeys keys;
    private final CountDownLatch stopped = new CountDownLatch(1);
    private volatile BridgeCounts counts = BridgeCounts.NONE;

    /** Keys by account. Leaves {@code wire} for the caller to close. */
    public Bridge(KafkaAccess kafka, WireFormat wire, SourceTopics source, BridgeRoute route) {
        this(kafka, wire, source, route, ModelSettings.Unit.ACCOUNT);
    }

    /** Keys by {@code unit}, which must be the monitor's. */
    public Bridge(KafkaAccess kafka, WireFormat wire, SourceTopics source, BridgeRoute route, ModelSettings.Unit unit) {
        for (String own : List.of(route.eventTopic(), route.rejectedTopic())) {
            if (source.names().contains(own)) {
                throw new BadInput("the bridge writes to " + own + ", so it cannot follow it too");
            }
        }
        this.kafka = kafka;
        this.wire = wire;
        this.source = source;
        this.route = route;
        this.keys = new RecordKeys(unit);
    }

    /**
     * Runs until stopped or interrupted, starting over from its committed place after any outage.
     *
     * @throws IllegalStateException for what waiting cannot mend, such as a refused login
     */
    public void run() {
        while (isRunning()) {
            try {
                follow();
            } catch (InterruptException e) {
                return;
            } catch (KafkaException e) {
                IllegalStateException explained = kafka.explain("bridge into " + route.eventTopic(), e);
                if (!isPassing(e)) {
                    throw explained;
                }
                LOG.warn("{}; trying again", explained.getMessage());
                BootstrapProbe.pause();
            }
        }
    }

    /** Lets {@link #run()} return after its next commit. May be called from any thread. */
    public void stop() {
        stopped.countDown();
    }

    /** Since this bridge was made. May be called from any thread. */
    public BridgeCounts counts() {
        return counts;
    }

    private synchronized void count(TransactionBatch committed) {
        counts = counts.plus(committed.counts());
    }

    private boolean isRunning() {
        return stopped.getCount() > 0;
    }

    private void follow() {
        Map<String, Object> reading = TimeMerge.consumerConfig(kafka);
        reading.put(ConsumerConfig.GROUP_ID_CONFIG, route.id());
        reading.putIfAbsent(ConsumerConfig.METADATA_MAX_AGE_CONFIG, NEW_PARTITIONS_INTERVAL.toMillis());
        var producer = new KafkaProducer<>(producerConfig(), new ByteArraySerializer(), new ByteArraySerializer());
        try (var consumer = new KafkaConsumer<>(reading, new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
            // First, so that an earlier bridge of this id can no longer move the offsets.
            producer.initTransactions();
            Interpreter interpreter = new Interpreter(wire, source);
            Consumer<TransactionBatch> commitAndCount = batch -> {
                commit(batch, producer, consumer);
                count(batch);
            };
            SnapshotLoad load = SnapshotLoad.due(
                    consumer,
                    partitions(consumer),
                    interpreter,
                    () -> new TransactionBatch(route, wire, keys),
                    commitAndCount);
            if (load != null) {
                load.run(this::isRunning);
            }
            consumer.unsubscribe();
            TimeMerge merge = new TimeMerge(consumer, interpreter::interpret);
            long lookAgainNanos = System.nanoTime();
            while (isRunning()) {
                if (System.nanoTime() - lookAgainNanos >= 0) {
                    takeInNewPartitions(consumer, merge);
                    lookAgainNanos = System.nanoTime() + NEW_PARTITIONS_INTERVAL.toNanos();
                }
                TransactionBatch batch = gather(merge);
                if (!batch.isEmpty()) {
                    commitAndCount.accept(batch);
                }
            }
        } finally {
            producer.close(Duration.ofSeconds(1));
        }
    }

    private Map<String, Object> producerConfig() {
        Map<String, Object> config = EventSender.config(kafka);
        config.put(ProducerConfig.TRANSACTIONAL_ID_CONFIG, route.id());
        config.put(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG, TRANSACTION_TIMEOUT_MILLIS);
        return config;
    }

    private List<TopicPartition> partitions(KafkaConsumer<byte[], byte[]> consumer) {
        return source.names().stream()
                .flatMap(topic -> IntStream.range(
                                0, consumer.partitionsFor(topic).size())
                        .mapToObj(partition -> new TopicPartition(topic, partition)))
                .toList();
    }

    private void takeInNewPartitions(KafkaConsumer<byte[], byte[]> consumer, TimeMerge merge) {
        Set<TopicPartition> assigned = new HashSet<>(consumer.assignment());
        List<TopicPartition> added = partitions(consumer).stream()
                .filter(partition -> !assigned.contains(partition))
                .toList();
        if (added.isEmpty()) {
            return;
        }
        assigned.addAll(added);
        consumer.assign(assigned);
        Map<TopicPartition, OffsetAndMetadata> committed = consumer.committed(Set.copyOf(added));
        for (TopicPartition partition : added) {
            OffsetAndMetadata place = committed.get(partition);
            if (place == null) {
                consumer.seekToBeginning(List.of(partition));
            } else {
                consumer.seek(partition, place);
            }
            merge.add(partition, TimeMerge.NO_END);
        }
    }

    private TransactionBatch gather(TimeMerge merge) {
        TransactionBatch batch = new TransactionBatch(route, wire, keys);
        long deadline = System.nanoTime() + COMMIT_INTERVAL.toNanos();
        while (!batch.isFull() && System.nanoTime() - deadline < 0) {
            MappedRecord mappedRecord = merge.next();
            if (mappedRecord != null) {
                batch.add(mappedRecord);
            }
        }
        return batch;
    }

    private void commit(TransactionBatch batch, KafkaProducer<byte[], byte[]> producer, KafkaConsumer<?, ?> consumer) {
        long began = System.nanoTime();
        try {
            producer.beginTransaction();
            // A failed send fails the commit.
            for (ProducerRecord<byte[], byte[]> record : batch.records()) {
                var unused = producer.send(record);
            }
            producer.sendOffsetsToTransaction(batch.offsets(), consumer.groupMetadata());
            producer.commitTransaction();
        } catch (KafkaException e) {
            // The broker also fences a transaction that has run out of time, as one does in an outage.
            boolean wasInTime = System.nanoTime() - began < TimeUnit.MILLISECONDS.toNanos(TRANSACTION_TIMEOUT_MILLIS);
            if (wasInTime && causes(e).anyMatch(Bridge::isFencing)) {
                throw new IllegalStateException(
                        "another bridge with the id " + route.id() + " has taken over; give each its own --id", e);
            }
            throw e;
        }
    }

    private static boolean isFencing(Throwable cause) {
        return cause instanceof ProducerFencedException || cause instanceof InvalidProducerEpochException;
    }

    private static boolean isPassing(KafkaException failure) {
        return causes(failure)
                .anyMatch(cause -> cause instanceof RetriableException
                        || cause instanceof ApplicationRecoverableException
                        || cause instanceof TransactionAbortableException
                        || cause instanceof InvalidTxnStateException);
    }

    private static Stream<Throwable> causes(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause).limit(MAX_CAUSES);
    }
}
