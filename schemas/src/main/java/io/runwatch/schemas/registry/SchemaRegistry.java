package io.runwatch.schemas.registry;

import com.fasterxml.jackson.databind.JsonNode;
import io.runwatch.model.Internal;
import io.runwatch.model.event.BadInput;
import io.runwatch.schemas.registry.RestClient.Answer;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.avro.NameValidator;
import org.apache.avro.Schema;

/** Looks schemas up and registers them, asking once for each and waiting out any outage. Thread-safe. */
public final class SchemaRegistry {
    private static final int SUBJECT_NOT_FOUND = 40401;
    private static final int SCHEMA_NOT_FOUND = 40403;
    private static final int MAX_REMEMBERED = 1_000;
    private static final int MAX_REFERENCES = 500;
    private static final Pattern CONTEXT = Pattern.compile(":\\.[^:]+:");

    /** Short, because a number that a corrupt record claims today may be given to a real schema tomorrow. */
    private static final Duration UNKNOWN_FOR = Duration.ofSeconds(2);

    private final RestClient rest;
    private final Patience patience;
    private final boolean registers;
    private final Map<Lookup, WriterSchema> known = new ConcurrentHashMap<>();
    private final Map<Lookup, Long> unknownSince = new ConcurrentHashMap<>();

    /** A number means another schema in each context, and the subject tells the registry which. */
    private record Lookup(SchemaId id, String subject) {}

    /** Takes Confluent's setting names. Makes no request yet. */
    public SchemaRegistry(Map<String, String> settings, Patience patience) {
        this.rest = new RestClient(Endpoint.allOf(settings));
        this.patience = patience;
        String registers =
                settings.getOrDefault("auto.register.schemas", "true").strip();
        if (!registers.equalsIgnoreCase("true") && !registers.equalsIgnoreCase("false")) {
            throw new BadInput("auto.register.schemas must be true or false, not " + registers);
        }
        this.registers = Boolean.parseBoolean(registers);
    }

    public boolean hasAddress() {
        return rest.hasAddress();
    }

    /**
     * Asks once, without waiting.
     *
     * @throws IllegalStateException with the cause in one line
     */
    public void check() {
        try {
            requireAnswering();
        } catch (Outage outage) {
            throw new IllegalStateException(outage.getMessage(), outage);
        }
    }

    /** The schema of that id in the registry's default context, parsed once. */
    public WriterSchema schema(SchemaId id) {
        return schema(new Lookup(id, ""));
    }

    /** The schema that the id stands for in the values of that topic. */
    public WriterSchema schema(SchemaId id, String topic) {
        return schema(new Lookup(id, topic + "-value"));
    }

    private WriterSchema schema(Lookup lookup) {
        WriterSchema schema = known.get(lookup);
        if (schema != null) {
            return schema;
        }
        Long since = unknownSince.get(lookup);
        if (since != null && System.nanoTime() - since < UNKNOWN_FOR.toNanos()) {
            return new WriterSchema.Unknown();
        }
        schema = patience.insist(() -> fetch(lookup.id, lookup.subject));
        if (schema instanceof WriterSchema.Unknown) {
            remember(unknownSince, lookup, System.nanoTime());
        } else {
            remember(known, lookup, schema);
        }
        return schema;
    }

    /** Why {@link #numberOf} would fail or wait, as far as that shows without registering anything. */
    @Internal
    public Optional<String> obstacle(String subject, String schemaText) {
        Map<String, String> body = Map.of("schema", schemaText);
        try {
            if (rest.post("/subjects/" + encode(subject), body).isOk()) {
                return Optional.empty();
            }
            if (!registers) {
                return Optional.of(
                        "lacks Runwatch's schema, and auto.register.schemas is false; register the .avsc file first");
            }
            Answer answer = rest.post("/compatibility/subjects/" + encode(subject) + "/versions/latest", body);
            return answer.body().path("is_compatible").asBoolean(true)
                    ? Optional.empty()
                    : Optional.of(
                            "holds a schema that Runwatch's is not compatible with; change its compatibility, or output.prefix");
        } catch (Outage outage) {
            return Optional.of(String.valueOf(outage.getMessage()));
        }
    }

    /**
     * The number of a schema under a subject, registering it unless {@code auto.register.schemas} is false.
     *
     * @throws IllegalStateException if the registry rules the schema out
     */
    public int numberOf(String subject, String schemaText) {
        String path = "/subjects/" + encode(subject) + (registers ? "/versions" : "");
        return patience.insist(() -> {
            Answer answer = rest.post(path, Map.of("schema", schemaText));
            if (answer.isOk() && answer.body().path("id").isInt()) {
                return answer.body().path("id").intValue();
            }
            int code = answer.errorCode();
            if (!registers && (code == SUBJECT_NOT_FOUND || code == SCHEMA_NOT_FOUND)) {
                throw new IllegalStateException("subject " + subject + " lacks Runwatch's schema, and"
                        + " auto.register.schemas is false; register the .avsc file first");
            }
            if (code != 0 && (answer.status() == 409 || answer.status() == 422)) {
                throw new IllegalStateException(
                        "the schema registry refuses Runwatch's schema for " + subject + ": " + answer.message());
            }
            throw answer.unexpected();
        });
    }

    private void requireAnswering() {
        Answer answer = rest.get("/subjects?limit=1");
        if (!answer.isOk() || !answer.body().isArray()) {
            throw answer.unexpected();
        }
    }

    private WriterSchema fetch(SchemaId id, String subject) {
        boolean isBySubject = id instanceof SchemaId.Serial && !subject.isEmpty();
        Answer answer = rest.get(
                id instanceof SchemaId.Guid guid
                        ? "/schemas/guids/" + guid.guid()
                        : "/schemas/ids/" + ((SchemaId.Serial) id).number()
                                + (isBySubject ? "?subject=" + encode(subject) : ""));
        if (isBySubject && answer.status() == 404) {
            // The writer may name its subjects after records. Confluent's registry allows for that by itself, and
            // others do not.
            return fetch(id, "");
        }
        if (answer.errorCode() == SCHEMA_NOT_FOUND) {
            return new WriterSchema.Unknown();
        }
        if (id instanceof SchemaId.Guid
                && answer.status() == 404
                && answer.body().isObject()) {
            // A registry from before GUIDs lacks the route. If it is otherwise well, no wait would ever end.
            requireAnswering();
            return new WriterSchema.Unknown();
        }
        JsonNode entry = entry(answer);
        String type = entry.path("schemaType").asText("AVRO");
        return switch (type) {
            case "AVRO" -> parse(id, entry);
            case "JSON" -> new WriterSchema.Json();
            default -> new WriterSchema.Unusable(id + " is " + type + ", not Avro");
        };
    }

    private WriterSchema parse(SchemaId id, JsonNode entry) {
        List<String> texts = new ArrayList<>();
        collect(entry, new HashSet<>(), texts);
        // Other languages' libraries let through names and defaults that Java's would not; neither affects reading.
        Schema.Parser parser = new Schema.Parser(NameValidator.NO_VALIDATION).setValidateDefaults(false);
        try {
            texts.subList(0, texts.size() - 1).forEach(parser::parse);
            return new WriterSchema.Avro(parser.parse(texts.get(texts.size() - 1)));
        } catch (RuntimeException e) {
            String cause = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
            return new WriterSchema.Unusable(
                    id + " is not valid Avro: " + cause.substring(0, Math.min(cause.length(), 200)));
        }
    }

    /** Adds the texts that an entry refers to, depth first and each once, and then its own. */
    private void collect(JsonNode entry, Set<String> seen, List<String> texts) {
        for (JsonNode reference : entry.path("references")) {
            String subject = reference.path("subject").asText();
            // One that names no context is in that of the schema which refers to it.
            Matcher context = CONTEXT.matcher(entry.path("subject").asText());
            String qualified = !subject.startsWith(":.") && context.lookingAt() ? context.group() + subject : subject;
            String path = "/subjects/" + encode(qualified) + "/versions/"
                    + reference.path("version").asInt();
            if (seen.size() < MAX_REFERENCES && seen.add(path)) {
                collect(entry(rest.get(path + "?deleted=true")), seen, texts);
            }
        }
        texts.add(entry.path("schema").asText());
    }

    private static JsonNode entry(Answer answer) {
        if (!answer.isOk() || !answer.body().path("schema").isTextual()) {
            throw answer.unexpected();
        }
        return answer.body();
    }

    private static <V> void remember(Map<Lookup, V> memory, Lookup lookup, V value) {
        if (memory.size() >= MAX_REMEMBERED) {
            memory.clear();
        }
        memory.put(lookup, value);
    }

    private static String encode(String subject) {
        return URLEncoder.encode(subject, StandardCharsets.UTF_8).replace("+", "%20");
    }
}
