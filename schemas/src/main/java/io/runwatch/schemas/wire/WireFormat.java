package io.runwatch.schemas.wire;

import io.runwatch.model.Internal;
import io.runwatch.model.event.Event;
import io.runwatch.schemas.registry.Patience;
import io.runwatch.schemas.registry.SchemaRegistry;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serializer;
import org.jspecify.annotations.Nullable;

/**
 * Turns records into the values on a topic, and back. Thread-safe.
 *
 * <p>A call that needs the registry waits through any outage, while {@link #trouble()} says why. Closing ends the wait
 * with an {@link IllegalStateException}. Each schema is asked for once, so a warm process does not notice an outage.
 */
public final class WireFormat implements AutoCloseable {
    /** The largest value that is read: four times what a broker accepts by default. */
    public static final int MAX_RECORD_BYTES = 4 << 20;

    /** The header in which newer writers name the schema. The serializers remove one that was handed on. */
    public static final String SCHEMA_ID_HEADER = "__value_schema_id";

    private final Codec codec;
    private final Patience patience;

    private WireFormat(Codec codec, Patience patience) {
        this.codec = codec;
        this.patience = patience;
    }

    /**
     * Makes no request yet.
     *
     * @param settings by Confluent's names, such as {@code schema.registry.url}; {@code value.serde} names a
     *     {@link Serde} class to use instead of the built-in one, and that is configured with all of them
     */
    public static WireFormat of(Map<String, String> settings) {
        GeneratedClasses.trust();
        Patience patience = new Patience();
        SchemaRegistry registry = new SchemaRegistry(settings, patience);
        String serde = settings.getOrDefault("value.serde", "").strip();
        Codec codec = serde.isEmpty() ? new FramedCodec(registry) : new SerdeCodec(serde, settings, registry, patience);
        return new WireFormat(codec, patience);
    }

    /** A new decoder, for one thread. */
    public EventDecoder eventDecoder() {
        return codec.eventDecoder();
    }

    /** For topics in a bank's own layout. */
    public ContentDecoder contentDecoder() {
        return codec.contentDecoder();
    }

    public Serializer<Event> eventSerializer() {
        return serializerOf(OwnLayout::toAvro);
    }

    /** For any of our generated classes, under the subject {@code TOPIC-value}. */
    public <T extends SpecificRecord> Serializer<T> serializer() {
        return serializerOf(record -> record);
    }

    /** For one of our generated classes. It throws Kafka's SerializationException for anything else. */
    public <T extends SpecificRecord> Deserializer<T> deserializer(Class<T> type) {
        return codec.deserializer(type);
    }

    /** What a blocked call is waiting for, if there is one. */
    public Optional<String> trouble() {
        return patience.trouble();
    }

    /**
     * Asks the registry once, without waiting.
     *
     * @throws IllegalStateException with the cause in one line
     */
    public void check() {
        codec.check();
    }

    /** Why the registry would not let records of that class be written to the topic. Registers nothing, and does not wait. */
    @Internal
    public Optional<String> obstacle(String topic, Class<? extends SpecificRecord> type) {
        return codec.obstacle(topic, SpecificData.getForClass(type).getSchema(type));
    }

    @Override
    public void close() {
        patience.close();
        codec.close();
    }

    private <T> Serializer<T> serializerOf(Function<T, SpecificRecord> toRecord) {
        return new Serializer<>() {
            @Override
            public byte @Nullable [] serialize(String topic, @Nullable T value) {
                return serialize(topic, null, value);
            }

            @Override
            public byte @Nullable [] serialize(String topic, @Nullable Headers headers, @Nullable T value) {
                return value == null ? null : codec.write(topic, headers, toRecord.apply(value));
            }
        };
    }
}
