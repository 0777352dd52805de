package io.runwatch.app.web;

import static io.runwatch.app.fixture.Records.DAY;
import static io.runwatch.app.fixture.ShortBank.CAVEAT;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.runwatch.app.board.Board;
import io.runwatch.app.board.Paging;
import io.runwatch.app.fixture.Browser;
import io.runwatch.app.fixture.Http;
import io.runwatch.app.fixture.OddBank;
import io.runwatch.app.fixture.Records;
import io.runwatch.app.fixture.ShortBank;
import io.runwatch.app.report.Report;
import io.runwatch.avro.AlertChange;
import io.runwatch.avro.FundingStep;
import io.runwatch.avro.IncidentChange;
import io.runwatch.avro.OutflowForecast;
import io.runwatch.avro.ReserveForecast;
import io.runwatch.avro.RiskEstimate;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.tally.Counts;
import io.runwatch.schemas.output.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.WebElement;

/** The figures of cash in the console, the report and the API. Bank time is four hours behind UTC. */
class CashPagesTest {
    private static final Settings SETTINGS = ModelSettings.of(Map.of("zone", "America/New_York"));

    @TempDir
    static Path folder;

    private static Browser browser;

    private final Board board = Board.live();
    private final WebServer server = new WebServer(
            Door.of("127.0.0.1", 0, "", false),
            new Routes(
                    new Api(board, SETTINGS, new Paging(Optional.empty(), Optional.empty()), Duration.ofDays(100_000)),
                    () -> "",
                    () -> true,
                    () -> true,
                    Optional::empty),
            Optional.empty());

    @BeforeAll
    static void openBrowser() {
        browser = new Browser(folder);
    }

    @AfterAll
    static void closeBrowser() {
        if (browser != null) {
            browser.close();
        }
    }

    @AfterEach
    void leaveThePage() {
        try (server) {
            browser.driver().get("about:blank");
            assertThat(browser.errors()).isEmpty();
        }
    }

    @Test
    void thePlanGivesEachOrderInBankTimeAndGoesWhenNothingIsNeeded() throws IOException {
        AlertChange alert = Records.alert("bank", "critical", ShortBank.NIGHT);
        alert.setKind("SUSPENSION");
        board.accept(Table.ALERTS, alert);
        showConsole(ShortBank.inNeed(DAY), ShortBank.plan(DAY));

        assertThat(browser.all("#plan.critical li p:first-child"))
                .map(WebElement::getText)
                .containsExactly(
                        "Order USD 80,000,000 from fhlb by Mon 10 Mar 08:00",
                        "Order USD 130,000,000 from " + OddBank.SCRIPT + " by Mon 10 Mar 11:30",
                        "Gap: may be short by up to USD 50,000,000 from Mon 10 Mar 09:00. No source can deliver this in time.");
        assertThat(browser.text("#plan"))
                .contains("USD 210M more", "9 hours without borrowing; 12 days with every source", "never orders");
        assertThat(browser.text("#tiles"))
                .contains("10% in 6 hours, 50% in 9 hours, 90% in 4 days", "Payments pending", "150M");
        browser.checkEveryLook("plan");

        board.accept(ShortBank.status(ShortBank.calm(DAY), List.of()));
        browser.awaitText("#tiles", "Over 30 days");
        assertThat(browser.all("#plan[hidden]")).hasSize(1);
    }

    @Test
    void aPlanAgainstASmallChanceIsAPrecautionAndSaysThatNoSourceIsSetUp() {
        RiskEstimate bank = ShortBank.calm(DAY);
        bank.setSuspension7d(0.03);
        bank.setSuspension30d(0.2);
        bank.setHoursToExhaustionLow(480.0);
        bank.setReservesNeeded(bank.getReserves() + 500_000_000);
        bank.setFundingCapacity(null);
        showConsole(bank, List.of(ShortBank.gap(DAY, 5)));

        assertThat(browser.text("#headline")).isEqualTo("No sign of a run");
        assertThat(browser.all("#plan.critical, #plan.warning, #plan .mark")).isEmpty();
        assertThat(browser.text("#plan"))
                .contains("as a precaution", "USD 5,000,000 from Mon 10 Mar 09:00", "No source of funding is set up")
                .doesNotContain("every source");
        assertThat(browser.text("#tiles")).contains("20 days or more", "10% in 20 days, under 50% in 30 days");
    }

    @Test
    void ordersThatCanWaitADayAreFoldedButNeverTheGap() {
        List<FundingStep> plan = new ArrayList<>(List.of(ShortBank.gap(DAY, 5)));
        for (int hours : List.of(0, 5, 10, 24, 25, 50)) {
            Instant time = ShortBank.NIGHT.plus(Duration.ofHours(hours));
            plan.add(new FundingStep(DAY, "in-" + hours, 101L, time, time));
        }
        showConsole(ShortBank.inNeed(DAY), plan);

        assertThat(browser.text("#plan"))
                .contains("Order USD 2 from in-0 now", "in-24", "Gap")
                .doesNotContain("in-25");
        browser.click("#orders button");
        assertThat(browser.text("#plan")).contains("in-25", "in-50");
    }

    @Test
    void inDoubtAChanceThatAlarmsIsABoundAndASmallOneIsNotKnown() {
        RiskEstimate bank = ShortBank.inNeed(DAY);
        bank.setCashCaveat(CAVEAT);
        bank.setSuspension1d(0.0);
        bank.setHoursWithFunding(null);
        showConsole(bank, ShortBank.plan(DAY));

        assertThat(browser.text("#tiles .tile:nth-child(2)"))
                .contains("93%", "At best a bound", "In 24 hours: not known");
        assertThat(browser.text("#plan")).contains("at best bounds", "not known with every source");
    }

    @Test
    void aLongSummaryIsShownWholeAndItsTimelineKeepsItsPlaceThroughARefresh() {
        String plan = "Order USD 80.0 million from fhlb by Mon 10 Mar 08:00. "
                .repeat(30)
                .strip();
        board.accept(Table.INCIDENTS, escalation("Run on the bank.\n" + plan));
        board.accept(Table.INCIDENTS, escalation("Run on the bank.\n" + plan));
        showConsole(ShortBank.inNeed(DAY), List.of());
        assertThat(browser.text("#incidents .lead + p")).isEqualTo(plan);

        browser.driver().executeAsyncScript("""
                const timeline = document.querySelector(".timeline");
                timeline.addEventListener("scroll", () => arguments[0]());
                timeline.scrollTop = 50;""");
        board.accept(Table.INCIDENTS, escalation("Reserves are gone.\n" + plan));

        browser.awaitText("#incidents .lead", "Reserves are gone.");
        assertThat(browser.driver().executeScript("return document.querySelector('.timeline').scrollTop"))
                .isEqualTo(50L);
    }

    @Test
    void withoutAChanceOfSuspensionTheTimeLeftIsNotKnown() {
        RiskEstimate bank = ShortBank.inDoubt(DAY);
        bank.setCashCaveat(null);
        showConsole(bank, List.of());

        assertThat(browser.text("#tiles .tile:nth-child(3)")).contains("Time left", "Not known");
    }

    @Test
    void whileTheCashIsInDoubtNothingReassuresAndThePageSaysWhy() throws Exception {
        close(ShortBank.calm(DAY.minusDays(1)), List.of());
        showConsole(ShortBank.inDoubt(DAY), List.of());

        browser.awaitText("#fan", "Not known. " + CAVEAT);
        assertThat(browser.all("#fan canvas")).isEmpty();
        assertThat(browser.text("#headline")).isEqualTo("The cash is in doubt");
        assertThat(browser.text("#caveat")).contains(CAVEAT);
        assertThat(browser.text("#leaving")).contains(CAVEAT).doesNotContain("−2M");
        assertThat(browser.text("#tiles")).doesNotContain("30 days", "inflow");
        assertThat(browser.all("#tiles .tile:not(:first-child)"))
                .hasSize(5)
                .allSatisfy(tile -> assertThat(tile.getText()).containsAnyOf("Not known", "At best a bound"));
        assertThat(api("status").path("cash_caveat").asText()).isEqualTo(CAVEAT);
        assertThat(api("ahead").path("cash_caveat").asText()).isEqualTo(CAVEAT);
        assertThat(api("intraday").at("/cash_caveat/0").asText()).isEqualTo(CAVEAT);
    }

    @Test
    void theApiKeepsThePlansOfPastClosesApartFromTheCurrentOne() throws Exception {
        RiskEstimate doubted = ShortBank.inNeed(DAY.minusDays(2));
        doubted.setCashCaveat(CAVEAT);
        close(doubted, ShortBank.plan(DAY.minusDays(2)));
        close(ShortBank.calm(DAY.minusDays(1)), List.of());
        assertThat(api("status").path("funding")).isEmpty();

        board.accept(ShortBank.status(ShortBank.inNeed(DAY), List.of(ShortBank.gap(DAY, 7))));

        assertThat(Http.get(server.address().resolve("api/v1/status")).body()).contains("""
                "funding":[{"date":"2025-03-10","source":"(gap)","amount":7000000.00,\
                "order_by":null,"needed_by":"2025-03-10T09:00:00-04:00"}]""");
        assertThat(api("funding").findValuesAsText("source")).containsExactly(OddBank.SCRIPT, "fhlb", "(gap)");
        assertThat(api("funding").findValuesAsText("cash_caveat")).containsOnly(CAVEAT);
        assertThat(api("funding?days=1")).isEmpty();
    }

    @Test
    void theReportLeadsWithAPlanOnlyIfItIsOfTheLastClose() throws IOException {
        close(ShortBank.inDoubt(DAY.minusDays(2)), List.of());
        close(ShortBank.inNeed(DAY.minusDays(1)), ShortBank.plan(DAY.minusDays(1)));
        showReport("in-need.html");

        assertThat(browser.text("#plan")).contains("at the close of Sun 9 Mar 2025", "from fhlb by Mon 10 Mar 08:00");
        assertThat(browser.text("#caveat")).contains("at 1 close, last on Sat 8 Mar 2025", CAVEAT);
        assertThat(browser.text("#day-charts")).contains("Reserves, only a bound", CAVEAT);
        assertThat(browser.text("#last-tiles")).contains("50% in 9 hours", "150M");
        browser.checkEveryLook("report-plan");

        close(ShortBank.calm(DAY), List.of());
        showReport("calm.html");

        assertThat(browser.all("#plan[hidden]")).hasSize(1);
        assertThat(browser.text("#plans")).contains("Sun 9 Mar 2025", OddBank.SCRIPT, "(gap)");
    }

    private static IncidentChange escalation(String summary) {
        return new IncidentChange(
                ShortBank.NIGHT, "a", "firing", "critical", summary, "escalated", "RUN", "bank", 1L, 1L, null, null);
    }

    private void showConsole(RiskEstimate bank, List<FundingStep> plan) {
        board.accept(ShortBank.status(bank, plan));
        browser.open(server.address());
        browser.awaitText("#counts", "42 accepted");
    }

    private void showReport(String name) throws IOException {
        Report.write(board, SETTINGS, Counts.NONE, "0", folder.resolve(name));
        browser.open(folder.resolve(name).toUri());
        browser.awaitText("#last-tiles", "Reserves");
    }

    /** A close, with a forecast in which the reserves stay as they are. */
    private void close(RiskEstimate bank, List<FundingStep> plan) {
        LocalDate date = bank.getDate();
        long level = bank.getReserves();
        OutflowForecast outflow = new OutflowForecast();
        outflow.setDate(date);
        outflow.setScope("bank");
        outflow.setHorizonDays(1);
        board.accept(Table.BANK, Records.day(null, date, 10 * level));
        board.accept(Table.RISK, bank);
        board.accept(Table.FORECAST, outflow);
        board.accept(
                Table.RESERVES, new ReserveForecast(date, date.plusDays(1), false, level, level, level, level, 0L));
        plan.forEach(step -> board.accept(Table.FUNDING, step));
    }

    private JsonNode api(String route) throws Exception {
        return Http.json(server.address().resolve("api/v1/" + route));
    }
}
