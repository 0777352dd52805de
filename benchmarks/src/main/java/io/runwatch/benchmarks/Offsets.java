package io.runwatch.benchmarks;

import io.runwatch.app.service.ServiceSettings;
import io.runwatch.app.topology.Topics;
import io.runwatch.cli.settings.Configuration;
import io.runwatch.producers.topics.KafkaAccess;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/** Tells from a group's committed offsets when its work is done. */
final class Offsets {
    private Offsets() {}

    /** Waits until the application has committed all of its input and all that it passed between its stages. */
    static void awaitCommitted(Configuration configuration) throws InterruptedException {
        String group = configuration.settings().get(ServiceSettings.APPLICATION_ID);
        KafkaAccess kafka = configuration.kafka();
        List<TopicPartition> inputs = configuration
                .topics()
                .inputPartitions(kafka.partitions(configuration.topics().inputs()));
        try (Admin admin = Admin.create(kafka.adminConfig())) {
            Map<TopicPartition, Long> ends = ends(admin, inputs);
            awaitOffsets(admin, group, ends);
            List<String> between = admin.listTopics().names().get().stream()
                    .filter(topic -> topic.startsWith(group + "-") && topic.endsWith("-repartition"))
                    .toList();
            ends = ends(admin, new Topics(between, "").inputPartitions(kafka.partitions(between)));
            // The last offset is that of a transaction's marker.
            ends.replaceAll((partition, end) -> end - 1);
            awaitOffsets(admin, group, ends);
        } catch (ExecutionException e) {
            throw kafka.explain("read the offsets of " + group, e);
        }
    }

    private static Map<TopicPartition, Long> ends(Admin admin, List<TopicPartition> partitions)
            throws ExecutionException, InterruptedException {
        Map<TopicPartition, Long> ends = new HashMap<>();
        admin.listOffsets(partitions.stream()
                        .collect(Collectors.toMap(partition -> partition, partition -> OffsetSpec.latest())))
                .all()
                .get()
                .forEach((partition, end) -> ends.put(partition, end.offset()));
        return ends;
    }

    private static void awaitOffsets(Admin admin, String group, Map<TopicPartition, Long> ends)
            throws ExecutionException, InterruptedException {
        while (true) {
            Map<TopicPartition, OffsetAndMetadata> committed = admin.listConsumerGroupOffsets(group)
                    .partitionsToOffsetAndMetadata()
                    .get();
            if (ends.entrySet().stream()
                    .allMatch(end -> committed
                                    .getOrDefault(end.getKey(), new OffsetAndMetadata(0))
                                    .offset()
                            >= end.getValue())) {
                return;
            }
            Thread.sleep(200);
        }
    }
}
