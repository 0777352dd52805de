package io.runwatch.app.display;

import static org.assertj.core.api.Assertions.assertThat;

import io.runwatch.app.fixture.OnOutputTopics;
import io.runwatch.app.fixture.Records;
import io.runwatch.schemas.output.Table;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;

/** What a start reads before it pages. */
class StartTest extends OnOutputTopics {
    private static final int SEGMENTS = 10;

    @Test
    void noMoreIsReadOfTwentyYearsThanOfFive() throws Exception {
        assertThat(readAtStart(20)).isEqualTo(readAtStart(5)).isLessThan(2 * 403 * SEGMENTS + 2048);
    }

    /** Adds so many years up to today, and starts. */
    private int readAtStart(int years) throws Exception {
        LocalDate today = LocalDate.ofInstant(now, ZoneOffset.UTC);
        monitor.beginTransaction();
        today.minusYears(years).datesUntil(today).forEach(date -> {
            for (int segment = 0; segment < SEGMENTS; segment++) {
                Future<?> unused = monitor.send(
                        new ProducerRecord<>(topics.of(Table.SEGMENTS), "key", Records.day("s" + segment, date, 1)));
            }
        });
        monitor.commitTransaction();
        write(topics.status(), Records.status(now, now, List.of()), now);
        AtomicInteger read = new AtomicInteger();
        try (Display display = start(Map.of(), record -> read.incrementAndGet())) {
            assertThat(display.board().closedDays(1000).dates()).hasSize(400);
        }
        return read.get();
    }
}
