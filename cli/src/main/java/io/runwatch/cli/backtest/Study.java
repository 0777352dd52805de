package io.runwatch.cli.backtest;

import io.runwatch.model.event.Event;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.producers.simulator.Scenario;
import io.runwatch.producers.simulator.Simulation;
import io.runwatch.producers.simulator.SimulationPlan;
import io.runwatch.producers.simulator.Truth;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Consumer;
import java.util.stream.LongStream;

/** Plays histories. The calm ones set the challengers' thresholds, and the cases are what all are scored on. */
record Study(List<Pass> calm, List<Case> cases) {
    private static final int YEAR = 365;

    /** Leaves the episodes, which begin two to three weeks before the end, a baseline of full length. */
    private static final int CASE_DAYS = 150;

    /** Moves each seed's history through the year, so that episodes meet tax dates, holidays and month ends. */
    private static final int DAYS_BETWEEN_SEEDS = 37;

    /** Calm years, every other one at a bank with customers, then each scenario on {@code runs} seeds. No seed serves both. */
    static Study simulated(Settings settings, Plan plan, List<Scenario> scenarios, Runnable onPass) {
        // Simulating costs as much as booking, so each history has one thread. A parallel stream stays in the pool that
        // runs it.
        ForkJoinPool pool = new ForkJoinPool(plan.threads);
        try {
            return pool.submit(() -> simulatedSideBySide(settings, plan, scenarios, onPass))
                    .join();
        } finally {
            pool.shutdownNow();
        }
    }

    private static Study simulatedSideBySide(Settings settings, Plan plan, List<Scenario> scenarios, Runnable onPass) {
        List<Pass> calm = LongStream.range(plan.seed, plan.seed + plan.years)
                .parallel()
                .mapToObj(seed -> play(
                        settings,
                        1,
                        simulation(
                                settings,
                                Scenario.CALM,
                                seed,
                                plan.accounts,
                                YEAR + Pass.WARM_UP_DAYS,
                                plan.hasCustomers || seed % 2 != 0)::run,
                        onPass))
                .toList();
        List<Simulation> simulations = scenarios.stream()
                .flatMap(scenario -> LongStream.range(0, plan.runs)
                        .mapToObj(run -> simulation(
                                settings,
                                scenario,
                                plan.seed + plan.years + run,
                                plan.accounts,
                                CASE_DAYS + scenario.extraDays(),
                                plan.hasCustomers)))
                .toList();
        return new Study(
                calm,
                simulations.parallelStream()
                        .map(simulation -> {
                            Pass pass = play(
                                    settingsFor(simulation.plan().scenario(), settings), 1, simulation::run, onPass);
                            return new Case(
                                    simulation.plan().scenario().toString(),
                                    simulation.plan().seed(),
                                    pass,
                                    simulation.truth());
                        })
                        .toList());
    }

    /** The user's history as it is, which is taken to be calm, then with episodes laid over it at evenly spread dates. */
    static Study overlaid(
            Settings settings, Plan plan, Consumer<Consumer<Event>> history, List<Shape> shapes, Runnable onPass) {
        Pass calm = play(settings, plan.threads, history, onPass);
        List<LocalDate> days =
                calm.scoredDays().keySet().stream().map(LocalDate::ofEpochDay).toList();
        List<Case> cases = new ArrayList<>();
        for (Shape shape : shapes) {
            List<LocalDate> starts = shape.starts(days, settings);
            for (int run = 0; run < plan.runs; run++) {
                LocalDate first = starts.get((int) ((run + 0.5) * starts.size() / plan.runs));
                try (Pass pass = new Pass(settings, plan.threads)) {
                    Truth truth = shape.play(plan.seed + run, first, settings, history, pass::accept);
                    cases.add(new Case(shape.name(), plan.seed + run, pass.finish(), truth));
                }
                onPass.run();
            }
        }
        return new Study(List.of(calm), cases);
    }

    /** How much to play. All but {@code seed}, {@code runs} and {@code threads} is for simulations. */
    record Plan(long seed, int runs, int accounts, int years, boolean hasCustomers, int threads) {}

    double calmYears() {
        return calm.stream().mapToInt(pass -> pass.scoredDays().size()).sum() / (double) YEAR;
    }

    private static Simulation simulation(
            Settings settings, Scenario scenario, long seed, int accounts, int days, boolean hasCustomers) {
        SimulationPlan plain = SimulationPlan.of(scenario, seed, accounts, days);
        SimulationPlan plan = hasCustomers ? plain.withCustomers() : plain;
        return Simulation.of(plan.withStart(plan.start().plusDays(Math.floorMod(seed * DAYS_BETWEEN_SEEDS, YEAR)))
                .withZone(settings.get(ModelSettings.ZONE))
                .withCalendar(settings.get(ModelSettings.CALENDAR))
                .withMoney(settings.get(ModelSettings.CURRENCY)));
    }

    private static Settings settingsFor(Scenario scenario, Settings settings) {
        return scenario.needsCustomerUnit() ? settings.with(ModelSettings.UNIT, "customer") : settings;
    }

    private static Pass play(Settings settings, int threads, Consumer<Consumer<Event>> history, Runnable onPass) {
        try (Pass pass = new Pass(settings, threads)) {
            history.accept(pass::accept);
            onPass.run();
            return pass.finish();
        }
    }
}
