package io.runwatch.producers.simulator;

import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.util.FastMath;

/**
 * Everyday fear: the paper's loss aversion λ = m·tan(π/2·Φ(Z)), where dZ = −κZ dt + √(2κ) dB. Z is standard normal in
 * the long run, so λ is half-Cauchy with median m.
 */
final class Fear {
    private static final double MEDIAN = 2.25;
    /** κ: a mood fades in about ten days. */
    private static final double REVERSION_PER_DAY = 0.1;
    /** The λ at which stressed depositors react half as much as they ever do. */
    private static final double HALF_REACTION = 10;

    private final SeededRandom random;
    private double driver;

    Fear(long seed) {
        random = new SeededRandom(seed, SeededRandom.Purpose.FEAR);
        driver = random.normal();
    }

    /** Takes the process's exact step over one day. */
    void nextDay() {
        double kept = FastMath.exp(-REVERSION_PER_DAY);
        driver = kept * driver + FastMath.sqrt(1 - kept * kept) * random.normal();
    }

    /** λ. */
    double lossAversion() {
        return lossAversionAt(driver);
    }

    static double lossAversionAt(double driver) {
        double quantile = Erf.erfc(-driver / FastMath.sqrt(2)) / 2;
        return MEDIAN * FastMath.tan(Math.PI / 2 * quantile);
    }

    /** From 0 to 1, and 0.18 at the median. It is bounded because λ has no mean and wallets have a bottom. */
    double reaction() {
        double lossAversion = lossAversion();
        return lossAversion / (lossAversion + HALF_REACTION);
    }
}
