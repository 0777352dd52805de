package io.runwatch.benchmarks;

import io.runwatch.cli.Sheet;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;

/** So many events that compiling counts for little: the topology beside its peer, and replay on one thread and on two. */
final class LongRun {
    private LongRun() {}

    static Sheet run(Bench bench, Plan plan) throws IOException, InterruptedException {
        Workload workload = new Workload(plan.sized(25_000_000), plan.sized(200_000), Plan.DAYS, false);
        Sheet sheet = new Sheet(
                "long",
                workload.events() + " even events on " + workload.accounts()
                        + " accounts. Single runs; CPU is per million events.",
                "program",
                "seconds",
                "events_a_second",
                "cpu_s",
                "peak_mb");
        BiConsumer<String, Usage> add = (program, usage) -> {
            plan.report("%s took %.1f s", program, usage.seconds());
            sheet.add(
                    program,
                    usage.seconds(),
                    Math.round(workload.events() / usage.seconds()),
                    usage.cpuSeconds() / (workload.events() / 1e6),
                    usage.peakMegabytes());
        };
        String topic = bench.load(workload, plan);
        for (Contender contender : List.of(Contender.PEER, Contender.RUNWATCH)) {
            add.accept(
                    contender.toString(),
                    bench.run(contender, topic, workload.events()).usage());
        }
        Path csv = workload.writeCsv(bench.folder().resolve("events.csv"));
        add.accept("awk", new Usage(ReplaySpeed.awk(csv), Double.NaN, Double.NaN, Double.NaN));
        for (String threads : List.of("--threads=1", "--threads=2")) {
            add.accept("replay " + threads, bench.replay(csv, threads));
        }
        return sheet;
    }
}
