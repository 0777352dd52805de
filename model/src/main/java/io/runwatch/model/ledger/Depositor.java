package io.runwatch.model.ledger;

import static io.runwatch.model.ledger.AccountColumns.BILLS_PAID;
import static io.runwatch.model.ledger.AccountColumns.BILL_0;
import static io.runwatch.model.ledger.AccountColumns.BILL_1;
import static io.runwatch.model.ledger.AccountColumns.DENT;
import static io.runwatch.model.ledger.AccountColumns.DENT_DAY;
import static io.runwatch.model.ledger.AccountColumns.DEPOSITOR_DAY;
import static io.runwatch.model.ledger.AccountColumns.DEPOSITS;
import static io.runwatch.model.ledger.AccountColumns.DEPOSIT_SIZES;
import static io.runwatch.model.ledger.AccountColumns.EXCUSED;
import static io.runwatch.model.ledger.AccountColumns.IS_DRAIN;
import static io.runwatch.model.ledger.AccountColumns.IS_FLIGHT;
import static io.runwatch.model.ledger.AccountColumns.IS_PAYOUT;
import static io.runwatch.model.ledger.AccountColumns.IS_TRIAL;
import static io.runwatch.model.ledger.AccountColumns.LARGEST_DEPOSIT;
import static io.runwatch.model.ledger.AccountColumns.LARGEST_WITHDRAWAL;
import static io.runwatch.model.ledger.AccountColumns.MOVED;
import static io.runwatch.model.ledger.AccountColumns.NET_OUTFLOW;
import static io.runwatch.model.ledger.AccountColumns.NONE;
import static io.runwatch.model.ledger.AccountColumns.OPENING;
import static io.runwatch.model.ledger.AccountColumns.OPENING_UNSETTLED;
import static io.runwatch.model.ledger.AccountColumns.PAID;
import static io.runwatch.model.ledger.AccountColumns.PAYOUT_DAY;
import static io.runwatch.model.ledger.AccountColumns.PAYOUT_SINCE;
import static io.runwatch.model.ledger.AccountColumns.RELEASED;
import static io.runwatch.model.ledger.AccountColumns.SURPRISE;
import static io.runwatch.model.ledger.AccountColumns.TAKEN;
import static io.runwatch.model.ledger.AccountColumns.TAKING;
import static io.runwatch.model.ledger.AccountColumns.UNSETTLED;
import static io.runwatch.model.ledger.AccountColumns.WINDFALL;
import static io.runwatch.model.ledger.AccountColumns.WITHDRAWN;
import static io.runwatch.model.ledger.AccountColumns.WITHDRAWN_DIGITALLY;
import static io.runwatch.model.ledger.AccountColumns.WITHDRAWN_WITH_CHANNEL;

import io.runwatch.model.tally.Taking;
import org.jspecify.annotations.Nullable;

/**
 * A view of what is judged against its own past: an account or, under {@code unit=customer}, a customer's accounts together.
 * Money is in minor units, and scheduled payouts are left out.
 */
@SuppressWarnings("EnumOrdinal")
class Depositor extends RowView {
    private static final Taking[] TAKINGS = Taking.values();

    Depositor(RowTable table, int number) {
        super(table, number);
    }

    /** The day of the newest event. */
    int day() {
        return getInt(DEPOSITOR_DAY);
    }

    BalanceRange range() {
        return new BalanceRange(this);
    }

    LargestDays largest() {
        return new LargestDays(this);
    }

    @Nullable
    Taking taking() {
        return get(TAKING) == NONE ? null : TAKINGS[getInt(TAKING)];
    }

    void setTaking(@Nullable Taking taking) {
        set(TAKING, taking == null ? NONE : taking.ordinal());
    }

    /** Its deposits with the money that has been ordered out, and is still in the bank. */
    long held() {
        return get(DEPOSITS) + get(UNSETTLED);
    }

    /** Today's withdrawals, without what went to the customer's other accounts. */
    long left() {
        return Math.max(0, get(WITHDRAWN) - get(MOVED));
    }

    /** Today's largest deposit, without what came from them or from a scheduled payout. */
    long arrived() {
        return Math.max(0, get(LARGEST_DEPOSIT) - get(MOVED) - get(RELEASED));
    }

    /** What the largest deposit reached in at least two of the four periods. */
    double routineDeposit() {
        int first = 0;
        int second = 0;
        for (int rest = getInt(DEPOSIT_SIZES); rest != 0; rest >>>= Byte.SIZE) {
            second = Math.max(second, Math.min(first, rest & Magnitude.MASK));
            first = Math.max(first, rest & Magnitude.MASK);
        }
        return Magnitude.amount(second);
    }

    /** Takes an earlier day's withdrawal out of all that is remembered but the range. */
    void forgetWithdrawal(long amount) {
        if (amount >= largest().recent() / 4 && get(PAYOUT_SINCE) == get(PAYOUT_DAY)) {
            reset(PAYOUT_SINCE);
            reset(PAYOUT_DAY);
        }
        if (amount >= Magnitude.amount(getInt(DENT)) / 2) {
            reset(DENT_DAY);
        }
        largest().reverse(day(), amount);
        if (get(BILL_1) == amount) {
            reset(BILL_1);
        }
        if (get(BILL_0) == amount) {
            set(BILL_0, get(BILL_1));
        }
    }

    /** The same for a deposit. */
    void forgetDeposit(long amount) {
        if (get(WINDFALL) == amount) {
            reset(WINDFALL);
        }
        if (get(SURPRISE) == Magnitude.of(amount)) {
            reset(SURPRISE);
        }
        int sizes = getInt(DEPOSIT_SIZES);
        if ((sizes & Magnitude.MASK) == Magnitude.of(amount) && amount > routineDeposit() * 2) {
            set(DEPOSIT_SIZES, sizes & ~Magnitude.MASK);
        }
    }

    /** Adds the day to the periods, and starts {@code next}, which lies {@code periods} starts of a period later. */
    void beginDay(int next, int periods) {
        largest().close(day(), left(), periods);
        int sizes = getInt(DEPOSIT_SIZES);
        sizes = (sizes & ~Magnitude.MASK) | Math.max(sizes & Magnitude.MASK, Magnitude.of(arrived()));
        for (int left = Math.min(periods, Integer.BYTES); left > 0; left--) {
            set(BILL_1, get(BILL_0));
            reset(BILL_0);
            sizes <<= Byte.SIZE;
        }
        set(DEPOSIT_SIZES, sizes);
        set(DEPOSITOR_DAY, next);
        set(OPENING, get(DEPOSITS));
        set(OPENING_UNSETTLED, get(UNSETTLED));
        reset(WITHDRAWN);
        reset(WITHDRAWN_WITH_CHANNEL);
        reset(WITHDRAWN_DIGITALLY);
        reset(LARGEST_WITHDRAWAL);
        reset(BILLS_PAID);
        reset(LARGEST_DEPOSIT);
        reset(PAID);
        reset(NET_OUTFLOW);
        reset(MOVED);
        reset(TAKEN);
        reset(EXCUSED);
        reset(RELEASED);
        reset(IS_TRIAL);
        reset(IS_DRAIN);
        reset(IS_FLIGHT);
        reset(IS_PAYOUT);
        reset(TAKING);
    }
}
