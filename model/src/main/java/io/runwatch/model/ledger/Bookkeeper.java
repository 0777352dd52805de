package io.runwatch.model.ledger;

import static java.util.Objects.requireNonNull;

import io.runwatch.model.calendar.BankTime;
import io.runwatch.model.event.Event;
import io.runwatch.model.event.EventType;
import io.runwatch.model.paycycle.PayCycles;
import io.runwatch.model.paycycle.PayHistory;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.tally.Activity;
import io.runwatch.model.tally.Cell;
import io.runwatch.model.tally.Figure;
import io.runwatch.model.tally.Figures;
import io.runwatch.model.tally.Tallies;
import io.runwatch.model.tally.TickTally;
import java.time.Duration;

/**
 * Applies an accepted event to its account and tallies the difference.
 *
 * <p>It takes the account's old part out of the tallies, changes the account, and puts the new part in. That one rule
 * covers postings, reversals, moves between cells and closures alike.
 */
final class Bookkeeper {
    /** A nightly snapshot is dated 00:00, or in the last minute of the day before. */
    private static final long AROUND_MIDNIGHT = Duration.ofMinutes(1).toMillis();

    private final BankTime time;
    private final AccountRules rules;
    private final DepositorRules depositorRules;
    private final DepositorBook depositors;
    private final PayCycles payCycles;
    private final Tallies tallies;
    private final Cells cells;
    private final Stocks stocks;
    private final int trialAge;
    private final boolean statedBalanceWins;

    /**
     * How an event was booked.
     *
     * @param isLate whether it went into a later day than its own, because the account had gone on to that
     */
    record Outcome(TickTally tick, boolean isLate, boolean isMismatch) {}

    Bookkeeper(BankTime time, Settings settings, Cells cells, PayCycles payCycles, Tallies tallies) {
        this.time = time;
        this.rules = new AccountRules(settings);
        this.depositorRules = new DepositorRules(settings);
        this.depositors = new DepositorBook(settings, time, rules, depositorRules, tallies);
        this.cells = cells;
        this.payCycles = payCycles;
        this.trialAge = settings.get(ModelSettings.TRIAL_AGE);
        this.statedBalanceWins = settings.get(ModelSettings.STATED_BALANCE_WINS);
        this.tallies = tallies;
        this.stocks = new Stocks(tallies);
    }

    @SuppressWarnings("ReferenceEquality") // Cells.after returns the same object for the same cell
    Outcome post(Event event, Account account) {
        account.newest = Math.max(account.newest, event.time());
        // An account cannot go back to a day that it has left: its opening balance has been judged against.
        boolean isLate = account.cell != null && time.dayOf(event.time()) < account.day;
        long bookedAt = isLate ? account.newest : event.time();
        TickTally tick = tallies.tick(time.tickOf(bookedAt));
        Cell cell = Cells.after(event, account.cell);
        boolean isMismatch =
                post(event, account, cell == account.cell ? cell : cells.shared(cell), time.dayOf(bookedAt), tick);
        return new Outcome(tick, isLate, isMismatch);
    }

    /** Tallies what format 1 did not, for an account that comes from there. */
    void upgrade(Account account, int today, TickTally tick) {
        account.startCore(today);
        Cell cell = requireNonNull(account.cell);
        tallies.figures(today, cell).add(Figure.CORE_DEPOSITS, account.core());
        stocks.tallyKnownPayday(cell, account.pay, today, 1);
        Stocks.tallyPayDue(tick, cell, account.pay, account.expectedPay(), account.expectedPayAfterNext());
    }

    /** Returns whether the event stated another balance than the ledger's. */
    @SuppressWarnings("ReferenceEquality") // cells and pay histories are shared objects, replaced only on a change
    private boolean post(Event event, Account account, Cell cell, int day, TickTally tick) {
        boolean isFirst = account.cell == null;
        if (!account.hasCore) {
            upgrade(account, day, tick);
        }
        long oldCore = account.core();
        if (isFirst) {
            introduce(event, account, cell, day);
        } else if (day > account.day) {
            account.beginDay(day, depositorRules.periodsBetween(account.day, day));
        }
        Cell oldCell = requireNonNull(account.cell);
        int oldStates = account.states;
        PayHistory oldPay = account.pay;
        long oldExpected = account.expectedPay();
        long oldAfterNext = account.expectedPayAfterNext();
        Figures figures = tallies.figures(day, cell);
        long oldDeposits = account.deposits();
        stocks.tallyMoney(account, oldCore, oldCell == cell ? figures : tallies.figures(day, oldCell), -1);

        account.cell = cell;
        long outflow = apply(event, account, figures);
        boolean isMismatch = reconcile(event, account, figures);
        judge(event, account, isFirst || account.isOpen() || reopens(event, account));

        Activity activity = tick.segment(cell.segment());
        activity.add(0, outflow);
        if (outflow != 0 && account.undoesEarlierDay(event)) {
            activity.addCorrection(outflow);
            figures.add(outflow < 0 ? Figure.REVERSED_OUT : Figure.REVERSED_IN, event.amount());
        } else if (event.time() < account.newest - Tallies.BACK_DATED) {
            activity.addCorrection(outflow);
        }
        int opened = (account.states & States.OPEN) - (oldStates & States.OPEN);
        depositors.post(event, account, account.deposits() - oldDeposits, opened, outflow, tick);
        if (isFirst) {
            account.judgedFrom = account.depositor.firstDay + trialAge;
        }
        stocks.tallyMoney(account, account.core(), figures, 1);
        if (oldCell != cell || oldStates != account.states || oldPay != account.pay) {
            stocks.tallyStates(oldCell, oldStates, oldPay, day, -1);
            stocks.tallyStates(cell, account.states, account.pay, day, 1);
        }
        if (oldCell != cell || oldPay != account.pay) {
            boolean movesOn = event.type() == EventType.PAYCHECK && oldPay.due() != account.pay.due();
            // A payday that was met stays among those due; a reversal finds it still there.
            stocks.tallyPayday(oldCell, oldPay, day, movesOn && !event.reversal() ? 0 : -1, -1);
            stocks.tallyPayday(cell, account.pay, day, movesOn && event.reversal() ? 0 : 1, 1);
            stocks.tallyKnownPayday(oldCell, oldPay, day, -1);
            stocks.tallyKnownPayday(cell, account.pay, day, 1);
        }
        if (oldCell != cell
                || oldPay != account.pay
                || oldExpected != account.expectedPay()
                || oldAfterNext != account.expectedPayAfterNext()) {
            Stocks.tallyPayDue(tick, oldCell, oldPay, -oldExpected, -oldAfterNext);
            Stocks.tallyPayDue(tick, cell, account.pay, account.expectedPay(), account.expectedPayAfterNext());
        }
        return isMismatch;
    }

    private void introduce(Event event, Account account, Cell cell, int day) {
        account.cell = cell;
        account.firstDay = day;
        account.day = day;
        Long stated = event.balance();
        if (stated != null) {
            account.balance = stated - event.type().sign() * event.signedAmount();
            account.balanceAsOf = event.time();
        }
        boolean wasThereBefore = account.balance != 0 || (event.type() == EventType.BALANCE && event.amount() != 0);
        account.coreFrom = wasThereBefore ? day : day + trialAge;
    }

    /** Moves the money, and returns the net outflow of the bank's cash. */
    private long apply(Event event, Account account, Figures figures) {
        long amount = event.signedAmount();
        if (event.time() >= account.balanceAsOf) {
            account.balance += event.type().sign() * amount;
            account.change += event.type().sign() * amount;
        }
        long outflow = 0;
        switch (event.type()) {
            case PAYCHECK -> {
                figures.add(Figure.PAY, amount);
                outflow = -amount;
                notePaycheck(event, account);
            }
            case DEPOSIT -> {
                figures.add(Figure.CREDITS, amount);
                outflow = -amount;
            }
            case WITHDRAWAL -> {
                outflow = amount;
                noteWithdrawal(event, figures);
            }
            case BALANCE -> noteLevel(event, account);
            case CLOSE, INTEREST, TRANSFER_IN, FEE, TRANSFER_OUT, FAILED_PAYMENT, RESERVES -> {}
        }
        return outflow;
    }

    /** Holds a stated balance against the ledger's, unless newer events have overtaken it. Returns whether they differ. */
    private boolean reconcile(Event event, Account account, Figures figures) {
        Long stated = event.balance();
        if (stated == null || event.time() < account.newest) {
            return false;
        }
        long difference = Math.abs(stated - account.balance);
        account.mismatch = statedBalanceWins ? 0 : difference;
        if (statedBalanceWins) {
            figures.add(Figure.OVERRULED, difference);
            account.balance = stated;
            account.balanceAsOf = event.time();
        }
        return difference != 0;
    }

    private void notePaycheck(Event event, Account account) {
        if (event.amount() == 0) {
            return;
        }
        if (!event.reversal()) {
            account.notePaycheck(event.amount(), account.pay.wasPaidOn(account.day));
            account.pay = payCycles.paid(account.pay, account.day, account.wasPaidAsUsual(event.amount()));
        } else if (account.reversePaycheck(event.amount())) {
            account.pay = payCycles.reversed(account.pay);
        }
    }

    private void noteWithdrawal(Event event, Figures figures) {
        long amount = event.signedAmount();
        figures.add(Figure.WITHDRAWALS, amount);
        String channel = event.channel();
        if (channel != null && !channel.isEmpty()) {
            figures.add(Figure.CHANNEL_WITHDRAWALS, amount);
            figures.add(Figure.DIGITAL_WITHDRAWALS, rules.isDigital(channel) ? amount : 0);
        }
    }

    /** A posting or a balance opens a closed account again. A bounced payment, a snapshot of zero or old news does not. */
    private static boolean reopens(Event event, Account account) {
        return event.bringsMoney() && event.time() >= account.newest;
    }

    /** A level that newer events have overtaken counts only where it is known to come before all of today's postings. */
    private void noteLevel(Event level, Account account) {
        boolean isNewest = level.time() >= account.newest;
        boolean opensTheDay = account.firstDay == account.day
                || Math.abs(level.time() - time.startOf(account.day)) <= AROUND_MIDNIGHT;
        if (isNewest || opensTheDay) {
            account.balance = level.amount() + (isNewest ? 0 : account.change);
            account.balanceAsOf = level.time();
            account.mismatch = 0;
        }
    }

    private void judge(Event event, Account account, boolean isOpen) {
        boolean fails = event.type() == EventType.FAILED_PAYMENT;
        if (event.type() == EventType.CLOSE || !isOpen) {
            account.states = 0;
            account.pay = PayHistory.NONE;
        } else {
            int failed = fails ? States.FAILED : account.states & States.FAILED;
            account.states = rules.statesOf(account.balance, account.lastPaycheck) | failed;
        }
    }
}
