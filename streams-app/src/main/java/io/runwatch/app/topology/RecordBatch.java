package io.runwatch.app.topology;

import io.runwatch.model.Internal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.internals.RecordHeaders;

/**
 * Consecutive input records that Kafka Streams takes for one, since its work on a record costs about as much as booking the event.
 *
 * <p>They ride as that record's headers, which reach the deserializer as the same object, and which no producer can forge. The record has the first one's
 * offset. Kafka Streams commits the offset of the next record that waits, or else the consumer's position, so no commit falls inside a batch.
 */
@Internal
public final class RecordBatch extends RecordHeaders {
    /** Few enough to stay in the processor's cache with their accounts. */
    public static final int MOST_RECORDS = 128;

    private final List<ConsumerRecord<byte[], byte[]>> records;

    private RecordBatch(List<ConsumerRecord<byte[], byte[]>> records) {
        this.records = records;
    }

    /** The same records, with those of {@code topics} in batches. */
    public static ConsumerRecords<byte[], byte[]> of(ConsumerRecords<byte[], byte[]> polled, List<String> topics) {
        Map<TopicPartition, List<ConsumerRecord<byte[], byte[]>>> records = new HashMap<>();
        for (TopicPartition partition : polled.partitions()) {
            List<ConsumerRecord<byte[], byte[]>> own = polled.records(partition);
            records.put(partition, topics.contains(partition.topic()) ? batches(own) : own);
        }
        return new ConsumerRecords<>(records, polled.nextOffsets());
    }

    List<ConsumerRecord<byte[], byte[]>> records() {
        return records;
    }

    private static List<ConsumerRecord<byte[], byte[]>> batches(List<ConsumerRecord<byte[], byte[]>> records) {
        List<ConsumerRecord<byte[], byte[]>> batches = new ArrayList<>();
        for (int from = 0; from < records.size(); from += MOST_RECORDS) {
            ConsumerRecord<byte[], byte[]> first = records.get(from);
            batches.add(new ConsumerRecord<>(
                    first.topic(),
                    first.partition(),
                    first.offset(),
                    first.timestamp(),
                    first.timestampType(),
                    first.serializedKeySize(),
                    first.serializedValueSize(),
                    first.key(),
                    first.value(),
                    new RecordBatch(records.subList(from, Math.min(records.size(), from + MOST_RECORDS))),
                    first.leaderEpoch()));
        }
        return batches;
    }
}
