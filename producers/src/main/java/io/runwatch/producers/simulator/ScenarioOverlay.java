package io.runwatch.producers.simulator;

import io.runwatch.model.Internal;
import io.runwatch.model.calendar.BankCalendar;
import io.runwatch.model.event.BadInput;
import io.runwatch.model.event.Event;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.text.Money;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Lays a {@link Scenario} over any history. Give it valid events in time order, then call {@link #finish}. */
@Internal
public final class ScenarioOverlay implements Consumer<Event> {
    private static final Set<Scenario> ONLY_SIMULATED = EnumSet.of(
            Scenario.CALM,
            Scenario.LATE_PAYROLL,
            Scenario.BIG_DEPOSITOR,
            Scenario.STALLED_FEED,
            Scenario.HIDDEN,
            Scenario.DEMO);

    private final Script script;
    private final Overlay overlay;
    private final Optional<Overlay> wires;
    private final ReserveTrack reserves;

    /**
     * An episode that begins on {@code firstDay}, at the bank that {@code settings} describe.
     *
     * @throws BadInput if the scenario needs the simulated bank
     */
    public ScenarioOverlay(Scenario scenario, long seed, LocalDate firstDay, Settings settings, Consumer<Event> sink) {
        this(scenario, staging(seed, firstDay, settings), scenario.hasKnownFlows(), sink);
    }

    /** @param queuesWires whether the run's wires wait for wire hours here; the history's own stay as they are */
    ScenarioOverlay(Scenario scenario, Staging staging, boolean queuesWires, Consumer<Event> sink) {
        script = scriptOf(scenario, staging);
        reserves = new ReserveTrack(script::truth);
        Consumer<Event> out = reserves.andThen(sink);
        wires = queuesWires ? Optional.of(WireQueue.over(staging, Simulation::isRunWithdrawal, out)) : Optional.empty();
        overlay = new Overlay(script, staging.zone, wires.isPresent() ? wires.get() : out);
    }

    /** Whether the scenario's episode can begin on that day. */
    public static boolean canBegin(Scenario scenario, LocalDate date, BankCalendar calendar) {
        return switch (scenario) {
            case WEEKEND -> date.getDayOfWeek() == DayOfWeek.SATURDAY;
            case THURSDAY -> date.getDayOfWeek() == DayOfWeek.THURSDAY && calendar.isOpen(date);
            case TAX_DAY -> new TaxDates(new OpenDays(calendar)).isDue(date);
            default -> calendar.isOpen(date);
        };
    }

    /** Throws {@link BadInput} if the scenario needs the simulated bank. */
    public static void requireAvailable(Scenario scenario) {
        if (ONLY_SIMULATED.contains(scenario)) {
            throw notAvailable(scenario);
        }
    }

    @Override
    public void accept(Event event) {
        overlay.accept(event);
    }

    /** Plays the episode to the end of the history's last day. */
    public void finish() {
        overlay.finish();
        wires.ifPresent(Overlay::finish);
    }

    /** Complete once the history has been played. */
    public Truth truth() {
        return script.truth().withReservesRanOut(reserves.ranOut());
    }

    private static Staging staging(long seed, LocalDate firstDay, Settings settings) {
        Money money = settings.get(ModelSettings.CURRENCY);
        return new Staging(
                seed,
                firstDay,
                settings.get(ModelSettings.ZONE),
                settings.get(ModelSettings.CALENDAR),
                money,
                money.minor(settings.get(ModelSettings.INSURED_LIMIT)));
    }

    private static Script scriptOf(Scenario scenario, Staging staging) {
        CrowdRuns runs = new CrowdRuns(staging);
        LookAlikes lookAlikes = new LookAlikes(staging);
        return switch (scenario) {
            case FLASH, TAX_DAY -> runs.flash();
            case RETAIL -> runs.retail(0.02);
            case FAINT -> runs.retail(0.006);
            case DRAWDOWN -> runs.drawdown();
            case PARTIAL -> runs.partial();
            case STEPS -> runs.steps();
            case OPERATING -> runs.operating();
            case WEEKEND -> runs.weekend();
            case THURSDAY -> runs.thursday();
            case SPLIT -> runs.split();
            case RAMP -> runs.ramp();
            case BATCHED -> runs.batched();
            case PAYCHECK -> new PaycheckRun(staging);
            case STRESS -> new StressRun(staging);
            case ESCHEAT -> lookAlikes.escheat();
            case CLUB -> lookAlikes.club();
            case MIGRATION -> lookAlikes.migration();
            case MATURITY -> lookAlikes.maturity();
            case STIMULUS -> lookAlikes.stimulus();
            case ANNUAL -> lookAlikes.annual();
            case BACKLOG -> lookAlikes.backlog();
            case CALM, LATE_PAYROLL, BIG_DEPOSITOR, STALLED_FEED, HIDDEN, DEMO -> throw notAvailable(scenario);
        };
    }

    private static BadInput notAvailable(Scenario scenario) {
        return new BadInput(
                "the " + scenario + " scenario needs the simulated bank; over your own history, choose from "
                        + Arrays.stream(Scenario.values())
                                .filter(other -> !ONLY_SIMULATED.contains(other))
                                .map(Scenario::toString)
                                .collect(Collectors.joining(", ")));
    }
}
