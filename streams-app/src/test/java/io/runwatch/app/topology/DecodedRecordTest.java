package io.runwatch.app.topology;

import static org.assertj.core.api.Assertions.assertThat;

import io.runwatch.model.event.Event;
import io.runwatch.model.event.EventType;
import io.runwatch.schemas.wire.Decoded;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.record.TimestampType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Java's producer refuses to write a negative timestamp, so this cannot be shown on a broker. */
class DecodedRecordTest {
    private static final long MINUTE = 60_000;
    private static final long NOON = 1_709_553_600_000L;

    @ParameterizedTest
    @CsvSource({"-1, negative", "1709549999999, in the future"})
    void aRecordWithAnUnusableTimestampReachesTheLedgerAsARejection(long timestamp, String reason) {
        DecodedRecord decoded = decoded(timestamp, NOON);

        assertThat(decoded.eventTime())
                .as("Kafka Streams drops what is negative")
                .isZero();
        assertThat(decoded.timingProblem()).get().asString().contains(reason);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 55 * MINUTE, 60 * MINUTE})
    void anEventAheadOfItsRecordTakesTheRecordsTime(long ahead) {
        DecodedRecord decoded = decoded(NOON - ahead, NOON);

        assertThat(decoded.eventTime()).isEqualTo(NOON - ahead);
        assertThat(((Decoded.Valid) decoded.decoded()).event().time()).isEqualTo(NOON - ahead);
    }

    @Test
    void aRecordFromAClockThatIsAheadMovesNoTime() {
        DecodedRecord decoded = decoded(NOON, NOON - 55 * MINUTE);

        assertThat(decoded.eventTime()).isZero();
        assertThat(decoded.timingProblem()).get().asString().contains("check the clocks");
    }

    private static DecodedRecord decoded(long timestamp, long now) {
        ConsumerRecord<byte[], byte[]> raw = new ConsumerRecord<>(
                "events",
                0,
                0,
                timestamp,
                TimestampType.CREATE_TIME,
                1,
                0,
                new byte[] {'a'},
                new byte[0],
                new RecordHeaders(),
                Optional.empty());
        return DecodedRecord.of(raw, new Decoded.Valid(Event.of("1", NOON, "a", EventType.DEPOSIT, 1)), now);
    }
}
