package io.runwatch.benchmarks;

import static io.runwatch.benchmarks.Plan.quantile;

import io.runwatch.cli.Sheet;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** {@code runwatch replay} and {@code awk}, in turns on the same file. */
final class ReplaySpeed {
    private static final String SUM_BY_ACCOUNT = "{ sum[$3] += $5 } END { for (a in sum) print a, sum[a] }";

    private ReplaySpeed() {}

    static Sheet run(Bench bench, Plan plan) throws IOException, InterruptedException {
        int events = plan.sized(4_000_000);
        int accounts = plan.sized(200_000);
        Sheet sheet = new Sheet(
                "replay",
                events + " events on " + accounts + " accounts over " + Plan.DAYS
                        + " days, from CSV. Medians; CPU is per million events.",
                "shape",
                "program",
                "seconds",
                "fastest",
                "slowest",
                "events_a_second",
                "times_awk",
                "cpu_s",
                "peak_mb");
        for (boolean isSkewed : List.of(false, true)) {
            Workload workload = new Workload(events, accounts, Plan.DAYS, isSkewed);
            Path csv = workload.writeCsv(bench.folder().resolve("events.csv"));
            List<Usage> awk = new ArrayList<>();
            List<Usage> replay = new ArrayList<>();
            for (int turn = 1; turn <= plan.repeats(); turn++) {
                double seconds = awk(csv);
                plan.report("%s, turn %d: awk took %.1f s", workload.shape(), turn, seconds);
                awk.add(new Usage(seconds, Double.NaN, Double.NaN, Double.NaN));
                Usage usage = bench.replay(csv);
                plan.report("%s, turn %d: replay took %.1f s", workload.shape(), turn, usage.seconds());
                replay.add(usage);
            }
            new TreeMap<>(Map.of("awk", awk, "replay", replay))
                    .forEach((name, turns) -> sheet.add(
                            workload.shape(),
                            name,
                            quantile(turns, Usage::seconds, 0.5),
                            quantile(turns, Usage::seconds, 0),
                            quantile(turns, Usage::seconds, 1),
                            Math.round(events / quantile(turns, Usage::seconds, 0.5)),
                            quantile(turns, Usage::seconds, 0.5) / quantile(awk, Usage::seconds, 0.5),
                            quantile(turns, Usage::cpuSeconds, 0.5) / (events / 1e6),
                            quantile(turns, Usage::peakMegabytes, 0.5)));
        }
        return sheet;
    }

    /** The seconds in which it sums the file by account. */
    static double awk(Path csv) throws IOException, InterruptedException {
        return Contender.time(new ProcessBuilder("awk", "-F,", SUM_BY_ACCOUNT, csv.toString()));
    }
}
