package io.runwatch.app.topology;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;

class RecordBatchTest {
    private static final TopicPartition EVENTS = new TopicPartition("events", 3);
    private static final TopicPartition TALLIES = new TopicPartition("tallies", 0);

    /** Kafka Streams commits the offset of the next record that waits, so that must be where its batch starts. */
    @Test
    void aBatchHasTheOffsetOfItsFirstRecordAndNoRecordIsLostAtAGap() {
        List<ConsumerRecord<byte[], byte[]>> events = everySecondOffset(EVENTS, 300);
        List<ConsumerRecord<byte[], byte[]>> tallies = everySecondOffset(TALLIES, 200);
        Map<TopicPartition, OffsetAndMetadata> next =
                Map.of(EVENTS, new OffsetAndMetadata(600), TALLIES, new OffsetAndMetadata(400));

        ConsumerRecords<byte[], byte[]> batched = RecordBatch.of(
                new ConsumerRecords<>(Map.of(EVENTS, events, TALLIES, tallies), next), List.of("events"));

        assertThat(batched.records(EVENTS)).map(ConsumerRecord::offset).containsExactly(0L, 256L, 512L);
        assertThat(batched.records(EVENTS))
                .flatMap(record -> ((RecordBatch) record.headers()).records())
                .isEqualTo(events);
        assertThat(batched.records(TALLIES)).isEqualTo(tallies);
        assertThat(batched.nextOffsets()).isEqualTo(next);
    }

    private static List<ConsumerRecord<byte[], byte[]>> everySecondOffset(TopicPartition partition, int count) {
        return LongStream.range(0, count)
                .mapToObj(i ->
                        new ConsumerRecord<>(partition.topic(), partition.partition(), 2 * i, new byte[0], new byte[0]))
                .toList();
    }
}
