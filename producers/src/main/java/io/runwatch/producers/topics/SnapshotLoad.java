package io.runwatch.producers.topics;

import io.runwatch.producers.files.Row;
import io.runwatch.producers.files.SortedRows;
import io.runwatch.producers.mapping.Mapped;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Sends a bridge's first backlog in time order, where it came in the order of a key.
 *
 * <p>The rejections go first and the events after, in a sequence that is the same at every try. Until the last has gone, each
 * partition's offset stays at its start, and its metadata holds the end and how much of the sequence has been committed.
 */
final class SnapshotLoad {
    private static final Logger LOG = LoggerFactory.getLogger(SnapshotLoad.class);
    private static final Pattern UNDER_WAY = Pattern.compile("snapshot to (\\d{1,18}), sent (\\d{1,18})");

    private final Backlog backlog;
    private final long sentBefore;
    private final Supplier<TransactionBatch> batches;
    private final Consumer<TransactionBatch> commit;
    private TransactionBatch batch;
    private long passed;

    private SnapshotLoad(
            Backlog backlog, long sentBefore, Supplier<TransactionBatch> batches, Consumer<TransactionBatch> commit) {
        this.backlog = backlog;
        this.sentBefore = sentBefore;
        this.batches = batches;
        this.commit = commit;
        this.batch = batches.get();
    }

    /** The load that is under way or called for; null if the partitions can be followed as they are. */
    static @Nullable SnapshotLoad due(
            KafkaConsumer<byte[], byte[]> consumer,
            List<TopicPartition> partitions,
            Interpreter interpreter,
            Supplier<TransactionBatch> batches,
            Consumer<TransactionBatch> commit) {
        Map<TopicPartition, OffsetAndMetadata> places = consumer.committed(Set.copyOf(partitions));
        if (places.values().stream().allMatch(Objects::isNull)) {
            consumer.assign(partitions);
            Backlog backlog = Backlog.of(consumer, interpreter, partitions);
            return backlog.isUnordered() ? new SnapshotLoad(backlog, 0, batches, commit) : null;
        }
        List<Backlog.OffsetRange> ranges = new ArrayList<>();
        long sent = 0;
        for (TopicPartition partition : partitions) {
            OffsetAndMetadata place = places.get(partition);
            Matcher note = UNDER_WAY.matcher(place == null ? "" : place.metadata());
            if (place != null && note.matches()) {
                ranges.add(new Backlog.OffsetRange(partition, place.offset(), Long.parseLong(note.group(1))));
                sent = Long.parseLong(note.group(2));
            }
        }
        if (ranges.isEmpty()) {
            return null;
        }
        consumer.assign(ranges.stream().map(Backlog.OffsetRange::partition).toList());
        return new SnapshotLoad(new Backlog(consumer, interpreter, ranges), sent, batches, commit);
    }

    /** Returns early once {@code isRunning} is false. */
    void run(BooleanSupplier isRunning) {
        LOG.info("The topics' backlog is not in time order, so it is sorted before they are followed");
        try (SortedRows sorted = backlog.sorter()) {
            backlog.read(mappedRecord -> sort(mappedRecord, sorted) && isRunning.getAsBoolean(), (done, total) -> {});
            sorted.drain(row -> isRunning.getAsBoolean() && step(() -> batch.add(row.event())));
        }
        if (isRunning.getAsBoolean()) {
            backlog.ranges().forEach(each -> batch.place(each.partition(), new OffsetAndMetadata(each.end())));
            commit.accept(batch);
        }
    }

    private boolean sort(MappedRecord mappedRecord, SortedRows sorted) {
        for (int part = 0; part < mappedRecord.meanings().size(); part++) {
            if (mappedRecord.meanings().get(part) instanceof Mapped.Read read) {
                sorted.add(
                        new Row.Read(
                                mappedRecord.source(), mappedRecord.record().offset(), "", read.event()),
                        part);
            }
        }
        return step(() -> batch.addRest(mappedRecord));
    }

    private boolean step(Runnable addition) {
        if (++passed > sentBefore) {
            addition.run();
        }
        if (batch.isFull()) {
            for (Backlog.OffsetRange each : backlog.ranges()) {
                batch.place(
                        each.partition(),
                        new OffsetAndMetadata(each.start(), "snapshot to " + each.end() + ", sent " + passed));
            }
            commit.accept(batch);
            batch = batches.get();
        }
        return true;
    }
}
