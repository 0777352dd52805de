package io.runwatch.app.service;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** Knows whether this instance's transactions are being committed. Thread-safe. Times are epoch milliseconds. */
final class CommitWatch {
    private static final long NEVER = Long.MAX_VALUE;

    /** Work that was given up is begun again sooner than this, unless its task has gone to another instance. */
    private static final long RETRIED_WITHIN = Duration.ofSeconds(30).toMillis();

    private final long patience;
    private final Map<Producer<?, ?>, Long> openSince = new HashMap<>();

    /** When the first transaction began that was given up since the last commit, and when the last was given up. */
    private long failingSince = NEVER;

    private long failedAt;
    private boolean hasCommitted;

    /** {@code patience} is how long a transaction may take. */
    CommitWatch(Duration patience) {
        this.patience = patience.toMillis();
    }

    Producer<byte[], byte[]> producer(Map<String, Object> config) {
        return new WatchedProducer(config);
    }

    synchronized boolean hasCommitted() {
        return hasCommitted;
    }

    synchronized boolean isStuck() {
        long now = System.currentTimeMillis();
        boolean isRetrying = !openSince.isEmpty() || now - failedAt < RETRIED_WITHIN;
        return openSince.values().stream().anyMatch(since -> now - since > patience)
                || (isRetrying && now - failingSince > patience);
    }

    private synchronized void begin(Producer<?, ?> producer) {
        openSince.putIfAbsent(producer, System.currentTimeMillis());
    }

    private synchronized void commit(Producer<?, ?> producer) {
        openSince.remove(producer);
        failingSince = NEVER;
        hasCommitted = true;
    }

    private synchronized void giveUp(Producer<?, ?> producer) {
        Long since = openSince.remove(producer);
        if (since != null) {
            failingSince = Math.min(failingSince, since);
            failedAt = System.currentTimeMillis();
        }
    }

    private final class WatchedProducer extends KafkaProducer<byte[], byte[]> {
        WatchedProducer(Map<String, Object> config) {
            super(config, new ByteArraySerializer(), new ByteArraySerializer());
        }

        @Override
        public void beginTransaction() {
            begin(this);
            super.beginTransaction();
        }

        @Override
        public void commitTransaction() {
            super.commitTransaction();
            commit(this);
        }

        @Override
        public void abortTransaction() {
            try {
                super.abortTransaction();
            } finally {
                giveUp(this);
            }
        }

        @Override
        public void close(Duration timeout) {
            try {
                super.close(timeout);
            } finally {
                giveUp(this);
            }
        }
    }
}
