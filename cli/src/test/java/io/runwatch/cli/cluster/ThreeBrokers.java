package io.runwatch.cli.cluster;

import io.runwatch.cli.interop.Program;
import io.runwatch.cluster.Loopback;
import io.runwatch.cluster.RegistryServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import kafka.Kafka;
import kafka.tools.StorageTool;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListTopicsOptions;

/**
 * Three brokers, each a process and a controller too, and a registry. A write needs two copies, and a topic gets one unless it asks for
 * more. Failures are noticed, and logs compacted, within seconds.
 */
public final class ThreeBrokers implements AutoCloseable {
    public static final int COUNT = 3;

    private final Path folder;
    private final int[] ports = IntStream.range(0, 2 * COUNT + 1)
            .map(any -> Loopback.free(0, "broker"))
            .toArray();
    private final Program[] brokers = new Program[COUNT];
    private final Admin admin;
    private RegistryServer registry;

    /** Formats a broker's folder if it is new, and runs it. */
    static final class Node {
        private Node() {}

        public static void main(String[] args) {
            StorageTool.execute(
                    new String[] {"format", "--ignore-formatted", "-t", "cnVud2F0Y2gtdGVzdHMtMQ", "-c", args[0]},
                    System.out);
            Kafka.main(args);
        }
    }

    public ThreeBrokers(Path folder) throws IOException {
        this.folder = Files.createDirectories(folder);
        for (int id = 0; id < COUNT; id++) {
            Files.writeString(folder.resolve(id + ".properties"), settings(id));
            start(id);
        }
        startRegistry();
        admin = Admin.create(Map.of(
                "bootstrap.servers", bootstrapServers(), "request.timeout.ms", 2000, "default.api.timeout.ms", 4000));
    }

    private String settings(int id) {
        return """
                process.roles=broker,controller
                node.id=%d
                log.dirs=%s
                listeners=PLAINTEXT://127.0.0.1:%d,CONTROLLER://127.0.0.1:%d
                controller.listener.names=CONTROLLER
                controller.quorum.voters=%s
                min.insync.replicas=2
                auto.create.topics.enable=false
                offsets.topic.num.partitions=3
                transaction.state.log.num.partitions=3
                transaction.abort.timed.out.transaction.cleanup.interval.ms=1000
                group.initial.rebalance.delay.ms=0
                broker.heartbeat.interval.ms=500
                broker.session.timeout.ms=5000
                replica.lag.time.max.ms=8000
                leader.imbalance.check.interval.seconds=10
                log.cleaner.backoff.ms=500
                log.cleaner.dedupe.buffer.size=4194304
                log.index.size.max.bytes=65536
                log.segment.delete.delay.ms=2000
                num.network.threads=2
                num.io.threads=4
                """.formatted(
                        id,
                        folder.resolve("data-" + id),
                        ports[id],
                        ports[COUNT + id],
                        IntStream.range(0, COUNT)
                                .mapToObj(each -> each + "@127.0.0.1:" + ports[COUNT + each])
                                .collect(Collectors.joining(",")));
    }

    public String bootstrapServers() {
        return IntStream.range(0, COUNT)
                .mapToObj(id -> "127.0.0.1:" + ports[id])
                .collect(Collectors.joining(","));
    }

    public String registryUrl() {
        return "http://127.0.0.1:" + ports[2 * COUNT];
    }

    public Admin admin() {
        return admin;
    }

    public Program broker(int id) {
        return brokers[id];
    }

    public void start(int id) throws IOException {
        brokers[id] = Program.java(folder, Map.of("JAVA_TOOL_OPTIONS", "-Xmx512m"), Node.class, id + ".properties");
    }

    public void startRegistry() {
        registry = new RegistryServer(folder.resolve("schemas.json"), ports[2 * COUNT]);
    }

    public void stopRegistry() {
        registry.close();
    }

    /** Whether every broker is up and every copy in sync. One that has ended by itself is started again, as a service manager would. */
    public boolean isWhole() throws IOException, InterruptedException {
        for (int id = 0; id < COUNT; id++) {
            if (!brokers[id].isAlive()) {
                start(id);
            }
        }
        try {
            Set<String> topics = admin.listTopics(new ListTopicsOptions().listInternal(true))
                    .names()
                    .get();
            return admin.describeCluster().nodes().get().size() == COUNT
                    && admin.describeTopics(topics).allTopicNames().get().values().stream()
                            .flatMap(topic -> topic.partitions().stream())
                            .allMatch(partition -> partition.isr().size()
                                    == partition.replicas().size());
        } catch (ExecutionException e) {
            return false;
        }
    }

    @Override
    public void close() throws InterruptedException {
        admin.close(Duration.ZERO);
        stopRegistry();
        for (Program broker : brokers) {
            broker.kill();
        }
    }
}
