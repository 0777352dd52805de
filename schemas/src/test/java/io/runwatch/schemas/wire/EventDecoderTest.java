package io.runwatch.schemas.wire;

import static io.runwatch.schemas.wire.Records.OURS;
import static io.runwatch.schemas.wire.Records.PAY;
import static io.runwatch.schemas.wire.Records.PAY_HEX;
import static io.runwatch.schemas.wire.Records.avro;
import static io.runwatch.schemas.wire.Records.framed;
import static io.runwatch.schemas.wire.Records.hex;
import static io.runwatch.schemas.wire.Records.record;
import static io.runwatch.schemas.wire.Records.schema;
import static org.assertj.core.api.Assertions.assertThat;

import io.runwatch.avro.AccountEvent;
import io.runwatch.avro.AccountEventType;
import io.runwatch.model.Shared;
import io.runwatch.model.event.Event;
import io.runwatch.model.event.EventType;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class EventDecoderTest {
    private static final String GUID = "00112233-4455-6677-8899-aabbccddeeff";

    private ScriptedRegistry registry;
    private WireFormat wire;
    private EventDecoder decoder;

    @BeforeEach
    void start() throws IOException {
        registry = new ScriptedRegistry();
        registry.hold(1, OURS);
        wire = registry.wire();
        decoder = wire.eventDecoder();
    }

    @AfterEach
    void stop() {
        wire.close();
        registry.close();
    }

    @Test
    void bytesLaidOutByTheAvroSpecificationAreAnEvent() {
        assertThat(decode(hex("0000000001" + PAY_HEX))).isEqualTo(new Decoded.Valid(PAY));
    }

    @ParameterizedTest
    @CsvSource({"0.1.0, 4", "f3ded99, 2"})
    void aProducerOfAnEarlierReleaseIsStillReadOnTheFastPath(String release, int fieldsLacking) throws IOException {
        Schema old = schema(
                Files.readString(Shared.root().resolve("schemas/src/test/released/" + release + "/AccountEvent.avsc")));
        String payload = PAY_HEX.substring(0, PAY_HEX.length() - 2 * fieldsLacking);
        registry.hold(2, old);

        assertThat(OwnLayout.matches(old)).isTrue();
        assertThat(decode(framed(2, hex(payload)))).isEqualTo(new Decoded.Valid(PAY));
        // Its enum has eleven symbols, so the twelfth is no PENDING.
        assertThat(reason(decode(framed(2, hex(payload.replace("026100", "026116"))))))
                .contains("enum symbol is not in the schema");
    }

    @ParameterizedTest
    @CsvSource({"millis, 5000", "micros, 5000999", "nanos, 5000999999"})
    void theUnitOfDueIsHonoured(String unit, long due) {
        Schema theirs =
                withOrders("[\"null\", {\"type\": \"long\", \"logicalType\": \"timestamp-" + unit + "\"}]", "\"long\"");
        registry.hold(2, theirs);

        assertThat(decode(framed(2, avro(theirs, record(theirs, "e1", 64L, "a", "PENDING", 1L, due, 77L)))))
                .isEqualTo(new Decoded.Valid(Event.of("e1", 64, "a", EventType.PENDING, 1)
                        .withDue(5000)
                        .withReference("77")));
    }

    @Test
    void aDueOrAReferenceOfAnotherKindSpoilsOnlyAnOrder() {
        Schema theirs = withOrders("{\"type\": \"int\", \"logicalType\": \"date\"}", "\"double\"");
        registry.hold(2, theirs);

        assertThat(decode(framed(2, avro(theirs, record(theirs, "e1", 64L, "a", "WITHDRAWAL", 1L, 9, 0.5)))))
                .isEqualTo(new Decoded.Valid(Event.of("e1", 64, "a", EventType.WITHDRAWAL, 1)));
        assertThat(reason(decode(framed(2, avro(theirs, record(theirs, "e1", 64L, "a", "PENDING", 1L, 9, 0.5))))))
                .startsWith("due must be a long with a timestamp type");
        assertThat(reason(decode(framed(2, avro(theirs, record(theirs, "e1", 64L, "a", "CANCELLED", 1L, 9, 0.5))))))
                .startsWith("reference must be a string");
    }

    private static Schema withOrders(String due, String reference) {
        return schema("""
                {"type": "record", "name": "Posting", "fields": [
                  {"name": "event_id", "type": "string"}, {"name": "time", "type": "long"},
                  {"name": "account", "type": "string"}, {"name": "type", "type": "string"},
                  {"name": "amount", "type": "long"}, {"name": "due", "type": %s}, {"name": "reference", "type": %s}]}
                """.formatted(due, reference));
    }

    @Test
    void aBanksOwnFieldsOfThoseNamesCountOnlyWhereTheirTypesFit() {
        String template = """
                {"type": "record", "name": "Posting", "fields": [
                  {"name": "event_id", "type": "string"}, {"name": "time", "type": "long"},
                  {"name": "account", "type": "string"}, {"name": "type", "type": "string"},
                  {"name": "amount", "type": "long"}, {"name": "customer", "type": CUSTOMER},
                  {"name": "scheduled", "type": SCHEDULED}]}
                """;
        Schema fitting = schema(template.replace("CUSTOMER", "\"long\"").replace("SCHEDULED", "\"boolean\""));
        Schema other = schema(template.replace("CUSTOMER", "\"double\"").replace("SCHEDULED", "\"long\""));
        registry.hold(2, fitting);
        registry.hold(3, other);

        assertThat(decode(framed(2, avro(fitting, record(fitting, "e1", 64L, "a", "PAYCHECK", 1L, 77L, true)))))
                .isEqualTo(new Decoded.Valid(PAY.withCustomer("77").asScheduled()));
        assertThat(decode(framed(3, avro(other, record(other, "e1", 64L, "a", "PAYCHECK", 1L, 0.5, 9L)))))
                .isEqualTo(new Decoded.Valid(PAY));
    }

    @Test
    void theGeneratedClassKeepsItsFirstConstructor() {
        AccountEvent event = new AccountEvent(
                "e1", Instant.ofEpochMilli(64), "a", AccountEventType.PAYCHECK, 1L, null, null, null, null, null, true);

        assertThat(event).isEqualTo(OwnLayout.toAvro(PAY.asReversal()));
    }

    @ParameterizedTest
    @EnumSource(EventType.class)
    void everyFieldOfEveryTypeComesBackAsItWasWritten(EventType type) {
        registry.answer("/subjects/t-value/versions", 200, Map.of("id", 1));
        Event event = new Event(
                "é\uFFFD",
                1_700_000_000_123L,
                "účet",
                type,
                Long.MIN_VALUE,
                "s",
                "g",
                Long.MAX_VALUE,
                "c",
                "CZK",
                true,
                "zákazník",
                true,
                1_800_000_000_456L,
                "příkaz");

        assertThat(decode(wire.eventSerializer().serialize("t", event))).isEqualTo(new Decoded.Valid(event));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                                         | has no value
            7b7d                                       | not in Confluent's Avro wire format
            000000                                     | not in Confluent's Avro wire format
            00ffffffff00                               | schema id is negative
            000000000900                               | schema 9 is not in the registry
            0000000001feffffff0f41                     | claims 2147483647 bytes where 1 are left
            000000000101                               | claims -1 bytes
            0000000001ffffffffffffffffffff01           | more than 64 bits
            000000000104653180010261                   | claims 1 bytes where 0 are left
            0000000001046531800102611e02000000000000   | enum symbol is not in the schema
            0000000001046531800102ff0002000000000000   | not UTF-8
            0000000001046531800102610002000000000007   | neither 0 nor 1
            00000000010465318001026100020000000000000000000000 | 1 bytes follow the end
            """)
    void aBrokenValueIsInvalidWithItsReason(String digits, String reason) {
        assertThat(reason(decode(hex(digits)))).contains(reason);
    }

    @Test
    void aTombstoneAndAnOversizeValueAreInvalid() {
        assertThat(reason(decode(null))).isEqualTo("the record has no value");
        assertThat(reason(decode(new byte[4 * 1024 * 1024 + 1]))).endsWith("the limit is 4194304");
    }

    @Test
    void aGuidInTheHeaderWinsOverBytesThatLookLikeAPrefix() {
        registry.answer("/schemas/guids/" + GUID, 200, Map.of("schema", OURS.toString()));
        // With an empty event id, the payload itself starts with byte 0.
        byte[] payload = hex("00" + PAY_HEX.substring(6));

        assertThat(decoder.decode("t", guidHeader(), payload))
                .isEqualTo(new Decoded.Valid(Event.of("", 64, "a", EventType.PAYCHECK, 1)));
    }

    @ParameterizedTest
    @ValueSource(ints = {40403, 404})
    void aGuidThatAHealthyRegistryLacksCountsAgainstTheRecord(int errorCode) {
        registry.answer("/schemas/guids/" + GUID, 404, Map.of("error_code", errorCode));

        assertThat(reason(decoder.decode("t", guidHeader(), hex(PAY_HEX))))
                .isEqualTo("schema " + GUID + " is not in the registry");
    }

    @Test
    void aWriterMayReorderAddAndLeaveOutFieldsUnderAnotherName() {
        Schema theirs = schema("""
                {"type": "record", "name": "Posting", "namespace": "com.bank", "fields": [
                  {"name": "amount", "type": "int"},
                  {"name": "tags", "type": {"type": "array", "items": "string"}},
                  {"name": "type", "type": "string"},
                  {"name": "group", "type": "string"},
                  {"name": "account", "type": ["string", "null"]},
                  {"name": "time", "type": {"type": "long", "logicalType": "timestamp-micros"}},
                  {"name": "event_id", "type": {"type": "string", "java-class": "java.io.File"}}]}
                """);
        registry.hold(2, theirs);

        assertThat(decode(framed(
                        2, avro(theirs, record(theirs, 1, List.of("x"), "PAYCHECK", "acme", "a", 64_999L, "e1")))))
                .isEqualTo(new Decoded.Valid(PAY.inCell(null, "acme")));
        assertThat(reason(decode(framed(2, avro(theirs, record(theirs, 1, List.of(), "LOAN", "g", "a", 1L, "e"))))))
                .startsWith("type LOAN is none of [PAYCHECK, ");
        assertThat(reason(decode(framed(2, avro(theirs, record(theirs, 1, List.of(), "FEE", "g", null, 1L, "e"))))))
                .isEqualTo("account is null");
    }

    @Test
    void ourOwnLayoutInMicrosecondsIsNotTakenForMilliseconds() {
        registry.hold(2, schema(OURS.toString().replace("timestamp-millis", "timestamp-micros")));

        assertThat(decode(framed(2, hex(PAY_HEX.replace("8001", "80e807"))))).isEqualTo(new Decoded.Valid(PAY));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            timestamp-millis              | local-timestamp-millis         | time is a local-timestamp-millis, not an instant
            "name":"amount"               | "name":"sum"                   | has no field amount
            "name":"amount","type":"long" | "name":"amount","type":"bytes" | amount must be a long in minor units
            """)
    void aSchemaThatMeansSomethingElseIsNotGuessedAt(String ours, String theirs, String reason) {
        registry.hold(2, schema(OURS.toString().replace(ours, theirs)));
        String payload = theirs.contains("bytes") ? PAY_HEX + "00" : PAY_HEX;

        assertThat(reason(decode(framed(2, hex(payload))))).contains(reason);
    }

    @Test
    void referencesAreResolvedDepthFirstAndEachOnce() {
        Map<String, Object> kind = Map.of("name", "Kind", "subject", "bank/kind", "version", 3);
        registry.answer("/subjects/bank/kind/versions/3", 200, Map.of("schema", """
                {"type": "enum", "name": "Kind", "symbols": ["FEE", "PAYCHECK"]}"""));
        registry.answer("/subjects/origin/versions/1", 200, Map.of("references", List.of(kind), "schema", """
                {"type": "record", "name": "Origin", "fields": [{"name": "kind", "type": "Kind"}]}"""));
        Map<String, Object> origin = Map.of("name", "Origin", "subject", "origin", "version", 1);
        registry.answer("/schemas/ids/2", 200, Map.of("references", List.of(origin, kind), "schema", """
                {"type": "record", "name": "Posting", "fields": [
                  {"name": "event_id", "type": "string"}, {"name": "time", "type": "long"},
                  {"name": "account", "type": "string"}, {"name": "type", "type": "Kind"},
                  {"name": "amount", "type": "long"}, {"name": "origin", "type": "Origin"}]}"""));

        assertThat(decode(framed(2, hex("046531" + "8001" + "0261" + "02" + "02" + "00"))))
                .isEqualTo(new Decoded.Valid(PAY));
        assertThat(registry.requests).hasSize(3);
    }

    @Test
    void aSchemaThatIsNotAvroCountsAgainstTheRecord() {
        registry.answer("/schemas/ids/2", 200, Map.of("schemaType", "PROTOBUF", "schema", "message M {}"));
        registry.answer("/schemas/ids/3", 200, Map.of("schema", "{\"type\": \"nonsense\"}"));

        assertThat(reason(decode(framed(2, hex("00"))))).isEqualTo("schema 2 is PROTOBUF, not Avro");
        assertThat(reason(decode(framed(3, hex("00"))))).startsWith("schema 3 is not valid Avro");
    }

    @Test
    void aSchemaIsFetchedAndParsedOnceHoweverManyRecordsAndDecodersUseIt() {
        byte[] value = framed(1, hex(PAY_HEX));
        for (int i = 0; i < 1_000; i++) {
            assertThat(wire.eventDecoder().decode("t", new RecordHeaders(), value))
                    .isEqualTo(new Decoded.Valid(PAY));
        }
        Content.Avro first = (Content.Avro) wire.contentDecoder().decode("t", new RecordHeaders(), value);
        Content.Avro second = (Content.Avro) wire.contentDecoder().decode("t", new RecordHeaders(), value);

        assertThat(registry.requests).hasSize(1);
        assertThat(second.record().getSchema()).isSameAs(first.record().getSchema());
    }

    @Test
    void aFloodOfOneBadIdIsNoFloodOfRequestsAndTheIdWorksOnceItIsRegistered() throws InterruptedException {
        byte[] value = framed(9, hex(PAY_HEX));
        for (int i = 0; i < 10_000; i++) {
            assertThat(decode(value)).isInstanceOf(Decoded.Invalid.class);
        }
        assertThat(registry.requests).hasSizeLessThan(10);

        registry.hold(9, OURS);
        Thread.sleep(2_100);
        assertThat(decode(value)).isEqualTo(new Decoded.Valid(PAY));
    }

    private Decoded decode(byte[] value) {
        return decoder.decode("t", new RecordHeaders(), value);
    }

    private static Headers guidHeader() {
        return new RecordHeaders().add("__value_schema_id", hex("01" + GUID.replace("-", "")));
    }

    private static String reason(Decoded decoded) {
        assertThat(decoded).isInstanceOf(Decoded.Invalid.class);
        return ((Decoded.Invalid) decoded).reason();
    }
}
