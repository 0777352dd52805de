package io.runwatch.model.ledger;

import com.carrotsearch.hppc.IntObjectHashMap;
import io.runwatch.model.store.RecordStore;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** All that a ledger holds, by row: the columns, the id, the event ids and the {@link Overlap}. A row's number is stored with it. */
final class Entries {
    final RowTable table = new RowTable();
    final Ids ids = new Ids();
    final IdPages pages;
    final EventIds eventIds;

    /** Only for what is judged, and only while its day began so lately that the last day's postings may still come. */
    final IntObjectHashMap<Overlap> overlaps = new IntObjectHashMap<>();

    private final BitSet used = new BitSet();

    /** No row before this one is free. */
    private int firstFree;

    Entries(RecordStore store) {
        pages = new IdPages(store);
        eventIds = new EventIds(pages);
    }

    boolean isUsed(int row) {
        return used.get(row);
    }

    /** The row after the last that is in use. */
    int end() {
        return used.length();
    }

    IntStream rows() {
        return used.stream();
    }

    /** Returns a free row, which now has this id and the initial values. */
    int add(String id) {
        firstFree = used.nextClearBit(firstFree);
        put(firstFree, id, RecentIds.NONE);
        return firstFree;
    }

    void put(int row, String id, char[] recentIds) {
        used.set(row);
        table.reserve(row);
        ids.set(row, id);
        eventIds.set(row, recentIds);
    }

    /** Returns the row to which it has copied one of another ledger's. */
    int adopt(Entries other, int otherRow) {
        int row = add(other.ids.get(otherRow));
        long[] values = RowTable.newValues();
        other.table.read(otherRow, values);
        table.write(row, values);
        eventIds.set(row, other.eventIds.of(otherRow).chars());
        pages.adopt(row, other.pages, otherRow);
        setOverlap(row, other.overlaps.get(otherRow));
        return row;
    }

    void remove(int row) {
        used.clear(row);
        firstFree = Math.min(firstFree, row);
        table.write(row, RowTable.newValues());
        ids.set(row, "");
        eventIds.remove(row);
        overlaps.remove(row);
    }

    void setOverlap(int row, @Nullable Overlap overlap) {
        if (overlap == null) {
            overlaps.remove(row);
        } else {
            overlaps.put(row, overlap);
        }
    }
}
