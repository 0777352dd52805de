package io.runwatch.cli.live;

import io.runwatch.app.display.DisplaySettings;
import io.runwatch.avro.IncidentChange;
import io.runwatch.cli.ExitStatus;
import io.runwatch.cli.settings.ClusterOptions;
import io.runwatch.cli.settings.Configuration;
import io.runwatch.cli.settings.SettingsOptions;
import io.runwatch.model.event.BadInput;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Setting;
import io.runwatch.producers.simulator.Lender;
import java.io.PrintWriter;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Shows a simulated bank through a payroll failure and a run. */
@Command(
        name = "demo",
        description =
                "Starts a broker, the monitor and the console, loads a simulated bank's history, then plays a payroll failure and a run.",
        footer = {"%nExample:", "  runwatch demo --exit"})
public final class DemoCommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Mixin
    private SettingsOptions settings = new SettingsOptions();

    @Mixin
    private ClusterOptions cluster = new ClusterOptions();

    @Mixin
    private InstanceOptions instance = new InstanceOptions();

    @Option(names = "--exit", description = "Stop after the run, instead of leaving the console up.")
    private boolean exit;

    @Option(names = "--feed-only", description = "Only send the events, to a monitor that is running already.")
    private boolean feedOnly;

    @Option(names = "--pace", paramLabel = "SECONDS", description = "Seconds for each simulated open day. Default: 5.")
    private double pace = 5;

    @Option(names = "--accounts", paramLabel = "N", description = "The simulated bank's size. Default: 5000.")
    private int accounts = 5000;

    @Option(names = "--seed", paramLabel = "N", description = "Another seed gives another bank. Default: 1.")
    private long seed = 1;

    @Option(
            names = "--until",
            paramLabel = "TIME",
            description = "When the events end, such as 2025-05-08T16:00:00Z. Default: now.")
    private Instant until = Instant.now();

    @Override
    public Integer call() throws InterruptedException {
        if (!(pace >= 0 && pace <= 86_400)) {
            throw new BadInput("--pace must be from 0 to 86400 seconds");
        }
        if (until.isAfter(Instant.now())) {
            throw new BadInput("--until must not lie in the future");
        }
        Configuration given = settings.load(instance.addTo(cluster.flags()));
        PrintWriter out = spec.commandLine().getOut();
        DemoFeed feed = new DemoFeed(given.model(), seed, accounts, until, pace, out);
        try (Resources resources = new Resources()) {
            try {
                if (feedOnly) {
                    out.println("The simulated bank's sources of funding need these settings in the monitor: "
                            + String.join(" ", fundingFlags()));
                    feed.play(Clusters.sender(given, resources), time -> {});
                } else {
                    show(withFunding(given), feed, resources, out);
                }
            } catch (RuntimeException e) {
                if (!resources.isClosing()) {
                    throw e;
                }
            }
        }
        return ExitStatus.DONE;
    }

    private static Configuration withFunding(Configuration given) {
        Configuration funded = given;
        for (Lender lender : Lender.values()) {
            for (Map.Entry<Setting<?>, String> term : lender.terms().entrySet()) {
                funded = funded.withDefault(term.getKey(), lender.label(), term.getValue());
            }
        }
        return funded;
    }

    private static List<String> fundingFlags() {
        return Arrays.stream(Lender.values())
                .flatMap(lender -> lender.terms().entrySet().stream()
                        .map(term -> "--set " + term.getKey().key() + "." + lender.label() + "=" + term.getValue())
                        .sorted())
                .toList();
    }

    private void show(Configuration given, DemoFeed feed, Resources resources, PrintWriter out) {
        out.println("Starting Kafka and the monitor. The bank is simulated.");
        Configuration configuration = (instance.hasDataDir() ? given : Clusters.temporary(given, resources))
                .withDefault(DisplaySettings.PAGING_FROM, feed.playedFrom());
        ZoneId zone = given.model().get(ModelSettings.ZONE);
        LiveMonitor monitor = LiveMonitor.start(configuration, resources, result -> {
            if (result instanceof IncidentChange change && !change.getTime().isBefore(feed.playedFrom())) {
                out.println(describe(change, zone));
            }
        });
        out.println("Console: " + monitor.display().address());
        feed.play(Clusters.sender(monitor.configuration(), resources), time -> awaitClosed(monitor, time));
        if (exit) {
            out.println("The demo is over.");
        } else {
            out.println("The demo is over. The console stays at "
                    + monitor.display().address() + " until Ctrl-C.");
            monitor.service().await();
        }
    }

    /** Waits until the monitor has published everything up to {@code time}. */
    private static void awaitClosed(LiveMonitor monitor, Instant time) {
        while (monitor.display()
                .board()
                .status()
                .map(status -> status.getClosedUntil())
                .filter(closed -> !closed.isBefore(time))
                .isEmpty()) {
            if (!monitor.service().isAlive()) {
                monitor.service().await();
                throw new IllegalStateException("the monitor has stopped");
            }
            DemoFeed.sleep(100);
        }
    }

    private static String describe(IncidentChange change, ZoneId zone) {
        return String.format(
                Locale.ROOT,
                "%s  %s %s %s: incident %s %s%n%s",
                DemoFeed.TIME.format(change.getTime().atZone(zone)),
                change.getKind(),
                change.getState().equals("firing") ? change.getSeverity() : change.getState(),
                change.getScope(),
                change.getId(),
                change.getChange(),
                change.getSummary().indent(4).stripTrailing());
    }
}
