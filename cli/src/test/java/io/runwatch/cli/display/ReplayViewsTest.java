package io.runwatch.cli.display;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import io.runwatch.app.fixture.Browser;
import io.runwatch.app.fixture.OddBank;
import io.runwatch.app.fixture.Program;
import io.runwatch.app.fixture.Prometheus;
import io.runwatch.app.fixture.Shipped;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;

/** One replay, looked at through its report, its CSV files and a backfilled Prometheus. */
class ReplayViewsTest {
    @TempDir
    static Path folder;

    private static Path out;

    @BeforeAll
    static void replay() throws IOException {
        out = OddReplay.of(folder);
    }

    @Test
    void aBackfillAnswersForItsFirstAndLastDayAndFillsTheBanksDashboards() throws Exception {
        Program.succeed(
                folder,
                Program.installed("promtool"),
                "tsdb",
                "create-blocks-from",
                "openmetrics",
                "--max-block-duration=744h",
                out.resolve("metrics.om"),
                folder.resolve("data"));
        List<NamedCsvRecord> days = rows("bank.csv");
        assertThat(days).hasSize(90);
        NamedCsvRecord first = days.get(0);
        NamedCsvRecord last = days.get(89);

        try (Prometheus prometheus =
                Prometheus.start(folder, Files.writeString(folder.resolve("empty.yml"), "global: {}"))) {
            prometheus.awaitReady();
            for (NamedCsvRecord day : List.of(first, last)) {
                JsonNode deposits = prometheus.at(lastSecond(day), "runwatch_deposits{scope=\"bank\"}");
                assertThat(deposits.at("/0/value/1").asDouble())
                        .isEqualTo(Double.parseDouble(day.getField("deposits")));
            }
            assertThat(prometheus.at(lastSecond(first), "runwatch_run_probability"))
                    .as("a figure that is still warming up")
                    .isEmpty();
            assertThat(prometheus.labelValues("runwatch_accounts", "scope"))
                    .contains("segment:" + OddBank.SCRIPT, "segment:" + OddBank.FORMULA, "segment:" + OddBank.QUOTED);
            assertThat(prometheus.labelValues("runwatch_alert_firing", "live")).containsExactly("false");
            // At noon, between two samples, where Prometheus on its own would have nothing.
            Instant noon = lastSecond(first).plus(Duration.ofHours(12));
            for (String dashboard : List.of("treasury", "segments")) {
                assertThat(Shipped.queries(dashboard, prometheus))
                        .allSatisfy(query -> assertThat(
                                        prometheus.between(noon, lastSecond(last), Duration.ofDays(1), query))
                                .as(query)
                                .isNotEmpty());
            }
        }
    }

    @Test
    void theReportDrawsFromOneFileAndKeepsNamesAsText() throws IOException {
        Path alone = Files.copy(
                out.resolve("report.html"),
                Files.createDirectory(folder.resolve("alone")).resolve("report.html"));

        try (Browser browser = new Browser(folder)) {
            browser.open(alone.toUri());

            browser.awaitText("#headline", "Run first detected on");
            assertThat(browser.all("#day-charts canvas")).hasSize(12);
            assertThat(browser.all("#scopes td.name"))
                    .map(WebElement::getText)
                    .contains(OddBank.SCRIPT, OddBank.FORMULA, OddBank.QUOTED);
            assertThat(browser.text("#changes")).contains("segment " + OddBank.FORMULA);
            assertThat(browser.text("main")).contains("Can I trust this feed?", "90 of the 90");
            assertThat(browser.all("#fan canvas")).hasSize(1);
            assertThat(browser.text("#ahead")).contains("for the next 30 days", "Payday", "30 days");
            assertThat(browser.text("#held")).contains("1 day", "7 days", "Over 95%");
            browser.checkEveryLook("report");

            browser.driver()
                    .findElement(By.cssSelector("#scope option[value*=script]"))
                    .click();
            browser.awaitText("#day-charts", "Exposure β2: " + OddBank.SCRIPT);
            assertThat(browser.all("script")).as("the page's own code and data").hasSize(2);
            assertThat(browser.requests()).isEmpty();
            assertThat(browser.errors()).isEmpty();
        }
    }

    @Test
    void namesStayTextInASpreadsheet() throws IOException {
        for (String file : List.of("cells.csv", "segments.csv")) {
            assertThat(rows(file))
                    .map(row -> row.getField("segment"))
                    .contains(OddBank.SCRIPT, "'=1+1", OddBank.QUOTED);
        }
        for (String file : List.of("cells.csv", "segments.csv", "exposure.csv", "risk.csv", "alerts.csv")) {
            assertThat(rows(file).stream().flatMap(row -> row.getFields().stream()))
                    .noneMatch(cell -> cell.startsWith("="));
        }
    }

    private static Instant lastSecond(NamedCsvRecord day) {
        return LocalDate.parse(day.getField("date")).atTime(23, 59, 59).toInstant(ZoneOffset.UTC);
    }

    private static List<NamedCsvRecord> rows(String file) throws IOException {
        try (CsvReader<NamedCsvRecord> reader = CsvReader.builder().ofNamedCsvRecord(out.resolve(file))) {
            return reader.stream().toList();
        }
    }
}
