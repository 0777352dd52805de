package io.runwatch.producers.topics;

import io.runwatch.avro.Rejection;
import io.runwatch.model.event.Event;
import io.runwatch.producers.mapping.Mapped;
import io.runwatch.schemas.output.Rejections;
import io.runwatch.schemas.wire.WireFormat;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.Serializer;

/**
 * What a bridge will commit in one transaction. It is encoded before the transaction begins, so that a wait for the
 * registry cannot hold one open.
 */
final class TransactionBatch {
    private static final long MAX_WEIGHT = 16L << 20;
    private static final long EVENT_WEIGHT = 1000;
    private static final int MAX_REASONS = 10;

    private final BridgeRoute route;
    private final RecordKeys keys;
    private final Serializer<Event> events;
    private final Serializer<Rejection> rejections;
    private final List<ProducerRecord<byte[], byte[]>> records = new ArrayList<>();
    private final Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
    private long weight;
    private long rejected;
    private long skipped;

    TransactionBatch(BridgeRoute route, WireFormat wire, RecordKeys keys) {
        this.keys = keys;
        this.route = route;
        this.events = wire.eventSerializer();
        this.rejections = wire.serializer();
    }

    /** Takes a record whole, and moves the bridge's place past it. */
    void add(MappedRecord mappedRecord) {
        for (Mapped meaning : mappedRecord.meanings()) {
            if (meaning instanceof Mapped.Read read) {
                add(read.event());
            }
        }
        addRest(mappedRecord);
        ConsumerRecord<byte[], byte[]> source = mappedRecord.record();
        place(mappedRecord.partition(), new OffsetAndMetadata(source.offset() + 1, source.leaderEpoch(), ""));
    }

    void add(Event event) {
        // No header is handed on: a schema id there would win over the one in our own frame.
        Headers headers = new RecordHeaders();
        byte[] value = events.serialize(route.eventTopic(), headers, event);
        byte[] key = keys.of(event).getBytes(StandardCharsets.UTF_8);
        records.add(new ProducerRecord<>(route.eventTopic(), null, key, value, headers));
        weight += EVENT_WEIGHT;
    }

    /** Takes what a record gives beside its events. Its bytes are kept once, however many of its parts are rejected. */
    void addRest(MappedRecord mappedRecord) {
        skipped += mappedRecord.meanings().isEmpty() ? 1 : 0;
        List<String> reasons = mappedRecord.meanings().stream()
                .filter(Mapped.Rejected.class::isInstance)
                .map(why -> ((Mapped.Rejected) why).reason())
                .toList();
        if (reasons.isEmpty()) {
            return;
        }
        String reason = reasons.stream().limit(MAX_REASONS).collect(Collectors.joining("; "))
                + (reasons.size() > MAX_REASONS ? "; and " + (reasons.size() - MAX_REASONS) + " more" : "");
        ConsumerRecord<byte[], byte[]> source = mappedRecord.record();
        Rejection rejection = Rejections.of(
                mappedRecord.partition(), source.offset(), reason, source.key(), source.value(), source.headers());
        Headers headers = new RecordHeaders();
        byte[] value = rejections.serialize(route.rejectedTopic(), headers, rejection);
        byte[] key = mappedRecord.source().getBytes(StandardCharsets.UTF_8);
        records.add(new ProducerRecord<>(route.rejectedTopic(), null, key, value, headers));
        rejected++;
        weight += mappedRecord.weight();
    }

    void place(TopicPartition partition, OffsetAndMetadata next) {
        offsets.put(partition, next);
    }

    boolean isEmpty() {
        return offsets.isEmpty();
    }

    boolean isFull() {
        return weight >= MAX_WEIGHT;
    }

    List<ProducerRecord<byte[], byte[]>> records() {
        return records;
    }

    /** Where to go on from, once the records are in. */
    Map<TopicPartition, OffsetAndMetadata> offsets() {
        return offsets;
    }

    BridgeCounts counts() {
        return new BridgeCounts(records.size() - rejected, rejected, skipped);
    }
}
