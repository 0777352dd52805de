package io.runwatch.producers.topics;

import static org.assertj.core.api.Assertions.assertThat;

import io.runwatch.model.event.Event;
import io.runwatch.model.event.EventType;
import io.runwatch.producers.mapping.Mapped;
import java.time.Instant;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PartitionBufferTest {
    /** A record on each date; a dash stands for one without an event. */
    private static PartitionBuffer buffer(int partition, String dates) {
        PartitionBuffer buffer = new PartitionBuffer(new TopicPartition("t", partition), partition, Long.MAX_VALUE);
        for (String date : dates.split(" ", -1)) {
            List<Mapped> meanings = date.equals("-")
                    ? List.of()
                    : List.of(new Mapped.Read(Event.of(
                            "e", Instant.parse("2024-" + date + "T12:00:00Z").toEpochMilli(), "a", EventType.FEE, 1)));
            buffer.add(
                    new MappedRecord(new ConsumerRecord<>("t", partition, 0, new byte[0], new byte[0]), meanings),
                    Long.MAX_VALUE);
        }
        return buffer;
    }

    @ParameterizedTest
    @CsvSource({
        "01-02 10-01 01-03, true",
        "01-02 10-01 - 01-03, true",
        "01-02 10-01 10-02, false",
        "09-30 10-01 01-03, false"
    })
    void onlyAStrayDateGoesBeforeAnEarlierRecordOfAnotherPartition(String dates, boolean goesFirst) {
        PartitionBuffer buffer = buffer(0, dates);
        buffer.remove();

        assertThat(PartitionBuffer.BY_HEAD.compare(buffer, buffer(1, "01-04")) < 0)
                .isEqualTo(goesFirst);
    }
}
