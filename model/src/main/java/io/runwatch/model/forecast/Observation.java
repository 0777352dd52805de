package io.runwatch.model.forecast;

/**
 * One closed day of a scope, as the forecast learns from it. Flows are shares of its size, which is about its deposits.
 *
 * @param peak the highest running net outflow within the day
 * @param pay what came
 * @param scheduled what the learned schedules had due
 * @param due the pay that the forecast counted on or, without one or on a day of a great surprise, what came
 * @param sigma σ, or NaN
 * @param stress LA, or NaN
 * @param error how far the forecast of the day was off; NaN if there was none
 * @param spread of that forecast
 */
record Observation(
        int day,
        long size,
        double outflow,
        double peak,
        double pay,
        double scheduled,
        double due,
        double sigma,
        double stress,
        double error,
        double spread,
        Use use) {
    /** Of pay, a share that is too small to matter. */
    static final double LITTLE = 0.2;

    /** What a day may teach. Each is less than the one before. */
    enum Use {
        ALL,
        /** OUTFLOW was firing, so it shows how wrong a forecast can be, but not what is usual. */
        SPREAD,
        /** A RUN was firing, whose money is forecast on its own, or a person had expected the day. It still counts toward OUTFLOW. */
        SUMS,
        /** The feed had a fault. */
        NONE
    }

    Observation limitedTo(Use less) {
        return new Observation(
                day,
                size,
                outflow,
                peak,
                pay,
                scheduled,
                due,
                sigma,
                stress,
                error,
                spread,
                use.compareTo(less) > 0 ? use : less);
    }

    /** Once paydays are learned, it no longer matters how wrong the calendar was about pay before. */
    Observation withoutGuessAtPay() {
        return scheduled >= LITTLE * due
                ? this
                : new Observation(
                        day, size, outflow, peak, pay, scheduled, pay, sigma, stress, error + pay - due, spread, use);
    }

    /** The pay that fell short. */
    double missing() {
        return Math.max(0, due - pay);
    }

    boolean serves(Use purpose) {
        return use.compareTo(purpose) <= 0;
    }
}
