package io.runwatch.producers.topics;

import static java.util.Objects.requireNonNull;

import io.runwatch.producers.files.Progress;
import io.runwatch.producers.files.SortedRows;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;

/** A fixed stretch of some partitions, which can be read again and again in the same order. The consumer must hold them. */
final class Backlog {
    private static final Duration LONGEST_STALL = Duration.ofMinutes(1);
    private static final int RECORDS_PER_REPORT = 10_000;
    private static final int PROBED = 100_000;

    private final KafkaConsumer<byte[], byte[]> consumer;
    private final Interpreter interpreter;
    private final List<OffsetRange> ranges;

    /** @param end the first offset that is not part of it */
    record OffsetRange(TopicPartition partition, long start, long end) {}

    Backlog(KafkaConsumer<byte[], byte[]> consumer, Interpreter interpreter, List<OffsetRange> ranges) {
        this.consumer = consumer;
        this.interpreter = interpreter;
        this.ranges = ranges;
    }

    /** All that the partitions hold now. */
    static Backlog of(
            KafkaConsumer<byte[], byte[]> consumer, Interpreter interpreter, List<TopicPartition> partitions) {
        Map<TopicPartition, Long> starts = consumer.beginningOffsets(partitions);
        Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
        return new Backlog(
                consumer,
                interpreter,
                partitions.stream()
                        .map(each ->
                                new OffsetRange(each, requireNonNull(starts.get(each)), requireNonNull(ends.get(each))))
                        .toList());
    }

    List<OffsetRange> ranges() {
        return ranges;
    }

    SortedRows sorter() {
        return new SortedRows(
                ranges.stream().map(each -> each.partition().toString()).toList());
    }

    /**
     * Whether it is a snapshot in the order of some key: over a tenth of its first records lie more than a day behind an
     * earlier one. A feed's late events are far fewer, and one date that is far ahead counts for nothing.
     */
    boolean isUnordered() {
        long day = Duration.ofDays(1).toMillis();
        long[] latest = {Long.MIN_VALUE, Long.MIN_VALUE};
        int[] seenAndBehind = new int[2];
        read(
                mappedRecord -> {
                    long time = mappedRecord.time();
                    if (time != Long.MIN_VALUE) {
                        seenAndBehind[1] += time + day < latest[1] ? 1 : 0;
                        latest[1] = Math.max(latest[1], Math.min(latest[0], time));
                        latest[0] = Math.max(latest[0], time);
                    }
                    return ++seenAndBehind[0] < PROBED;
                },
                (done, total) -> {});
        return 10 * seenAndBehind[1] > seenAndBehind[0];
    }

    /** Hands over the records, merged by event time, until the end or until {@code arrivals} returns false. */
    void read(Predicate<MappedRecord> mappedRecords, Progress progress) {
        TimeMerge merge = new TimeMerge(consumer, interpreter::interpret);
        for (OffsetRange range : ranges) {
            consumer.seek(range.partition, range.start);
            merge.add(range.partition, range.end);
        }
        long total = merge.unfetched();
        long left = total;
        long movedAt = System.nanoTime();
        for (long turn = 0; !merge.hasEnded(); turn++) {
            MappedRecord mappedRecord = merge.next();
            if (mappedRecord != null) {
                if (!mappedRecords.test(mappedRecord)) {
                    return;
                }
                movedAt = System.nanoTime();
            }
            if (mappedRecord == null || turn % RECORDS_PER_REPORT == 0) {
                long before = left;
                left = merge.unfetched();
                progress.update(total - left, total);
                if (left != before) {
                    movedAt = System.nanoTime();
                } else if (System.nanoTime() - movedAt > LONGEST_STALL.toNanos()) {
                    throw new TimeoutException("no record for " + LONGEST_STALL);
                }
            }
        }
        progress.update(total, total);
    }
}
