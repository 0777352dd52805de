package io.runwatch.model.ledger;

import io.runwatch.model.state.StateReader;
import io.runwatch.model.state.StateWriter;
import io.runwatch.model.state.UnreadableState;
import java.util.Arrays;

/**
 * An account's or a customer's state as up to 64 numbers, each at a fixed place. A zero takes no room in memory, and a number that has not
 * changed none in the store. So a field is put as its distance from what it mostly equals, and fields that change together are neighbours.
 */
final class Numbers {
    private final long[] values = new long[Long.SIZE];
    private int position;

    /** Sets all to zero, and goes to the first. */
    Numbers clear() {
        Arrays.fill(values, 0);
        position = 0;
        return this;
    }

    void put(long value) {
        values[position++] = value;
    }

    long next() {
        return values[position++];
    }

    /** A number from {@code least} to {@code most}, both included. */
    int next(int least, int most) {
        long value = next();
        if (value < least || value > most) {
            throw impossible(value);
        }
        return (int) value;
    }

    /** An epoch day, which may be {@link Depositor#LONG_AGO}. */
    void putDay(int day) {
        put(day - (long) Depositor.LONG_AGO);
    }

    int nextDay() {
        return next(0, 100_000) + Depositor.LONG_AGO;
    }

    /** A number that is mostly either zero or {@code whole}. */
    void putPart(long part, long whole) {
        put(part == 0 ? 0 : part == whole ? 1 : part > 0 ? part + 1 : part);
    }

    long nextPart(long whole) {
        long value = next();
        return value == 1 ? whole : value > 0 ? value - 1 : value;
    }

    /** Puts a mask of those that are not zero and their low halves, and then the same for the few that need a high half. */
    void pack(IntCursor cursor) {
        long present = 0;
        long wide = 0;
        for (int i = 0; i < position; i++) {
            present |= isNotZero(values[i]) << i;
            wide |= isNotZero(values[i] - (int) values[i]) << i;
        }
        cursor.putLong(present);
        for (long rest = present; rest != 0; rest &= rest - 1) {
            cursor.put((int) values[Long.numberOfTrailingZeros(rest)]);
        }
        cursor.putLong(wide);
        for (long rest = wide; rest != 0; rest &= rest - 1) {
            cursor.put((int) (values[Long.numberOfTrailingZeros(rest)] >> Integer.SIZE));
        }
    }

    Numbers unpack(IntCursor cursor) {
        clear();
        for (long rest = cursor.nextLong(); rest != 0; rest &= rest - 1) {
            values[Long.numberOfTrailingZeros(rest)] = cursor.next();
        }
        for (long rest = cursor.nextLong(); rest != 0; rest &= rest - 1) {
            int i = Long.numberOfTrailingZeros(rest);
            values[i] = Integer.toUnsignedLong((int) values[i]) | ((long) cursor.next() << Integer.SIZE);
        }
        return this;
    }

    /** A bit for each place at which the two differ. */
    long changesSince(Numbers before) {
        long changes = 0;
        for (int i = 0; i < values.length; i++) {
            changes |= isNotZero(values[i] ^ before.values[i]) << i;
        }
        return changes;
    }

    /** Writes a bit for each byte of the mask that is not zero, those bytes, and the differences. */
    void write(long changes, Numbers before, StateWriter out) {
        int filled = 0;
        for (int i = 0; i < Long.BYTES; i++) {
            filled |= (int) isNotZero((changes >>> (Byte.SIZE * i)) & 0xFF) << i;
        }
        out.octet(filled);
        for (int rest = filled; rest != 0; rest &= rest - 1) {
            out.octet((int) (changes >>> (Byte.SIZE * Integer.numberOfTrailingZeros(rest))));
        }
        for (long rest = changes; rest != 0; rest &= rest - 1) {
            int i = Long.numberOfTrailingZeros(rest);
            out.number(values[i] - before.values[i]);
        }
    }

    /** Adds the differences that {@link #write} wrote, and goes to the first number. */
    Numbers read(StateReader in) {
        long changes = 0;
        for (int rest = in.octet(); rest != 0; rest &= rest - 1) {
            changes |= (long) in.octet() << (Byte.SIZE * Integer.numberOfTrailingZeros(rest));
        }
        for (long rest = changes; rest != 0; rest &= rest - 1) {
            values[Long.numberOfTrailingZeros(rest)] += in.number();
        }
        position = 0;
        return this;
    }

    /** One or zero, without a branch, which the processor could not foresee. */
    private static long isNotZero(long value) {
        return (value | -value) >>> (Long.SIZE - 1);
    }

    private UnreadableState impossible(long value) {
        return new UnreadableState("number " + position + " of an account cannot be " + value);
    }
}
