package io.runwatch.producers.mapping;

import com.fasterxml.jackson.databind.JsonNode;
import io.runwatch.producers.values.BadValue;
import io.runwatch.producers.values.Names;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One change of a row, as Debezium or GoldenGate wraps it.
 *
 * @param prefix the way to the envelope in the record
 * @param operation in lower case
 */
record Envelope(TreeFields record, String prefix, boolean isGoldenGate, String operation) {
    /** The envelope, if the record is one. */
    static @Nullable Envelope of(TreeFields record) {
        for (String prefix : List.of("", "payload.")) {
            for (String name : List.of("op", "op_type")) {
                if (record.tree().at(FieldPath.exactly(prefix + name)) instanceof String operation) {
                    return new Envelope(record, prefix, name.equals("op_type"), operation.toLowerCase(Locale.ROOT));
                }
            }
        }
        return null;
    }

    @Nullable
    Object field(String path) {
        return record.tree().at(FieldPath.exactly(prefix + path));
    }

    /** The record as it stands. */
    TreeFields whole() {
        return record.seen(record.tree()::at, !isGoldenGate);
    }

    /** With the old row in the place of the new one too, to ask whether a rule skips it. */
    TreeFields looksBack() {
        return record.seen(
                path -> head(path).equals("after")
                        ? in("before", path)
                        : record.tree().at(path),
                !isGoldenGate);
    }

    /** The insert that would have made the row {@code before} or {@code after}. */
    TreeFields insertOf(String image) {
        return record.seen(
                path -> switch (head(path)) {
                    case "op" -> "c";
                    case "optype" -> "I";
                    case "before" -> image.equals("before") ? in(image, path) : null;
                    case "after" -> image.equals("after") ? newValue(path) : oldValue(path);
                    default -> record.tree().at(path);
                },
                !isGoldenGate);
    }

    /** The record with the columns that an update left out filled in. */
    TreeFields completed() {
        return record.seen(
                path -> head(path).equals("after")
                        ? newValue(path)
                        : record.tree().at(path),
                !isGoldenGate);
    }

    /** The record with neither row readable. */
    TreeFields withoutRows() {
        return record.seen(
                path -> {
                    if (head(path).equals("after") || head(path).equals("before")) {
                        throw new BadValue("is not to be read");
                    }
                    return record.tree().at(path);
                },
                false);
    }

    /** GoldenGate may leave out the columns that an update did not change. That differs from setting one to null. */
    private @Nullable Object newValue(FieldPath path) {
        Object value = in("after", path);
        return value == null && isLeftOut("after", path) ? in("before", path) : value;
    }

    private @Nullable Object oldValue(FieldPath path) {
        Object value = in("before", path);
        if (value == null && isLeftOut("before", path)) {
            throw new BadValue("is not in the old row");
        }
        return value;
    }

    private boolean isLeftOut(String image, FieldPath path) {
        if (!isGoldenGate || path.steps().size() <= depth(path) + 1) {
            return false;
        }
        FieldPath.Step column = path.steps().get(depth(path) + 1);
        if (field(image) instanceof JsonNode row) {
            return row.properties().stream()
                    .noneMatch(given -> Names.key(given.getKey()).equals(column.key()));
        }
        Object isMissing = record.tree().at(FieldPath.of(prefix + image + "." + column.name() + "_isMissing"));
        // In Avro without that mark, a null after an update is taken for no change, and one before it for a null.
        return isMissing == null ? image.equals("after") : Boolean.TRUE.equals(isMissing);
    }

    private @Nullable Object in(String image, FieldPath path) {
        return record.tree()
                .at(path.restarted(depth(path) + 1, FieldPath.of(prefix + image).steps()));
    }

    /** The key of the envelope's field that the path leads through. */
    static String head(FieldPath path) {
        return path.steps().size() > depth(path) ? path.steps().get(depth(path)).key() : "";
    }

    private static int depth(FieldPath path) {
        return !path.steps().isEmpty() && path.steps().get(0).key().equals("payload") ? 1 : 0;
    }
}
