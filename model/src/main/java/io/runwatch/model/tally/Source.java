package io.runwatch.model.tally;

import io.runwatch.model.Internal;
import io.runwatch.model.event.EventType;
import java.util.Comparator;

/** A part of the feed that can fall silent by itself. Sorts as the whole feed, types, channels, segments. */
@Internal
public record Source(Kind kind, String name) implements Comparable<Source> {
    public static final Source ALL = new Source(Kind.ALL, "");

    private static final Comparator<Source> ORDER =
            Comparator.comparing(Source::kind).thenComparing(Source::name);

    public enum Kind {
        ALL,
        TYPE,
        CHANNEL,
        SEGMENT
    }

    public static Source of(EventType type) {
        return new Source(Kind.TYPE, type.name());
    }

    public static Source segment(String name) {
        return new Source(Kind.SEGMENT, name);
    }

    @Override
    public int compareTo(Source other) {
        return ORDER.compare(this, other);
    }
}
