package io.runwatch.model.alert;

import io.runwatch.model.Internal;
import io.runwatch.model.exposure.Exposure;
import io.runwatch.model.regression.Coefficient;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.state.StateReader;
import io.runwatch.model.state.StateWriter;
import io.runwatch.model.store.StateMapper;
import io.runwatch.model.tally.Scope;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * EXPOSURE: holds β2 against the scope's own estimate of one window earlier, which shares no day with today's. A
 * positive β2 alone is no alarm: calm banks have one most of the time.
 */
public final class ExposureWatch {
    private final Settings settings;
    private final Scope scope;
    private final NavigableMap<Integer, Level> past = new TreeMap<>();
    private int daysRisen;

    public ExposureWatch(Settings settings, Scope scope) {
        this.settings = settings;
        this.scope = scope;
    }

    public void close(AlertBook alerts, long time, int day, Exposure exposure) {
        int window = settings.get(ModelSettings.EXPOSURE_WINDOW);
        past.headMap(day - window).clear();
        Level earlier = past.get(day - window);
        if (!(exposure instanceof Exposure.Estimated estimated)) {
            daysRisen = 0;
            alerts.resolve(
                    time,
                    AlertKind.EXPOSURE,
                    scope,
                    () -> new Finding(
                            Double.NaN,
                            Double.NaN,
                            "The exposure β2 of " + scope.phrase() + " can no longer be estimated."));
            return;
        }
        Coefficient beta2 = estimated.beta2();
        // The margin is in units of a normal 95% interval, so that few clusters widen it as they widen Student's t.
        Level now = new Level(beta2.value(), beta2.margin() / 1.96);
        past.put(day, now);
        if (earlier != null) {
            compare(alerts, time, now, earlier, beta2);
        }
    }

    private void compare(AlertBook alerts, long time, Level now, Level earlier, Coefficient beta2) {
        double margin = settings.get(ModelSettings.EXPOSURE_RISE)
                * Math.sqrt(now.error * now.error + earlier.error * earlier.error);
        String levels = Wording.format(
                "%.3g (95%% interval %.3g to %.3g), against %.3g %d days ago",
                now.value, beta2.low(), beta2.high(), earlier.value, settings.get(ModelSettings.EXPOSURE_WINDOW));
        daysRisen = now.value > earlier.value + margin && beta2.low() > 0 ? daysRisen + 1 : 0;
        if (daysRisen >= settings.get(ModelSettings.EXPOSURE_DAYS)) {
            alerts.raise(
                    time,
                    AlertKind.EXPOSURE,
                    scope,
                    Severity.WARNING,
                    () -> new Finding(
                            now.value,
                            earlier.value + margin,
                            "Outflows from " + scope.phrase() + " have become more sensitive to paycheck stress: β2 is "
                                    + levels + ". This measures exposure; it is no sign of a run."));
        } else if (now.value < earlier.value + margin / 4) {
            alerts.resolve(
                    time,
                    AlertKind.EXPOSURE,
                    scope,
                    () -> new Finding(
                            now.value,
                            earlier.value + margin / 4,
                            "The exposure of " + scope.phrase() + " is no longer rising: β2 is " + levels + "."));
        }
    }

    /** Forgets the estimates from {@code first} on. */
    @Internal
    public void forgetSince(int first) {
        past.tailMap(first).clear();
        daysRisen = 0;
    }

    private record Level(double value, double error) {}

    @Internal
    public record State(int daysRisen, Map<Integer, Level> past) {}

    @Internal
    public State state() {
        return new State(daysRisen, past);
    }

    @Internal
    public void restore(State state) {
        daysRisen = state.daysRisen;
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
