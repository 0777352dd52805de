package io.runwatch.model.paycycle;

import io.runwatch.model.Internal;
import io.runwatch.model.state.StateReader;
import io.runwatch.model.state.StateWriter;
import io.runwatch.model.state.UnreadableState;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An account's latest paydays and what they lead it to expect. Immutable, so colleagues share one. Days are epoch days.
 */
public final class PayHistory {
    /** The due day of an account that expects no pay. */
    public static final int NEVER = Integer.MAX_VALUE;

    /** No paycheck yet. */
    public static final PayHistory NONE = new PayHistory(new int[0], NEVER, NEVER);

    /** Enough to see most monthly payers meet a weekend. */
    static final int LENGTH = 8;

    private static final int LENGTH_BITS = 4;

    private final int[] days;

    /** Bit n is set if the pay of day n came days ahead of its payday, and met it by its usual amount. */
    private final int advances;

    private final int due;
    private final int lapse;

    /** Follows from the days, so it is neither stored nor compared. */
    private final int later;

    PayHistory(int[] days, int due, int lapse) {
        this(days, 0, due, lapse, 0);
    }

    PayHistory(int[] days, int advances, int due, int lapse, int later) {
        this.advances = advances;
        this.later = later;
        this.days = days;
        this.due = due;
        this.lapse = lapse;
    }

    /** The day by whose close the next pay should have come, or {@link #NEVER}. */
    public int due() {
        return due;
    }

    /** The first day on which the account no longer waits for that pay, or {@link #NEVER}. */
    public int lapse() {
        return lapse;
    }

    /** The paydays of the 31 days after {@link #due}: bit n stands for the day that is n days later. */
    @Internal
    public int later() {
        return later;
    }

    public boolean isLateOn(int day) {
        return day >= due && day < lapse;
    }

    public boolean wasPaidOn(int day) {
        return days.length > 0 && days[days.length - 1] == day;
    }

    int[] days() {
        return days;
    }

    int advances() {
        return advances;
    }

    public void write(StateWriter out) {
        out.number(days.length | (advances << LENGTH_BITS));
        int previous = 0;
        for (int day : days) {
            out.number(day - (long) previous);
            previous = day;
        }
        out.number(due == NEVER ? 0 : due - previous);
        out.number(due == NEVER ? 0 : lapse - due);
    }

    static PayHistory read(StateReader in) {
        int head = in.number(0, (1 << (LENGTH + LENGTH_BITS)) - 1);
        int[] days = new int[head & ((1 << LENGTH_BITS) - 1)];
        if (days.length > LENGTH) {
            throw new UnreadableState("an account has more paydays than are kept");
        }
        int previous = 0;
        for (int i = 0; i < days.length; i++) {
            previous += in.number(i == 0 ? -1 : 1, PaySchedule.LAST_PAYCHECK - previous);
            days[i] = previous;
        }
        int wait = in.number(0, 366);
        int patience = in.number(0, 366);
        return new PayHistory(
                days,
                head >> LENGTH_BITS,
                wait == 0 ? NEVER : previous + wait,
                wait == 0 ? NEVER : previous + wait + patience,
                0);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PayHistory that
                && advances == that.advances
                && due == that.due
                && lapse == that.lapse
                && Arrays.equals(days, that.days);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(days) + due;
    }
}
