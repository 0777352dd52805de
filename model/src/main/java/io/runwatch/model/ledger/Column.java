package io.runwatch.model.ledger;

/**
 * One whole number of a row. Its width only saves memory: a value that does not fit is kept beside the table.
 *
 * @param name under which it is stored
 * @param index its place among the columns
 * @param word the 64-bit word of the row that holds it, from bit {@code shift} on
 * @param initial its value in a new row, and in one that was stored without it
 */
record Column(String name, int index, int word, int shift, int bits, long initial) {
    /** What the row holds, which is the distance from {@link #initial}, or else {@link #overflowMark}. */
    long extract(long packed) {
        return packed << (Long.SIZE - shift - bits) >> (Long.SIZE - bits);
    }

    long insert(long packed, long held) {
        return packed ^ ((packed ^ (held << shift)) & (-1L >>> (Long.SIZE - bits) << shift));
    }

    long overflowMark() {
        return -1L << (bits - 1);
    }

    boolean fits(long held) {
        return held > overflowMark() && held <= ~overflowMark();
    }
}
