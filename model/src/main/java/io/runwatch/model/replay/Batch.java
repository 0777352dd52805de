package io.runwatch.model.replay;

import static java.util.Objects.requireNonNull;

import io.runwatch.model.event.Event;
import io.runwatch.model.ledger.Booking;
import io.runwatch.model.ledger.Ledger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Consecutive rows of a history. It is filled on one thread, booked on one for each shard, and followed on the monitor's. */
final class Batch {
    /** Enough to make handing it on cheap, and few enough to stay in the processor's cache. */
    private static final int ROWS = 2048;

    private static final int PREFETCHED = 128;
    private static final int NO_SHARD = -1;

    /** Either a refusal or an event to book. A refusal may have an event, too, whose money is then missing. */
    private record Entry(@Nullable Event event, @Nullable String refusal, Consumer<Booking> then) {}

    private final List<Entry> entries = new ArrayList<>(ROWS);
    private final List<List<Event>> eventsByShard;
    private final byte[] shards = new byte[ROWS];

    /** Apart from the events, which the monitor's thread then need not draw into its cache. */
    private final long[] times = new long[ROWS];

    private final Booking[] bookings = new Booking[ROWS];
    private long newest;

    Batch(int shardCount) {
        eventsByShard =
                Stream.<List<Event>>generate(ArrayList::new).limit(shardCount).toList();
    }

    void add(Event event, int shard, Consumer<Booking> then) {
        shards[entries.size()] = (byte) shard;
        times[entries.size()] = newest = event.time();
        entries.add(new Entry(event, null, then));
        eventsByShard.get(shard).add(event);
    }

    void addRefusal(@Nullable Event event, String reason, Consumer<Booking> then) {
        shards[entries.size()] = NO_SHARD;
        entries.add(new Entry(event, reason, then));
    }

    boolean isFull() {
        return entries.size() == ROWS;
    }

    /** The time of its last event; zero without one. */
    long newest() {
        return newest;
    }

    /** Books one shard's events. */
    void book(Ledger ledger, int shard) {
        book(ledger, shard, row -> {});
    }

    /** After every shard has booked its events, and the replay has their tallies. */
    void follow(Replay replay) {
        for (int row = 0; row < entries.size(); row++) {
            follow(replay, row);
        }
    }

    /** Books and follows each row in turn. All events must be of the first shard. */
    void play(Replay replay) {
        book(replay.ledger(), 0, row -> follow(replay, row));
    }

    private void book(Ledger ledger, int shard, IntConsumer afterRow) {
        List<Event> events = eventsByShard.get(shard);
        int next = 0;
        for (int row = 0; row < entries.size(); row++) {
            if (shards[row] == shard) {
                if (next % PREFETCHED == 0) {
                    ledger.expect(events.subList(next, Math.min(events.size(), next + PREFETCHED)));
                }
                bookings[row] = ledger.book(events.get(next++));
            } else if (shards[row] != NO_SHARD) {
                ledger.passTime(requireNonNull(entries.get(row).event));
            }
            afterRow.accept(row);
        }
    }

    private void follow(Replay replay, int row) {
        Entry entry = entries.get(row);
        if (entry.refusal == null) {
            replay.follow(times[row], bookings[row]);
            entry.then.accept(bookings[row]);
        } else if (entry.event == null) {
            replay.countRejected();
            entry.then.accept(new Booking.Rejected(entry.refusal));
        } else {
            entry.then.accept(replay.ledger().reject(entry.event, entry.refusal));
        }
    }
}
