package io.runwatch.app.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.runwatch.app.fixture.Histories;
import io.runwatch.app.fixture.SharedCluster;
import io.runwatch.app.fixture.TestBank;
import io.runwatch.app.service.CommittedOutput;
import io.runwatch.avro.AlertChange;
import io.runwatch.avro.DayFigures;
import io.runwatch.model.Shared;
import io.runwatch.model.event.Event;
import io.runwatch.model.event.EventType;
import io.runwatch.producers.simulator.Scenario;
import io.runwatch.schemas.output.Table;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Events that come late or not at all, on a real broker. */
class UntimelyEventsTest {
    private static final long DAY = Duration.ofDays(1).toMillis();

    @TempDir
    Path folder;

    @Test
    void aNightBatchIsBookedInItsOwnDayAndABackDatedPostingOnArrival() throws Exception {
        List<Event> events = new ArrayList<>();
        for (String line : Files.readAllLines(Shared.file("cases/night-batch.csv")).stream()
                .skip(1)
                .toList()) {
            String[] row = line.split(",", -1);
            events.add(Event.of(
                            row[0],
                            Instant.parse(row[1] + "Z").toEpochMilli(),
                            row[2],
                            EventType.valueOf(row[3]),
                            Long.parseLong(row[4].replace(".", "")))
                    .inCell(row[5].isEmpty() ? null : row[5], row[6].isEmpty() ? null : row[6]));
        }
        int batch = (int)
                events.stream().takeWhile(event -> !event.id().equals("p5-0")).count();
        try (TestBank bank = new TestBank(SharedCluster.CLUSTER, "night", 2, folder)) {
            bank.settings.put("day.cutoff", "3h");
            bank.startHere();
            bank.send(events.subList(0, batch));
            assertThat(bank.awaitQuiet(batch).getClosedUntil()).isAfter("2025-03-22T00:00:00Z");
            bank.send(events.subList(batch, events.size()));
            assertThat(bank.awaitQuiet(events.size()).getRejected()).isZero();

            Map<String, DayFigures> days = new HashMap<>();
            new CommittedOutput(bank.kafka, bank.wire)
                    .forEach(
                            bank.topics().of(Table.BANK),
                            DayFigures.class,
                            day -> days.put(day.getDate().toString(), day));
            assertThat(days.get("2025-03-21").getPay()).isEqualTo(8_000_000);
            assertThat(days.get("2025-03-22").getPay()).isZero();
            assertThat(days.get("2025-03-24").getDeposits()).isEqualTo(67_477_000);
            assertThat(bank.alerts()).isEmpty();
        }
    }

    @Test
    void aWeekBetweenTheHistoryAndTheLiveFeedIsOneFeedAlert() throws Exception {
        List<Event> all = Histories.simulated(Scenario.CALM, 1500, 80);
        long from = all.get(0).time() + 66 * DAY;
        List<Event> events = all.stream()
                .filter(event -> event.time() < from || event.time() >= from + 7 * DAY)
                .toList();
        int history =
                (int) events.stream().takeWhile(event -> event.time() < from).count();
        try (TestBank bank = new TestBank(SharedCluster.CLUSTER, "gap", 2, folder)) {
            bank.send(events.subList(0, history));
            bank.startHere();
            bank.awaitQuiet(history);
            bank.stopHere();
            bank.send(events.subList(history, events.size()));
            bank.startHere();

            bank.assertMatchesReplayOf(events);
            assertThat(bank.alerts())
                    .extracting(AlertChange::getKind, AlertChange::getState)
                    .containsExactly(tuple("FEED", "firing"), tuple("FEED", "resolved"));
        }
    }
}
