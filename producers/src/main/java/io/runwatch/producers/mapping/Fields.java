package io.runwatch.producers.mapping;

import io.runwatch.model.Internal;
import io.runwatch.producers.values.BadValue;
import io.runwatch.producers.values.LegacyText;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** One row or record, as far as a mapping reads it. */
public interface Fields {
    /**
     * The value of one of {@link Mapping#columns()}: a tidy {@code String} that is not empty, a {@link LegacyText}, a
     * {@code BigDecimal}, a {@code Boolean}, an {@code Instant}, a {@code LocalDate}, a {@code LocalDateTime}, or a
     * nested record or list as it is. Null where it is empty or absent.
     *
     * @throws BadValue if it cannot be decoded
     */
    @Nullable
    Object get(int column);

    /** As {@link #get}, for a time or a sum that is parsed at once: text may be any short-lived {@code CharSequence}. */
    default @Nullable Object figure(int column) {
        return get(column);
    }

    /** A field that Debezium adds to a flattened row, such as {@code __deleted}, which no mapping need name. */
    @Internal
    default @Nullable Object added(String name) {
        return null;
    }

    /** The timestamp of the Kafka record. */
    default Instant recordTime() {
        throw new BadValue("is the record's timestamp, which only a topic has");
    }

    /** Whether the row is a balance that a statement gives. */
    default boolean isLevel() {
        return false;
    }

    /** Whether the row is an entry that a statement gives as not yet booked. */
    @Internal
    default boolean isPending() {
        return false;
    }
}
