package io.runwatch.cli.backtest;

import io.runwatch.cli.Sheet;
import io.runwatch.model.suspension.Suspension;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Holds the probabilities of a {@link Study} against what came true. */
final class Reliability {
    private static final List<Double> BIN_EDGES = List.of(0.0, 0.01, 0.1, 0.5, 0.9, 1.0);

    private static final long WEEK = Duration.ofDays(Suspension.WEEK).toMillis();

    private record Forecast(double probability, boolean cameTrue) {}

    private Reliability() {}

    static Sheet of(Study study) {
        Sheet sheet = new Sheet(
                "reliability",
                "Reliability at the daily close. It depends on this mix of histories, in which runs are far commoner than in life.",
                "figure",
                "from",
                "to",
                "days",
                "mean_forecast_percent",
                "came_true_percent");
        List<Forecast> runs = new ArrayList<>();
        List<Forecast> suspensions = new ArrayList<>();
        study.calm()
                .forEach(pass -> pass.scoredDays().values().forEach(close -> {
                    runs.add(new Forecast(close.run(), false));
                    suspensions.add(new Forecast(close.suspension(), false));
                }));
        for (Case one : study.cases()) {
            long ranOut =
                    one.truth().reservesRanOut().map(Instant::toEpochMilli).orElse(Long.MAX_VALUE);
            long end = one.pass().scoredDays().lastEntry().getValue().time();
            // The days before the onset are the same calm days in every scenario.
            for (Pass.Close close : one.pass().scoredDays().values().stream()
                    .filter(day -> day.time() > one.onset())
                    .toList()) {
                runs.add(new Forecast(close.run(), one.wasRunning(close.time())));
                // What came of a week that the history does not cover is unknown.
                if (close.time() < ranOut && close.time() + WEEK <= end) {
                    suspensions.add(new Forecast(close.suspension(), ranOut - close.time() <= WEEK));
                }
            }
        }
        bin(sheet, "run_probability", runs);
        if (study.cases().stream().anyMatch(one -> one.truth().reservesRanOut().isPresent())) {
            bin(sheet, "suspension_7d", suspensions);
        }
        return sheet;
    }

    private static void bin(Sheet sheet, String figure, List<Forecast> forecasts) {
        for (int i = 1; i < BIN_EDGES.size(); i++) {
            double from = BIN_EDGES.get(i - 1);
            double to = BIN_EDGES.get(i);
            List<Forecast> inBin = forecasts.stream()
                    .filter(one -> one.probability >= from && (one.probability < to || to == 1))
                    .toList();
            sheet.add(
                    figure,
                    from,
                    to,
                    inBin.size(),
                    percent(inBin, Forecast::probability),
                    percent(inBin, one -> one.cameTrue ? 1 : 0));
        }
    }

    private static double percent(List<Forecast> forecasts, ToDoubleFunction<Forecast> value) {
        return 100 * forecasts.stream().mapToDouble(value).average().orElse(Double.NaN);
    }
}
