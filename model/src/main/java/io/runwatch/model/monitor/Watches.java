package io.runwatch.model.monitor;

import io.runwatch.model.alert.AlertBook;
import io.runwatch.model.alert.AlertKind;
import io.runwatch.model.alert.OutflowAlarm;
import io.runwatch.model.alert.PayDelayWatch;
import io.runwatch.model.cash.CashReport;
import io.runwatch.model.cash.KnownFlows;
import io.runwatch.model.exposure.Exposure;
import io.runwatch.model.exposure.ExposureEstimator;
import io.runwatch.model.feed.FeedCoverage;
import io.runwatch.model.forecast.Forecasts;
import io.runwatch.model.history.History;
import io.runwatch.model.history.Series;
import io.runwatch.model.incident.IncidentBook;
import io.runwatch.model.incident.Situation;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.sign.SignWatch;
import io.runwatch.model.suspension.Reserves;
import io.runwatch.model.tally.Activity;
import io.runwatch.model.tally.Cell;
import io.runwatch.model.tally.Figure;
import io.runwatch.model.tally.Figures;
import io.runwatch.model.tally.ReserveReading;
import io.runwatch.model.tally.Scope;
import io.runwatch.model.tally.TickTally;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** Every scope's watch: feeds them each tick and each close, and raises the alerts that follow. */
final class Watches {
    private final MonitorParts parts;
    private final Settings settings;
    private final Results results;
    private final History history;
    private final AlertBook alerts;
    private final Assessor assessor;
    private final ExposureEstimator estimator;
    private final Forecasts forecasts;
    private final Treasury treasury;
    private final RunAlarm runAlarm;
    private final SuspensionAlarm suspensionAlarm;
    private final PayDelayWatch payDelays;
    private final ScopeWatches scopes;
    private int today;

    Watches(MonitorParts parts, int today) {
        this.parts = parts;
        this.settings = parts.settings();
        this.results = parts.results();
        this.history = parts.history();
        this.alerts = parts.alerts();
        this.today = today;
        forecasts = parts.forecasts();
        estimator = new ExposureEstimator(settings, history);
        runAlarm = new RunAlarm(settings, alerts);
        payDelays = new PayDelayWatch(settings);
        scopes = new ScopeWatches(
                settings, scope -> open(new ScopeWatch(scope, settings, parts.regimes(), forecasts, this.today)));
        treasury = new Treasury(parts, scopes);
        assessor = new Assessor(parts, treasury);
        suspensionAlarm = new SuspensionAlarm(parts, treasury, scopes);
        scopes.of(Scope.BANK);
        scopes.of(Scope.UNINSURED);
    }

    /** Watches in the same state, which share the history and the alerts with these. */
    Watches copy() {
        Watches copy = new Watches(parts, today);
        copy.restore(pastState(), todayState());
        copy.known().restore(known().state());
        return copy;
    }

    int today() {
        return today;
    }

    /** They change seldom and can be many, so they are stored apart. */
    KnownFlows known() {
        return treasury.known;
    }

    /** The tick ends at {@code end}, which is {@code millisOfDay} after midnight. */
    void closeTick(long end, long millisOfDay, TickTally tick) {
        scopes.admit(tick);
        scopes.all().forEach(watch -> watch.run.beginTick(millisOfDay));
        ScopeWatch bank = scopes.of(Scope.BANK);
        ScopeWatch uninsured = scopes.of(Scope.UNINSURED);
        long outflowBefore = bank.netOutflow();
        for (Activity activity : tick.segments()) {
            scopes.segment(activity.segment()).add(activity);
            bank.add(activity);
        }
        uninsured.add(tick.uninsured());
        tick.drains().forEach((cell, drains) -> {
            scopes.segment(cell.segment()).run.add(cell, drains);
            bank.run.add(cell, drains);
        });
        tick.uninsuredDrains().forEach(uninsured.run::add);
        tick.leavers().forEach((kind, leavers) -> {
            scopes.segment(kind.cell().segment()).run.add(kind, leavers);
            bank.run.add(kind, leavers);
            if (kind.isUninsured()) {
                uninsured.run.add(kind, leavers);
            }
        });
        tick.knownFlows().forEach(bank::add);
        treasury.add(end, bank.netOutflow() - outflowBefore, tick);

        boolean hasNews = false;
        for (ScopeWatch watch : scopes.all()) {
            if (watch.endTick()) {
                hasNews = true;
                checkRun(end, watch);
            }
            checkOutflow(end, watch);
        }
        suspensionAlarm.check(end, today, tick, hasNews);
    }

    /** Judges the cash at an instant that no tick ends at. */
    void lookAtCash(long now) {
        known().expire(now);
        suspensionAlarm.look(now, today);
    }

    /** Publishes today's rows, settles the daily alerts and opens the next day. */
    void closeDay(long end, Map<Cell, Figures> tallied) {
        FeedCoverage coverage = parts.feed().settled();
        List<String> poolsLeftBehind = treasury.reserves.expire(end);
        known().expire(end);
        Labels.Placed placed = parts.labels().place(tallied, name -> isAnyFiring(Scope.segment(name)));
        history.close(today, placed.changes(), treasury.reserves.level(), placed.dropped(), coverage.gapsOn(today));
        parts.feed().closeDay(end, poolsLeftBehind, known().expired());
        scopes.follow(history.segments().keySet());
        Predicate<Scope> wasSeen = coverage.seenOn(today);
        alerts.wordingAfter(() -> {
            endDay(end, wasSeen);
            closeTotals(end);
            payDelays.close(alerts, end, history);
            closeOutflow(end, wasSeen);
        });
        CashReport cash = suspensionAlarm.look(end, today);
        assessor.assess(scopes.all(), end, today, cash, coverage).forEach(results::risk);
        withFlows().forEach(watch -> results.forecast(treasury.forecast(watch.scope, end, today, coverage)));

        Predicate<Scope> hasJustBegun = scope -> history.of(scope).orElseThrow().hasJustBegun();
        for (ScopeWatch watch : List.copyOf(scopes.all())) {
            if (hasJustBegun.test(watch.scope)) {
                scopes.restart(watch.scope);
            }
        }
        closeWatches(end, wasSeen.and(hasJustBegun.negate()), coverage.gapsOn(today));
        if (isOpen() && wasSeen.test(Scope.BANK) && cash.caveat().isEmpty()) {
            suspensionAlarm.relax(end, cash);
        }
        for (ScopeWatch watch : scopes.all()) {
            history.of(watch.scope).orElseThrow().reversedSince().ifPresent(watch.run::forgetSince);
            expectedSince().ifPresent(watch.run::forgetSince);
        }
        known().closeDay(isOpen() && !alerts.isFiring(AlertKind.RUN));
        nextDay();
    }

    /** Goes on to the next day while today's postings may still come. It publishes nothing, and ends no alert. */
    void passDay(long end) {
        known().expire(end);
        endDay(end, scope -> true);
        alerts.quietly(() -> closeWatches(end, scope -> true, Set.of()));
        known().closeDay(false);
        nextDay();
    }

    /** The first instant after {@code now} at which an alert may change without any event; else {@link Long#MAX_VALUE}. */
    long nextLook(long now) {
        long next = Long.MAX_VALUE;
        for (ScopeWatch watch : scopes.all()) {
            long due = watch.run.settlesAt();
            next = due > now ? Math.min(next, due) : next;
        }
        return next;
    }

    /** Where each scope stands at {@code now}. Changes no figure. */
    List<Risk> risks(long now, FeedCoverage coverage) {
        return assessor.assess(scopes.all(), now, today, treasury.report(now, today), coverage);
    }

    Situation situation(long now) {
        return new WatchedSituation(now, today, scopes, parts, treasury);
    }

    private void endDay(long end, Predicate<Scope> wasSeen) {
        for (ScopeWatch watch : scopes.all()) {
            watch.run.endDay(wasSeen.test(watch.scope));
            // The bank comes first.
            watch.run.follow(scopes.of(Scope.BANK).run);
            checkRun(end, watch);
            checkOutflow(end, watch);
        }
    }

    /** A day that was not wholly seen ends no alert, and serves in no baseline. */
    private void closeWatches(long end, Predicate<Scope> wasSeen, Set<Scope> gaps) {
        for (ScopeWatch watch : scopes.all()) {
            boolean isSeen = wasSeen.test(watch.scope);
            if (isOpen() && isSeen) {
                runAlarm.relax(end, watch);
            }
            watch.closeDay(
                    today,
                    alerts.isFiring(AlertKind.RUN, watch.scope),
                    gaps.contains(Scope.BANK) || gaps.contains(watch.scope));
            if (!isSeen) {
                watch.run.forgetSince(today);
            }
        }
    }

    private void nextDay() {
        if (!alerts.isFiring(AlertKind.RUN)) {
            treasury.reserves.topUp(history.bank().closing().get(Figure.DEPOSITS));
        }
        today++;
        scopes.all().forEach(this::open);
    }

    private boolean isOpen() {
        return settings.get(ModelSettings.CALENDAR).isOpen(today);
    }

    private boolean isAnyFiring(Scope scope) {
        return Arrays.stream(AlertKind.values()).anyMatch(kind -> alerts.isFiring(kind, scope));
    }

    private void checkRun(long now, ScopeWatch watch) {
        runAlarm.check(now, watch, () -> treasury.reservesLeft(now, today));
    }

    private void checkOutflow(long now, ScopeWatch watch) {
        if (watch.outflow.isPassedBy(watch.outflowToJudge())) {
            watch.outflow.raise(alerts, now, watch.outflowToJudge(), outflowContext(now));
        }
    }

    private OutflowAlarm.Context outflowContext(long now) {
        return new OutflowAlarm.Context(scopes::outflowBySegment, () -> treasury.reservesLeft(now, today));
    }

    /** Judges the day's outflow by the old forecasts, and makes the new ones. */
    private void closeOutflow(long end, Predicate<Scope> wasSeen) {
        for (ScopeWatch watch : withFlows()) {
            if (wasSeen.test(watch.scope)) {
                long pay = history.of(watch.scope).orElseThrow().closing().get(Figure.PAY);
                watch.outflow.close(alerts, end, watch.outflowToJudge(), watch.peakOutflow(), pay, outflowContext(end));
            }
        }
        Optional<Integer> expectedSince = expectedSince().filter(first -> first <= today);
        expectedSince.ifPresent(forecasts::markExpected);
        forecasts.closeDay(scope -> new Forecasts.Day(
                scopes.of(scope).outflowToJudge(),
                scopes.of(scope).peakOutflow(),
                wasSeen.test(scope),
                alerts.isFiring(AlertKind.OUTFLOW, scope) || alerts.isFiring(AlertKind.OUTFLOW, Scope.BANK),
                alerts.isFiring(AlertKind.RUN),
                expectedSince.isPresent()));
    }

    /** The first day of the incident, while a person has it marked as expected. */
    private Optional<Integer> expectedSince() {
        return parts.incidents()
                .leaving()
                .filter(IncidentBook.Leaving::isExpected)
                .map(IncidentBook.Leaving::firstDay);
    }

    /** The uninsured have no daily figures of their own. */
    private List<ScopeWatch> withFlows() {
        return scopes.all().stream()
                .filter(watch -> !watch.scope.equals(Scope.UNINSURED))
                .toList();
    }

    private void closeTotals(long end) {
        history.cells().forEach((cell, series) -> results.cell(cell, series.latest()));
        closeTotal(end, scopes.of(Scope.BANK), history.bank());
        history.segments().forEach((name, series) -> {
            closeTotal(end, scopes.segment(name), series);
            scopes.segment(name).runOff.close(alerts, end, series);
        });
    }

    private void closeTotal(long end, ScopeWatch watch, Series series) {
        results.total(watch.scope, series.latest(), series.outflowRateOver(History.RUN_OFF_DAYS));
        Exposure exposure = estimator.estimate(watch.scope);
        results.exposure(LocalDate.ofEpochDay(today), watch.scope, exposure);
        series.reversedSince().ifPresent(watch.exposure::forgetSince);
        watch.exposure.close(alerts, end, today, exposure);
    }

    /** Sets what the scope expects of the day. */
    private ScopeWatch open(ScopeWatch watch) {
        Risk.Position all = assessor.position(Scope.BANK);
        Risk.Position own = assessor.position(watch.scope);
        watch.outflow.open(today, all.deposits());
        watch.run.open(
                today,
                new SignWatch.Size(own.accounts(), all.deposits(), all.deposits() / Math.max(1, all.accounts())));
        return watch;
    }

    record Today(Reserves.State reserves, List<ReserveReading> capacities, Map<Scope, ScopeWatch.Today> scopes) {}

    /** What changes only at a close. */
    record Past(PayDelayWatch.State payDelays, Map<Scope, ScopeWatch.Past> scopes) {
        static final Past NONE = new Past(new PayDelayWatch.State(Map.of()), Map.of());
    }

    Today todayState() {
        return new Today(treasury.reserves.state(), treasury.sources.state(), scopes.map(ScopeWatch::todayState));
    }

    Past pastState() {
        return new Past(payDelays.state(), scopes.map(ScopeWatch::pastState));
    }

    void restore(Past past, Today now) {
        payDelays.restore(past.payDelays);
        past.scopes.forEach((scope, state) -> scopes.of(scope).restore(state, history));
        scopes.all().forEach(this::open);
        treasury.reserves.restore(now.reserves);
        treasury.sources.add(now.capacities);
        now.scopes.forEach((scope, state) -> scopes.of(scope).restore(state));
    }
}
