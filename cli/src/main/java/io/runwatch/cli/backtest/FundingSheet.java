package io.runwatch.cli.backtest;

import io.runwatch.cli.Sheet;
import io.runwatch.model.regression.Scaling;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** What came of following the funding plan in the runs of a {@link Study}. */
final class FundingSheet {
    private FundingSheet() {}

    static Sheet of(Study study) {
        Sheet sheet = new Sheet(
                "funding",
                "Following the funding plan. Sums are medians, in percent of deposits: first of the runs that would have exhausted reserves.",
                "scenario",
                "would_run_out",
                "kept_above_minimum",
                "needed",
                "borrowed",
                "times_needed",
                "other_runs",
                "borrowed_in_those");
        List<Case> runs = study.cases().stream().filter(Case::isRun).toList();
        Map<String, List<Case>> rows =
                runs.stream().collect(Collectors.groupingBy(Case::scenario, LinkedHashMap::new, Collectors.toList()));
        rows.put("all", runs);
        rows.forEach((name, cases) -> {
            List<Case> lacking =
                    cases.stream().filter(run -> lack(run).without() > 0).toList();
            List<Case> others =
                    cases.stream().filter(run -> lack(run).without() <= 0).toList();
            sheet.add(
                    name,
                    lacking.size(),
                    lacking.stream().filter(run -> lack(run).with() <= 0).count(),
                    median(lacking, run -> percent(run, lack(run).without())),
                    median(lacking, run -> percent(run, borrowed(run))),
                    median(
                            lacking,
                            run -> (double) borrowed(run) / (double) lack(run).without()),
                    others.size(),
                    median(others, run -> percent(run, borrowed(run))));
        });
        return sheet;
    }

    private static PlanFollower.Lack lack(Case run) {
        return run.pass().treasurer().lackSince(run.onset());
    }

    private static long borrowed(Case run) {
        return run.pass().treasurer().borrowed();
    }

    private static double percent(Case run, long sum) {
        return 100.0 * (double) sum / (double) run.pass().depositsBefore(run.onset());
    }

    private static double median(List<Case> cases, ToDoubleFunction<Case> figure) {
        return cases.isEmpty()
                ? Double.NaN
                : Scaling.quantile(cases.stream().mapToDouble(figure).sorted().toArray(), 0.5);
    }
}
