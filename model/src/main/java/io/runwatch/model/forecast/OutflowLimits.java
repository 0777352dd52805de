package io.runwatch.model.forecast;

import io.runwatch.model.Internal;
import io.runwatch.model.regression.Scaling;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** How far net outflow has been beyond its forecast, of late and on a scope's heavy days. Its answers are in minor units. */
@Internal
public final class OutflowLimits {
    private static final int DAYS = 98;

    /** With fewer days the heaviest is the limits, and from then on the second. */
    private static final int DAYS_FOR_SECOND = 63;

    /** A heavy span is at least this many standard deviations of a sum of independent days. Few spans fit into the past. */
    private static final double DEVIATIONS = 2;

    /** A single day has heavier tails. */
    private static final double DEVIATIONS_OF_A_DAY = 3;

    private static final int FOUR_WEEKS = 28;

    private final Fit fit;

    /** The daily inflow by which the scope has grown, and is forecast to. Growth that slows is no outflow. */
    private final double growth;

    /** The latest usual days, the newest first. */
    private final int[] usualRows;

    /** Of all usual days, from those above the median alone: large inflows say nothing of how much may leave. */
    private final double deviation;

    OutflowLimits(Fit fit) {
        this.fit = fit;
        usualRows = IntStream.iterate(fit.days.size() - 1, row -> row >= 0, row -> row - 1)
                .filter(row -> fit.days.get(row).serves(Observation.Use.ALL))
                .limit(DAYS)
                .toArray();
        double foreseen = IntStream.range(0, FOUR_WEEKS)
                .mapToDouble(fit::outflow)
                .average()
                .orElseThrow();
        double seen = Arrays.stream(usualRows)
                .mapToDouble(row -> fit.days.get(row).outflow())
                .average()
                .orElseThrow();
        growth = Math.max(0, -Math.max(foreseen, seen));
        double[] all = IntStream.range(0, fit.days.size())
                .filter(row -> fit.days.get(row).serves(Observation.Use.ALL))
                .mapToDouble(this::excess)
                .sorted()
                .toArray();
        double middle = Scaling.quantile(all, 0.5);
        deviation = Math.sqrt(2
                * Arrays.stream(all)
                        .map(each -> Math.max(0, each - middle))
                        .map(above -> above * above)
                        .average()
                        .orElseThrow());
    }

    /** Whether the day that is so many ahead is a busy one or next to a holiday, on which an excess counts half. */
    public boolean isBusy(int ahead) {
        return fit.termsOf(ahead).isBusy();
    }

    /** The net outflow beyond which the day that is so many ahead has an excess. */
    public double bar(int ahead) {
        return (fit.outflow(ahead) + growth) * (double) fit.size;
    }

    /** The excess of the closed days from {@code first} on. Pay that is late is no outflow. */
    public double excessSince(int first) {
        return excessesSince(first).sum();
    }

    /** The same for the one that had the most. */
    public double largestSince(int first) {
        return excessesSince(first).reduce(0, Math::max);
    }

    /** The standard deviation of a usual day's excess. */
    public double deviation() {
        return deviation * (double) fit.size;
    }

    private double excessInMoney(int row) {
        Observation day = fit.days.get(row);
        return weight(row) * (fit.residuals[row] - day.missing() - growth) * (double) day.size();
    }

    private DoubleStream excessesSince(int first) {
        return IntStream.iterate(
                        fit.days.size() - 1,
                        row -> row >= 0 && fit.days.get(row).day() >= first,
                        row -> row - 1)
                .filter(row -> fit.days.get(row).serves(Observation.Use.SUMS))
                .mapToDouble(this::excessInMoney);
    }

    /** The second-highest excess of a single day of the same kind as the one so many ahead, at its close or its peak. */
    public double heavyDay(int ahead) {
        boolean isOpen = fit.termsOf(ahead).isOpen();
        double[] excesses = Arrays.stream(usualRows)
                .filter(row -> fit.terms.get(row).isOpen() == isOpen)
                .mapToDouble(row -> Math.max(excess(row), scaled(row, fit.peakResiduals[row])))
                .toArray();
        return (double) fit.size * Math.max(secondHighest(excesses, 1), DEVIATIONS_OF_A_DAY * deviation);
    }

    /** The same for spans of so many usual days, of which the two may not overlap. */
    public double heavySpan(int length) {
        double[] excesses = Arrays.stream(usualRows).mapToDouble(this::excess).toArray();
        return (double) fit.size
                * Math.max(secondHighest(excesses, length), DEVIATIONS * deviation * Math.sqrt(length));
    }

    private double secondHighest(double[] excesses, int length) {
        double[] sums = new double[Math.max(0, excesses.length - length + 1)];
        int highest = 0;
        for (int first = 0; first < sums.length; first++) {
            for (int row = first; row < first + length; row++) {
                sums[first] += excesses[row];
            }
            highest = sums[first] > sums[highest] ? first : highest;
        }
        int apart = fit.days.size() < Math.max(DAYS_FOR_SECOND, 3 * length) ? 0 : length;
        double second = 0;
        for (int first = 0; first < sums.length; first++) {
            second = Math.abs(first - highest) >= apart ? Math.max(second, sums[first]) : second;
        }
        return second;
    }

    private double excess(int row) {
        return scaled(row, fit.residuals[row] - fit.days.get(row).missing() - growth);
    }

    /** A day on which the scope was smaller counts by its money. */
    private double scaled(int row, double share) {
        return weight(row) * share * Math.min(1, (double) fit.days.get(row).size() / (double) fit.size);
    }

    private double weight(int row) {
        return fit.terms.get(row).isBusy() ? 0.5 : 1;
    }
}
