package io.runwatch.model.tally;

import io.runwatch.model.Internal;
import io.runwatch.model.event.Event;
import io.runwatch.model.event.EventRules;

/**
 * Postings that were rejected, and so are missing from the figures. Known repeats are left out.
 *
 * @param money their stated amounts, in minor units
 * @param tooOld the part of that which could not be told from a repeat
 * @param unread those of {@code count} that gave no event, so that their money is unknown
 */
@Internal
public record Unbooked(long count, long money, long tooOld, long unread) {
    public static final Unbooked NONE = new Unbooked(0, 0, 0, 0);
    public static final Unbooked ONE_UNREAD = new Unbooked(1, 0, 0, 1);

    /** Keeps the sums from overflowing, whatever amounts are stated. */
    private static final long MOST = Long.MAX_VALUE / 4;

    public static Unbooked of(Event posting, boolean isTooOld) {
        long money = Math.abs(Math.max(-EventRules.MAX_AMOUNT, Math.min(EventRules.MAX_AMOUNT, posting.amount())));
        return new Unbooked(1, money, isTooOld ? money : 0, 0);
    }

    public Unbooked plus(Unbooked other) {
        return new Unbooked(
                count + other.count,
                Math.min(MOST, money + other.money),
                Math.min(MOST, tooOld + other.tooOld),
                unread + other.unread);
    }
}
