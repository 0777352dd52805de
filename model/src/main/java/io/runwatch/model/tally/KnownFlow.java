package io.runwatch.model.tally;

import io.runwatch.model.Internal;
import io.runwatch.model.calendar.BankCalendar;
import io.runwatch.model.calendar.BankTime;

/**
 * A segment's pending payments, or its maturing term deposits, that fall due in one minute.
 *
 * @param isUninsured whether their depositors opened the day of the order above the insured limit
 * @param due the start of that minute, in epoch milliseconds
 */
@Internal
public record KnownFlow(boolean isMaturity, String segment, boolean isUninsured, long due) {
    private static final long MINUTE = 60_000;
    private static final int OPEN_DAYS_TO_EXPIRY = 5;

    /**
     * How many there are, and their money in minor units. In a tally these two are changes.
     *
     * @param paid what has left of those that ended
     * @param renewed what has stayed of the maturities that ended
     */
    public record Sums(long count, long money, long paid, long renewed) {
        public Sums plus(Sums other) {
            return new Sums(count + other.count, money + other.money, paid + other.paid, renewed + other.renewed);
        }
    }

    public KnownFlow {
        due -= due % MINUTE;
    }

    /** From then on, ledgers and the monitor alike take it to be void: five open days after it was due. */
    public long expiry(BankTime time, BankCalendar calendar) {
        int day = time.dayOf(due);
        long timeOfDay = due - time.startOf(day);
        for (int left = OPEN_DAYS_TO_EXPIRY; left > 0; left -= calendar.isOpen(day) ? 1 : 0) {
            day++;
        }
        return time.startOf(day) + timeOfDay;
    }
}
