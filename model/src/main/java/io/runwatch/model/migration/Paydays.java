package io.runwatch.model.migration;

import io.runwatch.model.state.StateReader;
import io.runwatch.model.state.UnreadableState;
import java.util.Arrays;
import java.util.Map;

/**
 * An account's latest paydays, the oldest first.
 *
 * @param delay the days from the last of them until pay is due; zero if none is
 * @param patience the days from then until it lapses
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
record Paydays(int[] days, int advances, int delay, int patience) {
    private static final int MOST = 8;
    private static final int LENGTH_BITS = 4;

    static Paydays read(StateReader in) {
        int head = in.number(0, (1 << (MOST + LENGTH_BITS)) - 1);
        int[] days = new int[head & ((1 << LENGTH_BITS) - 1)];
        if (days.length > MOST) {
            throw new UnreadableState("an account has more paydays than are kept");
        }
        for (int i = 0; i < days.length; i++) {
            days[i] = i == 0 ? in.day() : days[i - 1] + in.number(1, 48_000);
        }
        return new Paydays(days, head >> LENGTH_BITS, in.number(0, 366), in.number(0, 366));
    }

    Map<String, Object> state() {
        boolean isDue = delay > 0 && days.length > 0;
        int due = isDue ? days[days.length - 1] + delay : Integer.MAX_VALUE;
        return Map.of(
                "days",
                Arrays.stream(days).boxed().toList(),
                "advances",
                advances,
                "due",
                due,
                "lapse",
                isDue ? due + patience : due);
    }

    void addTo(NamedRow row) {
        int last = days.length - 1;
        if (last >= 0) {
            row.set("last_payday", days[last] - NamedRow.LONG_AGO);
            for (int gap = 0; gap < last; gap++) {
                row.set("pay_gap_" + gap, days[last - gap] - days[last - gap - 1]);
            }
            row.set("pay_advances", advances);
            row.set("pay_wait", delay);
            row.set("pay_patience", delay > 0 ? patience : 0);
        }
    }
}
