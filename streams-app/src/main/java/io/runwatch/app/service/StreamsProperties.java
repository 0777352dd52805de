package io.runwatch.app.service;

import io.runwatch.app.topology.RecordBatch;
import io.runwatch.model.event.BadInput;
import io.runwatch.model.settings.Settings;
import io.runwatch.producers.topics.KafkaAccess;
import java.time.Duration;
import java.util.Properties;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.streams.StreamsConfig;

/** The configuration of Kafka Streams: our defaults, then the user's settings, then what must not change. */
public final class StreamsProperties {
    private StreamsProperties() {}

    /** For a monitor with these {@link ServiceSettings}. */
    public static Properties of(Settings settings, KafkaAccess kafka) {
        long commitMillis = settings.get(ServiceSettings.COMMIT_INTERVAL).toMillis();
        Properties properties = new Properties();
        // These two decide how long a killed instance's tasks stay down.
        properties.put(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG, "10000");
        properties.put(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG, String.valueOf(15_000 + 2 * commitMillis));
        properties.put(ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG, "1000");
        properties.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, "100");
        properties.put(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, "4000");
        properties.put(StreamsConfig.BUFFERED_RECORDS_PER_PARTITION_CONFIG, "8000");
        properties.put(StreamsConfig.POLL_MS_CONFIG, "50");
        properties.put(ProducerConfig.COMPRESSION_TYPE_CONFIG, "lz4");
        properties.put(ProducerConfig.BATCH_SIZE_CONFIG, "262144");
        // Batches are few and large. One that overtakes a partition's first of a transaction is refused and sent again.
        properties.put(ProducerConfig.MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION, "1");
        properties.put(StreamsConfig.STATESTORE_CACHE_MAX_BYTES_CONFIG, "0");
        properties.put(StreamsConfig.ROCKSDB_CONFIG_SETTER_CLASS_CONFIG, BoundedRocksDb.class.getName());
        if (settings.get(ServiceSettings.INPUT_TOPICS).size() > 1) {
            // Gives an account's pay a moment to arrive on its topic before its withdrawals are booked.
            properties.put(StreamsConfig.MAX_TASK_IDLE_MS_CONFIG, "200");
        }
        properties.put(StreamsConfig.NUM_STREAM_THREADS_CONFIG, settings.get(ServiceSettings.THREADS));
        properties.put(StreamsConfig.NUM_STANDBY_REPLICAS_CONFIG, settings.get(ServiceSettings.STANDBY_REPLICAS));
        properties.put(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG, commitMillis);
        properties.put(
                StreamsConfig.STATE_DIR_CONFIG,
                ServiceSettings.stateDir(settings).toString());
        properties.put(BoundedRocksDb.MEGABYTES, settings.get(ServiceSettings.STORE_MEMORY));
        properties.putAll(kafka.streamsConfig());
        properties.put(StreamsConfig.APPLICATION_ID_CONFIG, settings.get(ServiceSettings.APPLICATION_ID));
        require(properties, StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
        // The newer protocol makes its own consumer, whose position InputWatch could not see.
        require(properties, StreamsConfig.GROUP_PROTOCOL_CONFIG, "classic");
        // Kafka Streams overrules these only where they have no such prefix.
        require(properties, StreamsConfig.mainConsumerPrefix(ConsumerConfig.ISOLATION_LEVEL_CONFIG), "read_committed");
        require(
                properties,
                StreamsConfig.restoreConsumerPrefix(ConsumerConfig.ISOLATION_LEVEL_CONFIG),
                "read_committed");
        require(properties, StreamsConfig.mainConsumerPrefix(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG), "false");
        String largest = properties.getProperty("topic.max.message.bytes", "").strip();
        if (largest.matches("\\d{1,9}") && Long.parseLong(largest) < TopicAudit.LEAST_MESSAGE_BYTES) {
            throw new BadInput("topic.max.message.bytes must be at least " + TopicAudit.LEAST_MESSAGE_BYTES
                    + ", or a large value cannot be stored");
        }
        commitInterval(properties);
        if (properties.containsKey("topic.cleanup.policy")) {
            throw new BadInput(
                    "topic.cleanup.policy would lose state or results, since each topic needs its own; leave it out");
        }
        return properties;
    }

    /** The same for input that comes in {@link RecordBatch}es, so that as many records wait in memory as without. */
    static Properties forBatches(Properties properties) {
        String key = StreamsConfig.BUFFERED_RECORDS_PER_PARTITION_CONFIG;
        int records = (Integer) ConfigDef.parseType(key, properties.get(key), ConfigDef.Type.INT);
        Properties scaled = (Properties) properties.clone();
        scaled.put(key, Math.max(1, records / RecordBatch.MOST_RECORDS));
        return scaled;
    }

    /** Kafka's own setting may overrule ours. */
    static Duration commitInterval(Properties properties) {
        String millis = String.valueOf(properties.get(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG))
                .strip();
        if (!millis.matches("\\d{1,9}")) {
            throw new BadInput("commit.interval.ms must be a whole number");
        }
        return Duration.ofMillis(Long.parseLong(millis));
    }

    private static void require(Properties properties, String key, String value) {
        Object given = properties.put(key, value);
        if (given != null && !value.equals(given)) {
            throw new BadInput("the Kafka setting " + key + " must stay " + value + ", not " + given);
        }
    }
}
