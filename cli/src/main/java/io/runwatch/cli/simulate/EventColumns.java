package io.runwatch.cli.simulate;

import io.runwatch.model.Internal;
import io.runwatch.model.event.Event;
import io.runwatch.model.text.Money;
import io.runwatch.model.text.SpreadsheetText;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;

/** An event as the cells of a row in Runwatch's own layout. Not thread-safe. */
public final class EventColumns {
    public static final List<String> NAMES = List.of(
            "event_id",
            "time",
            "account",
            "type",
            "amount",
            "segment",
            "group",
            "balance",
            "channel",
            "currency",
            "reversal");

    /** The columns that follow those, where customers are written. */
    public static final List<String> CUSTOMER_NAMES = List.of("customer", "scheduled");

    /** The last columns, where orders are written. */
    @Internal
    public static final List<String> ORDER_NAMES = List.of("due", "reference");

    private final ZoneId zone;
    private final Money money;

    // Many events share their second, and formatting a time costs more than all the rest.
    private long lastTime = Long.MIN_VALUE;
    private String lastTimeText = "";

    public EventColumns(ZoneId zone, Money money) {
        this.zone = zone;
        this.money = money;
    }

    /** For names that are our own. */
    public List<String> plain(Event event) {
        return cells(event, UnaryOperator.identity());
    }

    /** For users' text, which a spreadsheet must not run. */
    public List<String> guarded(Event event) {
        return cells(event, SpreadsheetText::guard);
    }

    /** The cells under {@link #CUSTOMER_NAMES}, which a spreadsheet will not run. */
    public static List<String> customerCells(Event event) {
        return List.of(SpreadsheetText.guard(Objects.toString(event.customer(), "")), event.scheduled() ? "true" : "");
    }

    /** The cells under {@link #ORDER_NAMES}, which a spreadsheet will not run. */
    @Internal
    public List<String> orderCells(Event event) {
        Long due = event.due();
        return List.of(
                due == null ? "" : timeText(due), SpreadsheetText.guard(Objects.toString(event.reference(), "")));
    }

    private String timeText(long time) {
        return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(
                Instant.ofEpochMilli(time).atZone(zone));
    }

    private List<String> cells(Event event, UnaryOperator<String> text) {
        if (event.time() != lastTime) {
            lastTime = event.time();
            lastTimeText = timeText(lastTime);
        }
        Long balance = event.balance();
        return List.of(
                text.apply(event.id()),
                lastTimeText,
                text.apply(event.account()),
                event.type().name(),
                money.plain(event.amount()),
                text.apply(Objects.toString(event.segment(), "")),
                text.apply(Objects.toString(event.group(), "")),
                balance == null ? "" : money.plain(balance),
                text.apply(Objects.toString(event.channel(), "")),
                text.apply(Objects.toString(event.currency(), "")),
                event.reversal() ? "true" : "");
    }
}
