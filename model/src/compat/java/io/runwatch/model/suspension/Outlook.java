package io.runwatch.model.suspension;

import io.runwatch.model.run.Baseline;
import io.runwatch.model.theory.StoppedProcess;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.apache.commons.math3.util.FastMath;

/**
 * What a run would do to reserves over the next {@link FearPaths#DAYS} days, given that there is one. Multiply by the
 * run probability for the published figure. Money is in minor units.
 *
 * @deprecated The monitor reads its figures off one set of paths of cash. This stays for programs that use it.
 */
@Deprecated
public final class Outlook {
    private final Clientele clientele;

    /** The trials expected up to the end of each day. */
    private final double[] trials = new double[FearPaths.DAYS];

    /** For each path, the drains above the baseline that are expected up to the end of each day. */
    private final double[][] excessDrains;

    /**
     * Follows each path of fear from its own start.
     *
     * @param fears equally likely values of today's ξ: quantiles of its posterior, or a single value
     * @param isOpen whether the bank is open that many days into the horizon, 0 being its first day
     */
    public Outlook(FearPaths paths, Clientele clientele, double[] fears, IntPredicate isOpen) {
        this.clientele = clientele;
        Baseline baseline = clientele.baseline();
        double[] daily = new double[FearPaths.DAYS];
        Arrays.setAll(daily, day -> baseline.dailyTrials() * (isOpen.test(day) ? 1 : paths.closedDayActivity()));
        Arrays.setAll(trials, day -> daily[day] + (day == 0 ? 0 : trials[day - 1]));

        excessDrains = new double[paths.count()][FearPaths.DAYS];
        double fear = Double.NaN;
        double start = 0;
        for (int path = 0; path < paths.count(); path++) {
            double next = fears[(int) ((long) path * fears.length / paths.count())];
            start = next == fear ? start : paths.driverOf(next);
            fear = next;
            double sum = 0;
            for (int day = 0; day < FearPaths.DAYS; day++) {
                sum += daily[day] * Math.max(0, baseline.rateAt(paths.fear(path, start, day)) - baseline.rate());
                excessDrains[path][day] = sum;
            }
        }
    }

    /** The chance that drains exhaust {@code reserves} within {@code days}, from 1 to {@link FearPaths#DAYS}. */
    public double suspension(long reserves, int days) {
        if (reserves < 0) {
            return 1;
        }
        return reserves >= clientele.deposits() ? 0 : chanceOf(reserves / meanDrain() + 1, days);
    }

    /**
     * The least reserves that keep the chance of suspension within {@code days} at or under {@code tolerance}. They
     * are zero while a run is itself less likely than that.
     */
    public long reservesNeeded(double runProbability, int days, double tolerance) {
        if (runProbability <= tolerance) {
            return 0;
        }
        long tooFew = 0;
        long enough = clientele.accounts() + 1;
        while (enough - tooFew > 1) {
            long tau = tooFew + (enough - tooFew) / 2;
            if (runProbability * chanceOf(tau, days) <= tolerance) {
                enough = tau;
            } else {
                tooFew = tau;
            }
        }
        return tooFew > clientele.deposits() / meanDrain() ? clientele.deposits() : tooFew * meanDrain();
    }

    /** All three horizons, for a run of that probability. */
    Suspension suspension(double runProbability, long reserves, double tolerance) {
        // Each horizon rounds its own number of trials, which must not make a longer one look safer.
        double day = runProbability * suspension(reserves, 1);
        double week = Math.max(day, runProbability * suspension(reserves, Suspension.WEEK));
        double month = Math.max(week, runProbability * suspension(reserves, FearPaths.DAYS));
        return new Suspension(day, week, month, reservesNeeded(runProbability, Suspension.WEEK, tolerance));
    }

    /** An account can be drained only once. */
    private double drains(double expected) {
        return -(double) clientele.accounts() * FastMath.expm1(-expected / (double) clientele.accounts());
    }

    /** The chance of {@code tau} drains above the baseline, which is P(K ≤ n − τ) averaged over the paths. */
    private double chanceOf(long tau, int days) {
        long expectedTrials = Math.round(trials[days - 1]);
        if (tau > clientele.accounts() || tau > expectedTrials) {
            return 0;
        }
        double sum = 0;
        for (double[] path : excessDrains) {
            double drains = drains(path[days - 1]);
            sum += new StoppedProcess(tau, Math.min(1, drains / (double) expectedTrials)).stopsWithin(expectedTrials);
        }
        return sum / excessDrains.length;
    }

    private long meanDrain() {
        return Math.max(1, clientele.meanDrain());
    }
}
