package io.runwatch.cli.replay;

import io.runwatch.app.service.ServiceSettings;
import io.runwatch.avro.AlertChange;
import io.runwatch.cli.ExitStatus;
import io.runwatch.cli.Progress;
import io.runwatch.cli.bridge.TopicHistory;
import io.runwatch.cli.files.FileOptions;
import io.runwatch.cli.live.Resources;
import io.runwatch.cli.settings.ClusterOptions;
import io.runwatch.cli.settings.Configuration;
import io.runwatch.cli.settings.SettingsOptions;
import io.runwatch.cli.settings.ThreadsOption;
import io.runwatch.model.event.BadInput;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.tally.Counts;
import io.runwatch.producers.files.EventFiles;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Runs history through the model and writes the results as files. */
@Command(
        name = "replay",
        description =
                "Runs history through the model and writes CSV files, summary.json and report.html. It pages no one.",
        footer = {
            "%nExamples:",
            "  runwatch replay events.csv.gz --zone America/New_York --out results",
            "  runwatch replay --bootstrap-server kafka:9092 --schema-registry http://registry:8081 \\",
            "      --topic account-events --out results"
        })
public final class ReplayCommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = "Files or folders of events, in any order.")
    private List<Path> paths = new ArrayList<>();

    @Option(names = "--out", paramLabel = "DIR", required = true, description = "Where the results go.")
    private Path out = Path.of("");

    @Option(names = "--via-kafka", description = "Run the topology on an embedded broker. The files are the same.")
    private boolean viaKafka;

    @Option(
            names = "--from",
            paramLabel = "DATE",
            description = "The first day to report; earlier events still warm the state.")
    private LocalDate from = LocalDate.MIN;

    @Option(names = "--to", paramLabel = "DATE", description = "The last day to report.")
    private LocalDate to = LocalDate.MAX;

    @Option(names = "--openmetrics", description = "Also write metrics.om, which promtool backfills into Prometheus.")
    private boolean openMetrics;

    @Mixin
    private ThreadsOption threads = new ThreadsOption();

    @Mixin
    private SettingsOptions settings = new SettingsOptions();

    @Mixin
    private ClusterOptions cluster = new ClusterOptions();

    @Mixin
    private FileOptions fileOptions = new FileOptions();

    @Override
    public Integer call() throws IOException {
        Configuration configuration = settings.load(cluster.flags());
        if (from.isAfter(to)) {
            throw new BadInput("--from " + from + " is after --to " + to);
        }
        if (paths.isEmpty()) {
            if (configuration.isEmbedded() && !cluster.flags().containsKey(ServiceSettings.INPUT_TOPICS.key())) {
                throw new BadInput("name the files to replay, or topics with --bootstrap-server and --topic");
            }
            TopicHistory history = new TopicHistory(configuration, fileOptions);
            return report(replay(
                    configuration,
                    rows -> fileOptions.tellOfSkipped(
                            history.read(rows), spec.commandLine().getOut())));
        }
        if (cluster.flags().containsKey(ServiceSettings.BOOTSTRAP_SERVERS.key())) {
            throw new BadInput("give either files or --bootstrap-server, not both");
        }
        Settings model = configuration.model();
        EventFiles files = fileOptions.open(paths, model);
        Outcome outcome;
        try (Progress progress = Progress.of("Reading", files.totalBytes())) {
            outcome = replay(configuration, RowSource.of(files.withProgress((done, total) -> progress.stepTo(done))));
        }
        fileOptions.tellOfSkipped(files.skippedRows(), spec.commandLine().getOut());
        files.notes().forEach(spec.commandLine().getOut()::println);
        return report(outcome);
    }

    /** Writes into a folder of its own first, so that a failure leaves earlier results whole. */
    private Outcome replay(Configuration configuration, RowSource history) throws IOException {
        AdvisedSource source = new AdvisedSource(history, configuration.model());
        try (Resources resources = new Resources()) {
            Path draft = resources.add(draftFolder(), Resources::delete);
            Optional<Outcome> outcome = Optional.empty();
            for (var engines = engines(configuration, source).iterator(); outcome.isEmpty(); ) {
                outcome = pass(draft, configuration, engines.next());
            }
            try (Stream<Path> written = Files.list(draft)) {
                for (Path file : written.toList()) {
                    Files.move(file, out.resolve(file.getFileName()), StandardCopyOption.REPLACE_EXISTING);
                }
            }
            source.advice().ifPresent(spec.commandLine().getOut()::println);
            return outcome.get();
        }
    }

    /** To be tried in turn. Only the last is sure to finish: a quick pass gives up on a file that is not in time order. */
    private List<Function<ReplayOutput, Optional<Counts>>> engines(Configuration configuration, AdvisedSource source) {
        if (viaKafka) {
            return List.of(output -> Optional.of(Engines.viaKafka(configuration, source, output)));
        }
        return List.of(
                output -> Engines.inMemory(configuration.model(), threads.count(), source::tryQuickly, output),
                output -> Engines.inMemory(
                        configuration.model(),
                        threads.count(),
                        rows -> {
                            source.read(rows);
                            return true;
                        },
                        output));
    }

    private Optional<Outcome> pass(
            Path draft, Configuration configuration, Function<ReplayOutput, Optional<Counts>> engine)
            throws IOException {
        try (ReplayOutput output = new ReplayOutput(draft, configuration, from, to)) {
            Optional<Counts> counts = engine.apply(output);
            if (counts.isPresent()) {
                output.finish(counts.get(), openMetrics);
            }
            return counts.map(found -> new Outcome(found, output.fired()));
        }
    }

    private Path draftFolder() {
        try {
            Files.createDirectories(out);
            return Files.createTempDirectory(out, ".draft-");
        } catch (IOException e) {
            throw new BadInput(
                    "cannot write to the folder " + out + " (" + e.getClass().getSimpleName() + ")", e);
        }
    }

    private int report(Outcome outcome) {
        Counts counts = outcome.counts;
        PrintWriter text = spec.commandLine().getOut();
        text.printf(
                Locale.ROOT,
                "Read %,d events: %,d accepted, %,d duplicates, %,d rejected.%n",
                counts.read(),
                counts.accepted(),
                counts.duplicates(),
                counts.rejected());
        Map<String, Long> alerts = outcome.fired.stream()
                .collect(Collectors.groupingBy(
                        alert -> alert.getKind() + " " + alert.getSeverity(), TreeMap::new, Collectors.counting()));
        text.println("Alerts: "
                + (alerts.isEmpty()
                        ? "none"
                        : alerts.entrySet().stream()
                                .map(kind -> kind.getValue() + " " + kind.getKey())
                                .collect(Collectors.joining(", ")))
                + ".");
        text.println("Report: " + out.resolve("report.html"));
        if (counts.rejected() == 0) {
            return ExitStatus.DONE;
        }
        spec.commandLine().getErr().println("The rejected rows, and why, are in " + out.resolve("rejected.csv"));
        return ExitStatus.ROWS_REJECTED;
    }

    private record Outcome(Counts counts, Collection<AlertChange> fired) {}
}
