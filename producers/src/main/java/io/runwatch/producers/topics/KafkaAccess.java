package io.runwatch.producers.topics;

import io.runwatch.model.Internal;
import io.runwatch.model.event.BadInput;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ExecutionException;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/**
 * Where a Kafka cluster is and how to get in. Whatever asks the cluster fails with an {@link IllegalStateException}
 * that names the cause in one line and holds no secret.
 *
 * @param bootstrapServers such as {@code kafka-1:9093,kafka-2:9093}
 * @param settings any Kafka client settings. As in Kafka Streams, one that starts with {@code consumer.},
 *     {@code producer.} or {@code admin.} is for that client alone, and wins over the same without the prefix. One that
 *     starts with {@code topic.} is for the topics that are created.
 */
public record KafkaAccess(String bootstrapServers, Map<String, String> settings) {
    /** Each starts the settings of one kind of client. */
    @Internal
    public static final List<String> PREFIXES =
            List.of("consumer.", "producer.", "admin.", "main.consumer.", "restore.consumer.", "global.consumer.");

    private static final String TOPIC_PREFIX = "topic.";
    private static final String API_TIMEOUT = "default.api.timeout.ms";
    private static final Duration DEFAULT_WAIT = Duration.ofSeconds(15);

    public KafkaAccess {
        settings = Map.copyOf(settings);
    }

    /** A cluster that needs no settings. */
    public static KafkaAccess of(String bootstrapServers) {
        return new KafkaAccess(bootstrapServers, Map.of());
    }

    /** A fresh map, which the caller may add to; so are the other configs. */
    public Map<String, Object> adminConfig() {
        return config("admin.");
    }

    public Map<String, Object> producerConfig() {
        return config("producer.");
    }

    public Map<String, Object> consumerConfig() {
        return config("consumer.");
    }

    /** For a consumer of committed records that belongs to no group. */
    @Internal
    public Map<String, Object> readerConfig() {
        Map<String, Object> config = consumerConfig();
        config.remove(ConsumerConfig.GROUP_ID_CONFIG);
        config.remove(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG);
        config.remove(ConsumerConfig.CLIENT_ID_CONFIG);
        config.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
        config.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        config.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        config.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
        return config;
    }

    /** Every setting with its prefix left on, for Kafka Streams to share out. */
    public Map<String, Object> streamsConfig() {
        Map<String, Object> config = new HashMap<>(settings);
        config.put("bootstrap.servers", bootstrapServers);
        return config;
    }

    /** Connects and logs in. */
    public void check() {
        ask("describe the cluster", admin -> get(admin.describeCluster().clusterId()));
    }

    /** The number of partitions that all these topics have. Fails if one is missing or they differ. */
    public int partitions(List<String> topics) {
        Map<String, Integer> counts = partitionCounts(topics);
        if (Set.copyOf(counts.values()).size() > 1) {
            String each = counts.entrySet().stream()
                    .map(count -> count.getKey() + " has " + count.getValue())
                    .collect(Collectors.joining(", "));
            throw new IllegalStateException("partition counts differ (" + each + "); input topics must be"
                    + " co-partitioned by account, or go through bridge");
        }
        return counts.values().iterator().next();
    }

    /** The number of partitions of each topic, in the order given. Fails if one is missing. */
    public Map<String, Integer> partitionCounts(List<String> topics) {
        return ask("describe " + String.join(", ", topics), admin -> {
            Map<String, Integer> counts = new LinkedHashMap<>();
            for (String topic : topics) {
                TopicDescription found = describe(admin, topic)
                        .orElseThrow(() ->
                                new IllegalStateException("topic " + topic + " does not exist on " + bootstrapServers));
                counts.put(topic, found.partitions().size());
            }
            return counts;
        });
    }

    public boolean exists(String topic) {
        return ask("describe " + topic, admin -> describe(admin, topic).isPresent());
    }

    /** Creates a topic, unless it exists. */
    public void createIfAbsent(String topic, int partitions) {
        createIfAbsent(topic, partitions, Map.of());
    }

    @Internal
    public void createInputIfAbsent(String topic, int partitions) {
        createIfAbsent(List.of(TopicSpec.input(topic, partitions)));
    }

    /**
     * Creates a topic with {@code replication.factor} copies, or else three where there are brokers for them, and returns once it takes
     * records. A topic that exists is left as it is, and needs no right to create.
     */
    public void createIfAbsent(String topic, int partitions, Map<String, String> topicConfig) {
        createIfAbsent(List.of(new TopicSpec(topic, partitions, topicConfig, Map.of())));
    }

    @Internal
    public void createIfAbsent(List<TopicSpec> topics) {
        ask("create " + (topics.size() == 1 ? "the topic " + topics.get(0).name() : "Runwatch's topics"), admin -> {
            new TopicCreator(this, admin).createIfAbsent(topics);
            return topics;
        });
    }

    /** The settings that start with {@code topic.}, without that. */
    Map<String, String> topicSettings() {
        return settings.entrySet().stream()
                .filter(setting -> setting.getKey().startsWith(TOPIC_PREFIX))
                .collect(Collectors.toMap(
                        setting -> setting.getKey().substring(TOPIC_PREFIX.length()), Map.Entry::getValue));
    }

    /** Empty if it is not set, or is −1. */
    Optional<Short> replicationFactor() {
        String text = settings.getOrDefault("replication.factor", "-1").strip();
        if (!text.matches("-1|[1-9]\\d{0,2}")) {
            throw new BadInput("replication.factor must be a number of copies, not " + text);
        }
        return Optional.of(Short.valueOf(text)).filter(copies -> copies > 0);
    }

    /**
     * Puts a client's failure in one line, without secrets.
     *
     * @param purpose what was being tried, such as {@code write to account-events}
     */
    public IllegalStateException explain(String purpose, Throwable failure) {
        return new IllegalStateException(new Diagnosis(this).of(purpose, failure));
    }

    /** Names the settings but gives none of their values. */
    @Override
    public String toString() {
        return "Kafka at " + bootstrapServers + " with " + new TreeSet<>(settings.keySet());
    }

    /** Every partition of these topics, in order. Fails if one is missing. */
    List<TopicPartition> partitionsOf(List<String> topics) {
        return partitionCounts(topics).entrySet().stream()
                .flatMap(topic -> IntStream.range(0, topic.getValue())
                        .mapToObj(partition -> new TopicPartition(topic.getKey(), partition)))
                .toList();
    }

    /** How long a broker that does not answer is waited for. */
    Duration patience() {
        Object millis = adminConfig().get(API_TIMEOUT);
        try {
            return millis == null
                    ? DEFAULT_WAIT
                    : Duration.ofMillis(Integer.parseInt(millis.toString().strip()));
        } catch (NumberFormatException e) {
            throw new BadInput(API_TIMEOUT + " must be a whole number, not " + millis, e);
        }
    }

    private Map<String, Object> config(String prefix) {
        Map<String, Object> config = new HashMap<>();
        settings.forEach((name, value) -> {
            if (name.startsWith(prefix)) {
                config.put(name.substring(prefix.length()), value);
            } else if (!name.startsWith(TOPIC_PREFIX) && PREFIXES.stream().noneMatch(name::startsWith)) {
                config.putIfAbsent(name, value);
            }
        });
        config.put("bootstrap.servers", bootstrapServers);
        return config;
    }

    /** Puts a question to an admin client of its own, and explains any failure. */
    @Internal
    public <T> T ask(String purpose, Function<Admin, T> question) {
        BootstrapProbe.check(this);
        Map<String, Object> config = adminConfig();
        int millis = (int) patience().toMillis();
        config.putIfAbsent(API_TIMEOUT, millis);
        config.putIfAbsent("request.timeout.ms", millis);
        try (Admin admin = Admin.create(config)) {
            return question.apply(admin);
        } catch (KafkaException e) {
            throw explain(purpose, e);
        }
    }

    @Internal
    public static Optional<TopicDescription> describe(Admin admin, String topic) {
        try {
            return Optional.ofNullable(
                    get(admin.describeTopics(List.of(topic)).allTopicNames()).get(topic));
        } catch (UnknownTopicOrPartitionException e) {
            return Optional.empty();
        }
    }

    /** Waits, and throws the failure as Kafka gave it. */
    @Internal
    public static <T> T get(KafkaFuture<T> future) {
        try {
            return future.get();
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        } catch (ExecutionException e) {
            throw e.getCause() instanceof KafkaException cause ? cause : new KafkaException(e.getCause());
        }
    }
}
