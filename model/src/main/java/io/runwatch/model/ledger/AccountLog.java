package io.runwatch.model.ledger;

import static java.util.Objects.requireNonNull;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntIntHashMap;
import io.runwatch.model.state.Shelf;
import io.runwatch.model.state.UnreadableState;
import io.runwatch.model.store.RecordStore;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Stores a ledger's rows as a log of {@link LogBlock}s, since a store write and its changelog record cost far more than booking
 * an event. A row is written whole when it is new, and after that only its changes are.
 *
 * <p>A sweep goes round the rows and writes each whole again, at half the pace of the changes. A block is deleted once the
 * sweep has gone a full lap since it was written. So the log stays near three times the size of the rows.
 */
final class AccountLog {
    private static final String BLOCKS = "block/";

    /** The columns of the blocks from that number on. */
    private static final String COLUMNS = "columns/";

    /** The sweep's position counts its laps in the high half, and has the next row in the low half. */
    private static final long LAP = 1L << Integer.SIZE;

    /** More would write less, and take longer to restore. */
    private static final int CHANGES_PER_COPY = 2;

    /** A row that is used again within a block is written only once. */
    private static final int MOST_ROWS_IN_BLOCK = 8192;

    /** A quiet bank writes many small blocks. A lap takes no more than this many, and three for each hundred rows. */
    private static final int BLOCKS_IN_LAP = 750;

    private static final int PURGED_PER_SAVE = 20_000;

    /** Stands for the number of added event ids where the row is to be written whole. */
    private static final int WHOLE = Integer.MAX_VALUE / 2;

    private record StoredColumns(List<RowCodec.StoredColumn> columns) {}

    private final RecordStore store;
    private final Entries entries;
    private final RowCodec todays = new RowCodec();

    /** Where the sweep stood after each stored block, the oldest first. */
    private final Deque<Long> blocks = new ArrayDeque<>();

    private long nextBlock;
    private boolean hasTodaysColumns;
    private long sweep;
    private long purgeUntil;

    /** What the sweep may still write, and how many rows it must. */
    private long bytesToSweep;

    private double rowsToSweep;

    // Since the last block.
    private final IntArrayList removed = new IntArrayList();
    private final IntIntHashMap addedIds = new IntIntHashMap();

    /** Reads what is stored into {@code entries}. */
    AccountLog(RecordStore store, Entries entries) {
        this.store = store;
        this.entries = entries;
        NavigableMap<Long, RowCodec> codecs = new TreeMap<>();
        store.forEach(COLUMNS, StoredColumns.class, (key, stored) -> {
            codecs.put(Shelf.number(key), new RowCodec(stored.columns));
            hasTodaysColumns = stored.columns.equals(AccountColumns.LAYOUT.stored());
        });
        store.forEach(BLOCKS, LogBlock.class, (key, block) -> {
            long number = Shelf.number(key);
            Map.Entry<Long, RowCodec> codec = codecs.floorEntry(number);
            if ((number != nextBlock && !blocks.isEmpty())
                    || (codec == null && block.columns().isEmpty())) {
                throw new UnreadableState("what comes before block " + number + " of the accounts is missing");
            }
            block.applyTo(
                    entries,
                    block.columns().isEmpty() ? requireNonNull(codec).getValue() : new RowCodec(block.columns()),
                    todays);
            nextBlock = number + 1;
            sweep = block.sweptTo();
            purgeUntil = block.purgeUntil();
            blocks.add(sweep);
        });
    }

    /** Call before a row is changed. */
    void track(int row) {
        if (store.keepsValues()) {
            entries.table.track(row);
        }
    }

    /** The row must be tracked. */
    void noteEventId(int row) {
        if (store.keepsValues()) {
            addedIds.addTo(row, 1);
        }
    }

    /** Has the row written though no column may change. It must be tracked. */
    void noteOverlap(int row) {
        if (store.keepsValues()) {
            addedIds.addTo(row, 0);
        }
    }

    /** Has the row written whole, since it is new or has changed in more than its columns and by added event ids. */
    void rewrite(int row) {
        if (store.keepsValues()) {
            entries.table.track(row);
            addedIds.put(row, WHOLE);
        }
    }

    void noteRemoved(int row) {
        if (store.keepsValues()) {
            removed.add(row);
        }
    }

    /** Has the stored copies of all that has been removed go soon, and not at the sweep's usual pace. */
    void purge() {
        if (store.keepsValues()) {
            writeBlock(0);
            purgeUntil = sweep + LAP;
        }
    }

    /** Call between events. */
    void writeIfFull() {
        if (entries.table.trackedCount() >= MOST_ROWS_IN_BLOCK) {
            writeBlock(0);
        }
    }

    void save() {
        if (entries.table.trackedCount() > 0 || !removed.isEmpty()) {
            writeBlock(0);
        }
        for (int left = PURGED_PER_SAVE; left > 0 && sweep < purgeUntil; left -= MOST_ROWS_IN_BLOCK) {
            writeBlock(MOST_ROWS_IN_BLOCK);
        }
    }

    private void writeBlock(int leastSwept) {
        LogBlock.Writer writer = new LogBlock.Writer(entries, todays);
        int[] rows = entries.table.tracked();
        Arrays.sort(rows);
        for (int row : rows) {
            if (entries.isUsed(row)) {
                write(row, writer);
            }
        }
        if (writer.size() > 0 || !removed.isEmpty() || leastSwept > 0) {
            advanceSweep(leastSwept, writer);
            store(writer.finish(sweep, purgeUntil, removed.toArray()));
        }
        entries.table.stopTracking();
        addedIds.clear();
        removed.clear();
    }

    private void write(int row, LogBlock.Writer writer) {
        int added = addedIds.get(row);
        // That is also so if ids have been added and have expired again.
        if (added > entries.eventIds.of(row).size()) {
            writer.copy(row);
        } else {
            writer.change(row, added, addedIds.containsKey(row));
        }
    }

    private void advanceSweep(int leastSwept, LogBlock.Writer writer) {
        bytesToSweep += writer.size() / CHANGES_PER_COPY;
        rowsToSweep = Math.max(leastSwept, rowsToSweep + entries.end() / (BLOCKS_IN_LAP + 0.03 * entries.end()));
        long lapEnd = sweep + LAP;
        while ((bytesToSweep > 0 || rowsToSweep >= 1) && sweep < lapEnd) {
            int row = (int) sweep;
            sweep = row < entries.end() ? sweep + 1 : sweep - row + LAP;
            if (entries.isUsed(row)) {
                int before = writer.size();
                writer.copy(row);
                bytesToSweep -= writer.size() - before;
            }
            rowsToSweep = Math.max(0, rowsToSweep - 1);
        }
        bytesToSweep = Math.min(0, bytesToSweep);
    }

    private void store(LogBlock block) {
        if (!hasTodaysColumns) {
            store.put(Shelf.key(COLUMNS, nextBlock), new StoredColumns(AccountColumns.LAYOUT.stored()));
            hasTodaysColumns = true;
        }
        while (!blocks.isEmpty() && blocks.element() + LAP <= sweep) {
            store.delete(Shelf.key(BLOCKS, nextBlock - blocks.size()));
            blocks.remove();
        }
        store.put(Shelf.key(BLOCKS, nextBlock++), block);
        blocks.add(sweep);
    }
}
