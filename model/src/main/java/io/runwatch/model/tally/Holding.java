package io.runwatch.model.tally;

import io.runwatch.model.Internal;

/**
 * Where one depositor stands after an event, for the watchlist. It is the only tally that names anyone. Money is in minor units.
 *
 * @param id the account's, or the customer's
 * @param time of the depositor's newest event, in epoch milliseconds
 * @param netOutflow on {@code day} so far
 */
@Internal
public record Holding(String id, String segment, int day, long time, long balance, long netOutflow) {
    /** Of two of one depositor, where {@code next} was reported after this. */
    public Holding orLater(Holding next) {
        return next.day > day || (next.day == day && next.time >= time) ? next : this;
    }
}
