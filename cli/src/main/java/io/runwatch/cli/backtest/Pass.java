package io.runwatch.cli.backtest;

import static java.util.Objects.requireNonNull;

import io.runwatch.model.alert.Alert;
import io.runwatch.model.alert.AlertKind;
import io.runwatch.model.alert.Severity;
import io.runwatch.model.calendar.BankTime;
import io.runwatch.model.cash.CashPosition;
import io.runwatch.model.event.Event;
import io.runwatch.model.forecast.Forecast;
import io.runwatch.model.forecast.ForecastScore;
import io.runwatch.model.history.ClosedDay;
import io.runwatch.model.ledger.Booking;
import io.runwatch.model.monitor.Results;
import io.runwatch.model.monitor.Risk;
import io.runwatch.model.replay.Engine;
import io.runwatch.model.run.RunReading;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.suspension.Suspension;
import io.runwatch.model.tally.Activity;
import io.runwatch.model.tally.Figure;
import io.runwatch.model.tally.Scope;
import io.runwatch.model.tally.TickTally;
import io.runwatch.producers.simulator.Simulation;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;

/** One history through Runwatch and the challengers, on the same ticks and scopes, and all that they said. */
final class Pass implements Results, AutoCloseable {
    /** Nobody is scored before this many days, by which all are warm on open and closed days. */
    static final int WARM_UP_DAYS = 70;

    /** Forecasts are scored from this day of a history on. */
    static final int FIRST_DAY_FORECAST = 150;

    /** No threshold is lower, so lower scores are not kept. */
    static final double LEAST_SCORE = 1;

    private final Settings settings;
    private final BankTime time;
    private final Engine engine;
    private final PlanFollower treasurer;
    private final Map<Scope, OutflowCharts> charts = new HashMap<>();
    private final Map<Chart, List<Score>> records = new HashMap<>();
    private final ForecastScore forecasts = new ForecastScore();
    private final List<Alert> alerts = new ArrayList<>();
    private final NavigableMap<Integer, Close> closes = new TreeMap<>();
    private final NavigableMap<Long, Long> takenByRun = new TreeMap<>(Map.of(Long.MIN_VALUE, 0L));

    /** A challenger's score at the end of a tick, when it was higher than at any earlier tick of that day. */
    record Score(int day, long time, double value) {}

    /** A day's close: the highest run probability of any scope, the 7-day suspension probability and the deposits. */
    record Close(long time, double run, double suspension, long deposits) {}

    Pass(Settings settings, int threads) {
        this.settings = settings;
        time = new BankTime(settings.get(ModelSettings.ZONE), settings.get(ModelSettings.TICK));
        treasurer = new PlanFollower(settings);
        engine = new Engine(settings, this, threads);
    }

    void accept(Event event) {
        engine.accept(event, booking -> {
            if (booking instanceof Booking.Accepted) {
                treasurer.note(event);
                if (Simulation.isRunWithdrawal(event)) {
                    takenByRun.put(event.time(), takenByRun.lastEntry().getValue() + event.amount());
                }
            }
        });
    }

    Pass finish() {
        engine.finish();
        charts.clear();
        return this;
    }

    /** What it has heard can still be asked for. */
    @Override
    public void close() {
        engine.close();
    }

    @Override
    public void tick(long end, TickTally tally) {
        long bank = 0;
        for (Activity activity : tally.segments()) {
            follow(Scope.segment(activity.segment()), end, activity.netOutflow());
            bank += activity.netOutflow();
        }
        follow(Scope.BANK, end, bank);
        follow(Scope.UNINSURED, end, tally.uninsured().netOutflow());
    }

    @Override
    public void risk(Risk risk) {
        int day = (int) risk.date().toEpochDay();
        long end = time.startOf(day + 1);
        follow(risk.scope(), end, 0);
        chartsOf(risk.scope()).close(day, risk.position().deposits());
        double run = risk.run() instanceof RunReading.Judged judged ? judged.probability() : 0;
        double suspension =
                risk.liquidity().suspension().map(Suspension::inSevenDays).orElse(0.0);
        // The bank's row comes first, and has the deposits.
        closes.merge(
                day,
                new Close(end, run, suspension, risk.position().deposits()),
                (first, next) -> new Close(
                        end,
                        Math.max(first.run, next.run),
                        Math.max(first.suspension, next.suspension),
                        first.deposits));
    }

    @Override
    public void total(Scope scope, ClosedDay day, double runOff) {
        if (scope.equals(Scope.BANK) && day.isSound()) {
            forecasts.addDay(
                    day.day(), day.figures().get(Figure.DEPOSITS), day.figures().netOutflow());
        }
    }

    @Override
    public void forecast(Forecast forecast) {
        int day = (int) forecast.date().toEpochDay();
        forecast.paths()
                .filter(paths ->
                        forecast.scope().equals(Scope.BANK) && day + 2 - closes.firstKey() >= FIRST_DAY_FORECAST)
                .ifPresent(paths -> Forecast.HORIZONS.forEach(days -> forecasts.addForecast(
                        day, days, paths.over(days), Math.round(paths.calm().stressUpTo(days - 1)))));
    }

    List<ForecastScore.Score> forecastScores() {
        return forecasts.scores(FIRST_DAY_FORECAST);
    }

    @Override
    public void alert(Alert alert) {
        alerts.add(alert);
        treasurer.note(alert);
    }

    @Override
    public void cash(CashPosition position) {
        treasurer.act(position);
    }

    PlanFollower treasurer() {
        return treasurer;
    }

    /** The closes after the warm-up. */
    NavigableMap<Integer, Close> scoredDays() {
        return closes.isEmpty() ? closes : closes.tailMap(closes.firstKey() + WARM_UP_DAYS, true);
    }

    Map<Chart, List<Score>> records() {
        return records;
    }

    /** The first firing change of each alert of this kind that reached the severity, during the warm-up too. */
    List<Alert> fired(AlertKind kind, Severity least) {
        Set<String> seen = new HashSet<>();
        return alerts.stream()
                .filter(alert -> alert.isFiring()
                        && alert.kind() == kind
                        && alert.severity().compareTo(least) >= 0
                        && seen.add(alert.id()))
                .toList();
    }

    /** Each time that an alert of this kind fired or turned critical. */
    List<Alert> changes(AlertKind kind) {
        return alerts.stream()
                .filter(alert -> alert.isFiring() && alert.kind() == kind)
                .toList();
    }

    /** What the run had taken before {@code instant}, as a share of the deposits on the eve of {@code onset}. */
    double lostBefore(long instant, long onset) {
        return (double) requireNonNull(takenByRun.lowerEntry(instant)).getValue() / depositsBefore(onset);
    }

    /** At the close before that instant's day. */
    long depositsBefore(long instant) {
        return requireNonNull(closes.lowerEntry(time.dayOf(instant))).getValue().deposits;
    }

    private void follow(Scope scope, long end, long netOutflow) {
        int day = time.dayOf(end - 1);
        OutflowCharts followed = chartsOf(scope);
        followed.add(
                (int) ((end - 1 - time.startOf(day)) / Duration.ofMinutes(1).toMillis()), netOutflow);
        if (closes.isEmpty() || day < closes.firstKey() + WARM_UP_DAYS) {
            return;
        }
        for (Detector challenger : Detector.CHALLENGERS) {
            double value = followed.score(challenger);
            if (value > LEAST_SCORE) {
                List<Score> scores = records.computeIfAbsent(new Chart(challenger, scope), key -> new ArrayList<>());
                Score last = scores.isEmpty() ? null : scores.get(scores.size() - 1);
                if (last == null || last.day < day || last.value < value) {
                    scores.add(new Score(day, end, value));
                }
            }
        }
    }

    private OutflowCharts chartsOf(Scope scope) {
        return charts.computeIfAbsent(scope, key -> new OutflowCharts(settings.get(ModelSettings.CALENDAR)));
    }
}
