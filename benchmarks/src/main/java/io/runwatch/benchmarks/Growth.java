package io.runwatch.benchmarks;

import io.runwatch.app.service.ServiceSettings;
import io.runwatch.cli.Sheet;
import io.runwatch.cli.live.Resources;
import io.runwatch.cli.settings.Configuration;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Ten times the events, and then ten times the accounts. The largest state is also restored. */
final class Growth {
    private final Plan plan;
    private final Map<String, Double> secondsBefore = new HashMap<>();
    private final Sheet sheet = new Sheet(
            "scale",
            "Growth over " + Plan.DAYS + " days, in a 1 GB heap. Single runs.",
            "events",
            "accounts",
            "program",
            "seconds",
            "times_step_before",
            "heap_at_end_mb",
            "peak_mb");

    private Growth(Plan plan) {
        this.plan = plan;
    }

    static Sheet run(Bench bench, Plan plan) throws IOException, InterruptedException {
        Growth growth = new Growth(plan);
        Workload largest = new Workload(plan.sized(10_000_000), plan.sized(1_000_000), Plan.DAYS, false);
        for (Workload workload : List.of(
                new Workload(plan.sized(1_000_000), plan.sized(100_000), Plan.DAYS, false),
                new Workload(plan.sized(10_000_000), plan.sized(100_000), Plan.DAYS, false),
                largest)) {
            Map<String, String> settings = bench.settings(bench.load(workload, plan));
            growth.add(workload, "runwatch", bench.measure(Contender.RUNWATCH, settings));
            Bench.requireAllAccepted(Configuration.of(settings), workload.events());
            if (workload.equals(largest)) {
                growth.add(workload, "restore from disk", bench.measure(Contender.RESTORE, settings));
                Resources.delete(Configuration.of(settings).settings().get(ServiceSettings.DATA_DIR));
                growth.add(workload, "restore from changelog", bench.measure(Contender.RESTORE, settings));
            }
            bench.remove(settings);
            growth.add(
                    workload,
                    "replay",
                    bench.replay(workload.writeCsv(bench.folder().resolve("events.csv"))));
        }
        return growth.sheet;
    }

    private void add(Workload workload, String program, Usage usage) {
        plan.report(
                "%d events on %d accounts: %s took %.1f s",
                workload.events(), workload.accounts(), program, usage.seconds());
        sheet.add(
                workload.events(),
                workload.accounts(),
                program,
                usage.seconds(),
                usage.seconds() / secondsBefore.getOrDefault(program, Double.NaN),
                usage.heapMegabytes(),
                Math.round(usage.peakMegabytes()));
        secondsBefore.put(program, usage.seconds());
    }
}
