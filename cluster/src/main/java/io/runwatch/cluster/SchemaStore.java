package io.runwatch.cluster;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Predicate;
import org.apache.avro.Schema;

/** The embedded registry's schemas. Each change is on disk before it is answered, as records will outlive it. */
final class SchemaStore {
    private static final ObjectMapper JSON = new ObjectMapper();

    private final Path file;
    private Contents contents;

    record Reference(String name, String subject, int version) {}

    /** A schema as a client states it. Equal definitions share one id. */
    record Definition(String schemaType, String schema, List<Reference> references) {}

    record Entry(int id, String guid, Definition definition) {}

    /** Schema n is at index n − 1, and a subject lists the ids of its versions from 1. */
    record Contents(List<Entry> schemas, Map<String, List<Integer>> subjects) {}

    SchemaStore(Path file) {
        this.file = file;
        try {
            contents = Files.exists(file)
                    ? JSON.readValue(file.toFile(), Contents.class)
                    : new Contents(List.of(), Map.of());
        } catch (IOException e) {
            throw new IllegalStateException("the embedded registry cannot read " + file + "; restore it", e);
        }
    }

    synchronized List<String> subjects() {
        return contents.subjects().keySet().stream().sorted().toList();
    }

    /** Oldest first; empty for an unknown subject. */
    synchronized List<Entry> versions(String subject) {
        return contents.subjects().getOrDefault(subject, List.of()).stream()
                .map(id -> contents.schemas().get(id - 1))
                .toList();
    }

    synchronized Optional<Entry> find(Predicate<Entry> test) {
        return contents.schemas().stream().filter(test).findFirst();
    }

    /** Adds the definition as the subject's next version, unless it is one already. */
    synchronized Entry register(String subject, Definition definition) throws IOException {
        List<Entry> schemas = new ArrayList<>(contents.schemas());
        Entry entry = find(known -> known.definition().equals(definition))
                .orElseGet(() -> new Entry(schemas.size() + 1, UUID.randomUUID().toString(), definition));
        List<Integer> ids = new ArrayList<>(contents.subjects().getOrDefault(subject, List.of()));
        if (!ids.contains(entry.id())) {
            if (entry.id() > schemas.size()) {
                schemas.add(entry);
            }
            ids.add(entry.id());
            Map<String, List<Integer>> subjects = new TreeMap<>(contents.subjects());
            subjects.put(subject, ids);
            save(new Contents(schemas, subjects));
        }
        return entry;
    }

    /** The definition with its layout evened out. Throws a RuntimeException if it is not valid. */
    Definition normalised(Definition stated) throws IOException {
        if (!stated.schemaType().equals("AVRO")) {
            return stated;
        }
        Schema.Parser parser = new Schema.Parser().setValidateDefaults(false);
        define(stated.references(), parser, new HashSet<>());
        Schema parsed = parser.parse(stated.schema());
        // Avro would print the referenced types inline.
        String text = stated.references().isEmpty()
                ? parsed.toString()
                : JSON.readTree(stated.schema()).toString();
        return new Definition(stated.schemaType(), text, stated.references());
    }

    private void define(List<Reference> references, Schema.Parser parser, Set<Integer> defined) {
        for (Reference reference : references) {
            List<Entry> versions = versions(reference.subject());
            if (reference.version() < 1 || reference.version() > versions.size()) {
                throw new IllegalArgumentException("the reference " + reference.name() + " is not registered");
            }
            Entry entry = versions.get(reference.version() - 1);
            if (defined.add(entry.id())) {
                define(entry.definition().references(), parser, defined);
                parser.parse(entry.definition().schema());
            }
        }
    }

    private void save(Contents changed) throws IOException {
        Path draft = file.resolveSibling(file.getFileName() + ".new");
        Files.write(draft, JSON.writerWithDefaultPrettyPrinter().writeValueAsBytes(changed));
        try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
            channel.force(true);
        }
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        contents = changed;
    }
}
