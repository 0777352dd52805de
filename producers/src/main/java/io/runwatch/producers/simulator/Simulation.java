package io.runwatch.producers.simulator;

import io.runwatch.model.Internal;
import io.runwatch.model.event.Event;
import io.runwatch.model.event.EventType;
import java.time.LocalDate;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;

/** A simulated bank's history. The same plan gives the same events on any machine. Not thread-safe. */
public final class Simulation {
    /** Starts the id of each run withdrawal. */
    static final String RUN_PREFIX = "simrun-";

    private final SimulationPlan plan;
    private final Payers payers;
    private final Episode episode;

    /** The first day of a scenario that is laid over the calm bank. */
    private final Optional<LocalDate> overlaidFrom;

    private Truth truth;

    /** While a history is being played. The stress scenario learns its dates only then. */
    private Optional<ScenarioOverlay> overlay = Optional.empty();

    private Simulation(SimulationPlan plan, BiFunction<SimulationPlan, Payers, Episode> staging) {
        this.plan = plan;
        this.payers = new Payers(plan);
        overlaidFrom = plan.scenario().isOverlaid() ? Optional.of(new Onsets(plan).firstDay()) : Optional.empty();
        episode = overlaidFrom.isPresent() ? Episode.none(plan) : staging.apply(plan, payers);
        truth = overlaidFrom.map(date -> overlay(date, event -> {}).truth()).orElseGet(episode::truth);
    }

    /**
     * Fixes the dates of the plan's episode.
     *
     * @throws BadInput if the episode does not fit into the history
     */
    public static Simulation of(SimulationPlan plan) {
        return new Simulation(plan, Episode::of);
    }

    /** The demo scenario, whose run has had two open days when the last day begins. */
    @Internal
    public static Simulation endingInARun(SimulationPlan plan) {
        return new Simulation(plan.withScenario(Scenario.DEMO), Episode::endingInARun);
    }

    /** Whether a simulated run or a {@link RunOverlay} made this withdrawal. */
    public static boolean isRunWithdrawal(Event event) {
        return event.type() == EventType.WITHDRAWAL && event.id().startsWith(RUN_PREFIX);
    }

    public SimulationPlan plan() {
        return plan;
    }

    /** Sends every event in time order, holding one day in memory. Each call starts from the beginning. */
    public void run(Consumer<Event> sink) {
        Consumer<Event> feed = episode.feed(sink);
        if (!plan.hasKnownFlows()) {
            play(feed);
            return;
        }
        Staging staging = staging(plan.start());
        Borrowing borrowing = new Borrowing(plan, this::truth, feed);
        Overlay flows = WireQueue.over(staging, wire -> true, borrowing);
        new Certificates(staging, flows).bringForward(plan.accounts());
        play(flows);
        flows.finish();
        truth = truth.withReservesRanOut(borrowing.ranOut());
    }

    /** Complete once the simulation has run. */
    public Truth truth() {
        return overlay.map(ScenarioOverlay::truth).orElse(truth);
    }

    private void play(Consumer<Event> sink) {
        overlay = overlaidFrom.map(date -> overlay(date, sink));
        Bank bank = new Bank(plan, payers, episode, overlay.isPresent() ? overlay.get() : sink);
        bank.open();
        for (int day = 0; day < plan.days(); day++) {
            bank.live(plan.start().plusDays(day));
        }
        overlay.ifPresent(ScenarioOverlay::finish);
        truth = overlay.map(ScenarioOverlay::truth)
                .orElseGet(() -> episode.truth().withReservesRanOut(bank.reservesRanOut()));
        overlay = Optional.empty();
    }

    private ScenarioOverlay overlay(LocalDate firstDay, Consumer<Event> sink) {
        return new ScenarioOverlay(plan.scenario(), staging(firstDay), false, sink);
    }

    private Staging staging(LocalDate firstDay) {
        long insuredLimit = Math.round(Runners.INSURED_LIMIT * plan.unit());
        return new Staging(plan.seed(), firstDay, plan.zone(), plan.calendar(), plan.money(), insuredLimit);
    }
}
