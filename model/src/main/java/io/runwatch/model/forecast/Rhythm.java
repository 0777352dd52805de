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

    /** The share of a day's withdrawers that has come so many hours into it. */
    public double shareBy(double hours) {
        double sum = 0;
        for (int hour = 0; hour < HOURS; hour++) {
            sum += (past[hour] + PRIOR) * Math.max(0, Math.min(1, hours - hour));
        }
        return sum / total();
    }

    /** The inverse of {@link #shareBy}. */
    public double hourOf(double share) {
        double left = share * total();
        for (int hour = 0; hour < HOURS; hour++) {
            if (left <= past[hour] + PRIOR) {
                return hour + left / (past[hour] + PRIOR);
            }
            left -= past[hour] + PRIOR;
        }
        return HOURS;
    }

    private double total() {
        double sum = HOURS * PRIOR;
        for (double count : past) {
            sum += count;
        }
        return sum;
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
