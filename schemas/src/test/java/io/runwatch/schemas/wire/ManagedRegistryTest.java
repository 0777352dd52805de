package io.runwatch.schemas.wire;

import static io.runwatch.schemas.wire.Records.OURS;
import static io.runwatch.schemas.wire.Records.PAY;
import static io.runwatch.schemas.wire.Records.PAY_HEX;
import static io.runwatch.schemas.wire.Records.framed;
import static io.runwatch.schemas.wire.Records.hex;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.runwatch.model.event.Event;
import io.runwatch.model.event.EventType;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serializer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Contexts, OAuth, and a serde of generated classes. */
class ManagedRegistryTest {
    private static final String BANKS = """
            {"type": "record", "name": "Posting", "namespace": "com.bank", "fields": [
              {"name": "event_id", "type": "string"}, {"name": "time", "type": "long"}, {"name": "account", "type": "string"},
              {"name": "type", "type": "Kind"}, {"name": "amount", "type": "long"}]}
            """;
    private static final String KIND =
            "{'type':'enum','name':'Kind','namespace':'com.bank','symbols':['FEE']}".replace('\'', '"');
    private static final byte[] FEE = framed(1, hex("046531" + "8001" + "0261" + "00" + "02"));

    private ScriptedRegistry registry;

    @BeforeEach
    void start() throws IOException {
        registry = new ScriptedRegistry();
        registry.hold(1, OURS);
    }

    @AfterEach
    void stop() {
        registry.close();
    }

    @Test
    void oneNumberIsAnotherSchemaInEachTopicsContext() {
        registry.answer(
                "/schemas/ids/1?subject=core-value",
                200,
                Map.of(
                        "subject",
                        ":.core:core-value",
                        "schema",
                        BANKS,
                        "references",
                        List.of(Map.of("name", "com.bank.Kind", "subject", "kind", "version", 1))));
        registry.answer("/subjects/:.core:kind/versions/1", 200, Map.of("schema", KIND));
        registry.answer("/schemas/ids/1?subject=by-record-value", 404, Map.of("error_code", 40403));
        try (WireFormat wire = registry.wire()) {
            EventDecoder decoder = wire.eventDecoder();

            assertThat(decoder.decode("by-record", new RecordHeaders(), framed(1, hex(PAY_HEX))))
                    .isEqualTo(new Decoded.Valid(PAY));
            assertThat(decoder.decode("core", new RecordHeaders(), FEE))
                    .isEqualTo(new Decoded.Valid(Event.of("e1", 64, "a", EventType.FEE, 1)));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"OAUTHBEARER", "SASL_OAUTHBEARER_INHERIT"})
    void aTokenIsFetchedOnceAndAgainWhenItIsRefused(String source) throws IOException {
        try (ScriptedRegistry issuer = new ScriptedRegistry()) {
            String url = issuer.url() + "/token";
            WireFormat wire = source.equals("OAUTHBEARER")
                    ? registry.wire(
                            "bearer.auth.credentials.source",
                            source,
                            "bearer.auth.issuer.endpoint.url",
                            url,
                            "bearer.auth.client.id",
                            "me",
                            "bearer.auth.client.secret",
                            "s3",
                            "bearer.auth.scope",
                            "a b")
                    : registry.wire(
                            "bearer.auth.credentials.source",
                            source,
                            "sasl.oauthbearer.token.endpoint.url",
                            url,
                            "sasl.jaas.config",
                            "Module required clientId=me clientSecret=\"s3\" scope='a b';");
            assertThatThrownBy(wire::check)
                    .hasMessageContaining("the OAuth issuer")
                    .hasMessageNotContaining("s3");
            issuer.answer("/token", 200, Map.of("access_token", "one", "expires_in", 3600));
            wire.check();
            issuer.answer("/token", 200, Map.of("access_token", "two", "expires_in", 3600));
            registry.fail(401, "");
            assertThatThrownBy(wire::check).hasMessageContaining("401");
            registry.mend();
            wire.check();

            assertThat(registry.requests)
                    .map(ScriptedRegistry.Request::authorization)
                    .containsExactly("Bearer one", "Bearer one", "Bearer two");
            assertThat(issuer.requests)
                    .containsOnly(new ScriptedRegistry.Request(
                            "/token", "Basic bWU6czM=", "grant_type=client_credentials&scope=a+b"));
        }
    }

    @Test
    void aSerdeOfGeneratedClassesReadsABanksOwnSchemaThroughItsGenericTwin() {
        try (WireFormat wire = WireFormat.of(Map.of("value.serde", SpecificAvroSerde.class.getName()))) {
            assertThat(wire.eventDecoder().decode("t", new RecordHeaders(), FEE))
                    .isEqualTo(new Decoded.Valid(Event.of("e1", 64, "a", EventType.FEE, 1)));
        }
    }

    /** Like Confluent's, it fails for a schema that has no class. */
    public static class SpecificAvroSerde implements Serde<Object> {
        @Override
        public Serializer<Object> serializer() {
            return (topic, record) -> new byte[0];
        }

        @Override
        public Deserializer<Object> deserializer() {
            return (topic, bytes) -> {
                throw new SerializationException("Could not find class com.bank.Posting");
            };
        }
    }

    public static final class GenericAvroSerde extends SpecificAvroSerde {
        @Override
        public Deserializer<Object> deserializer() {
            Schema schema = new Schema.Parser().parse(BANKS.replace("\"Kind\"", KIND));
            return (topic, bytes) -> BoundedReader.read(schema, bytes, Frame.PREFIX_BYTES);
        }
    }
}
