package io.runwatch.producers.simulator;

import io.runwatch.model.event.EventType;

/** Settles each action against the balance of that moment: pays it, overdraws, refuses it or lets it go. */
final class Teller implements Agenda.Handler {
    private final Population population;
    private final Journal journal;
    private final Runners runners;
    private final SeededRandom random;
    private final long overdraftFee;

    Teller(SimulationPlan plan, Population population, Journal journal, Runners runners) {
        this.population = population;
        this.journal = journal;
        this.runners = runners;
        random = new SeededRandom(plan.seed(), SeededRandom.Purpose.PAYEE);
        overdraftFee = Math.round(30 * plan.unit());
    }

    @Override
    public void settle(long time, Account account, Action action, Channel channel, long amount) {
        if (!account.isOpen && action != Action.OPEN) {
            return;
        }
        switch (action) {
            case PAY -> journal.post(time, account, EventType.PAYCHECK, channel, amount);
            case DEPOSIT -> journal.post(time, account, EventType.DEPOSIT, channel, amount);
            case INTEREST -> journal.post(time, account, EventType.INTEREST, channel, amount);
            case FEE -> journal.post(time, account, EventType.FEE, channel, amount);
            case SPEND -> spend(time, account, channel, amount);
            case DEBIT -> debit(time, account, channel, amount);
            case REFUND -> refund(time, account);
            case TRANSFER -> transfer(time, account, channel, amount);
            case SAVE -> move(time, account.checking, account, channel, amount);
            case UNSAVE -> move(time, account, account.checking, channel, amount);
            case MATURE -> mature(time, account, channel);
            case OPEN -> open(time, account, channel, amount);
            case CLOSE -> close(time, account, channel);
            case RUN -> run(time, account, channel, account.balance * amount / 1000);
            case RUN_TO_LIMIT -> run(time, account, channel, account.balance - amount);
        }
    }

    private void spend(long time, Account account, Channel channel, long amount) {
        if (amount <= account.balance) {
            withdraw(time, account, channel, amount);
        }
    }

    private void debit(long time, Account account, Channel channel, long amount) {
        // Who has run pays from another bank what this account no longer covers.
        if (amount <= account.balance || account.hasRun) {
            spend(time, account, channel, amount);
        } else if (amount > account.balance + account.overdraftLimit) {
            journal.post(time, account, EventType.FAILED_PAYMENT, channel, amount);
        } else {
            boolean wasInCredit = account.balance >= 0;
            withdraw(time, account, channel, amount);
            if (wasInCredit) {
                journal.post(time, account, EventType.FEE, Channel.NONE, overdraftFee);
            }
        }
    }

    private void withdraw(long time, Account account, Channel channel, long amount) {
        journal.post(time, account, EventType.WITHDRAWAL, channel, amount);
        if (channel == Channel.CARD) {
            account.refundable = amount;
        }
    }

    private void refund(long time, Account account) {
        if (account.refundable > 0) {
            journal.reverse(time, account, EventType.WITHDRAWAL, Channel.CARD, account.refundable);
            account.refundable = 0;
        }
    }

    private void transfer(long time, Account account, Channel channel, long amount) {
        random.turnTo((int) (time / 60_000), account.slot);
        move(time, account, population.get(random.below(population.customers())), channel, amount);
    }

    private void move(long time, Account from, Account to, Channel channel, long amount) {
        if (amount <= from.balance && from.isOpen && to.isOpen && to.slot != from.slot) {
            journal.post(time, from, EventType.TRANSFER_OUT, channel, amount);
            journal.post(time, to, EventType.TRANSFER_IN, channel, amount);
        }
    }

    private void mature(long time, Account account, Channel channel) {
        if (account.balance > 0) {
            journal.postScheduledPayout(time, account, channel, account.balance);
        }
        close(time, account, channel);
    }

    private void open(long time, Account account, Channel channel, long amount) {
        account.isOpen = true;
        journal.post(time, account, EventType.DEPOSIT, channel, amount);
    }

    private void close(long time, Account account, Channel channel) {
        if (account.balance != 0) {
            EventType type = account.balance > 0 ? EventType.WITHDRAWAL : EventType.DEPOSIT;
            journal.post(time, account, type, channel, Math.abs(account.balance));
        }
        journal.post(time, account, EventType.CLOSE, Channel.NONE, 0);
        account.isOpen = false;
    }

    private void run(long time, Account account, Channel channel, long amount) {
        if (amount <= 0) {
            return;
        }
        journal.postRunWithdrawal(time, account, channel, amount);
        account.scaleDownTo(account.balance);
        runners.nextNewMoney().ifPresent(other -> {
            journal.post(time, other, EventType.DEPOSIT, Channel.WIRE, amount);
            other.cushion += amount;
        });
    }
}
