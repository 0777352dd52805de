package io.runwatch.benchmarks;

import static java.util.Objects.requireNonNull;

import io.runwatch.app.service.MonitorService;
import io.runwatch.avro.AlertChange;
import io.runwatch.cli.Sheet;
import io.runwatch.cli.live.Clusters;
import io.runwatch.cli.live.Resources;
import io.runwatch.cli.settings.Configuration;
import io.runwatch.model.event.Event;
import io.runwatch.model.regression.Scaling;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.producers.simulator.Scenario;
import io.runwatch.producers.simulator.Simulation;
import io.runwatch.producers.simulator.SimulationPlan;
import io.runwatch.producers.topics.EventSender;
import io.runwatch.schemas.output.Table;
import io.runwatch.schemas.wire.WireFormat;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/**
 * Times each alert from the sending of the event that closes its tick until a read-committed consumer has it.
 *
 * <p>A simulated bank is played at a fixed rate, with thresholds so low that alerts come every day, within it and at its
 * close.
 */
final class Latency {
    private static final int EVENTS_A_SECOND = 5000;
    private static final int ACCOUNTS = 10_000;
    private static final int HISTORY_DAYS = 120;
    private static final Map<String, String> JUMPY = Map.of(
            "alert.run.warning",
            "0.0015",
            "run.segment.excess",
            "0",
            "calm.spreads",
            "0.1",
            "alert.resolve.share",
            "0.999",
            "alert.pay.count",
            "1",
            "alert.pay.share",
            "0.01");

    /** When each event time was first sent. */
    private final NavigableMap<Long, Long> sentAt = new ConcurrentSkipListMap<>();

    private final Map<Boolean, List<Double>> secondsByIsClose =
            Map.of(true, new ArrayList<>(), false, new ArrayList<>());

    Sheet run(Bench bench, Plan plan) throws InterruptedException {
        int seconds = Math.max(5, plan.sized(120));
        plan.report("Playing a bank for %d s, after %d days of its history", seconds, HISTORY_DAYS);
        Map<String, String> settings = bench.settings("latency");
        settings.putAll(JUMPY);
        Configuration configuration = Configuration.of(settings);
        SimulationPlan bank = SimulationPlan.of(Scenario.CALM, 1, ACCOUNTS, HISTORY_DAYS + seconds);
        long playedFrom = bank.start()
                .plusDays(HISTORY_DAYS)
                .atStartOfDay(bank.zone())
                .toInstant()
                .toEpochMilli();
        List<Event> played = new ArrayList<>();
        try (Resources resources = new Resources()) {
            EventSender sender = Clusters.sender(configuration, resources);
            WireFormat wire = resources.add(configuration.wire(), WireFormat::close);
            resources
                    .add(
                            MonitorService.prepare(
                                    configuration.model(),
                                    configuration.settings(),
                                    configuration.kafka(),
                                    wire,
                                    false),
                            MonitorService::close)
                    .start();
            Simulation.of(bank).run(event -> {
                if (event.time() < playedFrom) {
                    sender.send(event);
                } else if (played.size() < seconds * EVENTS_A_SECOND) {
                    played.add(event);
                }
            });
            sender.flush();
            Offsets.awaitCommitted(configuration);
            Thread.sleep(5000);
            CompletableFuture<Void> feed = CompletableFuture.runAsync(() -> play(played, sender));
            listen(configuration, wire, playedFrom, feed);
        }
        Sheet sheet = new Sheet(
                "latency",
                "Seconds from the event that closes a tick to its alert, at 5,000 events a second",
                "alerts",
                "count",
                "median",
                "99th_percentile",
                "longest");
        for (boolean isClose : List.of(false, true)) {
            double[] sorted = requireNonNull(secondsByIsClose.get(isClose)).stream()
                    .mapToDouble(Double::doubleValue)
                    .sorted()
                    .toArray();
            sheet.add(
                    isClose ? "at the close of day" : "within the day",
                    sorted.length,
                    quantile(sorted, 0.5),
                    quantile(sorted, 0.99),
                    quantile(sorted, 1));
        }
        return sheet;
    }

    /** The clock starts when an event is due, so a sender that falls behind adds to the latency and does not hide it. */
    private void play(List<Event> events, EventSender sender) {
        long start = System.nanoTime();
        for (int i = 0; i < events.size(); i++) {
            long due = start + i * (1_000_000_000L / EVENTS_A_SECOND);
            while (due - System.nanoTime() > 0) {
                LockSupport.parkNanos(1_000_000);
            }
            sentAt.putIfAbsent(events.get(i).time(), due);
            sender.send(events.get(i));
        }
    }

    private void listen(Configuration configuration, WireFormat wire, long playedFrom, CompletableFuture<Void> feed) {
        long grace = configuration.model().get(ModelSettings.GRACE).toMillis();
        Map<String, Object> config = configuration.kafka().consumerConfig();
        config.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        try (KafkaConsumer<byte[], AlertChange> alerts =
                new KafkaConsumer<>(config, new ByteArrayDeserializer(), wire.deserializer(AlertChange.class))) {
            alerts.assign(List.of(new TopicPartition(configuration.topics().of(Table.ALERTS), 0)));
            // Goes on for a while after the feed, so that a slow last alert is counted too.
            CompletableFuture<Void> end =
                    feed.thenRunAsync(() -> {}, CompletableFuture.delayedExecutor(5, TimeUnit.SECONDS));
            while (!end.isDone()) {
                for (ConsumerRecord<byte[], AlertChange> record : alerts.poll(Duration.ofMillis(100))) {
                    long tick = record.value().getTime().toEpochMilli();
                    if (tick > playedFrom) {
                        long sent = requireNonNull(sentAt.ceilingEntry(tick + grace))
                                .getValue();
                        requireNonNull(secondsByIsClose.get(
                                        tick % Duration.ofDays(1).toMillis() == 0))
                                .add((System.nanoTime() - sent) / 1e9);
                    }
                }
            }
            end.join();
        }
    }

    private static double quantile(double[] sorted, double probability) {
        return sorted.length == 0 ? Double.NaN : Scaling.quantile(sorted, probability);
    }
}
