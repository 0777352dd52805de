package io.runwatch.app.delivery;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.ProxySelector;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;

/** Posts JSON to one address, and reads the answer. The address is a secret and is never logged. */
final class HttpTarget {
    private static final Duration TIMEOUT = Duration.ofSeconds(10);
    private static final Duration LONGEST_WAIT = Duration.ofHours(1);
    private static final int BODY_BYTES_READ = 1000;

    /** Teams' older connectors answer 200, and give the real status in the body. */
    private static final Pattern TEAMS_FAILURE = Pattern.compile("Teams endpoint returned HTTP error (\\d{3})");

    private final URI address;
    private final String authorization;
    private final Duration throttled;
    private final boolean hidesFailures;
    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(TIMEOUT.dividedBy(2))
            .build();

    /**
     * @param throttled how long to wait after a 429 without {@code Retry-After}
     * @param hidesFailures whether a 200 may be a failure, as with Teams
     */
    HttpTarget(URI address, String authorization, Duration throttled, boolean hidesFailures) {
        this.address = address;
        this.authorization = authorization;
        this.throttled = throttled;
        this.hidesFailures = hidesFailures;
    }

    Outcome post(String key, ObjectNode body) {
        HttpRequest.Builder request = HttpRequest.newBuilder(address)
                .timeout(TIMEOUT)
                .header("Content-Type", "application/json")
                .header("Idempotency-Key", key)
                .POST(HttpRequest.BodyPublishers.ofString(body.toString()));
        if (!authorization.isEmpty()) {
            request.header("Authorization", authorization);
        }
        try {
            // As a stream, so that a body which never ends cannot hold up the next notification.
            HttpResponse<InputStream> response =
                    client.send(request.build(), HttpResponse.BodyHandlers.ofInputStream());
            try (InputStream answer = response.body()) {
                boolean mayHideFailure = hidesFailures && response.statusCode() == 200;
                return outcome(mayHideFailure ? statusIn(answer) : response.statusCode(), response.headers());
            }
        } catch (IOException e) {
            boolean hasConnected = !(e instanceof ConnectException || e instanceof HttpConnectTimeoutException);
            return new Outcome.Unavailable(e.getClass().getSimpleName(), Duration.ZERO, hasConnected);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return new Outcome.Unavailable("stopped", Duration.ZERO, false);
        }
    }

    /** Goes as far as the TLS handshake, or else to the JVM's proxy. */
    Optional<String> unreachable() {
        boolean isSecure = address.getScheme().equalsIgnoreCase("https");
        int port = address.getPort() >= 0 ? address.getPort() : isSecure ? 443 : 80;
        InetSocketAddress proxy = (InetSocketAddress)
                ProxySelector.getDefault().select(address).get(0).address();
        try (Socket socket = new Socket()) {
            socket.connect(
                    proxy == null
                            ? new InetSocketAddress(address.getHost(), port)
                            : new InetSocketAddress(proxy.getHostString(), proxy.getPort()),
                    (int) TIMEOUT.toMillis());
            socket.setSoTimeout((int) TIMEOUT.toMillis());
            if (isSecure && proxy == null) {
                try (SSLSocket tls = (SSLSocket)
                        client.sslContext().getSocketFactory().createSocket(socket, address.getHost(), port, true)) {
                    SSLParameters parameters = tls.getSSLParameters();
                    parameters.setEndpointIdentificationAlgorithm("HTTPS");
                    tls.setSSLParameters(parameters);
                    tls.startHandshake();
                }
            }
            return Optional.empty();
        } catch (IOException e) {
            return Optional.of(e.getClass().getSimpleName());
        }
    }

    private static int statusIn(InputStream answer) throws IOException {
        CompletableFuture<Void> watchdog = CompletableFuture.runAsync(
                () -> abandon(answer), CompletableFuture.delayedExecutor(TIMEOUT.toSeconds(), TimeUnit.SECONDS));
        try {
            Matcher failure =
                    TEAMS_FAILURE.matcher(new String(answer.readNBytes(BODY_BYTES_READ), StandardCharsets.UTF_8));
            return failure.find() ? Integer.parseInt(failure.group(1)) : 200;
        } finally {
            watchdog.cancel(false);
        }
    }

    private static void abandon(InputStream answer) {
        try {
            answer.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Outcome outcome(int status, HttpHeaders headers) {
        String cause = "HTTP " + status;
        if (status / 100 == 2) {
            return new Outcome.Delivered();
        }
        if (status / 100 == 4 && status != 408 && status != 429) {
            return new Outcome.Refused(cause);
        }
        Duration unasked = status == 429 ? throttled : Duration.ZERO;
        Duration wait = headers.firstValue("Retry-After")
                .flatMap(HttpTarget::retryAfter)
                .orElse(unasked);
        return new Outcome.Unavailable(cause, wait.compareTo(LONGEST_WAIT) > 0 ? LONGEST_WAIT : wait, status == 500);
    }

    /** Seconds, or a date. */
    private static Optional<Duration> retryAfter(String header) {
        try {
            return Optional.of(
                    header.strip().matches("\\d{1,12}")
                            ? Duration.ofSeconds(Long.parseLong(header.strip()))
                            : Duration.between(
                                    Instant.now(),
                                    ZonedDateTime.parse(header.strip(), DateTimeFormatter.RFC_1123_DATE_TIME)));
        } catch (DateTimeParseException e) {
            return Optional.empty();
        }
    }
}
