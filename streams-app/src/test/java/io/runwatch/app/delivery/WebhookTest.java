package io.runwatch.app.delivery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.runwatch.app.display.Display;
import io.runwatch.app.fixture.Http;
import io.runwatch.app.fixture.OnOutputTopics;
import io.runwatch.app.fixture.Pager;
import io.runwatch.app.fixture.Records;
import io.runwatch.avro.IncidentChange;
import io.runwatch.schemas.output.Table;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;

class WebhookTest extends OnOutputTopics {

    @Test
    void historyAndAbortedAlertsPageNoOneButOneThatAnOutageDelayedDoes() throws Exception {
        pager.open();
        Instant beforeOutage = now.minus(Duration.ofHours(9));
        alert("segment:history", "warning", now.minus(Duration.ofDays(30)), now.minus(Duration.ofMinutes(1)));
        write(
                topics.status(),
                Records.status(beforeOutage, beforeOutage.plusSeconds(40), List.of()),
                beforeOutage.plusSeconds(40));
        monitor.beginTransaction();
        monitor.send(new ProducerRecord<>(topics.of(Table.ALERTS), Records.alert("segment:aborted", "critical", now)))
                .get();
        monitor.abortTransaction();
        alert("bank", "critical", now.minus(Duration.ofHours(5)), now);

        try (Display display = start(Map.of("webhook.url", pager.address("json").toString()))) {
            awaitDelivered("bank firing");
            assertThat(metrics(display))
                    .contains(
                            "runwatch_alert_firing{kind=\"RUN\",live=\"false\",scope=\"segment:history\"",
                            "runwatch_alert_firing{kind=\"RUN\",live=\"true\",scope=\"bank\"")
                    .doesNotContain("aborted");
        }
    }

    @Test
    void aRestartSendsWhatWasPendingAndNothingTwice() throws Exception {
        pager.open();
        Map<String, String> settings =
                Map.of("webhook.url", pager.address("json").toString());
        alert("bank", "warning", now, now);
        try (Display display = start(settings)) {
            awaitDelivered("bank firing");
            pager.answer(page -> 503);
            alert("bank", "resolved", now, now);
            await().atMost(Http.PATIENCE)
                    .until(() -> metrics(display).contains("runwatch_webhook_pending{receiver=\"webhook\"} 1"));
        }
        alert("uninsured", "warning", now, now);
        pager.answer(page -> 200);

        try (Display display = start(settings)) {
            awaitDelivered("bank firing", "bank resolved", "uninsured firing");
            assertThat(api(display, "status").at("/firing/0/scope").asText()).isEqualTo("uninsured");
        }
        assertThat(pager.taken("json"))
                .map(Pager.Page::idempotencyKey)
                .doesNotHaveDuplicates()
                .doesNotContainNull();
    }

    @Test
    void ofTwoInstancesOneDeliversAndTheOtherTakesOver() throws Exception {
        pager.open();
        Map<String, String> settings =
                Map.of("webhook.url", pager.address("json").toString());
        Display first = start(settings);
        alert("bank", "warning", now, now);
        awaitDelivered("bank firing");

        try (Display second = start(settings)) {
            first.close();
            alert("bank", "resolved", now, now);

            awaitDelivered("bank firing", "bank resolved");
            await().atMost(Http.PATIENCE)
                    .until(() -> metrics(second).contains("runwatch_webhook_deliveries_total{receiver=\"webhook\"} 1"));
        }
    }

    @Test
    void whatHistoryLeftCriticalPagesOnceWhenThePresentIsReached() throws Exception {
        pager.open();
        Instant past = now.minus(Duration.ofDays(2));
        alert("bank", "warning", past, now);
        alert("bank", "critical", past, now);
        alert("uninsured", "critical", past, now);
        alert("uninsured", "resolved", past, now);
        write(topics.status(), Records.status(past, now, List.of()), now);
        Map<String, String> settings =
                Map.of("webhook.url", pager.address("json").toString());

        try (Display display = start(settings)) {
            assertThat(metrics(display)).contains("live=\"false\",scope=\"bank\"");
            write(topics.status(), Records.status(now, now, List.of()), now);
            awaitDelivered("bank firing");
            assertThat(metrics(display)).contains("live=\"true\",scope=\"bank\"");
        }
        alert("segment:next", "warning", now, now);
        try (Display unused = start(settings)) {
            awaitDelivered("bank firing", "segment:next firing");
        }
    }

    @Test
    void slackGetsPlainTextWhileTheOtherReceiverIsDownAndNotItsSecret() throws Exception {
        pager.open();
        pager.answer(page -> page.path().equals("/json") ? 500 : 200);
        alert("segment:<!channel>", "critical", now, now);
        write(
                topics.of(Table.INCIDENTS),
                new IncidentChange(
                        now,
                        "cash-1",
                        "firing",
                        "critical",
                        "Run on segment:<!channel>.",
                        "opened",
                        "RUN",
                        "bank",
                        1L,
                        1L,
                        null,
                        null),
                now);

        try (Display display = start(Map.of(
                "webhook.url",
                pager.address("json").toString(),
                "webhook.authorization",
                "Bearer abc",
                "webhook.slack.url",
                pager.address("slack").toString()))) {
            Pager.Page slack = await().atMost(Http.PATIENCE)
                    .until(() -> pager.taken("slack"), pages -> !pages.isEmpty())
                    .get(0);
            assertThat(slack.body().path("text").asText()).isEqualTo("CRITICAL: Run on segment:&lt;!channel&gt;.");
            assertThat(slack.body().at("/blocks/0/text/type").asText()).isEqualTo("plain_text");
            assertThat(slack.body().at("/blocks/1/elements/0/text").asText()).endsWith("cash-1");
            assertThat(slack.authorization()).isNull();

            pager.answer(page -> 200);
            awaitDelivered("segment:<!channel> firing");
            assertThat(pager.taken("json").get(0).authorization()).isEqualTo("Bearer abc");
            assertThat(metrics(display)).doesNotContain("abc", "127.0.0.1");
        }
    }
}
