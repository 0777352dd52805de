package io.runwatch.cli.replay;

import io.runwatch.app.service.CommittedOutput;
import io.runwatch.app.service.MonitorService;
import io.runwatch.app.service.ServiceSettings;
import io.runwatch.app.topology.Topics;
import io.runwatch.avro.MonitorStatus;
import io.runwatch.avro.Rejection;
import io.runwatch.avro.WatchlistEntry;
import io.runwatch.cli.Progress;
import io.runwatch.cli.files.RowFeed;
import io.runwatch.cli.live.Clusters;
import io.runwatch.cli.live.Resources;
import io.runwatch.cli.settings.Configuration;
import io.runwatch.model.event.Event;
import io.runwatch.model.event.EventRules;
import io.runwatch.model.replay.Engine;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.tally.Counts;
import io.runwatch.producers.files.Row;
import io.runwatch.producers.topics.EventSender;
import io.runwatch.schemas.output.AvroResults;
import io.runwatch.schemas.output.Table;
import io.runwatch.schemas.wire.WireFormat;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** The two ways to run a history: in memory, or through the topology on an embedded broker. */
final class Engines {

    private Engines() {}

    /** Returns nothing if {@code source} gave up midway. */
    static Optional<Counts> inMemory(
            Settings model, int threads, Predicate<Consumer<Row>> source, ReplayOutput output) {
        try (Engine engine = new Engine(model, new AvroResults(model, output, output::accept, output::note), threads)) {
            return source.test(new RowFeed(engine, output::note, output::reject))
                    ? Optional.of(engine.finish())
                    : Optional.empty();
        }
    }

    static Counts viaKafka(Configuration given, RowSource source, ReplayOutput output) {
        try (Resources resources = new Resources()) {
            // Whatever cluster the settings name, a replay writes only to its own.
            Configuration configuration = Clusters.open(
                    Clusters.temporary(given, resources)
                            .with(ServiceSettings.BOOTSTRAP_SERVERS, "")
                            .with(ServiceSettings.BROKER_PORT, 0)
                            .with(ServiceSettings.REGISTRY_PORT, 0),
                    resources);
            String currency = configuration.model().get(ModelSettings.CURRENCY).currency();
            Set<String> listed = new HashSet<>();
            long unreadable = send(source, Clusters.sender(configuration, resources), currency, output, listed);
            WireFormat wire = resources.add(configuration.wire(), WireFormat::close);
            MonitorService service = resources.add(
                    MonitorService.prepare(
                            configuration.model(), configuration.settings(), configuration.kafka(), wire, true),
                    MonitorService::close);
            try (Progress progress = Progress.of("Running the topology", 2)) {
                service.onCash(output::note);
                service.start();
                service.await();
                progress.stepBy(1);
                return collect(configuration, new CommittedOutput(configuration.kafka(), wire), service, output, listed)
                        .plus(new Counts(0, 0, unreadable, 0, 0));
            }
        }
    }

    /**
     * Returns how many rows were not sent. An event that breaks a rule is sent, so that the monitor counts its money as
     * missing. It is listed here, by its line, and its reason goes into {@code listed}.
     */
    private static long send(
            RowSource source, EventSender sender, String currency, ReplayOutput output, Set<String> listed) {
        AtomicLong unsent = new AtomicLong();
        source.read(row -> {
            if (row instanceof Row.Read read) {
                output.note(read.event());
                sender.send(read.event());
            } else if (row instanceof Row.Unreadable bad) {
                Event refused = bad.refused();
                if (refused != null && EventRules.problem(refused, currency).isPresent()) {
                    sender.send(refused);
                    listed.add(bad.reason());
                } else {
                    unsent.incrementAndGet();
                }
                output.reject(row, bad.reason());
            }
        });
        sender.flush();
        return unsent.get();
    }

    private static Counts collect(
            Configuration configuration,
            CommittedOutput committed,
            MonitorService service,
            ReplayOutput output,
            Set<String> listed) {
        service.close();
        Topics topics = configuration.topics();
        for (Table table : Table.values()) {
            committed.forEach(topics.of(table), table.type(), record -> output.accept(table, record));
        }
        if (configuration.model().get(ModelSettings.WATCHLIST)) {
            committed.forEach(topics.watchlist(), WatchlistEntry.class, output::accept);
        }
        committed.forEach(topics.rejected(), Rejection.class, rejection -> {
            if (!listed.contains(rejection.getReason())) {
                output.reject(
                        rejection.getSource(),
                        rejection.getPosition(),
                        rejection.getReason(),
                        StandardCharsets.US_ASCII
                                .decode(Base64.getEncoder().encode(rejection.getRaw()))
                                .toString());
            }
        });
        MonitorStatus status =
                committed.last(topics.status(), MonitorStatus.class).orElseThrow();
        // The last tick of a finished replay lies after its newest event. Without that, the last commit was lost.
        if (status.getAccepted() > 0
                && (status.getClosedUntil() == null || !status.getClosedUntil().isAfter(status.getNewestEvent()))) {
            throw new IllegalStateException("the topology stopped before it had committed its last day");
        }
        return new Counts(
                status.getAccepted(),
                status.getDuplicates(),
                status.getRejected(),
                status.getLate(),
                status.getBalanceMismatches());
    }
}
