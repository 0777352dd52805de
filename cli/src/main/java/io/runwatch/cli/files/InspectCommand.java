package io.runwatch.cli.files;

import static java.util.Objects.requireNonNull;

import io.runwatch.app.report.FeedReview;
import io.runwatch.cli.ExitStatus;
import io.runwatch.cli.settings.SettingsOptions;
import io.runwatch.cli.settings.ThreadsOption;
import io.runwatch.model.replay.Engine;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.tally.Counts;
import io.runwatch.producers.files.EventFiles;
import io.runwatch.producers.files.FileSample;
import io.runwatch.producers.files.InputPaths;
import io.runwatch.producers.files.NeedsMapping;
import io.runwatch.producers.files.ReadOptions;
import io.runwatch.producers.files.StarterMapping;
import io.runwatch.producers.mapping.Mapping;
import io.runwatch.producers.values.Names;
import io.runwatch.schemas.output.AvroResults;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Shows how files would be read, and changes nothing. */
@Command(
        name = "inspect",
        description = "Shows how a file would be read: what was detected, the first events, what would be rejected and"
                + " why, whether the feed can be trusted, and a starter mapping.",
        sortOptions = false,
        footer = {
            "%nExamples:",
            "  runwatch inspect export.csv",
            "  runwatch inspect export.csv --starter > bank.yaml",
            "  runwatch inspect export.csv --mapping bank.yaml --currency EUR"
        })
public final class InspectCommand implements Callable<Integer> {
    @Spec
    private @Nullable CommandSpec spec;

    @Parameters(arity = "1..*", paramLabel = "FILE", description = "Files, or folders of them.")
    private List<Path> paths = List.of();

    @Option(names = "--events", paramLabel = "N", description = "How many events to show. Default: 10.")
    private int shown = 10;

    @Option(names = "--starter", description = "Print nothing but a starter mapping for the first file.")
    private boolean starterOnly;

    @Mixin
    private FileOptions fileOptions = new FileOptions();

    @Mixin
    private SettingsOptions settingsOptions = new SettingsOptions();

    @Override
    public Integer call() {
        PrintWriter out = requireNonNull(spec).commandLine().getOut();
        Settings model = settingsOptions.load().model();
        ReadOptions options =
                fileOptions.toReadOptions(model.get(ModelSettings.ZONE), model.get(ModelSettings.CURRENCY));
        Mapping mapping = InputPaths.mapping(paths, options);
        List<Path> files = InputPaths.files(paths, mapping);
        if (starterOnly) {
            out.print(StarterMapping.of(FileSample.of(files.get(0), Mapping.ownLayout(), options.formats()), options));
            return ExitStatus.DONE;
        }
        boolean rejects = false;
        for (int i = 0; i < files.size(); i++) {
            if (i > 0) {
                out.println();
            }
            rejects |= new Inspection(files.get(i), mapping, options, shown, new CustomerAdvice(model), out).print();
        }
        try {
            rejects |= review(EventFiles.of(files, mapping, options), model, out);
        } catch (NeedsMapping e) {
            // The starter above is a guess, and a review of it would mislead.
        }
        return rejects ? ExitStatus.ROWS_REJECTED : ExitStatus.DONE;
    }

    /** Replays all the files together, and returns whether a row was rejected. */
    private static boolean review(EventFiles files, Settings model, PrintWriter out) {
        FeedReview review = new FeedReview(model);
        Counts counts;
        try (Engine engine = new Engine(model, new AvroResults(model, review), new ThreadsOption().count())) {
            files.readInTimeOrder(new RowFeed(engine, review::note, (row, reason) -> review.noteRejection(reason)));
            counts = engine.finish();
        }
        out.println();
        out.println("Can I trust this feed?");
        for (FeedReview.Answer answer : review.answers(counts)) {
            out.printf("  %-10s %s%n", answer.topic(), answer.text());
            answer.details().forEach(detail -> out.printf("  %-10s   %s%n", "", Names.shown(detail, 600)));
        }
        return counts.rejected() > 0;
    }
}
