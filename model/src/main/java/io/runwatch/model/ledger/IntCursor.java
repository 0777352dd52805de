package io.runwatch.model.ledger;

/** A cursor on the array that holds a {@link Packed}'s state. This layout is never stored. */
final class IntCursor {
    /** More than the numbers and the event ids of any account take. */
    static final int LONGEST = 512;

    private final int[] ints;
    private int position;

    IntCursor(int[] ints, int position) {
        this.ints = ints;
        this.position = position;
    }

    int position() {
        return position;
    }

    void put(int value) {
        ints[position++] = value;
    }

    void putLong(long value) {
        put((int) value);
        put((int) (value >>> Integer.SIZE));
    }

    int next() {
        return ints[position++];
    }

    long nextLong() {
        return Integer.toUnsignedLong(next()) | ((long) next() << Integer.SIZE);
    }
}
