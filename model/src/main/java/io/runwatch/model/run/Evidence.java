package io.runwatch.model.run;

import org.apache.commons.math3.util.FastMath;

/** A day's counts beside their baseline: what is known of a run's strength. */
public record Evidence(Baseline baseline, long trials, long drains) {

    /** Evenly spaced quantiles of fear, given these counts and that a run shows in them. */
    public double[] fearQuantiles(Regimes regimes, int count) {
        double[] likelihood = new DrainOdds(baseline.rate()).likelihood(trials, drains);
        double[] weights = regimes.run();
        double total = DrainOdds.average(likelihood, weights);
        // Counts so calm that no run fits them point to the weakest run there can be.
        int point = 0;
        while (weights[point] == 0) {
            point++;
        }
        boolean fits = total > Double.MIN_NORMAL;
        double[] quantiles = new double[count];
        double below = likelihood[point] * weights[point];
        for (int i = 0; i < count; i++) {
            while (fits && below < total * (i + 0.5) / count && point + 1 < weights.length) {
                point++;
                below += likelihood[point] * weights[point];
            }
            quantiles[i] = FastMath.exp(FearGrid.logFear(point));
        }
        return quantiles;
    }

    /** The baseline with the trials that a day of this run brings. Savers who seldom withdraw become trials by running. */
    public Baseline pace() {
        return new Baseline(Math.max(baseline.dailyTrials(), (double) trials), baseline.rate());
    }
}
