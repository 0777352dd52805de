package io.runwatch.schemas.wire;

import io.runwatch.model.Internal;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeParseException;
import java.util.Optional;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;

/**
 * Says that all events up to the end of a day, in bank time, come before it in its partition. It travels in every partition of an
 * input topic, as a record with no value, so it closes the day again when the input is read again.
 */
@Internal
public record DayMarker(LocalDate date) {
    private static final String HEADER = "runwatch-through";

    /** The marker, if a record with these headers is one. */
    public static Optional<DayMarker> of(Headers headers) {
        Header header = headers.lastHeader(HEADER);
        if (header == null || header.value() == null) {
            return Optional.empty();
        }
        try {
            return Optional.of(LocalDate.parse(new String(header.value(), StandardCharsets.UTF_8)))
                    .filter(date -> date.getYear() >= 1970 && date.getYear() <= 9999)
                    .map(DayMarker::new);
        } catch (DateTimeParseException e) {
            return Optional.empty();
        }
    }

    /** The midnight that ends the day, in epoch milliseconds. */
    public long end(ZoneId zone) {
        return date.plusDays(1).atStartOfDay(zone).toInstant().toEpochMilli();
    }

    /** It has a key, since a compacted topic takes no record without one. */
    public ProducerRecord<String, String> toRecord(String topic, int partition) {
        ProducerRecord<String, String> record = new ProducerRecord<>(topic, partition, HEADER + " " + date, null);
        record.headers().add(HEADER, date.toString().getBytes(StandardCharsets.UTF_8));
        return record;
    }
}
