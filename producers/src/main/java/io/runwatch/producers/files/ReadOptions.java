package io.runwatch.producers.files;

import io.runwatch.model.text.Money;
import io.runwatch.producers.values.Formats;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/**
 * How to read files of events.
 *
 * @param zone bank time, for times without an offset
 * @param mapping the mapping file; null for Runwatch's own layout
 * @param formats what flags state; it goes before what the mapping states
 * @param now events more than an hour after this are rejected
 * @param readsPending whether the pending debits of statements are events
 */
public record ReadOptions(
        ZoneId zone, Money money, @Nullable Path mapping, Formats formats, Instant now, boolean readsPending) {

    /** Skips pending entries, unless the mapping asks for them. */
    public ReadOptions(ZoneId zone, Money money, @Nullable Path mapping, Formats formats, Instant now) {
        this(zone, money, mapping, formats, now, false);
    }

    /** Runwatch's own layout, with every format found from the file. */
    public static ReadOptions of(ZoneId zone, Money money) {
        return new ReadOptions(zone, money, null, Formats.UNSTATED, Instant.now());
    }

    public ReadOptions withMapping(@Nullable Path file) {
        return new ReadOptions(zone, money, file, formats, now, readsPending);
    }

    public ReadOptions withFormats(Formats stated) {
        return new ReadOptions(zone, money, mapping, stated, now, readsPending);
    }

    public ReadOptions withPending(boolean reads) {
        return new ReadOptions(zone, money, mapping, formats, now, reads);
    }
}
