package io.runwatch.model.tally;

import io.runwatch.model.Internal;

/**
 * What {@link Leavers} are tallied by. The ledger does not know what is large for the bank, so it counts by size, and the
 * counts still add up in any order.
 *
 * @param size each took, or for a skim withdrew, at least 2^size minor units, and less than twice that
 */
@Internal
@SuppressWarnings("EnumOrdinal")
public record LeaverClass(Cell cell, boolean isUninsured, Taking taking, int size) {
    /** Sizes are below this. */
    public static final int SIZES = Long.SIZE;

    public static int sizeOf(long amount) {
        return Long.SIZE - 1 - Long.numberOfLeadingZeros(Math.max(1, amount));
    }
}
