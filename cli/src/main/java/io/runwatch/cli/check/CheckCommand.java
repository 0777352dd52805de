package io.runwatch.cli.check;

import static io.runwatch.app.service.CheckResult.fail;
import static io.runwatch.app.service.CheckResult.ok;
import static io.runwatch.app.service.CheckResult.warn;

import io.runwatch.app.delivery.Receiver;
import io.runwatch.app.display.DisplaySettings;
import io.runwatch.app.service.CheckResult;
import io.runwatch.app.service.ServiceSettings;
import io.runwatch.app.service.TopicAudit;
import io.runwatch.app.topology.Topics;
import io.runwatch.avro.IncidentAct;
import io.runwatch.avro.MonitorStatus;
import io.runwatch.avro.Rejection;
import io.runwatch.avro.WatchlistEntry;
import io.runwatch.cli.ExitStatus;
import io.runwatch.cli.settings.ClusterOptions;
import io.runwatch.cli.settings.Configuration;
import io.runwatch.cli.settings.SettingsOptions;
import io.runwatch.model.Internal;
import io.runwatch.model.event.BadInput;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.producers.topics.KafkaAccess;
import io.runwatch.schemas.output.Table;
import io.runwatch.schemas.wire.WireFormat;
import java.io.PrintWriter;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.apache.avro.specific.SpecificRecord;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Tries all that {@code serve} will need, and says what to change. */
@Command(
        name = "check",
        description =
                "Tries the brokers, ACLs, registry, topics, clocks, partitioner and receivers with the settings of serve, and says what to change. It exits with 1 if anything fails.",
        footer = {
            "%nExamples:",
            "  runwatch check --config bank.properties",
            "  runwatch check --config bank.properties --topics --acls --partitions 6"
        })
@Internal
public final class CheckCommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Mixin
    private SettingsOptions settings = new SettingsOptions();

    @Mixin
    private ClusterOptions cluster = new ClusterOptions();

    @Option(
            names = "--create",
            description = "Create the missing topics first, so that the rights on them can be tried.")
    private boolean creates;

    @Option(names = "--page", description = "Send each receiver a critical test page, and not only connect to it.")
    private boolean pages;

    @Option(names = "--topics", description = "Instead of checking, print the commands that create the topics by hand.")
    private boolean printsTopics;

    @Option(names = "--acls", description = "Instead of checking, print the commands that grant the ACLs.")
    private boolean printsAcls;

    private final List<CheckResult> results = new ArrayList<>();

    @Override
    public Integer call() {
        Configuration configuration = settings.load(cluster.flags());
        if (printsTopics || printsAcls) {
            SetupScript script = new SetupScript(configuration);
            (printsTopics ? script.topics() : List.<String>of()).forEach(out()::println);
            (printsAcls ? script.acls() : List.<String>of()).forEach(out()::println);
            return ExitStatus.DONE;
        }
        KafkaAccess kafka = configuration.kafka();
        ClusterChecks checks = new ClusterChecks(configuration);
        attempt("settings", checks::settings);
        boolean hasBrokers = attempt("brokers", checks::brokers);
        try (WireFormat wire = configuration.wire()) {
            attempt("registry", () -> registry(configuration, wire));
            if (hasBrokers) {
                attempt("topics", () -> checks.topics(creates));
                attempt("ACLs", () -> kafka.ask("try the ACLs", admin -> new AclChecks(configuration, admin).all()));
                attempt("clocks", checks::clocks);
                attempt("input", () -> new InputSample(configuration, wire).results());
            }
        }
        attempt("receivers", () -> receivers(configuration.settings()));
        long failures = count(CheckResult.Level.FAIL);
        out().printf(Locale.ROOT, "%nFailures: %d. Warnings: %d.%n", failures, count(CheckResult.Level.WARN));
        return failures == 0 ? ExitStatus.DONE : ExitStatus.FAILED;
    }

    /** Prints each result as it comes, and returns whether none was a failure. */
    private boolean attempt(String part, Supplier<List<CheckResult>> check) {
        List<CheckResult> found;
        try {
            found = TopicAudit.merged(check.get());
        } catch (BadInput | IllegalStateException e) {
            found = List.of(fail(part, String.valueOf(e.getMessage())));
        }
        found.forEach(
                result -> out().printf(Locale.ROOT, "%-4s  %s: %s%n", result.level(), result.subject(), result.text()));
        results.addAll(found);
        return found.stream().noneMatch(result -> result.level() == CheckResult.Level.FAIL);
    }

    private static List<CheckResult> registry(Configuration configuration, WireFormat wire) {
        if (configuration.hasOwnSerde()) {
            return List.of(warn("registry", "value.serde loads; its registry is tried only by reading the input"));
        }
        wire.check();
        Topics topics = configuration.topics();
        Map<String, Class<? extends SpecificRecord>> written = new LinkedHashMap<>();
        Arrays.stream(Table.values()).forEach(table -> written.put(topics.of(table), table.type()));
        written.put(topics.status(), MonitorStatus.class);
        written.put(topics.rejected(), Rejection.class);
        written.put(topics.acts(), IncidentAct.class);
        if (configuration.model().get(ModelSettings.WATCHLIST)) {
            written.put(topics.watchlist(), WatchlistEntry.class);
        }
        List<CheckResult> found = new ArrayList<>();
        written.forEach((topic, type) ->
                wire.obstacle(topic, type).ifPresent(why -> found.add(fail(topic + "-value", why))));
        return found.isEmpty()
                ? List.of(ok("registry", "answers, and holds nothing against Runwatch's schemas"))
                : found;
    }

    private List<CheckResult> receivers(Settings all) {
        List<CheckResult> found = new ArrayList<>();
        for (Receiver receiver : DisplaySettings.receivers(all, all.get(ServiceSettings.APPLICATION_ID))) {
            found.add((pages ? receiver.test(Instant.now()) : receiver.unreachable())
                    .map(cause -> fail(receiver.name(), "failed with " + cause + "; check its webhook.* settings"))
                    .orElse(ok(
                            receiver.name(),
                            pages ? "took a test page" : "can be reached; --page sends it a test page")));
        }
        return found.isEmpty() ? List.of(warn("receivers", "none is set, so only Prometheus can page anyone")) : found;
    }

    private long count(CheckResult.Level level) {
        return results.stream().filter(result -> result.level() == level).count();
    }

    private PrintWriter out() {
        return spec.commandLine().getOut();
    }
}
