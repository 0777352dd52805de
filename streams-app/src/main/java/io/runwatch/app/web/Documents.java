package io.runwatch.app.web;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.runwatch.app.board.Ahead;
import io.runwatch.app.board.Board;
import io.runwatch.app.board.ClosedDays;
import io.runwatch.app.board.IncidentLog;
import io.runwatch.app.board.Moment;
import io.runwatch.app.board.Scopes;
import io.runwatch.app.board.Standing;
import io.runwatch.app.board.Verdict;
import io.runwatch.avro.AlertChange;
import io.runwatch.avro.DayFigures;
import io.runwatch.avro.ExposureEstimate;
import io.runwatch.avro.RiskEstimate;
import io.runwatch.model.Internal;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.text.Money;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;

/** A board as JSON documents, which the API serves and the report embeds. */
public final class Documents {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
    private static final String CAVEAT = "cash_caveat";
    private static final List<String> CHARTED_RISK = List.of(
            "run_probability",
            "peak_run_probability",
            "suspension_7d",
            "reserves",
            "pending",
            "deposits",
            "net_outflow",
            "usual_net_outflow",
            "outflow_limit",
            "drains",
            "usual_drains",
            "core_deposits",
            "core_taken",
            "usual_core_taken",
            "coverage");
    private static final List<String> CHARTED_FIGURES =
            List.of("sigma", "loss_aversion", "late_pay", "outflow_30d", "run_off_rate", "unexplained");
    private static final List<String> CHARTED_EXPOSURE = List.of("beta2", "beta2_low", "beta2_high");
    private static final List<String> CHARTED_TODAY =
            List.of("suspension_7d", "reserves", "net_outflow", "pending", CAVEAT);

    private final Board board;
    private final Settings settings;
    private final RecordJson json;

    public Documents(Board board, Settings settings) {
        this.board = board;
        this.settings = settings;
        this.json = new RecordJson(settings);
    }

    /** The verdict and the latest figures of every scope. */
    public ObjectNode standing(boolean isOutOfDate, Predicate<Instant> isLive) {
        return verdict(isOutOfDate, alert -> isLive.test(alert.getTime()));
    }

    /** The same, given which firing alerts page. */
    ObjectNode verdict(boolean isOutOfDate, Predicate<AlertChange> pages) {
        long revision = board.revision();
        Standing standing = board.standing();
        Verdict verdict = Verdict.of(standing, isOutOfDate);
        ObjectNode document = NODES.objectNode();
        document.put("level", verdict.level().name().toLowerCase(Locale.ROOT));
        document.put("headline", verdict.headline());
        document.put(
                "run_probability",
                standing.mostAtRisk().map(RiskEstimate::getRunProbability).orElse(null));
        document.put(
                "run_scope", standing.mostAtRisk().map(RiskEstimate::getScope).orElse(null));
        document.put("currency", settings.get(ModelSettings.CURRENCY).currency());
        document.put("zone", settings.get(ModelSettings.ZONE).getId());
        document.put("revision", revision);
        ObjectNode thresholds = document.putObject("thresholds");
        thresholds
                .putObject("run")
                .put("warning", settings.get(ModelSettings.RUN_WARNING))
                .put("critical", settings.get(ModelSettings.RUN_CRITICAL));
        thresholds
                .putObject("suspension")
                .put("warning", settings.get(ModelSettings.SUSPENSION_WARNING))
                .put("critical", settings.get(ModelSettings.SUSPENSION_CRITICAL));
        Money money = settings.get(ModelSettings.CURRENCY);
        document.put(
                "reserves_minimum",
                new BigDecimal(money.plain(money.minor(settings.get(ModelSettings.RESERVES_MINIMUM)))));
        document.put("suspension_tolerance", settings.get(ModelSettings.SUSPENSION_TOLERANCE));
        document.put(CAVEAT, standing.cashCaveat().orElse(null));
        document.set("funding", rows(standing.funding().stream()));
        document.set("incidents", incidents(board.incidents().open()));
        document.set("firing", alerts(standing.firing(), pages));
        document.set("risk", rows(standing.risk().values().stream()));
        return document;
    }

    /** What the last close foresaw: the bank's reserves by day, and each scope's net outflow. */
    @Internal
    public ObjectNode ahead() {
        Standing standing = board.standing();
        Ahead ahead = standing.ahead();
        Optional<String> caveatThen = ahead.reserves().stream()
                .findFirst()
                .flatMap(first -> board.standingAt(first.getDate()).cashCaveat());
        ObjectNode document = NODES.objectNode();
        document.put(CAVEAT, standing.cashCaveat().or(() -> caveatThen).orElse(null));
        document.set("reserves", rows(ahead.reserves().stream()));
        document.set("outflow", rows(ahead.outflow(), scope -> true));
        return document;
    }

    /** The funding plans of the last {@code days} closes, each line with its close's caveat. */
    @Internal
    public ArrayNode funding(int days) {
        Map<LocalDate, String> caveats = caveats(board.closedDays(days));
        ArrayNode array = NODES.arrayNode();
        board.funding(days).forEach(step -> array.add(json.of(step).put(CAVEAT, caveats.get(step.getDate()))));
        return array;
    }

    private static Map<LocalDate, String> caveats(ClosedDays closed) {
        return closed.risk().getOrDefault(Scopes.BANK, List.of()).stream()
                .filter(bank -> bank.getCashCaveat() != null)
                .collect(Collectors.toMap(RiskEstimate::getDate, RiskEstimate::getCashCaveat));
    }

    /** Each as its last change, with today's summary while it is open, and all its changes as its timeline. */
    @Internal
    public ArrayNode incidents(List<IncidentLog.Timeline> incidents) {
        ArrayNode array = NODES.arrayNode();
        incidents.forEach(
                incident -> array.add(json.of(incident.isOpen() ? board.current(incident.latest()) : incident.latest())
                        .<ObjectNode>set("timeline", rows(incident.changes().stream()))));
        return array;
    }

    /** Every change of an alert that the board holds, oldest first. */
    public ArrayNode alertChanges(Predicate<Instant> isLive) {
        return alerts(board.alertChanges(), change -> isLive.test(change.getTime()));
    }

    /** The charted figures of the last {@code days} closed days, as one column for each scope and figure. */
    public ObjectNode history(int days) {
        ClosedDays closed = board.closedDays(days);
        ObjectNode document = NODES.objectNode();
        ArrayNode dates = document.putArray("dates");
        closed.dates().forEach(date -> dates.add(date.toString()));
        Map<LocalDate, String> caveats = caveats(closed);
        ArrayNode doubts = document.putArray(CAVEAT);
        closed.dates().forEach(date -> doubts.add(caveats.get(date)));
        ObjectNode scopes = document.putObject("scopes");
        columns(scopes, closed.dates(), closed.risk(), RiskEstimate::getDate, CHARTED_RISK);
        columns(scopes, closed.dates(), closed.figures(), DayFigures::getDate, CHARTED_FIGURES);
        columns(scopes, closed.dates(), closed.exposure(), ExposureEstimate::getDate, CHARTED_EXPOSURE);
        return document;
    }

    /** The board's trail, as columns. */
    ObjectNode intraday() {
        List<Moment> trail = board.trail();
        ObjectNode document = NODES.objectNode();
        ArrayNode times = document.putArray("times");
        trail.forEach(moment -> times.add(json.time(moment.time())));
        for (String name : CHARTED_TODAY) {
            ArrayNode column = document.putArray(name);
            trail.forEach(moment -> column.add(json.field(moment.bank(), name)));
        }
        ObjectNode probabilities = document.putObject("run_probability");
        trail.stream()
                .flatMap(moment -> moment.runProbabilities().keySet().stream())
                .distinct()
                .forEach(scope -> {
                    ArrayNode column = probabilities.putArray(scope);
                    trail.forEach(moment -> column.add(moment.runProbabilities().get(scope)));
                });
        return document;
    }

    /** Whole records of the chosen scopes, scope by scope and oldest first. */
    ArrayNode rows(Map<String, ? extends List<? extends SpecificRecord>> byScope, Predicate<String> isChosen) {
        return rows(byScope.entrySet().stream()
                .filter(scope -> isChosen.test(scope.getKey()))
                .flatMap(scope -> scope.getValue().stream()));
    }

    ArrayNode rows(Stream<? extends SpecificRecord> records) {
        return NODES.arrayNode().addAll(records.map(json::of).toList());
    }

    private ArrayNode alerts(List<AlertChange> changes, Predicate<AlertChange> isLive) {
        ArrayNode array = NODES.arrayNode();
        changes.forEach(change -> array.add(json.of(change).put("live", isLive.test(change))));
        return array;
    }

    private <T extends SpecificRecord> void columns(
            ObjectNode scopes,
            List<LocalDate> dates,
            Map<String, List<T>> byScope,
            Function<T, LocalDate> dateOf,
            List<String> names) {
        byScope.forEach((scope, records) -> {
            Map<LocalDate, T> byDate = records.stream().collect(Collectors.toMap(dateOf, record -> record));
            for (String name : names) {
                ArrayNode column = scopes.withObjectProperty(scope).putArray(name);
                dates.stream()
                        .map(byDate::get)
                        .forEach(record -> column.add(record == null ? NODES.nullNode() : json.field(record, name)));
            }
        });
    }
}
