package io.runwatch.cluster;

import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.Feature;
import org.apache.kafka.server.common.MetadataVersion;

/** One running Kafka node that is its own KRaft controller. */
final class Broker implements AutoCloseable {
    private static final int NODE_ID = 1;

    private final KafkaRaftServer server;

    private Broker(KafkaRaftServer server) {
        this.server = server;
    }

    static Broker start(Path folder, int port, Map<String, String> overrides) {
        Properties settings = settings(folder, port);
        settings.putAll(overrides);
        try {
            KafkaConfig config = KafkaConfig.fromProps(settings, false);
            if (!Files.exists(folder.resolve("meta.properties"))) {
                format(folder);
            }
            Broker broker = new Broker(new KafkaRaftServer(config, Time.SYSTEM));
            broker.startOrStop();
            return broker;
        } catch (Exception e) {
            throw new IllegalStateException("the embedded broker in " + folder + " did not start: " + e, e);
        }
    }

    @Override
    public void close() {
        server.shutdown();
        server.awaitShutdown();
    }

    private void startOrStop() {
        try {
            server.startup();
        } catch (RuntimeException e) {
            server.shutdown();
            throw e;
        }
    }

    private static Properties settings(Path folder, int port) {
        String client = Loopback.HOST + ":" + port;
        String controller = Loopback.HOST + ":" + Loopback.free(0, "broker");
        Properties settings = new Properties();
        settings.setProperty("process.roles", "broker,controller");
        settings.setProperty("node.id", String.valueOf(NODE_ID));
        settings.setProperty("log.dirs", folder.toString());
        settings.setProperty("listeners", "CLIENT://" + client + ",CONTROLLER://" + controller);
        settings.setProperty("advertised.listeners", "CLIENT://" + client);
        settings.setProperty("listener.security.protocol.map", "CLIENT:PLAINTEXT,CONTROLLER:PLAINTEXT");
        settings.setProperty("inter.broker.listener.name", "CLIENT");
        settings.setProperty("controller.listener.names", "CONTROLLER");
        settings.setProperty("controller.quorum.voters", NODE_ID + "@" + controller);

        settings.setProperty("offsets.topic.replication.factor", "1");
        settings.setProperty("offsets.topic.num.partitions", "1");
        settings.setProperty("transaction.state.log.replication.factor", "1");
        settings.setProperty("transaction.state.log.min.isr", "1");
        settings.setProperty("transaction.state.log.num.partitions", "1");
        settings.setProperty("share.coordinator.state.topic.replication.factor", "1");
        settings.setProperty("share.coordinator.state.topic.min.isr", "1");
        settings.setProperty("group.initial.rebalance.delay.ms", "0");

        // Nothing expires: neither events, nor the offsets of a monitor that was off for more than a week.
        settings.setProperty("log.retention.ms", "-1");
        settings.setProperty("offsets.retention.minutes", String.valueOf(Integer.MAX_VALUE));

        // The heap and the cores are shared with the monitor. The cleaner's default buffer alone is 128 MB.
        settings.setProperty("log.cleaner.dedupe.buffer.size", String.valueOf(16 << 20));
        settings.setProperty("num.network.threads", "2");
        settings.setProperty("num.io.threads", "4");
        settings.setProperty("background.threads", "2");

        // Starting and stopping each take a few heartbeats, and a start after a crash waits out the old session.
        settings.setProperty("broker.heartbeat.interval.ms", "500");
        settings.setProperty("broker.session.timeout.ms", "9000");
        // A killed monitor's open transaction holds up its successor until the broker has looked.
        settings.setProperty("transaction.abort.timed.out.transaction.cleanup.interval.ms", "1000");
        return settings;
    }

    private static void format(Path folder) throws Exception {
        new Formatter()
                .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8))
                .setSupportedFeatures(Feature.PRODUCTION_FEATURES)
                .setReleaseVersion(MetadataVersion.latestProduction())
                .setClusterId(Uuid.randomUuid().toString())
                .setNodeId(NODE_ID)
                .setControllerListenerName("CONTROLLER")
                .addDirectory(folder.toString())
                .setMetadataLogDirectory(folder.toString())
                .run();
    }
}
