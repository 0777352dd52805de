package io.runwatch.model.tally;

import io.runwatch.model.Internal;
import io.runwatch.model.event.Event;
import io.runwatch.model.event.EventType;
import java.util.Arrays;
import java.util.function.ObjLongConsumer;

/**
 * One tick's postings, counted by type, channel and segment. Pay counts under its type alone: a payroll that fails is news
 * about the bank, and must not pass for a silent feed.
 *
 * <p>A tick has few of each, and every posting is counted, so they are found by a scan and not by a map.
 */
@Internal
public final class Traffic {

    /** Channels are free text. Beyond this many names in one tick, further ones are not counted. */
    public static final int MOST_NAMES = 1200;

    private static final int USUAL_NAMES = 12;

    private Source.Kind[] kinds = new Source.Kind[USUAL_NAMES];
    private String[] names = new String[USUAL_NAMES];
    private long[] counts = new long[USUAL_NAMES];
    private int size;

    public void count(Event posting, String segment) {
        add(Source.Kind.TYPE, posting.type().name(), 1);
        if (posting.type() != EventType.PAYCHECK) {
            add(Source.Kind.SEGMENT, segment, 1);
            String channel = posting.channel();
            if (channel != null && !channel.isEmpty()) {
                add(Source.Kind.CHANNEL, channel, 1);
            }
        }
    }

    /** In no particular order, {@link Source#ALL} included. */
    public void forEach(ObjLongConsumer<Source> action) {
        long all = 0;
        for (int i = 0; i < size; i++) {
            action.accept(new Source(kinds[i], names[i]), counts[i]);
            all += kinds[i] == Source.Kind.SEGMENT ? counts[i] : 0;
        }
        if (all > 0) {
            action.accept(Source.ALL, all);
        }
    }

    interface PartAction {
        void accept(Source.Kind kind, String name, long postings);
    }

    void forEachPart(PartAction action) {
        for (int i = 0; i < size; i++) {
            action.accept(kinds[i], names[i], counts[i]);
        }
    }

    void addAll(Traffic other) {
        for (int i = 0; i < other.size; i++) {
            add(other.kinds[i], other.names[i], other.counts[i]);
        }
    }

    void add(Source.Kind kind, String name, long more) {
        int hash = name.hashCode();
        for (int i = 0; i < size; i++) {
            if (kinds[i] == kind && names[i].hashCode() == hash && names[i].equals(name)) {
                counts[i] += more;
                return;
            }
        }
        if (size >= MOST_NAMES && kind == Source.Kind.CHANNEL) {
            return;
        }
        if (size == counts.length) {
            kinds = Arrays.copyOf(kinds, 2 * size);
            names = Arrays.copyOf(names, 2 * size);
            counts = Arrays.copyOf(counts, 2 * size);
        }
        kinds[size] = kind;
        names[size] = name;
        counts[size++] = more;
    }
}
