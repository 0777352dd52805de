package io.runwatch.model.cash;

import static io.runwatch.model.forecast.Projection.PATHS;

import io.runwatch.model.Internal;
import io.runwatch.model.forecast.Projection;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The forecast of net outflow without a run, from the open day on.
 *
 * @param days as far as the forecast reaches; none before there is one
 * @param soFar the open day's ordinary net outflow so far
 * @param rhythm the share of a day's withdrawers that has come by each hour, from 0 to 24
 */
@Internal
@SuppressWarnings("ArrayRecordComponent") // never compared
public record OrdinaryFlows(List<Day> days, double soFar, double[] rhythm) {
    /** What was forecast for the open day, and has not come, fades out over this last part of its withdrawers. */
    private static final double FADING = 0.25;

    /**
     * One day.
     *
     * @param usual its net outflow, and {@code peak} the highest running one within it
     * @param errors how far each path lies from the usual
     */
    public record Day(double usual, double peak, double[] errors) {
        private static final Day NONE = new Day(0, 0, new double[PATHS]);

        /** A day that is certain. */
        public static Day of(double outflow) {
            return NONE.plus(outflow, outflow);
        }

        private Day plus(double net, double running) {
            return new Day(usual + net, Math.max(0, peak + running), errors);
        }
    }

    /**
     * What is still to come of a day.
     *
     * @param net on each path
     * @param dip how far reserves usually lie under their closing level before that
     */
    record Rest(double[] net, double dip) {}

    /** From the day that is {@code ahead} of the projection's first. */
    public static List<Day> daysOf(Projection projection, int ahead) {
        return IntStream.range(ahead, Projection.DAYS)
                .mapToObj(day -> new Day(projection.usual(day), projection.usualPeak(day), projection.errors(day)))
                .toList();
    }

    /** With so much more outflow on each day, counted from 0. Where that is negative, the money comes at the close. */
    public OrdinaryFlows delaying(IntToDoubleFunction more) {
        return changing((day, ahead) -> day.plus(more.applyAsDouble(ahead), Math.max(0, more.applyAsDouble(ahead))));
    }

    /** With so much of each day's outflow left out. */
    OrdinaryFlows less(double[] known) {
        return changing((day, ahead) -> day.plus(-known[ahead], -known[ahead]));
    }

    private OrdinaryFlows changing(BiFunction<Day, Integer, Day> change) {
        List<Day> changed = IntStream.range(0, Projection.DAYS)
                .mapToObj(ahead -> change.apply(day(ahead), ahead))
                .toList();
        return new OrdinaryFlows(changed, soFar, rhythm);
    }

    /** {@code passed} is the share of the day's withdrawers that has come. */
    Rest rest(int ahead, double passed) {
        Day day = day(ahead);
        double left = 1 - passed;
        // Outflow beyond what the forecast allows for does not make the rest of the day lighter.
        double foreseen = ahead > 0 ? 0 : Math.max(Math.min(0, day.usual), Math.min(day.peak, soFar));
        double usual = (day.usual - foreseen) * Math.min(1, left / FADING);
        double spread = Math.sqrt(left);
        double[] net = new double[PATHS];
        Arrays.setAll(net, path -> usual + spread * day.errors[path]);
        return new Rest(net, Math.max(0, left * Math.max(0, day.peak - Math.max(0, foreseen)) - usual));
    }

    /** The share of a day's withdrawers that has come when that part of its length has passed. */
    public double shareBy(double part) {
        double hours = part * (rhythm.length - 1);
        int hour = Math.min(rhythm.length - 2, (int) hours);
        return rhythm[hour] + (hours - hour) * (rhythm[hour + 1] - rhythm[hour]);
    }

    /** The inverse of {@link #shareBy}. */
    double partAt(double share) {
        int hour = 0;
        while (hour < rhythm.length - 2 && rhythm[hour + 1] < share) {
            hour++;
        }
        return (hour + (share - rhythm[hour]) / (rhythm[hour + 1] - rhythm[hour])) / (rhythm.length - 1);
    }

    private Day day(int ahead) {
        return ahead < days.size() ? days.get(ahead) : Day.NONE;
    }
}
