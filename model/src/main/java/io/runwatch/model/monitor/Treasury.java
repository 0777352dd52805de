package io.runwatch.model.monitor;

import io.runwatch.model.alert.AlertKind;
import io.runwatch.model.alert.CashWording;
import io.runwatch.model.calendar.BankTime;
import io.runwatch.model.cash.CashModel;
import io.runwatch.model.cash.CashOutlook;
import io.runwatch.model.cash.CashPaths;
import io.runwatch.model.cash.CashPosition;
import io.runwatch.model.cash.CashReport;
import io.runwatch.model.cash.FundingSource;
import io.runwatch.model.cash.FundingSources;
import io.runwatch.model.cash.KnownFlows;
import io.runwatch.model.cash.OrdinaryFlows;
import io.runwatch.model.cash.RunOutflow;
import io.runwatch.model.feed.FeedCoverage;
import io.runwatch.model.forecast.Forecast;
import io.runwatch.model.forecast.Forecaster;
import io.runwatch.model.forecast.Projection;
import io.runwatch.model.history.ClosedDay;
import io.runwatch.model.history.Series;
import io.runwatch.model.run.RunReading;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.suspension.Reserves;
import io.runwatch.model.tally.Cell;
import io.runwatch.model.tally.Figure;
import io.runwatch.model.tally.Scope;
import io.runwatch.model.tally.TickTally;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Predicate;

/** Keeps the reserves, the known flows and the sources of funding, and gathers the bank's {@link CashPosition} from them. */
final class Treasury {
    private static final long TWO_HOURS = Duration.ofHours(2).toMillis();

    final Reserves reserves;
    final KnownFlows known;
    final FundingSources sources;

    private final MonitorParts parts;
    private final Settings settings;
    private final BankTime time;
    private final CashModel model;
    private final CashWording wording;
    private final ScopeWatches scopes;
    private final RunPace pace;

    Treasury(MonitorParts parts, ScopeWatches scopes) {
        this.parts = parts;
        this.settings = parts.settings();
        this.model = parts.cash();
        this.scopes = scopes;
        time = new BankTime(settings.get(ModelSettings.ZONE), settings.get(ModelSettings.TICK));
        reserves = new Reserves(settings);
        known = new KnownFlows(settings);
        sources = new FundingSources(settings);
        wording = new CashWording(settings);
        pace = new RunPace(model, parts.regimes(), scopes);
    }

    void add(long end, long netOutflow, TickTally tick) {
        reserves.add(end, netOutflow, tick.readings());
        // Whether or not a look has come since the last tick.
        known.expire(time.tickBefore(end - 1));
        known.add(tick.knownFlows());
        known.expire(end);
        if (!tick.capacities().isEmpty()) {
            sources.add(List.copyOf(tick.capacities()));
        }
    }

    /** The reserves less their minimum. */
    long cushion() {
        return reserves.level() - reserves.floor();
    }

    Optional<ScopeWatch> suspect() {
        return pace.suspect(Scope.BANK);
    }

    long pending(Scope scope) {
        return known.pending(flow ->
                scope.equals(Scope.UNINSURED) ? flow.isUninsured() : isOf(scope).test(flow.segment()));
    }

    /** At {@code now}, which is within {@code today} or at its end. */
    CashPosition position(Scope scope, long now, int today) {
        boolean isWithinDay = time.dayOf(now) == today;
        OrdinaryFlows flows = new OrdinaryFlows(
                parts.forecasts()
                        .projection(scope)
                        .map(ahead -> OrdinaryFlows.daysOf(ahead, Math.max(0, time.dayOf(now) - ahead.firstDay())))
                        .orElse(List.of()),
                isWithinDay ? (double) ordinarySoFar(scopes.of(scope), today) : 0,
                parts.forecasts().rhythm().shares());
        RunOutflow run = pace.of(
                scope,
                today,
                isWithinDay ? model.passedAt(now, flows) : 1,
                !parts.feed().present().hasGapOn(today),
                parts.forecasts().projection(Scope.BANK),
                watch -> holdings(watch, today) - pending(watch.scope));
        return new CashPosition(
                now,
                reserves.level(),
                Math.max(holdings(scopes.of(Scope.BANK), today), pending(Scope.BANK)),
                known.without(flows, now, isWithinDay, isOf(scope)),
                known.due(now, isOf(scope)),
                run);
    }

    CashReport report(long now, int today) {
        return report(position(Scope.BANK, now, today), today);
    }

    /** Without a forecast or a sound feed the paths lack outflow, so their figures are bounds, and are told only if they alarm. */
    CashReport report(CashPosition position, int today) {
        long now = position.now();
        List<FundingSource> all = sources.all();
        CashOutlook outlook = CashOutlook.of(settings, model.draw(position), now, reserves.level(), all);
        Optional<String> caveat = parts.feed().doubtOnCash(today, time.dayOf(reserves.readAt()), reserves.isAssumed());
        boolean canJudge = parts.forecasts().projection(Scope.BANK).isPresent()
                || scopes.of(Scope.BANK).run.reading() instanceof RunReading.Judged;
        boolean alarms = outlook.suspension().inSevenDays() >= settings.get(ModelSettings.SUSPENSION_WARNING);
        boolean isTold = reserves.isKnown() && (alarms || (canJudge && caveat.isEmpty()));
        if (isTold && !canJudge && caveat.isEmpty()) {
            caveat = Optional.of("There is no forecast yet, so ordinary flows are left out.");
        }
        // Postings dated only by their day all fall at midnight, so the first two hours say nothing of the pace.
        boolean isUrgent =
                now - time.startOf(today) > TWO_HOURS && parts.alerts().isFiring(AlertKind.RUN);
        return new CashReport(
                isTold ? Optional.of(outlook) : Optional.empty(),
                isTold || caveat.isPresent() ? Double.NaN : reserves.hoursLeft(now, isUrgent),
                pending(Scope.BANK),
                all.isEmpty()
                        ? OptionalLong.empty()
                        : OptionalLong.of(
                                all.stream().mapToLong(FundingSource::capacity).sum()),
                caveat);
    }

    String reservesLeft(long now, int today) {
        return wording.reserves(reserves, report(now, today));
    }

    String reservesAndPlan(CashReport report) {
        return wording.reserves(reserves, report) + wording.plan(report);
    }

    /** At {@code end}, which closes {@code today}. */
    Forecast forecast(Scope scope, long end, int today, FeedCoverage coverage) {
        LocalDate date = LocalDate.ofEpochDay(today);
        Forecaster forecaster = parts.forecasts().find(scope).orElseThrow();
        Projection projection = forecaster.projection().orElse(null);
        if (coverage.isBlind(scope) || projection == null) {
            Forecast.Status status = coverage.isBlind(scope)
                    ? Forecast.Status.BLIND
                    : forecaster.hasDeposits() ? Forecast.Status.WARMING_UP : Forecast.Status.TOO_FEW_ACCOUNTS;
            return new Forecast(date, scope, status, Optional.empty());
        }
        CashPosition position = position(scope, end, today);
        CashPaths paths = model.draw(position);
        double probability = position.run().probability();
        CashPaths calm = probability == 0 ? paths : model.draw(position.withRun(RunOutflow.NONE));
        return new Forecast(
                date,
                scope,
                Forecast.Status.OK,
                Optional.of(new Forecast.Paths(
                        projection, probability, paths::upToClose, calm::upToClose, reserves.level())));
    }

    /** What a run has taken in cash must not pass for the day's ordinary outflow, which is then still to come. */
    private long ordinarySoFar(ScopeWatch watch, int today) {
        long ordered = Math.max(0, watch.committed(today, today + 1, today));
        long taken = parts.alerts().isFiring(AlertKind.RUN) ? Math.max(0, watch.run.coreTaken() - ordered) : 0;
        return watch.outflowToJudge() - taken;
    }

    /** The deposits at the latest close, less the net outflow since. Before the first close they are unknown, and no limit. */
    private long holdings(ScopeWatch watch, int today) {
        List<ClosedDay> days = parts.history().of(watch.scope).map(Series::days).orElse(List.of());
        if (days.isEmpty()) {
            return Long.MAX_VALUE / 2;
        }
        ClosedDay last = days.get(days.size() - 1);
        return last.figures().get(Figure.DEPOSITS) - watch.netOutflow(last.day() + 1, today + 1, today);
    }

    /** A segment without a watch counts with the others. */
    private Predicate<String> isOf(Scope scope) {
        return segment -> scope.equals(Scope.BANK)
                || scope.equals(
                        Scope.segment(scopes.find(Scope.segment(segment)).isPresent() ? segment : Cell.OTHER_NAME));
    }
}
