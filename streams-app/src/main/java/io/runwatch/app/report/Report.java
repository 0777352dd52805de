package io.runwatch.app.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.runwatch.app.board.Board;
import io.runwatch.app.web.Documents;
import io.runwatch.app.web.Page;
import io.runwatch.avro.OutflowForecast;
import io.runwatch.avro.RiskEstimate;
import io.runwatch.model.Internal;
import io.runwatch.model.forecast.Forecast;
import io.runwatch.model.forecast.ForecastScore;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.tally.Counts;
import io.runwatch.model.tally.Scope;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** A replay's results as one page that needs no other file and no network. The same results give the same bytes. */
public final class Report {
    private Report() {}

    public static void write(Board board, Settings settings, Counts counts, String version, Path file)
            throws IOException {
        write(board, settings, counts, List.of(), version, file);
    }

    /** With the review of the feed. */
    @Internal
    public static void write(
            Board board, Settings settings, Counts counts, List<FeedReview.Answer> review, String version, Path file)
            throws IOException {
        Documents documents = new Documents(board, settings);
        ObjectNode data = JsonNodeFactory.instance.objectNode();
        data.set("status", documents.standing(false, time -> false));
        data.set("history", documents.history(Integer.MAX_VALUE));
        data.set("ahead", documents.ahead());
        data.set("funding", documents.funding(Integer.MAX_VALUE));
        ArrayNode held = data.putArray("held");
        scores(board)
                .forEach(score -> held.addObject()
                        .put("horizon_days", score.horizon())
                        .put("forecasts", score.forecasts())
                        .put("below_p05", score.below05())
                        .put("above_p95", score.above95())
                        .put("above_p99", score.above99())
                        .put("loss_ratio", Double.isFinite(score.lossRatio()) ? score.lossRatio() : null));
        data.set("incidents", documents.incidents(board.incidents().all()));
        data.set("alerts", documents.alertChanges(time -> false));
        ObjectNode days = data.putObject("days");
        board.closedDays(Integer.MAX_VALUE).risk().getOrDefault(Scope.BANK.label(), List.of()).stream()
                .collect(Collectors.groupingBy(RiskEstimate::getStatus, TreeMap::new, Collectors.counting()))
                .forEach(days::put);
        data.putObject("events")
                .put("accepted", counts.accepted())
                .put("duplicates", counts.duplicates())
                .put("rejected", counts.rejected())
                .put("late", counts.late());
        // Inside a script element only "<" can end the data early, and JSON has another spelling for it.
        String embedded = data.toString().replace("<", "\\u003c");
        List<Map<String, String>> shown = settings.printable().entrySet().stream()
                .map(setting -> Map.of("name", setting.getKey(), "text", setting.getValue()))
                .toList();
        List<Map<String, Object>> answers = review.stream()
                .map(answer -> Map.<String, Object>of(
                        "topic", answer.topic(), "text", answer.text(), "details", answer.details()))
                .toList();
        Files.writeString(
                file,
                Page.render(
                        "report",
                        Map.of(
                                "data",
                                embedded,
                                "version",
                                version,
                                "settings",
                                shown,
                                "review",
                                answers,
                                "reviewed",
                                !answers.isEmpty())));
    }

    private static List<ForecastScore.Score> scores(Board board) {
        ForecastScore score = new ForecastScore();
        board.closedDays(Integer.MAX_VALUE).figures().getOrDefault(Scope.BANK.label(), List.of()).stream()
                .filter(day -> day.getFault() == null)
                .forEach(day -> score.addDay((int) day.getDate().toEpochDay(), day.getDeposits(), day.getNetOutflow()));
        for (OutflowForecast made : board.forecasts(Integer.MAX_VALUE).getOrDefault(Scope.BANK.label(), List.of())) {
            if (made.getP50() != null) {
                score.addForecast(
                        (int) made.getDate().toEpochDay(),
                        (int) made.getHorizonDays(),
                        new Forecast.Quantiles(made.getP05(), made.getP50(), made.getP95(), made.getP99()),
                        made.getStressOutflow());
            }
        }
        return score.scores(1);
    }
}
