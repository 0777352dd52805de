package io.runwatch.model.sign;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongToDoubleFunction;
import org.apache.commons.math3.util.FastMath;

/** The law of a count: a mixture of {@link NegativeBinomial}s. */
final class CountLaw {
    private record Part(double logWeight, double mean, double shape, double clump) {}

    private final List<Part> parts = new ArrayList<>();

    /** Adds a part whose mean over a whole day is {@code mean}. */
    void add(double weight, double mean, double shape) {
        if (weight > 0) {
            parts.add(new Part(FastMath.log(weight), mean, shape, 0));
        }
    }

    /** The same with a mean of {@code clump} more, however little of the day has passed. The clump's mean is certain. */
    void addWithClump(double weight, double mean, double shape, double clump) {
        if (weight > 0) {
            parts.add(new Part(FastMath.log(weight), mean, shape * FastMath.pow(1 + clump / mean, 2), clump));
        }
    }

    /** Adds a log-normal mean about {@code median}, as a row of parts half a deviation apart. */
    void addLogNormal(double weight, double median, double spread) {
        double step = 0.5;
        // Each part has a width of its own, which smooths the row and counts toward its spread.
        double width = 0.3 * spread;
        double between = Math.sqrt(spread * spread - width * width);
        for (int point = -4; point <= 14; point++) {
            double z = point * step;
            double mass = step * FastMath.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
            add(weight * mass, median * FastMath.exp(between * z + width * width / 2), 1 / (width * width));
        }
    }

    /** log P(count), where each mean is {@code scale} times its day's, plus {@code extra}; without the term −log count!. */
    LongToDoubleFunction logLikelihood(double scale, double extra) {
        NegativeBinomial[] laws = new NegativeBinomial[parts.size()];
        for (int i = 0; i < laws.length; i++) {
            Part part = parts.get(i);
            laws[i] = new NegativeBinomial(part.mean * scale + part.clump + extra, part.shape);
        }
        return count -> logLikelihood(laws, count);
    }

    private double logLikelihood(NegativeBinomial[] laws, long count) {
        double[] logs = new double[laws.length];
        double greatest = Double.NEGATIVE_INFINITY;
        double rising = 0;
        for (int i = 0; i < logs.length; i++) {
            if (i == 0 || laws[i].shape != laws[i - 1].shape) {
                rising = laws[i].logRising(count);
            }
            logs[i] = parts.get(i).logWeight + rising + laws[i].logKernel(count);
            greatest = Math.max(greatest, logs[i]);
        }
        double sum = 0;
        for (double log : logs) {
            sum += FastMath.exp(log - greatest);
        }
        return greatest + FastMath.log(sum);
    }
}
