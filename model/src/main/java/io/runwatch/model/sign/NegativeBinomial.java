package io.runwatch.model.sign;

import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.util.FastMath;

/** A Poisson count whose mean is itself uncertain, with a relative variance of 1/shape. It keeps the logs that no count changes.
 * Commons Math has this law only for a whole shape, as {@code PascalDistribution}. */
final class NegativeBinomial {
    final double shape;
    private final double mean;
    private final double logOfNone;

    /** NaN until a count above zero needs it. */
    private double logShare = Double.NaN;

    NegativeBinomial(double mean, double shape) {
        this.mean = mean;
        this.shape = shape;
        logOfNone = -shape * FastMath.log1p(mean / shape);
    }

    /** With {@link #logKernel} it adds up to log P(count), without the term −log count!. It is the same for every mean. */
    double logRising(long count) {
        return count == 0 ? 0 : Gamma.logGamma(shape + (double) count) - Gamma.logGamma(shape);
    }

    double logKernel(long count) {
        if (count != 0 && Double.isNaN(logShare)) {
            logShare = FastMath.log(mean / (shape + mean));
        }
        return (count == 0 ? 0 : (double) count * logShare) + logOfNone;
    }
}
