package io.runwatch.producers.topics;

import static io.runwatch.producers.topics.KafkaAccess.describe;
import static io.runwatch.producers.topics.KafkaAccess.get;

import io.runwatch.model.Internal;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.CreateTopicsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.ApiException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.InvalidRequestException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Creates topics with enough copies, and with as many of their preferred settings as the cluster allows. */
@Internal
public final class TopicCreator {
    private static final Logger LOG = LoggerFactory.getLogger(TopicCreator.class);
    private static final short USUAL_COPIES = 3;

    private final KafkaAccess kafka;
    private final Admin admin;
    private final Set<String> toldOf = new HashSet<>();

    public TopicCreator(KafkaAccess kafka, Admin admin) {
        this.kafka = kafka;
        this.admin = admin;
    }

    /** The topic as it is asked for first, with so many copies unless {@code replication.factor} is set. */
    public static NewTopic wanted(KafkaAccess kafka, TopicSpec spec, short copies) {
        short factor = kafka.replicationFactor().orElse(copies);
        Map<String, String> config = new TreeMap<>(spec.preferred());
        if (factor > 1) {
            config.put("unclean.leader.election.enable", "false");
        }
        if (factor == USUAL_COPIES) {
            config.put("min.insync.replicas", "2");
        }
        config.putAll(needed(kafka, spec));
        return new NewTopic(spec.name(), spec.partitions(), factor).configs(config);
    }

    private static Map<String, String> needed(KafkaAccess kafka, TopicSpec spec) {
        Map<String, String> config = new TreeMap<>(kafka.topicSettings());
        config.putAll(spec.required());
        return config;
    }

    /** Creates those that are absent, and returns once they take records. The others need no right to create. */
    void createIfAbsent(List<TopicSpec> specs) {
        List<TopicSpec> absent = specs.stream()
                .filter(spec -> describe(admin, spec.name()).isEmpty())
                .toList();
        absent.forEach(spec -> create(spec, false));
        // The controller answers before the brokers have heard.
        long deadline = System.nanoTime() + kafka.patience().toNanos();
        for (TopicSpec spec : absent) {
            while (!takesRecords(spec.name()) && System.nanoTime() - deadline < 0) {
                BootstrapProbe.pause();
            }
        }
    }

    /** Fails as creating it would, and creates nothing. */
    public void validate(TopicSpec spec) {
        create(spec, true);
    }

    private void create(TopicSpec spec, boolean isTrial) {
        NewTopic wanted = wanted(kafka, spec, kafka.replicationFactor().orElseGet(() -> copies(spec)));
        Map<String, String> needed = needed(kafka, spec);
        if (refusal(wanted, isTrial).isEmpty()) {
            return;
        }
        Map<String, String> allowed = new TreeMap<>(needed);
        wanted.configs().forEach((name, value) -> {
            Map<String, String> more = new TreeMap<>(allowed);
            if (more.put(name, value) == null
                    && refusal(with(wanted, more), true).isEmpty()) {
                allowed.put(name, value);
            }
        });
        // A cluster may let a trial pass and refuse the real thing.
        if (refusal(with(wanted, allowed), isTrial).isPresent()) {
            allowed.keySet().retainAll(needed.keySet());
            refusal(with(wanted, needed), isTrial).ifPresent(why -> {
                throw new IllegalStateException(
                        "the cluster refuses to create the topic " + spec.name() + " with "
                                + wanted.replicationFactor() + " copies and " + needed + " (" + why
                                + "); change replication.factor or the topic.* settings, or create it by hand: runwatch check --topics");
            });
        }
        wanted.configs().forEach((name, value) -> {
            if (!isTrial && !allowed.containsKey(name) && toldOf.add(name + value)) {
                LOG.info("The cluster refuses {}={}, so its own value holds", name, value);
            }
        });
    }

    private static NewTopic with(NewTopic topic, Map<String, String> config) {
        return new NewTopic(topic.name(), topic.numPartitions(), topic.replicationFactor()).configs(config);
    }

    /** Kafka's own default is one copy, however many brokers there are. A cluster that has set more than three means it. */
    private short copies(TopicSpec spec) {
        int copies = Math.min(USUAL_COPIES, get(admin.describeCluster().nodes()).size());
        try {
            NewTopic plain = new NewTopic(spec.name(), Optional.of(spec.partitions()), Optional.empty());
            copies = Math.max(
                    copies,
                    get(admin.createTopics(List.of(plain), new CreateTopicsOptions().validateOnly(true))
                            .replicationFactor(spec.name())));
        } catch (ApiException e) {
            LOG.debug("the cluster does not tell its default replication", e);
        }
        return (short) copies;
    }

    private Optional<String> refusal(NewTopic topic, boolean isTrial) {
        try {
            get(admin.createTopics(List.of(topic), new CreateTopicsOptions().validateOnly(isTrial))
                    .all());
            return Optional.empty();
        } catch (TopicExistsException e) {
            // Another instance was quicker, which is as good.
            return Optional.empty();
        } catch (PolicyViolationException | InvalidRequestException | InvalidConfigurationException e) {
            // Since Kafka 4.1, these two are kinds of an invalid configuration.
            if (AuthorizationException.class.isInstance(e) || AuthenticationException.class.isInstance(e)) {
                throw kafka.explain("create the topic " + topic.name(), e);
            }
            return Optional.of(String.valueOf(e.getMessage()));
        } catch (KafkaException e) {
            throw kafka.explain("create the topic " + topic.name(), e);
        }
    }

    /**
     * A broker lists a partition before it leads it. If it turns a producer's first batch away and takes the second, the first is
     * refused for good as out of order (KAFKA-15591). Only a leader can give an offset.
     */
    private boolean takesRecords(String topic) {
        Optional<TopicDescription> found = describe(admin, topic);
        if (found.isEmpty()) {
            return false;
        }
        try {
            get(admin.listOffsets(found.get().partitions().stream()
                            .collect(Collectors.toMap(
                                    each -> new TopicPartition(topic, each.partition()), each -> OffsetSpec.latest())))
                    .all());
            return true;
        } catch (UnknownTopicOrPartitionException e) {
            return false;
        }
    }
}
