package io.runwatch.app.service;

import io.runwatch.app.topology.RunwatchTopology;
import io.runwatch.app.topology.Topics;
import io.runwatch.model.Internal;
import io.runwatch.model.event.BadInput;
import io.runwatch.model.settings.Settings;
import io.runwatch.producers.topics.KafkaAccess;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Checks the topics that exist and makes the others, before anything runs. Kafka Streams would retry a refused one for ever. */
@Internal
public final class ClusterSetup {
    private static final Logger LOG = LoggerFactory.getLogger(ClusterSetup.class);

    private ClusterSetup() {}

    /** Returns the number of partitions of each input topic. */
    public static int prepare(Settings model, Settings settings, KafkaAccess kafka) {
        Topics topics = ServiceSettings.topics(settings);
        int wanted = settings.get(ServiceSettings.PARTITIONS);
        if (wanted > 0) {
            topics.inputs().forEach(topic -> kafka.createInputIfAbsent(topic, wanted));
        }
        int partitions = partitions(settings, kafka);
        List<OwnTopic> own = OwnTopic.all(model, settings, partitions);
        List<CheckResult> results = TopicAudit.merged(
                kafka.ask("describe Runwatch's topics", admin -> TopicAudit.of(admin, topics.inputs(), own)));
        for (CheckResult result : results) {
            if (result.level() == CheckResult.Level.FAIL) {
                throw new BadInput("topic " + result.subject() + " " + result.text());
            }
        }
        results.forEach(result -> LOG.warn("{}: {}", result.subject(), result.text()));
        kafka.createIfAbsent(own.stream().map(OwnTopic::spec).toList());
        return partitions;
    }

    /** The number of partitions of each input topic, if the settings and the stored state agree with it. */
    public static int partitions(Settings settings, KafkaAccess kafka) {
        Topics topics = ServiceSettings.topics(settings);
        int wanted = settings.get(ServiceSettings.PARTITIONS);
        int partitions = kafka.partitions(topics.inputs());
        if (wanted > 0 && wanted != partitions) {
            throw new BadInput(
                    "partitions is set to " + wanted + ", but "
                            + topics.inputs().get(0) + " has " + partitions
                            + ". Accounts cannot move between partitions: leave the setting out, or send the events to a new topic under a new application.id");
        }
        String changelog = RunwatchTopology.ledgerChangelog(settings.get(ServiceSettings.APPLICATION_ID));
        int stored = kafka.exists(changelog) ? kafka.partitions(List.of(changelog)) : partitions;
        if (stored != partitions) {
            throw new BadInput(
                    "the stored state was built for " + stored + " partitions, but "
                            + topics.inputs().get(0) + " now has " + partitions
                            + ", so accounts have moved between them. Copy the events to a new topic with runwatch bridge, run runwatch reset, and serve that topic");
        }
        if (kafka.exists(topics.acts()) && kafka.partitions(List.of(topics.acts())) != 1) {
            throw new BadInput("topic " + topics.acts() + " must have one partition, since one task reads it");
        }
        return partitions;
    }
}
