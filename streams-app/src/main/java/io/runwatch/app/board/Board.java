package io.runwatch.app.board;

import io.runwatch.avro.AlertChange;
import io.runwatch.avro.DayFigures;
import io.runwatch.avro.ExposureEstimate;
import io.runwatch.avro.FundingStep;
import io.runwatch.avro.IncidentChange;
import io.runwatch.avro.MonitorStatus;
import io.runwatch.avro.OutflowForecast;
import io.runwatch.avro.ReserveForecast;
import io.runwatch.avro.RiskEstimate;
import io.runwatch.model.Internal;
import io.runwatch.schemas.output.RecordSink;
import io.runwatch.schemas.output.Table;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * The output records that people look at, cells aside. Metrics, the API, the console and the report all read this and
 * nothing else. Thread-safe; nobody may change a record that it has been given or has handed out.
 */
public final class Board implements RecordSink {
    static final int LIVE_DAYS = 400;
    private static final int LIVE_ALERT_CHANGES = 1000;
    private static final Duration TRAIL = Duration.ofDays(3);
    private static final Duration TRAIL_STEP = Duration.ofMinutes(5);

    private final int daysKept;
    private final NavigableSet<LocalDate> dates = new TreeSet<>();
    private final Daily<DayFigures> figures;
    private final Daily<ExposureEstimate> exposure;
    private final Daily<RiskEstimate> risk;
    private final ForecastLog forecasts;
    private final FundingLog funding;
    private final AlertLog alerts;
    private final IncidentLog incidents;
    private final ActLog acts = new ActLog();
    private final NavigableMap<Long, Moment> trail = new TreeMap<>();
    private @Nullable MonitorStatus status;
    private long revision;

    private Board(int daysKept, int alertChangesKept) {
        this.daysKept = daysKept;
        figures = new Daily<>(daysKept);
        exposure = new Daily<>(daysKept);
        risk = new Daily<>(daysKept);
        forecasts = new ForecastLog(daysKept);
        funding = new FundingLog(daysKept);
        alerts = new AlertLog(alertChangesKept);
        incidents = new IncidentLog(alertChangesKept / 10);
    }

    /** Keeps the last 400 days, 1,000 changes of alerts and 100 incidents that have ended. */
    public static Board live() {
        return new Board(LIVE_DAYS, LIVE_ALERT_CHANGES);
    }

    /** Keeps everything. */
    public static Board unbounded() {
        return new Board(Integer.MAX_VALUE, Integer.MAX_VALUE);
    }

    @Override
    public synchronized void accept(Table table, SpecificRecord record) {
        if (table == Table.CELLS) {
            return;
        }
        revision++;
        if (record instanceof DayFigures day) {
            figures.put(Scopes.of(day), day.getDate(), day);
            dates.add(day.getDate());
            dates.headSet(dates.last().minusDays(daysKept), true).clear();
        } else if (record instanceof ExposureEstimate estimate) {
            exposure.put(estimate.getScope(), estimate.getDate(), estimate);
        } else if (record instanceof RiskEstimate estimate) {
            risk.put(estimate.getScope(), estimate.getDate(), estimate);
        } else if (record instanceof OutflowForecast forecast) {
            forecasts.add(forecast);
        } else if (record instanceof ReserveForecast forecast) {
            forecasts.add(forecast);
        } else if (record instanceof FundingStep step) {
            funding.add(step);
        } else if (record instanceof AlertChange change) {
            alerts.add(change);
        } else if (record instanceof IncidentChange change) {
            incidents.add(change);
        }
    }

    /** Takes the monitor's latest word on the open day. */
    public synchronized void accept(MonitorStatus latest) {
        status = latest;
        Instant time = latest.getClosedUntil();
        if (time != null) {
            long step = Math.floorDiv(time.getEpochSecond(), TRAIL_STEP.toSeconds());
            Moment.of(time, latest.getToday()).ifPresent(moment -> trail.put(step, moment));
            trail.headMap(step - TRAIL.dividedBy(TRAIL_STEP), true).clear();
            trail.tailMap(step, false).clear();
        }
    }

    /** Empty in a replay, and until the monitor has first spoken. */
    public synchronized Optional<MonitorStatus> status() {
        return Optional.ofNullable(status);
    }

    /** Rises with every record of a closed day or an alert, so that a client knows when to fetch those again. */
    public synchronized long revision() {
        return revision;
    }

    public synchronized Standing standing() {
        Map<String, RiskEstimate> latest = new TreeMap<>(Scopes.ORDER);
        Map<String, RiskEstimate> closes = risk.asOf(LocalDate.MAX);
        latest.putAll(closes);
        for (RiskEstimate today : status().map(MonitorStatus::getToday).orElse(List.of())) {
            latest.merge(
                    today.getScope(),
                    today,
                    (closed, open) -> open.getDate().isAfter(closed.getDate()) ? open : closed);
        }
        // The plan is of the same moment as the bank's figures.
        boolean isOfClose = Objects.equals(latest.get(Scopes.BANK), closes.get(Scopes.BANK));
        return new Standing(
                latest,
                figures.asOf(LocalDate.MAX),
                exposure.asOf(LocalDate.MAX),
                alerts.firing(),
                forecasts.asOf(LocalDate.MAX),
                isOfClose
                        ? planAt(closes)
                        : status().map(MonitorStatus::getFunding).orElse(List.of()));
    }

    /** The figures at the close of a past day, without alerts. */
    public synchronized Standing standingAt(LocalDate date) {
        Map<String, RiskEstimate> closes = risk.asOf(date);
        return new Standing(
                closes, figures.asOf(date), exposure.asOf(date), List.of(), forecasts.asOf(date), planAt(closes));
    }

    private List<FundingStep> planAt(Map<String, RiskEstimate> closes) {
        RiskEstimate bank = closes.get(Scopes.BANK);
        return bank == null ? List.of() : funding.at(bank.getDate());
    }

    /** The last {@code days} closed days, or as many as there are. */
    public synchronized ClosedDays closedDays(int days) {
        LocalDate first = firstOf(days);
        return new ClosedDays(
                List.copyOf(dates.tailSet(first, true)),
                figures.since(first),
                exposure.since(first),
                risk.since(first));
    }

    /** The forecasts that were made on those days. */
    @Internal
    public synchronized Map<String, List<OutflowForecast>> forecasts(int days) {
        return forecasts.since(firstOf(days));
    }

    /** The funding plans of those closes, oldest first. */
    @Internal
    public synchronized List<FundingStep> funding(int days) {
        return funding.since(firstOf(days));
    }

    private LocalDate firstOf(int days) {
        return dates.isEmpty() ? LocalDate.MIN : dates.last().minusDays(days - 1L);
    }

    /** Oldest first. */
    public synchronized List<AlertChange> alertChanges() {
        return alerts.changes();
    }

    @Internal
    public IncidentLog incidents() {
        return incidents;
    }

    @Internal
    public ActLog acts() {
        return acts;
    }

    /** An open incident's last change, with the time and the summary of the latest status. */
    @Internal
    public synchronized IncidentChange current(IncidentChange last) {
        return status().filter(latest -> latest.getClosedUntil() != null
                        && latest.getClosedUntil().isAfter(last.getTime()))
                .filter(latest ->
                        latest.getIncidents() != null && latest.getIncidents().containsKey(last.getId()))
                .map(latest -> IncidentChange.newBuilder(last)
                        .setTime(latest.getClosedUntil())
                        .setSummary(latest.getIncidents().get(last.getId()))
                        .build())
                .orElse(last);
    }

    /** The last three days of event time, at most one moment in five minutes, oldest first. */
    public synchronized List<Moment> trail() {
        return List.copyOf(trail.values());
    }
}
