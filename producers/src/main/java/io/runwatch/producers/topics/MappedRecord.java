package io.runwatch.producers.topics;

import io.runwatch.producers.mapping.Mapped;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;

/** A record of a source topic, and what it was found to mean: events and rejections, or nothing if it is skipped. */
record MappedRecord(ConsumerRecord<byte[], byte[]> record, List<Mapped> meanings) {

    /** That of its first event; the least possible if it has none. */
    long time() {
        for (Mapped meaning : meanings) {
            if (meaning instanceof Mapped.Read read) {
                return read.event().time();
            }
        }
        return Long.MIN_VALUE;
    }

    TopicPartition partition() {
        return new TopicPartition(record.topic(), record.partition());
    }

    /** Such as {@code postings-3}. */
    String source() {
        return record.topic() + "-" + record.partition();
    }

    /** About how many bytes of heap it holds. */
    long weight() {
        return 500L * Math.max(1, meanings.size())
                + 2L * Math.max(0, record.serializedValueSize())
                + Math.max(0, record.serializedKeySize());
    }
}
