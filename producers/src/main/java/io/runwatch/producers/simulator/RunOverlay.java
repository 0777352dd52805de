package io.runwatch.producers.simulator;

import io.runwatch.model.event.BadInput;
import io.runwatch.model.event.Event;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;

/**
 * Passes a history through and lays a run over it. Each runner empties its account between 09:00 and 17:00. Its later
 * debits are cut to what the account holds, and reserve readings fall by the cash that the run has cost.
 *
 * <p>Give it valid events in time order, then call {@link #finish}. The output is in time order too.
 */
public final class RunOverlay implements Consumer<Event> {
    private final Overlay overlay;

    public RunOverlay(OverlayPlan plan, Consumer<Event> sink) {
        overlay = new Overlay(new SteadyRun(plan), plan.zone(), sink);
    }

    /**
     * Sends the run's withdrawals up to this event, and then the event.
     *
     * @throws BadInput if the event is earlier than the one before
     */
    @Override
    public void accept(Event event) {
        overlay.accept(event);
    }

    /** Plays the run to the end of the history's last day, and no further. */
    public void finish() {
        overlay.finish();
    }

    private static final class SteadyRun implements Script {
        private final OverlayPlan plan;
        private final SeededRandom random;
        private long accountsAtOnset;
        private double runnersDue;
        private long runners;

        SteadyRun(OverlayPlan plan) {
            this.plan = plan;
            random = new SeededRandom(plan.seed(), SeededRandom.Purpose.OVERLAY);
        }

        @Override
        public void begin(Overlay overlay, long first) {
            overlay.at(plan.start().toEpochMilli(), () -> beginDay(overlay, 0));
        }

        @Override
        public Truth truth() {
            return Truth.ofRun(plan.start(), plan.end());
        }

        private void beginDay(Overlay overlay, int day) {
            if (accountsAtOnset == 0) {
                accountsAtOnset = overlay.accounts(account -> true).size();
            }
            List<OverlaidAccount> crowd = overlay.accounts(account -> account.balance > 0 && !account.isRunner);
            random.shuffle(crowd);
            runnersDue += plan.sharePerDay() * accountsAtOnset;
            long due = Math.round(runnersDue) - runners;
            int businessSeconds = OpenDays.CLOSING.toSecondOfDay() - OpenDays.OPENING.toSecondOfDay();
            for (OverlaidAccount account : crowd.subList(0, (int) Math.min(due, crowd.size()))) {
                account.isRunner = true;
                runners++;
                overlay.at(
                        overlay.now() + 1000L * random.below(businessSeconds),
                        () -> overlay.run(account, account.balance, Channel.NONE));
            }
            if (day + 1 < plan.openDays()) {
                Instant next = plan.day(day + 1)
                        .atTime(OpenDays.OPENING)
                        .atZone(plan.zone())
                        .toInstant();
                overlay.at(next.toEpochMilli(), () -> beginDay(overlay, day + 1));
            }
        }
    }
}
