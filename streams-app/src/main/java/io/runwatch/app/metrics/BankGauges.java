package io.runwatch.app.metrics;

import io.runwatch.app.board.Paging;
import io.runwatch.app.board.Scopes;
import io.runwatch.app.board.Standing;
import io.runwatch.avro.AlertChange;
import io.runwatch.avro.DayFigures;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Setting;
import io.runwatch.model.settings.Settings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The model's figures as gauges, for a scrape and for a backfill alike. Money is in major units. */
public final class BankGauges {
    private static final String SCOPE = "scope";

    private final Settings settings;
    private final RecordGauges records;
    private final FundingGauges funding;
    private final int maxSegments;
    private final String validFor;

    /**
     * @param maxSegments how many segments get series; also how many alerts of each kind do
     * @param validFor a Prometheus duration: how long dashboards carry a sample forward
     */
    public BankGauges(Settings settings, int maxSegments, String validFor) {
        this.settings = settings;
        this.records = new RecordGauges(settings.get(ModelSettings.CURRENCY));
        this.funding = new FundingGauges(settings.get(ModelSettings.CURRENCY));
        this.maxSegments = maxSegments;
        this.validFor = validFor;
    }

    /** Every figure, alerts aside. */
    public List<Sample> figures(Standing standing) {
        Samples out = new Samples();
        Set<String> omitted = omitted(standing);
        describe(out, omitted.size());
        standing.mostAtRisk()
                .ifPresent(risk -> out.add(
                        "highest_run_probability",
                        "The highest run probability of any scope.",
                        risk.getRunProbability()));
        standing.bank().ifPresent(bank -> {
            records.reserves(out, bank);
            funding.add(out, bank, standing.funding());
        });
        each(standing.risk(), omitted, (scope, risk) -> {
            records.run(out, scope, risk);
            records.today(out, scope, risk);
            RecordGauges.theory(out, scope, risk);
        });
        each(standing.days(), omitted, (scope, day) -> {
            records.flows(out, scope, day);
            RecordGauges.stress(out, scope, day);
        });
        each(standing.exposure(), omitted, (scope, estimate) -> RecordGauges.exposure(out, scope, estimate));
        each(
                standing.ahead().outflow(),
                omitted,
                (scope, horizons) -> horizons.forEach(forecast -> records.forecast(out, forecast)));
        if (standing.cashCaveat().isEmpty()) {
            standing.ahead().reserves().forEach(forecast -> records.forecast(out, forecast));
        }
        return out.all();
    }

    /** The gauges of one alert: 1 while it fires. The message has a series of its own, which rules join. */
    public static List<Sample> alert(AlertChange alert, boolean isLive) {
        Samples out = new Samples();
        String kind = alert.getKind();
        out.add(
                "alert_firing",
                "1 while an alert fires; live is false for one that a history raised.",
                1,
                "kind",
                kind,
                SCOPE,
                alert.getScope(),
                "severity",
                alert.getSeverity(),
                "live",
                String.valueOf(isLive));
        out.add(
                "alert_message",
                "1 while an alert fires, with its explanation.",
                1,
                "kind",
                kind,
                SCOPE,
                alert.getScope(),
                "severity",
                alert.getSeverity(),
                "message",
                alert.getMessage());
        return out.all();
    }

    /** The firing alerts, up to the cap for each kind: live ones first, and of those the gravest. */
    List<Sample> alerts(Standing standing, Paging paging) {
        Map<String, Integer> counts = new HashMap<>();
        List<Sample> samples = new ArrayList<>();
        Samples links = new Samples();
        List<AlertChange> firing = new ArrayList<>(standing.firing());
        firing.sort(Comparator.comparing(alert -> !paging.pages(alert)));
        for (AlertChange alert : firing) {
            if (counts.merge(alert.getKind(), 1, Integer::sum) <= maxSegments + 2) {
                samples.addAll(alert(alert, paging.pages(alert)));
                if (alert.getIncident() != null) {
                    links.add(
                            "alert_incident",
                            "1 while an alert fires, with its incident.",
                            1,
                            "kind",
                            alert.getKind(),
                            SCOPE,
                            alert.getScope(),
                            "incident",
                            alert.getIncident());
                }
            }
        }
        samples.addAll(links.all());
        return samples;
    }

    /** The segments beyond the cap. Those with an alert are kept first, then the largest. */
    private Set<String> omitted(Standing standing) {
        Set<String> alerted =
                standing.firing().stream().map(AlertChange::getScope).collect(Collectors.toSet());
        ToLongFunction<String> deposits =
                scope -> Optional.ofNullable(standing.days().get(scope))
                        .map(DayFigures::getDeposits)
                        .orElse(0L);
        return Stream.of(standing.risk(), standing.days(), standing.exposure())
                .flatMap(byScope -> byScope.keySet().stream())
                .filter(Scopes::isSegment)
                .distinct()
                .sorted(Comparator.comparing((String scope) -> alerted.contains(scope))
                        .thenComparingLong(deposits)
                        .reversed())
                .skip(maxSegments)
                .collect(Collectors.toSet());
    }

    private static <T> void each(Map<String, T> byScope, Set<String> omitted, BiConsumer<String, T> action) {
        byScope.forEach((scope, record) -> {
            if (!omitted.contains(scope)) {
                action.accept(scope, record);
            }
        });
    }

    private void describe(Samples out, int omitted) {
        out.add(
                "bank_info",
                "The currency of all money, bank time, and how long a sample holds.",
                1,
                "currency",
                settings.get(ModelSettings.CURRENCY).currency(),
                "zone",
                settings.get(ModelSettings.ZONE).getId(),
                "valid_for",
                validFor);
        out.add("segments_omitted", "Segments without series, because of metrics.max.segments.", omitted);
        threshold(out, "RUN", "warning", ModelSettings.RUN_WARNING);
        threshold(out, "RUN", "critical", ModelSettings.RUN_CRITICAL);
        threshold(out, "SUSPENSION", "warning", ModelSettings.SUSPENSION_WARNING);
        threshold(out, "SUSPENSION", "critical", ModelSettings.SUSPENSION_CRITICAL);
    }

    private void threshold(Samples out, String kind, String severity, Setting<Double> setting) {
        out.add(
                "alert_threshold",
                "The probability at which an alert fires.",
                settings.get(setting),
                "kind",
                kind,
                "severity",
                severity);
    }
}
