package io.runwatch.cli.settings;

import io.runwatch.app.display.DisplaySettings;
import io.runwatch.app.service.ServiceSettings;
import io.runwatch.app.topology.Topics;
import io.runwatch.cli.cluster.EmbeddedCluster;
import io.runwatch.model.Internal;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Setting;
import io.runwatch.model.settings.Settings;
import io.runwatch.producers.topics.KafkaAccess;
import io.runwatch.schemas.wire.WireFormat;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** All that a command was told, sorted by whom it is for, and validated. Immutable. */
public final class Configuration {
    static final String REGISTRY_URL = "schema.registry.url";

    private static final String KAFKA_PREFIX = "kafka.";
    private static final String SERDE_PREFIX = "serde.";
    private static final List<String> REGISTRY_PREFIXES = List.of(
            "schema.registry.ssl.",
            "basic.auth.",
            "bearer.auth.",
            "schema.registry.basic.auth.",
            "schema.registry.bearer.auth.");
    private static final List<String> REGISTRY_NAMES = List.of(REGISTRY_URL, "auto.register.schemas", "value.serde");

    private final Map<String, String> given;
    private final Map<String, String> kafka = new HashMap<>();
    private final Map<String, String> registry = new HashMap<>();
    private final Settings model;
    private final Settings settings;

    private Configuration(Map<String, String> given) {
        this.given = Map.copyOf(given);
        List<Setting<?>> catalogue = catalogue();
        Map<String, String> own = new HashMap<>();
        given.forEach((name, value) -> {
            if (catalogue.stream().anyMatch(setting -> setting.answersTo(name))) {
                own.put(name, value);
            } else if (name.startsWith(SERDE_PREFIX)) {
                registry.put(name.substring(SERDE_PREFIX.length()), value);
            } else if (REGISTRY_NAMES.contains(name)
                    || REGISTRY_PREFIXES.stream().anyMatch(name::startsWith)) {
                registry.put(name, value);
            } else if (name.startsWith(KAFKA_PREFIX)) {
                kafka.put(name.substring(KAFKA_PREFIX.length()), value);
            } else if (KafkaNames.contains(name)) {
                kafka.put(name, value);
            } else {
                List<String> known = Stream.of(
                                catalogue.stream().map(Setting::key).toList(), REGISTRY_NAMES, KafkaNames.all())
                        .flatMap(Collection::stream)
                        .toList();
                throw Settings.unknown(name, known);
            }
        });
        settings = Settings.of(catalogue, own);
        own.keySet().removeIf(name -> ModelSettings.all().stream().noneMatch(setting -> setting.answersTo(name)));
        model = ModelSettings.of(own);
    }

    /**
     * Sorts settings by their names.
     *
     * @throws BadInput on an unknown name or a wrong value
     */
    public static Configuration of(Map<String, String> given) {
        return new Configuration(given);
    }

    /** Every setting of Runwatch's own. */
    public static List<Setting<?>> catalogue() {
        return Stream.of(ModelSettings.all(), ServiceSettings.all(), DisplaySettings.all())
                .flatMap(List::stream)
                .toList();
    }

    /** The same with one setting changed. */
    public Configuration with(Setting<?> setting, Object value) {
        return with(setting.key(), value);
    }

    /** The same with a setting that the user has not given. */
    public Configuration withDefault(Setting<?> setting, Object value) {
        return given.containsKey(setting.key()) ? this : with(setting, value);
    }

    /** The same with a value for one segment or source, unless the user has given one for it or for all. */
    @Internal
    public Configuration withDefault(Setting<?> setting, String name, Object value) {
        String key = setting.key() + "." + name;
        return given.containsKey(setting.key()) || given.containsKey(key) ? this : with(key, value);
    }

    /** The same, pointed at an embedded cluster, which takes no login. */
    public Configuration on(EmbeddedCluster cluster) {
        Map<String, String> changed = new HashMap<>(given);
        changed.keySet()
                .removeIf(name -> name.matches("(kafka\\.)?(\\w+\\.){0,2}(security|sasl|ssl)\\..*")
                        || REGISTRY_PREFIXES.stream().anyMatch(name::startsWith));
        changed.put(ServiceSettings.BOOTSTRAP_SERVERS.key(), cluster.bootstrapServers());
        changed.put(REGISTRY_URL, cluster.registryUrl());
        return of(changed);
    }

    /** The settings that decide figures and alerts. */
    public Settings model() {
        return model;
    }

    /** All of Runwatch's own settings. */
    public Settings settings() {
        return settings;
    }

    public Topics topics() {
        return ServiceSettings.topics(settings);
    }

    /** Whether no outside cluster was named. */
    public boolean isEmbedded() {
        return settings.get(ServiceSettings.BOOTSTRAP_SERVERS).isEmpty();
    }

    /** The outside cluster, or else the broker that {@code serve} embeds on this machine. */
    public KafkaAccess kafka() {
        return new KafkaAccess(
                isEmbedded()
                        ? "127.0.0.1:" + settings.get(ServiceSettings.BROKER_PORT)
                        : settings.get(ServiceSettings.BOOTSTRAP_SERVERS),
                kafka);
    }

    /** The outside registry, or else the one that {@code serve} embeds on this machine. It may hold a password. */
    public String registryUrl() {
        return registry.getOrDefault(
                REGISTRY_URL, isEmbedded() ? "http://127.0.0.1:" + settings.get(ServiceSettings.REGISTRY_PORT) : "");
    }

    /** Whether {@code value.serde} names one. */
    @Internal
    public boolean hasOwnSerde() {
        return !registry.getOrDefault("value.serde", "").isBlank();
    }

    /** A new wire format, for the caller to close. */
    public WireFormat wire() {
        Map<String, String> config = new HashMap<>(registry);
        if (isEmbedded()) {
            config.put(REGISTRY_URL, registryUrl());
        }
        if (config.containsValue("SASL_OAUTHBEARER_INHERIT")) {
            kafka.forEach((name, value) -> {
                if (name.startsWith("sasl.")) {
                    config.putIfAbsent(name, value);
                }
            });
        }
        return WireFormat.of(config);
    }

    private Configuration with(String name, Object value) {
        Map<String, String> changed = new HashMap<>(given);
        changed.put(name, value.toString());
        return of(changed);
    }
}
