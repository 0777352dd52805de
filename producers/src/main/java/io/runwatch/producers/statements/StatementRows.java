package io.runwatch.producers.statements;

import static java.util.Objects.requireNonNull;

import io.runwatch.model.Internal;
import io.runwatch.model.event.EventType;
import io.runwatch.producers.tables.Occurrences;
import io.runwatch.producers.tables.StatementFormat;
import io.runwatch.producers.values.Names;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.temporal.Temporal;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rows of statements: the opening balance, the entries and the closing balance of each.
 *
 * <p>The input is read twice, side by side. The first reading runs one statement ahead, so that its balances, totals and
 * span are known before its first entry, and no statement is held in memory.
 */
@Internal
public final class StatementRows implements Closeable {
    /** What a mapping can read. */
    public static final List<String> COLUMNS = List.of(
            "event_id",
            "time",
            "account",
            "type",
            "amount",
            "currency",
            "group",
            "channel",
            "reference",
            "code",
            "party",
            "text",
            "due",
            "payment");

    private static final int MAX_SLOTS_ON_HEAP = 1 << 18;

    /** What banks write where they have no reference. */
    private static final Pattern NO_REFERENCE = Pattern.compile("(?i)[0\\W]*|NONREF|NOT ?PROVIDED|N/?A");

    private final InputStream aheadBytes;
    private final InputStream behindBytes;
    private final Item.Parser ahead;
    private final Item.Parser behind;
    private final ZoneId zone;
    private final Instant now;
    private final boolean readsPending;
    private final Occurrences seen = new Occurrences(MAX_SLOTS_ON_HEAP);

    /** Of one statement alone, since the next report repeats what is still pending. */
    private final Occurrences payments = new Occurrences(MAX_SLOTS_ON_HEAP);

    private final Deque<StatementRow> ready = new ArrayDeque<>();
    private Item.@Nullable Statement statement;
    private Item.@Nullable Statement previous;

    /** When the statement that this one continues was closed. */
    private @Nullable Instant lastClosed;

    private Timing timing;
    private BigDecimal sum = BigDecimal.ZERO;
    private boolean isWhole;
    private @Nullable Instant endOfFirstDay;
    private BigDecimal sumOfFirstDay = BigDecimal.ZERO;

    /** Takes two streams of the same bytes, and closes them. No day that ends after {@code now} is over. */
    public StatementRows(
            StatementFormat format,
            InputStream aheadBytes,
            InputStream behindBytes,
            boolean isUtf8,
            ZoneId zone,
            Instant now,
            boolean readsPending) {
        this.readsPending = readsPending;
        this.aheadBytes = aheadBytes;
        this.behindBytes = behindBytes;
        this.ahead = parser(format, aheadBytes, isUtf8);
        this.behind = parser(format, behindBytes, isUtf8);
        this.zone = zone;
        this.now = now;
        this.timing = new Timing(zone, now);
    }

    /**
     * Null at the end.
     *
     * @throws Defect if the input cannot be read any further
     */
    public @Nullable StatementRow next() throws IOException {
        while (ready.isEmpty()) {
            if (statement != null) {
                follow(statement);
            } else if (!survey()) {
                return null;
            }
        }
        return ready.remove();
    }

    /** Why a mapping that reads those columns cannot be laid over a statement, if so. */
    public static Optional<String> misfit(List<String> columns) {
        return columns.stream()
                .filter(column -> COLUMNS.stream().map(Names::key).noneMatch(Names.key(column)::equals))
                .findFirst()
                .map(column ->
                        "has no column " + Names.shown(column, 60) + "; a statement has " + String.join(", ", COLUMNS));
    }

    static boolean isNoReference(String text) {
        return NO_REFERENCE.matcher(text.strip()).matches();
    }

    /** What ties a pending entry to the booked one: the first real reference, or else the value date and the amount. */
    static String payment(List<String> references, @Nullable Temporal valueDate, BigDecimal amount) {
        return references.stream()
                .filter(reference -> !isNoReference(reference))
                .map(String::strip)
                .findFirst()
                .orElseGet(() -> (valueDate == null ? "" : LocalDate.from(valueDate) + "/") + plain(amount));
    }

    private boolean survey() throws IOException {
        timing = new Timing(zone, now);
        sum = BigDecimal.ZERO;
        isWhole = true;
        long firstLine = Long.MAX_VALUE;
        for (Item item = ahead.next(); item != null; item = ahead.next()) {
            if (item instanceof Item.Entry entry) {
                timing.add(entry);
                sum = sum.add(entry.amount());
                firstLine = Math.min(firstLine, entry.line());
            } else if (item instanceof Item.Pending pending && readsPending) {
                firstLine = Math.min(firstLine, pending.line());
            } else if (item instanceof Item.Unbooked unbooked) {
                isWhole &= unbooked.defect() == null;
            } else if (item instanceof Item.Statement found) {
                begin(found, Math.min(found.line(), firstLine));
                return true;
            }
        }
        return false;
    }

    private void begin(Item.Statement next, long line) {
        boolean continues = continues(next);
        boolean isFurtherPage = continues && endsPage(requireNonNull(previous));
        if (!continues) {
            seen.clear();
            lastClosed = null;
        }
        if (!isFurtherPage) {
            payments.clear();
        }
        previous = statement = next;
        endOfFirstDay = isFurtherPage || !isWhole ? null : timing.endOfFirstDay(next);
        sumOfFirstDay = BigDecimal.ZERO;
        if (next.opening() != null && !isFurtherPage) {
            addBalance(next, next.opening(), "opening", timing.ofOpening(next.opening(), next), line);
        }
    }

    /** A statement that opens where the last one closed repeats none of its entries, however alike they look. */
    private boolean continues(Item.Statement next) {
        return previous != null
                && previous.closing() != null
                && next.opening() != null
                && previous.account().equals(next.account())
                && !previous.id().equals(next.id())
                && previous.closing().amount().compareTo(next.opening().amount()) == 0;
    }

    private void follow(Item.Statement current) throws IOException {
        Item item = behind.next();
        if (item instanceof Item.Entry entry) {
            ready.add(row(entry, current));
        } else if (item instanceof Item.Pending pending) {
            ready.add(new StatementRow(
                    pending.line(), pending.raw(), readsPending ? cells(pending, current) : Map.of(), null));
        } else if (item instanceof Item.Unbooked unbooked) {
            ready.add(new StatementRow(unbooked.line(), unbooked.raw(), Map.of(), unbooked.defect()));
        } else {
            addLastBalances(current);
            Stream.of(current.defect(), imbalance(current))
                    .filter(Objects::nonNull)
                    .forEach(defect ->
                            ready.add(new StatementRow(current.line(), "statement " + current.id(), Map.of(), defect)));
            statement = null;
        }
    }

    private static boolean endsPage(Item.Statement statement) {
        return statement.closing() != null && statement.closing().span() == Item.Span.PAGE;
    }

    private void addLastBalances(Item.Statement current) {
        Item.Balance opening = current.opening();
        if (endOfFirstDay != null && opening != null) {
            Item.Balance reached = new Item.Balance(
                    endOfFirstDay, opening.amount().add(sumOfFirstDay), opening.currency(), Item.Span.INTERIM, 0);
            addBalance(current, reached, "first day's", endOfFirstDay, current.line());
        }
        // A page's own balance held at no time, and its entries lead there anyway.
        boolean isImplied = endsPage(current) && opening != null && isWhole && imbalance(current) == null;
        if (current.closing() != null && !isImplied) {
            lastClosed = timing.ofClosing(current.closing(), current, lastClosed);
            addBalance(current, current.closing(), "closing", lastClosed, current.line());
        }
    }

    private @Nullable String imbalance(Item.Statement current) {
        if (current.opening() == null || current.closing() == null || !isWhole) {
            return null;
        }
        BigDecimal reached = current.opening().amount().add(sum);
        return reached.compareTo(current.closing().amount()) == 0
                ? null
                : "the statement does not add up: its opening balance and booked entries give "
                        + reached.toPlainString() + ", but it closes at "
                        + current.closing().amount().toPlainString();
    }

    private void addBalance(Item.Statement current, Item.Balance balance, String which, Instant time, long line) {
        Map<String, Object> cells = cells(current, time, EventType.BALANCE, balance.amount());
        put(cells, "currency", balance.currency());
        cells.put("eventid", which + "/" + time.toEpochMilli() + "/" + plain(balance.amount()));
        ready.add(new StatementRow(line, which + " balance of statement " + current.id(), cells, null));
    }

    private StatementRow row(Item.Entry entry, Item.Statement current) {
        Instant time = timing.of(entry, current);
        if (endOfFirstDay != null && !time.isAfter(endOfFirstDay)) {
            sumOfFirstDay = sumOfFirstDay.add(entry.amount());
        }
        Map<String, Object> cells = cells(current, time, entry.type(), entry.amount());
        entry.facts().forEach((column, text) -> put(cells, column, text));
        if (entry.type() == EventType.PAYCHECK) {
            put(cells, "group", Names.shown(Objects.toString(cells.get("party"), ""), 200));
        }
        String reference = Objects.toString(cells.get("reference"), "");
        long hash = hash(String.join(
                "\n",
                Objects.toString(cells.get("account"), ""),
                isNoReference(reference) ? current.id() : reference,
                timing.day(time).toString(),
                plain(entry.amount())));
        cells.put("eventid", HexFormat.of().toHexDigits(hash) + "-" + seen.count(hash));
        if (readsPending && !entry.payment().isEmpty() && entry.amount().signum() < 0) {
            put(cells, "payment", numbered("booked", entry.payment()));
        }
        return new StatementRow(entry.line(), entry.raw(), cells, null);
    }

    /** A report of the same day repeats the id. A later one, or one with another amount or date, replaces the order. */
    private Map<String, Object> cells(Item.Pending pending, Item.Statement current) {
        Instant time = timing.of(pending, current);
        Instant due = pending.due() == null ? time : timing.instant(pending.due());
        String payment = numbered("pending", pending.payment());
        Map<String, Object> cells = cells(current, time, EventType.PENDING, pending.amount());
        pending.facts().forEach((column, text) -> put(cells, column, text));
        put(cells, "payment", payment);
        cells.put("due", due);
        long hash = hash(String.join("\n", payment, time.toString(), due.toString(), plain(pending.amount())));
        cells.put("eventid", "pending/" + HexFormat.of().toHexDigits(hash));
        return cells;
    }

    /** Banks give several entries one reference, and these must not replace each other. */
    private String numbered(String status, String payment) {
        long count = payments.count(hash(status + payment));
        return count == 1 ? payment : payment + "#" + count;
    }

    private static Map<String, Object> cells(Item.Statement current, Instant time, EventType type, BigDecimal amount) {
        Map<String, Object> cells = new HashMap<>(Map.of("time", time, "type", type.name(), "amount", amount));
        put(cells, "account", current.account());
        put(cells, "currency", current.currency());
        return cells;
    }

    private static void put(Map<String, Object> cells, String column, String text) {
        String tidy = Names.tidy(text);
        if (!tidy.isEmpty()) {
            cells.put(column, tidy);
        }
    }

    private static String plain(BigDecimal amount) {
        return amount.stripTrailingZeros().toPlainString();
    }

    /** Monitors store these ids, so the hash must never change. */
    private static long hash(String text) {
        return UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8)).getLeastSignificantBits();
    }

    @Override
    public void close() throws IOException {
        try (aheadBytes) {
            behindBytes.close();
        }
    }

    /** @param isUtf8 whether the bytes are UTF-8, whatever they declare */
    private static Item.Parser parser(StatementFormat format, InputStream in, boolean isUtf8) {
        return switch (format) {
            case CAMT -> new Camt(new XmlElements(in, isUtf8));
            case MT940 -> new Mt940(new Lines(in, 0));
            case BAI2 -> new Bai2(new Lines(in, 0));
            case NACHA -> new Nacha(new Lines(in, Nacha.WIDTH));
        };
    }
}
