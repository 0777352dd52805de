package io.runwatch.app.service;

import java.util.Optional;
import org.apache.kafka.streams.KafkaStreams;

/** How this instance of the monitor is doing. Safe to ask from any thread, and quick. */
public interface ServiceState {

    /** False once it has stopped for good, so that only a restart helps. */
    boolean isAlive();

    /** Why results are not being committed now, such as a rebalance or a registry outage; empty when it is ready. */
    Optional<String> trouble();

    /** Whether the monitor task runs here. One instance has it, and that one serves the bank's gauges. */
    boolean ownsMonitor();

    /** How often this instance has begun a rebalance. */
    long rebalances();

    /** The running client, for its metrics. */
    KafkaStreams streams();
}
