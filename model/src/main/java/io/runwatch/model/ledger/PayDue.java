package io.runwatch.model.ledger;

import io.runwatch.model.paycycle.PayHistory;

/**
 * When an account expects pay. Days are epoch days.
 *
 * @param due the day by whose close it should have come, or {@link PayHistory#NEVER}
 * @param lapse the first day on which the account no longer waits for it
 * @param days bit n stands for a payday that is n days after {@code due}
 */
record PayDue(int due, int lapse, int days) {
    static final PayDue NONE = new PayDue(PayHistory.NEVER, PayHistory.NEVER, 0);

    boolean isLateOn(int day) {
        return day >= due && day < lapse;
    }

    boolean isSameAs(PayDue other) {
        return due == other.due && lapse == other.lapse && days == other.days;
    }
}
