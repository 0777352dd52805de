package io.runwatch.cli.incident;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.runwatch.app.display.Display;
import io.runwatch.app.fixture.Http;
import io.runwatch.app.fixture.OnOutputTopics;
import io.runwatch.cli.Invocation;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PageCommandTest extends OnOutputTopics {
    private static final String TOKEN = "sixteen-characters";

    @Test
    void aRefusedAlertHoldsUpOnlyItselfAndARestartRepeatsNoneAfterIt() throws Exception {
        pager.open();
        pager.answer(page -> page.body().path("state").asText().equals("firing")
                        && List.of("uninsured", "segment:skipped")
                                .contains(page.body().path("scope").asText())
                ? 400
                : 200);
        alert("uninsured", "warning", now, now);
        alert("segment:skipped", "warning", now, now);
        alert("uninsured", "resolved", now, now);
        alert("bank", "critical", now, now);
        Map<String, String> settings =
                Map.of("webhook.url", pager.address("json").toString(), "http.act.token", TOKEN);

        try (Display display = start(settings)) {
            awaitDelivered("bank firing");
            String page = await().atMost(Http.PATIENCE)
                    .until(() -> api(display, "pages"), pages -> pages.size() == 2)
                    .at("/1/subject")
                    .asText();
            assertThat(Invocation.runwatch("page", "list", "--url", display.address())
                            .out())
                    .contains(page, "HTTP 400 for WARNING: Run on segment:skipped.");
            assertThat(Invocation.runwatch(
                                    "page",
                                    "skip",
                                    page,
                                    "--name",
                                    "Night desk",
                                    "--url",
                                    display.address(),
                                    "--set",
                                    "http.act.token=" + TOKEN)
                            .err())
                    .isEmpty();
        }
        pager.answer(page -> 200);
        try (Display display = start(settings)) {
            awaitDelivered("bank firing", "uninsured firing", "uninsured resolved");
            await().atMost(Http.PATIENCE).until(() -> api(display, "pages").isEmpty());
            assertThat(api(display, "acts").findValuesAsText("kind"))
                    .containsExactly("undelivered", "undelivered", "skip", "delivered");
            assertThat(metrics(display)).contains("runwatch_webhook_pending{receiver=\"webhook\"} 0");
        }
    }

    @Test
    void aTestPageGoesToEveryReceiverAndAFailureIsReported() throws Exception {
        pager.open();
        pager.answer(page -> page.path().equals("/teams") ? 404 : 200);

        Invocation result = Invocation.runwatch(
                "page",
                "test",
                "--set=webhook.url=" + pager.address("json"),
                "--set=webhook.slack.url=" + pager.address("slack"),
                "--set=webhook.teams.url=" + pager.address("teams"),
                "--set=webhook.pagerduty.url=" + pager.address("pagerduty"),
                "--set=webhook.pagerduty.key=key");

        assertThat(result.out().lines())
                .containsExactly("webhook: taken", "slack: taken", "teams: failed with HTTP 404", "pagerduty: taken");
        assertThat(result.status()).isEqualTo(1);
        assertThat(pager.taken("pagerduty").get(0).body().at("/payload/summary").asText())
                .contains("test page");
    }
}
