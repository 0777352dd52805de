package io.runwatch.model.cash;

import static io.runwatch.model.forecast.Projection.PATHS;

import io.runwatch.model.Internal;
import io.runwatch.model.run.Baseline;
import io.runwatch.model.suspension.FearPaths;
import java.util.List;
import org.apache.commons.math3.util.FastMath;

/**
 * What a run takes beyond the usual: the paper's stopped process. Each trial is a stress withdrawal with a chance that follows the
 * path's fear, and the process stops when the path's reserves do.
 *
 * @param probability the share of the paths that carry it
 * @param baseline the trials of an open day, and the usual share of them that leave
 * @param fears equally likely values of today's ξ, in order
 */
@Internal
@SuppressWarnings("ArrayRecordComponent") // never compared
public record RunOutflow(double probability, Baseline baseline, double[] fears, List<Crowd> crowds) {
    public static final RunOutflow NONE = new RunOutflow(0, new Baseline(0, 0), new double[] {1}, List.of());

    /** The mean square of what a leaver takes, over the square of its mean. Balances are very unequal. */
    private static final double UNEVENNESS = 5;

    /**
     * Depositors whom the run draws on. Crowds do not overlap.
     *
     * @param exposure what they would take in a day if every trial were a stress withdrawal
     * @param holdings what they still hold
     */
    public record Crowd(double exposure, double holdings) {
        /** The most eager go first, so the pace falls as the square of what is left. */
        double taken(double days) {
            double wanted = exposure * days;
            return holdings > 0 ? wanted * holdings / (wanted + holdings) : 0;
        }
    }

    /** The chance that a trial is a stress withdrawal under that fear. */
    public static double excess(Baseline baseline, double fear) {
        return Math.max(0, baseline.rateAt(fear) - baseline.rate());
    }

    public RunOutflow withProbability(double other) {
        return new RunOutflow(other, baseline, fears, crowds);
    }

    /**
     * What it takes on each day, by day and then by path.
     *
     * @param activity how much of an open day's running each day has left
     * @param persistence the chance that it lasts another open day
     */
    double[][] byDay(FearPaths fear, double[] activity, double persistence) {
        double[][] taken = new double[activity.length][PATHS];
        double[] starts = new double[probability > 0 ? fears.length : 0];
        for (int rank = 0; rank < starts.length; rank++) {
            starts[rank] = rank > 0 && fears[rank] == fears[rank - 1] ? starts[rank - 1] : fear.driverOf(fears[rank]);
        }
        for (int path = 0; path < PATHS; path++) {
            if (Draws.HAS_RUN[path] < probability) {
                double length = FastMath.log(Draws.LENGTH[path]) / FastMath.log(persistence);
                follow(path, fear, starts[(int) (Draws.FEAR[path] * starts.length)], activity, length, taken);
            }
        }
        return taken;
    }

    private void follow(int path, FearPaths fear, double start, double[] activity, double length, double[][] taken) {
        double left = length;
        double stressed = 0;
        double before = 0;
        for (int day = 0; day < activity.length && left > 0; day++) {
            int within = Math.min(day, FearPaths.DAYS - 1);
            double share =
                    Math.min(left, activity[day]) * excess(baseline, fear.fear(path % fear.count(), start, within));
            double noise = Math.sqrt(UNEVENNESS * share / Math.max(1, baseline.dailyTrials()));
            stressed += Math.max(0, share + Math.min(share, noise) * Draws.COUNT[path * FearPaths.DAYS + within]);
            left -= activity[day];
            double sum = 0;
            for (Crowd crowd : crowds) {
                sum += crowd.taken(stressed);
            }
            taken[day][path] = sum - before;
            before = sum;
        }
    }
}
