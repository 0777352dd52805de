package io.runwatch.cluster;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.runwatch.cluster.RegistryApi.Refusal;
import io.runwatch.model.Internal;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Serves a {@link RegistryApi} over HTTP. */
@Internal
public final class RegistryServer implements AutoCloseable {
    private static final int MAX_REQUEST_BYTES = 2 << 20;
    private static final ObjectMapper JSON = new ObjectMapper();

    private final RegistryApi api;
    private final HttpServer server;

    /** A thread for each request, so that a client that stalls keeps nobody else waiting. */
    private final ExecutorService workers = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "runwatch-registry");
        thread.setDaemon(true);
        return thread;
    });

    /** @param file keeps the schemas */
    public RegistryServer(Path file, int port) {
        this.api = new RegistryApi(new SchemaStore(file));
        try {
            this.server = HttpServer.create(Loopback.address(port), 0);
        } catch (IOException e) {
            throw Loopback.taken(port, "schema registry", e);
        }
        server.createContext("/", this::handle);
        server.setExecutor(workers);
        server.start();
    }

    int port() {
        return server.getAddress().getPort();
    }

    @Override
    public void close() {
        server.stop(0);
        workers.shutdown();
    }

    private void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            try {
                reply(exchange, 200, answer(exchange));
            } catch (Refusal refusal) {
                reply(exchange, refusal.status(), refusal.body());
            }
        }
    }

    private Object answer(HttpExchange exchange) throws Refusal, IOException {
        List<String> path = Arrays.stream(exchange.getRequestURI().getRawPath().split("/", -1))
                .filter(segment -> !segment.isEmpty())
                .map(segment -> URLDecoder.decode(segment.replace("+", "%2B"), StandardCharsets.UTF_8))
                .toList();
        if (path.isEmpty()) {
            return Map.of();
        }
        return switch (exchange.getRequestMethod()) {
            case "GET" -> api.get(path);
            case "POST" -> post(path, body(exchange));
            default -> throw new Refusal(405, "The embedded registry only reads and registers");
        };
    }

    private Object post(List<String> path, byte[] body) throws Refusal {
        try {
            return api.post(path, body);
        } catch (IOException e) {
            throw new Refusal(50001, "Cannot save the schema: " + e.getMessage());
        }
    }

    private static byte[] body(HttpExchange exchange) throws Refusal, IOException {
        // A web page in the user's browser can post a form to this machine, but not JSON.
        String type = String.valueOf(exchange.getRequestHeaders().getFirst("Content-Type"));
        if (!type.matches("(?i)application/([\\w.]+\\+)?(json|octet-stream)\\s*(;.*)?")) {
            throw new Refusal(415, "Content-Type must be application/vnd.schemaregistry.v1+json");
        }
        byte[] body = exchange.getRequestBody().readNBytes(MAX_REQUEST_BYTES + 1);
        if (body.length > MAX_REQUEST_BYTES) {
            throw new Refusal(413, "A request may have at most " + MAX_REQUEST_BYTES + " bytes");
        }
        return body;
    }

    private static void reply(HttpExchange exchange, int status, Object body) throws IOException {
        byte[] bytes = JSON.writeValueAsBytes(body);
        exchange.getResponseHeaders().set("Content-Type", "application/vnd.schemaregistry.v1+json");
        exchange.sendResponseHeaders(status, bytes.length);
        exchange.getResponseBody().write(bytes);
    }
}
