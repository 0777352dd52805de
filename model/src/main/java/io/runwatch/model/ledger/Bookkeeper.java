package io.runwatch.model.ledger;

import static io.runwatch.model.ledger.AccountColumns.BALANCE;
import static io.runwatch.model.ledger.AccountColumns.BALANCE_AS_OF;
import static io.runwatch.model.ledger.AccountColumns.CELL;
import static io.runwatch.model.ledger.AccountColumns.CHANGE;
import static io.runwatch.model.ledger.AccountColumns.CORE_FROM;
import static io.runwatch.model.ledger.AccountColumns.DAY;
import static io.runwatch.model.ledger.AccountColumns.DEPOSITOR_SINCE;
import static io.runwatch.model.ledger.AccountColumns.FIRST_DAY;
import static io.runwatch.model.ledger.AccountColumns.JUDGED_FROM;
import static io.runwatch.model.ledger.AccountColumns.LACKS_CORE;
import static io.runwatch.model.ledger.AccountColumns.LAST_PAYCHECK;
import static io.runwatch.model.ledger.AccountColumns.MISMATCH;
import static io.runwatch.model.ledger.AccountColumns.ORDERED;
import static io.runwatch.model.ledger.AccountColumns.PAYDAYS;
import static io.runwatch.model.ledger.AccountColumns.PAY_WAIT;
import static io.runwatch.model.ledger.AccountColumns.RANGE_SINCE;
import static io.runwatch.model.ledger.AccountColumns.STATES;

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

    /** What an account's part in the tallies depends on, apart from its money. */
    private record Standing(Cell cell, int states, PayDue pay, long nextPay, long payAfterNext) {}

    Bookkeeper(BankTime time, Settings settings, Cells cells, PayCycles payCycles, Tallies tallies) {
        this.time = time;
        this.rules = new AccountRules(settings);
        this.depositorRules = new DepositorRules(settings);
        this.depositors = new DepositorBook(settings, time, rules, depositorRules, cells, tallies);
        this.cells = cells;
        this.payCycles = payCycles;
        this.trialAge = settings.get(ModelSettings.TRIAL_AGE);
        this.statedBalanceWins = settings.get(ModelSettings.STATED_BALANCE_WINS);
        this.tallies = tallies;
        this.stocks = new Stocks(tallies);
    }

    Outcome post(Event event, Account account) {
        account.setNewest(Math.max(account.newest(), event.time()));
        // An account cannot go back to a day that it has left: its opening balance has been judged against.
        boolean isLate = account.hasHadEvents() && time.dayOf(event.time()) < account.day();
        long bookedAt = isLate ? account.newest() : event.time();
        TickTally tick = tallies.tick(time.tickOf(bookedAt));
        int day = time.dayOf(bookedAt);
        complete(account, day, tick);
        boolean isMismatch = post(event, account, cells.after(event, account.getInt(CELL)), day, tick);
        return new Outcome(tick, isLate, isMismatch);
    }

    /** Works out, and tallies, what an account was stored without. */
    void complete(Account account, int today, TickTally tick) {
        Pay pay = account.pay();
        if (account.is(PAY_WAIT) && !account.is(PAYDAYS)) {
            pay.setHistory(payCycles.withLaterPaydays(pay.history()));
        }
        if (account.is(LACKS_CORE)) {
            account.reset(LACKS_CORE);
            account.depositor.set(RANGE_SINCE, Math.max(today, account.depositor.get(DEPOSITOR_SINCE)));
            Cell cell = cells.get(account.getInt(CELL));
            tallies.figures(today, cell).add(Figure.CORE_DEPOSITS, account.core());
            stocks.tallyKnownPayday(cell, pay.due(), today, 1);
            Stocks.tallyPayDue(tick, cell, pay.due(), pay.expected(), pay.expectedAfterNext());
        }
    }

    /** Judges an account anew, on {@code day}, after a change of settings. Its money and its pay stay as they are. */
    void retally(Account account, int day) {
        int before = account.getInt(STATES);
        int after = account.isOpen()
                ? rules.statesOf(account.get(BALANCE), account.get(LAST_PAYCHECK)) | (before & States.FAILED)
                : 0;
        long judgedFrom =
                movedIfAfter(day, account.get(JUDGED_FROM), account.depositor.get(DEPOSITOR_SINCE) + trialAge);
        long coreFrom = account.get(CORE_FROM) > account.get(FIRST_DAY)
                ? movedIfAfter(day, account.get(CORE_FROM), account.get(FIRST_DAY) + trialAge)
                : account.get(CORE_FROM);
        if (after == before && judgedFrom == account.get(JUDGED_FROM) && coreFrom == account.get(CORE_FROM)) {
            return;
        }
        tallyStocks(account, day, -1);
        account.set(STATES, after);
        account.set(JUDGED_FROM, judgedFrom);
        account.set(CORE_FROM, coreFrom);
        tallyStocks(account, day, 1);
    }

    /** As {@link DepositorBook#retally}. */
    void retally(Depositor depositor, DepositorRules former, int day) {
        depositors.retally(depositor, former, day);
    }

    /** One past date is as good as another, and leaves the row unchanged. */
    private static long movedIfAfter(int day, long from, long to) {
        return Math.max(from, to) > day ? to : from;
    }

    private void tallyStocks(Account account, int day, int sign) {
        Cell cell = cells.get(account.getInt(CELL));
        int states = account.getInt(STATES) & ~(day > account.day() ? States.FAILED : 0);
        stocks.tallyMoney(account, cell, account.core(), day, tallies.figures(day, cell), sign);
        stocks.tallyStates(cell, states, account.pay().due(), day, sign);
    }

    /** Returns whether the event stated another balance than the ledger's. */
    private boolean post(Event event, Account account, int cellNumber, int day, TickTally tick) {
        boolean isFirst = !account.hasHadEvents();
        long oldCore = account.core();
        if (isFirst) {
            introduce(event, account, cellNumber, day);
        } else if (day > account.day()) {
            account.beginDay(day, depositorRules.periodsBetween(account.day(), day));
        }
        Standing before = standingOf(account);
        Cell cell = cells.get(cellNumber);
        Figures figures = tallies.figures(day, cell);
        long oldAvailable = account.available();
        long oldUnsettled = account.deposits() - oldAvailable;
        long oldBalance = account.openBalance();
        boolean opens = isFirst || (event.type() == EventType.BALANCE && !account.isOpen());
        stocks.tallyMoney(
                account,
                before.cell,
                oldCore,
                day,
                before.cell.equals(cell) ? figures : tallies.figures(day, before.cell),
                -1);

        account.set(CELL, cellNumber);
        long outflow = apply(event, account, figures);
        boolean isMismatch = reconcile(event, account, figures);
        judge(event, account, isFirst || account.isOpen() || reopens(event, account));

        figures.add(
                opens ? Figure.OPENING_BALANCES : Figure.UNEXPLAINED,
                account.openBalance() - oldBalance - event.type().sign() * event.signedAmount());
        Activity activity = tick.segment(cell.segment());
        activity.add(0, outflow);
        if (outflow != 0 && account.undoesEarlierDay(event)) {
            activity.addCorrection(outflow);
            figures.add(outflow < 0 ? Figure.REVERSED_OUT : Figure.REVERSED_IN, event.amount());
        } else if (event.time() < account.newest() - Tallies.BACK_DATED) {
            activity.addCorrection(outflow);
        }
        int opened = (account.getInt(STATES) & States.OPEN) - (before.states & States.OPEN);
        long available = account.available();
        long unsettled = account.deposits() - available;
        depositors.post(event, account, available - oldAvailable, unsettled - oldUnsettled, opened, outflow, tick);
        if (isFirst) {
            account.set(JUDGED_FROM, account.depositor.get(DEPOSITOR_SINCE) + trialAge);
        }

        stocks.tallyMoney(account, cell, account.core(), day, figures, 1);
        tallyChange(event, before, standingOf(account), day, tick);
        return isMismatch;
    }

    private Standing standingOf(Account account) {
        Pay pay = account.pay();
        PayDue due = pay.due();
        boolean isDue = due.due() != PayHistory.NEVER;
        return new Standing(
                cells.get(account.getInt(CELL)),
                account.getInt(STATES),
                due,
                isDue ? pay.expected() : 0,
                isDue ? pay.expectedAfterNext() : 0);
    }

    private void tallyChange(Event event, Standing before, Standing after, int day, TickTally tick) {
        boolean hasMoved = !before.cell.equals(after.cell) || !before.pay.isSameAs(after.pay);
        if (hasMoved || before.states != after.states) {
            stocks.tallyStates(before.cell, before.states, before.pay, day, -1);
            stocks.tallyStates(after.cell, after.states, after.pay, day, 1);
        }
        if (hasMoved) {
            boolean movesOn = event.type() == EventType.PAYCHECK && before.pay.due() != after.pay.due();
            // A payday that was met stays among those due; a reversal finds it still there.
            stocks.tallyPayday(before.cell, before.pay, day, movesOn && !event.reversal() ? 0 : -1, -1);
            stocks.tallyPayday(after.cell, after.pay, day, movesOn && event.reversal() ? 0 : 1, 1);
            stocks.tallyKnownPayday(before.cell, before.pay, day, -1);
            stocks.tallyKnownPayday(after.cell, after.pay, day, 1);
        }
        if (hasMoved || before.nextPay != after.nextPay || before.payAfterNext != after.payAfterNext) {
            Stocks.tallyPayDue(tick, before.cell, before.pay, -before.nextPay, -before.payAfterNext);
            Stocks.tallyPayDue(tick, after.cell, after.pay, after.nextPay, after.payAfterNext);
        }
    }

    private void introduce(Event event, Account account, int cell, int day) {
        account.set(CELL, cell);
        account.set(FIRST_DAY, day);
        account.set(DAY, day);
        Long stated = event.balance();
        if (stated != null) {
            account.set(BALANCE, stated - event.type().sign() * event.signedAmount());
            account.set(BALANCE_AS_OF, event.time());
        }
        boolean wasThereBefore =
                account.get(BALANCE) != 0 || (event.type() == EventType.BALANCE && event.amount() != 0);
        account.set(CORE_FROM, wasThereBefore ? day : day + trialAge);
    }

    /** Moves the money, and returns the net outflow of the bank's cash. */
    private long apply(Event event, Account account, Figures figures) {
        long amount = event.signedAmount();
        if (event.time() >= account.get(BALANCE_AS_OF)) {
            account.add(BALANCE, event.type().sign() * amount);
            account.add(CHANGE, event.type().sign() * amount);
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
                if (Orders.isSettlement(event)) {
                    account.release(amount);
                }
            }
            case PENDING -> account.add(ORDERED, amount);
            case CANCELLED -> account.release(amount);
            case BALANCE -> noteLevel(event, account);
            case CLOSE, INTEREST, TRANSFER_IN, FEE, TRANSFER_OUT, FAILED_PAYMENT, RESERVES, MATURITY, CAPACITY -> {}
        }
        return outflow;
    }

    /** Holds a stated balance against the ledger's, unless newer events have overtaken it. Returns whether they differ. */
    private boolean reconcile(Event event, Account account, Figures figures) {
        Long stated = event.balance();
        if (stated == null || event.time() < account.newest()) {
            return false;
        }
        long difference = Math.abs(stated - account.get(BALANCE));
        account.set(MISMATCH, statedBalanceWins ? 0 : difference);
        if (statedBalanceWins) {
            figures.add(Figure.OVERRULED, difference);
            account.set(BALANCE, stated);
            account.set(BALANCE_AS_OF, event.time());
        }
        return difference != 0;
    }

    private void notePaycheck(Event event, Account account) {
        if (event.amount() == 0) {
            return;
        }
        if (event.reversal()) {
            account.pay().reverse(event.amount(), payCycles);
        } else {
            account.pay().add(event.amount(), account.day(), payCycles);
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
        return event.bringsMoney() && event.time() >= account.newest();
    }

    /** A level that newer events have overtaken counts only where it is known to come before all of today's postings. */
    private void noteLevel(Event level, Account account) {
        boolean isNewest = level.time() >= account.newest();
        boolean opensTheDay = account.get(FIRST_DAY) == account.day()
                || Math.abs(level.time() - time.startOf(account.day())) <= AROUND_MIDNIGHT;
        if (isNewest || opensTheDay) {
            account.set(BALANCE, level.amount() + (isNewest ? 0 : account.get(CHANGE)));
            account.set(BALANCE_AS_OF, level.time());
            account.set(MISMATCH, 0);
        }
    }

    private void judge(Event event, Account account, boolean isOpen) {
        boolean fails = event.type() == EventType.FAILED_PAYMENT;
        if (event.type() == EventType.CLOSE || !isOpen) {
            account.set(STATES, 0);
            account.pay().setHistory(PayHistory.NONE);
        } else {
            int failed = fails ? States.FAILED : account.getInt(STATES) & States.FAILED;
            account.set(STATES, rules.statesOf(account.get(BALANCE), account.get(LAST_PAYCHECK)) | failed);
        }
    }
}
