package io.runwatch.model.state;

import io.runwatch.model.Internal;
import java.util.Arrays;

/**
 * Writes a row of numbers so that a zero takes next to no room. The columns are in groups of eight. One number says
 * which groups have a value, and a byte before each such group says which of its columns do.
 */
@Internal
public final class SparseRow {
    public static final int MOST_COLUMNS = Long.SIZE * Byte.SIZE;

    private SparseRow() {}

    public static void write(long[] row, StateWriter out) {
        long groups = 0;
        for (int column = 0; column < row.length; column++) {
            groups |= isNotZero(row[column]) << (column / Byte.SIZE);
        }
        if (row.length > Byte.SIZE) {
            out.number(groups);
        } else {
            groups = 1;
        }
        for (; groups != 0; groups &= groups - 1) {
            int first = Byte.SIZE * Long.numberOfTrailingZeros(groups);
            int columns = 0;
            for (int column = Math.min(first + Byte.SIZE, row.length) - 1; column >= first; column--) {
                columns = (columns << 1) | (int) isNotZero(row[column]);
            }
            out.octet(columns);
            for (; columns != 0; columns &= columns - 1) {
                out.number(row[first + Integer.numberOfTrailingZeros(columns)]);
            }
        }
    }

    /** Overwrites {@code row}, which must be as long as the one that was written. */
    public static void read(StateReader in, long[] row) {
        Arrays.fill(row, 0);
        for (long groups = row.length > Byte.SIZE ? in.number() : 1; groups != 0; groups &= groups - 1) {
            int first = Byte.SIZE * Long.numberOfTrailingZeros(groups);
            for (int columns = in.octet(); columns != 0; columns &= columns - 1) {
                row[first + Integer.numberOfTrailingZeros(columns)] = in.number();
            }
        }
    }

    /** One or zero, without a branch, which the processor could not predict. */
    private static long isNotZero(long value) {
        return (value | -value) >>> (Long.SIZE - 1);
    }
}
