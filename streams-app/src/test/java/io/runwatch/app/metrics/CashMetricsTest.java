package io.runwatch.app.metrics;

import static io.runwatch.app.fixture.Records.DAY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import com.fasterxml.jackson.databind.JsonNode;
import io.runwatch.app.board.Board;
import io.runwatch.app.fixture.OddBank;
import io.runwatch.app.fixture.Program;
import io.runwatch.app.fixture.Prometheus;
import io.runwatch.app.fixture.Records;
import io.runwatch.app.fixture.Shipped;
import io.runwatch.app.fixture.ShortBank;
import io.runwatch.app.report.OpenMetrics;
import io.runwatch.avro.DayFigures;
import io.runwatch.avro.FundingStep;
import io.runwatch.avro.RiskEstimate;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.schemas.output.Table;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Three closes backfilled into Prometheus: in need, calm and in doubt. Each is read through the treasury's panels half an hour
 * later, when the day before is still within the time for which a sample is carried.
 */
class CashMetricsTest {
    private static final Instant IN_NEED = Instant.parse("2025-03-10T00:30:00Z");
    private static final Instant CALM = Instant.parse("2025-03-11T00:30:00Z");
    private static final Instant IN_DOUBT = Instant.parse("2025-03-12T00:30:00Z");

    private static Prometheus prometheus;

    @BeforeAll
    static void backfill(@TempDir Path folder) throws Exception {
        Board board = Board.unbounded();
        for (RiskEstimate bank :
                List.of(ShortBank.inNeed(DAY.minusDays(1)), ShortBank.calm(DAY), ShortBank.inDoubt(DAY.plusDays(1)))) {
            DayFigures day = Records.day(null, bank.getDate(), 1);
            day.setUnexplained(bank.getCashCaveat() == null ? 0 : -4200);
            board.accept(Table.BANK, day);
            board.accept(Table.RISK, bank);
        }
        ShortBank.plan(DAY.minusDays(1)).forEach(step -> board.accept(Table.FUNDING, step));
        Path file = folder.resolve("metrics.om");
        OpenMetrics.write(board, ModelSettings.defaults(), file);
        Program.succeed(
                folder,
                Program.installed("promtool"),
                "tsdb",
                "create-blocks-from",
                "openmetrics",
                "--max-block-duration=744h",
                file,
                folder.resolve("data"));
        prometheus = Prometheus.start(folder, Files.writeString(folder.resolve("empty.yml"), "global: {}"));
        prometheus.awaitReady();
    }

    @AfterAll
    static void stop() {
        if (prometheus != null) {
            prometheus.close();
        }
    }

    @Test
    void thePlanShowsEachSourceWithItsDeadline() throws Exception {
        assertThat(shown(IN_NEED, "Funding plan", 0, "source"))
                .containsOnly(entry("fhlb", 80e6), entry(OddBank.SCRIPT, 130e6), entry("(gap)", 50e6));
        assertThat(shown(IN_NEED, "Funding plan", 1, "source"))
                .containsOnly(
                        entry("fhlb", millis("2025-03-10T12:00:00Z")),
                        entry(OddBank.SCRIPT, millis("2025-03-10T15:30:00Z")));
        assertThat(shown(IN_NEED, "Funding plan", 2, "source")).containsEntry("(gap)", millis("2025-03-10T13:00:00Z"));
        assertThat(shown(IN_NEED, "Shortfall").values()).containsExactly(210e6);
        assertThat(shown(IN_NEED, "Gap").values()).containsExactly(50e6);
        assertThat(shown(IN_NEED, "Payments pending").values()).containsExactly(150e6);
        assertThat(shown(IN_NEED, "Sources can lend").values()).containsExactly(400e6);
        assertThat(shown(IN_NEED, "Time left")).containsOnly(entry("10% chance", 6 * 3600.0));
        assertThat(shown(IN_NEED, "Time left with funding").values()).containsExactly(288 * 3600.0);
    }

    @Test
    void thePlanOfTheCloseBeforeIsNotCarriedForward() throws Exception {
        assertThat(shown(CALM, "Funding plan")).isEmpty();
        assertThat(shown(CALM, "Shortfall").values()).containsExactly(0.0);
    }

    @Test
    void overThirtyDaysIsSaidOfTheCalmBankAndNotCarriedIntoDoubt() throws Exception {
        for (String title : List.of("Time left", "Time left with funding")) {
            double value =
                    shown(CALM.plusSeconds(3600), title).values().iterator().next();
            assertThat(panel(title)
                            .at("/fieldConfig/defaults/mappings/0/options/" + (long) value + "/text")
                            .asText())
                    .isEqualTo("Over 30 days");
        }
        for (String title :
                List.of("Time left", "Time left with funding", "Suspension in 7 days", "Shortfall", "Gap")) {
            assertThat(shown(IN_DOUBT, title)).as(title).isEmpty();
            assertThat(panel(title).at("/fieldConfig/defaults/noValue").asText())
                    .isEqualTo("Not known");
        }
    }

    @Test
    void whatRemainsInDoubtIsCalledABoundAndTheReasonIsGiven() throws Exception {
        assertThat(shown(IN_DOUBT, "Reserves")).containsOnly(entry("only a bound", 100e6));
        assertThat(shown(IN_DOUBT, "Status").values()).containsExactly(5.0);
        assertThat(shown(IN_DOUBT, "Unexplained change in balances").values()).containsExactly(-42.0);
        assertThat(shown(IN_DOUBT.plusSeconds(3600), "Can the cash figures be trusted?", 0, "message"))
                .containsOnlyKeys(ShortBank.CAVEAT);
    }

    @Test
    void theLeastUrgentOfTooManySourcesShareOneSeries() {
        Board board = Board.live();
        Instant night = ShortBank.NIGHT;
        board.accept(ShortBank.status(
                ShortBank.inNeed(DAY),
                IntStream.range(0, 30)
                        .mapToObj(i -> new FundingStep(DAY, "s" + i, 100L, night.minusSeconds(i), night))
                        .toList()));

        Map<String, Double> plan = new HashMap<>();
        new BankGauges(ModelSettings.defaults(), 50, "1m")
                .figures(board.standing()).stream()
                        .filter(sample -> sample.name().equals("runwatch_funding_plan"))
                        .forEach(sample -> plan.put(sample.labels().get("source"), sample.value()));

        assertThat(plan).hasSize(21).containsEntry("s29", 1.0).containsEntry("(other)", 10.0);
    }

    private static double millis(String time) {
        return (double) Instant.parse(time).toEpochMilli();
    }

    private static Map<String, Double> shown(Instant time, String title) throws Exception {
        return shown(time, title, 0, "note");
    }

    /** The values of one query of a panel, by a label. */
    private static Map<String, Double> shown(Instant time, String title, int target, String label) throws Exception {
        String query = panel(title)
                .at("/targets/" + target + "/expr")
                .asText()
                .replace("$job", "runwatch-replay")
                .replace("$hold", "25h");
        Map<String, Double> values = new HashMap<>();
        prometheus
                .at(time, query)
                .forEach(series -> values.put(
                        series.path("metric").path(label).asText(),
                        series.at("/value/1").asDouble()));
        return values;
    }

    private static JsonNode panel(String title) throws Exception {
        return Shipped.panels("treasury").stream()
                .filter(panel ->
                        panel.path("title").asText().replace(", $currency", "").equals(title))
                .findFirst()
                .orElseThrow();
    }
}
