package io.runwatch.model.ledger;

import static io.runwatch.model.ledger.AccountColumns.CHANGE;
import static io.runwatch.model.ledger.AccountColumns.CORE_FROM;
import static io.runwatch.model.ledger.AccountColumns.JUDGED_FROM;
import static io.runwatch.model.ledger.AccountColumns.MISMATCH;
import static io.runwatch.model.ledger.AccountColumns.STATES;

import io.runwatch.model.paycycle.PayHistory;
import io.runwatch.model.tally.Cell;
import io.runwatch.model.tally.Figure;
import io.runwatch.model.tally.Figures;
import io.runwatch.model.tally.Paydays;
import io.runwatch.model.tally.Tallies;
import io.runwatch.model.tally.TickTally;

/**
 * Adds an account's part in the daily figures, for a sign of 1, or takes it away, for −1. What depends on the date is booked
 * ahead, as it will be if nothing else happens.
 */
final class Stocks {
    private final Tallies tallies;

    Stocks(Tallies tallies) {
        this.tallies = tallies;
    }

    /** {@code figures} are those of {@code today} and the cell. */
    void tallyMoney(Account account, Cell cell, long core, int today, Figures figures, int sign) {
        long deposits = sign * account.deposits();
        long uninsured = (account.getInt(STATES) & States.UNINSURED) == 0 ? 0 : deposits;
        figures.add(Figure.DEPOSITS, deposits);
        figures.add(Figure.UNINSURED_DEPOSITS, uninsured);
        figures.addSquare(account.get(CHANGE), sign);
        (account.getInt(CORE_FROM) > today ? tallies.figures(account.getInt(CORE_FROM), cell) : figures)
                .add(Figure.CORE_DEPOSITS, sign * core);
        if (account.getInt(JUDGED_FROM) > today) {
            int accounts = account.isOpen() ? sign : 0;
            tallyNew(figures, accounts, deposits, uninsured);
            tallyNew(tallies.figures(account.getInt(JUDGED_FROM), cell), -accounts, -deposits, -uninsured);
        }
        if (account.get(MISMATCH) != 0 && account.isOpen()) {
            figures.add(Figure.MISMATCHED_ACCOUNTS, sign);
            figures.add(Figure.MISMATCHED, sign * account.get(MISMATCH));
        }
    }

    private static void tallyNew(Figures figures, int accounts, long deposits, long uninsured) {
        figures.add(Figure.NEW_ACCOUNTS, accounts);
        figures.add(Figure.NEW_DEPOSITS, deposits);
        figures.add(Figure.NEW_UNINSURED_DEPOSITS, uninsured);
    }

    /**
     * Its states from today on: a failed payment
     * ends tonight, and pay turns late on its due day until it lapses.
     */
    void tallyStates(Cell cell, int states, PayDue pay, int today, int sign) {
        int before = 0;
        int day = today;
        while (day != PayHistory.NEVER) {
            int now = (day == today ? states : states & ~States.FAILED) | (pay.isLateOn(day) ? States.LATE_PAY : 0);
            Figures figures = tallies.figures(day, cell);
            States.count(before, -sign, figures);
            States.count(now, sign, figures);
            before = now;
            if ((now & States.FAILED) != 0) {
                day++;
            } else {
                day = day < pay.due() ? pay.due() : day < pay.lapse() ? pay.lapse() : PayHistory.NEVER;
            }
        }
    }

    void tallyPayday(Cell cell, PayDue pay, int today, int due, int missing) {
        if (pay.due() != PayHistory.NEVER && pay.due() >= today) {
            Figures figures = tallies.figures(pay.due(), cell);
            figures.add(Figure.PAY_DUE, due);
            figures.add(Figure.PAY_MISSING, missing);
        }
    }

    void tallyKnownPayday(Cell cell, PayDue pay, int today, int sign) {
        if (pay.due() != PayHistory.NEVER && pay.lapse() > today) {
            tallies.figures(today, cell).add(Figure.WITH_PAYDAY, sign);
            tallies.figures(pay.lapse(), cell).add(Figure.WITH_PAYDAY, -sign);
        }
    }

    /** It goes with the tick and not with the payday, so that a close knows only what was booked before it. */
    static void tallyPayDue(TickTally tick, Cell cell, PayDue pay, long next, long afterNext) {
        if (pay.due() != PayHistory.NEVER) {
            Paydays paydays = new Paydays(cell.segment(), pay.due(), pay.days(), pay.lapse());
            tick.addPayDue(paydays, afterNext);
            if (next != afterNext) {
                tick.addPayDue(paydays.odd(), next - afterNext);
            }
        }
    }
}
