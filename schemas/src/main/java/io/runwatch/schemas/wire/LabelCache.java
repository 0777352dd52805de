package io.runwatch.schemas.wire;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The strings of recent segments, groups, channels and currencies, by their bytes. A bank has few, and one that is shared is neither made
 * nor hashed again. Not thread-safe.
 */
final class LabelCache {
    private static final int SLOTS = 1024;
    private static final int LONGEST = 64;

    private final byte[] @Nullable [] encodings = new byte[SLOTS][];
    private final @Nullable String[] labels = new String[SLOTS];

    /** {@code to} is not included. */
    @Nullable
    String find(byte[] bytes, int from, int to) {
        int slot = slot(bytes, from, to);
        byte[] known = encodings[slot];
        return known != null && Arrays.equals(known, 0, known.length, bytes, from, to) ? labels[slot] : null;
    }

    void add(byte[] bytes, int from, int to, String label) {
        if (to - from <= LONGEST) {
            int slot = slot(bytes, from, to);
            encodings[slot] = Arrays.copyOfRange(bytes, from, to);
            labels[slot] = label;
        }
    }

    private static int slot(byte[] bytes, int from, int to) {
        int hash = 0;
        for (int i = from; i < to; i++) {
            hash = 31 * hash + bytes[i];
        }
        return hash & (SLOTS - 1);
    }
}
