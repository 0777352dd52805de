package io.runwatch.cli.bridge;

import static io.runwatch.app.fixture.SharedCluster.CLUSTER;
import static io.runwatch.app.fixture.SharedCluster.KAFKA;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.runwatch.app.fixture.RawTopics;
import io.runwatch.cli.Invocation;
import io.runwatch.model.Shared;
import io.runwatch.model.event.Event;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.text.Money;
import io.runwatch.producers.files.EventFiles;
import io.runwatch.producers.files.ReadOptions;
import io.runwatch.producers.files.Row;
import io.runwatch.producers.mapping.Mapping;
import io.runwatch.producers.topics.SourceTopics;
import io.runwatch.schemas.wire.Decoded;
import io.runwatch.schemas.wire.EventDecoder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.avro.Schema;
import org.apache.avro.file.DataFileStream;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.EncoderFactory;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Change-data capture, snapshots and statements through a bridge on a real broker. */
@Timeout(180)
class ChangeCaptureTest {
    private static final ZoneId NEW_YORK = ZoneId.of("America/New_York");

    @ParameterizedTest
    @CsvSource({"debezium-decimals, 3, 1336666", "update-and-delete, 6, 950000"})
    void changesInJsonBecomePostingsAndTombstonesNothing(String name, int events, long balance) throws IOException {
        KAFKA.createIfAbsent(name, 1);
        List<ProducerRecord<byte[], byte[]>> records = new ArrayList<>();
        Files.readAllLines(Shared.file("cases/" + name + ".jsonl"))
                .forEach(line -> records.add(BankTopic.text(name, 0, line)));
        records.add(new ProducerRecord<>(name, new byte[1], null));
        RawTopics.write(KAFKA, records);

        assertThat(sum(bridged(name, Mapping.load(Shared.file("cases/" + name + ".yaml")), events, 1)))
                .isEqualTo(balance);
    }

    @ParameterizedTest
    @ValueSource(strings = {"debezium-local-time", "debezium-variable-scale"})
    void changesInAvroGiveWhatTheirFileGives(String name) throws Exception {
        Path file = Shared.file("cases/debezium-local-time.avro");
        Path mapping = Shared.file("cases/" + name + ".yaml");
        KAFKA.createIfAbsent(name, 1);
        List<ProducerRecord<byte[], byte[]>> records = new ArrayList<>();
        try (var container =
                new DataFileStream<GenericRecord>(Files.newInputStream(file), new GenericDatumReader<>())) {
            int id = register(name + "-value", container.getSchema());
            for (GenericRecord record : container) {
                ByteArrayOutputStream framed = new ByteArrayOutputStream();
                framed.write(ByteBuffer.allocate(5).putInt(1, id).array());
                new GenericDatumWriter<>(record.getSchema())
                        .write(record, EncoderFactory.get().directBinaryEncoder(framed, null));
                records.add(new ProducerRecord<>(name, framed.toByteArray()));
            }
        }
        RawTopics.write(KAFKA, records);
        List<Event> expected = new ArrayList<>();
        EventFiles.of(List.of(file), ReadOptions.of(NEW_YORK, Money.of("USD")).withMapping(mapping))
                .readInTimeOrder(row -> expected.add(((Row.Read) row).event()));

        assertThat(bridged(name, Mapping.load(mapping), expected.size(), 0))
                .containsExactlyInAnyOrderElementsOf(expected);
    }

    @Test
    void aSnapshotInKeyOrderIsSortedOnceThroughARestartAndThenFollowed() {
        KAFKA.createIfAbsent("snapshot", 2);
        int count = 40_000;
        RawTopics.write(
                KAFKA,
                IntStream.range(0, count)
                        .mapToObj(i -> BankTopic.posting("snapshot", i % 2, i % 100 * 400 + i / 100, "SALA"))
                        .toList());
        Running first = Running.start(CLUSTER, "snapshot");
        await().atMost(Duration.ofSeconds(90))
                .pollInterval(Duration.ofMillis(5))
                .until(() -> first.bridge().counts().forwarded() > 0);
        first.close();
        RawTopics.write(KAFKA, List.of(BankTopic.posting("snapshot", 0, count, "SALA")));
        try (Running second = Running.start(CLUSTER, "snapshot")) {
            second.awaitCounts(count + 1 - first.bridge().counts().forwarded(), 0, 0);
        }

        assertThat(events("snapshot", count + 1).stream()
                        .map(BankTopic::minuteOf)
                        .toList())
                .isEqualTo(LongStream.rangeClosed(0, count).boxed().toList());
    }

    @Test
    void aReplayOfASnapshotIsThatOfItsFile(@TempDir Path folder) throws IOException {
        Path file = Shared.file("cases/snapshot.csv");
        List<String> lines = Files.readAllLines(file);
        String[] names = lines.get(0).split(",", -1);
        KAFKA.createIfAbsent("key-order", 1);
        RawTopics.write(
                KAFKA,
                lines.stream()
                        .skip(1)
                        .map(line -> line.split(",", -1))
                        .map(cells -> IntStream.range(0, names.length)
                                .mapToObj(i -> "\"%s\": \"%s\"".formatted(names[i], cells[i]))
                                .collect(Collectors.joining(", ", "{", "}")))
                        .map(json -> BankTopic.text("key-order", 0, json))
                        .toList());

        Invocation.runwatch("replay", file, "--out", folder.resolve("file"));
        Invocation.runwatch(
                "replay",
                "--topic",
                "key-order",
                "--bootstrap-server",
                CLUSTER.bootstrapServers(),
                "--schema-registry",
                CLUSTER.registryUrl(),
                "--out",
                folder.resolve("topic"));

        assertThat(folder.resolve("topic/bank.csv"))
                .hasSameTextualContentAs(folder.resolve("file/bank.csv"))
                .content()
                .contains(",400.00,");
        assertThat(bridged("key-order", null, lines.size() - 1, 0))
                .extracting(Event::time)
                .isSorted();
    }

    @Test
    void aStatementIsOneRecordOfSeveralEvents() {
        KAFKA.createIfAbsent("swift", 1);
        RawTopics.write(
                KAFKA,
                List.of(BankTopic.text(
                        "swift", 0, ":20:1\n:25:A\n:60F:C250303USD10,\n:61:250303D4,NTRF\n:62F:C250303USD6,\n")));

        assertThat(bridged("swift", null, 3, 0)).extracting(Event::amount).containsExactly(1000L, 400L, 600L);
    }

    @Test
    void anEventCanTakeItsRecordsTimestamp() {
        KAFKA.createIfAbsent("stamped", 1);
        long time = System.currentTimeMillis() - 60_000;
        RawTopics.write(
                KAFKA,
                List.of(new ProducerRecord<>("stamped", 0, time, null, "{\"a\": 1, \"sum\": 2}".getBytes(UTF_8))));
        Mapping mapping = Mapping.parse(
                "{time: {record: timestamp}, account: a, amount: {signed: sum}}", Path.of("m"), List.of());

        assertThat(bridged("stamped", mapping, 1, 0)).extracting(Event::time).containsExactly(time);
    }

    private static int register(String subject, Schema schema) throws IOException, InterruptedException {
        ObjectMapper json = new ObjectMapper();
        HttpRequest request = HttpRequest.newBuilder(
                        URI.create(CLUSTER.registryUrl() + "/subjects/" + subject + "/versions"))
                .header("Content-Type", "application/vnd.schemaregistry.v1+json")
                .POST(HttpRequest.BodyPublishers.ofString(json.writeValueAsString(Map.of("schema", schema.toString()))))
                .build();
        return json.readTree(HttpClient.newHttpClient()
                        .send(request, HttpResponse.BodyHandlers.ofString())
                        .body())
                .get("id")
                .asInt();
    }

    private static List<Event> bridged(String topic, Mapping mapping, int events, int skipped) {
        SourceTopics source = new SourceTopics(List.of(topic), mapping, NEW_YORK, Money.of("USD"));
        try (Running running = Running.start(CLUSTER, topic, source, ModelSettings.Unit.ACCOUNT)) {
            running.awaitCounts(events, 0, skipped);
        }
        return events(topic, events);
    }

    private static List<Event> events(String topic, int count) {
        EventDecoder decoder = RawTopics.wire(CLUSTER.registryUrl()).eventDecoder();
        return await()
                .atMost(Duration.ofSeconds(60))
                .until(() -> RawTopics.read(KAFKA, topic + "-events"), read -> read.size() == count)
                .stream()
                .map(record ->
                        ((Decoded.Valid) decoder.decode(record.topic(), record.headers(), record.value())).event())
                .toList();
    }

    private static long sum(List<Event> events) {
        return events.stream()
                .mapToLong(event -> event.type().sign() * event.signedAmount())
                .sum();
    }
}
