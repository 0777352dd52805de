package io.runwatch.benchmarks;

import io.runwatch.cli.Sheet;
import io.runwatch.cli.live.Resources;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Runs the benchmarks. Prints each result as it comes, and a table after each part. */
@Command(
        name = "benchmarks/run",
        mixinStandardHelpOptions = true,
        description = "Measures Runwatch beside its baselines, on the same simulated events, in turns.",
        footer = {"%nExample:", "  benchmarks/run throughput replay --repeats 5"})
public final class Benchmarks implements Callable<Integer> {
    private static final List<Part> USUAL =
            List.of(Part.THROUGHPUT, Part.REPLAY, Part.LONG, Part.LATENCY, Part.SCALE, Part.READERS);

    enum Part {
        THROUGHPUT,
        REPLAY,
        LONG,
        LATENCY,
        SCALE,
        READERS,
        SOAK
    }

    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Parameters(
            paramLabel = "PART",
            description = "throughput, replay, long, latency, scale, readers or soak. Default: all but the soak.")
    private List<Part> parts = new ArrayList<>();

    @Option(names = "--repeats", description = "Turns for each contender. Default: 3.")
    private int repeats = 3;

    @Option(
            names = "--size",
            description = "Multiplies every number of events and accounts, and the length of the soak; below 1 for a"
                    + " trial. Default: 1.")
    private double size = 1;

    public static void main(String[] args) {
        System.exit(new CommandLine(new Benchmarks())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .execute(args));
    }

    @Override
    public Integer call() throws Exception {
        if (repeats < 1 || !(size > 0)) {
            throw new CommandLine.ParameterException(spec.commandLine(), "--repeats and --size must be above 0");
        }
        PrintWriter out = spec.commandLine().getOut();
        Plan plan = new Plan(size, repeats, out);
        out.printf(
                "Java %s, %d cores, shared by the broker and the contender.%n%n",
                Runtime.version(), Runtime.getRuntime().availableProcessors());
        try (Resources resources = new Resources()) {
            Bench bench = resources.add(new Bench(resources.temporaryFolder()), Bench::close);
            for (Part part : parts.isEmpty() ? USUAL : parts) {
                Sheet sheet = switch (part) {
                    case THROUGHPUT -> Throughput.run(bench, plan);
                    case REPLAY -> ReplaySpeed.run(bench, plan);
                    case LONG -> LongRun.run(bench, plan);
                    case LATENCY -> new Latency().run(bench, plan);
                    case SCALE -> Growth.run(bench, plan);
                    case READERS -> Readers.run(resources.temporaryFolder(), plan);
                    case SOAK -> MemorySoak.run(bench, plan);
                };
                out.println();
                sheet.print(out);
            }
        }
        return 0;
    }
}
