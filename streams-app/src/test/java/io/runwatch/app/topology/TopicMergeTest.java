package io.runwatch.app.topology;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.Longs;
import io.runwatch.model.MemoryShelf;
import io.runwatch.model.event.Event;
import io.runwatch.model.event.EventType;
import io.runwatch.model.store.RecordStore;
import io.runwatch.schemas.wire.Decoded;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.record.TimestampType;

class TopicMergeTest {
    private static final List<TopicPartition> PARTITIONS =
            Stream.of("a", "b", "c").map(topic -> new TopicPartition(topic, 0)).toList();
    private static final int RECORDS = 600;

    private final RecordStore store = new RecordStore(new MemoryShelf());
    private final TopicMerge.Waiting waiting = new TopicMerge.Waiting();

    /** Stands in for Kafka Streams: it decodes each partition's next batch, hands over the one that ends first, and commits between batches. */
    @Property(seed = "1", tries = 50)
    void everyRecordComesOnceAndInTheOrderOfTimeAcrossRestarts(@ForAll long seed) {
        Random random = new Random(seed);
        List<List<Long>> times =
                Stream.<List<Long>>generate(ArrayList::new).limit(3).toList();
        LongStream.rangeClosed(1, RECORDS)
                .forEach(time -> times.get(Math.min(random.nextInt(3), random.nextInt(3)))
                        .add(time));
        int[] committed = new int[3];
        List<Long> booked = new ArrayList<>();
        while (IntStream.range(0, 3)
                .anyMatch(topic -> committed[topic] < times.get(topic).size())) {
            TopicMerge merge = new TopicMerge(PARTITIONS, waiting, store);
            PriorityQueue<Head> heads = new PriorityQueue<>(Comparator.comparingLong(Head::time));
            IntConsumer fetch = topic -> {
                int end = Math.min(times.get(topic).size(), committed[topic] + 1 + random.nextInt(20));
                if (end > committed[topic]) {
                    heads.add(head(topic, committed[topic], times.get(topic).subList(committed[topic], end)));
                }
            };
            IntStream.range(0, 3).forEach(fetch);
            for (int batches = random.nextInt(6); batches > 0 && !heads.isEmpty(); batches--) {
                Head head = heads.remove();
                committed[head.topic] += head.batch.records().size();
                fetch.accept(head.topic);
                merge.merge(head.batch).forEach(record -> booked.add(record.eventTime()));
            }
            merge.save();
        }

        assertThat(booked).isEqualTo(LongStream.rangeClosed(1, RECORDS).boxed().toList());
    }

    @Example
    void aTopicThatIsReadFromAnEarlierOffsetLosesNoRecord() {
        TopicMerge merge = new TopicMerge(PARTITIONS, waiting, store);
        head(1, 2, List.of(1L, 2L, 9L));
        assertThat(merge.merge(head(0, 0, List.of(5L)).batch))
                .map(DecodedRecord::eventTime)
                .containsExactly(1L, 2L, 5L);
        merge.save();

        TopicMerge rewound = new TopicMerge(PARTITIONS, waiting, store);
        assertThat(rewound.merge(head(1, 0, List.of(11L, 12L)).batch)).hasSize(2);
        assertThat(rewound.merge(head(1, 2, List.of(13L, 14L)).batch)).hasSize(2);
    }

    @Example
    void norDoesOneThatIsMadeAnew() {
        TopicMerge merge = new TopicMerge(PARTITIONS, waiting, store);
        head(1, 0, List.of(1L, 2L, 9L));
        merge.merge(head(0, 0, List.of(5L)).batch);
        merge.save();

        assertThat(new TopicMerge(PARTITIONS, waiting, store).merge(head(1, 0, List.of(11L, 12L)).batch))
                .hasSize(2);
    }

    private record Head(int topic, InputRecords batch, long time) {}

    private Head head(int topic, long offset, List<Long> times) {
        TopicPartition partition = PARTITIONS.get(topic);
        List<ConsumerRecord<byte[], byte[]>> records = IntStream.range(0, times.size())
                .mapToObj(i -> new ConsumerRecord<>(
                        partition.topic(),
                        0,
                        offset + i,
                        times.get(i),
                        TimestampType.CREATE_TIME,
                        0,
                        0,
                        new byte[0],
                        Longs.toByteArray(times.get(i)),
                        new RecordHeaders(),
                        Optional.empty()))
                .toList();
        Headers batch = RecordBatch.of(
                        new ConsumerRecords<>(Map.of(partition, records), Map.of()), List.of(partition.topic()))
                .iterator()
                .next()
                .headers();
        InputRecords input = InputRecords.serde(() -> (name, headers, value) ->
                        new Decoded.Valid(Event.of("e", Longs.fromByteArray(value), "a", EventType.FEE, 1)))
                .deserializer()
                .deserialize(partition.topic(), batch, new byte[0]);
        return new Head(
                topic,
                input,
                waiting.eventTime(new ConsumerRecord<>(
                        partition.topic(),
                        0,
                        offset,
                        RECORDS,
                        TimestampType.CREATE_TIME,
                        0,
                        0,
                        null,
                        input,
                        batch,
                        Optional.empty())));
    }
}
