package io.runwatch.cli.check;

import io.runwatch.app.service.OwnTopic;
import io.runwatch.app.service.ServiceSettings;
import io.runwatch.cli.settings.Configuration;
import io.runwatch.producers.topics.KafkaAccess;
import io.runwatch.producers.topics.TopicCreator;
import io.runwatch.producers.topics.TopicSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.common.resource.ResourcePattern;

/** The commands of Kafka's own tools that make what the monitor needs, for a team that does so by hand. */
final class SetupScript {
    private static final String CONNECTION = " --bootstrap-server \"$BOOTSTRAP\" --command-config \"$ADMIN_CONFIG\"";
    private static final short COPIES = 3;

    private final Configuration configuration;

    SetupScript(Configuration configuration) {
        this.configuration = configuration;
    }

    /** Asks the cluster only if the number of partitions is not set. */
    List<String> topics() {
        KafkaAccess kafka = configuration.kafka();
        List<String> inputs = configuration.topics().inputs();
        int wanted = configuration.settings().get(ServiceSettings.PARTITIONS);
        int partitions;
        try {
            partitions = wanted > 0 ? wanted : kafka.partitions(inputs);
        } catch (IllegalStateException e) {
            throw new IllegalStateException(e.getMessage() + ". With --partitions, no cluster is asked", e);
        }
        List<String> lines = new ArrayList<>(
                List.of(
                        "# Set BOOTSTRAP and ADMIN_CONFIG. Keep the partitions, cleanup.policy and retention.ms; leave out what else the cluster refuses."));
        Stream.concat(
                        inputs.stream().map(name -> TopicSpec.input(name, partitions)),
                        OwnTopic.all(configuration.model(), configuration.settings(), partitions).stream()
                                .map(OwnTopic::spec))
                .map(spec -> TopicCreator.wanted(kafka, spec, COPIES))
                .forEach(topic ->
                        lines.add("kafka-topics.sh" + CONNECTION + " --create --if-not-exists --topic " + topic.name()
                                + " --partitions " + topic.numPartitions() + " --replication-factor "
                                + topic.replicationFactor()
                                + topic.configs().entrySet().stream()
                                        .map(setting -> " --config " + quoted(setting.toString()))
                                        .collect(Collectors.joining())));
        return lines;
    }

    List<String> acls() {
        List<String> lines = new ArrayList<>(
                List.of(
                        "# Set BOOTSTRAP, ADMIN_CONFIG and PRINCIPAL, such as User:runwatch. Where the topics are made by hand, leave out Create."));
        for (Grant grant : Grant.all(configuration)) {
            ResourcePattern resource = grant.resource();
            lines.add("kafka-acls.sh" + CONNECTION + " --add --allow-principal \"$PRINCIPAL\" --"
                    + lowerCase(resource.resourceType()).replace('_', '-')
                    + " " + resource.name() + " --resource-pattern-type " + lowerCase(resource.patternType())
                    + grant.operations().stream()
                            .map(operation -> " --operation " + Grant.spelled(operation))
                            .collect(Collectors.joining()));
        }
        return lines;
    }

    private static String lowerCase(Enum<?> value) {
        return value.name().toLowerCase(Locale.ROOT);
    }

    private static String quoted(String word) {
        return word.matches("[\\w.=,-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
