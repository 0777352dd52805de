package io.runwatch.producers.statements;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.temporal.Temporal;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** When one statement's balances and entries are booked. It is shown all the entries before it is asked. */
final class Timing {
    /** The last so many milliseconds of a day hold its final balances. */
    private static final int SEQUENCES = 50_000;

    private final ZoneId zone;
    private final Instant now;

    /** The earliest and the latest entry, of those with a day of booking and of those without. */
    private final Map<Boolean, Item.Entry> earliest = new HashMap<>();

    private final Map<Boolean, Item.Entry> latest = new HashMap<>();

    Timing(ZoneId zone, Instant now) {
        this.zone = zone;
        this.now = now;
    }

    void add(Item.Entry entry) {
        Comparator<Item.Entry> byTime = Comparator.comparing(each -> instant(each.time()));
        earliest.merge(entry.isValueDate(), entry, BinaryOperator.minBy(byTime));
        latest.merge(entry.isValueDate(), entry, BinaryOperator.maxBy(byTime));
    }

    Instant of(Item.Entry entry, Item.Statement statement) {
        Instant time = instant(entry.time());
        Instant from =
                statement.opening() == null ? null : instant(statement.opening().time());
        Instant to =
                statement.closing() == null ? null : instant(statement.closing().time());
        if (!entry.isValueDate()) {
            // A back-dated entry is in no earlier statement's balance. An opening dated like the closing tells nothing.
            return from != null
                            && to != null
                            && day(time).isBefore(day(from))
                            && day(from).isBefore(day(to))
                    ? instant(day(from))
                    : time;
        }
        // A value date may lie before or after the statement in which the entry was booked.
        if (from != null && to != null && to.isBefore(from)) {
            return time;
        }
        return from != null && time.isBefore(from) ? from : to != null && time.isAfter(to) ? to : time;
    }

    /** No entry says when it was ordered. It takes the start of its report's day, but comes after the opening balance. */
    Instant of(Item.Pending pending, Item.Statement statement) {
        Item.Balance closing = statement.closing();
        Instant reported = Stream.of(statement.created(), closing == null ? null : closing.time(), pending.due())
                .filter(Objects::nonNull)
                .map(this::instant)
                .findFirst()
                .filter(now::isAfter)
                .orElse(now);
        Instant start = instant(day(reported));
        Instant opened = statement.opening() == null ? start : ofOpening(statement.opening(), statement);
        return opened.isAfter(start) && !opened.isAfter(now) ? opened : start;
    }

    /** Right before the entries, since banks differ on whether its date means that day's start or its end. */
    Instant ofOpening(Item.Balance opening, Item.Statement statement) {
        return earliest.values().stream()
                .map(entry -> of(entry, statement))
                .min(Comparator.naturalOrder())
                .orElseGet(() -> instant(
                        Objects.requireNonNullElse(statement.closing(), opening).time()));
    }

    /**
     * A final balance without a time ends its day, after every interim one, and those of one day follow their statements' numbers. On a day
     * that is not over, it stays beside the last entry.
     *
     * @param before when the statement that this one continues was closed
     */
    Instant ofClosing(Item.Balance closing, Item.Statement statement, @Nullable Instant before) {
        Instant stated = instant(closing.time());
        Instant last = latest.values().stream()
                .map(entry -> of(entry, statement))
                .max(Comparator.naturalOrder())
                .orElse(stated);
        Instant end = instant(day(stated).plusDays(1)).minusMillis(SEQUENCES - closing.sequence() % SEQUENCES);
        // Midnight after the entries is the end of their day. Other midnights are dates written as times.
        boolean isMoment = !(closing.time() instanceof LocalDate)
                && !latest.isEmpty()
                && stated.isAfter(last)
                && (!stated.equals(instant(day(stated)))
                        || day(last).plusDays(1).equals(day(stated)));
        Instant own = isMoment ? stated.minusMillis(1) : end;
        Instant time = closing.span() == Item.Span.STATEMENT && own.isAfter(last) && !own.isAfter(now) ? own : last;
        return before != null && before.isAfter(time) && day(before).equals(day(time)) ? before : time;
    }

    /**
     * The last instant of the opening's day, if the statement has entries on that day and closes on a later one. The statement before
     * may end that same day, with a balance that lacks those entries.
     */
    @Nullable
    Instant endOfFirstDay(Item.Statement statement) {
        Item.Balance opening = statement.opening();
        Item.Balance closing = statement.closing();
        if (opening == null || closing == null || closing.span() != Item.Span.STATEMENT || earliest.isEmpty()) {
            return null;
        }
        LocalDate first = day(instant(opening.time()));
        boolean overlaps = day(ofOpening(opening, statement)).equals(first)
                && day(ofClosing(closing, statement, null)).isAfter(first);
        return overlaps ? instant(first.plusDays(1)).minusMillis(1) : null;
    }

    LocalDate day(Instant time) {
        return LocalDate.ofInstant(time, zone);
    }

    Instant instant(Temporal time) {
        if (time instanceof LocalDate date) {
            return date.atStartOfDay(zone).toInstant();
        }
        return time instanceof LocalDateTime local ? local.atZone(zone).toInstant() : Instant.from(time);
    }
}
