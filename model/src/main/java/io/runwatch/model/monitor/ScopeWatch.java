package io.runwatch.model.monitor;

import io.runwatch.model.alert.ExposureWatch;
import io.runwatch.model.alert.OutflowAlarm;
import io.runwatch.model.alert.RunOffWatch;
import io.runwatch.model.forecast.Forecasts;
import io.runwatch.model.history.History;
import io.runwatch.model.history.Series;
import io.runwatch.model.run.Regimes;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.tally.Activity;
import io.runwatch.model.tally.KnownFlow;
import io.runwatch.model.tally.Scope;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Today's running counts of one scope, and the watches that judge them. */
final class ScopeWatch {
    final Scope scope;
    final RunWatch run;
    final OutflowAlarm outflow;
    final ExposureWatch exposure;
    final RunOffWatch runOff;

    private final FlowLog flows = new FlowLog();
    private long netOutflow;
    private long corrections;
    private long peakOutflow;
    private long committed;

    ScopeWatch(Scope scope, Settings settings, Regimes regimes, Forecasts forecasts, int today) {
        this.scope = scope;
        run = new RunWatch(scope, settings, regimes, today);
        outflow = new OutflowAlarm(settings, scope, forecasts);
        exposure = new ExposureWatch(settings, scope);
        runOff = new RunOffWatch(settings, scope);
    }

    void add(Activity activity) {
        netOutflow += activity.netOutflow();
        corrections += activity.corrections();
        run.add(activity);
    }

    void add(KnownFlow flow, KnownFlow.Sums change) {
        committed += flow.isMaturity() ? -change.paid() : change.money();
    }

    /** Ends a tick, and returns whether the RUN alert needs a look. */
    boolean endTick() {
        peakOutflow = Math.max(peakOutflow, outflowToJudge());
        return run.endTick();
    }

    long netOutflow() {
        return netOutflow;
    }

    /** Without reversals and back-dated postings, which could hide an outflow or pass for one. */
    long outflowToJudge() {
        return netOutflow - corrections;
    }

    long peakOutflow() {
        return peakOutflow;
    }

    Risk.Today today() {
        return new Risk.Today(run.trials(), run.drains(), run.drained(), netOutflow, outflow.usual(), outflow.limit());
    }

    /** The core money that has gone from {@code first} on, today included, or else the net outflow. */
    long lostSince(int first, boolean isCore, boolean hasGap) {
        return flows.sum(first, Integer.MAX_VALUE, day -> day.lost(isCore))
                + soFar(hasGap).lost(isCore);
    }

    /** What leavers took beyond the usual, from {@code first} up to but not including {@code end}. */
    long leaversTook(int first, int end, int today) {
        return sum(first, end, today, FlowLog.Day::leaversTook);
    }

    /** The same for {@link FlowLog.Day#committed}. */
    long committed(int first, int end, int today) {
        return sum(first, end, today, FlowLog.Day::committed);
    }

    /** The same for the net outflow. */
    long netOutflow(int first, int end, int today) {
        return sum(first, end, today, FlowLog.Day::net);
    }

    boolean hadGapSince(int first) {
        return flows.sum(first, Integer.MAX_VALUE, day -> day.hadGap() ? 1 : 0) > 0;
    }

    boolean wasSeenOn(int closedDay) {
        return flows.sum(closedDay, closedDay + 1, day -> day.hadGap() ? 1 : 0) == 0;
    }

    /** Ends {@code today}, given whether the scope's RUN still fires and whether the feed lacked its withdrawals. */
    void closeDay(int today, boolean isRunFiring, boolean hadGap) {
        flows.add(today, soFar(hadGap));
        netOutflow = corrections = peakOutflow = committed = 0;
        run.closeDay(isRunFiring);
    }

    private long sum(int first, int end, int today, ToLongFunction<FlowLog.Day> figure) {
        return flows.sum(first, end, figure) + (first <= today && today < end ? figure.applyAsLong(soFar(false)) : 0);
    }

    private FlowLog.Day soFar(boolean hasGap) {
        // Drains also take money that was not core.
        long beyondCore = Math.max(0, run.drained() - run.coreTaken()) - run.usualCoreTaken();
        return new FlowLog.Day(outflowToJudge(), run.netCoreTaken(), beyondCore, committed, hasGap);
    }

    record Today(long netOutflow, long corrections, long peakOutflow, long committed, RunWatch.Today run) {}

    Today todayState() {
        return new Today(netOutflow, corrections, peakOutflow, committed, run.today());
    }

    void restore(Today state) {
        netOutflow = state.netOutflow;
        corrections = state.corrections;
        peakOutflow = state.peakOutflow;
        committed = state.committed;
        run.restore(state.run);
    }

    /** What changes only at a close. */
    record Past(
            RunWatch.Past run,
            ExposureWatch.State exposure,
            RunOffWatch.State runOff,
            @Nullable Map<Integer, FlowLog.Day> flows) {}

    Past pastState() {
        return new Past(run.past(), exposure.state(), runOff.state(), flows.state());
    }

    /** Flows that were not stored are taken from the history, which has only the net ones, and none of the uninsured. */
    void restore(Past state, History history) {
        run.restore(state.run);
        exposure.restore(state.exposure);
        runOff.restore(state.runOff);
        if (state.flows != null) {
            flows.restore(state.flows);
        } else if (!scope.equals(Scope.UNINSURED)) {
            history.of(scope)
                    .map(Series::days)
                    .orElse(List.of())
                    .forEach(day ->
                            flows.add(day.day(), new FlowLog.Day(day.figures().netOutflow(), 0, 0, 0, false)));
        }
    }
}
