package io.runwatch.model.ledger;

import static io.runwatch.model.ledger.AccountColumns.LAST_PAYCHECK;
import static io.runwatch.model.ledger.AccountColumns.LAST_PAYDAY;
import static io.runwatch.model.ledger.AccountColumns.LONG_AGO;
import static io.runwatch.model.ledger.AccountColumns.PAYCHECK_BEFORE;
import static io.runwatch.model.ledger.AccountColumns.PAYCHECK_PARTS;
import static io.runwatch.model.ledger.AccountColumns.PAYDAYS;
import static io.runwatch.model.ledger.AccountColumns.PAY_ADVANCES;
import static io.runwatch.model.ledger.AccountColumns.PAY_GAPS;
import static io.runwatch.model.ledger.AccountColumns.PAY_PATIENCE;
import static io.runwatch.model.ledger.AccountColumns.PAY_SWINGS;
import static io.runwatch.model.ledger.AccountColumns.PAY_WAIT;

import io.runwatch.model.event.EventRules;
import io.runwatch.model.paycycle.PayCycles;
import io.runwatch.model.paycycle.PayHistory;
import java.util.Arrays;

/** A view of an account's paychecks and paydays. Money is in minor units. */
record Pay(RowView row) {
    /** A bonus makes one swing. */
    private static final int SWINGS_NEEDED = 2;

    /** Takes a paycheck, or a further part of today's. */
    void add(long amount, int today, PayCycles cycles) {
        long last = row.get(LAST_PAYCHECK);
        if (row.get(LAST_PAYDAY) == today) {
            row.reset(PAY_SWINGS);
            row.add(PAYCHECK_PARTS, 1);
            row.set(LAST_PAYCHECK, Math.min(EventRules.MAX_AMOUNT, last + amount));
        } else {
            boolean swings = isAlike(amount, row.get(PAYCHECK_BEFORE)) && !isAlike(amount, last);
            row.set(PAY_SWINGS, swings ? Math.min(SWINGS_NEEDED, row.get(PAY_SWINGS) + 1) : 0);
            row.set(PAYCHECK_PARTS, 1);
            row.set(PAYCHECK_BEFORE, last);
            row.set(LAST_PAYCHECK, amount);
        }
        long before = row.get(PAYCHECK_BEFORE);
        boolean isUsual = isAlike(row.get(LAST_PAYCHECK), before) || isAlike(amount, before);
        setHistory(cycles.paid(history(), today, isUsual));
    }

    /** Takes back the last paycheck or a part of it, such as one copy of a payroll sent twice. */
    void reverse(long amount, PayCycles cycles) {
        if (amount == row.get(LAST_PAYCHECK)) {
            row.set(LAST_PAYCHECK, row.get(PAYCHECK_BEFORE));
            row.reset(PAYCHECK_PARTS);
            row.reset(PAY_SWINGS);
            setHistory(cycles.reversed(history()));
        } else if (row.get(PAYCHECK_PARTS) > 1 && amount < row.get(LAST_PAYCHECK)) {
            row.add(LAST_PAYCHECK, -amount);
            row.add(PAYCHECK_PARTS, -1);
        }
    }

    /** The smaller of the last two paychecks, so that a bonus is not expected again. */
    long expected() {
        long before = row.get(PAYCHECK_BEFORE);
        if (row.get(PAY_SWINGS) == SWINGS_NEEDED) {
            return before;
        }
        return before > 0 ? Math.min(row.get(LAST_PAYCHECK), before) : row.get(LAST_PAYCHECK);
    }

    /** The same, unless an advance and the rest of a wage take turns. */
    long expectedAfterNext() {
        return row.get(PAY_SWINGS) == SWINGS_NEEDED ? row.get(LAST_PAYCHECK) : expected();
    }

    PayDue due() {
        int wait = row.getInt(PAY_WAIT);
        if (wait == 0) {
            return PayDue.NONE;
        }
        int due = row.getInt(LAST_PAYDAY) + wait;
        return new PayDue(due, due + row.getInt(PAY_PATIENCE), row.getInt(PAYDAYS));
    }

    PayHistory history() {
        if (row.get(LAST_PAYDAY) == LONG_AGO) {
            return PayHistory.NONE;
        }
        int[] days = new int[PayHistory.LENGTH];
        int first = days.length - 1;
        days[first] = row.getInt(LAST_PAYDAY);
        for (int gap = 0; gap < PAY_GAPS.size() && row.is(PAY_GAPS.get(gap)); gap++, first--) {
            days[first - 1] = days[first] - row.getInt(PAY_GAPS.get(gap));
        }
        PayDue due = due();
        return new PayHistory(
                Arrays.copyOfRange(days, first, days.length),
                row.getInt(PAY_ADVANCES),
                due.due(),
                due.lapse(),
                due.days() & ~1);
    }

    void setHistory(PayHistory history) {
        int[] days = history.days();
        int last = days.length - 1;
        boolean isDue = history.due() != PayHistory.NEVER;
        row.set(LAST_PAYDAY, last < 0 ? LONG_AGO : days[last]);
        for (int gap = 0; gap < PAY_GAPS.size(); gap++) {
            row.set(PAY_GAPS.get(gap), gap < last ? days[last - gap] - days[last - gap - 1] : 0);
        }
        row.set(PAY_ADVANCES, history.advances());
        row.set(PAY_WAIT, isDue ? history.due() - days[last] : 0);
        row.set(PAY_PATIENCE, isDue ? history.lapse() - history.due() : 0);
        row.set(PAYDAYS, isDue ? history.later() | 1 : 0);
    }

    private static boolean isAlike(long one, long other) {
        return Math.abs(one - other) <= Math.max(one, other) / 5;
    }
}
