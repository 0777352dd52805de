package io.runwatch.producers.topics;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.runwatch.model.event.Event;
import io.runwatch.model.event.EventType;
import io.runwatch.model.text.Money;
import io.runwatch.producers.mapping.Mapped;
import io.runwatch.producers.mapping.Mapping;
import io.runwatch.schemas.wire.WireFormat;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.record.TimestampType;
import org.junit.jupiter.api.Test;

class InterpreterTest {
    private static final long NOON = Instant.parse("2024-03-01T12:00:00Z").toEpochMilli();
    private static final String FEE = """
            {"time": "2024-03-01T12:00:00Z", "account": "a", "type": "FEE", "amount": 0.05}""";

    private final Interpreter interpreter = new Interpreter(
            WireFormat.of(Map.of()), new SourceTopics(List.of("t"), null, ZoneOffset.UTC, Money.of("USD")));

    @Test
    void jsonWithOurFieldNamesNeedsNoMappingAndIsNamedByItsPlace() {
        assertThat(meaning(NOON, FEE)).isEqualTo(new Mapped.Read(Event.of("t-3@42", NOON, "a", EventType.FEE, 5)));
    }

    @Test
    void aNegativeTimestampIsRejectedWithAReason() {
        assertThat(meaning(-1, FEE)).isEqualTo(new Mapped.Rejected("the record's timestamp is negative"));
    }

    @Test
    void anEventMayBeAnHourAheadOfItsRecordAndNoMore() {
        assertThat(meaning(NOON - 3_600_000, FEE)).isInstanceOf(Mapped.Read.class);
        assertThat(meaning(NOON - 3_600_001, FEE)).isInstanceOf(Mapped.Rejected.class);
    }

    @Test
    void aRecordStampedInTheFutureDoesNotExcuseAnEventThere() {
        assertThat(meaning(Long.MAX_VALUE, FEE.replace("2024", "2098")))
                .isEqualTo(new Mapped.Rejected("time 2098-03-01T12:00:00Z is more than an hour in the future"));
    }

    private Mapped meaning(long timestamp, String json) {
        byte[] value = json.getBytes(StandardCharsets.UTF_8);
        var record = new ConsumerRecord<byte[], byte[]>(
                "t",
                3,
                42,
                timestamp,
                TimestampType.CREATE_TIME,
                0,
                value.length,
                null,
                value,
                new RecordHeaders(),
                Optional.empty());
        return interpreter.interpret(record).meanings().get(0);
    }

    @Test
    void aMappingCanAskForThePendingDebitsOfAReport() {
        Mapping overlay = Mapping.parse("pending: true", Path.of("m.yaml"), List.of());
        byte[] report = ":20:R\n:25:a\n:28C:1\n:34F:USD0,\n:13D:2403011100+0000\n:61:240304ED7,NTRFNONREF//B1\n-"
                .getBytes(UTF_8);
        var record = new ConsumerRecord<byte[], byte[]>(
                "t",
                0,
                0,
                NOON,
                TimestampType.CREATE_TIME,
                0,
                report.length,
                null,
                report,
                new RecordHeaders(),
                Optional.empty());

        assertThat(new Interpreter(
                                WireFormat.of(Map.of()),
                                new SourceTopics(List.of("t"), overlay, ZoneOffset.UTC, Money.of("USD")))
                        .interpret(record)
                        .meanings())
                .map(meaning -> ((Mapped.Read) meaning).event().withId("any"))
                .containsExactly(Event.of("any", NOON - 12 * 3_600_000, "a", EventType.PENDING, 700)
                        .withCurrency("USD")
                        .withDue(Instant.parse("2024-03-04T00:00:00Z").toEpochMilli())
                        .withReference("B1"));
    }

    @Test
    void aMappingForStatementsRejectsOtherRecords() {
        Mapping overlay = Mapping.parse("segment: {constant: retail}", Path.of("m.yaml"), List.of());
        byte[] json =
                "{\"time\":\"2024-03-01\",\"account\":\"a\",\"type\":\"WITHDRAWAL\",\"amount\":1}".getBytes(UTF_8);

        assertThat(new Interpreter(
                                WireFormat.of(Map.of()),
                                new SourceTopics(List.of("t"), overlay, ZoneOffset.UTC, Money.of("USD")))
                        .interpret(new ConsumerRecord<>("t", 0, 0, null, json))
                        .meanings())
                .singleElement()
                .asString()
                .contains("is no statement");
    }
}
