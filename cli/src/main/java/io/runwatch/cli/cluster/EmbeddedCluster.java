package io.runwatch.cli.cluster;

import io.runwatch.cluster.LocalCluster;
import io.runwatch.model.event.BadInput;
import java.nio.file.Path;
import java.util.Map;

/**
 * A real Kafka broker and a schema registry on 127.0.0.1, with their data in one folder. Started again on that folder,
 * they go on where they stopped. Nothing expires unless a topic says so.
 */
public final class EmbeddedCluster implements AutoCloseable {
    private final FolderLock lock;
    private final LocalCluster cluster;

    private EmbeddedCluster(FolderLock lock, LocalCluster cluster) {
        this.lock = lock;
        this.cluster = cluster;
    }

    /** Starts on any free ports. */
    public static EmbeddedCluster start(Path folder) {
        return start(folder, 0, 0, Map.of());
    }

    /** Starts on these ports; 0 takes any free one. */
    public static EmbeddedCluster start(Path folder, int brokerPort, int registryPort) {
        return start(folder, brokerPort, registryPort, Map.of());
    }

    /**
     * Returns once both take requests.
     *
     * @param brokerSettings override the built-in ones; the listeners are named CLIENT and CONTROLLER
     * @throws IllegalStateException if the folder or a port is in use
     */
    public static EmbeddedCluster start(
            Path folder, int brokerPort, int registryPort, Map<String, String> brokerSettings) {
        Path absolute = folder.toAbsolutePath().normalize();
        if (absolute.toString().contains(",")) {
            throw new BadInput("Kafka cannot keep data under a path with a comma: " + absolute);
        }
        FolderLock lock = FolderLock.take(absolute);
        try {
            return new EmbeddedCluster(lock, LocalCluster.start(absolute, brokerPort, registryPort, brokerSettings));
        } catch (RuntimeException e) {
            lock.close();
            throw e;
        }
    }

    public String bootstrapServers() {
        return cluster.bootstrapServers();
    }

    public String registryUrl() {
        return cluster.registryUrl();
    }

    /** Starts the broker, if it is stopped, on the port that it had. */
    public void startBroker() {
        cluster.startBroker();
    }

    public void stopBroker() {
        cluster.stopBroker();
    }

    /** Starts the registry, if it is stopped, on the port that it had. */
    public void startRegistry() {
        cluster.startRegistry();
    }

    public void stopRegistry() {
        cluster.stopRegistry();
    }

    @Override
    public void close() {
        try (lock) {
            cluster.close();
        }
    }
}
