package io.runwatch.schemas.wire;

import io.runwatch.avro.AccountEvent;
import io.runwatch.avro.AccountEventType;
import io.runwatch.model.event.Event;
import io.runwatch.model.event.EventField;
import io.runwatch.model.event.EventType;
import java.time.Instant;
import java.util.Arrays;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.jspecify.annotations.Nullable;

/** Events in Runwatch's own schema. Reading is the hot path, and goes straight from bytes to the model. */
final class OwnLayout {
    private static final Schema OWN = AccountEvent.getClassSchema();

    private static final EventType[] TYPES = Arrays.stream(AccountEventType.values())
            .map(symbol -> EventType.valueOf(symbol.name()))
            .toArray(EventType[]::new);

    private OwnLayout() {}

    /** An earlier version, with fewer fields and types, which banks' producers may write for years to come. */
    private static Schema endingAfter(int fields, int types) {
        Schema all = AccountEventType.getClassSchema();
        Schema fewer = Schema.createEnum(
                all.getName(),
                null,
                all.getNamespace(),
                all.getEnumSymbols().stream().limit(types).toList());
        return Schema.createRecord(
                OWN.getName(),
                null,
                OWN.getNamespace(),
                false,
                OWN.getFields().stream()
                        .limit(fields)
                        .map(field -> new Schema.Field(field, field.schema().equals(all) ? fewer : field.schema()))
                        .toList());
    }

    /** Whether the bytes mean what ours do or did. The canonical form leaves out docs, but also the unit of time. */
    static boolean matches(Schema writer) {
        Schema.Field type = writer.getField("type");
        if (type == null || type.schema().getType() != Schema.Type.ENUM) {
            return false;
        }
        Schema own = endingAfter(
                writer.getFields().size(), type.schema().getEnumSymbols().size());
        return SchemaNormalization.toParsingForm(writer).equals(SchemaNormalization.toParsingForm(own))
                && Stream.of("time", "due")
                        .filter(name -> own.getField(name) != null)
                        .map(name -> writer.getField(name).schema())
                        .map(time -> time.isUnion() ? time.getTypes().get(1) : time)
                        .allMatch(time -> "timestamp-millis".equals(time.getProp("logicalType")));
    }

    /** {@code fields} and {@code types} are how many of each the writer's schema has. */
    @SuppressWarnings("EnumOrdinal") // the order is the schema's
    static Event read(byte[] value, int start, int fields, int types, LabelCache labels) {
        AvroInput in = new AvroInput(value, start);
        Event event = Event.of(
                in.readString(),
                in.readLong(),
                in.readString(),
                TYPES[in.readChoice(types)],
                in.readLong(),
                field -> field.ordinal() < fields ? read(field.kind(), in, labels) : null);
        in.requireEnd();
        return event;
    }

    private static @Nullable Object read(EventField.Kind kind, AvroInput in, LabelCache labels) {
        if (kind != EventField.Kind.FLAG && in.readChoice(2) == 0) {
            return null;
        }
        return switch (kind) {
            case LABEL -> in.readLabel(labels);
            case ID -> in.readString();
            case TIME, MONEY -> in.readLong();
            case FLAG -> in.readBoolean();
        };
    }

    @SuppressWarnings("EnumOrdinal") // the order is the schema's
    static AccountEvent toAvro(Event event) {
        AccountEvent record = new AccountEvent();
        for (EventField field : EventField.ALL) {
            Object value = field.of(event);
            if (field == EventField.TYPE) {
                value = AccountEventType.valueOf(event.type().name());
            } else if (field.kind() == EventField.Kind.TIME && value instanceof Long millis) {
                value = Instant.ofEpochMilli(millis);
            }
            record.put(field.ordinal(), value);
        }
        return record;
    }
}
