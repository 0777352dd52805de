package io.runwatch.producers.topics;

import io.runwatch.model.event.EventRules;
import io.runwatch.producers.mapping.Mapped;
import io.runwatch.producers.mapping.Mapping;
import io.runwatch.producers.mapping.RecordMapper;
import io.runwatch.producers.tables.StatementFormat;
import io.runwatch.schemas.wire.Content;
import io.runwatch.schemas.wire.ContentDecoder;
import io.runwatch.schemas.wire.DayMarker;
import io.runwatch.schemas.wire.Decoded;
import io.runwatch.schemas.wire.EraseRequest;
import io.runwatch.schemas.wire.EventDecoder;
import io.runwatch.schemas.wire.WireFormat;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** Makes events of records: through a mapping, or else from Runwatch's own fields in Avro or JSON. For one thread. */
final class Interpreter {
    private final EventDecoder events;
    private final ContentDecoder contents;
    private final RecordMapper mapper;
    private final boolean hasMapping;
    private final boolean readsChanges;
    private final boolean readsOnlyStatements;
    private final String currency;
    private final StatementMessages statements;

    Interpreter(WireFormat wire, SourceTopics source) {
        this.events = wire.eventDecoder();
        this.contents = wire.contentDecoder();
        this.hasMapping = source.mapping() != null;
        Mapping mapping = Objects.requireNonNullElseGet(source.mapping(), Mapping::ownLayout);
        this.mapper = mapping.forRecords(source.zone(), source.money());
        this.readsChanges = mapping.readsChanges();
        this.readsOnlyStatements = mapping.isOverlay();
        this.currency = source.money().currency();
        this.statements = new StatementMessages(mapping, source.zone(), source.money());
    }

    MappedRecord interpret(ConsumerRecord<byte[], byte[]> record) {
        return new MappedRecord(
                record,
                map(record).stream()
                        .map(meaning -> timed(meaning, record.timestamp()))
                        .toList());
    }

    private static Mapped timed(Mapped meaning, long timestamp) {
        if (!(meaning instanceof Mapped.Read read)) {
            return meaning;
        }
        return EventRules.timingProblem(read.event(), timestamp, System.currentTimeMillis())
                .<Mapped>map(reason -> new Mapped.Rejected(reason, read.event().withTime(0)))
                .orElseGet(() -> new Mapped.Read(EventRules.notAfter(read.event(), timestamp)));
    }

    /** The value for a person to read: as JSON where it can be decoded, and else in Base64. */
    String show(ConsumerRecord<byte[], byte[]> record) {
        if (record.value() == null) {
            return "";
        }
        if (!mapper.expectsUnframedAvro()) {
            Content content = contents.decode(record.topic(), record.headers(), record.value());
            if (content instanceof Content.Avro avro) {
                return avro.record().toString();
            }
            if (content instanceof Content.Json json) {
                return json.text();
            }
        }
        return "base64:" + Base64.getEncoder().encodeToString(record.value());
    }

    private List<Mapped> map(ConsumerRecord<byte[], byte[]> record) {
        byte[] value = record.value();
        if (value == null
                && (readsChanges
                        || DayMarker.of(record.headers()).isPresent()
                        || EraseRequest.of(record.key(), record.headers()).isPresent())) {
            return List.of();
        }
        boolean isReadable = value != null && value.length > 0 && value.length <= WireFormat.MAX_RECORD_BYTES;
        if (isReadable && mapper.expectsUnframedAvro()) {
            return mapper.mapAllUnframed(value, place(record), record.timestamp());
        }
        StatementFormat format = isReadable && mayBeText(value) ? StatementFormat.of(value) : null;
        if (format != null) {
            return statements.read(
                    format, value, record.timestamp() < 0 ? Instant.now() : Instant.ofEpochMilli(record.timestamp()));
        }
        if (readsOnlyStatements) {
            return List.of(
                    new Mapped.Rejected("the record is no statement, so its mapping needs time, account and amount"));
        }
        if (!hasMapping && !(isReadable && startsAsJson(record))) {
            return List.of(ownSchema(record));
        }
        Content content = contents.decode(record.topic(), record.headers(), value);
        if (content instanceof Content.Avro avro) {
            return mapper.mapAll(avro.record(), place(record), record.timestamp());
        }
        if (content instanceof Content.Json json) {
            return mapper.mapAllUnframed(
                    json.text().getBytes(StandardCharsets.UTF_8), place(record), record.timestamp());
        }
        return List.of(new Mapped.Rejected(((Content.Unreadable) content).reason()));
    }

    /** Spares framed Avro and plain JSON the search for a statement. */
    private static boolean mayBeText(byte[] value) {
        return value.length > 1 && value[0] != 0 && value[1] != '"';
    }

    private Mapped ownSchema(ConsumerRecord<byte[], byte[]> record) {
        Decoded decoded = events.decode(record.topic(), record.headers(), record.value());
        if (decoded instanceof Decoded.Valid valid) {
            Optional<String> problem = EventRules.problem(valid.event(), currency);
            return problem.isPresent()
                    ? new Mapped.Rejected(problem.get(), valid.event())
                    : new Mapped.Read(valid.event());
        }
        return new Mapped.Rejected(((Decoded.Invalid) decoded).reason());
    }

    private static boolean startsAsJson(ConsumerRecord<byte[], byte[]> record) {
        byte first = record.value()[0];
        return (first == '{' || Character.isWhitespace(first))
                && record.headers().lastHeader(WireFormat.SCHEMA_ID_HEADER) == null;
    }

    /** The id of an event that has none. Monitors have stored these, so the form must not change. */
    private static String place(ConsumerRecord<byte[], byte[]> record) {
        return record.topic() + "-" + record.partition() + "@" + record.offset();
    }
}
