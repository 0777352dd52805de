package io.runwatch.cli.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.runwatch.app.service.CommittedOutput;
import io.runwatch.app.service.ServiceSettings;
import io.runwatch.avro.AlertChange;
import io.runwatch.avro.MonitorStatus;
import io.runwatch.avro.Rejection;
import io.runwatch.cli.Invocation;
import io.runwatch.cli.cluster.EmbeddedCluster;
import io.runwatch.cli.interop.Program;
import io.runwatch.cli.settings.Configuration;
import io.runwatch.model.event.Event;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.producers.topics.EventSender;
import io.runwatch.producers.topics.KafkaAccess;
import io.runwatch.schemas.output.Table;
import io.runwatch.schemas.wire.WireFormat;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.awaitility.core.ConditionFactory;

/** One deployment on a real broker, with topics of its own: starts monitors, feeds them and reads what they commit. */
final class TestBank implements AutoCloseable {
    private final String input;
    private final Path folder;
    final Map<String, String> settings = new TreeMap<>();
    final KafkaAccess kafka;
    final WireFormat wire;

    private final Deque<AutoCloseable> open = new ArrayDeque<>();
    private final Map<String, EventSender> senders = new HashMap<>();

    TestBank(EmbeddedCluster cluster, String name, int partitions, Path folder) {
        this(cluster, name, name + "-events", partitions, folder);
    }

    TestBank(EmbeddedCluster cluster, String name, String input, int partitions, Path folder) {
        this(cluster.bootstrapServers(), cluster.registryUrl(), name, input, partitions, folder);
    }

    TestBank(String brokers, String registry, String name, String input, int partitions, Path folder) {
        this.input = input;

        this.folder = folder;
        settings.putAll(Map.of(
                "bootstrap.servers",
                brokers,
                "schema.registry.url",
                registry,
                "application.id",
                name,
                "input.topics",
                input(),
                "output.prefix",
                name + "-",
                "partitions",
                String.valueOf(partitions),
                "port",
                "0",
                "idle.timeout",
                "3s"));
        kafka = configuration().kafka();
        wire = keep(configuration().wire());
        kafka.createIfAbsent(input(), partitions);
    }

    static ConditionFactory eventually() {
        return await().atMost(Duration.ofMinutes(4))
                .pollInterval(Duration.ofMillis(200))
                .pollInSameThread();
    }

    String input() {
        return input;
    }

    Configuration configuration() {
        return Configuration.of(settings);
    }

    /** A monitor in this JVM, which closing {@code resources} stops. */
    LiveMonitor startHere(Resources resources) {
        return LiveMonitor.start(
                configuration().with(ServiceSettings.DATA_DIR, folder.resolve("here")), resources, alert -> {});
    }

    LiveMonitor startHere() {
        return startHere(keep(new Resources()));
    }

    /** {@code runwatch serve} in a process of its own. */
    Instance startProcess(String dataDir) throws IOException {
        return new Instance(keep(Program.runwatch(
                folder, Map.of("JAVA_TOOL_OPTIONS", "-Xmx512m"), arguments("serve", "--data-dir", dataDir))));
    }

    Invocation run(Object... words) {
        return Invocation.runwatch(arguments(words));
    }

    void send(List<Event> events) {
        send(events, event -> input());
    }

    void send(List<Event> events, Function<Event, String> topic) {
        events.forEach(event -> senders.computeIfAbsent(
                        topic.apply(event),
                        key -> keep(new EventSender(
                                kafka, wire, key, configuration().model().get(ModelSettings.UNIT))))
                .send(event));
        senders.values().forEach(EventSender::flush);
    }

    KafkaProducer<byte[], byte[]> rawProducer(Map<String, Object> more) {
        Map<String, Object> config = kafka.producerConfig();
        config.putAll(more);
        return keep(new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer()));
    }

    Optional<MonitorStatus> status() {
        String topic = configuration().topics().status();
        return kafka.exists(topic)
                ? new CommittedOutput(kafka, wire).last(topic, MonitorStatus.class)
                : Optional.empty();
    }

    MonitorStatus awaitStatus(Predicate<MonitorStatus> condition) {
        return eventually()
                .until(this::status, status -> status.filter(condition).isPresent())
                .orElseThrow();
    }

    /** Waits until {@code read} records are counted and every tick that they allow has closed. */
    MonitorStatus awaitQuiet(long read) {
        return awaitStatus(status -> Histories.read(status) >= read
                && status.getClosedUntil() != null
                && status.getClosedUntil().plusSeconds(90).isAfter(status.getNewestEvent()));
    }

    Map<Table, List<String>> committed() {
        Map<Table, List<String>> tables = new EnumMap<>(Table.class);
        for (Table table : Table.values()) {
            tables.put(table, new ArrayList<>());
            new CommittedOutput(kafka, wire)
                    .forEach(
                            configuration().topics().of(table),
                            table.type(),
                            record -> tables.get(table).add(record.toString()));
        }
        return tables;
    }

    List<AlertChange> alerts() {
        List<AlertChange> alerts = new ArrayList<>();
        new CommittedOutput(kafka, wire)
                .forEach(configuration().topics().of(Table.ALERTS), AlertChange.class, alerts::add);
        return alerts;
    }

    List<Rejection> rejections() {
        List<Rejection> rejections = new ArrayList<>();
        new CommittedOutput(kafka, wire).forEach(configuration().topics().rejected(), Rejection.class, rejections::add);
        return rejections;
    }

    /** Every event was accepted once and on time, and the committed output is that of a plain replay. */
    void assertMatchesReplayOf(List<Event> events) {
        MonitorStatus status = awaitQuiet(events.size());
        assertThat(List.of(status.getAccepted(), status.getDuplicates(), status.getRejected(), status.getLate()))
                .as("accepted, duplicates, rejected, late")
                .containsExactly((long) events.size(), 0L, 0L, 0L);
        assertOutputIsThatOf(events);
    }

    void assertOutputIsThatOf(List<Event> events) {
        Map<Table, List<String>> committed = committed();
        Histories.replayed(configuration().model(), events).forEach((table, expected) -> {
            List<String> actual = committed.get(table);
            IntStream.range(0, Math.min(actual.size(), expected.size()))
                    .forEach(row -> assertThat(actual.get(row))
                            .as("%s, row %d", table, row)
                            .isEqualTo(expected.get(row)));
            assertThat(actual.size()).as("rows of %s", table).isEqualTo(expected.size());
        });
    }

    @Override
    public void close() throws Exception {
        while (!open.isEmpty()) {
            open.pop().close();
        }
    }

    Object[] arguments(Object... words) {
        return Stream.concat(Arrays.stream(words), settings.entrySet().stream().map(setting -> "--set=" + setting))
                .toArray();
    }

    private <T extends AutoCloseable> T keep(T resource) {
        open.push(resource);
        return resource;
    }
}
