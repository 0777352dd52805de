package io.runwatch.model.sign;

import io.runwatch.model.tally.Activity;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Map;

/** The running counts of one scope's open day. */
final class SignDay {
    private static final long QUARTER = Duration.ofMinutes(15).toMillis();
    private static final int QUARTERS_IN_HOUR = 4;

    LeaverCounts leavers = new LeaverCounts(new ArrayList<>());
    final long[] trialsByHour = new long[DayShape.HOURS];
    long trials;
    long paid;

    /** The quarter of an hour that the latest tick lay in, from midnight. */
    private int quarter;

    /** Each sign's leavers in the latest quarters, the running one first, and the most that an hour has had before them. */
    private final long[][] recent = new long[Sign.ALL.size()][QUARTERS_IN_HOUR];

    private final long[] fullestHour = new long[Sign.ALL.size()];

    /** Moves on to a tick that ends so long after midnight. Returns whether that is in another hour. */
    boolean advanceTo(long millisOfDay) {
        int hour = hour();
        int next = (int) Math.min((millisOfDay - 1) / QUARTER, DayShape.HOURS * QUARTERS_IN_HOUR - 1);
        for (int passed = Math.min(QUARTERS_IN_HOUR, next - quarter); passed > 0; passed--) {
            for (Sign sign : Sign.ALL) {
                long[] quarters = recent[sign.index()];
                fullestHour[sign.index()] = fullestHour(sign);
                System.arraycopy(quarters, 0, quarters, 1, QUARTERS_IN_HOUR - 1);
                quarters[0] = 0;
            }
        }
        quarter = Math.max(quarter, next);
        return hour() != hour;
    }

    int hour() {
        return quarter / QUARTERS_IN_HOUR;
    }

    void add(Activity activity) {
        trials += activity.trials();
        trialsByHour[hour()] += activity.trials();
        paid += activity.paid();
    }

    void count(Sign sign, long more) {
        recent[sign.index()][0] += more;
    }

    /** The most leavers of a sign in any four quarters of an hour in a row. */
    long fullestHour(Sign sign) {
        long lastHour = 0;
        for (long count : recent[sign.index()]) {
            lastHour += count;
        }
        return Math.max(fullestHour[sign.index()], lastHour);
    }

    @SuppressWarnings("ArrayRecordComponent") // never compared
    record State(
            LeaverCounts leavers,
            long[] trialsByHour,
            long paid,
            int quarter,
            Map<Sign, long[]> recent,
            Map<Sign, Long> fullestHour) {}

    State state() {
        return new State(
                leavers,
                trialsByHour,
                paid,
                quarter,
                Sign.map(sign -> recent[sign.index()]),
                Sign.map(sign -> fullestHour[sign.index()]));
    }

    void restore(State state) {
        leavers = state.leavers.copy();
        System.arraycopy(state.trialsByHour, 0, trialsByHour, 0, state.trialsByHour.length);
        trials = Arrays.stream(trialsByHour).sum();
        paid = state.paid;
        quarter = state.quarter;
        state.recent.forEach((sign, quarters) -> recent[sign.index()] = quarters.clone());
        state.fullestHour.forEach((sign, count) -> fullestHour[sign.index()] = count);
    }
}
