package io.runwatch.model.ledger;

import io.runwatch.model.event.Event;
import io.runwatch.model.state.Shelf;
import io.runwatch.model.store.RecordStore;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Up to when the accounts that have been removed had events, so that a history which is sent again does not bring them back.
 * It is a Bloom filter of their ids and a count-min sketch of their times. Its size is fixed, and it holds no id. It mistakes another
 * account for one of them once in 60 when 100,000 have been removed, and then only for an event older than theirs.
 */
final class LastEvents {
    private static final String KEY = "last-events";
    private static final String PAGES = "removed/";
    private static final int ROW = 2048;
    private static final int PAGE_COUNT = 32;
    private static final int PAGE_BITS = 1 << 15;
    private static final int PROBES = 3;

    /** Two rows of epoch milliseconds, each plus one, so that zero is none. */
    private final long[] slots = new long[2 * ROW];

    /** An id's bits lie in one page, so that only that is stored again. */
    private final BitSet[] pages =
            Stream.generate(BitSet::new).limit(PAGE_COUNT).toArray(BitSet[]::new);

    private final BitSet changedPages = new BitSet();
    private long latest;

    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Times(long[] slots) {}

    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Page(byte[] bits) {}

    LastEvents(RecordStore store) {
        store.get(KEY, Times.class).ifPresent(times -> System.arraycopy(times.slots, 0, slots, 0, slots.length));
        store.forEach(
                PAGES,
                Page.class,
                (key, page) -> pages[Math.floorMod(Shelf.number(key), PAGE_COUNT)] = BitSet.valueOf(page.bits));
        latest = Arrays.stream(slots).max().orElse(0);
    }

    void add(String account, long newest) {
        long hash = Hashes.of(account);
        for (int row = 0; row < 2; row++) {
            slots[slot(hash, row)] = Math.max(slots[slot(hash, row)], newest + 1);
        }
        latest = Math.max(latest, newest + 1);
        IntStream.range(0, PROBES).forEach(probe -> pages[page(hash)].set(bit(hash, probe)));
        changedPages.set(page(hash));
    }

    boolean mayHaveHad(Event event) {
        if (event.time() >= latest) {
            return false;
        }
        long hash = Hashes.of(event.account());
        return event.time() < Math.min(slots[slot(hash, 0)], slots[slot(hash, 1)])
                && IntStream.range(0, PROBES).allMatch(probe -> pages[page(hash)].get(bit(hash, probe)));
    }

    void addAll(LastEvents other) {
        Arrays.setAll(slots, slot -> Math.max(slots[slot], other.slots[slot]));
        IntStream.range(0, PAGE_COUNT).forEach(page -> pages[page].or(other.pages[page]));
        latest = Math.max(latest, other.latest);
    }

    void save(RecordStore store) {
        if (!changedPages.isEmpty()) {
            store.put(KEY, new Times(slots));
            changedPages.stream()
                    .forEach(page -> store.put(Shelf.key(PAGES, page), new Page(pages[page].toByteArray())));
            changedPages.clear();
        }
    }

    private static int page(long hash) {
        return (int) (hash >>> 59);
    }

    private static int bit(long hash, int probe) {
        return (int) (hash >>> (15 * probe)) & (PAGE_BITS - 1);
    }

    private static int slot(long hash, int row) {
        return row * ROW + ((int) (hash >>> (Integer.SIZE + Short.SIZE * row)) & (ROW - 1));
    }
}
