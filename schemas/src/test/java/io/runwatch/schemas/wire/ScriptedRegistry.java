package io.runwatch.schemas.wire;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.net.ssl.SSLContext;
import org.apache.avro.Schema;

/** A registry that answers what a test tells it to, for the faults that a real one cannot be asked to show. */
final class ScriptedRegistry implements AutoCloseable {
    private final HttpServer server;
    private final Map<String, Reply> replies = new ConcurrentHashMap<>();
    private volatile Reply fault;

    final List<Request> requests = new CopyOnWriteArrayList<>();

    record Request(String path, String authorization, String body) {}

    record Reply(int status, String body) {}

    ScriptedRegistry() throws IOException {
        this(HttpServer.create(anyPort(), 0));
    }

    private ScriptedRegistry(HttpServer server) {
        this.server = server;
        answer("/subjects", 200, List.of());
        server.createContext("/", this::handle);
        server.start();
    }

    static ScriptedRegistry overTls(SSLContext tls) throws IOException {
        HttpsServer server = HttpsServer.create(anyPort(), 0);
        server.setHttpsConfigurator(new HttpsConfigurator(tls));
        return new ScriptedRegistry(server);
    }

    String url() {
        return (server instanceof HttpsServer ? "https" : "http") + "://127.0.0.1:"
                + server.getAddress().getPort();
    }

    WireFormat wire(String... namesAndValues) {
        Map<String, String> settings = new HashMap<>(Map.of("schema.registry.url", url()));
        for (int i = 0; i < namesAndValues.length; i += 2) {
            settings.put(namesAndValues[i], namesAndValues[i + 1]);
        }
        return WireFormat.of(settings);
    }

    void hold(int id, Schema schema) {
        answer("/schemas/ids/" + id, 200, Map.of("schema", schema.toString()));
    }

    void answer(String path, int status, Object json) {
        replies.put(path, new Reply(status, new ObjectMapper().valueToTree(json).toString()));
    }

    /** Answers every request so, until mended. */
    void fail(int status, String body) {
        fault = new Reply(status, body);
    }

    void mend() {
        fault = null;
    }

    @Override
    public void close() {
        server.stop(0);
    }

    private static InetSocketAddress anyPort() throws IOException {
        return new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0);
    }

    private void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            String path = exchange.getRequestURI().getPath();
            requests.add(new Request(
                    path,
                    exchange.getRequestHeaders().getFirst("Authorization"),
                    new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8)));
            Reply reply = fault;
            if (reply == null) {
                reply = replies.get(path + "?" + exchange.getRequestURI().getQuery());
            }
            if (reply == null) {
                reply = replies.getOrDefault(path, new Reply(404, "{\"error_code\":40403,\"message\":\"Not found\"}"));
            }
            byte[] body = reply.body().getBytes(StandardCharsets.UTF_8);
            exchange.getResponseHeaders().set("Connection", "close");
            exchange.sendResponseHeaders(reply.status(), body.length);
            exchange.getResponseBody().write(body);
        }
    }
}
