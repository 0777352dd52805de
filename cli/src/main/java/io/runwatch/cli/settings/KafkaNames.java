package io.runwatch.cli.settings;

import io.runwatch.producers.topics.KafkaAccess;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.streams.StreamsConfig;

/** Kafka's own settings, bare and with the prefixes of Kafka Streams. So a client's properties file can be used as it is. */
final class KafkaNames {
    private static final NavigableSet<String> ALL = new TreeSet<>();

    static {
        Stream.of(
                        ConsumerConfig.configNames(),
                        ProducerConfig.configNames(),
                        AdminClientConfig.configNames(),
                        StreamsConfig.configDef().names())
                .forEach(ALL::addAll);
        for (String prefix : KafkaAccess.PREFIXES) {
            Set<String> names = switch (prefix) {
                case "producer." -> ProducerConfig.configNames();
                case "admin." -> AdminClientConfig.configNames();
                default -> ConsumerConfig.configNames();
            };
            names.forEach(name -> ALL.add(prefix + name));
        }
    }

    private KafkaNames() {}

    /** A topic's settings are for its cluster to judge, since vendors have their own. */
    static boolean contains(String name) {
        return ALL.contains(name)
                || name.startsWith(StreamsConfig.TOPIC_PREFIX)
                || name.startsWith(StreamsConfig.CLIENT_TAG_PREFIX);
    }

    static List<String> all() {
        return List.copyOf(ALL);
    }
}
