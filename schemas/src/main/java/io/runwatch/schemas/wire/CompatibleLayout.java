package io.runwatch.schemas.wire;

import io.runwatch.model.event.Event;
import io.runwatch.model.event.EventField;
import io.runwatch.model.event.EventType;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Collectors;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericEnumSymbol;
import org.apache.avro.generic.IndexedRecord;
import org.jspecify.annotations.Nullable;

/**
 * Events in a schema that has our fields but is not ours. As in Avro's schema resolution, fields match by name, others
 * are skipped, absent optional ones take their defaults, and an int widens. Beyond it, the record may have any name,
 * {@code type} may be a string, and the units of {@code time} and {@code due} are honoured, where Avro would take microseconds for
 * milliseconds.
 */
final class CompatibleLayout {
    private static final Map<String, EventType> TYPES =
            Arrays.stream(EventType.values()).collect(Collectors.toUnmodifiableMap(EventType::name, type -> type));
    private static final List<String> REQUIRED = List.of("event_id", "time", "account", "type", "amount");

    private final Schema schema;
    private final long timeUnitsPerMilli;

    /** Throws {@link Malformed} if no record of this schema can be an event. */
    CompatibleLayout(Schema schema) {
        for (String name : REQUIRED) {
            if (schema.getType() != Schema.Type.RECORD || schema.getField(name) == null) {
                throw new Malformed("the writer's schema " + schema.getFullName() + " has no field " + name
                        + "; send other layouts through bridge with a mapping");
            }
        }
        this.schema = schema;
        this.timeUnitsPerMilli = unitsPerMilli("time");
    }

    Event toEvent(IndexedRecord record) {
        String id = required("event_id", text(record, "event_id"));
        long time = time(record);
        String account = required("account", text(record, "account"));
        EventType type = type(required("type", text(record, "type")));
        long amount = required("amount", whole(record, "amount"));
        return Event.of(id, time, account, type, amount, field -> switch (field) {
            case DUE -> type.isKnownFlow() ? due(record) : null;
            case REFERENCE -> type.isOrder() || type == EventType.WITHDRAWAL ? reference(record, type) : null;
            default -> field.isAddition() ? ifItFits(record, field) : optional(record, field);
        });
    }

    private long unitsPerMilli(String name) {
        Schema time = schema.getField(name).schema();
        List<Schema> branches = time.isUnion() ? time.getTypes() : List.of(time);
        List<Schema> stated =
                branches.stream().filter(branch -> !branch.isNullable()).toList();
        if (stated.size() != 1 || stated.get(0).getType() != Schema.Type.LONG) {
            throw new Malformed(name + " must be a long with a timestamp type; send other layouts through bridge");
        }
        String unit = Objects.requireNonNullElse(stated.get(0).getProp("logicalType"), "timestamp-millis");
        return switch (unit) {
            case "timestamp-millis" -> 1;
            case "timestamp-micros" -> 1_000;
            case "timestamp-nanos" -> 1_000_000;
            default -> throw new Malformed(name + " is a " + unit + ", not an instant; send it through bridge");
        };
    }

    private long time(IndexedRecord record) {
        // A serde of the user's choice may have converted it already.
        if (value(record, "time") instanceof Instant instant) {
            return instant.toEpochMilli();
        }
        return Math.floorDiv(required("time", whole(record, "time")), timeUnitsPerMilli);
    }

    /** The type of {@code due} is judged only here, since a bank's postings may use the name for something else. */
    private @Nullable Long due(IndexedRecord record) {
        Object value = value(record, "due");
        if (value instanceof Instant instant) {
            return instant.toEpochMilli();
        }
        if (value == null) {
            return null;
        }
        long unitsPerMilli = unitsPerMilli("due");
        return Math.floorDiv(required("due", whole(record, "due")), unitsPerMilli);
    }

    /** A withdrawal is booked whatever stands there. */
    private @Nullable Object reference(IndexedRecord record, EventType type) {
        Object reference = ifItFits(record, EventField.REFERENCE);
        if (reference == null && type.isOrder() && value(record, "reference") != null) {
            throw new Malformed("reference must be a string or a whole number");
        }
        return reference;
    }

    private static EventType type(String name) {
        EventType type = TYPES.get(name);
        if (type == null) {
            String shown = name.matches("[A-Za-z_ -]{1,40}") ? name + " " : "";
            throw new Malformed("type " + shown + "is none of " + Arrays.toString(EventType.values()));
        }
        return type;
    }

    private @Nullable String text(IndexedRecord record, String name) {
        Object value = value(record, name);
        if (value == null) {
            return null;
        }
        if (value instanceof CharSequence || value instanceof GenericEnumSymbol || value instanceof UUID) {
            return value.toString();
        }
        if (value instanceof ByteBuffer buffer && logicalType(name) == null) {
            byte[] bytes = new byte[buffer.remaining()];
            buffer.duplicate().get(bytes);
            return new AvroInput(bytes, 0).readText(bytes.length);
        }
        throw new Malformed(name + " must be a string");
    }

    private @Nullable String logicalType(String name) {
        Schema type = schema.getField(name).schema();
        return (type.isUnion() ? type.getTypes() : List.of(type))
                .stream()
                        .map(branch -> branch.getProp("logicalType"))
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(null);
    }

    private @Nullable Long whole(IndexedRecord record, String name) {
        Object value = value(record, name);
        if (value == null) {
            return null;
        }
        if (value instanceof Long || value instanceof Integer) {
            return ((Number) value).longValue();
        }
        throw new Malformed(name + " must be a long in minor units; send decimals through bridge with a mapping");
    }

    private @Nullable Object optional(IndexedRecord record, EventField field) {
        return switch (field.kind()) {
            case LABEL, ID -> text(record, field.key());
            case TIME, MONEY -> whole(record, field.key());
            case FLAG -> flag(record, field.key());
        };
    }

    /** A bank's schema may use the name for a thing of another type, which is skipped. */
    private @Nullable Object ifItFits(IndexedRecord record, EventField field) {
        Object value = value(record, field.key());
        boolean isWhole = value instanceof Long || value instanceof Integer;
        return switch (field.kind()) {
            case LABEL, ID ->
                isWhole || value instanceof CharSequence || value instanceof UUID ? String.valueOf(value) : null;
            case TIME, MONEY -> isWhole ? whole(record, field.key()) : null;
            case FLAG -> Boolean.TRUE.equals(value);
        };
    }

    private boolean flag(IndexedRecord record, String name) {
        Object value = value(record, name);
        if (value != null && !(value instanceof Boolean)) {
            throw new Malformed(name + " must be a boolean");
        }
        return Boolean.TRUE.equals(value);
    }

    private @Nullable Object value(IndexedRecord record, String name) {
        Schema.Field field = schema.getField(name);
        return field == null ? null : record.get(field.pos());
    }

    private static <T> T required(String name, @Nullable T value) {
        if (value == null) {
            throw new Malformed(name + " is null");
        }
        return value;
    }
}
