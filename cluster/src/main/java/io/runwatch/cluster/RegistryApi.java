package io.runwatch.cluster;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.runwatch.cluster.SchemaStore.Definition;
import io.runwatch.cluster.SchemaStore.Entry;
import io.runwatch.cluster.SchemaStore.Reference;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The part of Confluent's REST API that serializers call. It checks no compatibility and deletes nothing. */
final class RegistryApi {
    private static final ObjectMapper JSON = new ObjectMapper();

    private final SchemaStore store;

    /** An error in Confluent's numbering, where the first three digits are the HTTP status. */
    static final class Refusal extends Exception {
        private static final long serialVersionUID = 1L;

        private final int code;

        Refusal(int code, String message) {
            super(message, null, false, false);
            this.code = code;
        }

        int status() {
            return code < 1000 ? code : code / 100;
        }

        Map<String, Object> body() {
            return Map.of("error_code", code, "message", String.valueOf(getMessage()));
        }
    }

    RegistryApi(SchemaStore store) {
        this.store = store;
    }

    /** Returns what to send as JSON. */
    Object get(List<String> path) throws Refusal {
        return switch (route(path)) {
            case "subjects" -> store.subjects();
            case "subjects/*/versions" ->
                IntStream.rangeClosed(1, versions(path.get(1)).size()).toArray();
            case "subjects/*/versions/*" -> version(path.get(1), path.get(3));
            case "schemas/ids/*" -> schema(entry -> String.valueOf(entry.id()).equals(path.get(2)));
            case "schemas/guids/*" -> schema(entry -> entry.guid().equalsIgnoreCase(path.get(2)));
            case "schemas/types" -> List.of("AVRO", "JSON", "PROTOBUF");
            case "config", "config/*" -> Map.of("compatibilityLevel", "NONE");
            default -> throw new Refusal(404, "The embedded registry has no such route");
        };
    }

    Object post(List<String> path, byte[] body) throws Refusal, IOException {
        return switch (route(path)) {
            case "subjects/*/versions" ->
                lookUp(
                        path.get(1),
                        store.register(path.get(1), definition(body)).definition());
            case "subjects/*" -> lookUp(path.get(1), definition(body));
            default -> throw new Refusal(404, "The embedded registry has no such route");
        };
    }

    /** The path with a star for each name or number. */
    private static String route(List<String> path) {
        int firstName = path.get(0).equals("schemas") ? 2 : 1;
        return IntStream.range(0, path.size())
                .mapToObj(i -> i == firstName || i == firstName + 2 ? "*" : path.get(i))
                .collect(Collectors.joining("/"));
    }

    private List<Entry> versions(String subject) throws Refusal {
        List<Entry> versions = store.versions(subject);
        if (versions.isEmpty()) {
            throw new Refusal(40401, "Subject not found");
        }
        return versions;
    }

    private Map<String, Object> version(String subject, String version) throws Refusal {
        List<Entry> versions = versions(subject);
        int number = version.equals("latest") || version.equals("-1")
                ? versions.size()
                : version.matches("[0-9]{1,9}") ? Integer.parseInt(version) : 0;
        if (number < 1 || number > versions.size()) {
            throw new Refusal(40402, "Version not found");
        }
        Map<String, Object> fields = fields(versions.get(number - 1));
        fields.put("subject", subject);
        fields.put("version", number);
        return fields;
    }

    private Map<String, Object> lookUp(String subject, Definition definition) throws Refusal {
        int index = versions(subject).stream().map(Entry::definition).toList().indexOf(definition);
        if (index < 0) {
            throw new Refusal(40403, "Schema not found");
        }
        return version(subject, String.valueOf(index + 1));
    }

    private Map<String, Object> schema(Predicate<Entry> test) throws Refusal {
        return fields(store.find(test).orElseThrow(() -> new Refusal(40403, "Schema not found")));
    }

    private static Map<String, Object> fields(Entry entry) {
        Definition definition = entry.definition();
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("id", entry.id());
        fields.put("guid", entry.guid());
        fields.put("schemaType", definition.schemaType());
        fields.put("schema", definition.schema());
        if (!definition.references().isEmpty()) {
            fields.put("references", definition.references());
        }
        return fields;
    }

    private Definition definition(byte[] body) throws Refusal {
        try {
            JsonNode request = JSON.readTree(body);
            if (!request.path("schema").isTextual()) {
                throw new Refusal(42201, "Invalid schema: the request needs a text field named schema");
            }
            List<Reference> references = new ArrayList<>();
            for (JsonNode reference : request.path("references")) {
                references.add(new Reference(
                        reference.path("name").asText(),
                        reference.path("subject").asText(),
                        reference.path("version").asInt()));
            }
            String type = request.path("schemaType").asText("");
            return store.normalised(new Definition(
                    type.isEmpty() ? "AVRO" : type, request.path("schema").asText(), references));
        } catch (IOException | RuntimeException e) {
            throw new Refusal(42201, "Invalid schema: " + e.getMessage());
        }
    }
}
