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
 * @param eventTime by which it is merged with other topics, or zero if it does not wait. Never negative, since Kafka Streams would
 *     drop such a record without a word.
 */
record DecodedRecord(
        ConsumerRecord<byte[], byte[]> raw, Decoded decoded, Optional<String> timingProblem, long eventTime) {
    /** Holds the event's time against the record's own timestamp, and against {@code now}. */
    static DecodedRecord of(ConsumerRecord<byte[], byte[]> raw, Decoded decoded, long now) {
        if (!(decoded instanceof Decoded.Valid valid)) {
            return new DecodedRecord(raw, decoded, Optional.empty(), 0);
        }
        Optional<String> problem = EventRules.timingProblem(valid.event(), raw.timestamp(), now);
        Event event = problem.isEmpty() ? EventRules.notAfter(valid.event(), raw.timestamp()) : valid.event();
        return new DecodedRecord(
                raw, new Decoded.Valid(event), problem, problem.isEmpty() ? Math.max(0, event.time()) : 0);
    }

    DecodedRecord withoutWaiting() {
        return new DecodedRecord(raw, decoded, timingProblem, 0);
    }
}
