package io.runwatch.app.topology;

import io.runwatch.model.event.Event;
import io.runwatch.model.event.EventRules;
import io.runwatch.schemas.wire.Decoded;
import io.runwatch.schemas.wire.EventDecoder;
import io.runwatch.schemas.wire.WireFormat;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.jspecify.annotations.Nullable;

/** An input record, decoded once, with the bytes that a rejection needs. */
final class DecodedRecord {
    private final byte @Nullable [] bytes;
    private Decoded decoded;

    /** Why the event cannot be booked at the time that it states, if it cannot. */
    private Optional<String> timingProblem = Optional.empty();

    DecodedRecord(byte @Nullable [] bytes, Decoded decoded) {
        this.bytes = bytes;
        this.decoded = decoded;
    }

    byte @Nullable [] bytes() {
        return bytes;
    }

    Decoded decoded() {
        return decoded;
    }

    Optional<String> timingProblem() {
        return timingProblem;
    }

    /** Never fails on a bad record, which the ledger is to reject and count. */
    static Serde<DecodedRecord> serde(WireFormat wire) {
        ThreadLocal<EventDecoder> decoders = ThreadLocal.withInitial(wire::eventDecoder);
        Deserializer<DecodedRecord> deserializer = new Deserializer<>() {
            @Override
            public DecodedRecord deserialize(String topic, byte @Nullable [] value) {
                return deserialize(topic, new RecordHeaders(), value);
            }

            @Override
            public DecodedRecord deserialize(String topic, Headers headers, byte @Nullable [] value) {
                return new DecodedRecord(value, decoders.get().decode(topic, headers, value));
            }
        };
        return Serdes.serdeFrom((topic, arrival) -> arrival.bytes, deserializer);
    }

    /**
     * The timestamp extractor. Event time lets a task merge several topics in order. It is never negative, since Kafka
     * Streams would drop such a record without a word. This is also the last place that sees the record's own
     * timestamp, so the checks against it are made here.
     */
    static long eventTime(ConsumerRecord<Object, Object> record, long partitionTime) {
        return ((DecodedRecord) record.value()).stamp(record.timestamp(), System.currentTimeMillis(), partitionTime);
    }

    long stamp(long timestamp, long now, long partitionTime) {
        if (decoded instanceof Decoded.Valid valid) {
            timingProblem = EventRules.timingProblem(valid.event(), timestamp, now);
            if (timingProblem.isEmpty()) {
                Event event = EventRules.notAfter(valid.event(), timestamp);
                decoded = new Decoded.Valid(event);
                return Math.max(0, event.time());
            }
        }
        return Math.max(0, partitionTime);
    }
}
