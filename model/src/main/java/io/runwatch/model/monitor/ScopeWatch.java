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
import io.runwatch.model.tally.Scope;
import java.util.List;
import java.util.Map;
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
    long lostSince(int first, boolean isCore) {
        return flows.since(first, isCore) + (isCore ? run.netCoreTaken() : outflowToJudge());
    }

    /** Ends {@code today}, given whether the scope's RUN still fires. */
    void closeDay(int today, boolean isRunFiring) {
        flows.add(today, outflowToJudge(), run.netCoreTaken());
        netOutflow = corrections = peakOutflow = 0;
        run.closeDay(isRunFiring);
    }

    record Today(long netOutflow, long corrections, long peakOutflow, RunWatch.Today run) {}

    Today todayState() {
        return new Today(netOutflow, corrections, peakOutflow, run.today());
    }

    void restore(Today state) {
        netOutflow = state.netOutflow;
        corrections = state.corrections;
        peakOutflow = state.peakOutflow;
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
                    .forEach(day -> flows.add(day.day(), day.figures().netOutflow(), 0));
        }
    }
}
