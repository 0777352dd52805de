package io.runwatch.app.metrics;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.runwatch.app.fixture.Http;
import io.runwatch.app.fixture.Program;
import io.runwatch.app.fixture.Shipped;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the treasury's tiles show, as {@code promtool} evaluates their queries. */
class TreasuryDashboardTest {
    private static final String JUDGED = "runwatch_run_probability{job=\"runwatch\",scope=\"bank\"}";
    private static final String HIGHEST = "runwatch_highest_run_probability{job=\"runwatch\"}";
    private static final String ALERT = "job=\"runwatch\",kind=\"%s\",scope=\"bank\",severity=\"critical\"";

    @TempDir
    Path folder;

    @Test
    void aBankThatIsJudgedIsCalm() throws Exception {
        Map<String, String> series = Map.of(JUDGED, "0.002x9", HIGHEST, "0.002x9");

        assertShows(series, "Status", Map.of("{}", 0.0));
        assertShows(series, "Run probability", Map.of("{}", 0.002));
        assertShows(series, "Firing alerts", Map.of("{message=\"No alert is firing\"}", 0.002));
    }

    @Test
    void whenRunwatchDiesDuringARunTheTilesSayThatTheyDoNotKnow() throws Exception {
        String labels = ALERT.formatted("RUN");
        Map<String, String> series = Map.of(
                JUDGED,
                "1 1 stale",
                "runwatch_alert_firing{" + labels + "}",
                "1 1 stale",
                "runwatch_alert_message{" + labels + ",message=\"Why.\"}",
                "1 1 stale");

        for (String title : List.of("Status", "Firing alerts")) {
            assertShows(series, title, Map.of());
            assertThat(panel(title).at("/fieldConfig/defaults/noValue").asText())
                    .startsWith("Not known");
        }
    }

    @Test
    void oldFiguresVouchForNothing() throws Exception {
        Map<String, String> series = Map.of(
                JUDGED,
                "0.002x9",
                HIGHEST,
                "0.002x9",
                "runwatch_feed_age_seconds{job=\"runwatch\"}",
                "1000x9",
                "runwatch_stale_after_seconds{job=\"runwatch\"}",
                "900x9");

        assertShows(series, "Status", Map.of("{}", 1.0));
        assertShows(series, "Run probability", Map.of());
        assertShows(series, "Firing alerts", Map.of());
    }

    @Test
    void aBlindBankShowsAsBlindWithItsAlertAlone() throws Exception {
        String labels = ALERT.formatted("FEED");
        Map<String, String> series = Map.of(
                "runwatch_blind{job=\"runwatch\",scope=\"bank\"}",
                "1x9",
                "runwatch_alert_firing{" + labels + "}",
                "1x9",
                "runwatch_alert_message{" + labels + ",message=\"Why.\"}",
                "1x9");

        assertShows(series, "Status", Map.of("{}", 4.0));
        assertThat(panel("Status")
                        .at("/fieldConfig/defaults/mappings/0/options/4/text")
                        .asText())
                .isEqualTo("Blind");
        assertShows(
                series,
                "Firing alerts",
                Map.of("{kind=\"FEED\",scope=\"bank\",severity=\"critical\",message=\"Why.\"}", 1.0));
    }

    @Test
    void aChanceThatIsWithdrawnForDoubtGoesWithTheNextScrape() throws Exception {
        Map<String, String> series = Map.of(
                "runwatch_bank_info{job=\"runwatch\"}",
                "1x9",
                "runwatch_cash_in_doubt{job=\"runwatch\"}",
                "0 0 0 0 0 1",
                "runwatch_suspension_probability{job=\"runwatch\",horizon=\"7d\"}",
                "0 0 0 0 0 stale");

        assertShows(series, "Suspension in 7 days", Map.of());
        assertShows(series, "Time left", Map.of());
    }

    /** The series have a value a minute, and the panel is read after five. */
    private void assertShows(Map<String, String> series, String title, Map<String, Double> expected) throws Exception {
        String query = panel(title)
                .at("/targets/0/expr")
                .asText()
                .replace("$job", "runwatch")
                .replace("$hold", "1m");
        Map<String, Object> test = Map.of(
                "interval", "1m",
                "input_series", pairs("series", "values", series),
                "promql_expr_test",
                        List.of(Map.of(
                                "expr", query, "eval_time", "5m", "exp_samples", pairs("labels", "value", expected))));
        Path file = Files.writeString(
                folder.resolve("test.yml"), Http.JSON.writeValueAsString(Map.of("tests", List.of(test))));

        assertThat(Program.succeed(folder, Program.installed("promtool"), "test", "rules", file.toString()))
                .contains("SUCCESS");
    }

    private static List<Map<String, Object>> pairs(String key, String value, Map<String, ?> entries) {
        return entries.entrySet().stream()
                .map(entry -> Map.<String, Object>of(key, entry.getKey(), value, entry.getValue()))
                .toList();
    }

    private static JsonNode panel(String title) throws IOException {
        return Shipped.panels("treasury").stream()
                .filter(panel -> panel.path("title").asText().equals(title))
                .findFirst()
                .orElseThrow();
    }
}
