package io.runwatch.cli.interop;

import static io.runwatch.app.fixture.SharedCluster.CLUSTER;
import static io.runwatch.app.fixture.SharedCluster.KAFKA;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.runwatch.app.fixture.RawTopics;
import io.runwatch.schemas.wire.Decoded;
import io.runwatch.schemas.wire.EventDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("soak")
class BridgeCrashTest {
    private static final int EVENTS = 400_000;
    private static final int KILLS = 5;

    @Test
    void killedWhileWritingItForwardsEachRecordOnceAndInOrderWithinASmallHeap(@TempDir Path folder) throws Exception {
        KAFKA.createIfAbsent("crash", 8);
        KAFKA.createIfAbsent("crash-events", 1);
        // Each partition holds one stretch of time, which is the worst case for a merge's memory.
        RawTopics.write(
                KAFKA,
                IntStream.range(0, EVENTS)
                        .mapToObj(i -> new ProducerRecord<byte[], byte[]>("crash", 7 - i / (EVENTS / 8), null, fee(i)))
                        .toList());
        Map<String, String> settings = Map.of(
                "JAVA_TOOL_OPTIONS",
                "-Xmx128m",
                "RUNWATCH_BOOTSTRAP_SERVERS",
                CLUSTER.bootstrapServers(),
                "RUNWATCH_SCHEMA_REGISTRY_URL",
                CLUSTER.registryUrl(),
                "RUNWATCH_OUTPUT_PREFIX",
                "crash-");
        Object[] command = {"bridge", "--topic", "crash", "--into", "crash-events"};

        try (Admin admin = Admin.create(KAFKA.adminConfig())) {
            for (int kill = 1; kill <= KILLS; kill++) {
                long target = written(admin) + 10_000L * kill;
                try (Program bridge = Program.runwatch(folder, settings, command)) {
                    await().atMost(Duration.ofMinutes(3))
                            .pollInterval(Duration.ofMillis(5))
                            .failFast(bridge::requireAlive)
                            .until(() -> written(admin) > target);
                    bridge.kill();
                }
            }
        }
        try (Program bridge = Program.runwatch(folder, settings, command)) {
            await().atMost(Duration.ofMinutes(5))
                    .pollInterval(Duration.ofSeconds(3))
                    .failFast(bridge::requireAlive)
                    .until(() -> RawTopics.read(KAFKA, "crash-events").size() >= EVENTS);
        }

        EventDecoder decoder = RawTopics.wire(CLUSTER.registryUrl()).eventDecoder();
        long[] amounts = RawTopics.read(KAFKA, "crash-events").stream()
                .map(record -> (Decoded.Valid) decoder.decode(record.topic(), record.headers(), record.value()))
                .mapToLong(valid -> valid.event().amount())
                .toArray();
        assertThat(Arrays.mismatch(
                        amounts,
                        LongStream.rangeClosed(1, EVENTS).map(i -> 100 * i).toArray()))
                .as("the first place that differs")
                .isEqualTo(-1);
    }

    /** Committed or not. */
    private static long written(Admin admin) throws Exception {
        TopicPartition partition = new TopicPartition("crash-events", 0);
        return admin.listOffsets(Map.of(partition, OffsetSpec.latest()))
                .partitionResult(partition)
                .get()
                .offset();
    }

    private static byte[] fee(int i) {
        return """
                {"time": "%s", "account": "a%d", "type": "FEE", "amount": %d}""".formatted(Instant.ofEpochSecond(1_700_000_000L + i), i % 100, i + 1)
                .getBytes(StandardCharsets.UTF_8);
    }
}
