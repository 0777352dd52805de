package io.runwatch.app.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.runwatch.app.board.Board;
import io.runwatch.app.board.LatestWatchlist;
import io.runwatch.app.board.Paging;
import io.runwatch.app.fixture.Browser;
import io.runwatch.app.fixture.OddBank;
import io.runwatch.app.fixture.Records;
import io.runwatch.avro.IncidentAct;
import io.runwatch.avro.MonitorStatus;
import io.runwatch.model.event.Event;
import io.runwatch.model.ledger.Ledger;
import io.runwatch.model.monitor.Monitor;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.state.Shelf;
import io.runwatch.producers.simulator.Scenario;
import io.runwatch.producers.simulator.Simulation;
import io.runwatch.producers.simulator.SimulationPlan;
import io.runwatch.schemas.output.AvroResults;
import io.runwatch.schemas.output.IncidentRecords;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.WebElement;

/** The console in Chromium, left open while a simulated bank warms up, is calm, falls silent and is run on. */
class ConsoleTest {
    private static final String TOKEN = "sixteen-characters";
    private static final String NOTE = "=HYPERLINK(\"x\") <img src=x onerror=alert(1)> The line is drawn.";
    private static final Map<String, String> NAMES = Map.of("affluent", OddBank.SCRIPT, "salaried", OddBank.FORMULA);

    private final Settings settings = ModelSettings.of(Map.of("watchlist", "true"));
    private final LatestWatchlist watchlist = new LatestWatchlist();
    private final Board board = Board.live();
    private final Monitor monitor =
            new Monitor(settings, new AvroResults(settings, board, watchlist::add, position -> {}), Shelf.NONE);
    private final Ledger ledger = new Ledger(settings, monitor.tallies(), Shelf.NONE);
    private final Deque<Event> events = new ArrayDeque<>();

    @Test
    void itFollowsTheBankAndSaysWhenItCannot(@TempDir Path folder) throws Exception {
        Simulation simulation = Simulation.of(SimulationPlan.of(Scenario.named("demo"), 1, 2000, 90));
        simulation.run(events::add);
        Instant start = Instant.ofEpochMilli(events.getFirst().time());
        Instant onset = simulation.truth().runOnset().orElseThrow();
        Api api = new Api(board, settings, new Paging(Optional.empty(), Optional.empty()), Duration.ofMinutes(15));

        try (Browser browser = new Browser(folder)) {
            try (WebServer server = new WebServer(
                    Door.of("127.0.0.1", 0, "", false),
                    new Routes(api, () -> "", () -> true, () -> true, Optional::empty),
                    Optional.of(new ActApi(TOKEN, settings, board, watchlist, this::take)))) {
                browser.open(server.address());
                browser.awaitText("#headline", "Waiting for events");

                playUntil(start.plus(Duration.ofHours(10 * 24 + 12)));
                browser.awaitText("#headline", "Warming up");
                browser.awaitText("#day-charts", "No figure yet");
                assertThat(browser.text("#tiles .value")).isEqualTo("–");
                browser.checkEveryLook("warming-up");

                playUntil(onset.minus(Duration.ofDays(14)).plus(Duration.ofHours(5)));
                browser.awaitText("#headline", "No sign of a run");
                browser.awaitText("#day-charts", "95% interval");
                browser.checkEveryLook("calm");

                MonitorStatus last = board.status().orElseThrow();
                MonitorStatus stale = Records.status(last.getClosedUntil(), Instant.now(), last.getToday());
                stale.setLastEventAt(Instant.now().minus(Duration.ofHours(3)));
                board.accept(stale);
                browser.awaitText("#notice", "Out of date: no event has arrived for 3 hours");
                assertThat(browser.text("#headline")).isEqualTo("No fresh figures");
                browser.checkEveryLook("stale");

                playUntil(onset.plus(Duration.ofHours(54)));
                browser.awaitText("#headline", "Run on");
                browser.awaitText(
                        "#changes",
                        board.alertChanges()
                                .get(board.alertChanges().size() - 1)
                                .getMessage());
                browser.all("#firing button").forEach(WebElement::click);
                assertThat(browser.text("#firing")).contains("segment " + OddBank.SCRIPT, "segment " + OddBank.FORMULA);
                browser.all("#firing button").forEach(WebElement::click);
                assertThat(browser.text("#scopes")).contains(OddBank.SCRIPT, OddBank.FORMULA);
                assertThat(browser.text("#intraday .legend")).contains(OddBank.SCRIPT, OddBank.FORMULA);
                assertThat(browser.all("canvas")).hasSize(15);
                browser.checkEveryLook("run");

                answerTheIncident(browser);

                assertThat(browser.all("script")).as("the page's own").hasSize(1);
                assertThat(browser.requests())
                        .isNotEmpty()
                        .allMatch(address -> address.startsWith(server.address() + "api/v1/"));
                assertThat(browser.errors())
                        .as("but for the wrong token")
                        .singleElement()
                        .asString()
                        .contains("403");
            }
            browser.awaitText("#notice", "Out of date: no answer from Runwatch");
            assertThat(browser.text("#headline")).startsWith("Run on");
        }
    }

    private void answerTheIncident(Browser browser) throws IOException {
        browser.awaitText(".incident .lead", "Run on");
        assertThat(browser.text(".incident")).contains("Not acknowledged", "Opened", "Reserves");
        browser.click("[name=acknowledge]");
        browser.type("#act-name", OddBank.SCRIPT);
        browser.type("#act-note", NOTE);
        browser.type("#act-token", "wrong");
        browser.click("#act-send");
        browser.awaitText("#act-error", "the token is wrong");
        browser.checkEveryLook("acknowledging");
        browser.type("#act-token", TOKEN);
        browser.click("#act-send");
        browser.awaitText(".incident", "Acknowledged by " + OddBank.SCRIPT);
        assertThat(browser.text(".incident .timeline")).contains(NOTE);
        assertThat(browser.all("img")).isEmpty();

        browser.click("[name=expect]");
        browser.type("#act-name", "Night desk");
        browser.click("#act-send");
        browser.awaitText(".incident", "Marked as expected by Night desk");
        browser.checkEveryLook("expected");

        browser.click("[name=watchlist]");
        browser.click("#act-send");
        browser.awaitText("#takers", watchlist.entries().get(0).getAccount());
        assertThat(browser.all("#stayers tbody tr")).isNotEmpty();
        browser.checkEveryLook("watchlist");
        browser.click("#watchlist-close");
    }

    private CompletableFuture<Void> take(IncidentAct act) {
        monitor.take(IncidentRecords.toAct(act).orElseThrow());
        return CompletableFuture.completedFuture(null);
    }

    /** Books events as the topology would, with a status every half hour of the last three days. */
    private void playUntil(Instant end) {
        for (Instant time = end.minus(Duration.ofDays(3));
                !time.isAfter(end);
                time = time.plus(Duration.ofMinutes(30))) {
            while (!events.isEmpty() && events.getFirst().time() < time.toEpochMilli()) {
                Event event = events.removeFirst();
                ledger.book(renamed(event));
                monitor.advanceTo(event.time() - 1);
            }
            monitor.advanceTo(time.toEpochMilli());
            MonitorStatus status = Records.status(
                    time,
                    Instant.now(),
                    monitor.present().stream().map(AvroResults::toRecord).toList());
            status.setIncidents(monitor.incidentSummaries());
            board.accept(status);
        }
    }

    private static Event renamed(Event event) {
        return event.segment() == null
                ? event
                : event.inCell(NAMES.getOrDefault(event.segment(), event.segment()), event.group());
    }
}
