package io.runwatch.model.forecast;

import io.runwatch.model.Internal;
import io.runwatch.model.regression.Scaling;
import io.runwatch.model.tally.Scope;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;

/** A scope's net outflow over the days after a close, run or no run. Money is in minor units. */
@Internal
public record Forecast(LocalDate date, Scope scope, Status status, Optional<Paths> paths) {
    /** In days. */
    public static final List<Integer> HORIZONS = List.of(1, 7, Projection.DAYS);

    /** Only {@code OK} has paths. */
    public enum Status {
        OK,
        WARMING_UP,
        TOO_FEW_ACCOUNTS,
        BLIND
    }

    /** The net outflow that is not passed with a chance of 5, 50, 95 and 99%. */
    public record Quantiles(long p05, long p50, long p95, long p99) {}

    /**
     * Each path's net outflow up to the close of a day, counted from 0.
     *
     * @param calm the forecast of ordinary flows that they start from
     * @param runProbability the share of them that carry a run
     * @param reserves the bank's, at the close
     */
    public record Paths(
            Projection calm,
            double runProbability,
            IntFunction<double[]> upToClose,
            IntFunction<double[]> upToCloseWithoutRun,
            long reserves) {
        /** Over so many days. */
        public Quantiles over(int days) {
            double[] sums = upToClose.apply(days - 1);
            Arrays.sort(sums);
            return new Quantiles(at(sums, 0.05), at(sums, 0.5), at(sums, 0.95), at(sums, 0.99));
        }

        public Paths withoutRun() {
            return new Paths(calm, 0, upToCloseWithoutRun, upToCloseWithoutRun, reserves);
        }

        private long at(double[] sorted, double probability) {
            return Math.round(Scaling.quantile(sorted, probability));
        }
    }
}
