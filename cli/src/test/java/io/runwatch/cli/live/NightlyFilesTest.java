package io.runwatch.cli.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.runwatch.app.fixture.RawTopics;
import io.runwatch.app.fixture.SharedCluster;
import io.runwatch.app.service.CommittedOutput;
import io.runwatch.avro.DayFigures;
import io.runwatch.avro.MonitorStatus;
import io.runwatch.avro.RiskEstimate;
import io.runwatch.cli.Invocation;
import io.runwatch.schemas.output.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A bank that sends a file each night. */
class NightlyFilesTest {
    @TempDir
    Path folder;

    /** Deposits of 1,000.00 on two accounts at each time, and more rows as they are. */
    private Path file(String name, List<String> times, String more) throws IOException {
        StringBuilder text = new StringBuilder("time,account,type,amount\n");
        times.forEach(time -> text.append("%s,a,DEPOSIT,1000\n%s,b,DEPOSIT,1000\n".formatted(time, time)));
        return Files.writeString(folder.resolve(name), text + more);
    }

    private static MonitorStatus awaitMidnight(CommandBank bank, String date) {
        Instant midnight = Instant.parse(date + "T00:00:00Z");
        return bank.awaitStatus(status -> midnight.equals(status.getClosedUntil()));
    }

    private static List<DayFigures> days(CommandBank bank) {
        List<DayFigures> days = new ArrayList<>();
        new CommittedOutput(bank.kafka, bank.wire).forEach(bank.topics().of(Table.BANK), DayFigures.class, days::add);
        return days;
    }

    @Test
    void throughClosesEachFilesDayAtOnceAndAgainAfterAReset() throws Exception {
        Path monday = file("monday.csv", List.of("2025-03-03T09:00", "2025-03-03T17:00"), "2025-10-03T09:00,a,FEE,1\n");
        Path tuesday = file("tuesday.csv", List.of("2025-03-04T00:00", "2025-03-04T02:00", "2025-03-04T17:00"), "");
        try (CommandBank bank = new CommandBank(SharedCluster.CLUSTER, "nightly", 3, folder)) {
            bank.settings.putAll(Map.of("day.cutoff", "6h", "unit", "customer", "idle.timeout", "1h"));
            try (Resources resources = new Resources()) {
                bank.startHere(resources);
                assertThat(bank.run("produce", monday, "--through", "2025-03-03")
                                .out())
                        .contains("Sent 5 events", "complete through 2025-03-03");
                assertThat(awaitMidnight(bank, "2025-03-04").getHeld()).isOne();
                assertThat(days(bank)).hasSize(1);
            }
            assertThat(bank.run("produce", monday, "--through", "2025-03-03").out())
                    .contains("Sent 0 events");
            bank.run("produce", tuesday, "--through", "2025-03-04");
            try (Resources resources = new Resources()) {
                bank.startHere(resources);
                MonitorStatus status = awaitMidnight(bank, "2025-03-05");
                assertThat(List.of(
                                status.getAccepted(), status.getDuplicates(), status.getRejected(), status.getLate()))
                        .containsExactly(11L, 0L, 0L, 0L);
            }
            assertThat(days(bank))
                    .extracting(day -> day.getDate().toString(), DayFigures::getDeposits)
                    .containsExactly(tuple("2025-03-03", 400_000L), tuple("2025-03-04", 1_000_000L));
            Map<Table, List<String>> before = bank.committed();

            assertThat(bank.run("check").out()).contains("Failures: 0").doesNotContain("nightly-events-0@");
            Invocation replay = bank.run("replay", "--out", folder.resolve("out"));
            assertThat(replay.out()).contains("Read 11 events: 11 accepted");
            assertThat(Files.readAllLines(folder.resolve("out/bank.csv")).get(2))
                    .startsWith("2025-03-04")
                    .contains(",10000.00,");

            assertThat(bank.run("reset", "--yes", "--data-dir", folder.resolve("here"))
                            .err())
                    .isEmpty();
            bank.startHere();
            awaitMidnight(bank, "2025-03-05");
            assertThat(bank.committed()).isEqualTo(before);
        }
    }

    @Test
    void aDayThatHasNotEndedIsRefusedBeforeAnythingIsSent() throws Exception {
        Path file = file("today.csv", List.of("2025-03-03T09:00"), "");
        try (CommandBank bank = new CommandBank(SharedCluster.CLUSTER, "too-soon", 1, folder)) {
            Invocation run = bank.run(
                    "produce", file, "--through", LocalDate.now(ZoneOffset.UTC).plusDays(1));

            assertThat(run.status()).isNotZero();
            assertThat(run.err()).contains("has not ended in");
            assertThat(RawTopics.read(bank.kafka, bank.input())).isEmpty();
        }
    }

    @Test
    void aLimitThatIsLoweredBetweenTwoNightsHoldsForIdleCustomersToo() throws Exception {
        Path monday = file("monday.csv", List.of("2025-03-03T09:00"), "2025-03-03T10:00,idle,DEPOSIT,700\n");
        Path tuesday = file("tuesday.csv", List.of(), "2025-03-04T10:00,a,WITHDRAWAL,900\n");
        try (CommandBank bank = new CommandBank(SharedCluster.CLUSTER, "lowered", 2, folder)) {
            bank.settings.put("unit", "customer");
            bank.run("produce", monday, "--through", "2025-03-03");
            bank.startHere();
            awaitMidnight(bank, "2025-03-04");
            bank.stopHere();
            bank.settings.put("insured.limit", "500");
            bank.run("produce", tuesday, "--through", "2025-03-04");
            bank.startHere();
            awaitMidnight(bank, "2025-03-05");

            List<RiskEstimate> risks = new ArrayList<>();
            new CommittedOutput(bank.kafka, bank.wire)
                    .forEach(bank.topics().of(Table.RISK), RiskEstimate.class, risks::add);
            assertThat(risks)
                    .filteredOn(risk -> risk.getScope().equals("uninsured"))
                    .last()
                    .extracting(RiskEstimate::getAccounts, RiskEstimate::getDeposits)
                    .containsExactly(2L, 170_000L);
        }
    }
}
