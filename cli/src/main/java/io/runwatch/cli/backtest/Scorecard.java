package io.runwatch.cli.backtest;

import io.runwatch.cli.Sheet;
import io.runwatch.model.alert.AlertKind;
import io.runwatch.model.alert.Severity;
import io.runwatch.model.tally.Scope;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Turns a {@link Study} into its tables. */
final class Scorecard {
    private static final double HOUR = Duration.ofHours(1).toMillis();
    private static final double TWO_WEEKS = 14 * 24;

    private final Study study;
    private final ZoneId zone;
    private final Thresholds thresholds;
    private final Map<String, List<Case>> byScenario;

    Scorecard(Study study, ZoneId zone) {
        this.study = study;
        this.zone = zone;
        thresholds = new Thresholds(study.calm());
        byScenario = study.cases().stream()
                .collect(Collectors.groupingBy(Case::scenario, LinkedHashMap::new, Collectors.toList()));
    }

    List<Sheet> summaries() {
        return List.of(
                detection(),
                warnings(),
                lookAlikes(),
                falseAlarms(),
                otherAlerts(),
                checks(),
                Reliability.of(study),
                FundingSheet.of(study),
                ForecastSheet.of(study));
    }

    /** One row for each run and detector. */
    Sheet runs() {
        Sheet sheet =
                new Sheet("runs", "", "scenario", "seed", "onset", "detector", "delay_hours", "deposits_lost_percent");
        for (Case run : study.cases().stream().filter(Case::isRun).toList()) {
            for (Detector detector : Detector.values()) {
                sheet.add(
                        run.scenario(),
                        run.seed(),
                        Instant.ofEpochMilli(run.onset()),
                        detector,
                        delay(run, detector),
                        lost(run, detector));
            }
        }
        return sheet;
    }

    private Sheet detection() {
        Sheet sheet = new Sheet(
                "detection",
                "Runs. Medians count a miss as never, and as losing all that the run took.",
                "scenario",
                "detector",
                "runs",
                "caught",
                "median_delay_hours",
                "longest_delay_hours",
                "deposits_lost_percent");
        byScenario.forEach((scenario, cases) -> {
            for (Detector detector : isRun(cases) ? List.of(Detector.values()) : List.<Detector>of()) {
                double[] delays = cases.stream()
                        .mapToDouble(run -> delay(run, detector))
                        .sorted()
                        .toArray();
                double[] losses = cases.stream()
                        .mapToDouble(run -> lost(run, detector))
                        .sorted()
                        .toArray();
                sheet.add(
                        scenario,
                        detector,
                        cases.size(),
                        Arrays.stream(delays).filter(Double::isFinite).count(),
                        median(delays),
                        delays[delays.length - 1],
                        median(losses));
            }
        });
        return sheet;
    }

    private Sheet warnings() {
        Sheet sheet = new Sheet(
                "warnings",
                "Runwatch's first RUN of any severity, and how many had come within two weeks.",
                "scenario",
                "runs",
                "median_delay_hours",
                "longest_delay_hours",
                "warned_in_14_days",
                "critical_in_14_days");
        byScenario.forEach((scenario, cases) -> {
            if (isRun(cases)) {
                double[] delays = cases.stream()
                        .mapToDouble(run -> hours(run, run.firstWarning()))
                        .sorted()
                        .toArray();
                sheet.add(
                        scenario,
                        cases.size(),
                        median(delays),
                        delays[delays.length - 1],
                        Arrays.stream(delays)
                                .filter(hours -> hours <= TWO_WEEKS)
                                .count(),
                        cases.stream()
                                .filter(run -> delay(run, Detector.RUNWATCH) <= TWO_WEEKS)
                                .count());
            }
        });
        return sheet;
    }

    private Sheet lookAlikes() {
        Sheet sheet = new Sheet(
                "look-alikes",
                "Episodes that are no run: in how many Runwatch warned of one, and in how many a RUN or SUSPENSION was critical.",
                "scenario",
                "trials",
                "warned",
                "critical");
        byScenario.forEach((scenario, cases) -> {
            if (!isRun(cases)) {
                sheet.add(
                        scenario,
                        cases.size(),
                        cases.stream()
                                .filter(one -> one.firstWarning().isPresent())
                                .count(),
                        cases.stream().filter(Case::hasPaged).count());
            }
        });
        return sheet;
    }

    /** A run that feeds on fear may fail to start on some seeds. */
    private static boolean isRun(List<Case> cases) {
        return cases.stream().anyMatch(Case::isRun);
    }

    private Sheet falseAlarms() {
        Sheet sheet = new Sheet(
                "false-alarms",
                "False alarms. The challengers' thresholds were set on the calm rows, and the others are new to them.",
                "scenario",
                "detector",
                "years",
                "alarms",
                "a_year");
        Map<String, List<Pass>> histories = new LinkedHashMap<>(Map.of("calm", study.calm()));
        byScenario.forEach((scenario, cases) -> {
            if (!isRun(cases)) {
                histories.put(scenario, cases.stream().map(Case::pass).toList());
            }
        });
        histories.forEach((scenario, passes) -> {
            double years = new Study(passes, List.of()).calmYears();
            for (Detector detector : Detector.values()) {
                long alarms = passes.stream()
                        .mapToLong(pass -> thresholds.alarms(pass, detector).size())
                        .sum();
                sheet.add(scenario, detector, years, alarms, alarms / years);
            }
        });
        return sheet;
    }

    private Sheet otherAlerts() {
        Sheet sheet = new Sheet(
                "calm-alerts",
                "Runwatch's alerts of any severity in calm history.",
                "kind",
                "alerts",
                "a_year",
                "most_in_one_history",
                "critical");
        Map<String, List<AlertKind>> rows = new LinkedHashMap<>();
        Arrays.stream(AlertKind.values()).forEach(kind -> rows.put(kind.name(), List.of(kind)));
        rows.put("all", List.of(AlertKind.values()));
        rows.forEach((name, kinds) -> {
            int[] counts = study.calm().stream()
                    .mapToInt(pass -> kinds.stream()
                            .mapToInt(kind -> pass.fired(kind, Severity.WARNING).size())
                            .sum())
                    .toArray();
            int total = Arrays.stream(counts).sum();
            sheet.add(
                    name,
                    total,
                    total / study.calmYears(),
                    Arrays.stream(counts).max().orElse(0),
                    study.calm().stream()
                            .flatMap(pass ->
                                    kinds.stream().flatMap(kind -> pass.fired(kind, Severity.CRITICAL).stream()))
                            .count());
        });
        return sheet;
    }

    private Sheet checks() {
        Sheet sheet = new Sheet("checks", "The other alerts, where they are due.", "scenario", "check", "cases", "met");
        byScenario.forEach((scenario, cases) -> {
            check(
                    sheet,
                    "SUSPENSION critical before reserves ran out",
                    cases,
                    one -> one.truth()
                            .reservesRanOut()
                            .map(ranOut -> one.pass().fired(AlertKind.SUSPENSION, Severity.CRITICAL).stream()
                                    .anyMatch(alert -> alert.time().toEpochMilli() > one.onset()
                                            && alert.time().isBefore(ranOut))));
            check(
                    sheet,
                    "PAY_DELAY for the group by the close of payday",
                    cases,
                    one -> one.truth()
                            .latePayroll()
                            .map(late -> one.pass().fired(AlertKind.PAY_DELAY, Severity.WARNING).stream()
                                    .anyMatch(alert -> alert.scope().equals(Scope.group(late.group()))
                                            && !alert.time()
                                                    .isAfter(late.payday()
                                                            .plusDays(1)
                                                            .atStartOfDay(zone)
                                                            .toInstant()))));
        });
        return sheet;
    }

    private static void check(Sheet sheet, String name, List<Case> cases, Function<Case, Optional<Boolean>> isMet) {
        List<Boolean> outcomes =
                cases.stream().flatMap(one -> isMet.apply(one).stream()).toList();
        if (!outcomes.isEmpty()) {
            sheet.add(
                    cases.get(0).scenario(),
                    name,
                    outcomes.size(),
                    outcomes.stream().filter(met -> met).count());
        }
    }

    private double delay(Case run, Detector detector) {
        return hours(run, run.firstOf(thresholds.alarms(run.pass(), detector)));
    }

    private static double hours(Case run, Optional<Long> alarm) {
        return alarm.map(time -> (time - run.onset()) / HOUR).orElse(Double.POSITIVE_INFINITY);
    }

    private double lost(Case run, Detector detector) {
        return 100
                * run.pass()
                        .lostBefore(
                                run.firstOf(thresholds.alarms(run.pass(), detector))
                                        .orElse(Long.MAX_VALUE),
                                run.onset());
    }

    private static double median(double[] sorted) {
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }
}
