package io.runwatch.producers.topics;

import io.runwatch.producers.files.Progress;
import io.runwatch.producers.files.Row;
import io.runwatch.producers.files.SortedRows;
import io.runwatch.producers.mapping.Mapped;
import io.runwatch.producers.values.Names;
import io.runwatch.schemas.wire.WireFormat;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/**
 * Reads topics from their start to where they end now, merged by event time. It leaves no trace on the cluster: it
 * joins no group, commits no offset, creates no topic and registers no schema.
 */
public final class TopicReader {
    private static final int MAX_SHARED_RAW = 2000;

    private final KafkaAccess kafka;
    private final List<TopicPartition> partitions;
    private final Interpreter interpreter;
    private long skipped;

    /**
     * Leaves {@code wire} for the caller to close.
     *
     * @throws IllegalStateException if the cluster cannot be reached or a topic is missing
     */
    public TopicReader(KafkaAccess kafka, WireFormat wire, SourceTopics source) {
        this.kafka = kafka;
        this.partitions = kafka.partitionsOf(source.names());
        this.interpreter = new Interpreter(wire, source);
    }

    /**
     * Hands each record over as a row, whose source is such as {@code postings-3} and whose position is the offset.
     *
     * @param progress is told of offsets, not bytes
     */
    public void read(Consumer<Row> rows, Progress progress) {
        skipped = 0;
        try (var consumer = new KafkaConsumer<>(
                TimeMerge.consumerConfig(kafka), new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
            consumer.assign(partitions);
            Backlog backlog = Backlog.of(consumer, interpreter, partitions);
            if (backlog.isUnordered()) {
                readSorted(backlog, rows, progress);
            } else {
                backlog.read(mappedRecord -> deliver(mappedRecord, rows, (row, part) -> rows.accept(row)), progress);
            }
        } catch (KafkaException e) {
            throw kafka.explain("read the topics", e);
        }
    }

    /** How many records the mapping's rules skipped in the last reading. They are no rows. */
    public long skippedRecords() {
        return skipped;
    }

    private void readSorted(Backlog backlog, Consumer<Row> rows, Progress progress) {
        try (SortedRows sorted = backlog.sorter()) {
            backlog.read(mappedRecord -> deliver(mappedRecord, rows, sorted::add), progress);
            sorted.drain(row -> {
                rows.accept(row);
                return true;
            });
        }
    }

    private boolean deliver(MappedRecord mappedRecord, Consumer<Row> unreadable, ObjIntConsumer<Row.Read> events) {
        long offset = mappedRecord.record().offset();
        List<Mapped> meanings = mappedRecord.meanings();
        skipped += meanings.isEmpty() ? 1 : 0;
        String whole = interpreter.show(mappedRecord.record());
        // A statement would otherwise be kept once for each of its entries.
        String raw = meanings.size() > 1 ? Names.shown(whole, MAX_SHARED_RAW) : whole;
        for (int part = 0; part < meanings.size(); part++) {
            if (meanings.get(part) instanceof Mapped.Read read) {
                events.accept(new Row.Read(mappedRecord.source(), offset, raw, read.event()), part);
            } else if (meanings.get(part) instanceof Mapped.Rejected why) {
                unreadable.accept(new Row.Unreadable(mappedRecord.source(), offset, raw, why.reason(), why.refused()));
            }
        }
        return true;
    }
}
