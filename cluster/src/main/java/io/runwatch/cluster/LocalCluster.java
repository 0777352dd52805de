package io.runwatch.cluster;

import io.runwatch.model.Internal;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Starts and stops a {@link Broker} and a {@link RegistryServer} that keep their data in one folder. */
@Internal
public final class LocalCluster implements AutoCloseable {
    private final Path folder;
    private final Map<String, String> brokerSettings;
    private int brokerPort;
    private int registryPort;
    private @Nullable Broker broker;
    private @Nullable RegistryServer registry;

    private LocalCluster(Path folder, int brokerPort, int registryPort, Map<String, String> brokerSettings) {
        this.folder = folder;
        this.brokerPort = brokerPort;
        this.registryPort = registryPort;
        this.brokerSettings = Map.copyOf(brokerSettings);
    }

    /** Starts on any free ports. */
    public static LocalCluster start(Path folder) {
        return start(folder, 0, 0, Map.of());
    }

    /**
     * Returns once both take requests. A port of 0 is any free one.
     *
     * @param brokerSettings override the built-in ones; the listeners are named CLIENT and CONTROLLER
     * @throws IllegalStateException if a port is in use
     */
    public static LocalCluster start(
            Path folder, int brokerPort, int registryPort, Map<String, String> brokerSettings) {
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        LocalCluster cluster = new LocalCluster(folder, brokerPort, registryPort, brokerSettings);
        try {
            cluster.startRegistry();
            cluster.startBroker();
            return cluster;
        } catch (RuntimeException e) {
            cluster.close();
            throw e;
        }
    }

    public synchronized String bootstrapServers() {
        return Loopback.HOST + ":" + brokerPort;
    }

    public synchronized String registryUrl() {
        return "http://" + Loopback.HOST + ":" + registryPort;
    }

    /** Starts the broker, if it is stopped, on the port that it had. */
    public synchronized void startBroker() {
        if (broker == null) {
            brokerPort = Loopback.free(brokerPort, "broker");
            broker = Broker.start(folder.resolve("kafka"), brokerPort, brokerSettings);
        }
    }

    public synchronized void stopBroker() {
        if (broker != null) {
            broker.close();
            broker = null;
        }
    }

    /** Starts the registry, if it is stopped, on the port that it had. */
    public synchronized void startRegistry() {
        if (registry == null) {
            registry =
                    new RegistryServer(folder.resolve("schemas.json"), Loopback.free(registryPort, "schema registry"));
            registryPort = registry.port();
        }
    }

    public synchronized void stopRegistry() {
        if (registry != null) {
            registry.close();
            registry = null;
        }
    }

    @Override
    public synchronized void close() {
        stopRegistry();
        stopBroker();
    }
}
