package io.runwatch.model.ledger;

import static io.runwatch.model.ledger.AccountColumns.FORMER_AGE;
import static io.runwatch.model.ledger.AccountColumns.FORMER_HIGH;
import static io.runwatch.model.ledger.AccountColumns.FORMER_LOW;
import static io.runwatch.model.ledger.AccountColumns.LOW_0;
import static io.runwatch.model.ledger.AccountColumns.LOW_1;
import static io.runwatch.model.ledger.AccountColumns.LOW_2;
import static io.runwatch.model.ledger.AccountColumns.LOW_3;
import static io.runwatch.model.ledger.AccountColumns.NONE;
import static io.runwatch.model.ledger.AccountColumns.RISE_0;
import static io.runwatch.model.ledger.AccountColumns.RISE_1;
import static io.runwatch.model.ledger.AccountColumns.RISE_2;
import static io.runwatch.model.ledger.AccountColumns.RISE_3;

/** A view of the lowest and the highest closing balance of the running period and of the three before it, in minor units. */
record BalanceRange(RowView row) {
    /** The low of a period without a close. */
    private static final long NO_CLOSE = Long.MAX_VALUE;

    /** A close is far outside the range when it passes it by the width over this. */
    private static final int FAR_OUTSIDE = 16;

    /** The part of {@code balance} that has stayed throughout: all of it, before the first close. */
    long coreOf(long balance) {
        return Math.max(0, Math.min(balance, low()));
    }

    /** From the lowest close to the highest. */
    double width() {
        long low = low();
        return Math.max(
                Math.max(above(low, LOW_0, RISE_0), above(low, LOW_1, RISE_1)),
                Math.max(above(low, LOW_2, RISE_2), above(low, LOW_3, RISE_3)));
    }

    /** Notes a close, which then stood through {@code periods} further starts of a period. */
    void close(long balance, int periods) {
        long low = lowOf(LOW_0);
        float rise = (float) row.get(RISE_0);
        if (balance < low || (double) (balance - low) > rise) {
            rememberIfFarOutside(balance);
            setRise(
                    RISE_0,
                    low == NO_CLOSE ? 0 : balance < low ? rise + (float) (low - balance) : (float) (balance - low));
            row.set(LOW_0, Math.min(low, balance));
        }
        pass(periods, balance);
    }

    /** Lets periods start while nothing is open, as between the closing of one account and the opening of the next. */
    void skip(int periods) {
        pass(periods, NONE);
    }

    /**
     * Takes an earlier day's posting out of the closes that it pushed outside the range, but no further than back to its edge.
     * Returns how far that raised the core.
     *
     * @param amount what the correction adds to the balance
     */
    long correct(long amount) {
        if (row.get(FORMER_AGE) == NONE) {
            return 0;
        }
        long oldLow = low();
        correct(LOW_0, RISE_0, amount);
        if (row.get(FORMER_AGE) > 0) {
            correct(LOW_1, RISE_1, amount);
        }
        return Math.max(0, low() - oldLow);
    }

    private void correct(Column lowColumn, Column riseColumn, long amount) {
        long low = row.get(lowColumn);
        if (low == NONE) {
            return;
        }
        long high = low + row.get(riseColumn);
        if (amount < 0 && high > row.get(FORMER_HIGH)) {
            high = Math.max(row.get(FORMER_HIGH), high + amount);
        }
        if (amount <= 0) {
            low = Math.min(low, high);
        } else if (low < row.get(FORMER_LOW)) {
            low = Math.min(row.get(FORMER_LOW), low + amount);
        }
        row.set(lowColumn, low);
        setRise(riseColumn, (float) Math.max(0, high - low));
    }

    /** The former range is kept into the next period, in case the close was an error. */
    private void rememberIfFarOutside(long balance) {
        long low = low();
        if (low == NO_CLOSE) {
            return;
        }
        long high = low + (long) width();
        long jump = Math.max(low - balance, balance - high);
        long earlierJump =
                row.get(FORMER_AGE) == NONE ? 0 : Math.max(row.get(FORMER_LOW) - low, high - row.get(FORMER_HIGH));
        if (jump > Math.max(earlierJump, (high - low) / FAR_OUTSIDE)) {
            row.set(FORMER_LOW, low);
            row.set(FORMER_HIGH, high);
            row.set(FORMER_AGE, 0);
        }
    }

    private void pass(int periods, long balance) {
        if (periods > 0 && row.get(FORMER_AGE) != NONE) {
            row.set(FORMER_AGE, row.get(FORMER_AGE) + periods > 1 ? NONE : 1);
        }
        for (int left = Math.min(4, periods); left > 0; left--) {
            row.set(LOW_3, row.get(LOW_2));
            row.set(LOW_2, row.get(LOW_1));
            row.set(LOW_1, row.get(LOW_0));
            row.set(LOW_0, balance);
            row.set(RISE_3, row.get(RISE_2));
            row.set(RISE_2, row.get(RISE_1));
            row.set(RISE_1, row.get(RISE_0));
            row.reset(RISE_0);
        }
    }

    private long low() {
        return Math.min(Math.min(lowOf(LOW_0), lowOf(LOW_1)), Math.min(lowOf(LOW_2), lowOf(LOW_3)));
    }

    /** No close is negative, so clearing the sign changes only {@link AccountColumns#NONE}, to {@link #NO_CLOSE}. */
    private long lowOf(Column column) {
        return row.get(column) & NO_CLOSE;
    }

    private double above(long lowest, Column low, Column rise) {
        return row.get(low) == NONE ? 0 : (double) (row.get(low) - lowest) + (double) row.get(rise);
    }

    /** Seven digits are enough for how far a high is above its low. */
    private void setRise(Column column, float rise) {
        row.set(column, (long) rise);
    }
}
