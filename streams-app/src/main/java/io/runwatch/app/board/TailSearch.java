package io.runwatch.app.board;

import java.time.Duration;
import java.util.List;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;

/** Finds where the recent part of a partition starts, at a cost that depends on that part alone. */
final class TailSearch {
    private static final long FIRST_STEP = 2048;
    private static final Duration POLL = Duration.ofMillis(100);

    private TailSearch() {}

    /** An offset before every record that is not old, and at most twice as far from the end as the first of them. Changes the assignment. */
    static long start(
            KafkaConsumer<byte[], byte[]> consumer,
            TopicPartition partition,
            long start,
            long end,
            Predicate<ConsumerRecord<byte[], byte[]>> isOld) {
        consumer.assign(List.of(partition));
        for (long back = FIRST_STEP; end - back > start; back *= 2) {
            consumer.seek(partition, end - back);
            List<ConsumerRecord<byte[], byte[]>> records = List.of();
            while (records.isEmpty() && consumer.position(partition) < end) {
                records = consumer.poll(POLL).records(partition);
            }
            if (!records.isEmpty() && isOld.test(records.get(0))) {
                return end - back;
            }
        }
        return start;
    }
}
