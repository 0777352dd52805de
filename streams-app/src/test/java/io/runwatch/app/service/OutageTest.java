package io.runwatch.app.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.runwatch.app.display.MonitorInstance;
import io.runwatch.app.fixture.Histories;
import io.runwatch.app.fixture.Http;
import io.runwatch.app.fixture.SharedCluster;
import io.runwatch.app.fixture.TestBank;
import io.runwatch.cluster.LocalCluster;
import io.runwatch.model.event.Event;
import io.runwatch.producers.simulator.Scenario;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The broker and the registry fail while events wait. */
class OutageTest {
    private final List<Event> events = Histories.simulated(Scenario.FLASH, 500, 80);

    @TempDir
    Path folder;

    @Test
    void theMonitorOutlastsARestartOfTheBroker() throws Exception {
        restartBroker(1, Duration.ZERO);
    }

    @Test
    @Tag("soak")
    void theMonitorOutlastsBrokerOutagesLongerThanItsTransactions() throws Exception {
        restartBroker(5, Duration.ofSeconds(40));
    }

    @Test
    void noGoodRecordIsRejectedWhileTheRegistryFails() throws Exception {
        failRegistry("registry", Duration.ZERO);
    }

    @Test
    @Tag("soak")
    void theMonitorOutlastsRegistryOutagesLongerThanItsTransactions() throws Exception {
        failRegistry("long-registry", Duration.ofSeconds(25));
    }

    private void restartBroker(int times, Duration down) throws Exception {
        try (LocalCluster cluster = LocalCluster.start(folder.resolve("cluster"));
                TestBank bank = new TestBank(cluster, "broker", 3, folder)) {
            MonitorInstance monitor = bank.startHere();
            List<List<Event>> parts = Histories.parts(events, times + 1);
            for (List<Event> part : parts.subList(0, times)) {
                awaitReadiness(monitor, 200, "ready");
                bank.send(part);
                cluster.stopBroker();
                awaitReadiness(monitor, 503, "no broker answers");
                assertThat(Http.get(monitor.display().address().resolve("health/live"))
                                .statusCode())
                        .isEqualTo(200);
                Thread.sleep(down.toMillis());
                cluster.startBroker();
            }
            bank.send(parts.get(times));
            bank.assertMatchesReplayOf(events);
            awaitReadiness(monitor, 200, "ready");
        }
    }

    private void failRegistry(String name, Duration each) throws Exception {
        AtomicInteger answer = new AtomicInteger(0);
        HttpServer front = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        front.createContext("/", exchange -> answer(exchange, answer.get()));
        front.start();
        try (TestBank bank = new TestBank(SharedCluster.CLUSTER, name, 3, folder)) {
            bank.send(events);
            bank.settings.put(
                    "schema.registry.url",
                    "http://127.0.0.1:" + front.getAddress().getPort());
            MonitorInstance monitor = bank.startHere();
            Map<Integer, String> faults =
                    new TreeMap<>(Map.of(0, "registry", 200, "HTTP 200", 401, "401", 429, "429", 503, "503"));
            for (Map.Entry<Integer, String> fault : faults.entrySet()) {
                answer.set(fault.getKey());
                awaitReadiness(monitor, 503, fault.getValue());
                Thread.sleep(each.toMillis());
            }
            answer.set(-1);
            bank.assertMatchesReplayOf(events);
            assertThat(bank.rejections()).isEmpty();
            awaitReadiness(monitor, 200, "ready");
        } finally {
            front.stop(0);
        }
    }

    /** Status 0 drops the connection, −1 passes the request to the real registry, and any other comes with a web page. */
    private static void answer(HttpExchange exchange, int status) throws IOException {
        try (exchange) {
            byte[] body = "<html><body>Please sign in</body></html>".getBytes(StandardCharsets.UTF_8);
            int code = status;
            exchange.getResponseHeaders().set("Content-Type", status < 0 ? "application/json" : "text/html");
            if (status < 0) {
                HttpRequest request = HttpRequest.newBuilder(
                                URI.create(SharedCluster.CLUSTER.registryUrl() + exchange.getRequestURI()))
                        .header("Content-Type", "application/vnd.schemaregistry.v1+json")
                        .method(
                                exchange.getRequestMethod(),
                                HttpRequest.BodyPublishers.ofByteArray(
                                        exchange.getRequestBody().readAllBytes()))
                        .build();
                HttpResponse<byte[]> real = HttpClient.newHttpClient()
                        .sendAsync(request, HttpResponse.BodyHandlers.ofByteArray())
                        .join();
                body = real.body();
                code = real.statusCode();
            }
            if (status != 0) {
                exchange.sendResponseHeaders(code, body.length);
                exchange.getResponseBody().write(body);
            }
        }
    }

    private static void awaitReadiness(MonitorInstance monitor, int status, String words) {
        TestBank.eventually().untilAsserted(() -> {
            HttpResponse<String> ready = Http.get(monitor.display().address().resolve("health/ready"));
            assertThat(ready.body()).contains(words);
            assertThat(ready.statusCode()).isEqualTo(status);
        });
    }
}
