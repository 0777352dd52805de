package io.runwatch.model.monitor;

import io.runwatch.model.cash.CashOutlook;
import io.runwatch.model.cash.CashReport;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * When the paths of cash are drawn for the alerts, which would be too dear at every tick, and what the last drawing found
 * urgent. Money is in minor units, and instants are epoch milliseconds.
 */
final class CashLooks {
    private static final List<Integer> HOURS_TOLD = List.of(24, 8, 2);
    private static final long DEADLINE_NEAR = Duration.ofHours(2).toMillis();

    /** They are drawn again once cash has moved by this part of what it has to spare, or lacks. */
    private static final int PARTS = 8;

    /** How long a look lasts if little moves. */
    enum Pace {
        /** Reserves are only assumed. */
        NONE(0),
        CALM(240),
        RUN(30),
        /** SUSPENSION fires. */
        ALARM(15),
        /** It does, but reserves are gone and nothing can be borrowed, so time changes nothing. */
        SPENT(240);

        private final int minutes;

        Pace(int minutes) {
            this.minutes = minutes;
        }
    }

    /**
     * The last look.
     *
     * @param slack how far cash may move before the next
     * @param urgent a key for each reason to tell people again
     */
    record State(long at, Pace pace, long cushion, long turnover, long slack, int runLevel, List<String> urgent) {}

    private State last = new State(0, Pace.NONE, 0, 0, 0, 0, List.of());

    boolean isDue(long now, long cushion, long turnover) {
        return last.pace == Pace.NONE
                || now >= next()
                || (cushion <= 0) != (last.cushion <= 0)
                || Math.abs(cushion - last.cushion) + turnover - last.turnover > last.slack;
    }

    boolean hasRunChanged(int runLevel) {
        return runLevel != last.runLevel;
    }

    /** When time alone calls for a look; {@link Long#MAX_VALUE} if it does not. */
    long next() {
        return last.pace == Pace.NONE
                ? Long.MAX_VALUE
                : last.at + Duration.ofMinutes(last.pace.minutes).toMillis();
    }

    /** A look at a close that has waited for its cutoff is older than the last, and does not count. */
    void note(long now, long cushion, long turnover, int runLevel, Pace pace, CashReport report) {
        if (now >= last.at) {
            long lacking =
                    report.outlook().map(outlook -> outlook.plan().shortfall()).orElse(0L);
            List<String> urgent = report.outlook()
                    .filter(outlook -> pace == Pace.ALARM || pace == Pace.SPENT)
                    .map(outlook -> urgent(now, outlook, report.capacity().isPresent()))
                    .orElse(List.of());
            long room = cushion > 0 ? Math.max(1, cushion - report.pending()) : lacking;
            last = new State(
                    now, pace, cushion, turnover, Math.max(room, Math.abs(cushion) / PARTS) / PARTS, runLevel, urgent);
        }
    }

    List<String> urgent() {
        return last.urgent;
    }

    private static List<String> urgent(long now, CashOutlook outlook, boolean hasSources) {
        List<String> reasons = new ArrayList<>();
        HOURS_TOLD.stream().filter(hours -> outlook.hours() <= hours).forEach(hours -> reasons.add(hours + " hours"));
        if (outlook.plan().draws().stream().anyMatch(draw -> draw.orderBy() - now <= DEADLINE_NEAR)) {
            reasons.add("deadline");
        }
        if (hasSources && outlook.plan().gap().isPresent()) {
            reasons.add("gap");
        }
        return reasons;
    }

    State state() {
        return last;
    }

    void restore(State state) {
        last = state;
    }
}
