package io.runwatch.model.event;

import io.runwatch.model.Internal;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The fields of an {@link Event}, in the order of its Avro schema. The readers of topics and files, and the
 * sorter, go by this table.
 */
@Internal
@SuppressWarnings("ImmutableEnumChecker") // the accessors hold no state
public enum EventField {
    EVENT_ID(Kind.ID, Event::id),
    TIME(Kind.TIME, Event::time),
    ACCOUNT(Kind.ID, Event::account),
    TYPE(Kind.LABEL, event -> event.type().name()),
    AMOUNT(Kind.MONEY, Event::amount),
    SEGMENT(Kind.LABEL, Event::segment),
    GROUP(Kind.LABEL, Event::group),
    BALANCE(Kind.MONEY, Event::balance),
    CHANNEL(Kind.LABEL, Event::channel),
    CURRENCY(Kind.LABEL, Event::currency),
    REVERSAL(Kind.FLAG, Event::reversal),
    CUSTOMER(Kind.ID, Event::customer),
    SCHEDULED(Kind.FLAG, Event::scheduled),
    DUE(Kind.TIME, Event::due),
    REFERENCE(Kind.ID, Event::reference);

    /** A label is one of few strings, an id one of many, a time or money a {@code Long} of epoch milliseconds or minor units, and a flag a {@code Boolean}. */
    public enum Kind {
        LABEL,
        ID,
        TIME,
        MONEY,
        FLAG
    }

    /** Gives each optional field's value, or null if it is absent. It is asked once for each, in their order. */
    public interface Values {
        @Nullable
        Object of(EventField field);
    }

    public static final List<EventField> ALL = List.of(values());
    public static final List<EventField> OPTIONAL = ALL.subList(ALL.indexOf(SEGMENT), ALL.size());

    private final String key = name().toLowerCase(Locale.ROOT);
    private final Kind kind;
    private final Function<Event, @Nullable Object> accessor;

    EventField(Kind kind, Function<Event, @Nullable Object> accessor) {
        this.kind = kind;
        this.accessor = accessor;
    }

    public Kind kind() {
        return kind;
    }

    public @Nullable Object of(Event event) {
        return accessor.apply(event);
    }

    /** As schemas, files and mappings name it. */
    public String key() {
        return key;
    }

    /** Whether it came after the first release, so that a bank's older schema or file may use its name for another thing. */
    public boolean isAddition() {
        return compareTo(REVERSAL) > 0;
    }
}
