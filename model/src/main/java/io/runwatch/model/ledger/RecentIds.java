package io.runwatch.model.ledger;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A view of one account's event ids, which lie in one small array. Days are UTC days since 1970.
 *
 * <p>It has the {@link Hashes} of the last four days, which cover any 72 hours, as far as they are not in {@link IdPages}. Of
 * older ids it has a fingerprint of 16 bits, for some weeks more, which can prove that a back-dated posting is new. Fingerprints are
 * kept in two generations, and the older is dropped whole, so none needs a date.
 */
final class RecentIds {
    static final int DAYS = 4;

    /** A generation is full with so many ids, or with a quarter of that once it spans {@link #SPAN} days. */
    private static final int FULL = 32;

    private static final int SPAN = 14;

    // The array starts with these numbers. The fingerprints follow, and then the hashes, each the oldest first.
    /** The latest day of an event. */
    private static final int DAY = 0;

    /** Two places, whose byte k says how many of the hashes were added k days before that. */
    private static final int COUNTS = 1;

    /** The number of fingerprints, and in its high byte that of the older generation. */
    private static final int FINGERPRINTS = 3;

    /** The day after the older generation's last, and the first day of which no id has been forgotten. */
    private static final int YOUNGER_FROM = 4;

    private static final int COMPLETE_FROM = 5;
    private static final int HEADER = 6;
    private static final int CHARS_IN_HASH = 4;

    /** An array takes a multiple of eight bytes anyway. */
    private static final int STEP = 4;

    static final char[] NONE = new char[HEADER];

    private char[] chars;

    RecentIds(char[] chars) {
        this.chars = chars;
    }

    /** The array, which is replaced when it must grow or has much to spare. */
    char[] chars() {
        return chars;
    }

    /** The number of hashes. */
    int size() {
        int pairs = chars[COUNTS] + chars[COUNTS + 1];
        return (pairs & 0xFF) + (pairs >>> Byte.SIZE);
    }

    long hash(int index) {
        int at = firstHash() + CHARS_IN_HASH * index;
        return chars[at] | ((long) chars[at + 1] << 16) | ((long) chars[at + 2] << 32) | ((long) chars[at + 3] << 48);
    }

    /** The day on which that hash was added. */
    int dayOf(int index) {
        int counts = counts();
        int age = 0;
        for (int newer = counts & 0xFF; newer < size() - index; newer += (counts >>> (Byte.SIZE * age)) & 0xFF) {
            age++;
        }
        return chars[DAY] - age;
    }

    int day() {
        return chars[DAY];
    }

    /** The place of the hash with the same id, or −1. */
    int indexOf(long hash) {
        int first = firstHash();
        for (int index = size() - 1; index >= 0; index--) {
            if (chars[first + CHARS_IN_HASH * index] == (char) hash
                    && Hashes.idPart(hash(index)) == Hashes.idPart(hash)) {
                return index;
            }
        }
        return -1;
    }

    /** Whether an older id has this fingerprint. That is true for one new id in about two thousand. */
    boolean mayHaveHad(long hash) {
        return IntStream.range(HEADER, firstHash()).anyMatch(at -> chars[at] == (char) hash);
    }

    /** Whether every id of an event of that day is still known. */
    boolean reaches(int day) {
        return day >= chars[COMPLETE_FROM];
    }

    /** Notes that ids of that day are lost. */
    void forget(int day) {
        chars[COMPLETE_FROM] = (char) Math.max(chars[COMPLETE_FROM], day + 1);
    }

    /** {@code day} is not before {@link #day}. */
    void add(long hash, int day) {
        if (size() > 0 && day > day()) {
            advanceTo(day);
        }
        int end = end();
        if (end + CHARS_IN_HASH > chars.length || 4 * end < chars.length - 4 * FULL) {
            chars = Arrays.copyOf(chars, (end + end / 8 + CHARS_IN_HASH + STEP - 1) / STEP * STEP);
        }
        for (int part = 0; part < CHARS_IN_HASH; part++) {
            chars[end + part] = (char) (hash >>> (Character.SIZE * part));
        }
        chars[DAY] = (char) day;
        chars[COUNTS]++;
    }

    /** Takes out all the hashes, which leave no fingerprints. */
    long[] takeHashes() {
        long[] hashes = IntStream.range(0, size()).mapToLong(this::hash).toArray();
        setCounts(0);
        return hashes;
    }

    /** The length of the part of the array that is in use. */
    int end() {
        return firstHash() + CHARS_IN_HASH * size();
    }

    /** Cuts the hashes that have expired by then down to fingerprints. */
    private void advanceTo(int day) {
        int size = size();
        int days = day - day();
        setCounts(days >= DAYS ? 0 : counts() << (Byte.SIZE * days));
        int expired = size - size();
        if (expired == 0) {
            return;
        }
        int first = firstHash();
        for (int i = 0; i < expired; i++) {
            chars[first + i] = chars[first + CHARS_IN_HASH * i];
        }
        System.arraycopy(chars, first + CHARS_IN_HASH * expired, chars, first + expired, CHARS_IN_HASH * size());
        chars[FINGERPRINTS] = (char) (chars[FINGERPRINTS] + expired);
        endGenerationIfFull(Math.min(day(), day - DAYS));
    }

    private void endGenerationIfFull(int lastDay) {
        int older = chars[FINGERPRINTS] >>> Byte.SIZE;
        int younger = firstHash() - HEADER - older;
        if (younger >= FULL || (younger >= FULL / 4 && lastDay + 1 - chars[YOUNGER_FROM] >= SPAN)) {
            System.arraycopy(chars, HEADER + older, chars, HEADER, end() - HEADER - older);
            chars[FINGERPRINTS] = (char) ((younger << Byte.SIZE) | younger);
            forget(chars[YOUNGER_FROM] - 1);
            chars[YOUNGER_FROM] = (char) (lastDay + 1);
        }
    }

    private int firstHash() {
        return HEADER + (chars[FINGERPRINTS] & 0xFF);
    }

    private int counts() {
        return chars[COUNTS] | (chars[COUNTS + 1] << Character.SIZE);
    }

    private void setCounts(int counts) {
        chars[COUNTS] = (char) counts;
        chars[COUNTS + 1] = (char) (counts >>> Character.SIZE);
    }
}
