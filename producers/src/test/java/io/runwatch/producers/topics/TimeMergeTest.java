package io.runwatch.producers.topics;

import static org.assertj.core.api.Assertions.assertThat;

import io.runwatch.model.event.Event;
import io.runwatch.model.event.EventType;
import io.runwatch.producers.mapping.Mapped;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.MockConsumer;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A mock consumer lets each test say exactly when a record is fetched; the tests in cli use a real broker. */
class TimeMergeTest {
    private static final TopicPartition FIRST = new TopicPartition("t", 0);
    private static final TopicPartition SECOND = new TopicPartition("t", 1);

    private final MockConsumer<byte[], byte[]> consumer = new MockConsumer<>("none");
    private final TimeMerge merge = new TimeMerge(consumer, TimeMergeTest::interpret);
    private final long[] written = new long[2];

    @BeforeEach
    void assign() {
        consumer.assign(List.of(FIRST, SECOND));
        consumer.seek(FIRST, 0);
        consumer.seek(SECOND, 0);
    }

    @Test
    void nothingGoesWhileAPartitionThatMayBeEarlierIsUnfetched() {
        merge.add(FIRST, 2);
        merge.add(SECOND, 2);
        write(FIRST, 20, 40);
        assertThat(drain()).isEmpty();

        write(SECOND, 10, 30, 5);

        assertThat(drain()).as("the third of SECOND is past its end").containsExactly(10L, 20L, 30L, 40L);
        assertThat(merge.hasEnded()).isTrue();
    }

    @Test
    void aSilentPartitionIsWaitedForWhileItLagsAndPassedOverOnceItDoesNot() throws InterruptedException {
        merge.add(FIRST, TimeMerge.NO_END);
        merge.add(SECOND, TimeMerge.NO_END);
        write(FIRST, 20, 40);
        consumer.updateEndOffsets(Map.of(FIRST, 2L, SECOND, 1L));
        Thread.sleep(1_100);
        assertThat(drain()).isEmpty();

        write(SECOND, 10);
        assertThat(drain()).containsExactly(10L);

        Thread.sleep(1_100);
        assertThat(drain()).containsExactly(20L, 40L);
    }

    @Test
    void aPartitionThatIsFarAheadIsPausedRatherThanBuffered() {
        merge.add(FIRST, 1_000_000);
        merge.add(SECOND, 1);
        write(FIRST, LongStream.range(100, 40_000).toArray());

        assertThat(drain()).isEmpty();

        assertThat(consumer.paused()).containsExactly(FIRST);
    }

    private void write(TopicPartition partition, long... times) {
        for (long time : times) {
            byte[] value = ByteBuffer.allocate(8).putLong(time).array();
            consumer.addRecord(
                    new ConsumerRecord<>("t", partition.partition(), written[partition.partition()]++, null, value));
        }
    }

    /** The times of all that can go now. */
    private List<Long> drain() {
        List<Long> times = new ArrayList<>();
        for (int misses = 0; misses < 3; ) {
            MappedRecord mappedRecord = merge.next();
            if (mappedRecord == null) {
                misses++;
            } else {
                times.add(mappedRecord.time());
            }
        }
        return times;
    }

    private static MappedRecord interpret(ConsumerRecord<byte[], byte[]> record) {
        long time = ByteBuffer.wrap(record.value()).getLong();
        return new MappedRecord(record, List.of(new Mapped.Read(Event.of("e", time, "a", EventType.FEE, 1))));
    }
}
