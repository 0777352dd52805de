package io.runwatch.model.ledger;

import io.runwatch.model.event.Event;
import io.runwatch.model.event.EventType;
import io.runwatch.model.state.StateReader;
import io.runwatch.model.state.StateWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The start of a depositor's day, up to {@code day.cutoff}: its events, and how the depositor and its accounts stood before
 * them. With that, a posting of the day before can still be put in its place.
 */
final class Overlap {
    final int day;
    final List<Event> events = new ArrayList<>();

    /** What {@link Unpacked#writeBookings} wrote before the first of the events. Empty for an account that is judged alone. */
    final byte[] customer;

    /** The same for each account that the events touch. */
    final Map<String, byte[]> accounts = new LinkedHashMap<>();

    Overlap(int day, byte[] customer) {
        this.day = day;
        this.customer = customer;
    }

    void write(StateWriter out) {
        out.number(day);
        out.blob(customer);
        out.each(accounts, (id, before) -> {
            out.text(id);
            out.blob(before);
        });
        out.each(events, event -> write(event, out));
    }

    static Overlap read(StateReader in) {
        Overlap overlap = new Overlap(in.day(), in.blob());
        in.each(() -> overlap.accounts.put(in.text(), in.blob()));
        in.each(() -> overlap.events.add(readEvent(in)));
        return overlap;
    }

    /** Without the id, the currency and the customer, which have been dealt with. */
    private static void write(Event event, StateWriter out) {
        out.number(event.time());
        out.text(event.account());
        out.text(event.type().name());
        out.number(event.amount());
        out.text(Objects.toString(event.segment(), ""));
        out.text(Objects.toString(event.group(), ""));
        Long balance = event.balance();
        out.flag(balance != null);
        if (balance != null) {
            out.number(balance);
        }
        out.text(Objects.toString(event.channel(), ""));
        out.flag(event.reversal());
        out.flag(event.scheduled());
    }

    private static Event readEvent(StateReader in) {
        return new Event(
                "",
                in.number(),
                in.text(),
                in.choice(EventType.class),
                in.number(),
                in.text(),
                in.text(),
                in.flag() ? Long.valueOf(in.number()) : null,
                in.text(),
                null,
                in.flag(),
                null,
                in.flag());
    }
}
