package io.runwatch.model.forecast;

import io.runwatch.model.Internal;
import io.runwatch.model.tally.Activity;
import io.runwatch.model.tally.TickTally;
import java.util.Arrays;

/** How the bank's withdrawers are spread over the hours of a day. Older days fade. */
@Internal
public final class Rhythm {
    private static final int HOURS = 24;
    private static final double HOUR = 3_600_000;
    private static final double KEPT = 0.97;

    /** Each hour starts with this many, so that no hour is taken to be dead. */
    private static final double PRIOR = 0.1;

    private final double[] past = new double[HOURS];
    private final long[] today = new long[HOURS];

    Rhythm() {}

    void add(long millisOfDay, TickTally tick) {
        for (Activity activity : tick.segments()) {
            today[(int) Math.min(HOURS - 1, (double) (millisOfDay - 1) / HOUR)] += activity.trials();
        }
    }

    void closeDay() {
        Arrays.setAll(past, hour -> KEPT * past[hour] + (double) Math.max(0, today[hour]));
        Arrays.fill(today, 0);
    }

    /** The share of a day's withdrawers that has come by each hour, from 0 to 24. */
    public double[] shares() {
        double[] shares = new double[HOURS + 1];
        for (int hour = 0; hour < HOURS; hour++) {
            shares[hour + 1] = shares[hour] + past[hour] + PRIOR;
        }
        double total = shares[HOURS];
        Arrays.setAll(shares, hour -> shares[hour] / total);
        return shares;
    }

    @SuppressWarnings("ArrayRecordComponent") // never compared
    record State(double[] past, long[] today) {}

    State state() {
        return new State(past, today);
    }

    void restore(State state) {
        System.arraycopy(state.past, 0, past, 0, HOURS);
        System.arraycopy(state.today, 0, today, 0, HOURS);
    }
}
