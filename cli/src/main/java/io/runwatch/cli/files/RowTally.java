package io.runwatch.cli.files;

import static java.util.Objects.requireNonNull;

import io.runwatch.model.event.Event;
import io.runwatch.model.event.EventType;
import io.runwatch.model.text.Money;
import io.runwatch.producers.files.Row;
import io.runwatch.producers.values.Names;
import java.io.PrintWriter;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Keeps the first events of a reading, and counts its rows by type and by reason for rejection. */
final class RowTally implements Consumer<Row> {
    private static final int MAX_REASONS = 20;
    private static final String OTHER_REASONS = "other reasons";

    private final int shown;
    private final ZoneId zone;
    private final Money money;
    private final List<Row.Read> first = new ArrayList<>();
    private final Map<EventType, Long> types = new EnumMap<>(EventType.class);
    private final Map<String, Long> reasons = new LinkedHashMap<>();
    private final Map<String, Row.Unreadable> examples = new HashMap<>();
    private long firstTime = Long.MAX_VALUE;
    private long lastTime;

    RowTally(int shown, ZoneId zone, Money money) {
        this.shown = shown;
        this.zone = zone;
        this.money = money;
    }

    @Override
    public void accept(Row row) {
        if (row instanceof Row.Read read) {
            types.merge(read.event().type(), 1L, Long::sum);
            firstTime = Math.min(firstTime, read.event().time());
            lastTime = read.event().time();
            if (first.size() < shown) {
                first.add(read);
            }
        } else if (row instanceof Row.Unreadable unreadable) {
            // Reasons that differ only in the time that they quote are one.
            String kind = unreadable.reason().replaceFirst("^time \\S+Z ", "time ");
            String reason = reasons.size() < MAX_REASONS || reasons.containsKey(kind) ? kind : OTHER_REASONS;
            reasons.merge(reason, 1L, Long::sum);
            examples.merge(reason, unreadable, (one, other) -> one.position() < other.position() ? one : other);
        }
    }

    long rejected() {
        return sum(reasons);
    }

    void print(PrintWriter out, long skipped) {
        String skips = skipped == 0 ? "" : ", " + count(skipped) + " skipped by rules";
        out.println("  rows       " + count(sum(types)) + " events, " + count(rejected()) + " rejected" + skips);
        if (!types.isEmpty()) {
            out.println("  from       " + time(firstTime) + " to " + time(lastTime));
            out.println("  types      "
                    + types.entrySet().stream()
                            .map(type -> type.getKey() + " " + count(type.getValue()))
                            .collect(Collectors.joining(", ")));
        }
        if (!first.isEmpty()) {
            out.println();
            out.println("First events:");
            printEvents(out);
        }
        if (!reasons.isEmpty()) {
            out.println();
            out.println("Would be rejected:");
            reasons.forEach((reason, rows) -> {
                Row.Unreadable example = requireNonNull(examples.get(reason));
                out.println("  " + count(rows) + (rows == 1 ? " row: " : " rows: ") + Names.shown(reason, 200));
                out.println("    line " + example.position() + ": " + Names.shown(example.raw(), 160));
            });
        }
    }

    private void printEvents(PrintWriter out) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of(
                "line",
                "time",
                "account",
                "customer",
                "type",
                "amount",
                "segment",
                "group",
                "balance",
                "channel",
                "due",
                "reference",
                "event_id"));
        first.forEach(row -> rows.add(cells(row)));
        List<StringBuilder> lines =
                rows.stream().map(row -> new StringBuilder()).toList();
        for (int i = 0; i < rows.get(0).size(); i++) {
            int column = i;
            if (rows.stream().skip(1).allMatch(row -> row.get(column).isEmpty())) {
                continue;
            }
            int width = rows.stream()
                    .mapToInt(row -> row.get(column).length())
                    .max()
                    .orElseThrow();
            boolean isNumber =
                    Set.of("line", "amount", "balance").contains(rows.get(0).get(column));
            for (int row = 0; row < rows.size(); row++) {
                lines.get(row)
                        .append(("  %" + (isNumber ? "" : "-") + width + "s")
                                .formatted(rows.get(row).get(column)));
            }
        }
        lines.forEach(line -> out.println(line.toString().stripTrailing()));
    }

    private List<String> cells(Row.Read row) {
        Event event = row.event();
        Long balance = event.balance();
        Long due = event.due();
        return List.of(
                Long.toString(row.position()),
                time(event.time()),
                name(event.account()),
                name(event.customer()),
                event.type() + (event.reversal() ? " reversed" : "") + (event.scheduled() ? " scheduled" : ""),
                money.plain(event.amount()),
                name(event.segment()),
                name(event.group()),
                balance == null ? "" : money.plain(balance),
                name(event.channel()),
                due == null ? "" : time(due),
                name(event.reference()),
                name(event.id()));
    }

    private String time(long millis) {
        return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(
                Instant.ofEpochMilli(millis).atZone(zone));
    }

    private static String name(@Nullable String text) {
        return text == null ? "" : Names.shown(text, 36);
    }

    private static String count(long number) {
        return String.format(Locale.ROOT, "%,d", number);
    }

    private static long sum(Map<?, Long> counts) {
        return counts.values().stream().mapToLong(Long::longValue).sum();
    }
}
