package io.runwatch.app.service;

import static java.util.Objects.requireNonNull;

import io.runwatch.model.Internal;
import io.runwatch.producers.topics.KafkaAccess;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.TopicPartitionInfo;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/**
 * A topic as the cluster has it.
 *
 * @param config empty if this user may not see it
 */
@Internal
public record TopicState(TopicDescription description, Map<String, String> config) {
    /** Empty if there is no such topic. */
    public static Optional<TopicState> of(Admin admin, String topic) {
        return KafkaAccess.describe(admin, topic).map(found -> new TopicState(found, config(admin, topic)));
    }

    private static Map<String, String> config(Admin admin, String topic) {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
        try {
            Config config = requireNonNull(
                    KafkaAccess.get(admin.describeConfigs(List.of(resource)).all())
                            .get(resource));
            return config.entries().stream()
                    .filter(entry -> entry.value() != null)
                    .collect(Collectors.toMap(ConfigEntry::name, ConfigEntry::value));
        } catch (AuthorizationException | UnknownTopicOrPartitionException e) {
            return Map.of();
        }
    }

    public String name() {
        return description.name();
    }

    int copies() {
        return description.partitions().stream()
                .mapToInt(partition -> partition.replicas().size())
                .min()
                .orElse(0);
    }

    boolean hasPolicy(String policy) {
        return config.getOrDefault("cleanup.policy", "").contains(policy);
    }

    /** The retention that deletes its records, such as {@code retention.ms=604800000}; empty if none does. */
    Optional<String> expiry() {
        return Stream.of("retention.ms", "retention.bytes")
                .filter(name -> hasPolicy("delete") && number(name, -1) >= 0)
                .map(name -> name + "=" + config.get(name))
                .findFirst();
    }

    long number(String name, long otherwise) {
        String text = config.getOrDefault(name, "").strip();
        return text.matches("-?\\d{1,18}") ? Long.parseLong(text) : otherwise;
    }

    /** Why one of its partitions takes no writes now, if so. */
    Optional<String> outage() {
        for (TopicPartitionInfo partition : description.partitions()) {
            String place = name() + "-" + partition.partition();
            long needed = Math.min(
                    number("min.insync.replicas", 1), partition.replicas().size());
            if (partition.leader() == null || partition.leader().isEmpty()) {
                return Optional.of(place + " has no leader; its copies are on the brokers "
                        + partition.replicas().stream().map(Node::id).toList());
            }
            if (partition.isr().size() < needed) {
                return Optional.of(place + " has " + partition.isr().size()
                        + " copies in sync, and min.insync.replicas is " + needed);
            }
        }
        return Optional.empty();
    }
}
