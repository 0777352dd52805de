package io.runwatch.model.ledger;

import com.carrotsearch.hppc.IntObjectHashMap;
import com.carrotsearch.hppc.LongLongHashMap;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Numbered rows of a fixed width, with the {@link AccountColumns}. They lie side by side in large arrays, which the garbage
 * collector need not look into.
 *
 * <p>The values of a whole row are given and taken as distances from the columns' initial values.
 */
final class RowTable {
    private static final int CHUNK_BITS = 10;
    private static final int WORDS_IN_CACHE_LINE = 8;
    private static final int WORDS = AccountColumns.LAYOUT.words();
    private static final Column[] COLUMNS = AccountColumns.LAYOUT.columns().toArray(Column[]::new);
    private static final Column[][] BY_WORD = IntStream.range(0, WORDS)
            .mapToObj(word -> Arrays.stream(COLUMNS)
                    .filter(column -> column.word() == word)
                    .toArray(Column[]::new))
            .toArray(Column[][]::new);

    private long[][] chunks = {};

    /** The values that do not fit their columns, by row and column. */
    private final LongLongHashMap overflow = new LongLongHashMap();

    /** The words of each row as they were when it was {@link #track tracked}. */
    private final IntObjectHashMap<long[]> images = new IntObjectHashMap<>();

    /** For a tracked row, the part of each column's change that its words do not show. */
    private final IntObjectHashMap<long[]> overflowChanges = new IntObjectHashMap<>();

    static long[] newValues() {
        return new long[COLUMNS.length];
    }

    static int startOf(int row) {
        return (row & ((1 << CHUNK_BITS) - 1)) * WORDS;
    }

    long[] chunkOf(int row) {
        return chunks[row >>> CHUNK_BITS];
    }

    /** Makes room for the rows up to this one. A row that has not been used has the initial values. */
    void reserve(int row) {
        while (row >>> CHUNK_BITS >= chunks.length) {
            chunks = Arrays.copyOf(chunks, chunks.length + 1);
            chunks[chunks.length - 1] = new long[WORDS << CHUNK_BITS];
        }
    }

    /** Draws the row into the processor's cache. The result means nothing, but must be used. */
    long prefetch(int row) {
        long[] words = chunkOf(row);
        long sum = words[startOf(row) + WORDS - 1];
        for (int word = 0; word < WORDS; word += WORDS_IN_CACHE_LINE) {
            sum += words[startOf(row) + word];
        }
        return sum;
    }

    void read(int row, long[] values) {
        long[] words = chunkOf(row);
        for (Column column : COLUMNS) {
            long held = column.extract(words[startOf(row) + column.word()]);
            values[column.index()] = held == column.overflowMark() ? overflowOf(row, column) : held;
        }
    }

    void write(int row, long[] values) {
        RowView view = new RowView(this, row);
        for (Column column : COLUMNS) {
            view.set(column, column.initial() + values[column.index()]);
        }
    }

    void add(int row, long[] changes) {
        RowView view = new RowView(this, row);
        for (Column column : COLUMNS) {
            if (changes[column.index()] != 0) {
                view.add(column, changes[column.index()]);
            }
        }
    }

    /** Keeps an image of the row, unless there is one, so that {@link #readChanges} can tell how it changes from now on. */
    void track(int row) {
        int slot = images.indexOf(row);
        if (!images.indexExists(slot)) {
            images.indexInsert(slot, row, Arrays.copyOfRange(chunkOf(row), startOf(row), startOf(row) + WORDS));
        }
    }

    int trackedCount() {
        return images.size();
    }

    int[] tracked() {
        return images.keys().toArray();
    }

    /** Returns whether there are any. The row must be tracked. */
    boolean readChanges(int row, long[] changes) {
        long[] unseen = overflowChanges.get(row);
        boolean hasChanged = unseen != null;
        if (unseen == null) {
            Arrays.fill(changes, 0);
        } else {
            System.arraycopy(unseen, 0, changes, 0, changes.length);
        }
        long[] words = chunkOf(row);
        long[] image = images.get(row);
        for (int word = 0; word < WORDS; word++) {
            long now = words[startOf(row) + word];
            long before = image[word];
            if (now != before) {
                hasChanged = true;
                for (Column column : BY_WORD[word]) {
                    changes[column.index()] += column.extract(now) - column.extract(before);
                }
            }
        }
        return hasChanged;
    }

    void stopTracking() {
        images.clear();
        overflowChanges.clear();
    }

    long overflowOf(int row, Column column) {
        return overflow.get(key(row, column)) + column.overflowMark();
    }

    /** Sets a value that does not fit its column, or replaces one. Returns what the row is to hold. */
    long setOverflow(int row, Column column, long value) {
        long held = column.fits(value) ? value : column.overflowMark();
        long before =
                column.fits(value) ? overflow.remove(key(row, column)) : overflow.put(key(row, column), value - held);
        if (images.containsKey(row)) {
            if (!overflowChanges.containsKey(row)) {
                overflowChanges.put(row, newValues());
            }
            overflowChanges.get(row)[column.index()] += value - held - before;
        }
        return held;
    }

    private static long key(int row, Column column) {
        return (long) row * COLUMNS.length + column.index();
    }
}
