package io.runwatch.producers.files;

import io.runwatch.model.event.Event;
import io.runwatch.producers.tables.Occurrences;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Objects;

/**
 * Gives an event that has no id one made of what it says and of how many identical rows its file had before it. So a
 * file that is sent again repeats its ids, and two identical rows stay two events. Rows must come in time order.
 *
 * <p>Running monitors have stored these ids: the hash must never change. Segment, group, currency, customer and scheduled are left out of
 * it, so that a file sent again with a better look-up table is still recognised. So is a withdrawal's reference.
 */
final class StableIds {
    /** Stands in for an id. No cell can hold it, since cells are trimmed. */
    static final String PENDING = " ";

    private static final int MAX_SLOTS_ON_HEAP = 1 << 19;

    private final Occurrences seen = new Occurrences(MAX_SLOTS_ON_HEAP);
    private long time;
    private int file;

    Row complete(Placed placed) {
        if (!(placed.row() instanceof Row.Read row) || !row.event().id().equals(PENDING)) {
            return placed.row();
        }
        if (placed.time() != time || placed.file() != file) {
            seen.clear();
            time = placed.time();
            file = placed.file();
        }
        Event event = row.event();
        long hash = hash(event);
        Event named = event.withId(HexFormat.of().toHexDigits(hash) + "-" + seen.count(hash));
        return new Row.Read(row.source(), row.position(), row.raw(), named);
    }

    private static long hash(Event event) {
        long hash = mix(mix(0, event.time()), event.amount());
        hash = mix(hash, Objects.requireNonNullElse(event.balance(), Long.MIN_VALUE));
        hash = mix(hash, event.reversal() ? 1 : 0);
        hash = mix(mix(hash, event.account()), event.type().name());
        hash = mix(hash, Objects.requireNonNullElse(event.channel(), "").toLowerCase(Locale.ROOT));
        if (event.type().isOrder()) {
            hash = mix(hash, Objects.requireNonNullElse(event.due(), Long.MIN_VALUE));
            hash = mix(hash, Objects.requireNonNullElse(event.reference(), ""));
        }
        return hash;
    }

    private static long mix(long hash, String text) {
        long mixed = mix(hash, text.length());
        for (int i = 0; i < text.length(); i++) {
            mixed = mix(mixed, text.charAt(i));
        }
        return mixed;
    }

    /** One step of SplitMix64. */
    private static long mix(long hash, long value) {
        long z = (hash ^ value) + 0x9e3779b97f4a7c15L;
        z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }
}
