package io.runwatch.model.ledger;

/**
 * One whole number of a row. Its width only saves memory: a value that does not fit is kept beside the table.
 *
 * <p>The row holds the distance from {@code initial}, or else {@code overflowMark}. An event reads and writes a few
 * hundred values, so the methods that do it call no others.
 *
 * @param name under which it is stored
 * @param index its place among the columns
 * @param word the 64-bit word of the row that holds it, in the bits of {@code mask}, which start at {@code shift}
 * @param overflowMark the lowest number of that many bits
 * @param initial its value in a new row, and in one that was stored without it
 */
record Column(String name, int index, int word, int shift, int bits, long mask, long overflowMark, long initial) {
    static Column of(String name, int index, int word, int shift, int bits, long initial) {
        return new Column(
                name, index, word, shift, bits, -1L >>> (Long.SIZE - bits) << shift, -1L << (bits - 1), initial);
    }

    /** What the word holds of it. */
    long extract(long packed) {
        return packed << (Long.SIZE - shift - bits) >> (Long.SIZE - bits);
    }

    boolean fits(long held) {
        return held > overflowMark && held <= ~overflowMark;
    }

    /** {@code words} are those in which the row lies, from {@code start} on. */
    long get(long[] words, int start, RowView row) {
        long held = words[start + word] << (Long.SIZE - shift - bits) >> (Long.SIZE - bits);
        return (held == overflowMark ? row.overflowOf(this) : held) + initial;
    }

    void set(long[] words, int start, RowView row, long value) {
        long packed = words[start + word];
        long held = value - initial;
        if (held <= overflowMark || held > ~overflowMark || (packed & mask) == ((overflowMark << shift) & mask)) {
            held = row.setOverflow(this, held);
        }
        words[start + word] = (packed & ~mask) | ((held << shift) & mask);
    }
}
