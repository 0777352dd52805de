package io.runwatch.schemas.registry;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.runwatch.model.event.BadInput;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Base64;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLSocketFactory;
import org.jspecify.annotations.Nullable;

/** Gets bearer tokens by OAuth's client credentials (RFC 6749, section 4.4), and keeps each for most of its life. Thread-safe. */
final class OAuthLogin {
    private static final Duration TIMEOUT = Duration.ofSeconds(10);
    private static final Duration USUAL_LIFE = Duration.ofMinutes(5);
    private static final int MAX_ANSWER_BYTES = 1 << 20;

    private final URI issuer;
    private final String credentials;
    private final String form;
    private final @Nullable SSLSocketFactory tls;
    private @Nullable String token;
    private long renewAt;

    private OAuthLogin(
            URI issuer, String client, String secret, Optional<String> scope, @Nullable SSLSocketFactory tls) {
        this.issuer = issuer;
        // Unencoded, as Kafka's and Confluent's clients send them.
        this.credentials = Base64.getEncoder().encodeToString((client + ":" + secret).getBytes(StandardCharsets.UTF_8));
        this.form = "grant_type=client_credentials"
                + scope.map(text -> "&scope=" + URLEncoder.encode(text, StandardCharsets.UTF_8))
                        .orElse("");
        this.tls = tls;
    }

    /** The login that the settings ask for under Confluent's names, if any. */
    static Optional<OAuthLogin> of(Map<String, String> settings, @Nullable SSLSocketFactory tls) {
        String source =
                Endpoint.setting(settings, "bearer.auth.credentials.source").orElse("");
        boolean inherits = source.equals("SASL_OAUTHBEARER_INHERIT");
        Optional<String> issuer = Endpoint.setting(settings, "bearer.auth.issuer.endpoint.url");
        if (!inherits && !source.equals("OAUTHBEARER") && !(source.isEmpty() && issuer.isPresent())) {
            return Optional.empty();
        }
        Map<String, String> broker = inherits ? settings : Map.of();
        String address = issuer.or(() -> Endpoint.setting(broker, "sasl.oauthbearer.token.endpoint.url"))
                .orElseThrow(() -> lacks("bearer.auth.issuer.endpoint.url"));
        return Optional.of(new OAuthLogin(
                Endpoint.parse("bearer.auth.issuer.endpoint.url", address),
                Endpoint.setting(settings, "bearer.auth.client.id")
                        .or(() -> inherited(broker, "client.credentials.client.id", "clientId"))
                        .orElseThrow(() -> lacks("bearer.auth.client.id")),
                Endpoint.setting(settings, "bearer.auth.client.secret")
                        .or(() -> inherited(broker, "client.credentials.client.secret", "clientSecret"))
                        .orElseThrow(() -> lacks("bearer.auth.client.secret")),
                Endpoint.setting(settings, "bearer.auth.scope").or(() -> inherited(broker, "scope", "scope")),
                tls));
    }

    private static Optional<String> inherited(Map<String, String> broker, String name, String jaasOption) {
        Matcher option = Pattern.compile("\\b" + jaasOption + "\\s*=\\s*(?:([\"'])(.*?)\\1|([^\\s;]+))")
                .matcher(broker.getOrDefault("sasl.jaas.config", ""));
        return Endpoint.setting(broker, "sasl.oauthbearer." + name)
                .or(() -> option.find()
                        ? Optional.of(Objects.requireNonNullElse(option.group(2), option.group(3)))
                        : Optional.empty());
    }

    private static BadInput lacks(String setting) {
        return new BadInput("the schema registry's OAuth login needs " + setting);
    }

    /** @throws Outage if the issuer gives none */
    synchronized String token() {
        if (token == null || System.nanoTime() - renewAt > 0) {
            JsonNode answer = ask();
            long seconds = Math.min(
                    answer.path("expires_in").asLong(USUAL_LIFE.toSeconds()),
                    Duration.ofDays(1).toSeconds());
            renewAt = System.nanoTime() + Duration.ofSeconds(seconds).toNanos() / 5 * 4;
            token = answer.path("access_token").asText();
        }
        return token;
    }

    /** Call when the registry has refused the token. */
    synchronized void forget() {
        token = null;
    }

    private JsonNode ask() {
        String who = "the OAuth issuer at " + Endpoint.printable(issuer);
        try {
            HttpURLConnection connection = (HttpURLConnection) issuer.toURL().openConnection();
            connection.setConnectTimeout((int) TIMEOUT.toMillis());
            connection.setReadTimeout((int) TIMEOUT.toMillis());
            connection.setInstanceFollowRedirects(false);
            connection.setRequestProperty("Authorization", "Basic " + credentials);
            connection.setRequestProperty("Accept", "application/json");
            connection.setRequestProperty("Content-Type", "application/x-www-form-urlencoded");
            if (tls != null && connection instanceof HttpsURLConnection secure) {
                secure.setSSLSocketFactory(tls);
            }
            connection.setDoOutput(true);
            try (OutputStream out = connection.getOutputStream()) {
                out.write(form.getBytes(StandardCharsets.UTF_8));
            }
            if (connection.getResponseCode() != 200) {
                throw new Outage(who + " answers HTTP " + connection.getResponseCode()
                        + "; check bearer.auth.client.id, .client.secret and .scope");
            }
            try (InputStream in = connection.getInputStream()) {
                JsonNode answer = new ObjectMapper().readTree(in.readNBytes(MAX_ANSWER_BYTES));
                if (answer.path("access_token").asText().matches("\\p{Graph}+")) {
                    return answer;
                }
            } catch (JacksonException e) {
                // Its message would quote the answer.
            }
            throw new Outage(who + " answers with no access_token");
        } catch (IOException e) {
            throw new Outage(who + " is unreachable (" + e.getMessage() + ")");
        }
    }
}
