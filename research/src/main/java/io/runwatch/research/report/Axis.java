package io.runwatch.research.report;

import java.util.Arrays;

/** One axis of a chart. Values beyond its ends are drawn at the edge. */
public record Axis(String title, double low, double high, Scale scale) {
    /** How values are spaced and labelled. */
    public enum Scale {
        LINEAR,
        PERCENT,
        YEARS,
        LOG
    }

    public Axis {
        if (!(high > low)) {
            high = low + 1;
        }
    }

    public static Axis linear(String title, double low, double high) {
        return new Axis(title, low, high, Scale.LINEAR);
    }

    /** A linear axis just wide enough for the known values of these columns. */
    public static Axis covering(String title, double[]... columns) {
        var range = Arrays.stream(columns)
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .summaryStatistics();
        if (range.getCount() == 0) {
            return linear(title, 0, 1);
        }
        double margin = 0.04 * (range.getMax() - range.getMin());
        double low = range.getMin() - margin;
        return linear(title, range.getMin() >= 0 ? Math.max(0, low) : low, range.getMax() + margin);
    }

    public Axis as(Scale other) {
        return new Axis(title, low, high, other);
    }

    /** The value itself, or the end that it lies beyond. */
    double clamp(double value) {
        return Math.max(low, Math.min(high, value));
    }
}
