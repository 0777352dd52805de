package io.runwatch.model.alert;

import io.runwatch.model.Internal;
import io.runwatch.model.history.History;
import io.runwatch.model.history.Series;
import io.runwatch.model.regression.Scaling;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.state.StateReader;
import io.runwatch.model.state.StateWriter;
import io.runwatch.model.store.StateMapper;
import io.runwatch.model.tally.Figure;
import io.runwatch.model.tally.Scope;
import java.util.Collection;
import java.util.Collections;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** LCR: holds a segment's net outflow over 30 days against its run-off rate and its own past year. */
public final class RunOffWatch {
    private static final int DAYS_KEPT = 365 + History.RUN_OFF_DAYS;

    /** Earlier 30-day spans needed to know the usual range: one ending on each day of a month. */
    private static final int SPANS_NEEDED = 31;

    /** The alert resolves below this share of the level that raises it. */
    private static final double RESOLVED = 0.5;

    /** And only after this many days there, since the rate swings with each fortnight's pay. */
    private static final int QUIET_DAYS = 14;

    private final Settings settings;
    private final Scope scope;

    /** The rate over the 30 days up to each close. */
    private final NavigableMap<Integer, Double> past = new TreeMap<>();

    public RunOffWatch(Settings settings, Scope scope) {
        this.settings = settings;
        this.scope = scope;
    }

    public void close(AlertBook alerts, long time, Series segment) {
        int day = segment.latest().day();
        double rate = segment.outflowRateOver(History.RUN_OFF_DAYS);
        segment.reversedSince().ifPresent(first -> past.tailMap(first).clear());
        if (Double.isNaN(rate) && segment.closing().get(Figure.DEPOSITS) > 0 && !segment.hasJustBegun()) {
            // A fault of the feed lies in the 30 days.
            return;
        }
        if (Double.isNaN(rate)) {
            alerts.resolve(
                    time,
                    AlertKind.LCR,
                    scope,
                    () -> new Finding(
                            Double.NaN,
                            Double.NaN,
                            "There are no deposits left to measure in " + scope.phrase() + "."));
            return;
        }
        past.headMap(day - DAYS_KEPT).clear();
        past.put(day, rate);
        Collection<Double> earlier =
                past.headMap(day - History.RUN_OFF_DAYS, true).values();
        if (earlier.size() < SPANS_NEEDED) {
            return;
        }
        double[] sorted =
                earlier.stream().mapToDouble(Double::doubleValue).sorted().toArray();
        double worst = sorted[sorted.length - 1];
        double median = Scaling.quantile(sorted, 0.5);
        double assumed = settings.get(ModelSettings.LCR_RATE, scope.name());
        double threshold = Math.max(assumed, median + settings.get(ModelSettings.LCR_MULTIPLE) * (worst - median));
        // A segment that is fed from inside the bank always has a net outflow, so half the threshold may be out of its
        // reach.
        double resolved = Math.max(RESOLVED * threshold, median + RESOLVED * (threshold - median));
        String facts =
                "Net outflow from " + scope.phrase() + " over 30 days is " + Wording.percent(rate) + " of its deposits";
        if (rate > threshold) {
            alerts.raise(
                    time,
                    AlertKind.LCR,
                    scope,
                    Severity.WARNING,
                    () -> new Finding(
                            rate,
                            threshold,
                            Wording.format(
                                    "%s, which now stand at %s. The LCR assumes %s, and the worst earlier 30 days saw %s.",
                                    facts,
                                    settings.get(ModelSettings.CURRENCY)
                                            .rounded(segment.closing().get(Figure.DEPOSITS)),
                                    Wording.percent(assumed),
                                    Wording.percent(worst))));
        } else if (Collections.max(past.tailMap(day - QUIET_DAYS, false).values()) < resolved) {
            alerts.resolve(
                    time, AlertKind.LCR, scope, () -> new Finding(rate, resolved, facts + ", within its range again."));
        }
    }

    @Internal
    public record State(Map<Integer, Double> past) {}

    @Internal
    public State state() {
        return new State(past);
    }

    @Internal
    public void restore(State state) {
        past.putAll(state.past);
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
