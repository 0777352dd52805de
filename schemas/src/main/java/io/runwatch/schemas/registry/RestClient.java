package io.runwatch.schemas.registry;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.runwatch.model.event.BadInput;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.UnknownHostException;
import java.util.List;
import java.util.Map;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/** Makes one request, trying each address of the registry once. */
final class RestClient {
    private static final String MEDIA_TYPE = "application/vnd.schemaregistry.v1+json";
    private static final int TIMEOUT_MILLIS = 10_000;
    private static final int MAX_ANSWER_BYTES = 16 << 20;
    private static final ObjectMapper JSON = new ObjectMapper();

    private final List<Endpoint> endpoints;

    /** The address that answered last, which is asked first. */
    private volatile int preferred;

    /** An answer below 500 that is no refusal to serve. The body is missing if it was not JSON. */
    record Answer(String url, int status, JsonNode body) {
        boolean isOk() {
            return status / 100 == 2;
        }

        int errorCode() {
            return body.path("error_code").asInt();
        }

        /** The registry's own explanation, on one line. */
        String message() {
            String message = body.path("message").asText().replaceAll("\\s+", " ");
            return message.length() > 300 ? message.substring(0, 300) + "..." : message;
        }

        Outage unexpected() {
            String what = errorCode() != 0
                    ? "error " + errorCode() + " (" + message() + ")"
                    : "HTTP " + status + " with something other than Confluent's API; check schema.registry.url";
            return new Outage("the schema registry at " + url + " answers " + what);
        }
    }

    RestClient(List<Endpoint> endpoints) {
        this.endpoints = endpoints;
    }

    boolean hasAddress() {
        return !endpoints.isEmpty();
    }

    Answer get(String path) {
        return send(path, null);
    }

    Answer post(String path, Map<String, String> body) {
        return send(path, body);
    }

    private Answer send(String path, @Nullable Map<String, String> body) {
        if (endpoints.isEmpty()) {
            throw new BadInput("Avro records need a schema registry; name it with --schema-registry");
        }
        int first = preferred;
        for (int tried = 0; ; tried++) {
            int index = (first + tried) % endpoints.size();
            try {
                Answer answer = ask(endpoints.get(index), path, body);
                preferred = index;
                return answer;
            } catch (Outage outage) {
                if (tried == endpoints.size() - 1) {
                    throw outage;
                }
            }
        }
    }

    private static Answer ask(Endpoint endpoint, String path, @Nullable Map<String, String> body) {
        String registry = "the schema registry at " + endpoint.url();
        Answer answer;
        try {
            answer = exchange(endpoint, path, body);
        } catch (SSLException e) {
            throw new Outage("TLS with " + registry + " failed (" + e.getMessage() + "); check schema.registry.ssl.*");
        } catch (IOException e) {
            String cause = e instanceof UnknownHostException ? "unknown host" : e.getMessage();
            throw new Outage(registry + " is unreachable (" + cause + ")");
        }
        int status = answer.status();
        if (status == 401) {
            if (endpoint.login() != null) {
                endpoint.login().forget();
            }
            throw new Outage(registry + " refused the login (HTTP 401); check basic.auth.user.info or bearer.auth.*");
        }
        if (status == 403) {
            throw new Outage(registry + " does not authorise this user (HTTP 403)");
        }
        if (status == 408 || status == 429 || status >= 500) {
            throw new Outage(registry + " is overloaded or failing (HTTP " + status + ")");
        }
        return answer;
    }

    private static Answer exchange(Endpoint endpoint, String path, @Nullable Map<String, String> body)
            throws IOException {
        HttpURLConnection connection = open(endpoint, path);
        if (body != null) {
            connection.setRequestProperty("Content-Type", MEDIA_TYPE);
            connection.setDoOutput(true);
            try (OutputStream out = connection.getOutputStream()) {
                JSON.writeValue(out, body);
            }
        }
        int status = connection.getResponseCode();
        try (InputStream in = status < 400 ? connection.getInputStream() : connection.getErrorStream()) {
            byte[] bytes = in == null ? new byte[0] : in.readNBytes(MAX_ANSWER_BYTES);
            return new Answer(endpoint.url(), status, JSON.readTree(bytes));
        } catch (JacksonException e) {
            return new Answer(endpoint.url(), status, MissingNode.getInstance());
        }
    }

    private static HttpURLConnection open(Endpoint endpoint, String path) throws IOException {
        HttpURLConnection connection =
                (HttpURLConnection) URI.create(endpoint.url() + path).toURL().openConnection();
        connection.setConnectTimeout(TIMEOUT_MILLIS);
        connection.setReadTimeout(TIMEOUT_MILLIS);
        // A redirect would carry the credentials to an address that the user did not name.
        connection.setInstanceFollowRedirects(false);
        connection.setRequestProperty("Accept", MEDIA_TYPE + ", application/json");
        endpoint.headers().forEach(connection::setRequestProperty);
        if (endpoint.login() != null) {
            connection.setRequestProperty(
                    "Authorization", "Bearer " + endpoint.login().token());
        }
        if (connection instanceof HttpsURLConnection secure) {
            if (endpoint.tls() != null) {
                secure.setSSLSocketFactory(endpoint.tls());
            }
            if (!endpoint.checksHostName()) {
                secure.setHostnameVerifier((host, session) -> true);
            }
        }
        return connection;
    }
}
