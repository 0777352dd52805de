package io.runwatch.producers.simulator;

import io.runwatch.model.event.Event;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** A scenario that is played inside the bank, with its dates fixed. */
final class Episode {
    private static final int RUN_DAYS = 8;

    /** The open days from the missed payday to the run. */
    private static final int DAYS_TO_RUN = 2;

    private static final int LATE_DAYS = 3;
    private static final Duration STALL = Duration.ofHours(4);
    private static final LocalTime BIG_WIRE = LocalTime.of(10, 30);

    private final SimulationPlan plan;
    private final OpenDays openDays;
    private final LocalDate firstDay;
    private final Optional<Onsets.MissedPayday> missed;
    private final List<Wave> waves;

    private Episode(SimulationPlan plan, LocalDate firstDay, Optional<Onsets.MissedPayday> missed) {
        this(
                plan,
                firstDay,
                missed,
                missed.map(late -> new OpenDays(plan.calendar()).plus(late.payday(), DAYS_TO_RUN))
                        .orElse(firstDay));
    }

    private Episode(SimulationPlan plan, LocalDate firstDay, Optional<Onsets.MissedPayday> missed, LocalDate runDay) {
        this.plan = plan;
        this.firstDay = firstDay;
        this.missed = missed;
        openDays = new OpenDays(plan.calendar());
        waves = switch (plan.scenario()) {
            case FLASH -> List.of(wave(Wave.Crowd.UNINSURED, 1.0 / 3, firstDay, 1));
            case RETAIL, HIDDEN -> List.of(wave(Wave.Crowd.EVERYONE, 0.02, firstDay, RUN_DAYS));
            case FAINT -> List.of(wave(Wave.Crowd.EVERYONE, 0.006, firstDay, RUN_DAYS));
            case DRAWDOWN -> List.of(wave(Wave.Crowd.UNINSURED_TO_LIMIT, 0.05, firstDay, RUN_DAYS));
            case DEMO ->
                List.of(
                        wave(Wave.Crowd.EVERYONE, 0.02, runDay, RUN_DAYS),
                        wave(Wave.Crowd.UNINSURED, 0.06, openDays.plus(runDay, 1), RUN_DAYS - 1));
            default -> List.of();
        };
    }

    /** Nothing happens inside the bank. */
    static Episode none(SimulationPlan plan) {
        return new Episode(plan.withScenario(Scenario.CALM), plan.start(), Optional.empty());
    }

    static Episode of(SimulationPlan plan, Payers payers) {
        Onsets onsets = new Onsets(plan);
        int candidates = plan.scenario() == Scenario.LATE_PAYROLL ? 1 : plan.scenario() == Scenario.DEMO ? 2 : 0;
        if (candidates == 0) {
            return new Episode(plan, onsets.firstDay(), Optional.empty());
        }
        Onsets.MissedPayday missed = onsets.missedPayday(payers.employers().subList(0, candidates));
        Episode episode = new Episode(plan, plan.onset().orElse(missed.eve()), Optional.of(missed));
        if (episode.waves.stream().anyMatch(wave -> wave.first().isAfter(plan.lastDay()))) {
            throw onsets.doesNotFit();
        }
        return episode;
    }

    /** The payroll that fails is the last that comes early enough. */
    static Episode endingInARun(SimulationPlan plan, Payers payers) {
        OpenDays openDays = new OpenDays(plan.calendar());
        LocalDate runDay = openDays.plus(plan.lastDay(), -2);
        Onsets.MissedPayday missed = new Onsets(plan)
                .lastPaydayBy(
                        openDays.plus(runDay, -DAYS_TO_RUN), payers.employers().subList(0, 2));
        return new Episode(plan, missed.eve(), Optional.of(missed), runDay);
    }

    List<Wave> waves() {
        return waves;
    }

    /** Whether the treasury is shut out of the markets on that day. */
    boolean isRunDay(LocalDate date) {
        return waves.stream().anyMatch(wave -> wave.covers(date));
    }

    Truth truth() {
        Instant onset = at(firstDay, OpenDays.OPENING);
        Instant end = switch (plan.scenario()) {
            case CALM -> onset;
            case BIG_DEPOSITOR -> at(firstDay, BIG_WIRE);
            case STALLED_FEED -> onset.plus(STALL);
            case LATE_PAYROLL -> at(paidOn(missed.orElseThrow()), OpenDays.OPENING);
            default -> at(waves.get(0).last(), OpenDays.CLOSING);
        };
        return new Truth(
                onset,
                end,
                waves.stream().findFirst().map(wave -> at(wave.first(), OpenDays.OPENING)),
                missed.map(late -> new Truth.LatePayroll(late.employer().name(), late.payday(), paidOn(late))),
                Optional.empty());
    }

    /** Holds back the late payroll, early deposits included, and releases it on its day. */
    void delayPay(Day day) {
        missed.ifPresent(late -> {
            if (day.date.isAfter(late.eve()) && !day.date.isAfter(paidOn(late))) {
                day.setPaying(late.employer(), day.date.equals(paidOn(late)));
            }
        });
    }

    /** Sends the largest depositor away, if this is the day for it. */
    void planDeparture(Day day, Population population, Agenda agenda) {
        if (plan.scenario() == Scenario.BIG_DEPOSITOR && day.date.equals(firstDay)) {
            population
                    .open()
                    .max(Comparator.comparingLong(account -> account.balance))
                    .ifPresent(
                            largest -> agenda.addAt(BIG_WIRE.toSecondOfDay(), largest, Action.CLOSE, Channel.WIRE, 0));
        }
    }

    /** The way from the bank to the sink, which may stall. */
    Consumer<Event> feed(Consumer<Event> sink) {
        if (plan.scenario() != Scenario.STALLED_FEED) {
            return sink;
        }
        long stall = truth().onset().toEpochMilli();
        long catchUp = truth().end().toEpochMilli();
        return event -> sink.accept(event.time() >= stall && event.time() < catchUp ? event.withTime(catchUp) : event);
    }

    private Wave wave(Wave.Crowd crowd, double sharePerDay, LocalDate first, int days) {
        return new Wave(crowd, sharePerDay, first, openDays.plus(first, days - 1));
    }

    private LocalDate paidOn(Onsets.MissedPayday late) {
        return openDays.plus(late.payday(), LATE_DAYS);
    }

    private Instant at(LocalDate date, LocalTime time) {
        return date.atTime(time).atZone(plan.zone()).toInstant();
    }
}
