package io.runwatch.schemas.wire;

import io.runwatch.schemas.registry.SchemaRegistry;
import io.runwatch.schemas.registry.WriterSchema;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.Schema;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.serialization.Deserializer;
import org.jspecify.annotations.Nullable;

/** Confluent's wire format, through our own registry client. */
final class FramedCodec implements Codec {
    private final SchemaRegistry registry;
    private final Map<Destination, Registered> registered = new ConcurrentHashMap<>();

    private record Destination(String topic, Class<?> type) {}

    private record Registered(int schemaNumber, SpecificDatumWriter<SpecificRecord> writer) {}

    FramedCodec(SchemaRegistry registry) {
        this.registry = registry;
    }

    @Override
    public EventDecoder eventDecoder() {
        return new FramedEventDecoder(registry);
    }

    @Override
    public ContentDecoder contentDecoder() {
        return (topic, headers, value) -> {
            try {
                return content(topic, headers, Frame.present(value));
            } catch (Malformed malformed) {
                return new Content.Unreadable(malformed.reason());
            }
        };
    }

    @Override
    public byte[] write(String topic, @Nullable Headers headers, SpecificRecord record) {
        if (headers != null && headers.lastHeader(WireFormat.SCHEMA_ID_HEADER) != null) {
            // Kafka Streams hands on the headers of the input record, and a reader would believe this one.
            headers.remove(WireFormat.SCHEMA_ID_HEADER);
        }
        Registered schema = register(topic, record);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(128);
        bytes.writeBytes(Frame.prefix(schema.schemaNumber()));
        BinaryEncoder encoder = EncoderFactory.get().directBinaryEncoder(bytes, null);
        try {
            schema.writer().write(record, encoder);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    @Override
    public <T extends SpecificRecord> Deserializer<T> deserializer(Class<T> type) {
        return new FramedDeserializer<>(registry, type);
    }

    @Override
    public void check() {
        registry.check();
    }

    @Override
    public Optional<String> obstacle(String topic, Schema schema) {
        return registry.obstacle(topic + "-value", GeneratedClasses.plainText(schema));
    }

    @Override
    public void close() {}

    private Content content(String topic, Headers headers, byte[] value) {
        int start = 0;
        if (Frame.isFramed(headers, value)) {
            Frame frame = Frame.of(headers, value);
            WriterSchema schema = registry.schema(frame.id(), topic);
            if (!(schema instanceof WriterSchema.Json)) {
                return new Content.Avro(BoundedReader.read(frame.avro(schema), value, frame.start()));
            }
            start = frame.start();
        }
        return new Content.Json(new AvroInput(value, start).readText((long) value.length - start));
    }

    private Registered register(String topic, SpecificRecord record) {
        // Not computeIfAbsent: the registry may keep this thread for long, and others must not queue behind it.
        Destination destination = new Destination(topic, record.getClass());
        Registered known = registered.get(destination);
        if (known == null) {
            Schema schema = record.getSchema();
            known = new Registered(
                    registry.numberOf(topic + "-value", GeneratedClasses.plainText(schema)),
                    new SpecificDatumWriter<>(schema, SpecificData.getForClass(record.getClass())));
            registered.put(destination, known);
        }
        return known;
    }
}
