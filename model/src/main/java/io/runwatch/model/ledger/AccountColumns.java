package io.runwatch.model.ledger;

import io.runwatch.model.paycycle.PayHistory;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The columns of the row of an account or a customer. Money is in minor units, and days are epoch days.
 *
 * <p>They are stored by name, so they may be added, dropped, moved and widened. What is stored of an event is how each column
 * changed. So columns that change together are neighbours, and one that mostly changes with others names them.
 */
final class AccountColumns {
    static final RowLayout LAYOUT = new RowLayout();

    /** A day so long ago that nothing is remembered of it. */
    static final int LONG_AGO = -1_000;

    /** The number of no row and of no cell, and the low of a period without a close. */
    static final int NONE = -1;

    /** The time of the newest event. A customer's is that of any of its accounts. */
    static final Column NEWEST_SECOND = number("newest_second", 33);

    /** The day of the newest event, which the day's sums describe. */
    static final Column DAY = number("day", 17);

    static final Column BALANCE = money("balance");

    /** The day's postings of either direction, less their reversals. A customer has its own use for them. */
    static final Column DEBITED = money("debited");

    static final Column CREDITED = money("credited");

    /** The depositor's verdicts on the day so far. */
    static final Column IS_TRIAL = flag("is_trial");

    /** {@link States}. */
    static final Column STATES = number("states", 7);

    static final Column NEWEST_MILLI = number("newest_milli", 11);

    /** The lowest closing balance of the running period, and how far the highest is above it. */
    static final Column LOW_0 = LAYOUT.add("low_0", 32, NONE, "");

    static final Column RISE_0 = money("rise_0", "-low_0");

    /** The largest day's withdrawals of the running period. */
    static final Column LARGEST_0 = money("largest_0");

    /** The largest single withdrawal of the running period, which is mostly the rent. */
    static final Column BILL_0 = money("bill_0", "largest_0");

    static final Column WITHDRAWN_DIGITALLY = money("withdrawn_digitally");
    static final Column PAID = money("paid");

    /** The range before the latest close that lay far outside it, and how many starts of a period it has seen. */
    static final Column FORMER_LOW = money("former_low");

    static final Column FORMER_HIGH = money("former_high");
    static final Column FORMER_AGE = LAYOUT.add("former_age", 3, NONE, "");

    /** The latest day of record withdrawals, and the record before it. */
    static final Column RECORD_DAY = pastDay("record_day");

    static final Column RECORD_BEFORE = money("record_before");

    /** The {@link Magnitude} of the largest deposit in each of four periods, the running one lowest. */
    static final Column DEPOSIT_SIZES = number("deposit_sizes", 32);

    /** The largest deposit of the last days. */
    static final Column WINDFALL = money("windfall");

    static final Column WINDFALL_DAY = pastDay("windfall_day");

    /** The {@link Magnitude} of the latest deposit that was no routine. */
    static final Column SURPRISE = number("surprise", 9);

    static final Column SURPRISE_DAY = pastDay("surprise_day");

    // The three periods before the running one.
    static final Column LOW_1 = LAYOUT.add("low_1", 32, NONE, "");
    static final Column RISE_1 = money("rise_1", "-low_1");
    static final Column LOW_2 = LAYOUT.add("low_2", 32, NONE, "");
    static final Column RISE_2 = money("rise_2", "-low_2");
    static final Column LOW_3 = LAYOUT.add("low_3", 32, NONE, "");
    static final Column RISE_3 = money("rise_3", "-low_3");
    static final Column LARGEST_1 = money("largest_1");
    static final Column BILL_1 = money("bill_1", "largest_1");
    static final Column LARGEST_2 = money("largest_2");
    static final Column LARGEST_3 = money("largest_3");

    /** The {@link Magnitude} of the largest day in each of the 16 periods before the running one, the latest lowest. */
    static final Column SEASONS_0 = number("seasons_0", 64);

    static final Column SEASONS_1 = number("seasons_1", 64);

    static final Column LAST_PAYCHECK = money("last_paycheck");
    static final Column PAYCHECK_BEFORE = money("paycheck_before");

    /** In how many parts the last paycheck came. */
    static final Column PAYCHECK_PARTS = number("paycheck_parts", 4);

    /** How many paychecks in a row were like the one before last, and unlike the last. */
    static final Column PAY_SWINGS = number("pay_swings", 3);

    /** The {@link PayHistory}: its latest day, and the days from each earlier one to the next, the latest first. */
    static final Column LAST_PAYDAY = LAYOUT.add("last_payday", 17, LONG_AGO, "");

    static final List<Column> PAY_GAPS = IntStream.range(0, PayHistory.LENGTH - 1)
            .mapToObj(gap -> number("pay_gap_" + gap, 9))
            .toList();
    static final Column PAY_ADVANCES = number("pay_advances", 9);

    /** The days from the latest payday until pay is due, and from then until it lapses. Both are zero if none is due. */
    static final Column PAY_WAIT = number("pay_wait", 8);

    static final Column PAY_PATIENCE = number("pay_patience", 9);

    /** {@link PayDue#days}; zero until it has been worked out. */
    static final Column PAYDAYS = number("paydays", 32);

    /** The position of today's {@link Taking}, and the core money that it took. */
    static final Column TAKING = LAYOUT.add("taking", 5, NONE, "");

    static final Column TAKEN = money("taken");
    static final Column IS_DRAIN = flag("is_drain");
    static final Column IS_FLIGHT = flag("is_flight");
    static final Column IS_PAYOUT = flag("is_payout");

    /** The {@link Magnitude} of the latest day's taking of core money. */
    static final Column DENT = number("dent", 9);

    static final Column DENT_DAY = pastDay("dent_day");

    /** How far today's postings have moved the balance. */
    static final Column CHANGE = money("change", "credited -debited");

    /** The sum of what is available in the depositor's open accounts, and the same on this morning. */
    static final Column DEPOSITS = money("deposits", "balance");

    static final Column OPENING = money("opening", "deposits -change");

    /** The depositor's day, and its sums. Scheduled payouts are left out. */
    static final Column DEPOSITOR_DAY = LAYOUT.add("depositor_day", 17, 0, "day");

    static final Column WITHDRAWN = money("withdrawn", "debited");
    static final Column WITHDRAWN_WITH_CHANNEL = money("withdrawn_with_channel", "withdrawn");
    static final Column LARGEST_WITHDRAWAL = money("largest_withdrawal", "withdrawn");
    static final Column LARGEST_DEPOSIT = money("largest_deposit", "credited -paid");
    static final Column NET_OUTFLOW = money("net_outflow", "debited -credited");

    /** Withdrawals of the amount of a familiar bill. */
    static final Column BILLS_PAID = money("bills_paid");

    /** The core money that a surprise excused. */
    static final Column EXCUSED = number("excused", 16);

    /** What scheduled payouts took. */
    static final Column RELEASED = rare("released");

    /** For some days after a scheduled payout beyond the range, the core is no higher than this. */
    static final Column CORE_CAP = rare("core_cap");

    static final Column CORE_CAP_DAY = pastDay("core_cap_day");

    /** The first and the latest day of a spell of payouts. */
    static final Column PAYOUT_SINCE = pastDay("payout_since");

    static final Column PAYOUT_DAY = pastDay("payout_day");

    /** What went out of one of a customer's accounts today and into another. */
    static final Column MOVED = rare("moved");

    /** Today's withdrawals less deposits, without scheduled payouts. It is kept only for an account that has a customer. */
    static final Column NET_WITHDRAWN = number("net_withdrawn", 24);

    /** The time at which the balance was last stated and believed. Earlier postings are in it already. */
    static final Column BALANCE_AS_OF = number("balance_as_of", 43);

    /** How far the latest stated balance was from the ledger's, without its sign. */
    static final Column MISMATCH = rare("mismatch");

    /** The payments out that are ordered and not yet settled. */
    static final Column ORDERED = rare("ordered");

    /** What those take from the depositor's {@link #DEPOSITS}, and from its {@link #OPENING}. */
    static final Column UNSETTLED = rare("unsettled");

    static final Column OPENING_UNSETTLED = rare("opening_unsettled");

    /**
     * What the depositor's day was tallied with, where a change of settings has since made it another: the uninsured part of its
     * opening balance, and 1 or 0 for whether it was established.
     */
    static final Column TALLIED_UNINSURED = LAYOUT.add("tallied_uninsured", 1, NONE, "");

    static final Column TALLIED_ESTABLISHED = LAYOUT.add("tallied_established", 1, NONE, "");

    /** Some bits of the hash of the last reference that was settled or cancelled while no order had it. */
    static final Column STRAY_REFERENCE = number("stray_reference", 22);

    /** The number of the account's cell, from its first event that is not a reading of reserves. */
    static final Column CELL = LAYOUT.add("cell", 14, NONE, "");

    /** Where the depositor's day is tallied. */
    static final Column DEPOSITOR_CELL = LAYOUT.add("depositor_cell", 14, NONE, "cell");

    static final Column FIRST_DAY = number("first_day", 17);
    static final Column DEPOSITOR_SINCE = LAYOUT.add("depositor_since", 17, 0, "first_day");

    /** The first day of the depositor's range. */
    static final Column RANGE_SINCE = LAYOUT.add("range_since", 17, 0, "depositor_since");

    /** The day from which the account's core counts in the figures. Money that opens an account has yet to stay. */
    static final Column CORE_FROM = LAYOUT.add("core_from", 17, 0, "first_day");

    /** The day from which its deposits can be judged. */
    static final Column JUDGED_FROM = LAYOUT.add("judged_from", 17, 0, "first_day");

    /** Whether it was stored without past balances, and its core has yet to be tallied. */
    static final Column LACKS_CORE = flag("lacks_core");

    static final Column IS_CUSTOMER = flag("is_customer");

    /** The row of the account's customer. */
    static final Column CUSTOMER = LAYOUT.add("customer", 24, NONE, "");

    /** A customer's. */
    static final Column OPEN_ACCOUNTS = number("open_accounts", 6);

    private AccountColumns() {}

    private static Column money(String name) {
        return money(name, "");
    }

    private static Column money(String name, String estimate) {
        return LAYOUT.add(name, 32, 0, estimate);
    }

    /** Nearly always zero, so it has no room in the row. */
    private static Column rare(String name) {
        return number(name, 1);
    }

    private static Column pastDay(String name) {
        return LAYOUT.add(name, 17, LONG_AGO, "");
    }

    private static Column flag(String name) {
        return number(name, 2);
    }

    private static Column number(String name, int bits) {
        return LAYOUT.add(name, bits, 0, "");
    }
}
