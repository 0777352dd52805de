package io.runwatch.benchmarks;

import com.google.errorprone.annotations.FormatMethod;
import io.runwatch.model.regression.Scaling;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/**
 * How much to measure, and where to tell of it.
 *
 * @param size multiplies the numbers of events and accounts
 * @param repeats turns for each contender
 */
record Plan(double size, int repeats, PrintWriter out) {
    static final int DAYS = 150;

    int sized(int count) {
        return Math.max(1, Math.toIntExact(Math.round(count * size)));
    }

    /** Prints one result at once. */
    @FormatMethod
    void report(String format, Object... figures) {
        out.println(String.format(Locale.ROOT, format, figures));
        out.flush();
    }

    /** A quantile of one figure over a contender's turns. */
    static <T> double quantile(List<T> turns, ToDoubleFunction<T> figure, double probability) {
        return Scaling.quantile(turns.stream().mapToDouble(figure).sorted().toArray(), probability);
    }
}
