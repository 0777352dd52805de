package io.runwatch.schemas.registry;

import io.runwatch.model.event.BadInput;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.net.ssl.SSLSocketFactory;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.security.ssl.DefaultSslEngineFactory;
import org.jspecify.annotations.Nullable;

/**
 * One address of the registry, and what it takes to be let in.
 *
 * @param url without credentials and without a trailing slash, so that it can be printed
 * @param headers sent with every request; may hold a secret
 * @param tls null for the JVM's own trust store
 * @param login null unless tokens come by OAuth
 */
record Endpoint(
        String url,
        Map<String, String> headers,
        @Nullable SSLSocketFactory tls,
        boolean checksHostName,
        @Nullable OAuthLogin login) {
    private static final String PREFIX = "schema.registry.";

    /** One endpoint for each address in {@code schema.registry.url}; none if that is not set. */
    static List<Endpoint> allOf(Map<String, String> settings) {
        SSLSocketFactory tls = tls(settings);
        boolean checksHostName = !"".equals(settings.get(PREFIX + "ssl.endpoint.identification.algorithm"));
        OAuthLogin login = OAuthLogin.of(settings, tls).orElse(null);
        return Arrays.stream(settings.getOrDefault(PREFIX + "url", "").split(",", -1))
                .map(String::strip)
                .filter(text -> !text.isEmpty())
                .map(text -> parse(PREFIX + "url", text))
                .map(uri -> new Endpoint(printable(uri), headers(settings, uri), tls, checksHostName, login))
                .toList();
    }

    @Override
    public String toString() {
        return url;
    }

    static URI parse(String setting, String text) {
        // The text may hold a password, so neither it nor the parser's complaint is repeated.
        String problem = setting + " must look like http://host:8081 or https://host";
        try {
            URI uri = new URI(text);
            boolean isWeb = "http".equals(uri.getScheme()) || "https".equals(uri.getScheme());
            if (!isWeb || uri.getRawAuthority() == null || uri.getPort() > 65_535) {
                throw new BadInput(problem);
            }
            return uri;
        } catch (URISyntaxException e) {
            throw new BadInput(problem);
        }
    }

    static String printable(URI uri) {
        String authority = uri.getRawAuthority();
        String host = authority.substring(authority.lastIndexOf('@') + 1);
        return uri.getScheme() + "://" + host + uri.getRawPath().replaceAll("/+$", "");
    }

    private static Map<String, String> headers(Map<String, String> settings, URI uri) {
        Map<String, String> headers = new HashMap<>();
        setting(settings, "basic.auth.user.info")
                .or(() -> Optional.ofNullable(uri.getUserInfo()))
                .map(user -> Base64.getEncoder().encodeToString(user.getBytes(StandardCharsets.UTF_8)))
                .ifPresent(user -> headers.put("Authorization", "Basic " + user));
        setting(settings, "bearer.auth.token").ifPresent(token -> headers.put("Authorization", "Bearer " + token));
        setting(settings, "bearer.auth.logical.cluster").ifPresent(id -> headers.put("target-sr-cluster", id));
        setting(settings, "bearer.auth.identity.pool.id")
                .ifPresent(id -> headers.put("Confluent-Identity-Pool-Id", id));
        if (headers.values().stream().anyMatch(value -> value.chars().anyMatch(Character::isISOControl))) {
            throw new BadInput("a bearer.auth setting holds a line break or another control character");
        }
        return Map.copyOf(headers);
    }

    /** Confluent's clients take these names with and without the prefix. */
    static Optional<String> setting(Map<String, String> settings, String name) {
        return Optional.ofNullable(settings.getOrDefault(PREFIX + name, settings.get(name)))
                .map(String::strip)
                .filter(value -> !value.isEmpty());
    }

    /** Kafka's own reader of {@code ssl.*}, so that JKS, PKCS12 and PEM stores work as they do for the broker. */
    private static @Nullable SSLSocketFactory tls(Map<String, String> settings) {
        Map<String, String> ssl = new HashMap<>();
        settings.forEach((name, value) -> {
            if (name.startsWith(PREFIX + "ssl.")) {
                ssl.put(name.substring(PREFIX.length()), value);
            }
        });
        if (ssl.isEmpty()) {
            return null;
        }
        try (DefaultSslEngineFactory factory = new DefaultSslEngineFactory()) {
            factory.configure(new ConfigDef().withClientSslSupport().parse(ssl));
            return factory.sslContext().getSocketFactory();
        } catch (KafkaException e) {
            throw new BadInput("schema.registry.ssl settings: " + e.getMessage(), e);
        }
    }
}
