package io.runwatch.cli.display;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.runwatch.app.display.Display;
import io.runwatch.app.service.ServiceState;
import io.runwatch.app.topology.Topics;
import io.runwatch.cli.cluster.EmbeddedCluster;
import io.runwatch.producers.topics.KafkaAccess;
import io.runwatch.schemas.output.Table;
import io.runwatch.schemas.wire.WireFormat;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.io.TempDir;

/** A real broker with fresh output topics, to which a test writes the monitor's records so as to choose their times. */
abstract class OnOutputTopics {
    @TempDir
    static Path folder;

    private static EmbeddedCluster cluster;
    private static KafkaAccess kafka;
    private static WireFormat wire;
    static KafkaProducer<String, SpecificRecord> monitor;
    private static KafkaStreams idleStreams;

    final Instant now = Instant.now();
    final Instance instance = new Instance();
    Topics topics;
    Pager pager;

    @BeforeAll
    static void startCluster() {
        cluster = EmbeddedCluster.start(folder.resolve("cluster"));
        kafka = KafkaAccess.of(cluster.bootstrapServers());
        wire = WireFormat.of(Map.of("schema.registry.url", cluster.registryUrl()));
        Map<String, Object> config = kafka.producerConfig();
        config.put(ProducerConfig.TRANSACTIONAL_ID_CONFIG, "monitor");
        monitor = new KafkaProducer<>(config, new StringSerializer(), wire.serializer());
        monitor.initTransactions();
        Topology topology = new Topology().addSource("source", "unused");
        idleStreams = new KafkaStreams(
                topology,
                new StreamsConfig(Map.of(
                        "application.id",
                        "idle",
                        "bootstrap.servers",
                        cluster.bootstrapServers(),
                        "state.dir",
                        folder.resolve("state").toString())));
    }

    @AfterAll
    static void stopCluster() {
        idleStreams.close();
        monitor.close();
        wire.close();
        cluster.close();
    }

    @BeforeEach
    void makeTopics(TestInfo test) throws Exception {
        topics =
                new Topics(List.of("unused"), test.getTestMethod().orElseThrow().getName() + "-");
        topics.outputs().forEach(name -> kafka.createIfAbsent(name, 1));
        pager = new Pager();
    }

    @AfterEach
    void closePager() {
        pager.close();
    }

    Display start(Map<String, String> given) {
        return start(given, record -> {});
    }

    Display start(Map<String, String> given, Consumer<SpecificRecord> onResult) {
        Map<String, String> settings = new HashMap<>(given);
        settings.put("port", "0");
        Display display =
                Display.watch(Records.settings(settings), topics.prefix(), kafka, wire, topics, instance, onResult);
        Http.awaitOk(display.address().resolve("health/ready"));
        return display;
    }

    void alert(String scope, String state, Instant time, Instant writtenAt) {
        write(topics.of(Table.ALERTS), Records.alert(scope, state, time), writtenAt);
    }

    /** Returns once a reader of committed records can see it. */
    static void write(String topic, SpecificRecord record, Instant writtenAt) {
        monitor.beginTransaction();
        Future<?> unused = monitor.send(new ProducerRecord<>(topic, 0, writtenAt.toEpochMilli(), "key", record));
        monitor.commitTransaction();
        // A transaction cannot begin before the markers of the last are written.
        monitor.beginTransaction();
        Future<?> unusedToo = monitor.send(new ProducerRecord<>(topic, 0, "key", null));
        monitor.flush();
        monitor.abortTransaction();
    }

    void awaitDelivered(String... changes) {
        await().atMost(Http.PATIENCE).until(() -> pager.taken("json").size() >= changes.length);
        assertThat(pager.taken("json"))
                .map(page -> page.body().path("scope").asText() + " "
                        + page.body().path("state").asText())
                .containsExactly(changes);
    }

    static String metrics(Display display) throws Exception {
        return Http.get(display.address().resolve("metrics")).body();
    }

    static JsonNode api(Display display, String route) throws Exception {
        return Http.json(display.address().resolve("api/v1/" + route));
    }

    static final class Instance implements ServiceState {
        volatile boolean ownsMonitor = true;
        volatile String trouble;

        @Override
        public boolean isAlive() {
            return true;
        }

        @Override
        public Optional<String> trouble() {
            return Optional.ofNullable(trouble);
        }

        @Override
        public boolean ownsMonitor() {
            return ownsMonitor;
        }

        @Override
        public long rebalances() {
            return 0;
        }

        @Override
        public KafkaStreams streams() {
            return idleStreams;
        }
    }
}
