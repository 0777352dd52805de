package io.runwatch.cli.cluster;

import static io.runwatch.app.fixture.SharedCluster.CLUSTER;
import static io.runwatch.app.fixture.SharedCluster.KAFKA;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.runwatch.app.fixture.RawTopics;
import io.runwatch.model.event.Event;
import io.runwatch.model.event.EventType;
import io.runwatch.producers.topics.EventSender;
import io.runwatch.producers.topics.KafkaAccess;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class DiagnosisTest {

    @Test
    void aMissingTopicIsNamedAndNotCreated() {
        assertThatThrownBy(() -> KAFKA.partitions(List.of("absent")))
                .hasMessage("topic absent does not exist on " + CLUSTER.bootstrapServers());
        assertThat(KAFKA.exists("absent")).isFalse();
    }

    @Test
    void partitionCountsThatDifferAreListed() {
        KAFKA.createIfAbsent("two", 2);
        KAFKA.createIfAbsent("three", 3);
        KAFKA.createIfAbsent("three", 2);

        assertThatThrownBy(() -> KAFKA.partitions(List.of("two", "three")))
                .hasMessageStartingWith("partition counts differ (two has 2, three has 3)");
    }

    @Test
    void aWebServerIsNotTakenForABroker() {
        String registry = CLUSTER.registryUrl().replace("http://", "");

        assertThatThrownBy(new KafkaAccess(registry, Map.of("default.api.timeout.ms", "1000"))::check)
                .hasMessage("what listens at " + registry + " is no Kafka broker; check the port");
    }

    @Test
    void aSendThatTheBrokerRefusesIsReportedByFlushAndByClose() {
        KAFKA.createIfAbsent("tiny", 1, Map.of("max.message.bytes", "10"));
        EventSender sender = new EventSender(KAFKA, RawTopics.wire(CLUSTER.registryUrl()), "tiny");
        sender.send(Event.of("e", 0, "a", EventType.FEE, 1));

        assertThatThrownBy(sender::flush).hasMessageContainingAll("cannot write to tiny", "larger than");
        assertThatThrownBy(sender::close).hasMessageContaining("cannot write to tiny");
    }
}
