package io.runwatch.app.topology;

import io.runwatch.model.event.Event;
import io.runwatch.model.ledger.Holdback;
import io.runwatch.model.ledger.Ledger;
import io.runwatch.model.progress.HeldBack;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.state.Shelf;
import io.runwatch.model.store.RecordStore;
import io.runwatch.model.tally.Counts;
import io.runwatch.model.tally.Tallies;
import io.runwatch.schemas.wire.EraseRequest;
import io.runwatch.schemas.wire.WireFormat;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A task's {@link Holdback}, with what a live monitor needs of it: the held events are stored, counted and logged. */
final class HeldRecords {
    private static final Logger LOG = LoggerFactory.getLogger(HeldRecords.class);
    private static final String PREFIX = "held/";

    /** The record of a held event, which the ledger may yet reject. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Origin(
            String topic, long offset, byte @Nullable [] key, byte @Nullable [] value, byte @Nullable [] schemaId) {
        static Origin of(ConsumerRecord<byte[], byte[]> record) {
            Header header = record.headers().lastHeader(WireFormat.SCHEMA_ID_HEADER);
            return new Origin(
                    record.topic(),
                    record.offset(),
                    record.key(),
                    record.value(),
                    header == null ? null : header.value());
        }
    }

    private record Stored(Event event, boolean isRepeat, boolean isOvertaken, Origin origin) {}

    private final int partition;
    private final Tallies tallies;
    private final RecordStore store;
    private final Holdback<Origin> holdback;

    /** Whether each stored event was overtaken, by its number. */
    private Map<Long, Boolean> stored = new HashMap<>();

    private long savedChanges;
    private long loggedNumber = -1;

    /** {@code book} gets each event that is released. */
    HeldRecords(
            Settings settings,
            int partition,
            Ledger ledger,
            Tallies tallies,
            RecordStore store,
            BiConsumer<Event, Origin> book) {
        this.partition = partition;
        this.tallies = tallies;
        this.store = store;
        holdback = new Holdback<>(settings, ledger, held -> {
            count(held, -1);
            book.accept(held.event(), held.note());
        });
        store.forEach(PREFIX, Stored.class, (key, held) -> {
            holdback.restore(
                    new Holdback.Held<>(Shelf.number(key), held.event, held.isRepeat, held.isOvertaken, held.origin));
            stored.put(Shelf.number(key), held.isOvertaken);
        });
        savedChanges = holdback.changes();
    }

    /** Returns whether to book the event now. Otherwise it is held. */
    boolean admit(Event event, ConsumerRecord<byte[], byte[]> record) {
        if (holdback.admit(event)) {
            return true;
        }
        count(holdback.hold(event, Origin.of(record)), 1);
        return false;
    }

    /** As {@link Holdback#follow}. */
    void follow(long time) {
        holdback.follow(time);
        log(held -> true);
    }

    void releaseAll() {
        holdback.releaseAll();
    }

    boolean isEmpty() {
        return holdback.size() == 0;
    }

    boolean holds(String account) {
        return holdback.all().anyMatch(held -> held.event().account().equals(account));
    }

    /** Returns whether any event was dropped. A customer's records have the customer as their key. */
    boolean erase(EraseRequest request) {
        byte[] key = request.id().getBytes(StandardCharsets.UTF_8);
        return holdback.erase(held -> !held.event().type().isOfTreasury()
                && (request.kind() == ModelSettings.Unit.ACCOUNT
                        ? held.event().account().equals(request.id())
                        : Arrays.equals(held.note().key, key)));
    }

    HeldBack summary(String firstInput) {
        return new HeldBack(firstInput, holdback.size(), holdback.jumps());
    }

    void save() {
        if (holdback.changes() == savedChanges) {
            return;
        }
        savedChanges = holdback.changes();
        Map<Long, Boolean> now = new HashMap<>();
        holdback.all().forEach(held -> {
            now.put(held.number(), held.isOvertaken());
            Boolean wasOvertaken = stored.remove(held.number());
            if (wasOvertaken == null || wasOvertaken != held.isOvertaken()) {
                store.put(
                        Shelf.key(PREFIX, held.number()),
                        new Stored(held.event(), held.isRepeat(), held.isOvertaken(), held.note()));
            }
        });
        stored.keySet().forEach(number -> store.delete(Shelf.key(PREFIX, number)));
        stored = now;
        log(Holdback.Held::isOvertaken);
    }

    /** One line for those that have not been told of. Any other may just be the first after a gap, and about to be confirmed. */
    private void log(Predicate<Holdback.Held<Origin>> isSuspect) {
        List<Holdback.Held<Origin>> news = holdback.all()
                .filter(held -> held.number() > loggedNumber && isSuspect.test(held))
                .toList();
        news.forEach(held -> loggedNumber = Math.max(loggedNumber, held.number()));
        if (!news.isEmpty()) {
            Holdback.Held<Origin> first = news.get(0);
            LOG.warn(
                    "Holding back {}-{}@{}: its time, {}, is over 7 days ahead of the other events. This task holds {} in all",
                    first.note().topic,
                    partition,
                    first.note().offset,
                    Instant.ofEpochMilli(first.event().time()),
                    holdback.size());
        }
    }

    /** It counts while it is held, so that the counts add up to the records that have been read. */
    private void count(Holdback.Held<Origin> held, int sign) {
        tallies.add(new Counts(held.isRepeat() ? 0 : sign, held.isRepeat() ? sign : 0, 0, 0, 0));
    }
}
