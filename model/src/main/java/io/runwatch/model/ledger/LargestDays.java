package io.runwatch.model.ledger;

import io.runwatch.model.state.StateReader;

/** A depositor's largest day's withdrawals in each period of the last year and a bit, in minor units. */
final class LargestDays {
    /** For this long after a record day, a reversal can take it back. */
    private static final int REVERSAL_DAYS = 31;

    /** Of the running period and the three before it. */
    private long largest0;

    private long largest1;
    private long largest2;
    private long largest3;

    /** The same as a {@link Magnitude} for each of the 16 periods before the running one, the latest lowest. */
    private long seasons0;

    private long seasons1;

    /** The latest record day, and the record before it. */
    private int recordDay = Depositor.LONG_AGO;

    private long recordBefore;

    /** Of the running period and the three before it. */
    long recent() {
        return Math.max(Math.max(largest0, largest1), Math.max(largest2, largest3));
    }

    /** Of the period that lies so many before the running one; zero beyond 16. */
    double of(int periodsAgo) {
        if (periodsAgo < 1 || periodsAgo > 2 * Long.BYTES) {
            return 0;
        }
        long eight = periodsAgo <= Long.BYTES ? seasons0 : seasons1;
        return Magnitude.amount((int) (eight >>> (Byte.SIZE * ((periodsAgo - 1) % Long.BYTES))) & Magnitude.MASK);
    }

    /** Notes a day's withdrawals, and then so many starts of a period. */
    void close(int day, long withdrawn, int periods) {
        long record = recent();
        if (withdrawn - record > (isReversible(day) ? Math.max(0, record - recordBefore) : 0)) {
            recordDay = day;
            recordBefore = record;
        }
        largest0 = Math.max(largest0, withdrawn);
        for (int left = Math.min(periods, 2 * Long.BYTES + 1); left > 0; left--) {
            seasons1 = (seasons1 << Byte.SIZE) | (seasons0 >>> (Long.SIZE - Byte.SIZE));
            seasons0 = (seasons0 << Byte.SIZE) | Magnitude.of(largest0);
            largest3 = largest2;
            largest2 = largest1;
            largest1 = largest0;
            largest0 = 0;
        }
    }

    /** Takes a withdrawal out of the record day, but no further than back to the record before. */
    void reverse(int today, long amount) {
        if (isReversible(today)) {
            largest0 = without(largest0, amount);
            largest1 = without(largest1, amount);
            seasons0 = (seasons0 & ~(long) Magnitude.MASK) | Magnitude.of(largest1);
        }
    }

    private long without(long largest, long amount) {
        return largest > recordBefore ? Math.max(recordBefore, largest - amount) : largest;
    }

    private boolean isReversible(int today) {
        return today - recordDay <= REVERSAL_DAYS;
    }

    void put(Numbers out) {
        out.put(largest0);
        out.putDay(recordDay);
        out.put(recordBefore);
        out.put(largest1);
        out.put(largest2);
        out.put(largest3);
        out.put(seasons0);
        out.put(seasons1);
    }

    void take(Numbers in) {
        largest0 = in.next();
        recordDay = in.nextDay();
        recordBefore = in.next();
        largest1 = in.next();
        largest2 = in.next();
        largest3 = in.next();
        seasons0 = in.next();
        seasons1 = in.next();
    }

    /** Format 1 had the four recent periods alone. */
    void readFormat1(StateReader in) {
        largest0 = in.number();
        largest1 = in.number();
        largest2 = in.number();
        largest3 = in.number();
        seasons0 = Magnitude.of(largest1)
                | ((long) Magnitude.of(largest2) << Byte.SIZE)
                | ((long) Magnitude.of(largest3) << (2 * Byte.SIZE));
    }
}
