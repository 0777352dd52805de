package io.runwatch.cli.interop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.runwatch.app.fixture.RawTopics;
import io.runwatch.cli.Invocation;
import io.runwatch.producers.topics.KafkaAccess;
import io.runwatch.schemas.wire.WireFormat;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the commands must do on any Kafka cluster with a schema registry. */
abstract class ClusterContract {

    @TempDir
    Path folder;

    abstract String bootstrapServers();

    abstract String registryUrl();

    @Test
    void aProducedFileReplaysFromItsTopicToTheSameBytes() {
        SimulatedRun run = SimulatedRun.in(folder);

        SimulatedRun.succeed(onCluster("produce", run.file(), "--topic", "history", "--partitions", 6));
        SimulatedRun.succeed(onCluster("replay", "--topic", "history", "--out", folder.resolve("out")));

        SimulatedRun.assertSameResults(folder.resolve("out"), run.replayed());
    }

    @Test
    void aBanksJsonTopicIsBridgedToAMonitorThatRaisesTheReplaysAlerts() throws Exception {
        SimulatedRun run = SimulatedRun.in(folder);
        KafkaAccess kafka = KafkaAccess.of(bootstrapServers());
        kafka.createIfAbsent("core.postings", 3);
        // Keyed by a branch and not by the account, so that neither the keys nor the partitions suit the monitor.
        RawTopics.write(
                kafka,
                run.asJson().stream()
                        .map(event -> new ProducerRecord<>(
                                "core.postings",
                                utf8("branch-" + event.get("account").asText().hashCode() % 7),
                                utf8(event.objectNode().set("posting", event).toString())))
                        .toList());
        Path mapping = Files.writeString(folder.resolve("postings.yaml"), """
                format: {minor_units: true, time_format: epoch-millis}
                event_id: posting.event_id
                time: posting.time
                account: posting.account
                type: posting.type
                amount: posting.amount
                segment: posting.segment
                group: posting.group
                balance: posting.balance
                channel: posting.channel
                reversal: posting.reversal
                """);
        Map<String, String> names = Map.of(
                "RUNWATCH_APPLICATION_ID", "bridged",
                "RUNWATCH_OUTPUT_PREFIX", "bridged-",
                "RUNWATCH_INPUT_TOPICS", "bridged-events",
                "RUNWATCH_PARTITIONS", "2");

        Object[] bridging = onCluster("bridge", "--topic", "core.postings", "--mapping", mapping);
        try (Program bridge = Program.runwatch(folder, names, bridging);
                Program monitor = Program.runwatch(folder, names, onCluster("serve", "--port", 0));
                WireFormat wire = WireFormat.of(Map.of("schema.registry.url", registryUrl()))) {
            await().atMost(Duration.ofMinutes(2))
                    .failFast(bridge::requireAlive)
                    .until(() -> bridge.out().contains("Forwarded"));
            run.assertRaisedBy(monitor, kafka, wire, "bridged-alerts");
            assertThat(bridge.out()).contains("; 0 rejected to bridged-rejected");
        }
    }

    @Test
    void aMissingTopicIsNamedInOneLine() {
        String line = "runwatch: topic absent does not exist on " + bootstrapServers() + System.lineSeparator();

        assertThat(Invocation.runwatch(onCluster("bridge", "--topic", "absent")))
                .isEqualTo(new Invocation(1, "", line));
        assertThat(Invocation.runwatch(onCluster("replay", "--topic", "absent", "--out", folder)))
                .isEqualTo(new Invocation(1, "", line));
    }

    private Object[] onCluster(Object... args) {
        return Stream.concat(
                        Arrays.stream(args),
                        Stream.of("--bootstrap-server", bootstrapServers(), "--schema-registry", registryUrl()))
                .toArray();
    }

    private static byte[] utf8(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
