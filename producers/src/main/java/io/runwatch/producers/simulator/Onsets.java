package io.runwatch.producers.simulator;

import io.runwatch.model.event.BadInput;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Chooses when an episode begins: late enough for a detector to have warmed up, early enough to play out. */
final class Onsets {
    private static final int FEWEST_DAYS_LEFT = 14;
    private static final int MOST_DAYS_LEFT = 20;
    /** A shorter history leaves fewer days, in proportion. */
    private static final double FULL_HISTORY = 80;

    /** A payday that fails. Its {@code eve} is the last open day before early deposits of that pay are due. */
    record MissedPayday(Payer employer, LocalDate eve, LocalDate payday) {}

    private final SimulationPlan plan;
    private final OpenDays openDays;

    Onsets(SimulationPlan plan) {
        this.plan = plan;
        openDays = new OpenDays(plan.calendar());
    }

    /** The plan's onset, or else an open day chosen by the seed. */
    LocalDate firstDay() {
        if (plan.onset().isPresent()) {
            return checked(plan.onset().get());
        }
        double scale = Math.min(1, plan.days() / FULL_HISTORY);
        LocalDate end = plan.lastDay().plusDays(1 - Math.round(plan.scenario().extraDaysAfterOnset() * scale));
        LocalDate earliest = end.minusDays(Math.max(1, Math.round(MOST_DAYS_LEFT * scale)));
        LocalDate latest = end.minusDays(Math.max(1, Math.round(FEWEST_DAYS_LEFT * scale)));
        List<LocalDate> window =
                earliest.datesUntil(latest.plusDays(1)).filter(this::canBegin).toList();
        if (!window.isEmpty()) {
            return new SeededRandom(plan.seed(), SeededRandom.Purpose.ONSET).oneOf(window);
        }
        return history()
                .filter(date -> canBegin(date) || plan.scenario() == Scenario.CALM)
                .min(Comparator.comparingLong(date -> daysApart(date, latest)))
                .orElseThrow(this::doesNotFit);
    }

    /** Among these employers' paydays, the first after the plan's onset, or else the nearest to the seed's day. */
    MissedPayday missedPayday(List<Payer> employers) {
        LocalDate wanted = firstDay();
        LocalDate earliest = plan.onset().orElse(plan.start());
        return paydays(employers)
                .filter(missed -> !missed.eve().isBefore(earliest))
                .min(Comparator.comparingLong(missed -> daysApart(missed.payday(), wanted)))
                .orElseThrow(this::doesNotFit);
    }

    MissedPayday lastPaydayBy(LocalDate latest, List<Payer> employers) {
        return paydays(employers)
                .filter(missed -> !missed.payday().isAfter(latest))
                .max(Comparator.comparing(MissedPayday::payday))
                .orElseThrow(this::doesNotFit);
    }

    private Stream<MissedPayday> paydays(List<Payer> employers) {
        return history()
                .flatMap(date -> employers.stream()
                        .filter(employer -> employer.paysOn(date, openDays))
                        .map(employer -> new MissedPayday(employer, openDays.plus(date, -Payer.EARLY_DAYS - 1), date)));
    }

    BadInput doesNotFit() {
        return new BadInput("the " + plan.scenario() + " scenario does not fit between "
                + plan.onset().orElse(plan.start()) + " and " + plan.lastDay() + "; simulate more days");
    }

    private LocalDate checked(LocalDate onset) {
        if (onset.isBefore(plan.start()) || onset.isAfter(plan.lastDay())) {
            throw new BadInput(
                    "the onset " + onset + " is outside the history, " + plan.start() + " to " + plan.lastDay());
        }
        if (!canBegin(onset) && (plan.scenario() == Scenario.WEEKEND || plan.scenario() == Scenario.TAX_DAY)) {
            throw new BadInput("the " + plan.scenario() + " scenario begins on a "
                    + (plan.scenario() == Scenario.WEEKEND ? "Saturday" : "tax date") + ", which " + onset + " is not");
        }
        if (plan.scenario() == Scenario.THURSDAY && !canBegin(onset)) {
            throw new BadInput("the thursday scenario begins on an open Thursday, which " + onset + " is not");
        }
        if (!canBegin(onset)) {
            throw new BadInput(
                    "the bank is closed on the onset " + onset + "; the next open day is " + openDays.plus(onset, 1));
        }
        return onset;
    }

    private boolean canBegin(LocalDate date) {
        return ScenarioOverlay.canBegin(plan.scenario(), date, plan.calendar());
    }

    private Stream<LocalDate> history() {
        return plan.start().datesUntil(plan.lastDay().plusDays(1));
    }

    private static long daysApart(LocalDate one, LocalDate other) {
        return Math.abs(one.toEpochDay() - other.toEpochDay());
    }
}
