package io.runwatch.model.state;

import io.runwatch.model.Internal;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** Writes stored state. Whole numbers are zig-zag varints, so small ones of either sign take one byte. */
public final class StateWriter {
    private static final int LONGEST_VARINT = 10;

    private byte[] bytes = new byte[256];
    private int size;

    public void number(long value) {
        reserve(LONGEST_VARINT);
        byte[] to = bytes;
        int at = size;
        long rest = (value << 1) ^ (value >> 63);
        while ((rest & ~0x7FL) != 0) {
            to[at++] = (byte) (rest | 0x80);
            rest >>>= 7;
        }
        to[at] = (byte) rest;
        size = at + 1;
    }

    /** The low eight bits. */
    @Internal
    public void octet(int value) {
        reserve(1);
        bytes[size++] = (byte) value;
    }

    /** Eight bytes, for values such as hashes that a varint would lengthen. */
    public void bits(long value) {
        reserve(Long.BYTES);
        for (int shift = 0; shift < Long.SIZE; shift += Byte.SIZE) {
            bytes[size++] = (byte) (value >>> shift);
        }
    }

    public void real(double value) {
        bits(Double.doubleToLongBits(value));
    }

    public void flag(boolean value) {
        number(value ? 1 : 0);
    }

    public void text(String value) {
        blob(value.getBytes(StandardCharsets.UTF_8));
    }

    public void blob(byte[] encoded) {
        number(encoded.length);
        reserve(encoded.length);
        System.arraycopy(encoded, 0, bytes, size, encoded.length);
        size += encoded.length;
    }

    /** The count, and then the first {@code count} in two bytes each. */
    @Internal
    public void chars(char[] values, int count) {
        number(count);
        reserve(Character.BYTES * count);
        for (int i = 0; i < count; i++) {
            bytes[size++] = (byte) values[i];
            bytes[size++] = (byte) (values[i] >>> Byte.SIZE);
        }
    }

    /** The count of {@code items}, then each of them. */
    public <T> void each(Collection<T> items, Consumer<T> write) {
        number(items.size());
        items.forEach(write);
    }

    /** The count of {@code entries}, then each of them. */
    public <K, V> void each(Map<K, V> entries, BiConsumer<K, V> write) {
        number(entries.size());
        entries.forEach(write);
    }

    public int size() {
        return size;
    }

    public byte[] toBytes() {
        return Arrays.copyOf(bytes, size);
    }

    public void clear() {
        size = 0;
    }

    private void reserve(int more) {
        if (bytes.length - size < more) {
            bytes = Arrays.copyOf(bytes, Math.max(2 * bytes.length, size + more));
        }
    }
}
