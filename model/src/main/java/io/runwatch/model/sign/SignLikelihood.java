package io.runwatch.model.sign;

import java.util.function.LongToDoubleFunction;

/** Weighs one sign's count, under calm and under each level of a run, for as long as the same part of a day has been offered to it. */
final class SignLikelihood {
    /** A run's days differ from each other by about 40%. */
    private static final double RUN_SHAPE = 6;

    private final CountLaw calmLaw;
    private final double scale;
    private final LongToDoubleFunction calm;
    private final NegativeBinomial[] levels = new NegativeBinomial[SignFilter.LEVELS];
    private long lastCount;
    private double[] lastRatios = {};

    /**
     * Sets the laws.
     *
     * @param scale the part of a usual day that has been offered to the sign so far
     * @param backlog the leavers that a silent feed may still owe
     */
    SignLikelihood(Usual usual, CountLaw calmLaw, double weakestRun, double scale, double backlog) {
        this.calmLaw = calmLaw;
        this.scale = scale;
        calm = calmLaw.logLikelihood(scale, backlog);
        for (int level = 0; level < levels.length; level++) {
            double excess = Math.scalb(weakestRun * Math.sqrt(2), level);
            double mean = usual.mean + excess;
            double variance = usual.mean * usual.mean / usual.shape + excess * excess / RUN_SHAPE;
            levels[level] = new NegativeBinomial(mean * scale + backlog, Math.min(RUN_SHAPE, mean * mean / variance));
        }
    }

    /** A calm law is one sign's on one day, so the rest follows from it. */
    boolean isFor(CountLaw law, double offered) {
        return calmLaw.equals(law) && scale == offered;
    }

    /** The log of how much better each level of a run explains the count than calm does. Not to be changed. */
    double[] logRatios(long count) {
        if (count != lastCount || lastRatios.length == 0) {
            lastCount = count;
            lastRatios = new double[levels.length];
            if (scale > 0) {
                double underCalm = calm.applyAsDouble(count);
                double rising = 0;
                for (int level = 0; level < levels.length; level++) {
                    if (level == 0 || levels[level].shape != levels[level - 1].shape) {
                        rising = levels[level].logRising(count);
                    }
                    lastRatios[level] = rising + levels[level].logKernel(count) - underCalm;
                }
            }
        }
        return lastRatios;
    }
}
