package io.runwatch.model.ledger;

import static io.runwatch.model.ledger.AccountColumns.BILLS_PAID;
import static io.runwatch.model.ledger.AccountColumns.CELL;
import static io.runwatch.model.ledger.AccountColumns.DENT_DAY;
import static io.runwatch.model.ledger.AccountColumns.DEPOSITOR_CELL;
import static io.runwatch.model.ledger.AccountColumns.DEPOSITOR_DAY;
import static io.runwatch.model.ledger.AccountColumns.DEPOSITOR_SINCE;
import static io.runwatch.model.ledger.AccountColumns.DEPOSITS;
import static io.runwatch.model.ledger.AccountColumns.IS_DRAIN;
import static io.runwatch.model.ledger.AccountColumns.IS_FLIGHT;
import static io.runwatch.model.ledger.AccountColumns.IS_PAYOUT;
import static io.runwatch.model.ledger.AccountColumns.IS_TRIAL;
import static io.runwatch.model.ledger.AccountColumns.LARGEST_DEPOSIT;
import static io.runwatch.model.ledger.AccountColumns.LARGEST_WITHDRAWAL;
import static io.runwatch.model.ledger.AccountColumns.LONG_AGO;
import static io.runwatch.model.ledger.AccountColumns.NET_OUTFLOW;
import static io.runwatch.model.ledger.AccountColumns.NET_WITHDRAWN;
import static io.runwatch.model.ledger.AccountColumns.NONE;
import static io.runwatch.model.ledger.AccountColumns.OPENING;
import static io.runwatch.model.ledger.AccountColumns.OPENING_UNSETTLED;
import static io.runwatch.model.ledger.AccountColumns.OPEN_ACCOUNTS;
import static io.runwatch.model.ledger.AccountColumns.PAID;
import static io.runwatch.model.ledger.AccountColumns.RANGE_SINCE;
import static io.runwatch.model.ledger.AccountColumns.TAKEN;
import static io.runwatch.model.ledger.AccountColumns.TALLIED_ESTABLISHED;
import static io.runwatch.model.ledger.AccountColumns.TALLIED_UNINSURED;
import static io.runwatch.model.ledger.AccountColumns.UNSETTLED;
import static io.runwatch.model.ledger.AccountColumns.WITHDRAWN;
import static io.runwatch.model.ledger.AccountColumns.WITHDRAWN_DIGITALLY;
import static io.runwatch.model.ledger.AccountColumns.WITHDRAWN_WITH_CHANNEL;

import io.runwatch.model.calendar.BankTime;
import io.runwatch.model.event.Event;
import io.runwatch.model.event.EventType;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.tally.Cell;
import io.runwatch.model.tally.Drains;
import io.runwatch.model.tally.Figure;
import io.runwatch.model.tally.Figures;
import io.runwatch.model.tally.LeaverClass;
import io.runwatch.model.tally.Leavers;
import io.runwatch.model.tally.Taking;
import io.runwatch.model.tally.Tallies;
import io.runwatch.model.tally.TickTally;

/**
 * Applies an event to its {@link Depositor}, judges the day anew, and tallies the difference in trials, drains and leavers.
 * Like the {@link Bookkeeper}, it takes the old part out and puts the new part in.
 */
final class DepositorBook {
    private final boolean judgesCustomers;
    private final BankTime time;
    private final AccountRules accountRules;
    private final DepositorRules rules;
    private final Cells cells;
    private final Tallies tallies;

    DepositorBook(
            Settings settings,
            BankTime time,
            AccountRules accountRules,
            DepositorRules rules,
            Cells cells,
            Tallies tallies) {
        this.cells = cells;
        this.judgesCustomers = settings.get(ModelSettings.UNIT) == ModelSettings.Unit.CUSTOMER;
        this.time = time;
        this.accountRules = accountRules;
        this.rules = rules;
        this.tallies = tallies;
    }

    /**
     * Follows an event that has been booked on its account.
     *
     * @param deposits how far it changed what is available in the account
     * @param unsettled how far it changed the rest of the account's deposits
     * @param opened 1 if it opened the account, −1 if it closed it, else 0
     * @param cash the cash that it cost the bank
     */
    void post(
            Event booked,
            Account account,
            long deposits,
            long unsettled,
            int opened,
            long cash,
            TickTally accountsTick) {
        Event event = Orders.asDecided(booked);
        long outflow = event.type() == EventType.WITHDRAWAL ? event.signedAmount() : cash;
        Depositor depositor = account.depositor;
        Customer customer = account.customer;
        int cell = account.getInt(CELL);
        if (depositor.get(DEPOSITOR_CELL) == NONE) {
            depositor.set(DEPOSITOR_SINCE, account.day());
            depositor.set(RANGE_SINCE, account.day());
            depositor.set(DEPOSITOR_DAY, account.day());
            depositor.set(DEPOSITOR_CELL, cell);
        } else if (account.day() > depositor.day()) {
            if (customer != null) {
                customer.endDay(rules.periodsBetween(depositor.day(), account.day()));
            }
            rules.beginDay(depositor, account.day());
            forgetFormerRules(depositor);
            depositor.set(DEPOSITOR_CELL, cell);
        }
        // Another of the customer's accounts may have gone on to a later day. Then only the balance is news.
        boolean isToday = account.day() == depositor.day();
        TickTally tick = isToday ? accountsTick : tallies.tick(time.tickOf(time.startOf(depositor.day())));
        tally(depositor, tick, -1);
        forgetFormerRules(depositor);
        boolean undoesEarlierDay = account.undoesEarlierDay(event);
        if (undoesEarlierDay && customer != null) {
            account.range().correct(event.type().sign() * event.signedAmount());
        }
        boolean isCorrection = event.reversal() ? undoesEarlierDay || !isToday : endsMove(event, account);
        if (isCorrection) {
            correct(event, account, deposits, tick);
            depositor.set(OPENING_UNSETTLED, Math.max(0, depositor.get(OPENING_UNSETTLED) + unsettled));
        }
        account.count(event);
        if (rules.uninsuredPart(depositor.get(OPENING) + depositor.get(OPENING_UNSETTLED)) > 0) {
            accountsTick.uninsured().add(0, cash);
        }
        if (customer != null) {
            customer.add(OPEN_ACCOUNTS, opened);
            customer.setNewest(Math.max(customer.newest(), event.time()));
        }
        if (judgesCustomers) {
            Figures figures = tallies.figures(depositor.day(), cells.get(cell));
            tallyUninsured(rules, depositor.held(), figures, -1);
            tallyUninsured(rules, depositor.held() + deposits + unsettled, figures, 1);
        }
        depositor.add(UNSETTLED, unsettled);
        depositor.add(DEPOSITS, deposits);
        if (event.scheduled() && event.type().sign() < 0) {
            rules.release(depositor, event.signedAmount());
        } else if (isToday && !isCorrection) {
            note(event, account, outflow);
        }
        // A customer is tallied where its largest withdrawal of the day came from.
        if (customer == null
                || (event.type() == EventType.WITHDRAWAL && event.amount() == depositor.get(LARGEST_WITHDRAWAL))) {
            depositor.set(DEPOSITOR_CELL, cell);
        }
        rules.judge(depositor);
        tally(depositor, tick, 1);
    }

    /**
     * Moves the depositor's stocks from the {@code former} rules to these, on {@code day}. Its own day may have closed, so that
     * stays as it was tallied until its next event.
     */
    void retally(Depositor depositor, DepositorRules former, int day) {
        long uninsured = former.uninsuredPart(depositor.get(OPENING));
        if (uninsured != rules.uninsuredPart(depositor.get(OPENING)) && depositor.get(TALLIED_UNINSURED) == NONE) {
            depositor.set(TALLIED_UNINSURED, uninsured);
        }
        boolean wasEstablished = former.isEstablished(depositor);
        if (wasEstablished != rules.isEstablished(depositor) && depositor.get(TALLIED_ESTABLISHED) == NONE) {
            depositor.set(TALLIED_ESTABLISHED, wasEstablished);
        }
        long held = depositor.held();
        if (judgesCustomers && (former.uninsuredPart(held) > 0) != (rules.uninsuredPart(held) > 0)) {
            Figures figures = tallies.figures(day, cells.get(depositor.getInt(DEPOSITOR_CELL)));
            tallyUninsured(former, held, figures, -1);
            tallyUninsured(rules, held, figures, 1);
        }
    }

    private static void forgetFormerRules(Depositor depositor) {
        if (depositor.get(TALLIED_UNINSURED) != NONE || depositor.get(TALLIED_ESTABLISHED) != NONE) {
            depositor.reset(TALLIED_UNINSURED);
            depositor.reset(TALLIED_ESTABLISHED);
        }
    }

    /** Of the opening balance. */
    private long uninsuredPart(Depositor depositor) {
        long tallied = depositor.get(TALLIED_UNINSURED);
        return tallied == NONE ? rules.uninsuredPart(depositor.get(OPENING)) : tallied;
    }

    private boolean isEstablished(Depositor depositor) {
        return depositor.get(TALLIED_ESTABLISHED) == NONE
                ? rules.isEstablished(depositor)
                : depositor.is(TALLIED_ESTABLISHED);
    }

    /** Whether it may be the second leg of a move between a customer's accounts that began just before midnight. */
    private boolean endsMove(Event event, Account account) {
        return account.customer != null
                && account.depositor.get(DENT_DAY) == account.depositor.day() - 1
                && event.type() == EventType.DEPOSIT
                && event.time() - time.startOf(account.depositor.day()) < Taking.SETTLING.toMillis();
    }

    /** Makes it as though an earlier day's posting had never been, and tallies the core money that comes back by that. */
    private void correct(Event event, Account account, long deposits, TickTally tick) {
        Depositor depositor = account.depositor;
        long amount = event.type().sign() * event.signedAmount();
        boolean wasLeaver = depositor.get(DENT_DAY) != LONG_AGO;
        long restored = depositor.range().correct(amount);
        depositor.set(OPENING, Math.max(0, depositor.get(OPENING) + deposits));
        if (event.type() == EventType.WITHDRAWAL || !event.reversal()) {
            depositor.forgetWithdrawal(event.amount());
        } else if (event.type() == EventType.DEPOSIT) {
            depositor.forgetDeposit(event.amount());
        }
        if (restored > 0 && wasLeaver && depositor.get(DENT_DAY) == LONG_AGO) {
            tallyLeaver(depositor, Taking.RETURN, restored, restored, tick, 1);
        }
    }

    private void note(Event event, Account account, long outflow) {
        Depositor depositor = account.depositor;
        depositor.add(NET_OUTFLOW, outflow);
        switch (event.type()) {
            case PAYCHECK -> depositor.set(PAID, Math.max(0, depositor.get(PAID) + event.signedAmount()));
            case DEPOSIT -> noteDeposit(event, depositor);
            case WITHDRAWAL -> noteWithdrawal(event, depositor);
            case TRANSFER_IN -> {
                // A maturity that is paid into an account which is judged alone is news to it.
                if (event.scheduled() && account.customer == null) {
                    noteDeposit(event, depositor);
                }
            }
            default -> {}
        }
        if (account.customer != null && event.type() != EventType.PAYCHECK) {
            account.customer.noteNetWithdrawn(account.get(NET_WITHDRAWN), account.get(NET_WITHDRAWN) + outflow);
            account.add(NET_WITHDRAWN, outflow);
        }
    }

    private static void noteDeposit(Event event, Depositor depositor) {
        if (!event.reversal()) {
            depositor.raise(LARGEST_DEPOSIT, event.amount());
        } else if (depositor.get(LARGEST_DEPOSIT) == event.amount()) {
            depositor.set(LARGEST_DEPOSIT, 0);
        }
    }

    private void noteWithdrawal(Event event, Depositor depositor) {
        long amount = event.signedAmount();
        depositor.set(WITHDRAWN, Math.max(0, depositor.get(WITHDRAWN) + amount));
        depositor.set(
                LARGEST_WITHDRAWAL,
                Math.min(depositor.get(WITHDRAWN), Math.max(depositor.get(LARGEST_WITHDRAWAL), amount)));
        if (rules.isBill(depositor, event.amount())) {
            depositor.set(BILLS_PAID, Math.max(0, depositor.get(BILLS_PAID) + amount));
        }
        String channel = event.channel();
        if (channel != null && !channel.isEmpty()) {
            depositor.set(WITHDRAWN_WITH_CHANNEL, Math.max(0, depositor.get(WITHDRAWN_WITH_CHANNEL) + amount));
            if (accountRules.isDigital(channel)) {
                depositor.set(WITHDRAWN_DIGITALLY, Math.max(0, depositor.get(WITHDRAWN_DIGITALLY) + amount));
            }
        }
    }

    private static void tallyUninsured(DepositorRules rules, long held, Figures figures, int sign) {
        if (rules.uninsuredPart(held) > 0) {
            figures.add(Figure.UNINSURED_CUSTOMERS, sign);
            figures.add(Figure.UNINSURED_CUSTOMER_DEPOSITS, sign * held);
        }
    }

    /** Adds or takes away the depositor's part in today's counts. */
    private void tally(Depositor depositor, TickTally tick, int sign) {
        Cell cell = cells.get(depositor.getInt(DEPOSITOR_CELL));
        boolean isUninsured = uninsuredPart(depositor) > 0;
        if (depositor.is(IS_TRIAL)) {
            tick.segment(cell.segment()).add(sign, 0);
            tick.uninsured().add(isUninsured ? sign : 0, 0);
        }
        if (depositor.get(PAID) > 0 && isEstablished(depositor)) {
            tick.segment(cell.segment()).addPaid(sign);
            tick.uninsured().addPaid(isUninsured ? sign : 0);
        }
        if (depositor.is(IS_DRAIN)) {
            Drains drain = asOne(depositor, depositor.get(NET_OUTFLOW));
            tick.addDrains(cell, isUninsured, sign > 0 ? drain : drain.negated());
        }
        if (depositor.taking() != null) {
            // A skim often takes the last months' savings first, and only its rest is core.
            long size = depositor.taking() == Taking.SKIM ? depositor.left() : depositor.get(TAKEN);
            tallyLeaver(depositor, depositor.taking(), size, depositor.get(TAKEN), tick, sign);
        }
        if (depositor.is(IS_FLIGHT)) {
            tallyLeaver(depositor, Taking.FLIGHT, depositor.get(NET_OUTFLOW), depositor.get(NET_OUTFLOW), tick, sign);
        }
        if (depositor.is(IS_PAYOUT)) {
            long pay = Math.min(depositor.get(PAID), depositor.left());
            tallyLeaver(depositor, Taking.PAYOUT, pay, pay, tick, sign);
        }
    }

    private void tallyLeaver(Depositor depositor, Taking taking, long size, long taken, TickTally tick, int sign) {
        LeaverClass kind = new LeaverClass(
                cells.get(depositor.getInt(DEPOSITOR_CELL)),
                uninsuredPart(depositor) > 0,
                taking,
                LeaverClass.sizeOf(size));
        Leavers one = new Leavers(asOne(depositor, taken), Math.max(taken, depositor.get(NET_OUTFLOW)));
        tick.addLeavers(kind, sign > 0 ? one : one.negated());
    }

    private Drains asOne(Depositor depositor, long money) {
        return new Drains(
                1,
                money,
                Math.min(money, uninsuredPart(depositor)),
                Math.min(money, depositor.get(WITHDRAWN_WITH_CHANNEL)),
                Math.min(money, depositor.get(WITHDRAWN_DIGITALLY)));
    }
}
