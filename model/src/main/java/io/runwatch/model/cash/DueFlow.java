package io.runwatch.model.cash;

import io.runwatch.model.Internal;
import io.runwatch.model.forecast.Projection;
import java.util.Random;
import org.apache.commons.math3.distribution.BinomialDistribution;

/**
 * Pending payments, or maturities, that fall due together.
 *
 * @param leaving the share of such money that is expected to leave: 1 for payments
 */
@Internal
public record DueFlow(long due, long money, long count, double leaving) {
    /** Even one deposit may leave in part, and more than this many leave as smoothly. */
    private static final int FEWEST_PARTS = 4;

    private static final int MOST_PARTS = 64;

    /** Adds what leaves on each path, where each part of the money leaves or stays by itself. */
    void addTo(double[] paths) {
        int parts = (int) Math.max(FEWEST_PARTS, Math.min(MOST_PARTS, count));
        int leave = leaving < 1 ? 0 : parts;
        BinomialDistribution law = new BinomialDistribution(null, parts, leaving);
        double below = leaving < 1 ? law.probability(0) : 1;
        // The draws follow from the due time alone, so that they stay as other flows come and go.
        Random random = new Random(due);
        int path = random.nextInt(Projection.PATHS);
        int stride = Draws.stride(random);
        for (int rank = 0; rank < Projection.PATHS; rank++, path = (path + stride) % Projection.PATHS) {
            while (leave < parts && below < (rank + 0.5) / Projection.PATHS) {
                below += law.probability(++leave);
            }
            paths[path] += (double) money * leave / parts;
        }
    }
}
