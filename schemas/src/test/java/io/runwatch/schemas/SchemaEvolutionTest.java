package io.runwatch.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import io.runwatch.model.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Holds every schema to its copies in {@code src/test/released}. A release adds a folder there, and no released copy is
 * ever edited.
 */
class SchemaEvolutionTest {
    private static final Path CURRENT = Shared.root().resolve("schemas/src/main/avro");
    private static final Path RELEASED = Shared.root().resolve("schemas/src/test/released");

    /** The upgrade notes say that readers must be upgraded before one of these is sent. No other symbol may be added. */
    private static final String ANNOUNCED_TYPES = ",\"PENDING\",\"MATURITY\",\"CANCELLED\",\"CAPACITY\"]";

    static List<Path> current() throws IOException {
        return schemaFiles(CURRENT);
    }

    static List<Path> released() throws IOException {
        return schemaFiles(RELEASED);
    }

    @ParameterizedTest
    @MethodSource("released")
    void oldAndNewProgramsCanReadEachOthersRecords(Path released) throws IOException {
        assertThat(breaks(parse(released), parse(CURRENT.resolve(released.getFileName()))))
                .isEmpty();
    }

    @Test
    void anOldReaderLacksTheAnnouncedTypesAndNothingElse() throws IOException {
        Schema old = parse(RELEASED.resolve("f3ded99/AccountEvent.avsc"));
        Schema today = parse(CURRENT.resolve("AccountEvent.avsc"));

        assertThat(SchemaCompatibility.checkReaderWriterCompatibility(old, today)
                        .getResult()
                        .getIncompatibilities())
                .extracting(SchemaCompatibility.Incompatibility::getMessage)
                .containsExactly("[CANCELLED, CAPACITY, MATURITY, PENDING]");
    }

    @Test
    void everySchemaHasACopyToBeHeldTo() throws IOException {
        assertThat(released().stream().map(Path::getFileName))
                .containsAll(current().stream().map(Path::getFileName).toList());
    }

    @ParameterizedTest
    @MethodSource("current")
    void aSchemaFileBearsItsRecordsNameAndDocumentsEachField(Path file) throws IOException {
        assertThat(file).hasFileName(parse(file).getName() + ".avsc");
        assertThat(parse(file).getFields())
                .allSatisfy(field -> assertThat(field.doc()).as(field.name()).isNotBlank());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "name":"channel"              | "name":"medium"                               | false
            "name":"amount","type":"long" | "name":"amount","type":"double"               | false
            timestamp-millis              | timestamp-micros                              | false
            "FEE",                        | ''                                            | false
            "RESERVES"]                   | "RESERVES","LOAN"]                            | false
            "fields":[                    | "fields":[{"name":"x","type":"int"},             | false
            "fields":[                    | "fields":[{"name":"x","type":"int","default":0}, | true
            """)
    void theCheckTellsBreakingChangesFromSafeOnes(String from, String to, boolean isSafe) throws IOException {
        Schema before = parse(RELEASED.resolve("0.1.0/AccountEvent.avsc"));
        Schema after = new Schema.Parser().parse(before.toString().replace(from, to));

        assertThat(after).isNotEqualTo(before);
        assertThat(breaks(before, after).isEmpty()).isEqualTo(isSafe);
    }

    private static List<String> breaks(Schema before, Schema after) {
        List<String> breaks = new ArrayList<>();
        Stream.of(
                        SchemaCompatibility.checkReaderWriterCompatibility(after, before),
                        SchemaCompatibility.checkReaderWriterCompatibility(before, withoutAnnouncedTypes(after)))
                .flatMap(pair -> pair.getResult().getIncompatibilities().stream())
                .forEach(problem -> breaks.add(problem.getType() + ": " + problem.getMessage()));
        // Avro's rules let an optional field vanish and a timestamp change its unit. Our contract does not.
        Set<String> kept = meanings(after, "").collect(Collectors.toSet());
        meanings(before, "").filter(meaning -> !kept.contains(meaning)).forEach(lost -> breaks.add("lost " + lost));
        return breaks;
    }

    private static Schema withoutAnnouncedTypes(Schema writer) {
        return new Schema.Parser().parse(writer.toString().replace(ANNOUNCED_TYPES, "]"));
    }

    /** Each path to a value, with its type and logical type. */
    private static Stream<String> meanings(Schema schema, String path) {
        return switch (schema.getType()) {
            case RECORD -> schema.getFields().stream().flatMap(f -> meanings(f.schema(), path + "/" + f.name()));
            case UNION -> schema.getTypes().stream().flatMap(branch -> meanings(branch, path));
            case ARRAY -> meanings(schema.getElementType(), path + "[]");
            case MAP -> meanings(schema.getValueType(), path + "{}");
            default ->
                Stream.of(path + " " + schema.getType() + " " + schema.getProp("logicalType") + " "
                        + schema.getObjectProp("scale"));
        };
    }

    /** Files may name each other's types, so the whole folder is read. */
    private static Schema parse(Path file) throws IOException {
        Schema.Parser parser = new Schema.Parser();
        for (Path other : schemaFiles(file.getParent())) {
            if (!other.equals(file)) {
                parser.parseInternal(Files.readString(other));
            }
        }
        return parser.parse(file.toFile());
    }

    private static List<Path> schemaFiles(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(file -> file.toString().endsWith(".avsc"))
                    .sorted()
                    .toList();
        }
    }
}
