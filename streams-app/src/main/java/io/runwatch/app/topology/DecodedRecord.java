package io.runwatch.app.topology;

import io.runwatch.model.event.Event;
import io.runwatch.model.event.EventRules;
import io.runwatch.schemas.wire.Decoded;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * An input record, decoded once.
 *
 * @param timingProblem why the event cannot be booked at the time that it states, if it cannot
 */
record DecodedRecord(ConsumerRecord<byte[], byte[]> raw, Decoded decoded, Optional<String> timingProblem) {
    /** Holds the event's time against the record's own timestamp, and against {@code now}. */
    static DecodedRecord of(ConsumerRecord<byte[], byte[]> raw, Decoded decoded, long now) {
        if (!(decoded instanceof Decoded.Valid valid)) {
            return new DecodedRecord(raw, decoded, Optional.empty());
        }
        Optional<String> problem = EventRules.timingProblem(valid.event(), raw.timestamp(), now);
        Event event = problem.isEmpty() ? EventRules.notAfter(valid.event(), raw.timestamp()) : valid.event();
        return new DecodedRecord(raw, new Decoded.Valid(event), problem);
    }

    /** Zero without an event that can be booked. Never negative, since Kafka Streams would drop such a record without a word. */
    long eventTime() {
        return decoded instanceof Decoded.Valid valid && timingProblem.isEmpty()
                ? Math.max(0, valid.event().time())
                : 0;
    }
}
