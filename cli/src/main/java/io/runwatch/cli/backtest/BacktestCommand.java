package io.runwatch.cli.backtest;

import io.runwatch.cli.ExitStatus;
import io.runwatch.cli.Progress;
import io.runwatch.cli.Sheet;
import io.runwatch.cli.files.FileOptions;
import io.runwatch.cli.settings.SettingsOptions;
import io.runwatch.cli.settings.ThreadsOption;
import io.runwatch.model.event.BadInput;
import io.runwatch.model.event.Event;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.producers.files.EventFiles;
import io.runwatch.producers.files.Row;
import io.runwatch.producers.simulator.Scenario;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Measures delay and false alarms. */
@Command(
        name = "backtest",
        description =
                "Measures delay and false alarms beside a z-score, a Shewhart chart and a CUSUM: on simulated banks or, given files, with runs laid over your own history. Also scores the forecast.",
        footer = {
            "%nExamples:",
            "  runwatch backtest --runs 3 --years 1",
            "  runwatch backtest events.csv.gz --share 0.005,0.01,0.02",
            "  runwatch backtest events.csv.gz --scenario partial,operating,stimulus"
        })
public final class BacktestCommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = "Your own history, which is taken to hold no run.")
    private List<Path> paths = new ArrayList<>();

    @Option(names = "--runs", paramLabel = "N", description = "Histories for each scenario or share. Default: 10.")
    private int runs = 10;

    @Option(names = "--seed", paramLabel = "N", description = "The first seed. Default: 1000.")
    private long seed = 1000;

    @Option(
            names = "--scenario",
            paramLabel = "NAME",
            split = ",",
            description = "Play only these, or with files lay these over them. Default: all, or with files none.")
    private List<String> scenarios = new ArrayList<>();

    @Option(names = "--accounts", paramLabel = "N", description = "The simulated banks' size. Default: 10000.")
    private int accounts = 10_000;

    @Option(
            names = "--customers",
            description =
                    "Every simulated bank has customers with several accounts. Default: those of the newer scenarios, and every other calm year.")
    private boolean customers;

    @Option(names = "--years", paramLabel = "N", description = "Simulated calm years. Default: 5.")
    private int years = 5;

    @Option(
            names = "--share",
            paramLabel = "SHARE",
            split = ",",
            description = "With files: the share of accounts that run each day. Default: 0.01.")
    private List<Double> shares = new ArrayList<>();

    @Option(
            names = "--run-days",
            paramLabel = "N",
            description = "With files: the open days that a run lasts. Default: 8.")
    private int runDays = 8;

    @Option(names = "--out", paramLabel = "DIR", description = "Also write the tables, and each run's result, as CSV.")
    private @Nullable Path out;

    @Mixin
    private ThreadsOption threads = new ThreadsOption();

    @Mixin
    private SettingsOptions settings = new SettingsOptions();

    @Mixin
    private FileOptions fileOptions = new FileOptions();

    private long unreadable;

    @Override
    public Integer call() throws IOException {
        Settings model = settings.load().model();
        if (runs < 1 || years < 1 || runDays < 1) {
            throw new BadInput("--runs, --years and --run-days must be at least 1");
        }
        Study.Plan plan = new Study.Plan(seed, runs, accounts, years, customers, threads.count());
        Scorecard scorecard = new Scorecard(
                paths.isEmpty() ? simulated(model, plan) : overlaid(model, plan), model.get(ModelSettings.ZONE));
        PrintWriter text = spec.commandLine().getOut();
        String subject = paths.isEmpty() ? "banks of " + accounts + " accounts" : "runs over your history";
        text.printf(Locale.ROOT, "Simulated %s, from seed %d.%n%n", subject, seed);
        List<Sheet> sheets = scorecard.summaries();
        sheets.forEach(sheet -> sheet.print(text));
        if (out != null) {
            Files.createDirectories(out);
            for (Sheet sheet : sheets) {
                sheet.write(out);
            }
            scorecard.runs().write(out);
        }
        if (unreadable > 0) {
            spec.commandLine()
                    .getErr()
                    .printf(Locale.ROOT, "%,d rows were rejected; runwatch inspect says why.%n", unreadable);
        }
        return unreadable == 0 ? ExitStatus.DONE : ExitStatus.ROWS_REJECTED;
    }

    private Study simulated(Settings model, Study.Plan plan) {
        List<Scenario> chosen = (scenarios.isEmpty()
                        ? Arrays.stream(Scenario.values()).filter(scenario -> scenario != Scenario.DEMO)
                        : scenarios.stream().map(Scenario::named))
                .filter(scenario -> scenario != Scenario.CALM)
                .distinct()
                .toList();
        try (Progress progress = Progress.of("Histories", years + (long) runs * chosen.size())) {
            return Study.simulated(model, plan, chosen, () -> progress.stepBy(1));
        }
    }

    private Study overlaid(Settings model, Study.Plan plan) {
        List<Double> chosen = shares.isEmpty() && scenarios.isEmpty()
                ? List.of(0.01)
                : shares.stream().distinct().toList();
        if (!chosen.stream().allMatch(share -> share > 0 && share <= 1)) {
            throw new BadInput("--share must be above 0 and at most 1; 0.01 is one account in a hundred");
        }
        List<Shape> shapes = Stream.<Shape>concat(
                        chosen.stream().map(share -> new Shape.Steady(share, runDays)),
                        scenarios.stream().map(Scenario::named).distinct().map(Shape.Staged::new))
                .toList();
        EventFiles files = fileOptions.open(paths, model);
        try (Progress progress = Progress.of("Histories", 1 + (long) runs * shapes.size())) {
            return Study.overlaid(model, plan, sink -> read(files, sink), shapes, () -> progress.stepBy(1));
        }
    }

    private void read(EventFiles files, Consumer<Event> sink) {
        unreadable = 0;
        files.readInTimeOrder(row -> {
            if (row instanceof Row.Read read) {
                sink.accept(read.event());
            } else {
                unreadable++;
            }
        });
    }
}
