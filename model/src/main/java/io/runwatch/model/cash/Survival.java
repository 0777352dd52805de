package io.runwatch.model.cash;

import io.runwatch.model.Internal;
import java.util.Arrays;

/** The hours after which each path reaches the minimum of reserves. */
@Internal
public final class Survival {
    private static final int LONGEST = 720;

    private final double[] byPath;
    private final double[] sorted;

    /** A path that never does has infinity. */
    Survival(double[] byPath) {
        this.byPath = byPath;
        this.sorted = byPath.clone();
        Arrays.sort(sorted);
    }

    /** The share of the paths that have reached it by then. */
    public double chanceWithin(double hours) {
        int reached = 0;
        while (reached < sorted.length && sorted[reached] <= hours) {
            reached++;
        }
        return (double) reached / sorted.length;
    }

    /** The first time at which that share is {@code chance} or more; NaN if that is not within 720 hours. */
    public double hoursAt(double chance) {
        double hours = sorted[(int) Math.ceil(chance * sorted.length - 1e-9) - 1];
        return hours <= LONGEST ? hours : Double.NaN;
    }

    double[] byPath() {
        return byPath;
    }
}
