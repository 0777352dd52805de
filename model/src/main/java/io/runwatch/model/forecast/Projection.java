package io.runwatch.model.forecast;

import io.runwatch.model.Internal;
import io.runwatch.model.regression.Scaling;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A scope's net outflow over the next {@link #DAYS} days if there is no run, as equally likely paths. Money is in minor units,
 * and day 0 is the one after the close.
 *
 * <p>Each path strings together stretches of the scope's own past errors, so it keeps their tails and their dependence. The draws
 * are seeded. Not thread-safe.
 */
@Internal
public final class Projection {
    public static final int DAYS = 30;
    public static final int PATHS = 500;

    private static final long SEED = 13;

    /** A stretch goes on to the next past day with this chance. */
    private static final double GOES_ON = 0.8;

    /** A day with this share of the heaviest day's pay is a payday. */
    private static final double PAYDAY = 0.4;

    /** Pay that is off by this share of the heaviest payday's is a great surprise. */
    private static final double SURPRISE = 0.25;

    // java.util.Random's sequence is fixed by its specification.
    private static final double[] DRAWS =
            new Random(SEED).doubles(2L * DAYS * PATHS).toArray();

    private final Fit fit;
    private final Opening opening;
    private final Errors open;
    private final Errors closed;
    private final OutflowLimits limits;
    private double @Nullable [][] paths;

    Projection(Fit fit, Opening opening) {
        this.fit = fit;
        this.opening = opening;
        open = new Errors(fit, opening.day(), true);
        closed = new Errors(fit, opening.day(), false);
        limits = new OutflowLimits(fit);
    }

    public int firstDay() {
        return opening.day();
    }

    public long deposits() {
        return opening.deposits();
    }

    /** What such a day usually ends with, leaving aside the last weeks' drift. */
    public double usual(int day) {
        return money(fit.outflow(day));
    }

    /** The highest running net outflow that such a day usually has. */
    public double usualPeak(int day) {
        return money(fit.peak(day));
    }

    /** The part of the net outflow up to the end of a day that is due to σ × LA. */
    public double stressUpTo(int day) {
        return money(IntStream.rangeClosed(0, day).mapToDouble(fit::stress).sum());
    }

    /** Whether much pay is due, for each day. */
    public List<Boolean> paydays() {
        double least = PAYDAY * fit.heaviestPay();
        return IntStream.range(0, DAYS)
                .mapToObj(day -> fit.pay(day) >= least && pay(day) >= 1)
                .toList();
    }

    public OutflowLimits limits() {
        return limits;
    }

    /** How far each path's net outflow on a day lies from the usual. It is not to be changed. */
    public double[] errors(int day) {
        if (paths == null) {
            paths = draw();
        }
        return paths[day];
    }

    /** The pay that the day that is so many ahead counts on. */
    public double pay(int day) {
        return money(fit.pay(day));
    }

    /** The pay that a day is learned with, and the pay that it is taken to have counted on. Both are shares of the size. */
    record Pay(double came, double due) {}

    /**
     * A great surprise in the first day's pay says nothing of other days. Where paydays are known it is a bonus or a late payroll, and
     * the pay is learned as it was due. Else it is learned as if it had been foreseen.
     */
    Pay payToLearn(double came) {
        double due = fit.pay(0);
        if (Math.abs(came - due) <= SURPRISE * fit.heaviestPay()) {
            return new Pay(came, due);
        }
        double both = fit.knowsPaydays() && fit.heaviestPay() > 0 ? due : came;
        return new Pay(both, both);
    }

    /** How far the first day's outflow was from a forecast that had counted on that pay. */
    double errorOf(double outflow, double pay) {
        return outflow + pay - fit.pay(0) - fit.outflow(0) - firstErrors().level;
    }

    double spread() {
        return firstErrors().spread;
    }

    private Errors firstErrors() {
        return fit.termsOf(0).isOpen() ? open : closed;
    }

    private double[][] draw() {
        double[][] flows = new double[DAYS][PATHS];
        drawDays(flows, open, true);
        drawDays(flows, closed, false);
        double[] sums = new double[PATHS];
        double usualSum = 0;
        for (int day = 0; day < DAYS; day++) {
            double usual = usual(day);
            usualSum += usual;
            // No more can leave than is there, beyond what transfers from other segments usually bring.
            double most = (double) opening.deposits() + Math.max(0, usualSum);
            for (int path = 0; path < PATHS; path++) {
                double flow = Math.min(most - sums[path], flows[day][path]);
                sums[path] += flow;
                flows[day][path] = flow - usual;
            }
        }
        return flows;
    }

    private void drawDays(double[][] flows, Errors errors, boolean isOpen) {
        double[] past = errors.past;
        int[] byRank = IntStream.range(0, past.length)
                .boxed()
                .sorted(Comparator.comparingDouble(at -> past[at]))
                .mapToInt(Integer::intValue)
                .toArray();
        double[] sorted = Arrays.stream(byRank).mapToDouble(at -> past[at]).toArray();
        int[] at = new int[PATHS];
        double[] levels = new double[PATHS];
        Arrays.fill(levels, errors.level);
        double persistence = Errors.persistence();
        boolean hasBegun = false;
        for (int day = 0; day < DAYS; day++) {
            if (fit.termsOf(day).isOpen() != isOpen) {
                continue;
            }
            double usual = fit.outflow(day);
            for (int path = 0; path < PATHS; path++) {
                int draw = 2 * (day * PATHS + path);
                boolean goesOn = hasBegun && DRAWS[draw] < GOES_ON;
                at[path] = goesOn ? (at[path] + 1) % past.length : (int) (DRAWS[draw + 1] * past.length);
                double error = past[at[path]];
                if (day == 0) {
                    // Evenly over the ranks, so that the one-day quantiles carry no noise of the draws.
                    double rank = Math.max(0, Math.min(past.length - 1, (path + 0.5) / PATHS * (past.length + 1) - 1));
                    at[path] = byRank[(int) Math.round(rank)];
                    error = Scaling.quantile(sorted, rank / Math.max(1, past.length - 1));
                }
                double residual = levels[path] + errors.spread * error;
                flows[day][path] = money(usual + residual);
                levels[path] = persistence * levels[path]
                        + errors.learning * Math.max(-errors.far, Math.min(errors.far, residual));
            }
            hasBegun = true;
        }
    }

    private double money(double share) {
        return share * (double) fit.size;
    }
}
