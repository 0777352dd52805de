package io.runwatch.model.ledger;

import io.runwatch.model.state.StateReader;
import io.runwatch.model.state.StateWriter;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * One block of the {@link AccountLog}. Its parts apply in the order in which they stand here, so a copy comes after the changes that it holds. A row's number is written as its distance
 * from the one before.
 *
 * @param columns those that it was written with; empty if they are stored beside the log
 * @param sweptTo where the log's sweep stood after this block
 * @param purgeUntil how far the sweep must go before nothing that has been erased is left
 * @param changes for each, the row, how many event ids it has gained, and how its values have changed
 * @param addedIds for each of those ids, its day as the distance from the one before, and its hash. Hashes do not compress, so
 *     they stand apart.
 * @param copies for each, the row, its id, the array of its {@link RecentIds} and its values
 * @param overlaps of the rows that are copied or changed
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
record LogBlock(
        List<RowCodec.StoredColumn> columns,
        long sweptTo,
        long purgeUntil,
        int[] removed,
        byte[] changes,
        byte[] addedIds,
        byte[] copies,
        Map<Integer, Overlap> overlaps) {

    /** @param codec of the block's columns, and {@code todays} of today's */
    void applyTo(Entries entries, RowCodec codec, RowCodec todays) {
        Arrays.stream(removed).filter(entries::isUsed).forEach(entries::remove);
        applyChanges(entries, codec);
        long[] values = RowTable.newValues();
        StateReader in = new StateReader(copies);
        for (int row = 0; in.hasMore(); ) {
            row += (int) in.number();
            entries.put(row, in.text(), in.chars());
            codec.read(in, values);
            entries.table.write(row, values);
            entries.setOverlap(row, null);
        }
        overlaps.forEach((row, overlap) -> {
            if (entries.isUsed(row)) {
                entries.setOverlap(row, overlap.map(snapshot -> todays.snapshot(codec.valuesOf(snapshot))));
            }
        });
    }

    /** Changes to a row whose copy has been swept away are in a later copy. */
    private void applyChanges(Entries entries, RowCodec codec) {
        long[] values = RowTable.newValues();
        StateReader in = new StateReader(changes);
        StateReader ids = new StateReader(addedIds);
        int day = 0;
        for (int row = 0; in.hasMore(); ) {
            row += (int) in.number();
            RecentIds recent = entries.isUsed(row) ? entries.eventIds.of(row) : new RecentIds(RecentIds.NONE);
            for (long left = in.number(); left > 0; left--) {
                day += (int) ids.number();
                recent.add(ids.bits(), day);
            }
            codec.read(in, values);
            if (entries.isUsed(row)) {
                entries.eventIds.set(row, recent.chars());
                entries.table.add(row, values);
                entries.setOverlap(row, null);
            }
        }
    }

    /** Writes one block. */
    static final class Writer {
        private final Entries entries;
        private final RowCodec codec;
        private final long[] values = RowTable.newValues();
        private final StateWriter copies = new StateWriter();
        private final StateWriter changes = new StateWriter();
        private final StateWriter addedIds = new StateWriter();
        private final Map<Integer, Overlap> overlaps = new HashMap<>();
        private int lastCopied;
        private int lastChanged;
        private int lastDay;

        /** @param codec of today's columns */
        Writer(Entries entries, RowCodec codec) {
            this.entries = entries;
            this.codec = codec;
        }

        void copy(int row) {
            copies.number(row - (long) lastCopied);
            lastCopied = row;
            copies.text(entries.ids.get(row));
            RecentIds recent = entries.eventIds.of(row);
            copies.chars(recent.chars(), recent.end());
            entries.table.read(row, values);
            codec.write(values, copies);
            addOverlap(row);
        }

        /** Writes how a tracked row has changed, with the last {@code added} of its event ids. Unless it {@code isNews}, a column must have. */
        void change(int row, int added, boolean isNews) {
            if (!entries.table.readChanges(row, values) && !isNews) {
                return;
            }
            changes.number(row - (long) lastChanged);
            lastChanged = row;
            changes.number(added);
            codec.write(values, changes);
            RecentIds recent = entries.eventIds.of(row);
            for (int index = recent.size() - added; index < recent.size(); index++) {
                int day = recent.dayOf(index);
                addedIds.number(day - (long) lastDay);
                lastDay = day;
                addedIds.bits(recent.hash(index));
            }
            addOverlap(row);
        }

        /** In bytes, so far. */
        int size() {
            return copies.size() + changes.size() + addedIds.size();
        }

        LogBlock finish(long sweptTo, long purgeUntil, int[] removed) {
            return new LogBlock(
                    List.of(),
                    sweptTo,
                    purgeUntil,
                    removed,
                    changes.toBytes(),
                    addedIds.toBytes(),
                    copies.toBytes(),
                    overlaps);
        }

        private void addOverlap(int row) {
            Overlap overlap = entries.overlaps.get(row);
            if (overlap != null) {
                overlaps.put(row, overlap);
            }
        }
    }
}
