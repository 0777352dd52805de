package io.runwatch.model.migration;

import io.runwatch.model.state.StateReader;

/** Reads an account of format 1, which was always its own depositor and had no past balances. */
final class Format1Account {
    private Format1Account() {}

    /** {@code in} stands after the account's event ids. */
    static void read(long newest, StateReader in, NamedRow row) {
        Format2Numbers.setNewest(newest, row);
        long cell = row.set("cell", in.number() + 1);
        row.set("depositor_cell", cell);
        // A pool of reserves has no cell, and no core to tally.
        row.set("lacks_core", Long.signum(cell));
        long states = row.set("states", in.number());
        long balance = row.set("balance", in.number());
        row.set("deposits", Format2Numbers.depositsOf(states, balance));
        long day = row.set("depositor_day", row.set("day", in.day()));
        row.set("range_since", row.set("depositor_since", row.set("first_day", day - in.number())));
        Paydays.read(in).addTo(row);
        long lastPaycheck = in.number();
        long paycheckBefore = lastPaycheck + in.number();
        row.set("windfall", in.number());
        row.set("windfall_day", Math.min(day, day - in.number()) - NamedRow.LONG_AGO);
        row.set("opening", balance + in.number());
        // The uninsured part of the opening balance, which follows from it.
        in.number();
        readDay(in, row);
        // Each part of a paycheck was kept as a paycheck.
        boolean cameInParts = row.set("paycheck_parts", in.number()) > 1;
        row.set("last_paycheck", cameInParts ? lastPaycheck + paycheckBefore : lastPaycheck);
        row.set("paycheck_before", cameInParts ? 0 : paycheckBefore);
        int verdict = in.number(0, 2);
        row.set("is_trial", Math.min(1, verdict));
        row.set("is_drain", verdict / 2);
        row.set("largest_0", in.number());
        long seasons = 0;
        for (int period = 1; period <= 3; period++) {
            seasons |= magnitude(row.set("largest_" + period, in.number())) << (Byte.SIZE * (period - 1));
        }
        row.set("seasons_0", seasons);
    }

    private static void readDay(StateReader in, NamedRow row) {
        long withdrawn = row.set("withdrawn", in.number());
        row.set("withdrawn_with_channel", in.number());
        row.set("withdrawn_digitally", in.number());
        long netOutflow = row.set("net_outflow", withdrawn + in.number());
        long change = row.set("change", in.number() - netOutflow);
        row.set("credited", row.set("debited", Math.max(withdrawn, -change)) + change);
    }

    /** The amount in one byte: its scale and its three leading bits. */
    private static long magnitude(long amount) {
        int scale = Long.SIZE - 3 - Long.numberOfLeadingZeros(amount);
        return amount < 4 ? 0 : 4L * scale + (amount >> scale) - 3;
    }
}
