package io.runwatch.research.whatif;

import io.runwatch.model.cash.CashModel;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.suspension.FearPaths;
import io.runwatch.model.suspension.Suspension;
import io.runwatch.model.text.Money;
import io.runwatch.model.theory.RunState;
import io.runwatch.research.report.Axis;
import io.runwatch.research.report.Chart;
import io.runwatch.research.report.CsvRows;
import io.runwatch.research.report.Numerals;
import io.runwatch.research.report.ReportFolder;
import io.runwatch.research.report.Table;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What late pay, more fear or more reserves would mean for a replayed bank in a run. */
public final class WhatIf {
    private record Answer(
            String name,
            String title,
            Scenario scenario,
            double inOneDay,
            double inSevenDays,
            double inThirtyDays,
            long needed) {
        static Answer of(String name, String title, Scenario scenario) {
            Suspension figures = scenario.suspension();
            return new Answer(
                    name,
                    title,
                    scenario,
                    figures.inOneDay(),
                    figures.inSevenDays(),
                    figures.inThirtyDays(),
                    figures.reservesNeeded());
        }
    }

    private static final List<Chart.Ink> INKS =
            List.of(Chart.Ink.GREY, Chart.Ink.ORANGE, Chart.Ink.BLUE, Chart.Ink.GREEN, Chart.Ink.RED);

    private final BankState bank;
    private final Shocks shocks;
    private final List<Answer> answers;

    /** Reads the folder that {@code replay} wrote, and tries each shock alone and the two bad ones together. */
    public WhatIf(Path replay, Shocks shocks) {
        this.bank = new ReplayFolder(replay).lastState();
        this.shocks = shocks;
        CashModel model = new CashModel(bank.settings());
        Function<Shocks, Scenario> under = some -> new Scenario(bank, model, some);
        int late = shocks.payLateDays();
        String points = (shocks.extraReserves() < 0 ? "" : "+") + plain(shocks.extraReserves());
        answers = List.of(
                Answer.of("as_it_stands", "As it stands", under.apply(new Shocks(0, 1, 0))),
                Answer.of(
                        "late_pay",
                        "Pay " + late + (late == 1 ? " day" : " days") + " late",
                        under.apply(new Shocks(late, 1, 0))),
                Answer.of("more_fear", "Fear × " + plain(shocks.fear()), under.apply(new Shocks(0, shocks.fear(), 0))),
                Answer.of(
                        "more_reserves",
                        "Reserves " + points + " points",
                        under.apply(new Shocks(0, 1, shocks.extraReserves()))),
                Answer.of("late_pay_and_fear", "Late pay and fear", under.apply(new Shocks(late, shocks.fear(), 0))));
    }

    /** What a terminal shows. */
    public List<String> summary() {
        return Stream.of(List.of(position(), likelihood(), ""), table().lines(), List.of(""))
                .flatMap(List::stream)
                .toList();
    }

    /** Writes the CSV files, and returns what the page's template needs. */
    public Map<String, Object> writeTo(ReportFolder folder) {
        Money money = bank.money();
        CsvRows totals = new CsvRows(
                "scenario", "date", "reserves", "suspension_1d", "suspension_7d", "suspension_30d", "reserves_needed");
        CsvRows scopes = new CsvRows(
                "scenario", "scope", "reserves_needed", "stressed_share", "lambda", "critical_lambda", "run_state");
        for (Answer answer : answers) {
            totals.add(
                    answer.name(),
                    bank.date(),
                    decimal(answer.scenario().reserves()),
                    answer.inOneDay(),
                    answer.inSevenDays(),
                    answer.inThirtyDays(),
                    decimal(answer.needed()));
            for (Depositors scope : bank.scopes()) {
                RunState state = answer.scenario().state(scope);
                scopes.add(
                        answer.name(),
                        scope.scope(),
                        decimal(answer.scenario().reservesNeeded(scope)),
                        state.badChance(),
                        state.lambda(),
                        state.critical(),
                        state.supportsRun());
            }
        }
        folder.write("what-if.csv", totals);
        folder.write("what-if-scopes.csv", scopes);
        return Map.of(
                "position", position(),
                "likelihood", likelihood(),
                "answers", table(),
                "charts", charts(),
                "tables", List.of(scopeTable()),
                "leastFear", plain(bank.settings().get(ModelSettings.RUN_FEAR_LEAST)),
                "dailyPay", money.rounded(Math.round(bank.payroll().dailyPay())),
                "beta2",
                        bank.payroll().beta2() > 0
                                ? Numerals.fixed(bank.payroll().beta2(), 2)
                                : "",
                "shortfall", money.rounded(bank.payroll().shortfall(shocks.payLateDays())));
    }

    private String position() {
        return "At the close of %s deposits were %s, and %s were %s, or %s of deposits."
                .formatted(
                        bank.date(),
                        bank.money().rounded(bank.deposits()),
                        bank.reservesAreAssumed() ? "assumed reserves" : "reserves",
                        bank.money().rounded(bank.reserves()),
                        Numerals.percent(bank.share(bank.reserves())));
    }

    private String likelihood() {
        return "The monitor put the chance of a run at %s, and of suspension within 7 days at %s."
                .formatted(
                        chance(bank.runProbability()),
                        Double.isNaN(bank.published()) ? "no figure, because of the feed" : chance(bank.published()));
    }

    private Table table() {
        List<Table.Row> rows = answers.stream()
                .map(answer -> Table.Row.of(
                        answer.title(),
                        chance(answer.inOneDay()),
                        chance(answer.inSevenDays()),
                        chance(answer.inThirtyDays()),
                        bank.money().rounded(answer.needed()),
                        Numerals.percent(bank.share(answer.needed()))))
                .toList();
        return new Table(
                "The chance of suspension, if a run is under way from the next day",
                List.of("", "In 1 day", "In 7 days", "In 30 days", "Reserves needed", "Of deposits"),
                rows,
                List.of("The reserves needed hold the 7-day chance at "
                        + chance(bank.settings().get(ModelSettings.SUSPENSION_TOLERANCE)) + " in such a run."));
    }

    private Table scopeTable() {
        List<Answer> shocked = answers.stream()
                .filter(answer -> !answer.name().equals("more_reserves"))
                .toList();
        List<Table.Row> rows = bank.scopes().stream()
                .map(scope -> Table.Row.of(
                        scope.scope(),
                        Stream.concat(
                                        Stream.of(
                                                bank.money()
                                                        .rounded(answers.get(0)
                                                                .scenario()
                                                                .reservesNeeded(scope)),
                                                Numerals.percent(scope.state().badChance())),
                                        shocked.stream()
                                                .map(answer -> answer.scenario()
                                                                .state(scope)
                                                                .supportsRun()
                                                        ? "run state"
                                                        : "no"))
                                .toArray(String[]::new)))
                .toList();
        return new Table(
                "Who could run, and whether the paper's theory says that they would",
                Stream.concat(
                                Stream.of("", "Reserves needed if they run", "Stressed now"),
                                shocked.stream().map(Answer::title))
                        .toList(),
                rows,
                List.of(
                        "A run state is one in which loss aversion is both admissible and taboo. It is a condition of the theory, and no alarm."));
    }

    private List<Chart> charts() {
        double[] days =
                IntStream.rangeClosed(1, FearPaths.DAYS).asDoubleStream().toArray();
        List<double[]> curves =
                answers.stream().map(answer -> byDay(answer.scenario())).toList();
        double most = 1.1
                * answers.stream()
                        .mapToDouble(answer -> bank.share(
                                Math.max(answer.needed(), answer.scenario().reserves())))
                        .max()
                        .orElseThrow();
        double[] shares = IntStream.rangeClosed(0, 80)
                .mapToDouble(step -> most * step / 80)
                .toArray();
        Chart overTime = Chart.half(
                "As the run goes on",
                Axis.linear("Days", 0, FearPaths.DAYS),
                Axis.covering(
                                "Chance of suspension",
                                curves.stream().flatMapToDouble(Arrays::stream).toArray(),
                                new double[] {0, 0.01})
                        .as(Axis.Scale.PERCENT));
        Chart byReserves = Chart.half(
                "Within 7 days, at other levels of reserves",
                Axis.linear("Reserves / deposits", 0, most).as(Axis.Scale.PERCENT),
                Axis.linear("Chance of suspension", 0, 1).as(Axis.Scale.PERCENT));
        for (int index = 0; index < answers.size(); index++) {
            Answer answer = answers.get(index);
            // Once late pay has come, its curve lies on top of another.
            if (answer.scenario().hasLatePay()) {
                overTime.dashed(answer.title(), INKS.get(index), days, curves.get(index));
            } else {
                overTime.line(answer.title(), INKS.get(index), days, curves.get(index));
            }
            if (!answer.name().equals("more_reserves")) {
                byReserves.line(
                        answer.title(),
                        INKS.get(index),
                        shares,
                        Arrays.stream(shares)
                                .map(share -> answer.scenario()
                                        .chance(Math.round(share * (double) bank.deposits()), Suspension.WEEK))
                                .toArray());
            }
        }
        double now = bank.share(bank.reserves());
        return List.of(
                overTime,
                byReserves.dashed("Reserves now", Chart.Ink.GREEN, new double[] {now, now}, new double[] {0, 1}));
    }

    private static double[] byDay(Scenario scenario) {
        return IntStream.rangeClosed(1, FearPaths.DAYS)
                .mapToDouble(day -> scenario.chance(scenario.reserves(), day))
                .toArray();
    }

    private BigDecimal decimal(long minorUnits) {
        return BigDecimal.valueOf(minorUnits, bank.money().digits());
    }

    /** A simulated chance is never shown as impossible. */
    private static String chance(double probability) {
        return probability < 0.002 ? "<0.2%" : Numerals.percent(probability);
    }

    private static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
}
