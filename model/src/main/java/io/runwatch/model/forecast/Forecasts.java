package io.runwatch.model.forecast;

import io.runwatch.model.Internal;
import io.runwatch.model.history.ClosedDay;
import io.runwatch.model.history.History;
import io.runwatch.model.history.Series;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.store.RecordStore;
import io.runwatch.model.tally.Cell;
import io.runwatch.model.tally.Figure;
import io.runwatch.model.tally.Scope;
import io.runwatch.model.tally.TickTally;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** The {@link Forecaster} of the bank and of each segment, and the pay that they expect. They move only with settled days. */
@Internal
public final class Forecasts {
    private static final String PAY = "forecast/due";
    private static final String PAST = "forecast/past";

    private final History history;
    private final CalendarTerms calendar;
    private final SortedMap<Scope, Forecaster> forecasters = new TreeMap<>();
    private final Map<Payday, Long> payDue = new HashMap<>();
    private final Rhythm rhythm = new Rhythm();
    private boolean hasClosedDay;

    /** It is expected up to the close before {@code until}: its own, or that at which unpaid accounts give up. */
    private record Payday(String segment, int day, int until) {}

    /**
     * What the monitor saw of a scope's day. Money is in minor units.
     *
     * @param isSeen whether the feed brought all of it
     * @param isUnusual whether OUTFLOW is firing for the scope or the bank
     */
    public record Day(long outflow, long peak, boolean isSeen, boolean isUnusual, boolean isRun, boolean isExpected) {}

    private record Due(Map<Payday, Long> pay, Rhythm.State rhythm) {}

    private record Past(Map<Scope, Forecaster.State> scopes) {}

    /** Goes on from what {@code store} holds. If that is a history without forecasters, they learn from it. */
    public Forecasts(Settings settings, History history, RecordStore store) {
        this.history = history;
        calendar = new CalendarTerms(settings);
        store.get(PAY, Due.class).ifPresent(due -> {
            payDue.putAll(due.pay);
            rhythm.restore(due.rhythm);
        });
        store.get(PAST, Past.class)
                .ifPresent(
                        past -> past.scopes.forEach((scope, state) -> of(scope).restore(state)));
        if (forecasters.isEmpty() && !history.bank().days().isEmpty()) {
            scopes().forEach(this::learnHistory);
            hasClosedDay = true;
        }
    }

    public Optional<Forecaster> find(Scope scope) {
        return Optional.ofNullable(forecasters.get(scope));
    }

    public Optional<Projection> projection(Scope scope) {
        return find(scope).flatMap(Forecaster::projection);
    }

    public Rhythm rhythm() {
        return rhythm;
    }

    /** Takes a tick that ends so many milliseconds after midnight. */
    public void add(long millisOfDay, TickTally tick) {
        tick.payDue()
                .forEach((paydays, change) -> paydays.days()
                        .forEach(day -> payDue.merge(
                                new Payday(paydays.segment(), day, Math.min(day + 1, paydays.lapse())),
                                change,
                                Long::sum)));
        rhythm.add(millisOfDay, tick);
    }

    /** Follows a close of the history. */
    public void closeDay(Function<Scope, Day> seen) {
        int today = history.bank().latest().day();
        payDue.keySet().removeIf(payday -> payday.until() <= today + 1);
        List<Scope> scopes = scopes();
        forecasters
                .keySet()
                .removeIf(scope -> !scopes.contains(scope) || series(scope).hasJustBegun());
        for (Scope scope : scopes) {
            Forecaster forecaster = of(scope);
            Day day = seen.apply(scope);
            Series series = series(scope);
            forecaster.add(series.latest(), day.outflow, day.peak, use(day, series));
            series.reversedSince().ifPresent(first -> forecaster.limitSince(first, Observation.Use.NONE));
            if (history.bank().isIdle()) {
                forecaster.limitSince(Integer.MIN_VALUE, Observation.Use.NONE);
            }
            forecaster.open(opening(scope));
        }
        calendar.forgetBefore(today - Forecaster.DAYS_KEPT);
        rhythm.closeDay();
        hasClosedDay = true;
    }

    /** Takes the scope's closed days from {@code first} on out of what is usual. It shows from the next {@link #closeDay}. */
    public void markUnusual(Scope scope, int first) {
        find(scope).ifPresent(forecaster -> forecaster.limitSince(first, Observation.Use.SPREAD));
    }

    /** The same for every scope, and out of the spread too. */
    public void markExpected(int first) {
        forecasters.values().forEach(forecaster -> forecaster.limitSince(first, Observation.Use.SUMS));
    }

    /** Stores whatever has changed. */
    public void save(RecordStore store) {
        store.put(PAY, new Due(payDue, rhythm.state()));
        if (hasClosedDay) {
            Map<Scope, Forecaster.State> states = new LinkedHashMap<>();
            forecasters.forEach((scope, forecaster) -> states.put(scope, forecaster.state()));
            store.put(PAST, new Past(states));
            hasClosedDay = false;
        }
    }

    private Observation.Use use(Day day, Series series) {
        if (!day.isSeen || !series.latest().isSound()) {
            return Observation.Use.NONE;
        }
        return day.isRun || day.isExpected
                ? Observation.Use.SUMS
                : day.isUnusual ? Observation.Use.SPREAD : Observation.Use.ALL;
    }

    private void learnHistory(Scope scope) {
        for (ClosedDay day : series(scope).days()) {
            long outflow = day.figures().netOutflow();
            of(scope)
                    .add(
                            day,
                            outflow,
                            Math.max(0, outflow),
                            day.isSound() ? Observation.Use.ALL : Observation.Use.NONE);
        }
        of(scope).open(opening(scope));
    }

    private Opening opening(Scope scope) {
        Series series = series(scope);
        int day = series.latest().day() + 1;
        return new Opening(
                day,
                series.closing().get(Figure.DEPOSITS),
                payDue(scope, day),
                series.nextSigma(),
                series.closing().share(Figure.STRESSED, Figure.ACCOUNTS));
    }

    /** The money that the scope's accounts expect on each day from {@code first} on. */
    private List<Long> payDue(Scope scope, int first) {
        long[] sums = new long[Projection.DAYS];
        payDue.forEach((payday, money) -> {
            String segment = history.segments().containsKey(payday.segment) ? payday.segment : Cell.OTHER_NAME;
            int ahead = payday.day - first;
            if (ahead >= 0
                    && ahead < sums.length
                    && (scope.equals(Scope.BANK) || scope.name().equals(segment))) {
                sums[ahead] += money;
            }
        });
        return Arrays.stream(sums).mapToObj(sum -> Math.max(0, sum)).toList();
    }

    private List<Scope> scopes() {
        return Stream.concat(
                        Stream.of(Scope.BANK),
                        history.segments().keySet().stream().map(Scope::segment))
                .toList();
    }

    private Series series(Scope scope) {
        return history.of(scope).orElseThrow();
    }

    private Forecaster of(Scope scope) {
        return forecasters.computeIfAbsent(scope, key -> new Forecaster(calendar));
    }
}
