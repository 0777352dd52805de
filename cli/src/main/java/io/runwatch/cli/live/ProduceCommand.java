package io.runwatch.cli.live;

import io.runwatch.app.service.ServiceSettings;
import io.runwatch.cli.ExitStatus;
import io.runwatch.cli.Progress;
import io.runwatch.cli.files.CustomerAdvice;
import io.runwatch.cli.files.FileOptions;
import io.runwatch.cli.settings.ClusterOptions;
import io.runwatch.cli.settings.Configuration;
import io.runwatch.cli.settings.SettingsOptions;
import io.runwatch.model.event.BadInput;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.producers.files.EventFiles;
import io.runwatch.producers.files.Row;
import io.runwatch.producers.topics.EventSender;
import io.runwatch.producers.topics.SendCheckpoint;
import io.runwatch.schemas.wire.DayMarker;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Sends files of events to the input topic. */
@Command(
        name = "produce",
        description =
                "Sends files of events to the input topic, in time order. After an interruption, the same command goes on where it stopped.",
        footer = {"%nExample:", "  runwatch produce events.csv.gz --zone America/New_York"})
public final class ProduceCommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Parameters(paramLabel = "FILE", arity = "1..*", description = "Files or folders.")
    private List<Path> paths = new ArrayList<>();

    @Mixin
    private SettingsOptions settings = new SettingsOptions();

    @Mixin
    private ClusterOptions cluster = new ClusterOptions();

    @Mixin
    private FileOptions fileOptions = new FileOptions();

    @Option(names = "--again", description = "Send every event, even those that an earlier run has sent.")
    private boolean again;

    @Option(
            names = "--through",
            paramLabel = "DATE",
            description = "These files complete that day, in bank time, so it closes at once.")
    private @Nullable LocalDate through;

    private long unreadable;

    @Override
    public Integer call() {
        Configuration configuration = settings.load(cluster.flags());
        Settings model = configuration.model();
        if (through != null) {
            requireOver(through, model.get(ModelSettings.ZONE));
        }
        EventFiles files = fileOptions.open(paths, model);
        try (Resources resources = new Resources()) {
            EventSender sender = Clusters.sender(configuration, resources);
            String topic = configuration.topics().inputs().get(0);
            String application = configuration.settings().get(ServiceSettings.APPLICATION_ID);
            ResumedSending sending = resources.add(
                    new ResumedSending(
                            sender, first -> new SendCheckpoint(configuration.kafka(), application, topic, first)),
                    ResumedSending::close);
            long passedOver = again ? 0 : sending.resume(files);
            if (passedOver > 0) {
                spec.commandLine()
                        .getOut()
                        .printf(
                                Locale.ROOT,
                                "The first %,d events were sent before; --again sends them once more.%n",
                                passedOver);
            }
            CustomerAdvice customers = new CustomerAdvice(model);
            try (Progress progress = Progress.of("Sending", files.totalBytes())) {
                files.withProgress((done, total) -> progress.stepTo(done))
                        .readInTimeOrder(customers.andThen(row -> send(row, sending)));
                sending.flush();
            }
            customers.advice().ifPresent(spec.commandLine().getOut()::println);
            fileOptions.tellOfSkipped(files.skippedRows(), spec.commandLine().getOut());
            files.notes().forEach(spec.commandLine().getOut()::println);
            spec.commandLine()
                    .getOut()
                    .printf(
                            Locale.ROOT,
                            "Sent %,d events to %s; %,d rows rejected.%n",
                            sender.sent(),
                            topic,
                            unreadable);
            if (through != null) {
                sender.completeDay(new DayMarker(through));
                spec.commandLine().getOut().println("The input is complete through " + through + ".");
            }
        }
        return unreadable == 0 ? ExitStatus.DONE : ExitStatus.ROWS_REJECTED;
    }

    private static void requireOver(LocalDate day, ZoneId zone) {
        if (!day.isBefore(LocalDate.now(zone))) {
            throw new BadInput("--through " + day + " has not ended in " + zone + "; name a day that is over");
        }
        if (day.isBefore(LocalDate.EPOCH)) {
            throw new BadInput("--through " + day + " is before 1970");
        }
    }

    private void send(Row row, ResumedSending sender) {
        if (row instanceof Row.Read read) {
            sender.send(read.event());
        } else {
            unreadable++;
            spec.commandLine().getErr().println(row);
        }
    }
}
