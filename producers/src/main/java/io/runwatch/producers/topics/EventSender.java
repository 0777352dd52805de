package io.runwatch.producers.topics;

import io.runwatch.model.Internal;
import io.runwatch.model.event.Event;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.schemas.wire.DayMarker;
import io.runwatch.schemas.wire.WireFormat;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.serialization.Serializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;

/**
 * Sends events to a topic, keyed by account or by customer, in the order given. For one thread.
 *
 * <p>A record carries the time of writing, not the event's: stamped with its own time, history would fall to the
 * topic's retention as soon as it arrived. Once a send has failed, every method throws an {@link IllegalStateException}
 * that says why.
 */
public final class EventSender implements AutoCloseable {
    private final KafkaAccess kafka;
    private final String topic;
    private final RecordKeys keys;
    private final Serializer<Event> serializer;
    private final Producer<String, Event> producer;
    private final AtomicReference<@Nullable Exception> failure = new AtomicReference<>();
    private long sent;

    /** Keys by account. Leaves {@code wire} for the caller to close. */
    public EventSender(KafkaAccess kafka, WireFormat wire, String topic) {
        this(kafka, wire, topic, ModelSettings.Unit.ACCOUNT);
    }

    /** Keys by {@code unit}, which must be the monitor's. */
    public EventSender(KafkaAccess kafka, WireFormat wire, String topic, ModelSettings.Unit unit) {
        this.keys = new RecordKeys(unit);
        this.kafka = kafka;
        this.topic = topic;
        this.serializer = wire.eventSerializer();
        try {
            this.producer = new KafkaProducer<>(config(kafka), new StringSerializer(), serializer);
        } catch (KafkaException e) {
            throw kafka.explain("write to " + topic, e);
        }
    }

    /** Batched, compressed and idempotent. The user may change the first two. */
    static Map<String, Object> config(KafkaAccess kafka) {
        Map<String, Object> config = kafka.producerConfig();
        config.putIfAbsent(ProducerConfig.COMPRESSION_TYPE_CONFIG, "lz4");
        config.putIfAbsent(ProducerConfig.BATCH_SIZE_CONFIG, 128 * 1024);
        config.putIfAbsent(ProducerConfig.LINGER_MS_CONFIG, 20);
        config.put(ProducerConfig.ENABLE_IDEMPOTENCE_CONFIG, true);
        config.put(ProducerConfig.ACKS_CONFIG, "all");
        config.remove(ProducerConfig.TRANSACTIONAL_ID_CONFIG);
        return config;
    }

    /** Queues an event, and blocks only while the queue is full. */
    public void send(Event event) {
        requireNoFailure();
        try {
            var unused = producer.send(new ProducerRecord<>(topic, keys.of(event), event), this::acknowledge);
        } catch (KafkaException e) {
            failure.compareAndSet(null, e);
            requireNoFailure();
        }
        sent++;
    }

    /** Waits until the broker has every event, then puts the marker into every partition, and waits for that. */
    @Internal
    public void completeDay(DayMarker marker) {
        flush();
        int partitions = kafka.partitions(List.of(topic));
        try (Producer<String, String> markers =
                new KafkaProducer<>(config(kafka), new StringSerializer(), new StringSerializer())) {
            for (int partition = 0; partition < partitions; partition++) {
                var unused = markers.send(marker.toRecord(topic, partition), this::acknowledge);
            }
        } catch (KafkaException e) {
            failure.compareAndSet(null, e);
        }
        requireNoFailure();
    }

    /** Learns the key of an event that an earlier run has sent, since later events of its account need the same. */
    @Internal
    public void passOver(Event event) {
        keys.of(event);
    }

    /** How many events have been queued. After {@link #flush()}, the broker has them all. */
    public long sent() {
        return sent;
    }

    /** Waits until the broker has every event sent so far. */
    public void flush() {
        producer.flush();
        requireNoFailure();
    }

    @Override
    public void close() {
        if (failure.get() == null) {
            producer.close();
        } else {
            producer.close(Duration.ZERO);
        }
        requireNoFailure();
    }

    private void acknowledge(RecordMetadata where, @Nullable Exception problem) {
        if (problem != null) {
            failure.compareAndSet(null, problem);
        }
    }

    private void requireNoFailure() {
        Exception problem = failure.get();
        if (problem != null) {
            throw kafka.explain("write to " + topic, problem);
        }
    }
}
