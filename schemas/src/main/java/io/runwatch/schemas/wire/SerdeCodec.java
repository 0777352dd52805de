package io.runwatch.schemas.wire;

import io.runwatch.model.event.BadInput;
import io.runwatch.schemas.registry.Outage;
import io.runwatch.schemas.registry.Patience;
import io.runwatch.schemas.registry.SchemaRegistry;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.net.http.HttpTimeoutException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serializer;
import org.jspecify.annotations.Nullable;

/** A serde class of the user's choice, which takes and gives Avro records, such as Confluent's SpecificAvroSerde. */
final class SerdeCodec implements Codec {
    private static final int SCHEMA_NOT_FOUND = 40403;
    private static final int MAX_CAUSES = 20;
    private static final List<Class<? extends Exception>> SIGNS_OF_OUTAGE = List.of(
            RetriableException.class,
            AuthenticationException.class,
            AuthorizationException.class,
            SocketException.class,
            SocketTimeoutException.class,
            HttpTimeoutException.class,
            UnknownHostException.class,
            SSLException.class);

    private final Serde<Object> serde;
    private final Serializer<Object> serializer;
    private final Deserializer<Object> deserializer;

    /** The same serde, unless that can give only generated classes. */
    private final Serde<Object> generic;

    private final SchemaRegistry registry;
    private final Patience patience;

    SerdeCodec(String className, Map<String, String> settings, SchemaRegistry registry, Patience patience) {
        this.serde = load(className, settings, true);
        String twin = className.replaceAll("SpecificAvroSerde$", "GenericAvroSerde");
        // It looks for a class with the name of the writer's schema, and a bank's own has none.
        this.generic = className.endsWith("SpecificAvroSerde") && exists(twin) ? load(twin, settings, false) : serde;
        this.serializer = serde.serializer();
        this.deserializer = serde.deserializer();
        this.registry = registry;
        this.patience = patience;
    }

    @Override
    public EventDecoder eventDecoder() {
        Deserializer<Object> events = generic.deserializer();
        return (topic, headers, value) -> {
            try {
                IndexedRecord record = read(events, topic, headers, value, IndexedRecord.class);
                return new Decoded.Valid(new CompatibleLayout(record.getSchema()).toEvent(record));
            } catch (Malformed malformed) {
                return new Decoded.Invalid(malformed.reason());
            }
        };
    }

    /** A serde of generated classes cannot read a bank's own schemas, so Confluent's framing goes to our client. */
    @Override
    public ContentDecoder contentDecoder() {
        ContentDecoder framed = new FramedCodec(registry).contentDecoder();
        return (topic, headers, value) -> {
            try {
                byte[] bytes = Frame.present(value);
                return bytes[0] == '{' || (registry.hasAddress() && Frame.isFramed(headers, bytes))
                        ? framed.decode(topic, headers, bytes)
                        : new Content.Avro(read(generic.deserializer(), topic, headers, bytes, GenericRecord.class));
            } catch (Malformed malformed) {
                return new Content.Unreadable(malformed.reason());
            }
        };
    }

    @Override
    public byte[] write(String topic, @Nullable Headers headers, SpecificRecord record) {
        if (headers == null) {
            return patiently(() -> serializer.serialize(topic, record));
        }
        headers.remove(WireFormat.SCHEMA_ID_HEADER);
        return patiently(() -> serializer.serialize(topic, headers, record));
    }

    @Override
    public <T extends SpecificRecord> Deserializer<T> deserializer(Class<T> type) {
        return new Deserializer<>() {
            @Override
            public @Nullable T deserialize(String topic, byte @Nullable [] value) {
                return deserialize(topic, new RecordHeaders(), value);
            }

            @Override
            public @Nullable T deserialize(String topic, Headers headers, byte @Nullable [] value) {
                try {
                    return value == null ? null : read(deserializer, topic, headers, value, type);
                } catch (Malformed malformed) {
                    throw new SerializationException("a record on " + topic + ": " + malformed.reason(), malformed);
                }
            }
        };
    }

    /** The serde may keep its schemas elsewhere, or log in by means that our client lacks; it is not checked. */
    @Override
    public void check() {}

    @Override
    public void close() {
        Stream.of(serde, generic).distinct().forEach(Serde::close);
    }

    private <T> T read(
            Deserializer<Object> reader, String topic, Headers headers, byte @Nullable [] value, Class<T> type) {
        byte[] bytes = Frame.present(value);
        Optional<Object> read = patience.insist(() -> {
            try {
                return Optional.ofNullable(reader.deserialize(topic, headers, bytes));
            } catch (InterruptException e) {
                throw e;
            } catch (RuntimeException e) {
                requireNoOutage(e);
                // The serde's message may quote the record, and with it an account.
                throw new Malformed(
                        "value.serde cannot read the record (" + e.getClass().getSimpleName() + ")");
            }
        });
        return read.filter(type::isInstance)
                .map(type::cast)
                .orElseThrow(() -> new Malformed("value.serde gave no " + type.getSimpleName()));
    }

    private byte[] patiently(Supplier<byte[]> write) {
        return patience.insist(() -> {
            try {
                return write.get();
            } catch (RuntimeException e) {
                requireNoOutage(e);
                throw e;
            }
        });
    }

    private static void requireNoOutage(RuntimeException failure) {
        Stream.<Throwable>iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(MAX_CAUSES)
                .filter(cause ->
                        SIGNS_OF_OUTAGE.stream().anyMatch(sign -> sign.isInstance(cause)) || isRegistryRefusal(cause))
                .findFirst()
                .ifPresent(cause -> {
                    throw new Outage("the schema registry behind value.serde is away ("
                            + cause.getClass().getSimpleName() + ")");
                });
    }

    /** Confluent's RestClientException, which is not on our class path, with a code that is no verdict on a schema. */
    private static boolean isRegistryRefusal(Throwable cause) {
        try {
            return cause.getClass().getMethod("getErrorCode").invoke(cause) instanceof Integer code
                    && code != SCHEMA_NOT_FOUND
                    && code != 409
                    && code / 100 != 409
                    && code / 100 != 422;
        } catch (ReflectiveOperationException e) {
            return false;
        }
    }

    private static boolean exists(String className) {
        return SerdeCodec.class.getResource("/" + className.replace('.', '/') + ".class") != null;
    }

    @SuppressWarnings("unchecked") // What the serde takes and gives is checked record by record.
    private static Serde<Object> load(String className, Map<String, String> settings, boolean isSpecific) {
        Serde<Object> serde;
        try {
            serde = Class.forName(className)
                    .asSubclass(Serde.class)
                    .getConstructor()
                    .newInstance();
        } catch (ClassNotFoundException | NoClassDefFoundError e) {
            throw new BadInput("value.serde needs " + e.getMessage() + ", which is not on the class path; add its jar"
                    + " to CLASSPATH, or build with -Pconfluent");
        } catch (ReflectiveOperationException | ClassCastException e) {
            throw new BadInput("value.serde " + className + " is no Kafka Serde with a public empty constructor", e);
        }
        Map<String, String> config = new HashMap<>(settings);
        config.compute(
                "specific.avro.reader",
                (name, given) -> isSpecific ? Objects.requireNonNullElse(given, "true") : "false");
        settings.forEach((name, value) -> {
            if (name.matches("schema\\.registry\\.(basic|bearer)\\.auth\\..*")) {
                config.put(name.substring("schema.registry.".length()), value);
            }
        });
        config.putIfAbsent("avro.remove.java.properties", "true");
        if (config.containsKey("basic.auth.user.info")) {
            config.putIfAbsent("basic.auth.credentials.source", "USER_INFO");
        }
        if (config.containsKey("bearer.auth.token")) {
            config.putIfAbsent("bearer.auth.credentials.source", "STATIC_TOKEN");
        }
        serde.configure(config, false);
        return serde;
    }
}
