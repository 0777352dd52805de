package io.runwatch.benchmarks;

import static io.runwatch.benchmarks.Plan.quantile;
import static java.util.Objects.requireNonNull;

import io.runwatch.cli.Sheet;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Runwatch's topology and its peers, in turns on the same topic. */
final class Throughput {
    private Throughput() {}

    static Sheet run(Bench bench, Plan plan) throws IOException, InterruptedException {
        int events = plan.sized(5_000_000);
        int accounts = plan.sized(200_000);
        Sheet sheet = new Sheet(
                "throughput",
                events + " events on " + accounts + " accounts. Medians; CPU and changelog are per million events.",
                "shape",
                "program",
                "events_a_second",
                "slowest",
                "fastest",
                "times_peer",
                "cpu_s",
                "broker_cpu_s",
                "changelog_mb",
                "peak_mb");
        List<Contender> contenders = Stream.of(
                        Contender.FLOOR,
                        Contender.PEER,
                        Contender.FLINK_HEAP,
                        Contender.FLINK_ROCKSDB,
                        Contender.RUNWATCH,
                        Contender.RUNWATCH_TWO_TOPICS)
                .filter(Contender::isBuilt)
                .toList();
        for (boolean isSkewed : List.of(false, true)) {
            Workload workload = new Workload(events, accounts, Plan.DAYS, isSkewed);
            String topic = bench.load(workload, plan);
            String twoTopics = bench.load(workload, 2, plan);
            Map<Contender, List<Bench.Run>> runs = new EnumMap<>(Contender.class);
            for (int turn = 1; turn <= plan.repeats(); turn++) {
                for (Contender contender : contenders) {
                    Bench.Run run = bench.run(
                            contender, contender == Contender.RUNWATCH_TWO_TOPICS ? twoTopics : topic, events);
                    plan.report(
                            "%s, turn %d: %s took %.1f s, %.0f events a second",
                            workload.shape(),
                            turn,
                            contender,
                            run.usage().seconds(),
                            events / run.usage().seconds());
                    runs.computeIfAbsent(contender, key -> new ArrayList<>()).add(run);
                }
            }
            add(sheet, workload, runs);
        }
        return sheet;
    }

    private static void add(Sheet sheet, Workload workload, Map<Contender, List<Bench.Run>> runs) {
        double millions = workload.events() / 1e6;
        ToDoubleFunction<Bench.Run> rate =
                run -> workload.events() / run.usage().seconds();
        double peer = quantile(requireNonNull(runs.get(Contender.PEER)), rate, 0.5);
        runs.forEach((contender, turns) -> sheet.add(
                workload.shape(),
                contender,
                Math.round(quantile(turns, rate, 0.5)),
                Math.round(quantile(turns, rate, 0)),
                Math.round(quantile(turns, rate, 1)),
                quantile(turns, rate, 0.5) / peer,
                quantile(turns, run -> run.usage().cpuSeconds(), 0.5) / millions,
                quantile(turns, Bench.Run::brokerCpuSeconds, 0.5) / millions,
                contender.isFlink() ? Double.NaN : quantile(turns, Bench.Run::changelogMegabytes, 0.5) / millions,
                Math.round(quantile(turns, run -> run.usage().peakMegabytes(), 0.5))));
    }
}
