package io.runwatch.cli.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.runwatch.app.fixture.RawTopics;
import io.runwatch.cluster.Loopback;
import io.runwatch.model.event.Event;
import io.runwatch.model.event.EventType;
import io.runwatch.producers.topics.EventSender;
import io.runwatch.producers.topics.KafkaAccess;
import io.runwatch.schemas.wire.Decoded;
import io.runwatch.schemas.wire.WireFormat;
import java.io.IOException;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmbeddedClusterTest {
    private static final Event PAY = Event.of("e1", 1_700_000_000_000L, "acc-1", EventType.PAYCHECK, 250_000);

    @TempDir
    Path folder;

    @Test
    void eventsAndSchemasSurviveARestartOfTheBrokerAndOfTheWholeCluster() {
        long before = System.currentTimeMillis();
        try (EmbeddedCluster cluster = EmbeddedCluster.start(folder);
                WireFormat wire = RawTopics.wire(cluster.registryUrl())) {
            KafkaAccess kafka = KafkaAccess.of(cluster.bootstrapServers());
            kafka.createIfAbsent("events", 3);
            cluster.stopBroker();
            cluster.startBroker();
            try (EventSender sender = new EventSender(kafka, wire, "events")) {
                sender.send(PAY);
            }
            assertThatThrownBy(() -> EmbeddedCluster.start(folder))
                    .hasMessageStartingWith("another Runwatch is using " + folder);
        }

        try (EmbeddedCluster cluster = EmbeddedCluster.start(folder);
                WireFormat wire = RawTopics.wire(cluster.registryUrl())) {
            KafkaAccess kafka = KafkaAccess.of(cluster.bootstrapServers());
            assertThat(kafka.partitions(List.of("events"))).isEqualTo(3);
            assertThat(RawTopics.read(kafka, "events")).singleElement().satisfies(record -> {
                assertThat(record.key()).asString(StandardCharsets.UTF_8).isEqualTo("acc-1");
                assertThat(record.timestamp()).as("the time of writing").isGreaterThanOrEqualTo(before);
                assertThat(wire.eventDecoder().decode("events", record.headers(), record.value()))
                        .isEqualTo(new Decoded.Valid(PAY));
            });
        }
    }

    @Test
    void aPortInUseIsNamedAndTheFolderIsLetGo() throws IOException {
        try (ServerSocket taken = new ServerSocket()) {
            taken.bind(Loopback.address(0));
            int port = taken.getLocalPort();

            assertThatThrownBy(() -> EmbeddedCluster.start(folder, port, 0))
                    .hasMessageStartingWith("the embedded broker cannot listen on port " + port);
            assertThatThrownBy(() -> EmbeddedCluster.start(folder, 0, port))
                    .hasMessageStartingWith("the embedded schema registry cannot listen on port " + port);
        }
    }
}
