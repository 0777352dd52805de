package io.runwatch.model.alert;

import io.runwatch.model.calendar.BankCalendar;
import io.runwatch.model.regression.Scaling;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.state.StateReader;
import io.runwatch.model.state.StateWriter;
import io.runwatch.model.tally.Scope;
import io.runwatch.model.text.Money;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Supplier;

/**
 * OUTFLOW: holds a scope's running net outflow against its own heavy days.
 *
 * <p>The yardstick is the second-highest intraday peak among the last quarter's days of the same kind, open or closed.
 * Rent day comes three times in a quarter and sets it; one large depositor leaving does not.
 *
 * @deprecated The monitor judges OUTFLOW against its forecast. This stays for programs that use it.
 */
@Deprecated
public final class OutflowWatch {
    private static final int DAYS_KEPT = 98;

    /** Five weeks hold every monthly payment once. */
    private static final int DAYS_NEEDED = 35;

    /** Nine weeks hold it twice. Until then the highest peak is the yardstick. */
    private static final int DAYS_FOR_SECOND_HIGHEST = 63;

    /** A busy day may bring this many times the usual limit, and a critical alert needs as many times the limit. */
    private static final int FAR = 2;

    private final Settings settings;
    private final Scope scope;
    private final Deque<Day> past = new ArrayDeque<>();

    private long deposits;
    private OptionalLong limit = OptionalLong.empty();
    private OptionalLong usual = OptionalLong.empty();

    public OutflowWatch(Settings settings, Scope scope) {
        this.settings = settings;
        this.scope = scope;
    }

    /** Sets the day's limit from the scope's and the bank's opening deposits. */
    public void open(int day, long scopeDeposits, long bankDeposits) {
        BankCalendar calendar = settings.get(ModelSettings.CALENDAR);
        boolean isOpen = calendar.isOpen(day);
        List<Day> alike = past.stream().filter(other -> other.isOpen == isOpen).toList();
        deposits = scopeDeposits;
        if (past.size() < DAYS_NEEDED || alike.size() < 2 || deposits <= 0) {
            limit = usual = OptionalLong.empty();
            return;
        }
        double[] peaks = alike.stream().mapToDouble(Day::peakRate).sorted().toArray();
        double heavy = peaks[peaks.length - (past.size() < DAYS_FOR_SECOND_HIGHEST ? 1 : 2)] * (double) deposits;
        double ordinaryLimit = Math.max(
                settings.get(ModelSettings.OUTFLOW_MULTIPLE) * heavy,
                settings.get(ModelSettings.OUTFLOW_SHARE) * (double) bankDeposits);
        limit = OptionalLong.of(Math.round(
                ordinaryLimit * (settings.get(ModelSettings.BUSY_DAYS).includes(day, calendar) ? FAR : 1)));
        double median = Scaling.quantile(
                alike.stream().mapToDouble(Day::closingRate).sorted().toArray(), 0.5);
        usual = OptionalLong.of(Math.round(median * (double) deposits));
    }

    /** The net outflow above which the alert fires today, in minor units. */
    public OptionalLong limit() {
        return limit;
    }

    /** The median net outflow of such a day, at today's deposits. */
    public OptionalLong usual() {
        return usual;
    }

    public boolean isPassedBy(long netOutflow) {
        return limit.isPresent() && netOutflow > limit.getAsLong();
    }

    /**
     * Fires or escalates, for a net outflow that has passed the limit.
     *
     * @param bySegment today's net outflow of each segment
     * @param reserves a sentence on the reserves left
     */
    public void raise(
            AlertBook alerts,
            long time,
            long netOutflow,
            Supplier<Map<String, Long>> bySegment,
            Supplier<String> reserves) {
        long bound = limit.orElseThrow();
        boolean isCritical = netOutflow > FAR * bound;
        Money money = settings.get(ModelSettings.CURRENCY);
        alerts.raise(
                time,
                AlertKind.OUTFLOW,
                scope,
                isCritical ? Severity.CRITICAL : Severity.WARNING,
                () -> new Finding(
                        rate(netOutflow),
                        rate(isCritical ? FAR * bound : bound),
                        Wording.format(
                                "Net outflow from %s is %s so far today, %s of its deposits. Such a day usually ends with %s, and the limit is %s.%s %s",
                                scope.phrase(),
                                money.rounded(netOutflow),
                                Wording.percent(rate(netOutflow)),
                                money.rounded(Math.abs(usual.orElseThrow()))
                                        + (usual.orElseThrow() < 0 ? " in" : " out"),
                                money.rounded(bound),
                                scope.equals(Scope.BANK) ? " Segments: " + Wording.largest(bySegment.get()) + "." : "",
                                reserves.get())));
    }

    /** Ends the day. The alert resolves after an open day that stayed under the limit throughout. */
    public void close(AlertBook alerts, long time, boolean isOpen, long netOutflow, long peak) {
        if (isOpen && !isPassedBy(peak)) {
            alerts.resolve(
                    time,
                    AlertKind.OUTFLOW,
                    scope,
                    () -> new Finding(
                            rate(netOutflow),
                            rate(limit.orElse(0)),
                            "Net outflow from " + scope.phrase() + " stayed within its limit for a whole open day."));
        }
        // A run's days would teach the watch that a run is usual.
        if (deposits > 0 && !alerts.isFiring(AlertKind.RUN)) {
            past.addLast(new Day(isOpen, rate(peak), rate(netOutflow)));
            if (past.size() > DAYS_KEPT) {
                past.removeFirst();
            }
        }
    }

    private double rate(long amount) {
        return deposits > 0 ? (double) amount / deposits : 0;
    }

    public void write(StateWriter out) {
        out.each(past, day -> {
            out.flag(day.isOpen);
            out.real(day.peakRate);
            out.real(day.closingRate);
        });
    }

    public void read(StateReader in) {
        in.each(() -> past.add(new Day(in.flag(), in.real(), in.real())));
    }

    private record Day(boolean isOpen, double peakRate, double closingRate) {}
}
