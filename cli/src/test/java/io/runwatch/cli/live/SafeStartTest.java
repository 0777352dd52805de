package io.runwatch.cli.live;

import static org.assertj.core.api.Assertions.assertThat;

import io.runwatch.app.fixture.FormatOne;
import io.runwatch.app.fixture.Histories;
import io.runwatch.app.fixture.SharedCluster;
import io.runwatch.app.fixture.TestBank;
import io.runwatch.app.topology.RunwatchTopology;
import io.runwatch.cli.Invocation;
import io.runwatch.cli.cluster.EmbeddedCluster;
import io.runwatch.model.event.Event;
import io.runwatch.producers.simulator.Scenario;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class SafeStartTest {
    @TempDir
    Path folder;

    @Test
    void stateIsRefusedUnderSettingsThatChangeItsMeaningUntilItIsReset() throws Exception {
        List<Event> events = Histories.simulated(Scenario.CALM, 200, 10);
        try (CommandBank bank = new CommandBank(SharedCluster.CLUSTER, "safe", 2, folder)) {
            Path data = folder.resolve("here");
            bank.send(events);
            try (Resources running = new Resources()) {
                bank.startHere(running);
                bank.assertMatchesReplayOf(events);
                assertRefused(bank.run("serve", "--data-dir", data), 1, "another Runwatch is using");
                assertRefused(
                        bank.run("reset", "--yes", "--data-dir", folder.resolve("elsewhere")),
                        1,
                        "stop them all first");
            }

            assertRefused(
                    bank.run("serve", "--data-dir", data, "--zone", "Europe/Prague"),
                    2,
                    "built with zone UTC, not Europe/Prague",
                    "runwatch reset");
            assertRefused(
                    bank.run("serve", "--data-dir", data, "--currency", "EUR"), 2, "built with currency USD, not EUR");
            assertRefused(
                    bank.run("serve", "--data-dir", data, "--set", "tick=5m"), 2, "built with tick 60s, not 300s");

            bank.settings.put("alert.run.critical", "0.95");
            try (Resources running = new Resources()) {
                bank.startHere(running);
                bank.awaitStatus(status ->
                        status.getSettingsVersion().equals(bank.model().version())
                                && status.getAccepted() == events.size());
            }

            bank.settings.put("zone", "Europe/Prague");
            assertThat(bank.run("reset", "--yes", "--data-dir", data).status()).isZero();
            try (Resources running = new Resources()) {
                bank.startHere(running);
                bank.assertMatchesReplayOf(events);
            }

            try (Admin admin = Admin.create(bank.kafka.adminConfig())) {
                admin.createPartitions(Map.of(bank.input(), NewPartitions.increaseTo(3)))
                        .all()
                        .get();
            }
            TestBank.eventually().until(() -> bank.kafka.partitions(List.of(bank.input())) == 3);
            bank.settings.remove("partitions");
            assertRefused(bank.run("serve", "--data-dir", data), 2, "built for 2 partitions", "now has 3");
        }
    }

    @Test
    void anEmbeddedMonitorCanBeResetStraightAfterARefusedStart() throws Exception {
        Path data = folder.resolve("embedded");
        try (EmbeddedCluster cluster = EmbeddedCluster.start(data);
                CommandBank bank = new CommandBank(
                        cluster.bootstrapServers(), cluster.registryUrl(), "runwatch", "account-events", 1, folder)) {
            List<Event> events = Histories.simulated(Scenario.CALM, 200, 3);
            bank.send(events);
            bank.startHere();
            bank.awaitQuiet(events.size());
        }
        assertRefused(
                Invocation.runwatch(
                        "serve",
                        "--data-dir",
                        data,
                        "--zone",
                        "Asia/Tokyo",
                        "--port",
                        0,
                        "--set",
                        "broker.port=0",
                        "--set",
                        "registry.port=0"),
                2,
                "runwatch reset");

        Invocation reset = Invocation.runwatch("reset", "--yes", "--data-dir", data);

        assertThat(reset.status()).as(reset.err()).isZero();
        assertThat(data.resolve("state/runwatch")).doesNotExist();
    }

    @Test
    @Timeout(
            value = 2,
            unit = TimeUnit.MINUTES,
            threadMode = Timeout.ThreadMode.SEPARATE_THREAD) // else serve never ends
    void stateOfANewerFormatIsRefused() throws Exception {
        try (CommandBank bank = new CommandBank(SharedCluster.CLUSTER, "newer", 1, folder)) {
            String changelog = RunwatchTopology.ledgerChangelog("newer");
            bank.kafka.createIfAbsent(changelog, 1, Map.of("cleanup.policy", "compact"));
            bank.rawProducer(Map.of())
                    .send(new ProducerRecord<>(
                            changelog, "settings".getBytes(StandardCharsets.UTF_8), new byte[] {4, 0, 0, 0}))
                    .get();

            assertRefused(bank.run("serve", "--data-dir", folder), 1, "format version 4");
        }
    }

    @Test
    void accountsOfFormatOneCannotBeReadAsCustomers() throws Exception {
        FormatOne.unzip(folder);
        try (EmbeddedCluster cluster = EmbeddedCluster.start(folder.resolve("data"));
                CommandBank bank = new CommandBank(
                        cluster.bootstrapServers(), cluster.registryUrl(), "runwatch", "account-events", 2, folder)) {
            bank.settings.putAll(Map.of("zone", "America/New_York", "unit", "customer"));

            assertThat(bank.run("serve", "--data-dir", folder.resolve("here")).err())
                    .contains("built with unit account, not customer", "new topic");
        }
    }

    @Test
    void resetDeletesNothingWithoutAYes() throws Exception {
        try (CommandBank bank = new CommandBank(SharedCluster.CLUSTER, "kept", 1, folder)) {
            bank.kafka.createIfAbsent("kept-alerts", 1);
            InputStream keyboard = System.in;
            System.setIn(new ByteArrayInputStream("no\n".getBytes(StandardCharsets.UTF_8)));
            try {
                Invocation reset = bank.run("reset", "--data-dir", folder);
                assertThat(reset.out()).contains("kept-alerts", "Type yes").doesNotContain(bank.input());
                assertRefused(reset, 1, "nothing was deleted");
            } finally {
                System.setIn(keyboard);
            }
            assertThat(bank.kafka.exists("kept-alerts")).isTrue();
        }
    }

    private static void assertRefused(Invocation invocation, int status, String... words) {
        assertThat(invocation.err()).contains(words).hasLineCount(1);
        assertThat(invocation.status()).isEqualTo(status);
    }
}
