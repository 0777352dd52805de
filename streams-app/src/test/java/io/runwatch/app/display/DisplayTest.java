package io.runwatch.app.display;

import static io.runwatch.app.fixture.Records.DAY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.runwatch.app.fixture.Http;
import io.runwatch.app.fixture.OnOutputTopics;
import io.runwatch.app.fixture.Records;
import io.runwatch.app.fixture.Shipped;
import io.runwatch.app.fixture.ShortBank;
import io.runwatch.app.web.Door;
import io.runwatch.model.event.BadInput;
import io.runwatch.schemas.output.Table;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class DisplayTest extends OnOutputTopics {
    @Test
    void gaugesAreRestoredOnStartServedByTheOwnerAloneAndAbsentWhenUnknown() throws Exception {
        write(
                topics.status(),
                Records.status(
                        now, now, List.of(Records.risk("bank", DAY, 0.25), Records.risk("uninsured", DAY, null))),
                now);

        try (Display display = start(Map.of())) {
            System.gc();
            assertThat(metrics(display))
                    .contains(
                            "runwatch_run_probability{scope=\"bank\"} 0.25",
                            "runwatch_reserves 1234.56",
                            "runwatch_events_total{outcome=\"accepted\"} 42")
                    .doesNotContain("runwatch_run_probability{scope=\"uninsured\"}", "runwatch_beta2", "NaN");

            instance.ownsMonitor = false;

            assertThat(metrics(display))
                    .contains("runwatch_monitor_owner 0", "jvm_memory_used_bytes")
                    .doesNotContain("runwatch_run_probability", "runwatch_reserves", "runwatch_events_total");
            assertThat(api(display, "status").path("run_probability").asDouble())
                    .isEqualTo(0.25);
        }
    }

    @Test
    void beyondTheCapSegmentsWithAlertsAndThenTheLargestKeepTheirSeries() throws Exception {
        for (int size = 1; size <= 5; size++) {
            write(topics.of(Table.SEGMENTS), Records.day("s" + size, DAY, size), now);
            write(topics.of(Table.RISK), Records.risk("segment:s" + size, DAY, size == 2 ? 0.4 : 0.0), now);
        }
        alert("segment:s1", "warning", now, now);

        try (Display display = start(Map.of("metrics.max.segments", "2"))) {
            assertThat(metrics(display))
                    .contains(
                            "runwatch_run_probability{scope=\"segment:s1\"}",
                            "runwatch_run_probability{scope=\"segment:s5\"}",
                            "runwatch_segments_omitted 3",
                            "runwatch_highest_run_probability 0.4")
                    .doesNotContain("segment:s2", "segment:s3", "segment:s4");
        }
    }

    @Test
    void theApiSpellsRecordsAsTheFilesDoAndExplainsWrongRequests() throws Exception {
        write(topics.of(Table.SEGMENTS), Records.day("=1+1", DAY, 100), now);
        write(topics.of(Table.SEGMENTS), Records.day("=1+1", DAY.plusDays(1), 123_450), now);
        write(topics.of(Table.SEGMENTS), Records.day("other", DAY.plusDays(1), 7), now);
        alert("bank", "warning", Instant.parse("2025-03-10T14:00:00Z"), now);

        try (Display display = start(Map.of("zone", "America/New_York"))) {
            String rows = Http.get(display.address().resolve("api/v1/segments?days=1&scope=segment:%3D1%2B1"))
                    .body();
            assertThat(Http.JSON.readTree(rows)).hasSize(1);
            assertThat(rows).contains("\"date\":\"2025-03-11\"", "\"deposits\":1234.50", "\"sigma\":null");
            assertThat(api(display, "alerts").at("/0/time").asText()).isEqualTo("2025-03-10T10:00:00-04:00");
            assertThat(api(display, "history")
                            .at("/scopes/segment:other/late_pay")
                            .toString())
                    .isEqualTo("[null,0]");
            assertThat(api(display, "risk?days=soon").path("error").asText()).contains("whole number");
            assertThat(Http.get(display.address().resolve("api/v1/nothing")).statusCode())
                    .isEqualTo(404);
            for (JsonNode route : api(display, "")) {
                assertThat(Http.get(display.address().resolve(route.asText())).statusCode())
                        .isEqualTo(200);
                assertThat(Shipped.text("docs/api.md")).contains("`" + route.asText() + "`");
            }
            try (Socket socket = new Socket(
                    InetAddress.getLoopbackAddress(), display.address().getPort())) {
                socket.getOutputStream()
                        .write("GET /metrics HTTP/1.0\r\nHost: other.example\r\n\r\n".getBytes(StandardCharsets.UTF_8));
                assertThat(new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                        .startsWith("HTTP/1.1 403");
            }
        }
    }

    @Test
    void thePlansOfTheCloseAndOfTheOpenDayComeFromTheirTopics() throws Exception {
        write(topics.of(Table.FUNDING), ShortBank.gap(DAY.minusDays(1), 9), now);
        write(topics.status(), ShortBank.status(ShortBank.inNeed(DAY), ShortBank.plan(DAY)), now);

        try (Display display = start(Map.of())) {
            assertThat(api(display, "funding").findValuesAsText("date")).containsExactly("2025-03-09");
            assertThat(api(display, "status").path("funding")).hasSize(3);
            assertThat(metrics(display))
                    .contains("runwatch_funding_plan{source=\"fhlb\"} 8.0E7", "runwatch_cash_in_doubt 0");
        }
    }

    @Test
    void aTokenGuardsAllButHealthWhichSaysWhatIsWrong() throws Exception {
        try (Display display = start(Map.of("http.token", "sesame"))) {
            String basic =
                    "Basic " + Base64.getEncoder().encodeToString("anyone:sesame".getBytes(StandardCharsets.UTF_8));
            for (String route : List.of("", "metrics", "api/v1/status")) {
                URI address = display.address().resolve(route);
                assertThat(Http.get(address).statusCode()).isEqualTo(401);
                assertThat(Http.get(address, "Authorization", "Bearer sesam").statusCode())
                        .isEqualTo(401);
                assertThat(Http.get(address, "Authorization", "Bearer sesame").statusCode())
                        .isEqualTo(200);
                assertThat(Http.get(address, "Authorization", basic).statusCode())
                        .isEqualTo(200);
            }
            instance.trouble = "rebalancing";

            assertThat(Http.get(display.address().resolve("health/live")).statusCode())
                    .isEqualTo(200);
            assertThat(Http.get(display.address().resolve("health/ready"))).satisfies(reply -> {
                assertThat(reply.statusCode()).isEqualTo(503);
                assertThat(reply.body()).isEqualTo("not ready: rebalancing\n");
            });
        }
    }

    @Test
    void wrongSettingsFailBeforeAnythingListens() throws Exception {
        assertThatThrownBy(() -> Door.of("0.0.0.0", 0, "", false))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining("http.token");
        assertThatThrownBy(() -> Records.settings(Map.of("webhook.url", "pager/secret path")))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining("webhook.url")
                .hasMessageNotContaining("secret");
        pager.open();
        assertThatThrownBy(() -> Display.check(Records.settings(
                        Map.of("port", String.valueOf(pager.address("").getPort())))))
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContaining("--port");
    }
}
