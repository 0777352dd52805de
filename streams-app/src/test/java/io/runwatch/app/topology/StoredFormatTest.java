package io.runwatch.app.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.runwatch.app.fixture.FormatOne;
import io.runwatch.app.fixture.Histories;
import io.runwatch.app.fixture.TestBank;
import io.runwatch.app.service.CommittedOutput;
import io.runwatch.avro.AlertChange;
import io.runwatch.avro.MonitorStatus;
import io.runwatch.avro.RiskEstimate;
import io.runwatch.cluster.LocalCluster;
import io.runwatch.model.event.Event;
import io.runwatch.model.event.EventType;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.producers.files.EventFiles;
import io.runwatch.producers.files.ReadOptions;
import io.runwatch.producers.files.Row;
import io.runwatch.schemas.output.Table;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Utils;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Opens the data folder of each stored format, and goes on from it. */
class StoredFormatTest {
    private static final Set<Table> TELL_OF_CASH = Set.of(Table.RISK, Table.ALERTS, Table.INCIDENTS, Table.FUNDING);

    @TempDir
    Path folder;

    @ParameterizedTest(name = "with its state folder: {0}")
    @ValueSource(booleans = {true, false})
    void versionOneGoesOnWhileTheSignsWarmUp(boolean hasStateFolder) throws Exception {
        FormatOne.unzip(folder);
        if (!hasStateFolder) {
            Utils.delete(folder.resolve("data/state").toFile());
        }
        try (LocalCluster cluster = LocalCluster.start(folder.resolve("data"));
                TestBank bank = new TestBank(cluster, "runwatch", "account-events", 2, folder)) {
            bank.settings.put("zone", "America/New_York");
            List<Event> first = read("first.csv.gz", bank);
            List<Event> rest = new ArrayList<>(read("rest.csv.gz", bank));
            calmWeeksAgain(first).forEach(rest::add);
            // The name of a pool of reserves is used for an account.
            rest.add(Event.of("same name", rest.get(rest.size() - 1).time(), "central-bank", EventType.DEPOSIT, 1));
            List<Event> all = Stream.concat(first.stream(), rest.stream()).toList();
            if (hasStateFolder) {
                Files.createDirectories(folder.resolve("here"));
                Files.move(folder.resolve("data/state"), folder.resolve("here/state"));
            }

            bank.send(rest);
            bank.startHere();
            MonitorStatus status = bank.awaitQuiet(all.size());

            assertThat(List.of(status.getAccepted(), status.getDuplicates(), status.getRejected(), status.getLate()))
                    .containsExactly((long) all.size(), 0L, 0L, 0L);
            FormatOne.assertLedgerFiguresAreThoseOfAReplay(
                    bank, all, List.of(Table.CELLS, Table.SEGMENTS, Table.BANK, Table.EXPOSURE, Table.RISK));
            assertTheOldSignKeepsWatch(bank);
        }
    }

    /** The fixture was made as that of {@link FormatOne} was, from the same events, with {@code watchlist=true}. */
    @ParameterizedTest(name = "with its state folder: {0}")
    @ValueSource(booleans = {true, false})
    void versionTwoGoesOnAsIfItHadNeverStopped(boolean hasStateFolder) throws Exception {
        FormatOne.unzip(folder);
        Path two = folder.resolve("two");
        FormatOne.unzip("/format-2.zip", two);
        if (hasStateFolder) {
            Files.move(
                    two.resolve("data/state"),
                    Files.createDirectories(two.resolve("here")).resolve("state"));
        }
        try (LocalCluster cluster = LocalCluster.start(two.resolve("data"));
                TestBank bank = new TestBank(cluster, "runwatch", "account-events", 2, two)) {
            bank.settings.putAll(Map.of("zone", "America/New_York", "watchlist", "true"));
            List<Event> first = read("first.csv.gz", bank);
            List<Event> rest = read("rest.csv.gz", bank);
            List<Event> all = Stream.concat(first.stream(), rest.stream()).toList();
            bank.send(rest);
            bank.startHere();
            MonitorStatus status = bank.awaitQuiet(all.size());

            assertThat(List.of(status.getAccepted(), status.getDuplicates(), status.getRejected(), status.getLate()))
                    .containsExactly((long) all.size(), 0L, 0L, 0L);
            Map<Table, List<String>> committed = bank.committed();
            Map<Table, List<String>> before = Histories.replayed(bank.model(), first);
            Histories.replayed(bank.model(), all).forEach((table, replayed) -> {
                // What that release said of cash stays as it said it, and it wrote no plans.
                int old = TELL_OF_CASH.contains(table) ? before.get(table).size() : 0;
                List<String> actual = committed.get(table);
                assertThat(actual.subList(table == Table.FUNDING ? 0 : old, actual.size()))
                        .as("%s", table)
                        .isNotEmpty()
                        .isEqualTo(replayed.subList(old, replayed.size()));
            });
        }
    }

    /** Twelve weeks on, so that the signs have time to warm up. */
    private static Stream<Event> calmWeeksAgain(List<Event> first) {
        long from = Instant.parse("2022-01-04T05:00:00Z").toEpochMilli();
        return first.stream()
                .filter(event -> event.time() >= from
                        && event.time() < from + Duration.ofDays(65).toMillis())
                .map(event -> Event.of(
                        "again-" + event.id(),
                        event.time() + Duration.ofDays(84).toMillis(),
                        event.account(),
                        event.type(),
                        event.amount()));
    }

    private static void assertTheOldSignKeepsWatch(TestBank bank) {
        Map<String, RiskEstimate> days = new TreeMap<>();
        List<AlertChange> runs = new ArrayList<>();
        CommittedOutput output = new CommittedOutput(bank.kafka, bank.wire);
        output.forEach(bank.topics().of(Table.RISK), RiskEstimate.class, risk -> {
            if (risk.getScope().equals("bank") && !risk.getDate().isBefore(LocalDate.of(2022, 3, 17))) {
                days.put(risk.getDate().toString(), risk);
            }
        });
        output.forEach(bank.topics().of(Table.ALERTS), AlertChange.class, runs::add);

        // What release 0.1.0 printed for these days.
        assertThat(days.get("2022-03-17").getRunProbability()).isCloseTo(0.9971352846248679, within(1e-12));
        assertThat(days.get("2022-03-25").getRunProbability()).isCloseTo(0.5844452413990201, within(1e-12));
        assertThat(days.values()).allMatch(risk -> risk.getStatus().equals("ok"));
        assertThat(days.get("2022-04-20").getSign()).isNull();
        assertThat(days.get("2022-05-31").getSign()).isNotNull();
        assertThat((double) days.get("2022-03-17").getCoreDeposits()
                        / days.get("2022-03-17").getDeposits())
                .as("idle accounts have a core too")
                .isBetween(0.95, 1.0);
        assertThat(runs)
                .filteredOn(alert -> alert.getId().equals("RUN/bank/2022-03-16T17:45:00Z"))
                .extracting(alert -> alert.getState() + " " + alert.getSeverity())
                .containsExactly("firing warning", "firing critical", "resolved critical");
    }

    private List<Event> read(String name, TestBank bank) {
        Settings model = bank.model();
        List<Event> events = new ArrayList<>();
        EventFiles.of(
                        List.of(folder.resolve(name)),
                        ReadOptions.of(model.get(ModelSettings.ZONE), model.get(ModelSettings.CURRENCY)))
                .readInTimeOrder(row -> events.add(((Row.Read) row).event()));
        return events;
    }
}
