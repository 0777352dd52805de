package io.runwatch.cli.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.runwatch.app.fixture.Histories;
import io.runwatch.app.fixture.RawTopics;
import io.runwatch.app.fixture.TestBank;
import io.runwatch.app.service.TopicState;
import io.runwatch.cli.ExitStatus;
import io.runwatch.cluster.LocalCluster;
import io.runwatch.model.event.Event;
import io.runwatch.producers.simulator.Scenario;
import io.runwatch.producers.topics.KafkaAccess;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.server.policy.CreateTopicPolicy;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A broker that compacts at once, and refuses topic settings as the vendors' manuals say that their services do. */
class ManagedClusterTest {
    @TempDir
    static Path clusterFolder;

    private static LocalCluster cluster;

    @TempDir
    Path folder;

    /** The topic's name says which service to be. */
    public static final class VendorPolicy implements CreateTopicPolicy {
        private static final Set<String> MSK_SERVERLESS = Set.of(
                "cleanup.policy",
                "compression.type",
                "max.message.bytes",
                "message.timestamp.type",
                "retention.bytes",
                "retention.ms");

        @Override
        public void validate(RequestMetadata request) {
            request.configs().forEach((name, value) -> {
                if ((request.topic().startsWith("msk") && !MSK_SERVERLESS.contains(name))
                        || (request.topic().startsWith("confluent") && isRefusedByConfluentCloud(name, value))) {
                    throw new PolicyViolationException(name + " is not allowed");
                }
            });
        }

        private static boolean isRefusedByConfluentCloud(String name, String value) {
            return switch (name) {
                case "compression.type", "min.cleanable.dirty.ratio", "unclean.leader.election.enable" -> true;
                case "segment.bytes" -> Long.parseLong(value) < 50 << 20;
                case "segment.ms" -> Long.parseLong(value) < Duration.ofHours(4).toMillis();
                default -> false;
            };
        }

        @Override
        public void configure(Map<String, ?> settings) {}

        @Override
        public void close() {}
    }

    @BeforeAll
    static void start() {
        cluster = LocalCluster.start(
                clusterFolder,
                0,
                0,
                Map.of(
                        "create.topic.policy.class.name", VendorPolicy.class.getName(),
                        "log.retention.ms", "604800000",
                        "log.cleaner.backoff.ms", "200"));
    }

    @AfterAll
    static void stop() {
        cluster.close();
    }

    private static Map<String, String> config(CommandBank bank, String topic) {
        return bank.kafka.ask(
                "describe", admin -> TopicState.of(admin, topic).orElseThrow().config());
    }

    @ParameterizedTest
    @CsvSource({"confluent, 67108864", "msk, 1073741824"})
    void theMonitorStartsWithWhatSettingsAreAllowed(String vendor, String segmentBytes) throws Exception {
        List<Event> events = Histories.simulated(Scenario.CALM, 100, 10);
        try (CommandBank bank = new CommandBank(cluster, vendor, 1, folder)) {
            bank.settings.putAll(
                    Map.of("watchlist", "true", "topic.max.message.bytes", "2000000", "producer.linger.ms", "5"));
            assertThat(bank.run("check").out()).contains("can be created", "Failures: 0");
            bank.send(events);
            bank.startHere();

            bank.assertMatchesReplayOf(events);
            assertThat(config(bank, vendor + "-ledger-changelog"))
                    .containsEntry("cleanup.policy", "compact")
                    .containsEntry("max.message.bytes", "2000000")
                    .containsEntry("segment.bytes", segmentBytes);
            assertThat(config(bank, vendor + "-alerts")).containsEntry("retention.ms", "-1");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "msk-own, topic.segment.ms, 600000, segment.ms is not allowed",
        "policy, topic.cleanup.policy, delete, would lose state",
        "aborted, main.consumer.isolation.level, read_uncommitted, must stay read_committed",
        "acks, producer.acks, 1, acks to all",
        "copies, replication.factor, 3, replication factor"
    })
    void aSettingThatCannotHoldEndsServeAndFailsCheck(String name, String setting, String value, String cause)
            throws Exception {
        try (CommandBank bank = new CommandBank(cluster, name, 1, folder)) {
            bank.settings.put(setting, value);

            assertThat(bank.run("serve", "--data-dir", folder).err())
                    .containsIgnoringCase(cause)
                    .hasLineCount(1);
            assertThat(bank.run("check").out().lines())
                    .anyMatch(line -> line.startsWith("FAIL")
                            && line.toLowerCase(Locale.ROOT).contains(cause));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "a, -ledger-changelog, delete",
        "b, -monitor-changelog, 'compact,delete'",
        "c, -tallies-repartition, compact"
    })
    void aTopicThatWouldLoseStateIsRefused(String name, String topic, String policy) throws Exception {
        try (CommandBank bank = new CommandBank(cluster, name, 1, folder)) {
            bank.kafka.createIfAbsent(name + topic, 1, Map.of("cleanup.policy", policy));

            assertThat(bank.run("serve", "--data-dir", folder).err())
                    .contains(name + topic + " would lose", "set cleanup.policy=");
            assertThat(bank.run("check").status()).isEqualTo(ExitStatus.FAILED);
        }
    }

    @Test
    void anInstanceThatReturnsAfterItsTombstonesHaveGoneBringsNothingBack() throws Exception {
        List<Event> events = Histories.simulated(Scenario.FLASH, 300, 80);
        List<List<Event>> parts = Histories.parts(events, 4);
        try (CommandBank bank = new CommandBank(cluster, "away", 2, folder)) {
            bank.settings.putAll(Map.of(
                    "topic.delete.retention.ms",
                    "100",
                    "topic.segment.ms",
                    "300",
                    "topic.min.cleanable.dirty.ratio",
                    "0.01"));
            try (Resources first = new Resources()) {
                bank.send(parts.get(0));
                bank.startHere(first);
                bank.awaitQuiet(parts.get(0).size());
            }
            Files.move(folder.resolve("here"), folder.resolve("away"));
            Set<String> held = keysOf(bank, "away-monitor-changelog", true);
            Iterator<Event> rest =
                    events.listIterator(parts.get(0).size() + parts.get(1).size());
            try (Resources other = new Resources()) {
                bank.send(parts.get(1));
                bank.startHere(other);
                // A segment is compacted only once a later record has closed it.
                TestBank.eventually().until(() -> {
                    bank.send(List.of(rest.next()));
                    return !keysOf(bank, "away-monitor-changelog", false).containsAll(held);
                });
            }

            Instance returned = bank.startProcess("away");
            List<Event> last = new ArrayList<>();
            rest.forEachRemaining(last::add);
            bank.send(last);

            bank.assertMatchesReplayOf(events);
            assertThat(returned.program().err())
                    .contains("of away-monitor-changelog-0 that had outlived their tombstones");
        }
    }

    /** With or without those whose last record is a tombstone. */
    private static Set<String> keysOf(CommandBank bank, String changelog, boolean isLiveOnly) {
        Map<String, byte[]> latest = new HashMap<>();
        RawTopics.read(bank.kafka, changelog)
                .forEach(record -> latest.put(new String(record.key(), UTF_8), record.value()));
        latest.values().removeIf(value -> isLiveOnly && value == null);
        return latest.keySet();
    }

    @ParameterizedTest
    @CsvSource({"part, true, no longer holds all that was committed", "whole, false, sent report 1 where"})
    void aChangelogThatHasLostRecordsStopsTheMonitor(String name, boolean keepsSome, String cause) throws Exception {
        List<List<Event>> parts = Histories.parts(Histories.simulated(Scenario.CALM, 100, 10), 2);
        String changelog = name + "-ledger-changelog";
        try (CommandBank bank = new CommandBank(cluster, name, 1, folder)) {
            bank.kafka.createIfAbsent(changelog, 1, Map.of("cleanup.policy", "delete", "retention.ms", "-1"));
            try (Resources first = new Resources()) {
                bank.send(parts.get(0));
                bank.startHere(first);
                bank.awaitQuiet(parts.get(0).size());
            }
            var before = Map.of(new TopicPartition(changelog, 0), RecordsToDelete.beforeOffset(keepsSome ? 1 : -1));
            bank.kafka.ask(
                    "trim", admin -> KafkaAccess.get(admin.deleteRecords(before).all()));
            bank.send(parts.get(1));

            assertThat(bank.run("serve", "--data-dir", folder.resolve("fresh")).err())
                    .contains(cause, "runwatch reset");
        }
    }
}
