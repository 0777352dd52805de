package io.runwatch.model.alert;

import static java.util.Objects.requireNonNull;

import io.runwatch.model.Internal;
import io.runwatch.model.history.ClosedDay;
import io.runwatch.model.history.History;
import io.runwatch.model.history.Series;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.state.StateReader;
import io.runwatch.model.state.StateWriter;
import io.runwatch.model.store.StateMapper;
import io.runwatch.model.tally.Cell;
import io.runwatch.model.tally.Figure;
import io.runwatch.model.tally.Figures;
import io.runwatch.model.tally.Scope;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** PAY_DELAY: looks for missing paychecks in each group and segment at the close of their payday. */
public final class PayDelayWatch {
    private static final double SHARED = 0.2;

    private final int leastMissing;
    private final double leastShare;

    /** For each firing alert, the number of accounts with late pay at or below which it resolves. */
    private final Map<Scope, Long> resolvesAt = new TreeMap<>();

    public PayDelayWatch(Settings settings) {
        leastMissing = settings.get(ModelSettings.PAY_DELAY_COUNT);
        leastShare = settings.get(ModelSettings.PAY_DELAY_SHARE);
    }

    public void close(AlertBook alerts, long time, History history) {
        SortedMap<Scope, Payroll> payrolls = new TreeMap<>();
        history.cells().forEach((cell, series) -> {
            // On a day with a gap, pay that has not been seen may well have come.
            boolean isSeen = series.latest().fault() != ClosedDay.Fault.GAP;
            payrolls.computeIfAbsent(Scope.segment(cell.segment()), key -> new Payroll())
                    .add(cell.group(), series.closing(), isSeen);
            if (isEmployer(cell.group())) {
                payrolls.computeIfAbsent(Scope.group(cell.group()), key -> new Payroll())
                        .add(cell.segment(), series.closing(), isSeen);
            }
        });
        LocalDate date = LocalDate.ofEpochDay(history.bank().latest().day());
        payrolls.forEach((scope, payroll) -> judge(alerts, time, date, scope, payroll));
    }

    /** Whether a group and a segment wait for the same paychecks, or two segments for those of one group. */
    @Internal
    public static boolean shareLatePay(History history, Scope one, Scope other) {
        if (one.kind() != Scope.Kind.SEGMENT || other.kind() != Scope.Kind.SEGMENT) {
            return overlap(history, one, other);
        }
        return history.cells().entrySet().stream()
                .filter(cell -> cell.getKey().segment().equals(one.name())
                        && isEmployer(cell.getKey().group()))
                .filter(cell -> cell.getValue().closing().get(Figure.LATE_PAY) > 0)
                .map(cell -> Scope.group(cell.getKey().group()))
                .anyMatch(group -> overlap(history, one, group) && overlap(history, other, group));
    }

    /** Accounts without a group are not one employer's. */
    private static boolean isEmployer(String group) {
        return !group.equals(Cell.DEFAULT_NAME) && !group.equals(Cell.OTHER_NAME);
    }

    /** Whether a good part of either's late pay is also the other's. */
    private static boolean overlap(History history, Scope one, Scope other) {
        long ofOne = 0;
        long ofOther = 0;
        long ofBoth = 0;
        for (Map.Entry<Cell, Series> cell : history.cells().entrySet()) {
            List<Scope> scopes = List.of(
                    Scope.segment(cell.getKey().segment()),
                    Scope.group(cell.getKey().group()));
            long late = cell.getValue().closing().get(Figure.LATE_PAY);
            ofOne += scopes.contains(one) ? late : 0;
            ofOther += scopes.contains(other) ? late : 0;
            ofBoth += scopes.contains(one) && scopes.contains(other) ? late : 0;
        }
        return ofBoth > 0 && (double) ofBoth >= SHARED * (double) Math.min(ofOne, ofOther);
    }

    private void judge(AlertBook alerts, long time, LocalDate date, Scope scope, Payroll payroll) {
        long missing =
                payroll.missingBy.values().stream().mapToLong(Long::longValue).sum();
        long due = Math.max(missing, payroll.figures.get(Figure.PAY_DUE));
        long late = payroll.figures.get(Figure.LATE_PAY);
        if (missing >= leastMissing && (double) missing / due >= leastShare) {
            resolvesAt.merge(scope, Math.max(0, late - missing) + missing / 4, Math::min);
            alerts.raise(
                    time,
                    AlertKind.PAY_DELAY,
                    scope,
                    Severity.WARNING,
                    () -> new Finding(
                            (double) missing / due,
                            leastShare,
                            Wording.format(
                                    "Pay is late in %s: %,d of the %,d paychecks due on %s have not come, where nearly all usually do. %s: %s. %s of its %,d accounts are now under stress.",
                                    scope.phrase(),
                                    missing,
                                    due,
                                    date,
                                    scope.kind() == Scope.Kind.GROUP ? "Segments" : "Groups",
                                    Wording.largest(payroll.missingBy),
                                    Wording.percent(payroll.figures.share(Figure.STRESSED, Figure.ACCOUNTS)),
                                    payroll.figures.get(Figure.ACCOUNTS))));
        } else if (late <= resolvesAt.getOrDefault(scope, -1L)) {
            long bound = requireNonNull(resolvesAt.remove(scope));
            alerts.resolve(
                    time,
                    AlertKind.PAY_DELAY,
                    scope,
                    () -> new Finding(
                            (double) late,
                            (double) bound,
                            Wording.format(
                                    "Most of the late pay in %s has come, or is no longer expected. Accounts still waiting: %,d.",
                                    scope.phrase(), late)));
        }
    }

    private static final class Payroll {
        final Figures figures = new Figures();
        final Map<String, Long> missingBy = new HashMap<>();

        void add(String part, Figures more, boolean isSeen) {
            figures.addAll(more);
            missingBy.put(part, isSeen ? more.get(Figure.PAY_MISSING) : 0);
        }
    }

    @Internal
    public record State(Map<Scope, Long> resolvesAt) {}

    @Internal
    public State state() {
        return new State(resolvesAt);
    }

    @Internal
    public void restore(State state) {
        resolvesAt.putAll(state.resolvesAt);
    }

    /** @deprecated Runwatch stores its state by other means. This stays for programs that use it. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester") // the mapper is not part of the API
    public void write(StateWriter out) {
        StateMapper.write(state(), out);
    }

    /** @deprecated Runwatch stores its state by other means. This stays for programs that use it. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester") // the mapper is not part of the API
    public void read(StateReader in) {
        restore(StateMapper.read(in, State.class));
    }
}
