package io.runwatch.model.tally;

import io.runwatch.model.Internal;

/**
 * Depositors whose day is a {@link Taking}. Money is in minor units.
 *
 * @param taken their number, and the core money or the pay that they took
 * @param cash what they cost the bank, with money that was passing through
 */
@Internal
public record Leavers(Drains taken, long cash) {
    public Leavers plus(Leavers other) {
        return new Leavers(taken.plus(other.taken), cash + other.cash);
    }

    public Leavers negated() {
        return new Leavers(taken.negated(), -cash);
    }
}
