package io.runwatch.producers.files;

import com.fasterxml.jackson.databind.JsonNode;
import io.runwatch.producers.mapping.JsonFields;
import io.runwatch.producers.mapping.Mapping;
import io.runwatch.producers.statements.StatementRows;
import io.runwatch.producers.tables.Content;
import io.runwatch.producers.tables.Heading;
import io.runwatch.producers.tables.Layout;
import io.runwatch.producers.tables.TableRows;
import io.runwatch.producers.values.BadValue;
import io.runwatch.producers.values.Formats;
import io.runwatch.producers.values.LegacyText;
import io.runwatch.producers.values.Names;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The start of a file, seen without a mapping.
 *
 * @param layout null unless the file is delimited
 * @param hasLegacyText whether the first rows hold text that is not UTF-8, in an encoding that nothing names
 */
public record FileSample(Content content, @Nullable Layout layout, List<Column> columns, boolean hasLegacyText) {
    private static final int ROWS = 200;
    private static final int MAX_COLUMNS = 500;

    /**
     * A column of a table, or a field of the records.
     *
     * @param name its heading, or its path in a record
     * @param reference what a mapping can call it: the name, or its number where the name would not do
     * @param values those of the first rows that are not empty
     */
    public record Column(String name, String reference, List<String> values) {}

    /**
     * Reads the first rows.
     *
     * @throws BadInput if the file cannot be read at all
     */
    public static FileSample of(Path path, Mapping mapping, Formats flags) {
        Formats stated = flags.or(mapping.formats());
        Content content = Content.asStated(path, stated);
        if (content.kind().isTable()) {
            Layout layout = Layout.of(content, stated.delimiter(), mapping.columns());
            return new FileSample(content, layout, columnsOf(layout), hasLegacyText(content));
        }
        return switch (content.kind()) {
            case AVRO -> {
                AvroRecords.checkFraming(content);
                yield of(content, new AvroRecords(content, mapping, count -> {}), "");
            }
            case PARQUET -> of(content, new ParquetRecords(content, mapping, count -> {}), "");
            case JSON -> {
                String list = WrappedList.in(content);
                List<String> way = Stream.of(list.split("\\.", -1))
                        .filter(name -> !name.isEmpty())
                        .map(Names::key)
                        .toList();
                yield of(content, new JsonDocumentRecords(content, mapping, way, count -> {}), list);
            }
            case STATEMENTS ->
                new FileSample(
                        content,
                        null,
                        StatementRows.COLUMNS.stream()
                                .map(name -> new Column(name, name, List.of()))
                                .toList(),
                        false);
            default -> of(content, new JsonRecords(content, mapping, count -> {}), "");
        };
    }

    private static FileSample of(Content content, Records records, String list) {
        try (records) {
            boolean isLines = content.kind() == Content.Kind.JSON_LINES;
            return new FileSample(content, null, fieldsOf(records, list), isLines && hasLegacyText(content));
        }
    }

    private static boolean hasLegacyText(Content content) {
        try (TableRows lines = TableRows.lines(content, count -> {})) {
            for (int row = 0; row < ROWS && content.encoding() == null && lines.advance(); row++) {
                if (lines.cell(0) instanceof LegacyText) {
                    return true;
                }
            }
            return false;
        }
    }

    private static List<Column> columnsOf(Layout layout) {
        List<String> keys = layout.names().stream().map(Names::key).toList();
        List<Column> columns = new ArrayList<>();
        for (int i = 0; i < Math.min(MAX_COLUMNS, keys.size()); i++) {
            Heading heading = layout.headings().get(i);
            boolean nameWillDo = heading.readings().size() == 1
                    && !keys.get(i).isEmpty()
                    && Collections.frequency(keys, keys.get(i)) == 1;
            String reference = nameWillDo ? heading.name() : Integer.toString(i + 1);
            columns.add(new Column(heading.name(), reference, new ArrayList<>()));
        }
        try (TableRows rows = TableRows.of(layout, count -> {})) {
            for (int row = 0; row < ROWS && rows.advance(); row++) {
                for (int i = 0; i < columns.size(); i++) {
                    text(rows, i).ifPresent(columns.get(i).values()::add);
                }
            }
        }
        return columns;
    }

    private static Optional<String> text(TableRows rows, int column) {
        try {
            return Optional.ofNullable(rows.cell(column))
                    .map(cell -> cell instanceof LegacyText legacy
                            ? legacy.readings().get(0)
                            : cell.toString());
        } catch (BadValue e) {
            return Optional.empty();
        }
    }

    private static List<Column> fieldsOf(Records records, String list) {
        Map<String, Column> fields = new LinkedHashMap<>();
        for (int row = 0; row < ROWS && records.advance(); row++) {
            asJson(records.raw()).ifPresent(object -> collect(object, list, fields));
        }
        return List.copyOf(fields.values());
    }

    private static Optional<JsonNode> asJson(String raw) {
        try {
            return Optional.of(JsonFields.parse(raw.getBytes(StandardCharsets.UTF_8)));
        } catch (BadValue e) {
            return Optional.empty();
        }
    }

    private static void collect(JsonNode node, String path, Map<String, Column> fields) {
        if (node.isObject()) {
            node.properties().forEach(field -> {
                collect(field.getValue(), path.isEmpty() ? field.getKey() : path + "." + field.getKey(), fields);
            });
        } else if (node.isArray()) {
            collect(node.path(0), path + "[0]", fields);
        } else if (!path.isBlank() && (fields.size() < MAX_COLUMNS || fields.containsKey(path))) {
            Column column = fields.computeIfAbsent(path, name -> new Column(name, name, new ArrayList<>()));
            if (!node.isNull() && !node.asText().isBlank()) {
                column.values().add(node.asText());
            }
        }
    }
}
