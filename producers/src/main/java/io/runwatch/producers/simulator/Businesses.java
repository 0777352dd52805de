package io.runwatch.producers.simulator;

import java.time.Month;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What firms do with their accounts on an open day. */
final class Businesses {
    private static final List<Channel> SMALL_RECEIPTS =
            List.of(Channel.ACH, Channel.ACH, Channel.CARD, Channel.CHECK, Channel.BRANCH);
    private static final List<Channel> SMALL_PAYMENTS =
            List.of(Channel.ACH, Channel.CARD, Channel.CHECK, Channel.ONLINE, Channel.ONLINE);
    private static final List<Channel> CORPORATE = List.of(Channel.WIRE, Channel.WIRE, Channel.ACH, Channel.CHECK);

    private static final double OPEN_DAYS_IN_MONTH = 21;
    // Shares of turnover. Rent and tax take the rest.
    private static final double WAGE_SHARE = 0.26;
    private static final double SUPPLIER_SHARE = 0.63;

    private final Agenda agenda;
    private final SeededRandom random;

    Businesses(Agenda agenda, SeededRandom random) {
        this.agenda = agenda;
        this.random = random;
    }

    void plan(Account account, Day day, double usualBalance) {
        boolean isCorporate = account.segment == Segment.CORPORATE;
        double rate = account.segment.paymentsPerDay;
        double mean = account.income / OPEN_DAYS_IN_MONTH / rate;
        double lumpShare = account.receiptDay == 0 ? 0 : Budget.LUMP_SHARE;
        if (day.isDue(account.receiptDay)) {
            agenda.add(
                    account, Action.DEPOSIT, Channel.ACH, random.aroundMean(account.income * lumpShare, 0.15), random);
        }
        for (int left = random.count(rate * (1 - lumpShare)); left > 0; left--) {
            Channel channel = random.oneOf(isCorporate ? CORPORATE : SMALL_RECEIPTS);
            agenda.add(account, Action.DEPOSIT, channel, random.aroundMean(mean, 1.0), random);
        }
        double meanPayment = mean * SUPPLIER_SHARE * Budget.appetite(account, usualBalance);
        for (int left = random.count(rate); left > 0; left--) {
            Channel channel = random.oneOf(isCorporate ? CORPORATE : SMALL_PAYMENTS);
            agenda.add(account, Action.SPEND, channel, random.aroundMean(meanPayment, 1.15), random);
        }
        if (isWageDay(account, day)) {
            double wages = random.aroundMean(account.income * WAGE_SHARE * 14 / PayRule.DAYS_IN_MONTH, 0.08);
            agenda.add(account, Action.DEBIT, Channel.ACH, wages, random);
        }
        if (day.isDue(account.rentDay)) {
            agenda.add(account, Action.DEBIT, Channel.ACH, account.income * account.rentShare, random);
        }
        if (owesTax(isCorporate, day.taxMonth) && account.balance > 0 && random.chance(0.7)) {
            double tax = Math.min(random.aroundMedian(0.14 * account.income, 0.8), 0.9 * account.balance);
            agenda.add(account, Action.SPEND, isCorporate ? Channel.WIRE : Channel.ACH, tax, random);
        }
    }

    /** Firms fund their own payrolls on alternate Thursdays, half of them in each week. */
    private static boolean isWageDay(Account account, Day day) {
        return day.settlesFortnightly(7 * (account.slot % 2));
    }

    /** Owners of small firms pay in January, corporations in December, and both on the four dates between. */
    private static boolean owesTax(boolean isCorporate, @Nullable Month month) {
        return month != null && month != (isCorporate ? Month.JANUARY : Month.DECEMBER);
    }
}
