package io.runwatch.cli.simulate;

import static io.runwatch.cli.Invocation.runwatch;
import static org.assertj.core.api.Assertions.assertThat;

import io.runwatch.cli.Invocation;
import io.runwatch.model.event.Event;
import io.runwatch.model.event.EventType;
import io.runwatch.model.text.Money;
import io.runwatch.producers.files.EventFiles;
import io.runwatch.producers.files.ReadOptions;
import io.runwatch.producers.files.Row;
import io.runwatch.producers.simulator.Scenario;
import io.runwatch.producers.simulator.Simulation;
import io.runwatch.producers.simulator.SimulationPlan;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulateCommandTest {
    @TempDir
    Path folder;

    @Test
    void aFileACompressedFileAndStandardOutputHoldTheSameHistory() throws IOException {
        Path plain = folder.resolve("new/bank.csv");
        Path packed = folder.resolve("new/bank.csv.gz");
        Invocation toFile = small("--out", plain);
        small("--out", packed);
        Invocation piped = small("--out", "-");

        assertThat(toFile.status()).isZero();
        assertThat(toFile.err()).isEmpty();
        assertThat(piped.out())
                .isEqualTo(Files.readString(plain))
                .startsWith("event_id,time,account,type,amount,segment,group,balance,channel,currency,reversal\n");
        assertThat(piped.err()).hasLineCount(1).contains("standard output");
        assertThat(toFile.out())
                .startsWith(String.format(
                        Locale.ROOT, "Wrote %,d simulated", piped.out().lines().count() - 1));
        try (InputStream in = new GZIPInputStream(Files.newInputStream(packed))) {
            assertThat(in).hasBinaryContent(Files.readAllBytes(plain));
        }
        assertThat(folder.resolve("new").toFile().list()).containsOnly("bank.csv", "bank.csv.gz");
    }

    @Test
    void theFileAndTheSummaryFollowTheBanksZoneAndCurrency() {
        Invocation run = small(
                "--out=-",
                "--scenario=retail",
                "--zone=Asia/Tokyo",
                "--currency=jpy",
                "--start=2023-03-01",
                "--onset=2023-03-09");

        assertThat(run.err()).contains("retail onset 2023-03-09T09:00:00+09:00");
        assertThat(run.out().lines().skip(1).findFirst().orElseThrow())
                .matches("e1,2023-03-01T00:00:00\\+09:00,a1,BALANCE,\\d+,hourly,employer-\\d+,\\d+,,JPY,");
    }

    @ParameterizedTest
    @CsvSource({
        "--scenario=panic, 'choose from calm, late-payroll'",
        "--accounts=0, accounts must be from 1",
        "--days=0, days must be at least 1",
        "--days=2000000000, do not fit",
        "--start=2090-01-01, would end in the future",
        "--start=yesterday, expected a date",
        "--onset=2022-04-16, the bank is closed",
        "--zone=Mars/Olympus, expected a time zone",
        "--calendar=lunar, expected none or a calendar",
        "--currency=gold, expected an ISO 4217 code"
    })
    void aWrongOptionIsNamedAndTheOldFileIsKept(String option, String message) throws IOException {
        Path file = Files.writeString(folder.resolve("bank.csv"), "old");
        Invocation run = runwatch("simulate", option, "--out", file);

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).hasLineCount(1).contains(message);
        assertThat(file).hasContent("old");
    }

    @Test
    void knownFlowsReadBackAsTheyWereSimulated() {
        Path file = folder.resolve("bank.csv");
        small("--known-flows", "--out", file);
        List<Event> simulated = new ArrayList<>();
        Simulation.of(SimulationPlan.of(Scenario.CALM, 1, 200, 20).withKnownFlows())
                .run(simulated::add);
        List<Event> read = new ArrayList<>();
        EventFiles.of(List.of(file), ReadOptions.of(ZoneOffset.UTC, Money.of("USD")))
                .readInTimeOrder(row -> read.add(((Row.Read) row).event()));

        assertThat(read)
                .isEqualTo(simulated)
                .extracting(Event::type)
                .contains(EventType.PENDING, EventType.MATURITY, EventType.CAPACITY);
    }

    @Test
    void aFolderIsNoPlaceToWrite() {
        Invocation run = small("--out", folder);

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("it is a folder");
    }

    private static Invocation small(Object... options) {
        return runwatch(Stream.concat(Stream.of("simulate", "--accounts=200", "--days=20"), Stream.of(options))
                .toArray());
    }
}
