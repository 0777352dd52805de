package io.runwatch.producers.topics;

import io.runwatch.model.Internal;
import java.util.Map;

/**
 * A topic to create.
 *
 * @param required its settings without which it must not be made
 * @param preferred those that give way to the user's, and to a cluster that refuses them
 */
@Internal
public record TopicSpec(String name, int partitions, Map<String, String> required, Map<String, String> preferred) {
    /** A topic for events. The broker stamps its records, so no producer's clock can pass for the present. */
    public static TopicSpec input(String name, int partitions) {
        return new TopicSpec(name, partitions, Map.of(), Map.of("message.timestamp.type", "LogAppendTime"));
    }
}
