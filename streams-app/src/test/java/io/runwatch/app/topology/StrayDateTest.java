package io.runwatch.app.topology;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.runwatch.app.fixture.Histories;
import io.runwatch.app.fixture.SharedCluster;
import io.runwatch.app.fixture.TestBank;
import io.runwatch.avro.MonitorStatus;
import io.runwatch.model.Story;
import io.runwatch.model.event.Event;
import io.runwatch.model.event.EventType;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.schemas.wire.EraseRequest;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.common.utils.Utils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Events that are dated far ahead of the others, on a real broker with three partitions. */
class StrayDateTest {
    private static final String BUSY = accountOn(0, 0);
    private static final String NEIGHBOUR = accountOn(0, 1);
    private static final String OTHER = accountOn(1, 0);
    private static final String LONELY = accountOn(2, 0);
    private static final long NEARLY_FULL = 999_999_999_999_000L;

    @TempDir
    Path folder;

    private final List<Event> sent = new ArrayList<>();

    private static String accountOn(int partition, int skipped) {
        return IntStream.range(0, 100)
                .mapToObj(number -> "a" + number)
                .filter(account -> Utils.toPositive(Utils.murmur2(account.getBytes(UTF_8))) % 3 == partition)
                .skip(skipped)
                .findFirst()
                .orElseThrow();
    }

    private static Event deposit(Object time, String account) {
        return Event.of("d" + time, Story.time(time.toString()), account, EventType.DEPOSIT, 100);
    }

    private static List<Event> days(String first, String last) {
        return LocalDate.parse(first)
                .datesUntil(LocalDate.parse(last).plusDays(1))
                .flatMap(day -> List.of(BUSY, NEIGHBOUR, OTHER).stream().map(account -> deposit(day, account)))
                .toList();
    }

    private void send(TestBank bank, List<Event> events) {
        sent.addAll(events);
        bank.send(events);
    }

    private MonitorStatus awaitTime(TestBank bank, String date, int held) {
        MonitorStatus status = bank.awaitStatus(now -> Histories.read(now) == sent.size()
                && now.getClosedUntil() != null
                && !now.getClosedUntil().isBefore(Instant.parse(date + "T11:59:00Z")));
        assertThat(status.getNewestEvent()).isEqualTo(Instant.parse(date + "T12:00:00Z"));
        assertThat(status.getHeld()).isEqualTo(held);
        return status;
    }

    private TestBank bank(String name) {
        TestBank bank = new TestBank(SharedCluster.CLUSTER, name, 3, folder);
        bank.settings.put("idle.timeout", "1s");
        return bank;
    }

    @Test
    void straysWaitThroughARestartUntilTimeReachesThemOnABusyPartitionAndOnAnIdleOne() throws Exception {
        try (TestBank bank = bank("stray")) {
            send(bank, List.of(deposit("2024-02-01T08:00", LONELY)));
            send(bank, days("2024-01-02", "2024-01-03"));
            send(bank, List.of(deposit("2024-02-12T08:00", BUSY)));
            send(bank, days("2024-01-04", "2024-01-05"));
            bank.startHere();
            awaitTime(bank, "2024-01-05", 2);
            bank.stopHere();

            send(bank, days("2024-01-06", "2024-01-07"));
            bank.startHere();
            awaitTime(bank, "2024-01-07", 2);
            send(bank, days("2024-01-08", "2024-02-03"));
            awaitTime(bank, "2024-02-03", 1);
            send(bank, days("2024-02-04", "2024-02-13"));
            awaitTime(bank, "2024-02-13", 0);

            bank.assertMatchesReplayOf(sent);
        }
    }

    @Test
    void accountsOfTwoPartitionsConfirmAGapAndAHeldEventCanStillBeRejectedOrErased() throws Exception {
        try (TestBank bank = bank("jump")) {
            bank.startHere();
            send(bank, days("2024-01-02", "2024-01-03"));
            send(bank, List.of(Event.of("full", Story.time("2024-01-03"), NEIGHBOUR, EventType.BALANCE, NEARLY_FULL)));
            send(bank, List.of(deposit("2024-01-20", OTHER)));
            awaitTime(bank, "2024-01-03", 1);

            send(bank, List.of(Event.of("more", Story.time("2024-01-20"), NEIGHBOUR, EventType.DEPOSIT, 5000)));
            bank.awaitStatus(status -> status.getHeld() == 0 && status.getRejected() == 1);
            MonitorStatus status = awaitTime(bank, "2024-01-20", 0);

            assertThat(status.getLate()).isZero();
            assertThat(bank.rejections()).singleElement().satisfies(rejection -> {
                assertThat(rejection.getSource() + "@" + rejection.getPosition())
                        .isEqualTo("jump-events-0@5");
                assertThat(rejection.getReason()).contains("would pass the limit");
            });
            bank.assertOutputIsThatOf(sent);

            send(bank, List.of(deposit("2024-10-01", BUSY)));
            awaitTime(bank, "2024-01-20", 1);
            bank.rawProducer(Map.of())
                    .send(new EraseRequest(ModelSettings.Unit.ACCOUNT, BUSY, "r").toRecord(bank.input(), 0))
                    .get();
            bank.awaitStatus(now -> now.getHeld() == 0);
            awaitTime(bank, "2024-01-20", 0);
        }
    }
}
