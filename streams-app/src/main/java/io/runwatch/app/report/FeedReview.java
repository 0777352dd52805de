package io.runwatch.app.report;

import static io.runwatch.model.alert.Wording.format;

import io.runwatch.avro.AlertChange;
import io.runwatch.avro.DayFigures;
import io.runwatch.avro.RiskEstimate;
import io.runwatch.model.Internal;
import io.runwatch.model.alert.AlertKind;
import io.runwatch.model.calendar.BankCalendar;
import io.runwatch.model.event.Event;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.tally.Counts;
import io.runwatch.model.tally.Scope;
import io.runwatch.model.text.Money;
import io.runwatch.schemas.output.RecordSink;
import io.runwatch.schemas.output.Table;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;

/** Answers "can I trust this feed?" from the events, the rejections and the results of a replay. */
@Internal
public final class FeedReview implements RecordSink {
    private static final int MOST_LISTED = 10;
    private static final int MOST_REASONS = 1000;
    private static final Pattern INSTANT = Pattern.compile("(, of)? [-+]?\\d{4,}-\\d\\d-\\d\\dT\\S*Z");

    private final Money money;
    private final BankCalendar calendar;
    private final List<DayFigures> days = new ArrayList<>();
    private final List<RiskEstimate> risks = new ArrayList<>();
    private final List<AlertChange> alerts = new ArrayList<>();
    private final SortedMap<String, Long> reasons = new TreeMap<>();
    private long statedBalances;

    /** One line of the page, with the details beneath it. */
    public record Answer(String topic, String text, List<String> details) {}

    public FeedReview(Settings settings) {
        money = settings.get(ModelSettings.CURRENCY);
        calendar = settings.get(ModelSettings.CALENDAR);
    }

    public void note(Event event) {
        statedBalances += event.balance() == null ? 0 : 1;
    }

    /** Reasons that differ only in the time that they quote are one. */
    public void noteRejection(String reason) {
        String kind = INSTANT.matcher(reason).replaceAll("");
        reasons.merge(
                reasons.size() < MOST_REASONS || reasons.containsKey(kind) ? kind : "other reasons", 1L, Long::sum);
    }

    @Override
    public void accept(Table table, SpecificRecord record) {
        if (table == Table.BANK) {
            days.add((DayFigures) record);
        } else if (record instanceof RiskEstimate risk && risk.getScope().equals(Scope.BANK.label())) {
            risks.add(risk);
        } else if (record instanceof AlertChange alert
                && alert.getKind().equals(AlertKind.FEED.name())
                && alert.getState().equals("firing")) {
            alerts.add(alert);
        }
    }

    /** How far stated balances were from the ledger on the last day, in major units. */
    public BigDecimal mismatched() {
        return new BigDecimal(money.plain(days.isEmpty() ? 0 : last().getMismatched()));
    }

    public List<Answer> answers(Counts counts) {
        if (days.isEmpty()) {
            return List.of(new Answer("days", "none has an accepted event", List.of()), rejections(counts));
        }
        List<Answer> answers = new ArrayList<>(List.of(span(), gaps(), judged(), balances(counts)));
        unexplained().ifPresent(answers::add);
        answers.addAll(List.of(rejections(counts), paydays(), faults()));
        return answers;
    }

    private Answer span() {
        return new Answer(
                "days",
                format(
                        "%,d of the %,d from %s to %s have pay, deposits or withdrawals",
                        days.stream().filter(FeedReview::hasFlows).count(),
                        days.size(),
                        days.get(0).getDate(),
                        last().getDate()),
                List.of());
    }

    /** A gap is a row of days that the monitor found incomplete or that have no flow, unless all are closed days. */
    private Answer gaps() {
        List<String> gaps = new ArrayList<>();
        for (int first = 1; first < days.size(); first++) {
            int end = first;
            while (end < days.size() && (hasGap(days.get(end)) || !hasFlows(days.get(end)))) {
                end++;
            }
            List<DayFigures> row = days.subList(first, end);
            if (row.stream().anyMatch(day -> hasGap(day) || calendar.isOpen(day.getDate()))) {
                gaps.add(
                        row.size() == 1
                                ? row.get(0).getDate().toString()
                                : format(
                                        "%s to %s, %,d days",
                                        row.get(0).getDate(),
                                        row.get(row.size() - 1).getDate(),
                                        row.size()));
            }
            first = end;
        }
        return new Answer("gaps", gaps.isEmpty() ? "none" : format("%,d", gaps.size()), shortened(gaps));
    }

    private Answer judged() {
        Double coverage = risks.get(risks.size() - 1).getCoverage();
        return new Answer(
                "judged",
                format("the bank on %,d days, and blind on %,d", count("ok"), count("blind"))
                        + (coverage == null
                                ? ""
                                : format("; %.0f%% of deposits could be judged on the last", 100 * coverage)),
                List.of());
    }

    private Answer balances(Counts counts) {
        if (statedBalances == 0) {
            return new Answer("balances", "no event states one, so the ledger is unchecked", List.of());
        }
        String text = format("%,d of the %,d stated disagree with the ledger", counts.mismatches(), statedBalances);
        List<String> details = new ArrayList<>();
        DayFigures worst = Collections.max(days, Comparator.comparing(DayFigures::getMismatched));
        if (worst.getMismatched() > 0) {
            details.add("on the last day: " + atStake(last()));
            details.add("at most, on " + worst.getDate() + ": " + atStake(worst));
        }
        long overruled = days.stream().mapToLong(DayFigures::getOverruled).sum();
        if (overruled > 0) {
            details.add("they overruled it by " + exact(overruled) + " in all");
        }
        return new Answer("balances", text, details);
    }

    private Optional<Answer> unexplained() {
        List<String> changes = days.stream()
                .filter(day -> day.getUnexplained() != 0)
                .sorted(Comparator.comparingLong(day -> -Math.abs(day.getUnexplained())))
                .map(day -> format(
                        "%s: %s %s",
                        day.getDate(),
                        exact(Math.abs(day.getUnexplained())),
                        day.getUnexplained() < 0 ? "vanished" : "appeared"))
                .toList();
        String text = format("balances changed without a posting on %,d of the days", changes.size());
        return changes.isEmpty() ? Optional.empty() : Optional.of(new Answer("changes", text, shortened(changes)));
    }

    private String atStake(DayFigures day) {
        return format(
                "%s on %,d of %,d accounts",
                exact(day.getMismatched()), day.getMismatchedAccounts(), day.getAccounts());
    }

    private String exact(long sum) {
        return money.currency() + " " + money.plain(sum);
    }

    private Answer rejections(Counts counts) {
        return new Answer(
                "rejected",
                format("%,d of %,d rows, besides %,d repeats", counts.rejected(), counts.read(), counts.duplicates()),
                shortened(reasons.entrySet().stream()
                        .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                        .map(reason -> format("%,d: %s", reason.getValue(), reason.getKey()))
                        .toList()));
    }

    private Answer paydays() {
        return new Answer(
                "paydays",
                format(
                        "learned for %,d of the last day's %,d accounts (%.0f%%)",
                        last().getAccountsWithPayday(),
                        last().getAccounts(),
                        100.0 * last().getAccountsWithPayday() / Math.max(1, last().getAccounts())),
                List.of());
    }

    private Answer faults() {
        return new Answer(
                "alerts",
                alerts.isEmpty()
                        ? "no FEED alert"
                        : format(
                                "%,d of kind FEED",
                                alerts.stream()
                                        .map(AlertChange::getId)
                                        .distinct()
                                        .count()),
                shortened(alerts.stream().map(AlertChange::getMessage).toList()));
    }

    private long count(String status) {
        return risks.stream().filter(risk -> risk.getStatus().equals(status)).count();
    }

    private DayFigures last() {
        return days.get(days.size() - 1);
    }

    private static boolean hasGap(DayFigures day) {
        return "gap".equals(day.getFault());
    }

    private static boolean hasFlows(DayFigures day) {
        return day.getPay() != 0 || day.getCredits() != 0 || day.getWithdrawals() != 0;
    }

    private static List<String> shortened(List<String> lines) {
        return lines.size() <= MOST_LISTED
                ? lines
                : Stream.concat(
                                lines.stream().limit(MOST_LISTED),
                                Stream.of(format("and %,d more", lines.size() - MOST_LISTED)))
                        .toList();
    }
}
