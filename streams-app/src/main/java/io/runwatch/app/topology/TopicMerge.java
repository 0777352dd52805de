package io.runwatch.app.topology;

import static java.util.Objects.requireNonNull;

import io.runwatch.model.store.RecordStore;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Puts the records of a task's input topics in the order of event time, though they come in {@link RecordBatch}es.
 *
 * <p>Kafka Streams hands over the batch that ends first. The batch that waits next on each other topic has been decoded
 * by then, and its earlier records are taken ahead of their turn. The committed offset does not count those, so they
 * are stored, and left out when their batch comes.
 */
final class TopicMerge {
    private static final String KEY = "taken-ahead";

    /** The batch that Kafka Streams has last decoded for each partition of a stream thread. */
    static final class Waiting {
        private final ThreadLocal<Map<TopicPartition, InputRecords>> batches = ThreadLocal.withInitial(HashMap::new);

        /** A timestamp extractor that notes what it sees. */
        long eventTime(ConsumerRecord<Object, Object> record) {
            batches.get().put(new TopicPartition(record.topic(), record.partition()), (InputRecords) record.value());
            return InputRecords.eventTime(record);
        }
    }

    /** Both are included. {@code timestamp} is the latest of their records'. */
    private record Offsets(long first, long last, long timestamp) {
        /** An earlier offset or a later timestamp means that the group has been rewound, or the topic made anew. */
        boolean areStale(ConsumerRecord<?, ?> next) {
            return next.offset() < first || (next.offset() <= last && next.timestamp() > timestamp);
        }
    }

    private record State(Map<String, Offsets> byTopic) {}

    private final List<TopicPartition> partitions;
    private final Map<TopicPartition, InputRecords> waiting;
    private final Map<String, Offsets> takenAhead = new TreeMap<>();
    private final RecordStore store;
    private Map<String, Offsets> stored;

    /** Call on the stream thread. */
    TopicMerge(List<TopicPartition> partitions, Waiting waiting, RecordStore store) {
        this.partitions = partitions;
        this.waiting = waiting.batches.get();
        this.store = store;
        // They were for an earlier task, and will be fetched again.
        partitions.forEach(this.waiting::remove);
        stored = store.get(KEY, State.class).map(State::byTopic).orElse(Map.of());
        takenAhead.putAll(stored);
    }

    /** What is left of the batch, among the other topics' records that come before its last. */
    List<DecodedRecord> merge(InputRecords batch) {
        waiting.values().remove(batch);
        if (partitions.size() == 1 && takenAhead.isEmpty()) {
            return batch.records();
        }
        String topic = batch.records().get(0).raw().topic();
        List<Deque<DecodedRecord>> others = partitions.stream()
                .filter(partition -> !partition.topic().equals(topic) && waiting.containsKey(partition))
                .map(partition -> notYetTaken(requireNonNull(waiting.get(partition))))
                .toList();
        List<DecodedRecord> merged = new ArrayList<>();
        for (DecodedRecord own : notYetTaken(batch)) {
            for (Deque<DecodedRecord> other = firstBefore(own, others);
                    other != null;
                    other = firstBefore(own, others)) {
                merged.add(takeAhead(other.remove()));
            }
            merged.add(own);
        }
        long next = batch.records().get(batch.records().size() - 1).raw().offset() + 1;
        takenAhead.computeIfPresent(
                topic, (key, taken) -> taken.last < next ? null : new Offsets(next, taken.last, taken.timestamp));
        return merged;
    }

    void save() {
        if (!takenAhead.equals(stored)) {
            stored = new TreeMap<>(takenAhead);
            store.put(KEY, new State(stored));
        }
    }

    private Deque<DecodedRecord> notYetTaken(InputRecords batch) {
        Deque<DecodedRecord> records = new ArrayDeque<>(batch.records());
        ConsumerRecord<?, ?> first = records.element().raw();
        Offsets taken =
                takenAhead.computeIfPresent(first.topic(), (topic, known) -> known.areStale(first) ? null : known);
        while (taken != null && !records.isEmpty() && records.element().raw().offset() <= taken.last) {
            records.remove();
        }
        return records;
    }

    /** The topic whose next record is the earliest, if that is before {@code limit}. A record without a time does not wait. */
    private static @Nullable Deque<DecodedRecord> firstBefore(DecodedRecord limit, List<Deque<DecodedRecord>> topics) {
        Deque<DecodedRecord> first = null;
        long earliest = limit.eventTime();
        for (Deque<DecodedRecord> topic : topics) {
            if (!topic.isEmpty() && topic.element().eventTime() < earliest) {
                first = topic;
                earliest = topic.element().eventTime();
            }
        }
        return first;
    }

    private DecodedRecord takeAhead(DecodedRecord record) {
        long offset = record.raw().offset();
        takenAhead.merge(
                record.raw().topic(),
                new Offsets(offset, offset, record.raw().timestamp()),
                (taken, more) -> new Offsets(taken.first, offset, Math.max(taken.timestamp, more.timestamp)));
        return record;
    }
}
