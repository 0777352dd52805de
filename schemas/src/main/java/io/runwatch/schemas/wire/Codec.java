package io.runwatch.schemas.wire;

import java.util.Optional;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.serialization.Deserializer;
import org.jspecify.annotations.Nullable;

/** One way of putting records on a topic. */
sealed interface Codec permits FramedCodec, SerdeCodec {

    EventDecoder eventDecoder();

    ContentDecoder contentDecoder();

    /** The headers are null where the caller has none to add to. */
    byte[] write(String topic, @Nullable Headers headers, SpecificRecord record);

    <T extends SpecificRecord> Deserializer<T> deserializer(Class<T> type);

    void check();

    /** Why records of that schema could not be written to the topic, if that can be told. */
    default Optional<String> obstacle(String topic, Schema schema) {
        return Optional.empty();
    }

    void close();
}
