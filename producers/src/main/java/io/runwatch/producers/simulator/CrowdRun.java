package io.runwatch.producers.simulator;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;

/** A run in which a share of some crowd leaves each day. Its pace differs from day to day, by about a quarter. */
final class CrowdRun implements Script {
    /** Who may run. Each member is one account, or a customer's several. */
    interface Crowd {
        List<List<OverlaidAccount>> gather(Overlay overlay);
    }

    /** What a runner does when its moment comes. */
    interface Exit {
        void take(Overlay overlay, List<OverlaidAccount> runner, LocalDate lastDay);
    }

    /**
     * How fast the crowd leaves.
     *
     * @param share of the crowd, on the first open day
     * @param growth multiplies that from one open day to the next
     * @param closedShare a closed day's runners against an open day's
     * @param isBatched whether each day's withdrawals are posted together, at the hour of the first day's
     */
    record Pace(double share, double growth, int openDays, double closedShare, boolean isBatched) {}

    private final Staging staging;
    private final Crowd crowd;
    private final Pace pace;
    private final Exit exit;
    private final LocalDate lastDay;

    CrowdRun(Staging staging, Crowd crowd, Pace pace, Exit exit) {
        this.staging = staging;
        this.crowd = crowd;
        this.pace = pace;
        this.exit = exit;
        lastDay = staging.openDays.plus(staging.firstDay.minusDays(1), pace.openDays);
    }

    @Override
    public void begin(Overlay overlay, long first) {
        overlay.at(staging.start, () -> schedule(overlay));
    }

    @Override
    public Truth truth() {
        return staging.run(lastDay);
    }

    private void schedule(Overlay overlay) {
        List<List<OverlaidAccount>> line = new ArrayList<>(crowd.gather(overlay));
        staging.random.shuffle(line);
        double perDay = pace.share * staging.size * line.size();
        double due = 0;
        int sent = 0;
        for (LocalDate date = staging.firstDay; !date.isAfter(lastDay); date = date.plusDays(1)) {
            boolean isOpen = staging.openDays.isOpen(date);
            due += staging.random.aroundMean(perDay, 0.25) * (isOpen ? 1 : pace.closedShare);
            perDay *= isOpen ? pace.growth : 1;
            for (; sent < Math.min(Math.round(due), line.size()); sent++) {
                List<OverlaidAccount> runner = line.get(sent);
                runner.forEach(account -> account.isRunner = true);
                overlay.at(momentOn(date), () -> exit.take(overlay, runner, lastDay));
            }
        }
    }

    private long momentOn(LocalDate date) {
        long opening = staging.at(date, Staging.FIRST_HOUR);
        if (pace.isBatched) {
            return opening + staging.start - staging.at(staging.firstDay, Staging.FIRST_HOUR);
        }
        return staging.between(Math.max(staging.start, opening), staging.at(date, Staging.LAST_HOUR));
    }
}
