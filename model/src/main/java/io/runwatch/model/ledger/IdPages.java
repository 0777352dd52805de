package io.runwatch.model.ledger;

import com.carrotsearch.hppc.IntObjectHashMap;
import com.carrotsearch.hppc.LongShortHashMap;
import io.runwatch.model.state.Shelf;
import io.runwatch.model.state.UnreadableState;
import io.runwatch.model.store.RecordStore;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The recent event ids of busy accounts. Whenever an account's {@link RecentIds} fill a page, that is stored once, under a key of
 * its own, so no stored value grows however busy the account is.
 */
final class IdPages {
    static final int PAGE_SIZE = 64;

    private static final String PREFIX = "ids/";

    /** All of its ids were added on the UTC day {@code day} or before. Its hashes have eight bytes each, the lowest first. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Page(String account, int day, byte[] hashes) {
        LongBuffer longs() {
            return ByteBuffer.wrap(hashes).order(ByteOrder.LITTLE_ENDIAN).asLongBuffer();
        }
    }

    /** One account's pages by their numbers, and the content part of each hash by its id part. */
    private record Pages(NavigableMap<Long, Page> byNumber, LongShortHashMap contents) {}

    private final RecordStore store;
    private final IntObjectHashMap<Pages> byRow = new IntObjectHashMap<>();
    private long next;

    IdPages(RecordStore store) {
        this.store = store;
    }

    /** {@code rows} gives the row of an account. */
    void restore(ToIntFunction<String> rows) {
        store.forEach(PREFIX, Page.class, (key, page) -> {
            int row = rows.applyAsInt(page.account);
            if (row == AccountColumns.NONE) {
                throw new UnreadableState("a page of event ids belongs to no account");
            }
            next = Shelf.number(key);
            keep(row, page);
        });
    }

    /** The content part of the hash with the same id, if a page has one. */
    @Nullable
    Short contentOf(int row, long hash) {
        Pages pages = byRow.get(row);
        return pages == null || !pages.contents.containsKey(Hashes.idPart(hash))
                ? null
                : pages.contents.get(Hashes.idPart(hash));
    }

    void add(int row, String account, int day, long[] hashes) {
        Page page = new Page(account, day, new byte[Long.BYTES * hashes.length]);
        page.longs().put(hashes);
        store.put(Shelf.key(PREFIX, next), page);
        keep(row, page);
    }

    /** Deletes the pages of {@code last} and before, and returns the day of the latest of them, or −1. */
    int discardUpTo(int row, int last) {
        Pages pages = byRow.get(row);
        int latest = -1;
        while (pages != null && pages.byNumber.firstEntry().getValue().day <= last) {
            Map.Entry<Long, Page> oldest = pages.byNumber.pollFirstEntry();
            store.delete(Shelf.key(PREFIX, oldest.getKey()));
            latest = oldest.getValue().day;
            for (LongBuffer hashes = oldest.getValue().longs(); hashes.hasRemaining(); ) {
                pages.contents.remove(Hashes.idPart(hashes.get()));
            }
            if (pages.byNumber.isEmpty()) {
                byRow.remove(row);
                break;
            }
        }
        return latest;
    }

    /** Takes over the pages of a row of another table. Neither is stored. */
    void adopt(int row, IdPages other, int otherRow) {
        Pages pages = other.byRow.get(otherRow);
        if (pages != null) {
            pages.byNumber.values().forEach(page -> keep(row, page));
        }
    }

    private void keep(int row, Page page) {
        if (!byRow.containsKey(row)) {
            byRow.put(row, new Pages(new TreeMap<>(), new LongShortHashMap()));
        }
        Pages pages = byRow.get(row);
        pages.byNumber.put(next++, page);
        for (LongBuffer hashes = page.longs(); hashes.hasRemaining(); ) {
            long hash = hashes.get();
            pages.contents.put(Hashes.idPart(hash), Hashes.contentPart(hash));
        }
    }
}
