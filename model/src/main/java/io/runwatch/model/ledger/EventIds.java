package io.runwatch.model.ledger;

import io.runwatch.model.event.Event;
import java.time.Duration;
import java.util.Arrays;

/** The event ids of each account, by its row, by which repeats are dropped. */
final class EventIds {
    enum Match {
        NEW,
        REPEAT,
        OTHER_CONTENT
    }

    private static final long UTC_DAY = Duration.ofDays(1).toMillis();

    private final IdPages pages;
    private char[][] byRow = {};

    EventIds(IdPages pages) {
        this.pages = pages;
    }

    /** @param hash the event's */
    Match match(int row, long hash, Event event) {
        RecentIds recent = of(row);
        int index = recent.indexOf(hash);
        Short known = index >= 0 ? Short.valueOf(Hashes.contentPart(recent.hash(index))) : pages.contentOf(row, hash);
        if (known == null) {
            return Match.NEW;
        }
        // The hash of an id alone matches any content.
        boolean isSame = known == Hashes.contentPart(hash) || known == Hashes.contentPart(Hashes.of(event.id()));
        return isSame ? Match.REPEAT : Match.OTHER_CONTENT;
    }

    /** Whether every id of an event of that time is still known, if only by its fingerprint. */
    boolean reaches(int row, long time) {
        return of(row).reaches(utcDay(time));
    }

    /** Returns whether that changed the account's pages, so that adding the hash to a stored copy would not give the same. */
    boolean add(int row, long hash, Event event) {
        RecentIds recent = of(row);
        int day = Math.max(recent.day(), utcDay(event.time()));
        int discarded = day > recent.day() ? pages.discardUpTo(row, day - RecentIds.DAYS) : -1;
        recent.add(hash, day);
        recent.forget(discarded);
        boolean isFull = recent.size() == IdPages.PAGE_SIZE;
        if (isFull) {
            pages.add(row, event.account(), day, recent.takeHashes());
        }
        set(row, recent.chars());
        return isFull || discarded >= 0;
    }

    RecentIds of(int row) {
        return new RecentIds(byRow[row]);
    }

    void set(int row, char[] chars) {
        if (row >= byRow.length) {
            byRow = Arrays.copyOf(byRow, row + row / 4 + 1024);
        }
        // Storing a reference, even the same, makes the garbage collector look at it again.
        if (byRow[row] != chars) {
            byRow[row] = chars;
        }
    }

    void remove(int row) {
        pages.discardUpTo(row, Integer.MAX_VALUE);
        byRow[row] = RecentIds.NONE;
    }

    private static int utcDay(long time) {
        return (int) (time / UTC_DAY);
    }
}
