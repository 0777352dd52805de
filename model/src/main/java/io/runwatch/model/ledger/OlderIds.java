package io.runwatch.model.ledger;

import io.runwatch.model.state.StateReader;
import io.runwatch.model.state.StateWriter;
import java.util.Arrays;

/**
 * Sixteen bits of each id that has left {@link RecentIds}, for some weeks more. They can prove that a back-dated posting is
 * new. Days are UTC days since 1970.
 *
 * <p>They are kept in two generations, and the older is dropped whole, so no id needs a date.
 */
final class OlderIds {
    /** A generation is full with so many ids, or with a quarter of that once it spans {@link #SPAN} days. */
    private static final int FULL = 32;

    private static final int SPAN = 14;
    private static final int SPARE = 4;
    private static final char[] NONE = {};

    /** The older generation first. */
    private char[] prints = NONE;

    private int size;
    private int older;

    /** The last day of the older generation, and the last of which an id has been forgotten. */
    private int olderUntil = -1;

    private int forgottenUntil = -1;

    /** Whether every id of an event of that day is still here or in {@link RecentIds}. */
    boolean reaches(int day) {
        return day > forgottenUntil;
    }

    /** True for one new id in about two thousand. */
    boolean mayHold(long hash) {
        for (int i = 0; i < size; i++) {
            if (prints[i] == (char) hash) {
                return true;
            }
        }
        return false;
    }

    /** Takes the first {@code count} hashes, which were all added on {@code day} or before. */
    void add(long[] hashes, int count, int day) {
        if (size + count > prints.length) {
            prints = Arrays.copyOf(prints, size + count + SPARE);
        }
        for (int i = 0; i < count; i++) {
            prints[size++] = (char) hashes[i];
        }
        int younger = size - older;
        if (younger >= FULL || (younger >= FULL / 4 && day - olderUntil >= SPAN)) {
            System.arraycopy(prints, older, prints, 0, younger);
            size = younger;
            forget(olderUntil);
            older = younger;
            olderUntil = day;
        }
    }

    /** Notes that ids of that day are lost. */
    void forget(int day) {
        forgottenUntil = Math.max(forgottenUntil, day);
    }

    void pack(IntCursor cursor) {
        cursor.put(olderUntil);
        cursor.put(forgottenUntil);
        cursor.put((size << Character.SIZE) | older);
        for (int i = 0; i < size; i += 2) {
            cursor.put(prints[i] | (prints[Math.min(i + 1, size - 1)] << Character.SIZE));
        }
    }

    void unpack(IntCursor cursor) {
        olderUntil = cursor.next();
        forgottenUntil = cursor.next();
        int counts = cursor.next();
        size = counts >>> Character.SIZE;
        older = (char) counts;
        prints = new char[size + SPARE];
        for (int i = 0; i < size; i += 2) {
            int pair = cursor.next();
            prints[i] = (char) pair;
            prints[i + 1] = (char) (pair >>> Character.SIZE);
        }
    }

    void write(StateWriter out) {
        out.number(olderUntil);
        out.number(olderUntil - (long) forgottenUntil);
        out.number(older);
        out.number(size);
        for (int i = 0; i < size; i++) {
            out.octet(prints[i]);
            out.octet(prints[i] >>> Byte.SIZE);
        }
    }

    void read(StateReader in) {
        olderUntil = in.day();
        forgottenUntil = olderUntil - in.number(-48_000, 48_000);
        older = in.number(0, FULL + RecentIds.PAGE_SIZE);
        size = in.number(older, older + FULL);
        prints = new char[size];
        for (int i = 0; i < size; i++) {
            prints[i] = (char) (in.octet() | (in.octet() << Byte.SIZE));
        }
    }
}
