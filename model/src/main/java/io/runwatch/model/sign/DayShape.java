package io.runwatch.model.sign;

import java.util.Arrays;

/** How a scope's trials are spread over the hours of one kind of day. Older days fade. */
final class DayShape {
    /** Room for the long day of daylight saving. */
    static final int HOURS = 25;

    private static final double KEPT = 0.97;

    /** The night's clearing batch brings large debits before most people have withdrawn anything. */
    private static final double LEAST_SHARE = 0.35;

    private final double[] trials = new double[HOURS];

    void learn(long[] day) {
        Arrays.setAll(trials, hour -> KEPT * trials[hour] + (double) Math.max(0, day[hour]));
    }

    /** The share of a day's activity that has usually come by the end of that hour. */
    double shareBy(int hour) {
        double total = 0;
        double sofar = 0;
        for (int at = 0; at < HOURS; at++) {
            total += trials[at];
            sofar = at <= hour ? total : sofar;
        }
        return total > 0 ? Math.max(LEAST_SHARE, sofar / total) : 1;
    }

    double[] state() {
        return trials;
    }

    void restore(double[] state) {
        System.arraycopy(state, 0, trials, 0, state.length);
    }
}
