package io.runwatch.model.ledger;

import io.runwatch.model.tally.Cell;
import io.runwatch.model.tally.Taking;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is judged against its own past: an account or, under {@code unit=customer}, a customer's accounts together. Money is
 * in minor units, and scheduled payouts are left out. The fields are open to the package because every event touches them.
 */
@SuppressWarnings("EnumOrdinal")
final class Depositor {
    /** A day so long ago that nothing is remembered of it. */
    static final int LONG_AGO = -1_000;

    private static final List<Taking> TAKINGS = List.of(Taking.values());

    final BalanceRange range;
    final LargestDays largest = new LargestDays();

    /** Where today is tallied. Null before the first event. */
    @Nullable
    Cell cell;

    /** The sum of the open accounts' positive balances. */
    long balance;

    int firstDay;

    /** The first day of {@link #range}: the same, unless the account came from format 1. */
    int rangeSince;

    /** The day of the newest event, which the next block of fields describes. */
    int day;

    long opening;
    long withdrawn;
    long withdrawnWithChannel;
    long withdrawnDigitally;
    long largestWithdrawal;

    /** Withdrawals of the amount of a familiar bill. */
    long billsPaid;

    long largestDeposit;
    long paid;
    long netOutflow;

    /** What went out of one of the customer's accounts and into another. */
    long moved;

    boolean isTrial;
    boolean isDrain;
    boolean isFlight;
    boolean isPayout;

    @Nullable
    Taking taking;

    /** The core money that {@link #taking} took. */
    long taken;

    /** The core money that a surprise excused. */
    long excused;

    /** What scheduled payouts took. */
    long released;

    /** For some days after a scheduled payout beyond the range, the core is no higher than this. */
    long coreCap;

    int coreCapDay = LONG_AGO;

    /** The largest single withdrawal of the running period and of the one before, which is mostly the rent. */
    long bill0;

    long bill1;

    /** The {@link Magnitude} of the largest deposit in each of four periods, the running one lowest. */
    private int deposits;

    long windfall;
    int windfallDay = LONG_AGO;

    /** The {@link Magnitude} of the latest deposit that was no routine. */
    int surprise;

    int surpriseDay = LONG_AGO;

    /** The {@link Magnitude} of the latest day's taking of core money. */
    int dent;

    int dentDay = LONG_AGO;

    /** The first and the latest day of a spell of payouts. */
    int payoutSince = LONG_AGO;

    int payoutDay = LONG_AGO;

    Depositor(BalanceRange range) {
        this.range = range;
    }

    /** Today's withdrawals, without what went to the customer's other accounts. */
    long left() {
        return Math.max(0, withdrawn - moved);
    }

    /** Today's largest deposit, without what came from them or from a scheduled payout. */
    long arrived() {
        return Math.max(0, largestDeposit - moved - released);
    }

    /** What the largest deposit reached in at least two of the four periods. */
    double routineDeposit() {
        int first = 0;
        int second = 0;
        for (int rest = deposits; rest != 0; rest >>>= Byte.SIZE) {
            second = Math.max(second, Math.min(first, rest & Magnitude.MASK));
            first = Math.max(first, rest & Magnitude.MASK);
        }
        return Magnitude.amount(second);
    }

    /** Takes an earlier day's withdrawal out of all that is remembered but the range. */
    void forgetWithdrawal(long amount) {
        if (amount >= largest.recent() / 4 && payoutSince == payoutDay) {
            payoutSince = payoutDay = LONG_AGO;
        }
        if (amount >= Magnitude.amount(dent) / 2) {
            dentDay = LONG_AGO;
        }
        largest.reverse(day, amount);
        bill1 = bill1 == amount ? 0 : bill1;
        bill0 = bill0 == amount ? bill1 : bill0;
    }

    /** The same for a deposit. */
    void forgetDeposit(long amount) {
        windfall = windfall == amount ? 0 : windfall;
        surprise = surprise == Magnitude.of(amount) ? 0 : surprise;
        if ((deposits & Magnitude.MASK) == Magnitude.of(amount) && amount > routineDeposit() * 2) {
            deposits &= ~Magnitude.MASK;
        }
    }

    /** Adds the day to the periods, and starts {@code next}, which lies {@code periods} starts of a period later. */
    void beginDay(int next, int periods) {
        largest.close(day, left(), periods);
        deposits = (deposits & ~Magnitude.MASK) | Math.max(deposits & Magnitude.MASK, Magnitude.of(arrived()));
        for (int left = Math.min(periods, Integer.BYTES); left > 0; left--) {
            bill1 = bill0;
            bill0 = 0;
            deposits <<= Byte.SIZE;
        }
        day = next;
        opening = balance;
        withdrawn = withdrawnWithChannel = withdrawnDigitally = largestWithdrawal = billsPaid = 0;
        largestDeposit = paid = netOutflow = moved = taken = excused = released = 0;
        isTrial = isDrain = isFlight = isPayout = false;
        taking = null;
    }

    /**
     * Puts all but the cell, the balance, the day and the range, which its holder has. The holder's first day, and its debits and credits of
     * today, are what most of the rest equals.
     */
    void put(Numbers out, int since, long debits, long credits) {
        out.put((isFlight ? 3 : isDrain ? 2 : isTrial ? 1 : 0)
                + (isPayout ? 4 : 0)
                + (taking == null ? 0 : 8 * (taking.ordinal() + 1)));
        out.put(withdrawn - debits);
        out.putPart(withdrawnDigitally, withdrawn);
        out.putPart(paid, credits);
        out.put(taken);
        out.put(bill0);
        out.put(bill1);
        out.put(deposits);
        out.put(windfall);
        out.putDay(windfallDay);
        out.put(surprise);
        out.putDay(surpriseDay);
        largest.put(out);
        out.put(dent);
        out.putDay(dentDay);
        out.putPart(withdrawn - withdrawnWithChannel, withdrawn);
        out.put(withdrawn - largestWithdrawal);
        out.putPart(billsPaid, withdrawn);
        out.put(opening - balance - debits + credits);
        out.put(largestDeposit + paid - credits);
        out.put(netOutflow - debits + credits);
        out.put(excused);
        out.put(released);
        out.put(coreCap);
        out.putDay(coreCapDay);
        out.putDay(payoutSince);
        out.putDay(payoutDay);
        out.put(firstDay - (long) since);
        out.put(rangeSince - (long) firstDay);
    }

    void take(Numbers in, int since, long debits, long credits) {
        int verdict = in.next(0, 8 * TAKINGS.size() + 7);
        isTrial = verdict % 4 >= 1;
        isDrain = verdict % 4 >= 2;
        isFlight = verdict % 4 == 3;
        isPayout = verdict % 8 >= 4;
        taking = verdict < 8 ? null : TAKINGS.get(verdict / 8 - 1);
        withdrawn = in.next() + debits;
        withdrawnDigitally = in.nextPart(withdrawn);
        paid = in.nextPart(credits);
        taken = in.next();
        bill0 = in.next();
        bill1 = in.next();
        deposits = in.next(Integer.MIN_VALUE, Integer.MAX_VALUE);
        windfall = in.next();
        windfallDay = in.nextDay();
        surprise = in.next(0, Magnitude.MASK);
        surpriseDay = in.nextDay();
        largest.take(in);
        dent = in.next(0, Magnitude.MASK);
        dentDay = in.nextDay();
        withdrawnWithChannel = withdrawn - in.nextPart(withdrawn);
        largestWithdrawal = withdrawn - in.next();
        billsPaid = in.nextPart(withdrawn);
        opening = in.next() + balance + debits - credits;
        largestDeposit = in.next() - paid + credits;
        netOutflow = in.next() + debits - credits;
        excused = in.next();
        released = in.next();
        coreCap = in.next();
        coreCapDay = in.nextDay();
        payoutSince = in.nextDay();
        payoutDay = in.nextDay();
        firstDay = since + in.next(-48_000, 48_000);
        rangeSince = firstDay + in.next(0, 48_000);
    }
}
