package io.runwatch.app.board;

import static java.util.Objects.requireNonNull;

import io.runwatch.app.topology.Topics;
import io.runwatch.avro.AlertChange;
import io.runwatch.avro.DayFigures;
import io.runwatch.avro.IncidentAct;
import io.runwatch.avro.MonitorStatus;
import io.runwatch.avro.WatchlistEntry;
import io.runwatch.model.Internal;
import io.runwatch.producers.topics.KafkaAccess;
import io.runwatch.schemas.output.Table;
import io.runwatch.schemas.wire.WireFormat;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.serialization.Deserializer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Fills a board from what the monitor has committed, with no consumer group. What paging needs is read first, and of the daily tables only as much as the board keeps. */
public final class BoardFeed implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(BoardFeed.class);
    private static final Duration POLL = Duration.ofMillis(250);

    /** Only the last status matters; these many offsets before it bring back some of the intraday trail. */
    private static final long STATUS_TAIL = 10_000;

    private final Board board = Board.live();
    private final LatestWatchlist watchlist = new LatestWatchlist();
    private final Map<String, Table> tables = new HashMap<>();
    private final Map<String, Deserializer<? extends SpecificRecord>> readers = new HashMap<>();
    private final Map<TopicPartition, Long> positions = new HashMap<>();
    private final String statusTopic;
    private final Paging paging;
    private final ZoneId zone;
    private final Consumer<SpecificRecord> onResult;
    private final Follower follower;
    private volatile boolean isCaughtUp;
    private volatile boolean isPagingKnown;

    /** Reads nothing until it is started. {@code onAlert} is called on the feed's thread. */
    public BoardFeed(
            KafkaAccess kafka,
            WireFormat wire,
            Topics topics,
            Paging paging,
            ZoneId zone,
            Consumer<AlertChange> onAlert) {
        this(kafka, wire, topics, Map.of(), paging, zone, record -> {
            if (record instanceof AlertChange change) {
                onAlert.accept(change);
            }
        });
    }

    /** The same, reading {@code more} topics too: that of acts, or the watchlist's. {@code onResult} hears of each table's records. */
    @Internal
    public BoardFeed(
            KafkaAccess kafka,
            WireFormat wire,
            Topics topics,
            Map<String, Class<? extends SpecificRecord>> more,
            Paging paging,
            ZoneId zone,
            Consumer<SpecificRecord> onResult) {
        more.forEach((topic, type) -> readers.put(topic, wire.deserializer(type)));
        this.statusTopic = topics.status();
        this.paging = paging;
        this.zone = zone;
        this.onResult = onResult;
        for (Table table : EnumSet.complementOf(EnumSet.of(Table.CELLS))) {
            tables.put(topics.of(table), table);
            readers.put(topics.of(table), wire.deserializer(table.type()));
        }
        readers.put(statusTopic, wire.deserializer(MonitorStatus.class));
        follower = new Follower("board", kafka, Map.of(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 100), this::follow);
    }

    public void start() {
        follower.start();
    }

    public Board board() {
        return board;
    }

    @Internal
    public LatestWatchlist watchlist() {
        return watchlist;
    }

    /** Whether the board holds all that had been committed when the feed started. */
    public boolean isCaughtUp() {
        return isCaughtUp;
    }

    /** Whether it knows when the monitor reached the present, and which pages have been skipped. */
    @Internal
    public boolean isPagingKnown() {
        return isPagingKnown;
    }

    /** Why the board is not up to date; empty if it is. */
    public Optional<String> trouble() {
        return follower.trouble().or(() -> isCaughtUp ? Optional.empty() : Optional.of("reading the output topics"));
    }

    @Override
    public void close() {
        follower.close();
    }

    private void follow(KafkaConsumer<byte[], byte[]> consumer) {
        List<TopicPartition> partitions = partitions(consumer);
        Map<TopicPartition, Long> starts = new HashMap<>(consumer.beginningOffsets(partitions));
        Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
        starts.replaceAll((partition, start) -> partition.topic().equals(statusTopic)
                ? Math.max(start, ends.getOrDefault(partition, 0L) - STATUS_TAIL)
                : start);
        readUpTo(
                consumer,
                partitions.stream()
                        .filter(partition -> !tables.containsKey(partition.topic()))
                        .toList(),
                starts,
                ends);
        Optional<MonitorStatus> status = board.status();
        isPagingKnown |= status.map(MonitorStatus::getPresentSince).isPresent();
        status.map(MonitorStatus::getClosedUntil).ifPresent(closed -> {
            // A day's margin for one that waits for its cutoff, and one for the zone.
            LocalDate first = LocalDate.ofInstant(closed, zone).minusDays(Board.LIVE_DAYS + 2L);
            starts.replaceAll((partition, start) -> isDaily(partition) && !positions.containsKey(partition)
                    ? TailSearch.start(
                            consumer,
                            partition,
                            start,
                            ends.getOrDefault(partition, 0L),
                            record -> isBefore(record, first))
                    : start);
        });
        readUpTo(consumer, partitions, starts, ends);
        isPagingKnown = isCaughtUp = follower.isWanted();
        while (follower.isWanted()) {
            poll(consumer);
        }
    }

    private void readUpTo(
            KafkaConsumer<byte[], byte[]> consumer,
            List<TopicPartition> partitions,
            Map<TopicPartition, Long> starts,
            Map<TopicPartition, Long> ends) {
        consumer.assign(partitions);
        partitions.forEach(partition ->
                consumer.seek(partition, positions.getOrDefault(partition, starts.getOrDefault(partition, 0L))));
        while (follower.isWanted()
                && partitions.stream()
                        .anyMatch(partition -> consumer.position(partition) < ends.getOrDefault(partition, 0L))) {
            poll(consumer);
        }
    }

    private void poll(KafkaConsumer<byte[], byte[]> consumer) {
        for (ConsumerRecord<byte[], byte[]> record : consumer.poll(POLL)) {
            decode(record).ifPresent(value -> take(record, value));
            positions.put(new TopicPartition(record.topic(), record.partition()), record.offset() + 1);
        }
        follower.recovered();
    }

    private boolean isDaily(TopicPartition partition) {
        Table table = tables.get(partition.topic());
        return table != null && table != Table.ALERTS && table != Table.INCIDENTS;
    }

    private boolean isBefore(ConsumerRecord<byte[], byte[]> record, LocalDate first) {
        return decode(record)
                .filter(value ->
                        ((SpecificRecordBase) value).get("date") instanceof LocalDate date && date.isBefore(first))
                .isPresent();
    }

    private List<TopicPartition> partitions(KafkaConsumer<byte[], byte[]> consumer) {
        List<TopicPartition> partitions = new ArrayList<>();
        for (String topic : readers.keySet()) {
            int count = consumer.partitionsFor(topic).size();
            if (count == 0) {
                throw new IllegalStateException("topic " + topic + " does not exist");
            }
            IntStream.range(0, count).forEach(number -> partitions.add(new TopicPartition(topic, number)));
        }
        return partitions;
    }

    private Optional<SpecificRecord> decode(ConsumerRecord<byte[], byte[]> record) {
        try {
            return Optional.ofNullable(requireNonNull(readers.get(record.topic()))
                    .deserialize(record.topic(), record.headers(), record.value()));
        } catch (SerializationException e) {
            LOG.warn(
                    "skipped offset {} of {}-{}: {}",
                    record.offset(),
                    record.topic(),
                    record.partition(),
                    e.getMessage());
            return Optional.empty();
        }
    }

    private void take(ConsumerRecord<byte[], byte[]> record, SpecificRecord value) {
        Instant writtenAt = Instant.ofEpochMilli(record.timestamp());
        if (value instanceof MonitorStatus status) {
            if (status.getClosedUntil() != null) {
                paging.observe(status.getClosedUntil(), status.getPublishedAt());
            }
            if (status.getPresentSince() != null) {
                paging.observe(status.getPresentSince(), status.getPresentSince());
            }
            board.accept(status);
        } else if (value instanceof IncidentAct act) {
            board.acts().add(act);
        } else if (value instanceof WatchlistEntry entry) {
            watchlist.add(entry);
        } else {
            if (value instanceof DayFigures day) {
                paging.observe(day.getDate().plusDays(1).atStartOfDay(zone).toInstant(), writtenAt);
            } else if (value instanceof AlertChange change) {
                paging.observe(change.getTime(), writtenAt);
            }
            board.accept(requireNonNull(tables.get(record.topic())), value);
            onResult.accept(value);
        }
    }
}
