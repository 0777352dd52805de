package io.runwatch.model.monitor;

import io.runwatch.model.cash.CashModel;
import io.runwatch.model.cash.RunOutflow;
import io.runwatch.model.forecast.Projection;
import io.runwatch.model.run.Evidence;
import io.runwatch.model.run.Regimes;
import io.runwatch.model.run.RunFilter;
import io.runwatch.model.run.RunReading;
import io.runwatch.model.tally.Scope;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToLongFunction;

/**
 * Starts a suspected run's outflow from the pace that is seen: what each segment's leavers have taken beyond the usual in its last
 * days, as far as the bank's net outflow bears that out. Keeps no state.
 */
final class RunPace {
    /** Closed days count until they make up this much of an open day's running. */
    private static final double DAYS = 2.5;

    /** Less of a day is too little to tell its pace from. */
    private static final double LEAST_DAYS = 0.25;

    /** The relative error of the leavers' money as a measure of the cash that a run costs. */
    private static final double LEAVERS_ERROR = 0.5;

    private static final int FEARS = 64;

    private final CashModel model;
    private final Regimes regimes;
    private final ScopeWatches scopes;

    RunPace(CashModel model, Regimes regimes, ScopeWatches scopes) {
        this.model = model;
        this.regimes = regimes;
        this.scopes = scopes;
    }

    /** The watch with the highest run probability, of all for the bank, if a run is suspected there. */
    Optional<ScopeWatch> suspect(Scope scope) {
        return (scope.equals(Scope.BANK) ? scopes.all() : List.of(scopes.of(scope)))
                .stream()
                        .filter(watch -> watch.run.probability() >= RunFilter.SUSPECTED)
                        .max(Comparator.comparingDouble(watch -> watch.run.probability()));
    }

    /**
     * The run on a segment, or on the bank and so on all segments.
     *
     * @param passed the share of {@code today} that has passed
     * @param isTodaySeen if not, the feed has lacked withdrawals, and the day would only thin the pace
     * @param holdings what a segment's depositors still hold and have not ordered
     */
    RunOutflow of(
            Scope scope,
            int today,
            double passed,
            boolean isTodaySeen,
            Optional<Projection> bank,
            ToLongFunction<ScopeWatch> holdings) {
        ScopeWatch suspect = suspect(scope).orElse(null);
        if (suspect == null || !(suspect.run.reading() instanceof RunReading.Judged judged)) {
            return RunOutflow.NONE;
        }
        ScopeWatch whole = scopes.of(Scope.BANK);
        int first = today;
        int end = isTodaySeen ? today + 1 : today;
        double days = isTodaySeen ? passed * model.activityOn(today) : 0;
        for (int since = suspectedSince(); first > since && days < DAYS; ) {
            first--;
            days += whole.wasSeenOn(first) ? model.activityOn(first) : 0;
        }
        int from = first;
        Evidence strength = judged.strength();
        double[] fears = strength.fearQuantiles(regimes, FEARS);
        double perDay =
                bank.map(projection -> borneOut(whole, from, today, projection)).orElse(1.0)
                        / Math.max(LEAST_DAYS, days)
                        / Math.max(Double.MIN_NORMAL, RunOutflow.excess(strength.baseline(), fears[FEARS / 2]));
        List<RunOutflow.Crowd> crowds = segments(scope).stream()
                .map(watch -> new RunOutflow.Crowd(
                        perDay * (double) watch.leaversTook(from, end, today), (double) holdings.applyAsLong(watch)))
                .filter(crowd -> crowd.exposure() > 0)
                .toList();
        return new RunOutflow(judged.probability(), strength.pace(), fears, crowds);
    }

    private int suspectedSince() {
        return scopes.all().stream()
                .filter(watch -> watch.run.probability() >= RunFilter.SUSPECTED)
                .mapToInt(watch -> watch.run.suspectedSince())
                .min()
                .orElseThrow();
    }

    private Collection<ScopeWatch> segments(Scope scope) {
        return scopes.all().stream()
                .filter(watch ->
                        scope.equals(Scope.BANK) ? watch.scope.kind() == Scope.Kind.SEGMENT : watch.scope.equals(scope))
                .toList();
    }

    /**
     * The cash that the run has cost for each unit that its leavers took. Leavers also take money that was not core, and new money
     * may make up for them. The closed days' net outflow beyond the forecast counts by its precision.
     */
    private static double borneOut(ScopeWatch bank, int first, int today, Projection projection) {
        int end = projection.firstDay();
        double leavers = (double) bank.leaversTook(first, end, today);
        if (leavers <= 0) {
            return 1;
        }
        double net = projection.limits().excessSince(first) + (double) bank.committed(first, end, today);
        double variance = (end - first)
                * projection.limits().deviation()
                * projection.limits().deviation();
        double doubt = LEAVERS_ERROR * leavers * LEAVERS_ERROR * leavers;
        return Math.max(0, 1 + doubt / (doubt + variance) * (net / leavers - 1));
    }
}
