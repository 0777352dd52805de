package io.runwatch.producers.files;

import io.runwatch.model.event.Event;
import io.runwatch.model.event.EventType;
import io.runwatch.producers.tables.Occurrences;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.UUID;

/**
 * The debits that statements have booked on one day. An entry with a bare date stands at the start of its day, so it can come
 * before the intraday report that shows it as pending. That order would then never be settled.
 */
final class BookedEntries {
    private static final int MAX_SLOTS_ON_HEAP = 1 << 18;

    private final Occurrences references = new Occurrences(MAX_SLOTS_ON_HEAP);
    private LocalDate day = LocalDate.MIN;

    /** Whether the row is a pending entry that an earlier row of its day has booked. Rows must come in time order. */
    boolean settles(Row row, ZoneId zone) {
        if (!(row instanceof Row.Read read) || read.event().reference() == null) {
            return false;
        }
        Event event = read.event();
        LocalDate date = LocalDate.ofInstant(Instant.ofEpochMilli(event.time()), zone);
        if (!date.equals(day)) {
            references.clear();
            day = date;
        }
        long hash = UUID.nameUUIDFromBytes(
                        (event.account() + "\n" + event.reference()).getBytes(StandardCharsets.UTF_8))
                .getLeastSignificantBits();
        if (event.type() == EventType.PENDING) {
            return references.contains(hash);
        }
        references.count(hash);
        return false;
    }
}
