package io.runwatch.cli.check;

import static io.runwatch.app.service.CheckResult.fail;
import static io.runwatch.app.service.CheckResult.ok;
import static io.runwatch.app.service.CheckResult.warn;

import io.runwatch.app.service.CheckResult;
import io.runwatch.app.service.ClusterSetup;
import io.runwatch.app.service.OwnTopic;
import io.runwatch.app.service.ServiceSettings;
import io.runwatch.app.service.StreamsProperties;
import io.runwatch.app.service.TopicAudit;
import io.runwatch.cli.settings.Configuration;
import io.runwatch.model.settings.Settings;
import io.runwatch.producers.topics.KafkaAccess;
import io.runwatch.producers.topics.TopicCreator;
import io.runwatch.producers.topics.TopicSpec;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Properties;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.QuorumInfo;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.ApiException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.StreamsConfig;

/** The checks of the settings, the brokers, the topics and the clocks. Each may throw with the cause of its failure. */
final class ClusterChecks {
    private static final List<String> COORDINATORS = List.of("__consumer_offsets", "__transaction_state");

    private final Configuration configuration;
    private final Settings settings;
    private final KafkaAccess kafka;

    ClusterChecks(Configuration configuration) {
        this.configuration = configuration;
        this.settings = configuration.settings();
        this.kafka = configuration.kafka();
    }

    List<CheckResult> settings() {
        Properties properties = StreamsProperties.of(settings, kafka);
        Map<String, Object> consumer;
        try {
            StreamsConfig config = new StreamsConfig(properties);
            consumer = config.getMainConsumerConfigs("group", "client", 0);
            // A client checks its settings as it is made.
            new KafkaConsumer<>(
                            config.getRestoreConsumerConfigs("client"),
                            new ByteArrayDeserializer(),
                            new ByteArrayDeserializer())
                    .close();
            new KafkaProducer<>(
                            config.getProducerConfigs("client"), new ByteArraySerializer(), new ByteArraySerializer())
                    .close(Duration.ZERO);
        } catch (KafkaException e) {
            throw kafka.explain("start the monitor", e);
        }
        return List.of(
                "earliest".equals(consumer.get(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG))
                        ? ok("settings", "are valid")
                        : warn(
                                "settings",
                                "auto.offset.reset skips the history, and all that waits after a long stop; leave it out"));
    }

    List<CheckResult> brokers() {
        return kafka.ask("describe the cluster", admin -> {
            int brokers = KafkaAccess.get(admin.describeCluster().nodes()).size();
            List<CheckResult> found = new ArrayList<>();
            found.add(
                    brokers >= 3 || configuration.isEmbedded()
                            ? ok("brokers", brokers + " at " + kafka.bootstrapServers())
                            : warn(
                                    "brokers",
                                    "only " + brokers + " at " + kafka.bootstrapServers()
                                            + "; it takes three to go on without one"));
            for (String topic : COORDINATORS) {
                try {
                    KafkaAccess.describe(admin, topic)
                            .filter(known ->
                                    known.partitions().get(0).replicas().size() < Math.min(3, brokers))
                            .ifPresent(known -> found.add(warn(
                                    topic, "has fewer than three copies, so losing one broker can stop the monitor")));
                } catch (AuthorizationException e) {
                    // They are the cluster's own, and few users may see them.
                }
            }
            return found;
        });
    }

    List<CheckResult> topics(boolean creates) {
        if (creates) {
            ClusterSetup.prepare(configuration.model(), settings, kafka);
        }
        List<String> inputs = configuration.topics().inputs();
        int wanted = settings.get(ServiceSettings.PARTITIONS);
        int partitions = wanted > 0 && !inputs.stream().allMatch(kafka::exists)
                ? wanted
                : ClusterSetup.partitions(settings, kafka);
        List<OwnTopic> own = OwnTopic.all(configuration.model(), settings, partitions);
        List<TopicSpec> specs = Stream.concat(
                        inputs.stream().map(name -> TopicSpec.input(name, partitions)),
                        own.stream().map(OwnTopic::spec))
                .toList();
        return kafka.ask("describe Runwatch's topics", admin -> {
            List<CheckResult> found = new ArrayList<>(TopicAudit.of(admin, inputs, own));
            List<TopicSpec> absent = specs.stream()
                    .filter(topic -> KafkaAccess.describe(admin, topic.name()).isEmpty())
                    .toList();
            try {
                absent.forEach(new TopicCreator(kafka, admin)::validate);
                found.add(ok(
                        "topics",
                        (specs.size() - absent.size()) + " exist"
                                + (absent.isEmpty() ? "" : ", and the other " + absent.size() + " can be created")));
            } catch (IllegalStateException e) {
                found.add(fail(
                        "topics",
                        e.getMessage() + ". These are missing: "
                                + absent.stream().map(TopicSpec::name).collect(Collectors.joining(", "))));
            }
            return found;
        });
    }

    /** The leader of the controllers states its own time as that at which it last caught up. */
    List<CheckResult> clocks() {
        return List.of(kafka.<CheckResult>ask("read the cluster's clock", admin -> {
            try {
                long before = System.currentTimeMillis();
                QuorumInfo quorum =
                        KafkaAccess.get(admin.describeMetadataQuorum().quorumInfo());
                long after = System.currentTimeMillis();
                OptionalLong theirs = quorum.voters().stream()
                        .filter(voter -> voter.replicaId() == quorum.leaderId())
                        .flatMapToLong(voter -> voter.lastCaughtUpTimestamp().stream())
                        .findFirst();
                if (theirs.isPresent()) {
                    return skew(
                            Duration.ofMillis(
                                    Math.max(0, Math.max(before - theirs.getAsLong(), theirs.getAsLong() - after))),
                            settings.get(ServiceSettings.IDLE_TIMEOUT));
                }
            } catch (ApiException e) {
                // Managed clusters, and those that use ZooKeeper, keep it to themselves.
            }
            return warn("clocks", "the cluster does not tell this user its time; keep every instance on NTP");
        }));
    }

    static CheckResult skew(Duration skew, Duration idleTimeout) {
        return skew.compareTo(idleTimeout.dividedBy(2)) < 0
                ? ok("clocks", "this machine's is within " + (skew.toSeconds() + 1) + " s of the cluster's")
                : fail(
                        "clocks",
                        "this machine's is " + skew.toSeconds()
                                + " s from the cluster's, which is too near idle.timeout; put both on NTP");
    }
}
