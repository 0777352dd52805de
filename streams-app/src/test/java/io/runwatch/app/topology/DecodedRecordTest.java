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
        DecodedRecord arrival = arrival();

        assertThat(DecodedRecord.eventTime(record(arrival, timestamp), -1))
                .as("Kafka Streams drops what is negative")
                .isZero();
        assertThat(arrival.timingProblem()).get().asString().contains(reason);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 55 * MINUTE, 60 * MINUTE})
    void anEventAheadOfItsRecordTakesTheRecordsTime(long ahead) {
        DecodedRecord arrival = arrival();

        assertThat(DecodedRecord.eventTime(record(arrival, NOON - ahead), -1)).isEqualTo(NOON - ahead);
        assertThat(((Decoded.Valid) arrival.decoded()).event().time()).isEqualTo(NOON - ahead);
    }

    @Test
    void aRecordFromAClockThatIsAheadMovesNoTime() {
        DecodedRecord arrival = arrival();

        assertThat(arrival.stamp(NOON, NOON - 55 * MINUTE, 7)).isEqualTo(7);
        assertThat(arrival.timingProblem()).get().asString().contains("check the clocks");
    }

    private static DecodedRecord arrival() {
        return new DecodedRecord(new byte[0], new Decoded.Valid(Event.of("1", NOON, "a", EventType.DEPOSIT, 1)));
    }

    private static ConsumerRecord<Object, Object> record(DecodedRecord arrival, long timestamp) {
        return new ConsumerRecord<>(
                "events",
                0,
                0,
                timestamp,
                TimestampType.CREATE_TIME,
                1,
                0,
                new byte[] {'a'},
                arrival,
                new RecordHeaders(),
                Optional.empty());
    }
}
