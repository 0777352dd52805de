package io.runwatch.cli.interop;

import static io.runwatch.cli.Invocation.runwatch;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import io.runwatch.app.fixture.RawTopics;
import io.runwatch.avro.AlertChange;
import io.runwatch.cli.Invocation;
import io.runwatch.model.event.Event;
import io.runwatch.model.text.Money;
import io.runwatch.producers.files.EventFiles;
import io.runwatch.producers.files.ReadOptions;
import io.runwatch.producers.files.Row;
import io.runwatch.producers.topics.KafkaAccess;
import io.runwatch.schemas.wire.WireFormat;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;

/**
 * A small simulated bank with a run, and its plain file replay: the reference for every other way in.
 *
 * @param file the events
 * @param replayed the folder of the replay's results
 */
record SimulatedRun(Path file, Path replayed) {
    static final List<String> RESULTS = List.of("cells.csv", "segments.csv", "exposure.csv", "risk.csv", "alerts.csv");

    static SimulatedRun in(Path folder) {
        SimulatedRun run = new SimulatedRun(folder.resolve("run.csv"), folder.resolve("replayed"));
        succeed("simulate", "--scenario", "retail", "--accounts", 1_000, "--days", 70, "--out", run.file);
        succeed("replay", run.file, "--out", run.replayed);
        return run;
    }

    static void succeed(Object... args) {
        Invocation invocation = runwatch(args);
        assertThat(invocation.status()).as(invocation.err()).isZero();
    }

    /** The events with the field names and units of our Avro schema. */
    List<ObjectNode> asJson() {
        ObjectMapper json = new ObjectMapper();
        List<ObjectNode> events = new ArrayList<>();
        EventFiles.of(List.of(file), ReadOptions.of(ZoneOffset.UTC, Money.of("USD")))
                .readInTimeOrder(row -> {
                    Event event = ((Row.Read) row).event();
                    events.add(json.createObjectNode()
                            .put("event_id", event.id())
                            .put("time", event.time())
                            .put("account", event.account())
                            .put("type", event.type().name())
                            .put("amount", event.amount())
                            .put("segment", event.segment())
                            .put("group", event.group())
                            .put("balance", event.balance())
                            .put("channel", event.channel())
                            .put("currency", event.currency())
                            .put("reversal", event.reversal()));
                });
        return events;
    }

    /** The replay's alerts up to and including the first RUN, as id and message. A live monitor has raised them too. */
    List<String> alertsUntilTheRun() throws IOException {
        try (CsvReader<NamedCsvRecord> csv = CsvReader.builder().ofNamedCsvRecord(replayed.resolve("alerts.csv"))) {
            List<String> alerts = new ArrayList<>();
            for (NamedCsvRecord alert : csv) {
                alerts.add(alert.getField("id") + " " + alert.getField("message"));
                if (alert.getField("kind").equals("RUN")) {
                    return alerts;
                }
            }
            throw new AssertionError("the simulated run raised no RUN alert");
        }
    }

    /** Waits until the monitor has written the replay's alerts to the topic. */
    void assertRaisedBy(Program monitor, KafkaAccess kafka, WireFormat wire, String topic) throws IOException {
        List<String> expected = alertsUntilTheRun();
        var reader = wire.deserializer(AlertChange.class);
        List<String> raised = await()
                .atMost(Duration.ofMinutes(3))
                .pollInterval(Duration.ofSeconds(1))
                .failFast(monitor::requireAlive)
                .until(() -> RawTopics.read(kafka, topic), records -> records.size() >= expected.size())
                .stream()
                .map(record -> reader.deserialize(topic, record.headers(), record.value()))
                .map(alert -> alert.getId() + " " + alert.getMessage())
                .toList();
        assertThat(raised).startsWith(expected.toArray(String[]::new));
    }

    static void assertSameResults(Path actual, Path expected) {
        for (String name : RESULTS) {
            assertThat(actual.resolve(name)).hasSameBinaryContentAs(expected.resolve(name));
        }
    }
}
