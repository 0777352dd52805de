package io.runwatch.model.ledger;

import org.jspecify.annotations.Nullable;

/** The lowest and the highest closing balance of the running period and of the three before it, in minor units. */
final class BalanceRange {
    /** The low of a period without a close. */
    private static final long NONE = Long.MAX_VALUE;

    /** A close is far outside the range when it passes it by the width over this. */
    private static final int FAR_OUTSIDE = 16;

    private long low0 = NONE;
    private long low1 = NONE;
    private long low2 = NONE;
    private long low3 = NONE;

    /** How far each period's high is above its low. Seven digits are enough for that. */
    private float rise0;

    private float rise1;
    private float rise2;
    private float rise3;

    /** The range before the latest close that lay far outside it, kept into the next period in case that was an error. */
    private @Nullable Before before;

    private record Before(long low, long high, boolean isOfLastPeriod) {}

    /** The part of {@code balance} that has stayed throughout: all of it, before the first close. */
    long coreOf(long balance) {
        return Math.max(0, Math.min(balance, low()));
    }

    /** From the lowest close to the highest. */
    double width() {
        long low = low();
        return Math.max(
                Math.max(above(low, low0, rise0), above(low, low1, rise1)),
                Math.max(above(low, low2, rise2), above(low, low3, rise3)));
    }

    /** Notes a close, which then stood through {@code periods} further starts of a period. */
    void close(long balance, int periods) {
        if (balance < low0 || (double) (balance - low0) > rise0) {
            rememberIfFarOutside(balance);
        }
        rise0 = low0 == NONE
                ? 0
                : balance < low0 ? rise0 + (float) (low0 - balance) : Math.max(rise0, (float) (balance - low0));
        low0 = Math.min(low0, balance);
        pass(periods, balance);
    }

    /** Lets periods start while nothing is open, as between the closing of one account and the opening of the next. */
    void skip(int periods) {
        pass(periods, NONE);
    }

    /**
     * Takes an earlier day's posting out of the closes that it pushed outside the range, but no further than back to its
     * edge. Returns how far that raised the core.
     *
     * @param amount what the correction adds to the balance
     */
    long correct(long amount) {
        if (before == null) {
            return 0;
        }
        long oldLow = low();
        if (low0 != NONE) {
            long high = lowered(low0, rise0, amount, before);
            low0 = amount > 0 ? raised(low0, amount, before) : Math.min(low0, high);
            rise0 = (float) Math.max(0, high - low0);
        }
        if (low1 != NONE && before.isOfLastPeriod) {
            long high = lowered(low1, rise1, amount, before);
            low1 = amount > 0 ? raised(low1, amount, before) : Math.min(low1, high);
            rise1 = (float) Math.max(0, high - low1);
        }
        return Math.max(0, low() - oldLow);
    }

    private void rememberIfFarOutside(long balance) {
        long low = low();
        if (low == NONE) {
            return;
        }
        long high = low + (long) width();
        long jump = Math.max(low - balance, balance - high);
        long earlierJump = before == null ? 0 : Math.max(before.low - low, high - before.high);
        if (jump > Math.max(earlierJump, (high - low) / FAR_OUTSIDE)) {
            before = new Before(low, high, false);
        }
    }

    private void pass(int periods, long balance) {
        if (before != null && periods > 0) {
            before = periods > 1 || before.isOfLastPeriod ? null : new Before(before.low, before.high, true);
        }
        for (int left = Math.min(4, periods); left > 0; left--) {
            low3 = low2;
            low2 = low1;
            low1 = low0;
            low0 = balance;
            rise3 = rise2;
            rise2 = rise1;
            rise1 = rise0;
            rise0 = 0;
        }
    }

    private long low() {
        return Math.min(Math.min(low0, low1), Math.min(low2, low3));
    }

    private static double above(long lowest, long low, float rise) {
        return low == NONE ? 0 : (double) (low - lowest) + rise;
    }

    private static long raised(long low, long amount, Before limit) {
        return low < limit.low ? Math.min(limit.low, low + amount) : low;
    }

    /** A period's high after a correction of {@code amount}. */
    private static long lowered(long low, float rise, long amount, Before limit) {
        long high = low + (long) rise;
        return amount < 0 && high > limit.high ? Math.max(limit.high, high + amount) : high;
    }

    void put(Numbers out) {
        put(out, low0, rise0);
        out.put(before == null ? 0 : before.low);
        out.put(before == null ? 0 : 3 * (before.high - before.low) + (before.isOfLastPeriod ? 2 : 1));
        put(out, low1, rise1);
        put(out, low2, rise2);
        put(out, low3, rise3);
    }

    /** The high, and not the rise, since a new low leaves that as it is. No close is negative. */
    private static void put(Numbers out, long low, float rise) {
        out.put(low == NONE ? 0 : low + 1);
        out.put(low == NONE ? 0 : low + 1 + (long) rise);
    }

    void take(Numbers in) {
        low0 = in.next();
        rise0 = (float) (in.next() - low0);
        long low = in.next();
        long width = in.next();
        before = width == 0 ? null : new Before(low, low + width / 3, width % 3 == 2);
        low1 = in.next();
        rise1 = (float) (in.next() - low1);
        low2 = in.next();
        rise2 = (float) (in.next() - low2);
        low3 = in.next();
        rise3 = (float) (in.next() - low3);
        low0 = low0 == 0 ? NONE : low0 - 1;
        low1 = low1 == 0 ? NONE : low1 - 1;
        low2 = low2 == 0 ? NONE : low2 - 1;
        low3 = low3 == 0 ? NONE : low3 - 1;
    }
}
