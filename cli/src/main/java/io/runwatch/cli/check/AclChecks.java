package io.runwatch.cli.check;

import static io.runwatch.app.service.CheckResult.fail;
import static io.runwatch.app.service.CheckResult.ok;
import static io.runwatch.app.service.CheckResult.warn;
import static java.util.Objects.requireNonNull;

import io.runwatch.app.display.DisplaySettings;
import io.runwatch.app.service.CheckResult;
import io.runwatch.app.service.OwnTopic;
import io.runwatch.app.service.ServiceSettings;
import io.runwatch.cli.settings.Configuration;
import io.runwatch.producers.topics.KafkaAccess;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.MemberToRemove;
import org.apache.kafka.clients.admin.RemoveMembersFromConsumerGroupOptions;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.errors.ApiException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.GroupAuthorizationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/** Tries this user's rights in ways that disturb no running monitor. */
final class AclChecks {
    private static final String ADVICE = "; runwatch check --acls prints what to grant";

    private final Configuration configuration;
    private final Admin admin;
    private final String id;
    private final List<CheckResult> results = new ArrayList<>();
    private int untried;

    AclChecks(Configuration configuration, Admin admin) {
        this.configuration = configuration;
        this.admin = admin;
        this.id = configuration.settings().get(ServiceSettings.APPLICATION_ID);
    }

    List<CheckResult> all() {
        configuration.topics().inputs().forEach(topic -> tryTopic(topic, AclOperation.READ));
        for (OwnTopic topic : OwnTopic.all(configuration.model(), configuration.settings(), 1)) {
            if (topic.role() == OwnTopic.Role.TALLIES) {
                tryTopic(topic.name(), AclOperation.READ, AclOperation.WRITE, AclOperation.DELETE);
            } else {
                tryTopic(topic.name(), AclOperation.READ, AclOperation.WRITE);
            }
        }
        tryGroup(id);
        DisplaySettings.receivers(configuration.settings(), id)
                .forEach(receiver -> tryGroup(id + "-" + receiver.name()));
        tryTransactions();
        if (untried > 0) {
            results.add(
                    warn(
                            "ACLs",
                            "those on " + untried
                                    + " topics were not tried, which do not exist yet or do not tell; --create makes the missing ones"));
        }
        return results.isEmpty() ? List.of(ok("ACLs", "allow the topics, the groups and transactions")) : results;
    }

    private void tryTopic(String topic, AclOperation... needed) {
        try {
            Set<AclOperation> allowed = KafkaAccess.get(requireNonNull(admin.describeTopics(
                                    List.of(topic), new DescribeTopicsOptions().includeAuthorizedOperations(true))
                            .topicNameValues()
                            .get(topic)))
                    .authorizedOperations();
            if (allowed == null || allowed.isEmpty()) {
                untried++;
                return;
            }
            String missing = Arrays.stream(needed)
                    .filter(operation -> !allowed.contains(operation))
                    .map(Grant::spelled)
                    .collect(Collectors.joining(" or "));
            if (!missing.isEmpty()) {
                results.add(fail(topic, "this user may not " + missing + ADVICE));
            }
        } catch (UnknownTopicOrPartitionException e) {
            untried++;
        } catch (AuthorizationException e) {
            results.add(fail(topic, "this user may not Describe" + ADVICE));
        }
    }

    /** Leaving a group takes the same right as joining it, and a member that was never there changes nothing. */
    private void tryGroup(String group) {
        try {
            var nobody = new RemoveMembersFromConsumerGroupOptions(
                    List.of(new MemberToRemove("check-" + UUID.randomUUID())));
            KafkaAccess.get(admin.removeMembersFromConsumerGroup(group, nobody).all());
        } catch (KafkaException e) {
            if (e instanceof GroupAuthorizationException || e.getCause() instanceof GroupAuthorizationException) {
                results.add(fail("group " + group, "this user may not Read" + ADVICE));
            } else if (e instanceof TimeoutException) {
                results.add(fail(
                        "group " + group, "has no coordinator; check offsets.topic.replication.factor on the brokers"));
            }
        }
    }

    private void tryTransactions() {
        try {
            KafkaAccess.get(admin.fenceProducers(List.of(id + "-check")).all());
        } catch (AuthorizationException e) {
            results.add(fail("transactional ids " + id + "-*", "this user may not Write" + ADVICE));
        } catch (ApiException e) {
            results.add(fail(
                    "transactions",
                    "do not work (" + e.getMessage()
                            + "); check transaction.state.log.replication.factor on the brokers"));
        }
    }
}
