package io.runwatch.schemas.wire;

import io.runwatch.avro.AccountEvent;
import io.runwatch.avro.AccountEventType;
import io.runwatch.model.event.Event;
import io.runwatch.model.event.EventType;
import java.time.Instant;
import java.util.Arrays;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.jspecify.annotations.Nullable;

/** Events in Runwatch's own schema. Reading is the hot path, and goes straight from bytes to the model. */
final class OwnLayout {
    private static final String CANONICAL_FORM = SchemaNormalization.toParsingForm(AccountEvent.getClassSchema());
    private static final String FIRST_CANONICAL_FORM = SchemaNormalization.toParsingForm(firstSchema());
    private static final EventType[] TYPES = Arrays.stream(AccountEventType.values())
            .map(symbol -> EventType.valueOf(symbol.name()))
            .toArray(EventType[]::new);

    private OwnLayout() {}

    /** Version 1, which ends before {@code customer}. Banks' producers may write it for years to come. */
    private static Schema firstSchema() {
        Schema own = AccountEvent.getClassSchema();
        return Schema.createRecord(
                own.getName(),
                null,
                own.getNamespace(),
                false,
                own.getFields().subList(0, own.getField("customer").pos()).stream()
                        .map(field -> new Schema.Field(field, field.schema()))
                        .toList());
    }

    /** Whether the bytes mean what ours do or did. The canonical form leaves out docs, but also the unit of time. */
    static boolean matches(Schema writer) {
        String form = SchemaNormalization.toParsingForm(writer);
        return (form.equals(CANONICAL_FORM) || form.equals(FIRST_CANONICAL_FORM))
                && "timestamp-millis".equals(writer.getField("time").schema().getProp("logicalType"));
    }

    static Event read(byte[] value, int start, boolean hasCustomer, LabelCache labels) {
        AvroInput in = new AvroInput(value, start);
        Event event = new Event(
                in.readString(),
                in.readLong(),
                in.readString(),
                TYPES[in.readChoice(TYPES.length)],
                in.readLong(),
                optionalLabel(in, labels),
                optionalLabel(in, labels),
                in.readChoice(2) == 0 ? null : in.readLong(),
                optionalLabel(in, labels),
                optionalLabel(in, labels),
                in.readBoolean(),
                hasCustomer ? optionalString(in) : null,
                hasCustomer && in.readBoolean());
        in.requireEnd();
        return event;
    }

    static AccountEvent toAvro(Event event) {
        return new AccountEvent(
                event.id(),
                Instant.ofEpochMilli(event.time()),
                event.account(),
                AccountEventType.valueOf(event.type().name()),
                event.amount(),
                event.segment(),
                event.group(),
                event.balance(),
                event.channel(),
                event.currency(),
                event.reversal(),
                event.customer(),
                event.scheduled());
    }

    private static @Nullable String optionalLabel(AvroInput in, LabelCache labels) {
        return in.readChoice(2) == 0 ? null : in.readLabel(labels);
    }

    private static @Nullable String optionalString(AvroInput in) {
        return in.readChoice(2) == 0 ? null : in.readString();
    }
}
