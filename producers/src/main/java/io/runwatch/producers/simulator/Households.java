package io.runwatch.producers.simulator;

import java.time.Month;
import java.util.List;

/** What people do with their accounts on an ordinary day. */
final class Households {
    private static final List<Channel> RENT_CHANNELS = List.of(Channel.ACH, Channel.ACH, Channel.CHECK, Channel.ONLINE);
    private static final double LEAVES_JOB_PER_DAY = 0.12 / 365;
    private static final double FINDS_JOB_PER_DAY = 1.0 / 50;

    private final Agenda agenda;
    private final SeededRandom random;
    private final Payers payers;
    private final double unit;

    Households(Agenda agenda, SeededRandom random, Payers payers, double unit) {
        this.agenda = agenda;
        this.random = random;
        this.payers = payers;
        this.unit = unit;
    }

    void plan(Account account, Day day, double usualBalance) {
        earn(account, day);
        spend(account, day, usualBalance);
        if (day.isOpen) {
            payBills(account, day);
            settleTax(account, day);
        }
        if (random.chance(0.02)) {
            Channel channel = day.isOpen && random.chance(0.4) ? Channel.BRANCH : Channel.MOBILE;
            agenda.add(account, Action.DEPOSIT, channel, random.aroundMean(0.06 * account.income, 1.1), random);
        }
        if (random.chance(0.012)) {
            agenda.add(account, Action.TRANSFER, Channel.MOBILE, random.aroundMedian(60 * unit, 1.0), random);
        }
        if (random.chance(0.003)) {
            agenda.add(account, Action.REFUND, Channel.CARD, 0, random);
        }
    }

    private void earn(Account account, Day day) {
        Payer payer = account.payer;
        if (payer == null) {
            if (random.chance(FINDS_JOB_PER_DAY)) {
                account.payFrom(payers.draw(account.segment, random));
            }
            return;
        }
        if (day.pays(payer, account.hasEarlyDeposit)) {
            double pay = account.income * payer.rule().cycleDays() / PayRule.DAYS_IN_MONTH;
            double earned = account.segment == Segment.HOURLY ? random.aroundMean(pay, 0.15) : pay;
            agenda.addAt(Hours.PAYROLL.draw(random), account, Action.PAY, Channel.ACH, earned);
            account.lastPaidDay = day.number;
        }
        boolean earnsBonus = account.segment == Segment.SALARIED || account.segment == Segment.AFFLUENT;
        if (earnsBonus && day.paysBonus(payer) && random.chance(0.5)) {
            double bonus = random.aroundMedian(0.5 * account.income, 0.7);
            agenda.addAt(Hours.PAYROLL.draw(random), account, Action.PAY, Channel.ACH, bonus);
        }
        if (account.segment.isStaff() && random.chance(LEAVES_JOB_PER_DAY)) {
            account.payFrom(null);
        }
    }

    private void spend(Account account, Day day, double usualBalance) {
        boolean isStressed = account.balance < Math.max(100 * unit, 0.15 * account.income);
        double fear = isStressed ? day.fear : 0;
        double rate = account.segment.paymentsPerDay;
        double freeShare = 1 - account.rentShare - Budget.LOAN_SHARE - Budget.UTILITY_SHARE;
        double perDay = account.income * freeShare / PayRule.DAYS_IN_MONTH;
        double mean = perDay / rate * Budget.appetite(account, usualBalance);
        for (int left = random.count(rate * day.bustle * (1 + 0.5 * fear)); left > 0; left--) {
            purchase(account, random.aroundMean(mean, 1.0), day);
        }
        if (random.chance(0.05 * fear)) {
            takeCash(account, account.balance * random.between(0.15, 0.6));
        }
    }

    private void purchase(Account account, double amount, Day day) {
        double way = random.uniform();
        if (way < 0.72) {
            // Now and then a card is used without a look at the balance.
            agenda.add(account, random.chance(0.3) ? Action.DEBIT : Action.SPEND, Channel.CARD, amount, random);
        } else if (way < 0.81) {
            takeCash(account, amount);
        } else {
            Channel channel = way < 0.91 ? Channel.MOBILE : way < 0.98 || !day.isOpen ? Channel.ONLINE : Channel.BRANCH;
            agenda.add(account, Action.SPEND, channel, amount, random);
        }
    }

    /** A cash machine pays in twenties, up to a thousand. */
    private void takeCash(Account account, double wanted) {
        long notes = Math.max(1, Math.min(50, Math.round(wanted / (20 * unit))));
        agenda.add(account, Action.SPEND, Channel.ATM, 20 * unit * notes, random);
    }

    private void payBills(Account account, Day day) {
        if (account.rentShare > 0 && day.isDue(account.rentDay)) {
            Channel channel = RENT_CHANNELS.get(account.slot % RENT_CHANNELS.size());
            double rent = unit * Math.rint(account.income * account.rentShare / unit);
            agenda.add(account, Action.DEBIT, channel, rent, random);
        }
        if (day.isDue(account.loanDay)) {
            double owed = random.aroundMean(account.income * Budget.LOAN_SHARE, 0.45);
            agenda.add(account, Action.DEBIT, Channel.ACH, owed, random);
        }
        if (day.isDue(account.utilityDay)) {
            double owed = random.aroundMean(account.income * Budget.UTILITY_SHARE, 0.25);
            agenda.add(account, Action.DEBIT, Channel.ACH, owed, random);
        }
    }

    /** The affluent pay estimated tax four times a year; others owe in April or get a refund in spring. */
    private void settleTax(Account account, Day day) {
        Month month = day.taxMonth;
        double owed = 0;
        if (account.segment != Segment.AFFLUENT) {
            if (day.isRefundSeason && account.segment.isStaff() && random.chance(0.011)) {
                agenda.add(account, Action.DEPOSIT, Channel.ACH, random.aroundMedian(2_200 * unit, 0.7), random);
            }
            if (month == Month.APRIL && random.chance(0.15)) {
                owed = random.aroundMedian(0.4 * account.income, 0.9);
            }
        } else if (month == Month.APRIL && random.chance(0.6)) {
            owed = random.aroundMedian(0.07 * account.cushion, 0.9);
        } else if (month != null && month != Month.MARCH && month != Month.DECEMBER && random.chance(0.5)) {
            owed = random.aroundMedian(0.6 * account.income, 0.6);
        }
        if (owed > 0 && account.balance > 0) {
            Channel channel = random.chance(0.5) ? Channel.ACH : Channel.ONLINE;
            agenda.add(account, Action.SPEND, channel, Math.min(owed, 0.9 * account.balance), random);
        }
    }
}
