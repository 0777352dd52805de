package io.runwatch.model.migration;

import io.runwatch.model.state.StateReader;
import java.util.stream.IntStream;

/** An account or a customer of format 2 was up to 64 numbers at fixed places, many of them distances from others. */
final class Format2Numbers {
    private static final long UTC_DAY = 86_400_000;

    private final long[] numbers;
    private final NamedRow row;
    private int place;

    Format2Numbers(long[] numbers, NamedRow row) {
        this.numbers = numbers;
        this.row = row;
    }

    /** Adds stored differences: a bit for each byte of a mask that is not zero, those bytes, and a number for each bit of the mask. */
    static long[] add(StateReader in, long[] numbers) {
        long mask = 0;
        for (int bytes = in.octet(); bytes != 0; bytes &= bytes - 1) {
            mask |= (long) in.octet() << (Byte.SIZE * Integer.numberOfTrailingZeros(bytes));
        }
        for (; mask != 0; mask &= mask - 1) {
            numbers[Long.numberOfTrailingZeros(mask)] += in.number();
        }
        return numbers;
    }

    static void setNewest(long time, NamedRow row) {
        row.set("newest_second", time / 1000);
        row.set("newest_milli", time % 1000);
    }

    /** The lowest bit of the states says that the account is open. */
    static long depositsOf(long states, long balance) {
        return (states & 1) == 0 ? 0 : Math.max(0, balance);
    }

    void nameAsAccount(boolean hasCustomer) {
        long newest = next() * 1000 + next();
        setNewest(newest, row);
        long balance = row.set("balance", next());
        long change = row.set("change", next());
        long states = row.set("states", next());
        copy("last_paycheck", "paycheck_before");
        long paychecks = next();
        row.set("paycheck_parts", paychecks / 3);
        row.set("pay_swings", paychecks % 3);
        long day = row.set("day", newest / UTC_DAY + next());
        long credited = row.set("credited", next() + Math.max(0, change));
        long debited = row.set("debited", credited - change - next());
        long cellAndCore = next();
        long cell = row.set("cell", (cellAndCore >> 1) + 1);
        row.set("lacks_core", cellAndCore & 1);
        long firstDay = row.set("first_day", next() + NamedRow.LONG_AGO);
        row.set("core_from", Math.max(day, next() - 1));
        row.set("judged_from", Math.max(day, next() - 1));
        row.set("balance_as_of", nextPart(newest));
        copy("mismatch");
        nameRange();
        if (hasCustomer) {
            copy("net_withdrawn");
        } else {
            row.set("depositor_cell", cell);
            row.set("depositor_day", day);
            nameDepositor(row.set("deposits", depositsOf(states, balance)), firstDay, debited, credited);
        }
    }

    void nameAsCustomer() {
        row.set("is_customer", 1);
        setNewest(next(), row);
        row.set("depositor_day", next() + NamedRow.LONG_AGO);
        long deposits = row.set("deposits", next());
        long debited = row.set("debited", next());
        long credited = row.set("credited", next());
        row.set("moved", Math.min(debited, credited));
        row.set("depositor_cell", next() + 1);
        copy("open_accounts");
        nameRange();
        nameDepositor(deposits, 0, debited, credited);
    }

    private void nameRange() {
        namePeriod(0);
        long low = next();
        long widthAndAge = next();
        row.set("former_low", low);
        row.set("former_high", low + widthAndAge / 3);
        row.set("former_age", widthAndAge % 3);
        IntStream.rangeClosed(1, 3).forEach(this::namePeriod);
    }

    private void namePeriod(int period) {
        long low = row.set("low_" + period, next());
        row.set("rise_" + period, (long) (float) (next() - low));
    }

    private void nameDepositor(long deposits, long since, long debited, long credited) {
        long verdict = next();
        row.set("is_trial", verdict % 4 >= 1 ? 1 : 0);
        row.set("is_drain", verdict % 4 >= 2 ? 1 : 0);
        row.set("is_flight", verdict % 4 == 3 ? 1 : 0);
        row.set("is_payout", verdict % 8 / 4);
        row.set("taking", verdict / 8);
        long withdrawn = row.set("withdrawn", next() + debited);
        row.set("withdrawn_digitally", nextPart(withdrawn));
        long paid = row.set("paid", nextPart(credited));
        copy("taken", "bill_0", "bill_1", "deposit_sizes", "windfall", "windfall_day", "surprise", "surprise_day");
        copy(
                "largest_0",
                "record_day",
                "record_before",
                "largest_1",
                "largest_2",
                "largest_3",
                "seasons_0",
                "seasons_1");
        copy("dent", "dent_day");
        row.set("withdrawn_with_channel", withdrawn - nextPart(withdrawn));
        row.set("largest_withdrawal", withdrawn - next());
        row.set("bills_paid", nextPart(withdrawn));
        row.set("opening", next() + deposits + debited - credited);
        row.set("largest_deposit", next() - paid + credited);
        row.set("net_outflow", next() + debited - credited);
        copy("excused", "released", "core_cap", "core_cap_day", "payout_since", "payout_day");
        row.set("range_since", row.set("depositor_since", since + next()) + next());
    }

    private void copy(String... columns) {
        for (String column : columns) {
            row.set(column, next());
        }
    }

    private long next() {
        return numbers[place++];
    }

    /** A number that is mostly either zero or {@code whole}. */
    private long nextPart(long whole) {
        long value = next();
        return value == 1 ? whole : value > 0 ? value - 1 : value;
    }
}
