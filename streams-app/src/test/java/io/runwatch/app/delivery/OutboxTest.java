package io.runwatch.app.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.sun.net.httpserver.HttpServer;
import io.runwatch.app.web.RecordJson;
import io.runwatch.avro.IncidentChange;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.schemas.output.Table;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A local receiver, and a clock that the test moves. The limits are those in each service's documentation. */
class OutboxTest implements PageLog {
    private static final TopicPartition PARTITION = new TopicPartition("incidents", 0);
    private static final RecordJson JSON = new RecordJson(ModelSettings.defaults());

    private record Answer(int status, String retryAfter, String body) {
        static Answer of(int status) {
            return new Answer(status, "", "");
        }
    }

    private final List<JsonNode> taken = new CopyOnWriteArrayList<>();
    private final List<Long> attemptMillis = new CopyOnWriteArrayList<>();
    private final Set<String> undelivered = new HashSet<>();
    private final Set<String> skipped = new HashSet<>();
    private volatile Function<String, Answer> answer = body -> Answer.of(202);
    private final AtomicLong clock = new AtomicLong();
    private long offset;
    private HttpServer server;
    private URI address;
    private Outbox outbox;

    @BeforeEach
    void listen() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            try (exchange) {
                String body = new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8);
                attemptMillis.add(clock.get());
                Answer reply = answer.apply(body);
                if (reply.status == 202) {
                    taken.add(new JsonMapper().readTree(body));
                }
                if (!reply.retryAfter.isEmpty()) {
                    exchange.getResponseHeaders().set("Retry-After", reply.retryAfter);
                }
                exchange.sendResponseHeaders(reply.status, reply.body.isEmpty() ? -1 : 0);
                if (!reply.body.isEmpty()) {
                    exchange.getResponseBody().write(reply.body.getBytes(StandardCharsets.UTF_8));
                }
            }
        });
        server.start();
        address = URI.create("http://127.0.0.1:" + server.getAddress().getPort());
        use(Receiver.slack(Table.INCIDENTS, address, JSON));
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    @Test
    void slackGetsOneMessageASecondAndIsLeftAloneAsLongAsItAsks() {
        answer = body -> attemptMillis.size() == 2 ? new Answer(429, "40", "") : Answer.of(202);
        List.of("a", "b", "c").forEach(id -> add(id, "opened", 1, id));

        pass(60);

        assertThat(attemptMillis).containsExactly(0L, 1000L, 41_000L, 42_000L);
        assertThat(texts()).containsExactly("CRITICAL: a", "CRITICAL: b", "CRITICAL: c");
    }

    @ParameterizedTest
    @ValueSource(ints = {400, 500})
    void aPageThatIsNotTakenIsVisibleHoldsNothingBackAndCanBeSkipped(int status) {
        answer = body -> Answer.of(body.contains("poison") ? status : 202);
        add("a", "opened", 1, "poison");
        add("b", "opened", 1, "poison");
        add("c", "opened", 1, "sound");

        pass(120);
        assertThat(texts()).containsExactly("CRITICAL: sound");
        assertThat(undelivered).hasSize(2);
        add("a", "escalated", 2, "worse");
        pass(20);
        assertThat(texts()).endsWith("CRITICAL (escalated): worse");
        assertThat(undelivered).as("the later page stands for the earlier").hasSize(1);

        skipped.addAll(undelivered);
        answer = body -> Answer.of(202);
        pass(600);
        assertThat(taken).hasSize(2);
        assertThat(outbox.pending(PARTITION)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {500, 503})
    void afterAnOutageAllComesInOrderButForTheRemindersThatWereOvertaken(int status) {
        answer = body -> Answer.of(status);
        add("a", "opened", 1, "1");
        add("a", "reminder", 1, "2");
        add("a", "reminder", 1, "3");
        add("b", "opened", 1, "4");
        pass(300);
        assertThat(undelivered).isNotEmpty();

        answer = body -> Answer.of(202);
        pass(30);

        assertThat(texts()).containsExactly("CRITICAL: 1", "CRITICAL (reminder): 3", "CRITICAL: 4");
        assertThat(undelivered).isEmpty();
    }

    @Test
    void teamsGetsPlainRunsUnder28KbAndAThrottleInASuccessfulAnswerIsTriedAgain() {
        use(Receiver.teams(address, JSON));
        answer = body -> attemptMillis.size() == 1
                ? new Answer(200, "", "Microsoft Teams endpoint returned HTTP error 429 with ContextId x")
                : Answer.of(202);
        add("a", "opened", 1, "[link](x) **bold**\n" + "\u0001".repeat(50_000));

        pass(5);

        JsonNode card = taken.get(0).at("/attachments/0/content");
        assertThat(attemptMillis).hasSize(2);
        assertThat(card.at("/body/0/inlines/0/text").asText()).isEqualTo("CRITICAL: [link](x) **bold**");
        assertThat(card.findValuesAsText("type")).containsOnly("AdaptiveCard", "RichTextBlock", "TextRun");
        assertThat(taken.get(0).toString().getBytes(StandardCharsets.UTF_8)).hasSizeLessThan(28_000);
    }

    @Test
    void pagerDutyIsWokenAgainByAnEscalationAndLeftWithNothingOpen() {
        use(Receiver.pagerDuty(address, "key", "bank"));
        answer = body -> Answer.of(attemptMillis.size() == 1 ? 429 : 202);
        add("a", "opened", 1, "x".repeat(2000));
        add("a", "acknowledged", 1, "");
        add("a", "escalated", 2, "");
        add("a", "ended", 2, "");

        pass(60);

        assertThat(attemptMillis.get(1)).isEqualTo(30_000);
        assertThat(taken)
                .extracting(event -> event.path("event_action").asText() + " "
                        + event.path("dedup_key").asText())
                .containsExactly(
                        "trigger bank/a/1",
                        "acknowledge bank/a/1",
                        "trigger bank/a/2",
                        "resolve bank/a/1",
                        "resolve bank/a/1",
                        "resolve bank/a/2");
        assertThat(taken.get(0).at("/payload/summary").asText()).hasSize(1024);
        assertThat(taken.get(0).at("/payload/severity").asText()).isEqualTo("critical");
        assertThat(taken).allMatch(event -> event.path("routing_key").asText().equals("key"));
    }

    @Test
    void pagerDutyGetsATriggerThatItHadRefusedBeforeTheEnd() {
        use(Receiver.pagerDuty(address, "key", "bank"));
        answer = body -> Answer.of(400);
        add("a", "opened", 1, "");
        pass(100);
        answer = body -> Answer.of(202);
        add("a", "ended", 1, "");

        pass(300);

        assertThat(taken)
                .extracting(event -> event.path("event_action").asText())
                .containsExactly("trigger", "resolve");
    }

    @Test
    void aSummaryWithAPlanOfThirtyOrdersReachesEveryReceiverWhole() {
        String plan = "Order USD 130.0 million from the discount window by Mon 10 Mar at 11:30. "
                .repeat(30)
                .strip();
        String summary = "Run on the bank.\n" + plan;
        for (Receiver receiver : List.of(
                Receiver.slack(Table.INCIDENTS, address, JSON),
                Receiver.teams(address, JSON),
                Receiver.pagerDuty(address, "key", "bank"))) {
            use(receiver);
            add("a", "opened", 1, summary);
            pass(2);
        }

        assertThat(taken.get(0).at("/blocks/0/text/text").asText()).endsWith(summary);
        assertThat(taken.get(1)
                        .at("/attachments/0/content/body/1/inlines/0/text")
                        .asText())
                .isEqualTo(plan);
        assertThat(taken.get(2).at("/payload/custom_details/summary").asText()).isEqualTo(summary);
    }

    private void use(Receiver receiver) {
        outbox = new Outbox(receiver, this, () -> clock.get() * 1_000_000);
    }

    private void add(String id, String change, long page, String summary) {
        offset++;
        outbox.add(
                PARTITION,
                offset,
                Notification.of(new IncidentChange(
                        Instant.EPOCH,
                        id,
                        "firing",
                        "critical",
                        summary,
                        change,
                        "RUN",
                        "bank",
                        offset,
                        page,
                        null,
                        null)));
    }

    private void pass(int seconds) {
        for (long end = clock.get() + 1000L * seconds; clock.get() < end; clock.addAndGet(250)) {
            outbox.send();
        }
    }

    private List<String> texts() {
        return taken.stream().map(message -> message.path("text").asText()).toList();
    }

    @Override
    public boolean isSkipped(String page) {
        return skipped.contains(page);
    }

    @Override
    public void undelivered(String page, String receiver, String description) {
        undelivered.add(page);
    }

    @Override
    public void settled(String page, String receiver, String how) {
        undelivered.remove(page);
    }
}
