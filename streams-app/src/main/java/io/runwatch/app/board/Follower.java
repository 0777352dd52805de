package io.runwatch.app.board;

import io.runwatch.producers.topics.KafkaAccess;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A thread that reads committed records for as long as it is wanted, with a new consumer after any failure. */
public final class Follower implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Follower.class);
    private static final Duration PAUSE = Duration.ofSeconds(2);
    private static final Duration GOODBYE = Duration.ofSeconds(3);

    private final String name;
    private final KafkaAccess kafka;
    private final Map<String, Object> config;
    private final Consumer<KafkaConsumer<byte[], byte[]>> work;
    private final Thread thread;
    private final CountDownLatch closed = new CountDownLatch(1);
    private volatile @Nullable String trouble;

    /**
     * @param own consumer settings that win over the user's
     * @param work polls the consumer while {@link #isWanted()}
     */
    public Follower(
            String name, KafkaAccess kafka, Map<String, Object> own, Consumer<KafkaConsumer<byte[], byte[]>> work) {
        this.name = name;
        this.kafka = kafka;
        this.work = work;
        config = kafka.readerConfig();
        config.put(ConsumerConfig.CLIENT_ID_CONFIG, "runwatch-" + name + "-" + UUID.randomUUID());
        config.putAll(own);
        thread = new Thread(this::run, "runwatch-" + name);
        thread.setDaemon(true);
    }

    public void start() {
        thread.start();
    }

    public boolean isWanted() {
        return closed.getCount() > 0;
    }

    /** Waits, but no longer than it is wanted. */
    public void pause(Duration length) {
        try {
            if (closed.await(length.toMillis(), TimeUnit.MILLISECONDS)) {
                LOG.debug("the {} stops", name);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** The last failure, until the work says that it has {@link #recovered()}. */
    public Optional<String> trouble() {
        return Optional.ofNullable(trouble);
    }

    public void recovered() {
        trouble = null;
    }

    /** Lets the work finish its round, and interrupts it if that takes long. */
    @Override
    public void close() {
        closed.countDown();
        try {
            thread.join(GOODBYE.toMillis());
            thread.interrupt();
            thread.join(GOODBYE.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void run() {
        while (isWanted()) {
            try (KafkaConsumer<byte[], byte[]> consumer =
                    new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
                work.accept(consumer);
            } catch (RuntimeException e) {
                if (isWanted()) {
                    report(e);
                    pause(PAUSE);
                }
            }
        }
    }

    private void report(RuntimeException failure) {
        String cause = failure instanceof KafkaException
                ? kafka.explain("read for the " + name, failure).getMessage()
                : "cannot read for the " + name + ": " + failure.getMessage();
        if (!Objects.equals(cause, trouble)) {
            LOG.warn("{}; trying again", cause);
        }
        trouble = cause;
    }
}
