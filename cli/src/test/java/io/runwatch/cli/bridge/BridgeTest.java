package io.runwatch.cli.bridge;

import static io.runwatch.app.fixture.SharedCluster.CLUSTER;
import static io.runwatch.app.fixture.SharedCluster.KAFKA;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;

import io.runwatch.app.fixture.RawTopics;
import io.runwatch.avro.AccountEvent;
import io.runwatch.avro.Rejection;
import io.runwatch.cluster.LocalCluster;
import io.runwatch.model.event.Event;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.text.Money;
import io.runwatch.producers.mapping.Mapping;
import io.runwatch.producers.topics.KafkaAccess;
import io.runwatch.producers.topics.SourceTopics;
import io.runwatch.schemas.wire.Decoded;
import io.runwatch.schemas.wire.EventDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(180)
class BridgeTest {
    private static final Duration PATIENCE = Duration.ofSeconds(90);

    @Test
    void partitionsAreMergedPastAnIdleOneAndRekeyedAndARestartRepeatsNothing() throws Exception {
        KAFKA.createIfAbsent("core", 3);
        post(KAFKA, "core", 0, 1_000);
        try (Running first = Running.start(CLUSTER, "core")) {
            first.awaitCounts(1_000, 0, 0);
        }
        post(KAFKA, "core", 1_000, 1_500);
        try (Running second = Running.start(CLUSTER, "core");
                Admin admin = Admin.create(KAFKA.adminConfig())) {
            second.awaitCounts(500, 0, 0);
            admin.createPartitions(Map.of("core", NewPartitions.increaseTo(4)))
                    .all()
                    .get();
            RawTopics.write(KAFKA, List.of(BankTopic.posting("core", 3, 1_500, "SALA")));
            second.awaitCounts(501, 0, 0);
        }

        assertForwarded(CLUSTER, "core", 1_501);
    }

    @Test
    void underTheCustomerUnitRecordsAreKeyedByCustomer() {
        KAFKA.createIfAbsent("owned", 1);
        RawTopics.write(
                KAFKA,
                Stream.of(
                                "\"account\": \"a\", \"customer\": \"ann\", \"scheduled\": true",
                                "\"account\": \"a\"",
                                "\"account\": \"b\"")
                        .map(fields -> BankTopic.text(
                                "owned",
                                0,
                                "{\"time\": \"2024-03-01\", \"type\": \"WITHDRAWAL\", \"amount\": 1, " + fields + "}"))
                        .toList());

        try (Running running = Running.start(
                CLUSTER,
                "owned",
                new SourceTopics(List.of("owned"), Mapping.ownLayout(), ZoneOffset.UTC, Money.of("USD")),
                ModelSettings.Unit.CUSTOMER)) {
            running.awaitCounts(3, 0, 0);
        }

        var reader = RawTopics.wire(CLUSTER.registryUrl()).deserializer(AccountEvent.class);
        assertThat(await().until(() -> RawTopics.read(KAFKA, "owned-events"), read -> read.size() == 3))
                .extracting(
                        record -> new String(record.key(), StandardCharsets.UTF_8),
                        record -> reader.deserialize("owned-events", record.value())
                                .getScheduled())
                .containsExactly(tuple("ann", true), tuple("ann", false), tuple("b", false));
    }

    @Test
    void whatCannotBeMappedIsRejectedWithItsBytesPlaceAndReason() {
        KAFKA.createIfAbsent("mixed", 1);
        ProducerRecord<byte[], byte[]> traced = BankTopic.posting("mixed", 0, 0, "SALA");
        traced.headers().add("trace", new byte[1]);
        ProducerRecord<byte[], byte[]> unknownSchema = BankTopic.text("mixed", 0, "x");
        unknownSchema.headers().add("__value_schema_id", new byte[] {0, 0, 1, 0, 0});
        RawTopics.write(
                KAFKA,
                List.of(
                        BankTopic.text("mixed", 0, "{broken"),
                        BankTopic.posting("mixed", 0, 0, "MEMO"),
                        unknownSchema,
                        BankTopic.text("mixed", 0, "x".repeat(1_040_000)),
                        traced));

        try (Running running = Running.start(CLUSTER, "mixed")) {
            running.awaitCounts(1, 3, 1);
        }

        assertForwarded(CLUSTER, "mixed", 1);
        var reader = RawTopics.wire(CLUSTER.registryUrl()).deserializer(Rejection.class);
        List<Rejection> rejections =
                await().until(() -> RawTopics.read(KAFKA, "mixed-rejected"), read -> read.size() == 3).stream()
                        .map(record -> reader.deserialize(record.topic(), record.headers(), record.value()))
                        .toList();
        assertThat(rejections)
                .extracting(Rejection::getSource, Rejection::getPosition, Rejection::getTruncated)
                .containsExactly(tuple("mixed-0", 0L, false), tuple("mixed-0", 2L, false), tuple("mixed-0", 3L, true));
        assertThat(rejections.get(0).getRaw()).isEqualTo(StandardCharsets.UTF_8.encode("{broken"));
        assertThat(rejections.get(0).getReason()).contains("not valid JSON");
        assertThat(rejections.get(1).getReason()).isEqualTo("schema 65536 is not in the registry");
    }

    @Test
    void aSecondBridgeOfTheSameIdTakesOverAndTheFirstSaysSo() {
        KAFKA.createIfAbsent("twice", 2);
        post(KAFKA, "twice", 0, 10);
        Running first = Running.start(CLUSTER, "twice");
        first.awaitCounts(10, 0, 0);

        try (Running second = Running.start(CLUSTER, "twice")) {
            AtomicInteger posted = new AtomicInteger(10);
            await().atMost(PATIENCE).pollInterval(Duration.ofMillis(500)).until(() -> {
                post(KAFKA, "twice", posted.get(), posted.addAndGet(2));
                return first.run().isDone();
            });
            assertThatThrownBy(first.run()::join)
                    .hasMessageContaining("another bridge with the id twice has taken over");
            second.awaitCounts(posted.get() - first.bridge().counts().forwarded(), 0, 0);
            assertForwarded(CLUSTER, "twice", posted.get());
        }
    }

    @Test
    void outagesOfTheRegistryAndTheBrokerLoseAndRepeatNothing(@TempDir Path folder) {
        try (LocalCluster cluster = LocalCluster.start(folder)) {
            KafkaAccess kafka = KafkaAccess.of(cluster.bootstrapServers());
            kafka.createIfAbsent("shaky", 2);
            post(kafka, "shaky", 0, 20_000);
            cluster.stopRegistry();
            try (Running running = Running.start(cluster, "shaky")) {
                await().during(Duration.ofSeconds(2))
                        .until(() -> running.bridge().counts().forwarded() == 0);
                cluster.startRegistry();
                await().atMost(PATIENCE).until(() -> running.bridge().counts().forwarded() > 0);
                cluster.stopBroker();
                cluster.startBroker();
                post(kafka, "shaky", 20_000, 21_000);

                await().atMost(PATIENCE)
                        .until(() -> RawTopics.read(kafka, "shaky-events").size() >= 21_000);
            }
            assertForwarded(cluster, "shaky", 21_000);
        }
    }

    /** Even minutes go to partition 0 and odd ones to partition 1. */
    private static void post(KafkaAccess kafka, String topic, int from, int to) {
        RawTopics.write(
                kafka,
                IntStream.range(from, to)
                        .mapToObj(minute -> BankTopic.posting(topic, minute % 2, minute, "SALA"))
                        .toList());
    }

    private static void assertForwarded(LocalCluster cluster, String name, int count) {
        KafkaAccess kafka = KafkaAccess.of(cluster.bootstrapServers());
        EventDecoder decoder = RawTopics.wire(cluster.registryUrl()).eventDecoder();
        List<Long> minutes = new ArrayList<>();
        for (var record : await().until(() -> RawTopics.read(kafka, name + "-events"), read -> read.size() >= count)) {
            Event event = ((Decoded.Valid) decoder.decode(record.topic(), record.headers(), record.value())).event();
            assertThat(record.key()).asString(StandardCharsets.UTF_8).isEqualTo(event.account());
            assertThat(record.headers()).isEmpty();
            assertThat(event.amount()).isEqualTo(1234);
            minutes.add(BankTopic.minuteOf(event));
        }
        assertThat(minutes).isEqualTo(LongStream.range(0, count).boxed().toList());
    }
}
