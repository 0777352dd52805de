package io.runwatch.cli.interop;

import static io.runwatch.app.fixture.SharedCluster.CLUSTER;
import static io.runwatch.app.fixture.SharedCluster.KAFKA;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.runwatch.app.fixture.RawTopics;
import io.runwatch.model.Shared;
import io.runwatch.model.event.Event;
import io.runwatch.model.event.EventType;
import io.runwatch.schemas.wire.Decoded;
import io.runwatch.schemas.wire.WireFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Confluent's Node.js client, which shares no code with us, on both sides of the monitor. */
class NodeClientTest {
    private static final Path SCHEMA = Shared.root().resolve("schemas/src/main/avro/AccountEvent.avsc");

    @TempDir
    Path folder;

    @Test
    void throughApicurioItsEventsRaiseTheReplaysAlertsAndItDecodesThem() throws Exception {
        String broker = CLUSTER.bootstrapServers();
        try (Tools.Apicurio registry = Tools.apicurio(folder);
                WireFormat wire = WireFormat.of(Map.of("schema.registry.url", registry.url()))) {
            SimulatedRun run = SimulatedRun.in(folder);
            KAFKA.createIfAbsent("node-events", 3);
            Tools.node(folder, "write", broker, registry.url(), "node-events", SCHEMA, lines(run.asJson()), "prefix");

            Map<String, String> settings = Map.of(
                    "RUNWATCH_BOOTSTRAP_SERVERS",
                    broker,
                    "RUNWATCH_SCHEMA_REGISTRY_URL",
                    registry.url(),
                    "RUNWATCH_APPLICATION_ID",
                    "node",
                    "RUNWATCH_OUTPUT_PREFIX",
                    "node-");
            try (Program monitor = Program.runwatch(folder, settings, "serve", "--topic", "node-events", "--port", 0)) {
                run.assertRaisedBy(monitor, KAFKA, wire, "node-alerts");
            }

            List<String> expected = run.alertsUntilTheRun();
            List<String> decoded = new ArrayList<>();
            String printed = Tools.node(folder, "read", broker, registry.url(), "node-alerts", expected.size());
            for (String line : printed.lines().toList()) {
                JsonNode alert = new ObjectMapper().readTree(line);
                decoded.add(
                        alert.get("id").asText() + " " + alert.get("message").asText());
            }
            assertThat(decoded).isEqualTo(expected);
            assertThat(RawTopics.read(KAFKA, "node-rejected")).isEmpty();
        }
    }

    @Test
    void aSchemaFileThatAnOperatorRegisteredIsFoundWithoutTheRightToRegister() throws Exception {
        KAFKA.createIfAbsent("by-hand", 1);
        Tools.node(
                folder,
                "write",
                CLUSTER.bootstrapServers(),
                CLUSTER.registryUrl(),
                "by-hand",
                SCHEMA,
                oneFee(),
                "prefix");
        WireFormat wire =
                WireFormat.of(Map.of("schema.registry.url", CLUSTER.registryUrl(), "auto.register.schemas", "false"));

        assertThat(wire.eventSerializer().serialize("by-hand", Event.of("e1", 64, "účet", EventType.FEE, 5)))
                .isEqualTo(RawTopics.read(KAFKA, "by-hand").get(0).value());
    }

    @Test
    void itsGuidHeaderIsResolvedByTheEmbeddedRegistry() throws Exception {
        KAFKA.createIfAbsent("by-guid", 1);
        Tools.node(
                folder,
                "write",
                CLUSTER.bootstrapServers(),
                CLUSTER.registryUrl(),
                "by-guid",
                SCHEMA,
                oneFee(),
                "header");

        var record = RawTopics.read(KAFKA, "by-guid").get(0);

        assertThat(record.headers().lastHeader("__value_schema_id").value()).hasSize(17);
        assertThat(RawTopics.wire(CLUSTER.registryUrl())
                        .eventDecoder()
                        .decode("by-guid", record.headers(), record.value()))
                .isEqualTo(new Decoded.Valid(Event.of("e1", 64, "účet", EventType.FEE, 5)));
    }

    private Path oneFee() throws IOException {
        return lines(List.of("""
                {"event_id": "e1", "time": 64, "account": "účet", "type": "FEE", "amount": 5}"""));
    }

    private Path lines(List<?> events) throws IOException {
        return Files.write(
                folder.resolve("events.jsonl"),
                events.stream().map(Object::toString).toList());
    }
}
