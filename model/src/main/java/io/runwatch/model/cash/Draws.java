package io.runwatch.model.cash;

import static io.runwatch.model.forecast.Projection.PATHS;

import io.runwatch.model.forecast.Projection;
import java.util.Random;

/** The random numbers of each path. They are always the same, so a figure changes only when its inputs do. */
final class Draws {
    // java.util.Random's sequence is fixed by its specification.
    private static final Random SEEDED = new Random(23);

    /** Each is an even spread over 0 to 1, in an order of its own. */
    static final double[] HAS_RUN = shuffledRanks();

    static final double[] FEAR = shuffledRanks();
    static final double[] LENGTH = shuffledRanks();

    /** Standard normal, by path and then by day. */
    static final double[] COUNT = SEEDED.doubles((long) PATHS * Projection.DAYS)
            .map(unused -> SEEDED.nextGaussian())
            .toArray();

    private Draws() {}

    /** A step that visits every path once: it ends in 1, 3, 7 or 9, and their number has only the factors 2 and 5. */
    static int stride(Random random) {
        return 10 * random.nextInt(PATHS / 10) + (random.nextBoolean() ? 3 : 7);
    }

    private static double[] shuffledRanks() {
        double[] ranks = new double[PATHS];
        for (int path = 0; path < PATHS; path++) {
            int other = SEEDED.nextInt(path + 1);
            ranks[path] = ranks[other];
            ranks[other] = (path + 0.5) / PATHS;
        }
        return ranks;
    }
}
