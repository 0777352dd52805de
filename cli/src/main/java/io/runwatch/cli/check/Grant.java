package io.runwatch.cli.check;

import static org.apache.kafka.common.acl.AclOperation.CREATE;
import static org.apache.kafka.common.acl.AclOperation.DELETE;
import static org.apache.kafka.common.acl.AclOperation.DESCRIBE;
import static org.apache.kafka.common.acl.AclOperation.DESCRIBE_CONFIGS;
import static org.apache.kafka.common.acl.AclOperation.READ;
import static org.apache.kafka.common.acl.AclOperation.WRITE;

import io.runwatch.app.service.ServiceSettings;
import io.runwatch.app.topology.RunwatchTopology;
import io.runwatch.cli.settings.Configuration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;

/** Some rights that the monitor needs. */
record Grant(ResourcePattern resource, List<AclOperation> operations) {
    static List<Grant> all(Configuration configuration) {
        String id = configuration.settings().get(ServiceSettings.APPLICATION_ID);
        List<Grant> all = new ArrayList<>();
        configuration
                .topics()
                .inputs()
                .forEach(topic -> all.add(of(ResourceType.TOPIC, topic, PatternType.LITERAL, READ, DESCRIBE)));
        Stream.of(configuration.topics().prefix(), id + "-")
                .distinct()
                .forEach(prefix -> all.add(of(
                        ResourceType.TOPIC,
                        prefix,
                        PatternType.PREFIXED,
                        CREATE,
                        READ,
                        WRITE,
                        DESCRIBE,
                        DESCRIBE_CONFIGS)));
        // Kafka Streams trims it.
        all.add(of(ResourceType.TOPIC, RunwatchTopology.tallies(id), PatternType.LITERAL, DELETE));
        all.add(of(ResourceType.GROUP, id, PatternType.PREFIXED, READ, DESCRIBE));
        all.add(of(ResourceType.TRANSACTIONAL_ID, id, PatternType.PREFIXED, WRITE, DESCRIBE));
        return all;
    }

    private static Grant of(ResourceType type, String name, PatternType pattern, AclOperation... operations) {
        return new Grant(new ResourcePattern(type, name, pattern), List.of(operations));
    }

    /** As Kafka's tools spell it, such as {@code DescribeConfigs}. */
    static String spelled(AclOperation operation) {
        return Arrays.stream(operation.name().split("_", -1))
                .map(word -> word.charAt(0) + word.substring(1).toLowerCase(Locale.ROOT))
                .collect(Collectors.joining());
    }
}
