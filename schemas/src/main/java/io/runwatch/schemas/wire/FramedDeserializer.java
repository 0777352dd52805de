package io.runwatch.schemas.wire;

import io.runwatch.schemas.registry.SchemaRegistry;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.Deserializer;
import org.jspecify.annotations.Nullable;

/** Reads a generated class from any writer's schema that Avro can resolve to it. Thread-safe. */
final class FramedDeserializer<T extends SpecificRecord> implements Deserializer<T> {
    private final SchemaRegistry registry;
    private final Class<T> type;
    private final SpecificData model;
    private final Map<Schema, SpecificDatumReader<T>> readers = new HashMap<>();

    FramedDeserializer(SchemaRegistry registry, Class<T> type) {
        this.registry = registry;
        this.type = type;
        this.model = SpecificData.getForClass(type);
    }

    @Override
    public @Nullable T deserialize(String topic, byte @Nullable [] value) {
        return deserialize(topic, new RecordHeaders(), value);
    }

    @Override
    public @Nullable T deserialize(String topic, Headers headers, byte @Nullable [] value) {
        if (value == null) {
            return null;
        }
        try {
            Frame frame = Frame.of(headers, Frame.present(value));
            Schema writer = frame.avro(registry.schema(frame.id(), topic));
            // Avro's reader believes the lengths that it finds, so it sees only what has passed ours.
            BoundedReader.read(writer, value, frame.start());
            return resolve(frame, writer, value);
        } catch (Malformed | AvroRuntimeException | IOException e) {
            throw new SerializationException(
                    "a record on " + topic + " is no " + type.getSimpleName() + ": " + e.getMessage(), e);
        }
    }

    private T resolve(Frame frame, Schema writer, byte[] value) throws IOException {
        // Avro builds its readers inside the model, which every user of the class shares.
        synchronized (model) {
            return readers.computeIfAbsent(
                            writer, key -> new SpecificDatumReader<>(writer, model.getSchema(type), model))
                    .read(
                            null,
                            DecoderFactory.get()
                                    .binaryDecoder(value, frame.start(), value.length - frame.start(), null));
        }
    }
}
