package io.runwatch.app.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.runwatch.app.fixture.SharedCluster;
import io.runwatch.producers.topics.KafkaAccess;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;

class WatchedConsumerTest {
    private static final TopicPartition PARTITION = new TopicPartition("rewound", 0);

    @Test
    void whatWasFetchedForAnEarlierTaskIsFetchedAgainFromTheCommittedOffset() {
        KafkaAccess kafka = SharedCluster.KAFKA;
        kafka.createIfAbsent(PARTITION.topic(), 1);
        try (var producer =
                new KafkaProducer<>(kafka.producerConfig(), new StringSerializer(), new StringSerializer())) {
            for (int i = 0; i < 5; i++) {
                Future<?> unused = producer.send(new ProducerRecord<>(PARTITION.topic(), "record"));
            }
        }
        Map<String, Object> config = kafka.consumerConfig();
        config.putAll(Map.of("group.id", "rewound", "enable.auto.commit", false, "auto.offset.reset", "earliest"));
        try (WatchedConsumer consumer = new WatchedConsumer(config, partition -> 5, List.of())) {
            consumer.assign(List.of(PARTITION));
            assertThat(readToTheEnd(consumer)).containsExactly(0L, 1L, 2L, 3L, 4L);

            consumer.startOver(PARTITION);
            assertThat(readToTheEnd(consumer)).containsExactly(0L, 1L, 2L, 3L, 4L);

            consumer.commitSync(Map.of(PARTITION, new OffsetAndMetadata(3)));
            consumer.startOver(PARTITION);
            assertThat(readToTheEnd(consumer)).containsExactly(3L, 4L);
        }
    }

    private static List<Long> readToTheEnd(WatchedConsumer consumer) {
        List<Long> offsets = new ArrayList<>();
        while (!consumer.hasReached(PARTITION, 5, 4)) {
            consumer.poll(Duration.ofMillis(100)).forEach(record -> offsets.add(record.offset()));
        }
        return offsets;
    }
}
