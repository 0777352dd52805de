package io.runwatch.cli.display;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.runwatch.app.fixture.Http;
import io.runwatch.app.fixture.Pager;
import io.runwatch.app.fixture.Program;
import io.runwatch.app.fixture.Prometheus;
import io.runwatch.app.fixture.Shipped;
import io.runwatch.cli.Runwatch;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** One demo, watched by the real Prometheus and Alertmanager under the shipped configuration. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class DemoMonitoringTest {
    private final Deque<AutoCloseable> running = new ArrayDeque<>();
    private Path folder;
    private Instant started;
    private URI console;
    private Program demo;
    private Prometheus prometheus;
    private Pager behindAlertmanager;
    private Pager direct;

    @BeforeAll
    void playTheDemo(@TempDir Path temporary) throws Exception {
        folder = temporary;
        String alertmanager = Program.installed("prometheus-alertmanager", "alertmanager");
        int consolePort = Program.freePort();
        int alertmanagerPort = Program.freePort();
        console = Http.local(consolePort);
        direct = keep(new Pager());
        behindAlertmanager = keep(new Pager());
        behindAlertmanager.open();
        started = Instant.now();

        Path routes = Files.writeString(
                folder.resolve("alertmanager.yml"),
                Shipped.text("prometheus/alertmanager.yml")
                        .replace("# webhook_configs", "webhook_configs")
                        .replace(
                                "https://pager.example/",
                                behindAlertmanager.address("").toString())
                        .replace("group_interval: 30s", "group_interval: 1s"));
        keep(Program.start(
                folder,
                alertmanager,
                "--config.file=" + routes,
                "--storage.path=" + folder.resolve("alertmanager"),
                "--web.listen-address=127.0.0.1:" + alertmanagerPort,
                "--cluster.listen-address="));
        Files.writeString(folder.resolve("rules.yml"), Shipped.text("prometheus/rules.yml"));
        Path scrapes = Files.writeString(
                folder.resolve("prometheus.yml"),
                Shipped.text("prometheus/prometheus.yml")
                        .replace("runwatch:8080", "127.0.0.1:" + consolePort)
                        .replace("alertmanager:9093", "127.0.0.1:" + alertmanagerPort)
                        .replace("_interval: 5s", "_interval: 2s"));
        prometheus = keep(Prometheus.start(folder, scrapes));
        demo = keep(Program.start(
                folder,
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "-Xmx1g",
                "-XX:+UseParallelGC",
                "-Djava.io.tmpdir=" + folder,
                "-cp",
                System.getProperty("java.class.path"),
                Runwatch.class.getName(),
                "demo",
                "--port",
                consolePort,
                "--pace",
                1,
                "--until",
                "2025-05-08T16:00:00Z",
                "--set",
                "webhook.slack.url=" + behindAlertmanager.address("slack"),
                "--set",
                "webhook.url=" + direct.address("alerts")));

        await().atMost(Http.PATIENCE)
                .pollInterval(Duration.ofSeconds(1))
                .until(() -> demo.output().contains("The demo is over")
                        || !demo.process().isAlive());
        assertThat(demo.process().isAlive()).as(demo.output()).isTrue();
        Instant over = Instant.now();
        await().atMost(Http.PATIENCE)
                .until(() -> !prometheus
                        .at(Instant.now(), "timestamp(runwatch_reserves) > " + over.getEpochSecond())
                        .isEmpty());
    }

    @AfterAll
    void stop() throws Exception {
        while (!running.isEmpty()) {
            running.pop().close();
        }
    }

    @Test
    void everyQueryOfEveryDashboardReturnsData() throws Exception {
        for (String dashboard : Shipped.DASHBOARDS) {
            List<String> queries = Shipped.queries(dashboard, prometheus);
            assertThat(queries)
                    .isNotEmpty()
                    .allSatisfy(query -> assertThat(prometheus.between(
                                    started, Instant.now().plusSeconds(1), Duration.ofSeconds(1), query))
                            .as(query)
                            .isNotEmpty());
        }
    }

    @Test
    void promtoolFindsNoFaultInTheMetrics() throws Exception {
        String metrics = Http.get(console.resolve("metrics")).body();

        assertThat(metrics)
                .contains(
                        "runwatch_run_probability{scope=\"bank\"}",
                        "runwatch_suspension_probability{horizon=\"7d\"}",
                        "runwatch_beta2{",
                        "runwatch_paycheck_stress{",
                        "runwatch_balance_volatility{",
                        "jvm_memory_used_bytes{")
                .doesNotContain("NaN");
        try (Program check = Program.start(folder, Program.installed("promtool"), "check", "metrics")) {
            assertThat(check.finish(metrics)).as(check.output()).isZero();
        }
    }

    @Test
    void everyMetricIsDocumented() throws Exception {
        List<String> names = Pattern.compile("# TYPE (runwatch_\\w+)")
                .matcher(Http.get(console.resolve("metrics")).body())
                .results()
                .map(type -> type.group(1))
                .toList();
        String page = Shipped.text("docs/metrics.md");

        assertThat(names)
                .isNotEmpty()
                .filteredOn(name -> !page.contains("`" + name + "`"))
                .isEmpty();
    }

    @Test
    void theRunReachesTheTreasuryThroughAlertmanagerWithItsExplanationAndRunbook() throws Exception {
        JsonNode alert = await().atMost(Http.PATIENCE)
                .until(
                        () -> behindAlertmanager.taken("treasury").stream()
                                .flatMap(page -> page.body().path("alerts").valueStream())
                                .filter(each ->
                                        each.at("/labels/alertname").asText().equals("RunwatchRun"))
                                .filter(each ->
                                        each.at("/labels/severity").asText().equals("critical"))
                                .findFirst(),
                        Optional::isPresent)
                .orElseThrow();

        assertThat(alert.at("/annotations/description").asText())
                .startsWith("Run on ")
                .contains("Core money gone", "against a usual");
        URI runbook = URI.create(alert.at("/annotations/runbook_url").asText());
        assertThat(runbook).hasHost("127.0.0.1").hasPort(prometheus.address().getPort());
        assertThat(Http.get(runbook).body()).contains("## RunwatchRun");
    }

    @Test
    void aWebhookThatWasDownThroughTheWholeRunGetsEveryLiveChangeInOrder() throws Exception {
        List<String> expected = Http.json(console.resolve("api/v1/alerts"))
                .valueStream()
                .filter(change -> change.path("live").asBoolean())
                .map(DemoMonitoringTest::identity)
                .toList();
        assertThat(expected).anyMatch(change -> change.matches("RUN/bank/.* firing critical"));
        assertThat(prometheus.at(Instant.now(), "runwatch_webhook_failures_total > 0"))
                .isNotEmpty();

        direct.open();

        await().atMost(Http.PATIENCE).until(() -> direct.taken("alerts").size() >= expected.size());
        assertThat(direct.taken("alerts").stream().map(page -> identity(page.body())))
                .startsWith(expected.toArray(String[]::new));
    }

    @Test
    void aPersonGetsAtMostSixMessagesForTheRunAndFiveAsTimeRunsShort() throws Exception {
        JsonNode status = Http.json(console.resolve("api/v1/status"));
        JsonNode run = status.at("/incidents/0");
        String id = run.path("id").asText();
        JsonNode firstAlert = Http.json(console.resolve("api/v1/alerts"))
                .valueStream()
                .filter(change -> change.path("incident").asText().equals(id))
                .findFirst()
                .orElseThrow();
        List<Pager.Page> messages = await().atMost(Http.PATIENCE)
                .until(
                        () -> behindAlertmanager.taken("slack").stream()
                                .filter(page -> page.body().toString().contains(id))
                                .toList(),
                        pages -> pages.size() >= run.path("timeline").size());

        // One each for 24, 8 and 2 hours left, a deadline and a gap.
        assertThat(messages).hasSizeBetween(2, 6 + 5);
        assertThat(run.at("/timeline/0/time")).isEqualTo(firstAlert.path("time"));
        assertThat(demo.output()).contains("incident " + id + " opened", "RUN critical");
        assertThat(status.path("firing")
                        .valueStream()
                        .filter(alert -> alert.path("kind").asText().matches("RUN|SUSPENSION|OUTFLOW")))
                .hasSizeGreaterThan(3)
                .allMatch(alert -> alert.path("incident").asText().equals(id));
        assertThat(behindAlertmanager.taken("treasury"))
                .anyMatch(
                        page -> page.body().at("/groupLabels/incident").asText().equals(id));
    }

    private static String identity(JsonNode change) {
        return change.path("id").asText() + " " + change.path("state").asText() + " "
                + change.path("severity").asText();
    }

    private <T extends AutoCloseable> T keep(T resource) {
        running.push(resource);
        return resource;
    }
}
