package io.runwatch.model.state;

import io.runwatch.model.Internal;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Reads what {@link StateWriter} wrote. Damage gives {@link UnreadableState}, never a large allocation. */
public final class StateReader {
    private final byte[] bytes;
    private int position;

    public StateReader(byte[] bytes) {
        this.bytes = bytes;
    }

    public long number() {
        long raw = 0;
        for (int shift = 0; shift < Long.SIZE; shift += 7) {
            byte next = nextByte();
            raw |= (long) (next & 0x7F) << shift;
            if (next >= 0) {
                return (raw >>> 1) ^ -(raw & 1);
            }
        }
        throw new UnreadableState("a number runs past ten bytes");
    }

    /** Whether {@link #bits} would give these next. They are left to be read. */
    @Internal
    public boolean startsWith(long bits) {
        int start = position;
        boolean isFound = remaining() >= Long.BYTES && bits() == bits;
        position = start;
        return isFound;
    }

    /** The next number, which is left to be read. */
    @Internal
    public long peek() {
        int start = position;
        long value = number();
        position = start;
        return value;
    }

    /** A number from {@code least} to {@code most}, both included. */
    public int number(int least, int most) {
        long value = number();
        if (value < least || value > most) {
            throw new UnreadableState("found " + value + " where " + least + " to " + most + " is possible");
        }
        return (int) value;
    }

    /** An epoch day that an event could lead to. */
    public int day() {
        return number(-2, 48_000);
    }

    /** The length of something whose every item takes at least one byte. */
    public int count() {
        int count = number(0, Integer.MAX_VALUE);
        if (count > bytes.length - position) {
            throw new UnreadableState("a length of " + count + " runs past the end of its value");
        }
        return count;
    }

    /** From 0 to 255. */
    @Internal
    public int octet() {
        return nextByte() & 0xFF;
    }

    public long bits() {
        long value = 0;
        for (int shift = 0; shift < Long.SIZE; shift += Byte.SIZE) {
            value |= (nextByte() & 0xFFL) << shift;
        }
        return value;
    }

    public double real() {
        return Double.longBitsToDouble(bits());
    }

    public boolean flag() {
        return number(0, 1) == 1;
    }

    public String text() {
        int length = count();
        position += length;
        return new String(bytes, position - length, length, StandardCharsets.UTF_8);
    }

    public byte[] blob() {
        int length = count();
        position += length;
        return Arrays.copyOfRange(bytes, position - length, position);
    }

    @Internal
    public char[] chars() {
        char[] values = new char[count()];
        for (int i = 0; i < values.length; i++) {
            values[i] = (char) (octet() | (octet() << Byte.SIZE));
        }
        return values;
    }

    /** An enum constant that was stored by its name. */
    public <E extends Enum<E>> E choice(Class<E> type) {
        try {
            return Enum.valueOf(type, text());
        } catch (IllegalArgumentException e) {
            throw new UnreadableState("found an unknown " + type.getSimpleName());
        }
    }

    /** Reads a count, then runs {@code read} that often. */
    public void each(Runnable read) {
        for (int left = count(); left > 0; left--) {
            read.run();
        }
    }

    /** In bytes. */
    @Internal
    public int remaining() {
        return bytes.length - position;
    }

    public boolean hasMore() {
        return position < bytes.length;
    }

    private byte nextByte() {
        if (!hasMore()) {
            throw new UnreadableState("a value ends early");
        }
        return bytes[position++];
    }
}
