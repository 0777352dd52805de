package io.runwatch.cli.live;

import static io.runwatch.cli.live.ClusterFaults.Kind.KILL_BROKER;
import static io.runwatch.cli.live.ClusterFaults.Kind.LOSE_STATE;
import static io.runwatch.cli.live.ClusterFaults.Kind.PAUSE_INSTANCE;
import static io.runwatch.cli.live.ClusterFaults.Kind.STOP_REGISTRY;
import static org.assertj.core.api.Assertions.assertThat;

import io.runwatch.app.fixture.Histories;
import io.runwatch.app.fixture.Pager;
import io.runwatch.app.fixture.TestBank;
import io.runwatch.app.service.CommittedOutput;
import io.runwatch.avro.IncidentChange;
import io.runwatch.avro.MonitorStatus;
import io.runwatch.cli.cluster.ThreeBrokers;
import io.runwatch.model.event.Event;
import io.runwatch.producers.simulator.Scenario;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.apache.kafka.clients.admin.NewTopic;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/** Three brokers and two instances, all of them processes, that fail while a run unfolds. */
class ThreeBrokersTest {
    private static final long SEED = Long.getLong("seed", 16);

    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    Path folder;

    @Test
    void aFewFaultsAtOnceChangeNoResultAndLoseNoPage() throws Exception {
        survive(600, 1, faults -> List.of(KILL_BROKER, LOSE_STATE, PAUSE_INSTANCE, STOP_REGISTRY));
    }

    @Test
    @Tag("soak")
    void norDoTwoHundred() throws Exception {
        ClusterFaults faults = survive(3000, Integer.getInteger("rounds", 75), ClusterFaults::draw);

        assertThat(faults.count()).isGreaterThanOrEqualTo(200);
        assertThat(faults.made).containsOnlyKeys(ClusterFaults.Kind.values());
    }

    @Test
    @Tag("soak")
    void aTopicWithItsOnlyCopyOnAStoppedBrokerIsNamedByReadinessAndTheLog() throws Exception {
        try (ThreeBrokers cluster = cluster();
                CommandBank bank = bank(cluster)) {
            cluster.admin()
                    .createTopics(List.of(new NewTopic("bank-alerts", Map.of(0, List.of(2)))))
                    .all()
                    .get();
            Instance instance = bank.startProcess("data").awaitReady();
            assertThat(instance.program().err()).contains("bank-alerts: has replication factor 1 on 3 brokers");

            cluster.broker(2).kill();

            String why = "bank-alerts-0 has no leader; its copies are on the brokers [2]";
            TestBank.eventually().until(() -> instance.program().err().contains(why));
            assertThat(instance.get("/health/ready").statusCode()).isEqualTo(503);
            assertThat(instance.get("/health/ready").body()).contains(why);
            cluster.start(2);
            TestBank.eventually().until(() -> instance.program().err().contains("Ready again"));
        }
    }

    private ThreeBrokers cluster() throws IOException {
        return new ThreeBrokers(folder.resolve("cluster"));
    }

    private CommandBank bank(ThreeBrokers cluster) {
        TestBank.eventually().until(cluster::isWhole);
        return new CommandBank(cluster.bootstrapServers(), cluster.registryUrl(), "bank", "events", 4, folder);
    }

    /** The faults fall on the last three weeks, which hold a failed payroll and a run. */
    private ClusterFaults survive(int accounts, int rounds, Function<ClusterFaults, List<ClusterFaults.Kind>> plan)
            throws Exception {
        List<Event> events = Histories.simulated(Scenario.DEMO, accounts, 90);
        int history = events.size() * 3 / 4;
        try (ThreeBrokers cluster = cluster();
                Pager pager = new Pager();
                CommandBank bank = bank(cluster);
                TransactionalFeed feed = new TransactionalFeed(bank)) {
            pager.open();
            bank.settings.putAll(Map.of(
                    "webhook.url", pager.address("json").toString(),
                    "webhook.slack.url", pager.address("slack").toString(),
                    "paging.max.age", "off",
                    "paging.remind", "off",
                    "topic.delete.retention.ms", "1000",
                    "topic.segment.ms", "3000",
                    "topic.min.cleanable.dirty.ratio", "0.01"));
            feed.send(events.subList(0, history));
            ClusterFaults faults = new ClusterFaults(cluster, bank, folder, SEED);
            long sent = history;
            for (List<Event> part : Histories.parts(events.subList(history, events.size()), rounds)) {
                awaitBooked(cluster, bank, faults, sent);
                CompletableFuture<Void> sending = CompletableFuture.runAsync(
                        () -> Histories.parts(part, 40).forEach(slice -> {
                            feed.send(slice);
                            DemoFeed.sleep(200);
                        }),
                        task -> new Thread(task).start());
                List<ClusterFaults.Kind> kinds = plan.apply(faults);
                System.out.println(Instant.now() + " after " + faults.count() + " faults: " + kinds);
                faults.round(kinds);
                sending.join();
                sent += part.size();
            }
            faults.comeBack();
            awaitBooked(cluster, bank, faults, sent);
            Arrays.stream(faults.instances).forEach(Instance::awaitReady);

            MonitorStatus status = bank.awaitQuiet(events.size());
            assertThat(List.of(status.getAccepted(), status.getRejected(), status.getLate()))
                    .containsExactly(sent, 0L, 0L);
            bank.assertOutputIsThatOf(events);
            assertEveryCriticalChangeWasPaged(bank, pager);
            assertThat(cluster.admin()
                            .describeTopics(cluster.admin().listTopics().names().get())
                            .allTopicNames()
                            .get()
                            .values())
                    .allMatch(topic -> topic.partitions().get(0).replicas().size() == ThreeBrokers.COUNT);
            System.out.println(faults.count() + " faults " + faults.made + "; stores with deleted values: "
                    + faults.log()
                            .lines()
                            .filter(line -> line.contains("outlived their tombstones"))
                            .count());
            return faults;
        }
    }

    private static void awaitBooked(ThreeBrokers cluster, CommandBank bank, ClusterFaults faults, long sent) {
        TestBank.eventually().pollInterval(Duration.ofSeconds(1)).until(() -> {
            faults.requireAlive();
            return cluster.isWhole()
                    && bank.status()
                            .filter(status -> status.getAccepted() >= sent)
                            .isPresent();
        });
    }

    private static void assertEveryCriticalChangeWasPaged(CommandBank bank, Pager pager) {
        List<String> alerts = bank.alerts().stream()
                .filter(alert -> alert.getSeverity().equals("critical"))
                .map(alert -> alert.getId() + alert.getState())
                .toList();
        List<IncidentChange> incidents = new ArrayList<>();
        new CommittedOutput(bank.kafka, bank.wire).forEach("bank-incidents", IncidentChange.class, incidents::add);
        long critical = incidents.stream()
                .filter(change -> change.getSeverity().equals("critical")
                        && change.getState().equals("firing"))
                .count();

        assertThat(alerts).anyMatch(alert -> alert.startsWith("RUN"));
        assertThat(critical).isPositive();
        TestBank.eventually().untilAsserted(() -> {
            assertThat(pager.taken("json"))
                    .filteredOn(page -> page.body().path("severity").asText().equals("critical"))
                    .map(page -> page.body().path("id").asText()
                            + page.body().path("state").asText())
                    .containsAll(alerts);
            assertThat(pager.taken("slack").stream()
                            .map(Pager.Page::idempotencyKey)
                            .distinct())
                    .hasSameSizeAs(incidents);
        });
    }
}
