package io.runwatch.app.service;

import static io.runwatch.app.service.CheckResult.fail;
import static io.runwatch.app.service.CheckResult.warn;

import io.runwatch.model.Internal;
import io.runwatch.producers.topics.KafkaAccess;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import org.apache.kafka.clients.admin.Admin;

/** Holds topics that exist against what the monitor needs of them. What fails would lose state, or stop it. */
@Internal
public final class TopicAudit {
    /** The largest piece of a value, and a full batch beside it. */
    static final long LEAST_MESSAGE_BYTES = 300_000;

    private final int brokers;
    private final List<CheckResult> results = new ArrayList<>();

    private TopicAudit(int brokers) {
        this.brokers = brokers;
    }

    /** What is amiss with those of the topics that exist. */
    public static List<CheckResult> of(Admin admin, List<String> inputs, List<OwnTopic> own) {
        TopicAudit audit =
                new TopicAudit(KafkaAccess.get(admin.describeCluster().nodes()).size());
        inputs.forEach(name -> TopicState.of(admin, name).ifPresent(audit::input));
        own.forEach(topic -> TopicState.of(admin, topic.name()).ifPresent(state -> audit.own(topic, state)));
        return audit.results;
    }

    private void input(TopicState topic) {
        copies(topic);
        if (topic.hasPolicy("compact")) {
            results.add(warn(
                    topic.name(),
                    "is compacted, which keeps only each account's last event; set cleanup.policy=delete"));
        }
    }

    private void own(OwnTopic wanted, TopicState topic) {
        copies(topic);
        boolean holdsState = wanted.role() == OwnTopic.Role.CHANGELOG || wanted.role() == OwnTopic.Role.TALLIES;
        int partitions = topic.description().partitions().size();
        if (partitions != wanted.partitions()) {
            String text = "has " + partitions + " partitions, and should have " + wanted.partitions();
            results.add(
                    holdsState
                            ? fail(topic.name(), text + "; if it is empty, create it anew")
                            : warn(topic.name(), text));
        }
        if (topic.config().isEmpty()) {
            results.add(warn(
                    topic.name(),
                    "hides its settings from this user; allow DescribeConfigs, so that they can be checked"));
            return;
        }
        if (holdsState && topic.number("max.message.bytes", LEAST_MESSAGE_BYTES) < LEAST_MESSAGE_BYTES) {
            results.add(fail(topic.name(), "cannot take a large value; set max.message.bytes=1048588"));
        }
        if (topic.copies() > 1 && "true".equals(topic.config().get("unclean.leader.election.enable"))) {
            results.add(warn(
                    topic.name(),
                    "can lose committed records in an election; set unclean.leader.election.enable=false"));
        }
        cleanup(wanted.role(), topic).ifPresent(results::add);
    }

    private static Optional<CheckResult> cleanup(OwnTopic.Role role, TopicState topic) {
        String name = topic.name();
        boolean isCompacted = topic.hasPolicy("compact");
        return switch (role) {
            case CHANGELOG ->
                topic.expiry()
                        .map(
                                expiry -> fail(
                                        name,
                                        "would lose state, by cleanup.policy="
                                                + topic.config().get("cleanup.policy") + " and " + expiry
                                                + "; set cleanup.policy=compact. If it has deleted records already, run runwatch reset"))
                        .or(() -> when(!isCompacted, warn(name, "grows without end; set cleanup.policy=compact")));
            case TALLIES ->
                when(isCompacted, fail(name, "would lose tallies to compaction; set cleanup.policy=delete"))
                        .or(() -> topic.expiry()
                                .map(expiry -> warn(name, "loses unread tallies by " + expiry + "; set that to -1")));
            case RESULTS ->
                when(isCompacted, warn(name, "keeps only the last record of each key; set cleanup.policy=delete"))
                        .or(() -> topic.expiry()
                                .map(expiry ->
                                        warn(name, "loses its past by " + expiry + "; set that to -1 to keep it")));
            case REJECTIONS ->
                when(isCompacted, warn(name, "keeps only the last rejection; set cleanup.policy=delete"));
            case WATCHLIST ->
                when(
                        topic.expiry().isEmpty(),
                        warn(name, "names people for ever; set cleanup.policy=delete and a retention.ms"));
            case STATUS ->
                when(
                        !isCompacted && topic.expiry().isEmpty(),
                        warn(name, "grows without end; set cleanup.policy=compact"));
        };
    }

    private void copies(TopicState topic) {
        long inSync = topic.number("min.insync.replicas", 0);
        if (topic.copies() < Math.min(3, brokers)) {
            results.add(
                    warn(
                            topic.name(),
                            "has replication factor " + topic.copies() + " on " + brokers
                                    + " brokers, so losing one broker can stop the monitor; add copies with kafka-reassign-partitions"));
        } else if (topic.copies() > 1 && inSync >= topic.copies()) {
            results.add(warn(
                    topic.name(),
                    "takes no writes while any copy is down; set min.insync.replicas=" + (topic.copies() - 1)));
        } else if (topic.copies() > 2 && inSync == 1) {
            results.add(warn(topic.name(), "can commit to one copy alone; set min.insync.replicas=2"));
        }
    }

    private static Optional<CheckResult> when(boolean holds, CheckResult result) {
        return holds ? Optional.of(result) : Optional.empty();
    }

    /** The same, with the topics that share a finding on one line. */
    public static List<CheckResult> merged(List<CheckResult> results) {
        Map<CheckResult, StringJoiner> subjects = new LinkedHashMap<>();
        for (CheckResult result : results) {
            subjects.computeIfAbsent(new CheckResult(result.level(), "", result.text()), key -> new StringJoiner(", "))
                    .add(result.subject());
        }
        return subjects.entrySet().stream()
                .map(each -> new CheckResult(
                        each.getKey().level(),
                        each.getValue().toString(),
                        each.getKey().text()))
                .toList();
    }
}
