package io.runwatch.model.paycycle;

import io.runwatch.model.Internal;
import io.runwatch.model.state.StateReader;
import io.runwatch.model.state.StateWriter;
import io.runwatch.model.store.StateMapper;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An account's latest paydays and what they lead it to expect. Immutable. Days are epoch days.
 */
public final class PayHistory {
    /** The due day of an account that expects no pay. */
    public static final int NEVER = Integer.MAX_VALUE;

    /** No paycheck yet. */
    public static final PayHistory NONE = new PayHistory(new int[0], NEVER, NEVER);

    /** Enough to see most monthly payers meet a weekend. */
    @Internal
    public static final int LENGTH = 8;

    private final int[] days;

    /** Bit n is set if the pay of day n came days ahead of its payday, and met it by its usual amount. */
    private final int advances;

    private final int due;
    private final int lapse;

    /** Follows from the days, so it is not compared. */
    private final int later;

    PayHistory(int[] days, int due, int lapse) {
        this(days, 0, due, lapse, 0);
    }

    @Internal
    public PayHistory(int[] days, int advances, int due, int lapse, int later) {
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

    /** Oldest first, and not to be changed. */
    @Internal
    public int[] days() {
        return days;
    }

    @Internal
    public int advances() {
        return advances;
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

    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record State(int[] days, int advances, int due, int lapse) {}

    /** @deprecated Runwatch stores its state by other means. This stays for programs that use it. */
    @Deprecated
    public void write(StateWriter out) {
        StateMapper.write(new State(days, advances, due, lapse), out);
    }

    static PayHistory read(StateReader in) {
        State state = StateMapper.read(in, State.class);
        return new PayHistory(state.days, state.advances, state.due, state.lapse, 0);
    }
}
