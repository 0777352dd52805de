package io.runwatch.app.service;

import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.apache.kafka.streams.KafkaStreams;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Says why results are not being committed, when asked and in the log. */
final class Readiness implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Readiness.class);

    /** The monitor writes its status at least every ten seconds, and another instance takes it over within twenty. */
    private static final Duration LONGEST_SILENCE = Duration.ofSeconds(30);

    /** A start or a rebalance takes less, and is no news. */
    private static final long LOGGED_AFTER = Duration.ofSeconds(10).toMillis();

    private static final long REPEATED_AFTER = Duration.ofMinutes(1).toMillis();

    private final InputWatch input;
    private final CommitWatch commits;
    private final ClusterWatch cluster;
    private final Duration longestSilence;
    private final ScheduledExecutorService timer = Executors.newScheduledThreadPool(2, task -> {
        Thread thread = new Thread(task, "runwatch-readiness");
        thread.setDaemon(true);
        return thread;
    });
    private long readyAt;
    private long loggedAt;
    private @Nullable String logged;

    Readiness(InputWatch input, CommitWatch commits, ClusterWatch cluster, Duration commitInterval) {
        this.input = input;
        this.commits = commits;
        this.cluster = cluster;
        this.longestSilence = LONGEST_SILENCE.plus(commitInterval.multipliedBy(2));
    }

    /** Begins to watch, and to log what {@code trouble} says. */
    void start(Supplier<Optional<String>> trouble) {
        readyAt = System.currentTimeMillis();
        var unused = timer.scheduleWithFixedDelay(cluster::look, 0, 1, TimeUnit.SECONDS);
        unused = timer.scheduleWithFixedDelay(() -> log(trouble.get()), 1, 1, TimeUnit.SECONDS);
    }

    /** The likeliest cause comes first. */
    Optional<String> trouble(KafkaStreams.State state) {
        return input.unreachable()
                .map(partition -> "no broker answers for " + partition)
                .or(cluster::outage)
                .or(() -> when(
                        state != KafkaStreams.State.RUNNING,
                        "Kafka Streams is "
                                + state.name().toLowerCase(Locale.ROOT).replace('_', ' ')))
                .or(
                        () -> when(
                                commits.isStuck(),
                                "this instance's transactions do not commit; check the brokers that hold __transaction_state and __consumer_offsets"))
                .or(() -> input.stalled()
                        .map(partition -> partition
                                + " has records that cannot be read; a producer may have left a transaction open"))
                .or(() -> when(!commits.hasCommitted() && !cluster.hasStatusMoved(), "nothing has been committed yet"))
                .or(() -> when(
                        cluster.statusSilence().compareTo(longestSilence) > 0,
                        "the monitor task commits no status, on whichever instance has it"));
    }

    private static Optional<String> when(boolean holds, String trouble) {
        return holds ? Optional.of(trouble) : Optional.empty();
    }

    private void log(Optional<String> trouble) {
        long now = System.currentTimeMillis();
        if (trouble.isEmpty()) {
            if (logged != null) {
                LOG.info("Ready again after {} s", (now - readyAt) / 1000);
            }
            readyAt = now;
            logged = null;
        } else if (now - readyAt >= LOGGED_AFTER
                && (!trouble.get().equals(logged) || now - loggedAt >= REPEATED_AFTER)) {
            LOG.warn("Not ready for {} s: {}", (now - readyAt) / 1000, trouble.get());
            logged = trouble.get();
            loggedAt = now;
        }
    }

    @Override
    public void close() {
        timer.shutdownNow();
        cluster.close();
    }
}
