package io.runwatch.cli.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import io.runwatch.cli.ExitStatus;
import io.runwatch.cli.Invocation;
import io.runwatch.model.Shared;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReplayCommandTest {
    private static final List<String> RESULTS = List.of(
            "cells.csv",
            "segments.csv",
            "bank.csv",
            "exposure.csv",
            "risk.csv",
            "alerts.csv",
            "forecast.csv",
            "reserves.csv",
            "summary.json");

    @TempDir
    Path folder;

    @Test
    void berkaGivesTheIndependentlyComputedCellsAndNoRunOrPayDelay() throws IOException {
        Path out = replay("berka", Shared.file("data/berka/events.csv.gz"), "--calendar", "none");
        List<NamedCsvRecord> expected = rows(Shared.file("expected/berka-cells.csv.gz"));
        List<NamedCsvRecord> cells = rows(out.resolve("cells.csv"));

        assertThat(cells).hasSameSizeAs(expected);
        for (int row = 0; row < cells.size(); row++) {
            NamedCsvRecord actual = cells.get(row);
            expected.get(row).getFieldsAsMap().forEach((column, value) -> {
                if (column.equals("sigma") && !value.isEmpty()) {
                    assertThat(Double.parseDouble(actual.getField(column)))
                            .isCloseTo(Double.parseDouble(value), withinPercentage(1e-7));
                } else {
                    assertThat(actual.getField(column))
                            .as("%s on line %d", column, actual.getStartingLineNumber())
                            .isEqualTo(value);
                }
            });
        }
        assertThat(rows(out.resolve("exposure.csv")))
                .filteredOn(row -> row.getField("date").equals("1994-03-30"))
                .hasSize(4)
                .allMatch(row -> !row.getField("beta2").isEmpty());
        assertThat(rows(out.resolve("alerts.csv")))
                .extracting(row -> row.getField("kind"))
                .doesNotContain("RUN", "SUSPENSION", "PAY_DELAY");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 6})
    void theTopologyWritesTheSameBytesForBerka(int partitions) {
        assertSameViaKafka(partitions, Shared.file("data/berka/events.csv.gz"), "--calendar", "none");
    }

    @Test
    void anyNumberOfThreadsWritesTheSameBytes() {
        Path events = folder.resolve("run.csv");
        Invocation.runwatch("simulate", "--scenario", "split", "--accounts", 1000, "--days", 80, "--out", events);
        List<Path> folders = Stream.of(1, 5)
                .map(threads -> replay(
                        "on-" + threads,
                        events,
                        "--threads",
                        threads,
                        "--set",
                        "unit=customer",
                        "--set",
                        "day.cutoff=6h"))
                .toList();

        RESULTS.forEach(file -> assertThat(folders.get(1).resolve(file))
                .hasSameBinaryContentAs(folders.get(0).resolve(file)));
        assertThat(Invocation.runwatch("replay", events, "--threads", 0, "--out", folder)
                        .err())
                .contains("--threads must be from 1");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 6})
    void theTopologyWritesTheSameBytesForASimulatedRun(int partitions) throws IOException {
        Path events = folder.resolve("run.csv");
        Invocation.runwatch(
                "simulate",
                "--scenario",
                "demo",
                "--accounts",
                1500,
                "--days",
                90,
                "--zone",
                "America/New_York",
                "--out",
                events);

        assertSameViaKafka(partitions, events, "--zone", "America/New_York");
        assertThat(Files.readString(folder.resolve("plain/alerts.csv")))
                .containsPattern("-04:00,RUN/.*,firing,critical");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 6})
    void theTopologyWritesTheSameBytesForCustomers(int partitions) throws IOException {
        Path simulated = folder.resolve("simulated.csv");
        Invocation.runwatch("simulate", "--scenario", "split", "--accounts", 3000, "--days", 80, "--out", simulated);
        // Some later rows leave the customer out, and some name another.
        List<String> lines = Files.readAllLines(simulated);
        Path events = Files.write(
                folder.resolve("run.csv"),
                IntStream.range(0, lines.size())
                        .mapToObj(line -> lines.get(line).contains(",card,") && line % 10 < 2
                                ? lines.get(line).replaceFirst(",c\\d+,$", line % 10 == 0 ? ",," : ",c1,")
                                : lines.get(line))
                        .toList());

        assertSameViaKafka(partitions, events, "--set", "unit=customer");
        assertThat(Files.readString(folder.resolve("plain/alerts.csv")))
                .containsPattern("RUN,uninsured,firing,critical.* customers ");
    }

    @ParameterizedTest
    @CsvSource({
        "replay, account, With --set unit=customer",
        "inspect, account, With --set unit=customer",
        "replay, customer, than their first event did: 1.",
        "inspect, customer, than their first event did: 1."
    })
    void aMappingReadsCustomersAndTheUserIsToldWhatTheyMeanForTheUnit(String command, String unit, String advice)
            throws IOException {
        Path events = Files.writeString(folder.resolve("export.csv"), """
                day,acct,holder,sum,text
                2024-03-06,a,bob,-30.50,CD MATURITY
                2024-03-04,a,ann,100.00,
                2024-03-07,a,,1.00,
                2024-03-05,a,,1.00,
                """);
        Path mapping = Files.writeString(folder.resolve("bank.yaml"), """
                time: day
                account: acct
                customer: holder
                amount: {signed: sum}
                rules:
                  - {when: {text: {contains: maturity}}, scheduled: true}
                """);
        Object[] more = command.equals("replay") ? new Object[] {"--out", folder.resolve("out")} : new Object[] {};

        Invocation run = Invocation.runwatch(Stream.concat(
                        Stream.of(command, events, "--mapping", mapping, "--set", "unit=" + unit), Arrays.stream(more))
                .toArray());

        assertThat(run.out()).contains(advice);
        assertThat(run.out().replaceAll(" +", " ").contains("a bob WITHDRAWAL scheduled 30.50"))
                .isEqualTo(command.equals("inspect"));
    }

    /** A pool of 6,109 wallets. A token launch was announced for May; the cause of June's outflow is not known. */
    @Test
    void morpheusRunsInJuneAndItsNamedLaunchIsBelieved() throws IOException {
        Path out = replay(
                "morpheus",
                Shared.file("data/pools/morpheus.csv.gz"),
                "--calendar",
                "none",
                "--set",
                "busy.days=2024-05-08..2024-05-17");
        List<NamedCsvRecord> alerts = rows(out.resolve("alerts.csv")).stream()
                .filter(row -> row.getField("kind").matches("RUN|SUSPENSION")
                        && row.getField("state").equals("firing"))
                .toList();
        Map<String, Double> deposits = rows(out.resolve("bank.csv")).stream()
                .collect(
                        Collectors.toMap(row -> row.getField("date"), row -> Double.valueOf(row.getField("deposits"))));
        String firstRun = alerts.stream()
                .filter(row -> row.getField("kind").equals("RUN"))
                .findFirst()
                .orElseThrow()
                .getField("time")
                .substring(0, 10);

        assertThat(firstRun).startsWith("2024-06");
        assertThat(deposits.get(firstRun)).isGreaterThan(0.8 * deposits.get("2024-06-06"));
        assertThat(alerts)
                .filteredOn(row -> row.getField("severity").equals("critical"))
                .extracting(row -> row.getField("time").substring(0, 7))
                .containsOnly("2024-06", "2024-08");
    }

    @Test
    void everyRowIsAccountedForAndUsersTextStaysText() throws IOException {
        Path events = Files.writeString(folder.resolve("events.csv"), """
                event_id,time,account,type,amount,segment
                3,2024-03-06,a,WITHDRAWAL,30.50,
                1,2024-03-04,a,DEPOSIT,100.00,=1+1
                1,2024-03-04,a,DEPOSIT,100.00,=1+1
                =2,2024-03-05,a,GIFT,1.00,
                """);
        Path out = folder.resolve("out");

        Invocation replay = Invocation.runwatch("replay", events, "--out", out, "--from", "2024-03-05");

        assertThat(replay.status()).isEqualTo(ExitStatus.ROWS_REJECTED);
        JsonNode summary = new JsonMapper().readTree(out.resolve("summary.json").toFile());
        assertThat(List.of("read", "accepted", "duplicates", "rejected", "late"))
                .map(key -> summary.get(key).asInt())
                .containsExactly(4, 2, 1, 1, 0);
        assertThat(rows(out.resolve("cells.csv")))
                .extracting(row -> String.join(" ", row.getFields().subList(0, 9)))
                .containsExactly(
                        "2024-03-05 '=1+1 all 1 100.00 0.00 0.00 0.00 0.00",
                        "2024-03-06 '=1+1 all 1 69.50 0.00 0.00 30.50 30.50");
        assertThat(rows(out.resolve("rejected.csv"))).singleElement().satisfies(row -> {
            assertThat(row.getField("position")).isEqualTo("5");
            assertThat(row.getField("raw")).startsWith("'=2,2024-03-05");
        });
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "cells | date,segment,group,accounts,deposits,pay,credits,withdrawals,net_outflow,overdrawn,below_minimum,failed,drawn_down,late_pay,stressed,sigma,loss_aversion",
                "segments | date,segment,accounts,deposits,pay,credits,withdrawals,net_outflow,overdrawn,below_minimum,failed,drawn_down,late_pay,stressed,sigma,loss_aversion",
                "exposure | date,scope,status,observations,beta1,beta2,beta2_se,beta2_low,beta2_high",
                "risk | date,scope,status,trials,drains,run_probability,peak_run_probability,suspension_1d,suspension_7d,suspension_30d,reserves",
                "alerts | time,id,kind,scope,state,severity,value,threshold,message",
                "rejected | source,position,reason,raw"
            })
    void eachFileStartsWithThePromisedColumnsEvenWithoutEvents(String file, String columns) throws IOException {
        Path out =
                replay("empty", Files.writeString(folder.resolve("events.csv"), "event_id,time,account,type,amount\n"));

        assertThat(Files.readString(out.resolve(file + ".csv")))
                .startsWith(columns)
                .hasLineCount(1);
    }

    private void assertSameViaKafka(int partitions, Object... arguments) {
        Path plain = replay("plain", arguments);
        Path viaKafka = replay(
                "kafka",
                Stream.concat(Stream.of("--via-kafka", "--partitions", partitions), Arrays.stream(arguments))
                        .toArray());
        RESULTS.forEach(file -> assertThat(viaKafka.resolve(file)).hasSameBinaryContentAs(plain.resolve(file)));
    }

    private Path replay(String name, Object... arguments) {
        Invocation replay = Invocation.runwatch(
                Stream.concat(Stream.of("replay", "--out", folder.resolve(name)), Arrays.stream(arguments))
                        .toArray());
        assertThat(replay.status()).as(replay.err()).isZero();
        return folder.resolve(name);
    }

    private static List<NamedCsvRecord> rows(Path file) throws IOException {
        InputStream bytes = Files.newInputStream(file);
        try (CsvReader<NamedCsvRecord> csv = CsvReader.builder()
                .ofNamedCsvRecord(file.toString().endsWith(".gz") ? new GZIPInputStream(bytes) : bytes)) {
            return csv.stream().toList();
        }
    }
}
