package io.runwatch.cli.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.runwatch.app.fixture.RawTopics;
import io.runwatch.cluster.LocalCluster;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.producers.topics.Bridge;
import io.runwatch.producers.topics.BridgeCounts;
import io.runwatch.producers.topics.BridgeRoute;
import io.runwatch.producers.topics.KafkaAccess;
import io.runwatch.producers.topics.SourceTopics;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;

/** A bridge from the topic {@code name} into topics named after it, on a thread of its own. */
record Running(Bridge bridge, CompletableFuture<Void> run) implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(90);

    static Running start(LocalCluster cluster, String name) {
        return start(cluster, name, BankTopic.source(name), ModelSettings.Unit.ACCOUNT);
    }

    static Running start(LocalCluster cluster, String name, SourceTopics source, ModelSettings.Unit unit) {
        KafkaAccess kafka = KafkaAccess.of(cluster.bootstrapServers());
        kafka.createIfAbsent(name + "-events", 1);
        kafka.createIfAbsent(name + "-rejected", 1);
        BridgeRoute route = new BridgeRoute(name, name + "-events", name + "-rejected");
        Bridge bridge = new Bridge(kafka, RawTopics.wire(cluster.registryUrl()), source, route, unit);
        return new Running(bridge, CompletableFuture.runAsync(bridge::run, task -> new Thread(task).start()));
    }

    void awaitCounts(long forwarded, long rejected, long skipped) {
        await().atMost(PATIENCE)
                .failFast(run::isDone)
                .untilAsserted(
                        () -> assertThat(bridge.counts()).isEqualTo(new BridgeCounts(forwarded, rejected, skipped)));
    }

    @Override
    public void close() {
        bridge.stop();
        run.join();
    }
}
