package io.runwatch.app.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.runwatch.app.board.Board;
import io.runwatch.app.board.LatestWatchlist;
import io.runwatch.app.board.Paging;
import io.runwatch.app.fixture.Http;
import io.runwatch.app.fixture.Records;
import io.runwatch.avro.IncidentAct;
import io.runwatch.avro.IncidentChange;
import io.runwatch.avro.WatchlistEntry;
import io.runwatch.model.event.BadInput;
import io.runwatch.model.settings.Settings;
import io.runwatch.schemas.output.Table;
import io.runwatch.schemas.wire.SelfSigned;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WebServerTest {
    private static final String TOKEN = "sixteen-characters";
    private static final String ACT = "api/v1/incidents/cash-1/acknowledge";
    private static final String SIGNED =
            Http.JSON.createObjectNode().put("name", "Night desk").toString();

    private final Settings settings = Records.settings(Map.of("watchlist", "true"));
    private final Board board = Board.live();
    private final LatestWatchlist watchlist = new LatestWatchlist();
    private final List<IncidentAct> written = new CopyOnWriteArrayList<>();
    private final Door door = Door.of("127.0.0.1", 0, "", false);
    private final Routes routes = new Routes(
            new Api(board, settings, new Paging(Optional.empty(), Optional.empty()), Duration.ofMinutes(15)),
            () -> "up 1\n",
            () -> true,
            () -> true,
            Optional::empty);

    @BeforeEach
    void openAnIncident() {
        change("firing");
        watchlist.add(new WatchlistEntry(Instant.EPOCH, "cash-1", "taken", 1L, "=1+1", "firms", 12_345L, 5L, 0L));
    }

    @Test
    void fiveHundredStalledClientsHoldNoThreadAndStopNoAnswer() throws Exception {
        List<String> stalls = List.of(
                "",
                "GET /metrics HTTP/1.1\r\nHo",
                "POST /" + ACT + " HTTP/1.1\r\nHost: localhost\r\nContent-Length: 100\r\n\r\n{",
                "POST /" + ACT + " HTTP/1.1\r\nHost: localhost\r\nContent-Length: 100\r\n" + ActApi.HEADER + ": "
                        + TOKEN + "\r\n\r\n{",
                "GET / HTTP/1.1\r\nHost: localhost\r\n\r\n".repeat(3));
        List<Socket> clients = new ArrayList<>();
        try (WebServer server = withActs()) {
            for (int client = 0; client < 500; client++) {
                clients.add(new Socket(
                        InetAddress.getLoopbackAddress(), server.address().getPort()));
                clients.get(client)
                        .getOutputStream()
                        .write(stalls.get(client % stalls.size()).getBytes(StandardCharsets.UTF_8));
            }

            for (String route : List.of("metrics", "health/live", "health/ready")) {
                assertThat(Http.get(server.address().resolve(route)).statusCode())
                        .isEqualTo(200);
            }
            assertThat(Thread.getAllStackTraces().keySet())
                    .filteredOn(thread -> thread.getName().startsWith("runwatch-http"))
                    .hasSizeLessThan(30);
        } finally {
            for (Socket client : clients) {
                client.close();
            }
        }
    }

    @Test
    void withoutTheTokenInItsOwnHeaderNothingIsDoneAndNobodyIsNamed() throws Exception {
        try (WebServer off = new WebServer(door, routes);
                WebServer on = withActs()) {
            assertThat(Http.post(off.address().resolve(ACT), SIGNED, ActApi.HEADER, "")
                            .body())
                    .contains("off until http.act.token");
            assertThat(Http.get(off.address().resolve("api/v1/watchlist")).statusCode())
                    .isEqualTo(403);
            for (String header : List.of("Authorization", "Cookie")) {
                assertThat(Http.post(on.address().resolve(ACT), SIGNED, header, "Bearer " + TOKEN)
                                .statusCode())
                        .isEqualTo(403);
            }
            assertThat(Http.get(on.address().resolve("api/v1/watchlist.csv"), ActApi.HEADER, "wrong")
                            .statusCode())
                    .isEqualTo(403);
            HttpResponse<String> asked =
                    Http.get(on.address().resolve(ACT), ActApi.HEADER, TOKEN, "Origin", "http://other.example");
            assertThat(asked.statusCode()).isEqualTo(405);
            assertThat(asked.headers().map().keySet()).noneMatch(name -> name.startsWith("access-control"));
            assertThat(written).isEmpty();
        }
    }

    @Test
    void anActIsCheckedAgainstTheIncidentAndTheWatchlistEndsWithIt() throws Exception {
        try (WebServer server = withActs()) {
            URI act = server.address().resolve(ACT);
            URI list = server.address().resolve("api/v1/watchlist.csv");
            String stale = Http.JSON
                    .createObjectNode()
                    .put("name", "Night desk")
                    .put("page", 1)
                    .toString();
            String huge =
                    Http.JSON.createObjectNode().put("name", "x".repeat(20_000)).toString();
            for (String wrong : List.of("", "{", "{}", "[]", huge)) {
                assertThat(Http.post(act, wrong, ActApi.HEADER, TOKEN).statusCode())
                        .isEqualTo(400);
            }
            assertThat(Http.post(act, stale, ActApi.HEADER, TOKEN).statusCode()).isEqualTo(409);
            assertThat(Http.post(act, SIGNED, ActApi.HEADER, TOKEN).statusCode())
                    .isEqualTo(202);
            assertThat(written)
                    .extracting(IncidentAct::getKind, IncidentAct::getPage)
                    .containsExactly(tuple("acknowledge", 2L));
            assertThat(Http.get(list, ActApi.HEADER, TOKEN).body())
                    .endsWith(",cash-1,taken,1,'=1+1,firms,123.45,0.05,0.00\n");

            change("resolved");
            assertThat(Http.post(act, SIGNED, ActApi.HEADER, TOKEN).statusCode())
                    .isEqualTo(409);
            assertThat(Http.get(list, ActApi.HEADER, TOKEN).body()).hasLineCount(1);
        }
    }

    @Test
    void withAKeyStoreItSpeaksTls(@TempDir Path folder) throws Exception {
        Path keys = SelfSigned.keyStore(folder);
        TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(KeyStore.getInstance(keys.toFile(), SelfSigned.PASSWORD.toCharArray()));
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(null, trust.getTrustManagers(), null);

        try (WebServer server = new WebServer(door.withTls(keys, SelfSigned.PASSWORD), routes)) {
            assertThat(server.address()).hasScheme("https");
            assertThat(HttpClient.newBuilder()
                            .sslContext(context)
                            .build()
                            .send(
                                    HttpRequest.newBuilder(server.address().resolve("metrics"))
                                            .build(),
                                    HttpResponse.BodyHandlers.ofString())
                            .body())
                    .isEqualTo("up 1\n");
        }
        assertThatThrownBy(() -> door.withTls(keys, "wrong"))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining("http.tls.password");
    }

    private void change(String state) {
        board.accept(
                Table.INCIDENTS,
                new IncidentChange(
                        Instant.EPOCH,
                        "cash-1",
                        state,
                        "critical",
                        "Run.",
                        "escalated",
                        "RUN",
                        "bank",
                        2L,
                        2L,
                        null,
                        null));
    }

    private WebServer withActs() {
        return new WebServer(door, routes, Optional.of(new ActApi(TOKEN, settings, board, watchlist, act -> {
            written.add(act);
            return CompletableFuture.completedFuture(null);
        })));
    }
}
