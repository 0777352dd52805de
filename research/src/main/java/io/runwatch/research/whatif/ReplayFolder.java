package io.runwatch.research.whatif;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.runwatch.model.calendar.BankCalendar;
import io.runwatch.model.cash.CashPosition;
import io.runwatch.model.cash.OrdinaryFlows;
import io.runwatch.model.cash.RunOutflow;
import io.runwatch.model.event.BadInput;
import io.runwatch.model.run.Baseline;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.text.Money;
import io.runwatch.model.theory.ConsumptionRatchet;
import io.runwatch.model.theory.LossAversion;
import io.runwatch.model.theory.RunState;
import io.runwatch.research.whatif.ResultFile.Row;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads a bank's last state from the files that {@code replay} wrote. */
final class ReplayFolder {
    /** Far enough back to find an open day behind any run of holidays. */
    private static final int RECENT_DAYS = 14;

    private static final int FEARS = 250;

    private final Path folder;
    private final Settings settings;
    private final Money money;

    ReplayFolder(Path folder) {
        for (String name : List.of("summary.json", "risk.csv", "cells.csv", "exposure.csv")) {
            if (!Files.isRegularFile(folder.resolve(name))) {
                throw new BadInput(folder + " has no " + name + "; expected the --out folder of runwatch replay");
            }
        }
        this.folder = folder;
        settings = settings(folder.resolve("summary.json"));
        money = settings.get(ModelSettings.CURRENCY);
    }

    BankState lastState() {
        Map<String, List<Row>> byScope = ResultFile.lastDays(folder.resolve("risk.csv"), RECENT_DAYS).stream()
                .collect(Collectors.groupingBy(row -> row.text("scope"), LinkedHashMap::new, Collectors.toList()));
        List<Row> bank = byScope.getOrDefault("bank", List.of());
        Optional<Row> judged = last(bank, ReplayFolder::isOk);
        List<Depositors> scopes = byScope.values().stream()
                .flatMap(rows -> depositors(rows).stream())
                .toList();
        if (judged.isEmpty() || scopes.isEmpty()) {
            throw new BadInput(folder + " ends before the bank has a run probability"
                    + last(bank, row -> true)
                            .map(row -> " (" + row.text("status") + " on " + row.date() + ")")
                            .orElse("")
                    + "; replay more history or more accounts");
        }
        Row close = bank.get(bank.size() - 1);
        if (close.money("deposits", money) <= 0) {
            throw new BadInput(folder + " ends with no deposits, so there is nothing to run on");
        }
        double runProbability = byScope.values().stream()
                .flatMap(rows -> last(rows, ReplayFolder::isOk).stream())
                .mapToDouble(row -> row.number("run_probability", 0, 1))
                .max()
                .orElseThrow();
        return new BankState(
                close.date(),
                settings,
                close.money("deposits", money),
                close.money("reserves", money),
                Boolean.parseBoolean(close.text("reserves_assumed")),
                runProbability,
                close.text("suspension_7d").isEmpty() ? Double.NaN : close.number("suspension_7d", 0, 1),
                scopes,
                new Payroll(ResultFile.lastDays(folder.resolve("cells.csv"), Payroll.DAYS), money, beta2()),
                cash(close, scopes.get(0)));
    }

    private CashPosition cash(Row close, Depositors bank) {
        long end = close.date()
                .plusDays(1)
                .atStartOfDay(settings.get(ModelSettings.ZONE))
                .toInstant()
                .toEpochMilli();
        CashPosition cash = CashFile.read(folder)
                .filter(position -> position.now() == end)
                .orElseGet(() -> new CashPosition(
                        end,
                        close.money("reserves", money),
                        close.money("deposits", money),
                        medianFlows(close.date()),
                        List.of(),
                        RunOutflow.NONE));
        return cash.run().probability() > 0 ? cash : cash.withRun(bank.run());
    }

    /** The folder of an earlier release has only the forecast's median, if that. */
    private OrdinaryFlows medianFlows(LocalDate close) {
        Path file = folder.resolve("reserves.csv");
        List<OrdinaryFlows.Day> days = new ArrayList<>();
        long before = 0;
        for (Row row : Files.isRegularFile(file) ? ResultFile.lastDays(file, 1) : List.<Row>of()) {
            if (row.date().equals(close)) {
                days.add(OrdinaryFlows.Day.of((double) (row.money("calm_net_outflow", money) - before)));
                before = row.money("calm_net_outflow", money);
            }
        }
        return new OrdinaryFlows(days, 0, new double[] {0, 1});
    }

    /** The baseline is the last open day's: a closed day's has too few trials to stand for the weeks ahead. */
    private Optional<Depositors> depositors(List<Row> rows) {
        BankCalendar calendar = settings.get(ModelSettings.CALENDAR);
        Row close = rows.get(rows.size() - 1);
        return last(rows, row -> isOk(row) && calendar.isOpen(row.date())).map(open -> {
            Row judged = last(rows, ReplayFolder::isOk).orElseThrow();
            String scope = close.text("scope");
            Baseline baseline = new Baseline(
                    open.size("baseline_trials"), open.number("baseline_drain_rate", 0, Math.nextDown(1.0)));
            long accounts = Math.round(close.size("accounts"));
            long deposits = close.money("deposits", money);
            // The few drains of a calm day say nothing of a run's, so the mean balance stands in, as in the monitor.
            boolean isInRun = judged.number("run_probability", 0, 1) >= settings.get(ModelSettings.RUN_WARNING);
            long meanDrain = isInRun ? judged.money("mean_drain", money) : deposits / Math.max(1, accounts);
            double least = settings.get(ModelSettings.RUN_FEAR_LEAST);
            RunOutflow run = new RunOutflow(
                    1,
                    baseline,
                    isInRun ? new double[] {Math.max(least, judged.size("fear"))} : freshFears(least),
                    List.of(new RunOutflow.Crowd(baseline.dailyTrials() * (double) meanDrain, (double) deposits)));
            ConsumptionRatchet ratchet = new ConsumptionRatchet(
                    settings.get(
                            ModelSettings.MPC,
                            scope.startsWith("segment:") ? scope.substring("segment:".length()) : ""),
                    settings.get(ModelSettings.MPC_LOSS_AVERSE));
            RunState state = new RunState(
                    judged.size("loss_aversion_index"), Math.min(1, close.size("stressed_share")), ratchet);
            return new Depositors(scope, run, state);
        });
    }

    /** Equally likely fears of a run that has yet to start. */
    private double[] freshFears(double least) {
        LossAversion law = new LossAversion(settings.get(ModelSettings.RUN_FEAR_MEDIAN), 0);
        double calm = law.cdf(least);
        return IntStream.range(0, FEARS)
                .mapToDouble(rank -> law.quantile(calm + (1 - calm) * (rank + 0.5) / FEARS))
                .toArray();
    }

    /** β2, if it is clearly positive and in the units of the cells: net outflow per unit of stressed share. */
    private double beta2() {
        if (settings.get(ModelSettings.EXPOSURE_OUTCOME) != ModelSettings.Outcome.NET_OUTFLOW
                || settings.get(ModelSettings.STRESS_MEASURE) != ModelSettings.StressMeasure.SHARE) {
            return 0;
        }
        return last(
                        ResultFile.lastDays(folder.resolve("exposure.csv"), 1),
                        row -> row.text("scope").equals("bank"))
                .filter(row ->
                        isOk(row) && row.parsed("beta2_low", BigDecimal::new).signum() > 0)
                .map(row -> row.size("beta2"))
                .orElse(0.0);
    }

    private static boolean isOk(Row row) {
        return row.text("status").equals("ok");
    }

    private static Optional<Row> last(List<Row> rows, Predicate<Row> test) {
        return rows.stream().filter(test).reduce((earlier, later) -> later);
    }

    /** The model's settings. The summary also lists the service's, which do not matter here. */
    private static Settings settings(Path summary) {
        try {
            JsonNode listed = new ObjectMapper().readTree(summary.toFile()).path("settings");
            if (!listed.isObject()) {
                throw new BadInput(summary + " lists no settings; replay the history again");
            }
            Map<String, String> given = new HashMap<>();
            listed.properties().stream()
                    .filter(entry ->
                            ModelSettings.all().stream().anyMatch(setting -> setting.answersTo(entry.getKey())))
                    .forEach(entry -> given.put(entry.getKey(), entry.getValue().asText()));
            return ModelSettings.of(given);
        } catch (JsonProcessingException e) {
            throw new BadInput(summary + " is not JSON: " + e.getOriginalMessage(), e);
        } catch (IOException e) {
            throw new BadInput(summary + " cannot be read: " + e.getMessage(), e);
        }
    }
}
