package io.runwatch.app.web;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.runwatch.app.board.Board;
import io.runwatch.app.board.Freshness;
import io.runwatch.app.board.Paging;
import io.runwatch.app.board.Scopes;
import io.runwatch.avro.MonitorStatus;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.settings.Values;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The read-only JSON under {@code /api/v1/}. */
public final class Api {
    static final String ROOT = "/api/v1/";

    private static final List<String> ROUTES = List.of(
            "status",
            "incidents",
            "acts",
            "pages",
            "alerts",
            "history",
            "intraday",
            "bank",
            "segments",
            "exposure",
            "risk",
            "forecast",
            "ahead",
            "funding");
    private static final int DEFAULT_DAYS = 90;

    private final Board board;
    private final Paging paging;
    private final Duration staleAfter;
    private final Documents documents;
    private final RecordJson json;

    public Api(Board board, Settings settings, Paging paging, Duration staleAfter) {
        this.board = board;
        this.paging = paging;
        this.staleAfter = staleAfter;
        this.documents = new Documents(board, settings);
        this.json = new RecordJson(settings);
    }

    Reply answer(String route, @Nullable String query) {
        int days = DEFAULT_DAYS;
        Set<String> scopes = new HashSet<>();
        try {
            for (String pair : query == null || query.isEmpty() ? new String[0] : query.split("&", -1)) {
                String[] parts = pair.split("=", 2);
                String value = parts.length < 2 ? "" : URLDecoder.decode(parts[1], StandardCharsets.UTF_8);
                switch (parts[0]) {
                    case "days" -> days = Values.whole(1, 100_000).apply(value);
                    case "scope" -> scopes.add(value);
                    default -> throw new IllegalArgumentException("expected days or scope");
                }
            }
        } catch (IllegalArgumentException e) {
            return Reply.error(400, "wrong parameter: " + e.getMessage());
        }
        return answer(route, days, scope -> scopes.isEmpty() || scopes.contains(scope));
    }

    private Reply answer(String route, int days, Predicate<String> isChosen) {
        return switch (route) {
            case "" -> Reply.json(index());
            case "status" -> Reply.json(status());
            case "alerts" -> Reply.json(documents.alertChanges(paging::isLive));
            case "incidents" -> Reply.json(documents.incidents(board.incidents().all()));
            case "acts" -> Reply.json(documents.rows(board.acts().latest().stream()));
            case "pages" -> Reply.json(documents.rows(board.acts().undelivered().stream()));
            case "history" -> Reply.json(documents.history(days));
            case "intraday" -> Reply.json(documents.intraday());
            case "bank" -> Reply.json(documents.rows(board.closedDays(days).figures(), Scopes.BANK::equals));
            case "segments" ->
                Reply.json(documents.rows(board.closedDays(days).figures(), isChosen.and(Scopes::isSegment)));
            case "exposure" -> Reply.json(documents.rows(board.closedDays(days).exposure(), isChosen));
            case "risk" -> Reply.json(documents.rows(board.closedDays(days).risk(), isChosen));
            case "forecast" -> Reply.json(documents.rows(board.forecasts(days), isChosen));
            case "ahead" -> Reply.json(documents.ahead());
            case "funding" -> Reply.json(documents.funding(days));
            default -> Reply.error(404, "no such route; there are " + String.join(", ", ROUTES));
        };
    }

    private static ObjectNode index() {
        ObjectNode index = JsonNodeFactory.instance.objectNode();
        ROUTES.forEach(route -> index.put(route, ROOT + route));
        return index;
    }

    private ObjectNode status() {
        Instant now = Instant.now();
        Optional<MonitorStatus> status = board.status();
        Freshness freshness = Freshness.of(status, paging, staleAfter, now);
        Optional<Instant> closed = status.map(MonitorStatus::getClosedUntil);
        ObjectNode document = documents.verdict(freshness.isOutOfDate(), paging::pages);
        document.set("undelivered", documents.rows(board.acts().undelivered().stream()));
        document.put("freshness", freshness.name().toLowerCase(Locale.ROOT));
        document.put("paging", closed.filter(paging::isLive).isPresent());
        document.put("as_of", closed.map(json::time).orElse(null));
        document.put("lag_seconds", age(closed, now));
        document.put("feed_age_seconds", age(status.map(MonitorStatus::getLastEventAt), now));
        document.put("status_age_seconds", age(status.map(MonitorStatus::getPublishedAt), now));
        document.put(
                "slowest_partition",
                status.map(MonitorStatus::getSlowestPartition).orElse(null));
        document.put(
                "settings_version",
                status.map(MonitorStatus::getSettingsVersion).orElse(null));
        document.set("events", status.map(Api::events).orElse(null));
        return document;
    }

    private static ObjectNode events(MonitorStatus status) {
        return JsonNodeFactory.instance
                .objectNode()
                .put("accepted", status.getAccepted())
                .put("duplicates", status.getDuplicates())
                .put("rejected", status.getRejected())
                .put("late", status.getLate())
                .put("balance_mismatches", status.getBalanceMismatches());
    }

    private static @Nullable Long age(Optional<Instant> time, Instant now) {
        return time.map(then -> Math.max(0, Duration.between(then, now).toSeconds()))
                .orElse(null);
    }
}
