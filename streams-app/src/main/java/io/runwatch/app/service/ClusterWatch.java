package io.runwatch.app.service;

import static java.util.Objects.requireNonNull;

import io.runwatch.producers.topics.KafkaAccess;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Asks the brokers whether the monitor's topics take writes, and whether its status is still being written, on whichever instance. */
final class ClusterWatch implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ClusterWatch.class);
    private static final int TIMEOUT_MILLIS = 3_000;
    private static final Duration POLL = Duration.ofMillis(600);

    private final Admin admin;
    private final List<String> topics;
    private final KafkaConsumer<byte[], byte[]> status;
    private volatile long statusMovedAt = System.currentTimeMillis();
    private volatile boolean hasStatusMoved;
    private volatile @Nullable String outage;

    ClusterWatch(KafkaAccess kafka, List<String> topics, String statusTopic) {
        Map<String, Object> config = kafka.adminConfig();
        config.put(AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, TIMEOUT_MILLIS);
        config.put(AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, TIMEOUT_MILLIS);
        this.admin = Admin.create(config);
        this.topics = topics;
        this.status =
                new KafkaConsumer<>(kafka.readerConfig(), new ByteArrayDeserializer(), new ByteArrayDeserializer());
        status.assign(List.of(new TopicPartition(statusTopic, 0)));
        status.seekToEnd(status.assignment());
    }

    /** What the brokers do not answer stands as it was. */
    synchronized void look() {
        try {
            if (!status.poll(POLL).isEmpty()) {
                statusMovedAt = System.currentTimeMillis();
                hasStatusMoved = true;
            }
            Map<String, KafkaFuture<TopicDescription>> found =
                    admin.describeTopics(topics).topicNameValues();
            outage = topics.stream()
                    .flatMap(topic -> outageOf(topic, requireNonNull(found.get(topic))).stream())
                    .findFirst()
                    .orElse(null);
        } catch (KafkaException e) {
            LOG.debug("the brokers did not answer", e);
        }
    }

    private Optional<String> outageOf(String topic, KafkaFuture<TopicDescription> answer) {
        try {
            TopicDescription description = KafkaAccess.get(answer);
            boolean lacksCopies = description.partitions().stream()
                    .anyMatch(each -> each.isr().size() < each.replicas().size());
            // The settings matter only then.
            return (lacksCopies ? TopicState.of(admin, topic) : Optional.of(new TopicState(description, Map.of())))
                    .flatMap(TopicState::outage);
        } catch (UnknownTopicOrPartitionException e) {
            return Optional.of("the topic " + topic + " no longer exists");
        } catch (AuthorizationException e) {
            return Optional.of("this user may no longer describe the topic " + topic);
        }
    }

    /** Why some partition takes no writes, as of the last look. */
    Optional<String> outage() {
        return Optional.ofNullable(outage);
    }

    boolean hasStatusMoved() {
        return hasStatusMoved;
    }

    Duration statusSilence() {
        return Duration.ofMillis(System.currentTimeMillis() - statusMovedAt);
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
        synchronized (this) {
            status.close(CloseOptions.timeout(Duration.ZERO));
        }
    }
}
