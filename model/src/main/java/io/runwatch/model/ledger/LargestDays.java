package io.runwatch.model.ledger;

import static io.runwatch.model.ledger.AccountColumns.LARGEST_0;
import static io.runwatch.model.ledger.AccountColumns.LARGEST_1;
import static io.runwatch.model.ledger.AccountColumns.LARGEST_2;
import static io.runwatch.model.ledger.AccountColumns.LARGEST_3;
import static io.runwatch.model.ledger.AccountColumns.RECORD_BEFORE;
import static io.runwatch.model.ledger.AccountColumns.RECORD_DAY;
import static io.runwatch.model.ledger.AccountColumns.SEASONS_0;
import static io.runwatch.model.ledger.AccountColumns.SEASONS_1;

/** A view of a depositor's largest day's withdrawals in each period of the last year and a bit, in minor units. */
record LargestDays(RowView row) {
    /** For this long after a record day, a reversal can take it back. */
    private static final int REVERSAL_DAYS = 31;

    /** Of the running period and the three before it. */
    long recent() {
        return Math.max(
                Math.max(row.get(LARGEST_0), row.get(LARGEST_1)), Math.max(row.get(LARGEST_2), row.get(LARGEST_3)));
    }

    /** Of the period that lies so many before the running one; zero beyond 16. */
    double of(int periodsAgo) {
        if (periodsAgo < 1 || periodsAgo > 2 * Long.BYTES) {
            return 0;
        }
        long eight = row.get(periodsAgo <= Long.BYTES ? SEASONS_0 : SEASONS_1);
        return Magnitude.amount((int) (eight >>> (Byte.SIZE * ((periodsAgo - 1) % Long.BYTES))) & Magnitude.MASK);
    }

    /** Notes a day's withdrawals, and then so many starts of a period. */
    void close(int day, long withdrawn, int periods) {
        long record = recent();
        if (withdrawn - record > (isReversible(day) ? Math.max(0, record - row.get(RECORD_BEFORE)) : 0)) {
            row.set(RECORD_DAY, day);
            row.set(RECORD_BEFORE, record);
        }
        row.raise(LARGEST_0, withdrawn);
        for (int left = Math.min(periods, 2 * Long.BYTES + 1); left > 0; left--) {
            row.set(SEASONS_1, (row.get(SEASONS_1) << Byte.SIZE) | (row.get(SEASONS_0) >>> (Long.SIZE - Byte.SIZE)));
            row.set(SEASONS_0, (row.get(SEASONS_0) << Byte.SIZE) | Magnitude.of(row.get(LARGEST_0)));
            row.set(LARGEST_3, row.get(LARGEST_2));
            row.set(LARGEST_2, row.get(LARGEST_1));
            row.set(LARGEST_1, row.get(LARGEST_0));
            row.reset(LARGEST_0);
        }
    }

    /** Takes a withdrawal out of the record day, but no further than back to the record before. */
    void reverse(int today, long amount) {
        if (isReversible(today)) {
            reduce(LARGEST_0, amount);
            reduce(LARGEST_1, amount);
            row.set(SEASONS_0, (row.get(SEASONS_0) & ~(long) Magnitude.MASK) | Magnitude.of(row.get(LARGEST_1)));
        }
    }

    private void reduce(Column largest, long amount) {
        if (row.get(largest) > row.get(RECORD_BEFORE)) {
            row.set(largest, Math.max(row.get(RECORD_BEFORE), row.get(largest) - amount));
        }
    }

    private boolean isReversible(int today) {
        return today - row.get(RECORD_DAY) <= REVERSAL_DAYS;
    }
}
