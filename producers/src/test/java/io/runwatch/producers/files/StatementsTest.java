package io.runwatch.producers.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.runwatch.avro.DayFigures;
import io.runwatch.model.event.BadInput;
import io.runwatch.model.event.Event;
import io.runwatch.model.replay.Replay;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.producers.values.Formats;
import io.runwatch.schemas.output.AvroResults;
import io.runwatch.schemas.output.Table;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class StatementsTest {
    @TempDir
    Path folder;

    private List<Row> read(String text) {
        return Reading.rows(Reading.USD, Reading.write(folder, "statement", text));
    }

    private static List<String> shown(List<Row> rows) {
        return rows.stream()
                .map(row -> ((Row.Read) row).event())
                .map(event -> "%s %s %d%s"
                        .formatted(
                                Instant.ofEpochMilli(event.time()).toString().substring(8, 10),
                                event.type(),
                                event.signedAmount(),
                                event.group() == null ? "" : " " + event.group()))
                .toList();
    }

    static Stream<String> dated() {
        return Stream.of(
                StatementTexts.CAMT,
                StatementTexts.CAMT.replace("\n", ""),
                StatementTexts.MT940,
                StatementTexts.MT940.replace("\n", "\r\n"));
    }

    @ParameterizedTest
    @MethodSource("dated")
    void bookedEntriesStandBetweenTheirBalances(String text) {
        // Where the statement opens on the day of its first entry, that day's end is stated too.
        assertThat(shown(read(text)))
                .filteredOn(event -> !event.equals("03 BALANCE 100000"))
                .containsExactly(
                        "03 BALANCE 10000",
                        "03 PAYCHECK 90000 MILL & CO",
                        "04 WITHDRAWAL -2000",
                        "05 FEE 500",
                        "05 BALANCE 101500");
    }

    @Test
    void bai2AndNachaGiveTheSamePostings() {
        assertThat(shown(read(StatementTexts.BAI2)))
                .containsExactly(
                        "05 BALANCE 10000",
                        "05 PAYCHECK 90000",
                        "05 WITHDRAWAL -2000",
                        "05 FEE 500",
                        "05 BALANCE 101500");
        assertThat(shown(read(StatementTexts.NACHA)))
                .containsExactly("03 PAYCHECK 90000 MILL & CO", "03 WITHDRAWAL -2000");
        assertThat(EventFiles.of(List.of(folder.resolve("statement")), Reading.USD)
                        .notes())
                .singleElement()
                .asString()
                .contains("only part of an account's postings");
    }

    @Test
    void aMappingAddsSegmentsAndRulesButLeavesBalancesAlone() {
        Path mapping = Reading.write(
                folder, "m.yaml", "{segment: {constant: retail}, rules: [{direction: in, type: INTEREST}]}");
        List<Event> events =
                Reading.events(Reading.USD.withMapping(mapping), Reading.write(folder, "s", StatementTexts.MT940));

        assertThat(events).extracting(Event::segment).containsOnly("retail");
        assertThat(events)
                .extracting(event -> event.type().name())
                .containsExactly("BALANCE", "INTEREST", "INTEREST", "FEE", "BALANCE");
    }

    @Test
    void identicalEntriesAreTwoEventsAndAnotherStatementsAreOthers() {
        String entry = StatementTexts.entry("5", "DBIT", "BOOK", "05", "<AcctSvcrRef>0</AcctSvcrRef>");
        String text = StatementTexts.CAMT_START + entry + entry + StatementTexts.CAMT_END;

        assertThat(Stream.of(text, text, text.replace("S1", "S2"))
                        .flatMap(file -> read(file).stream())
                        .map(row -> ((Row.Read) row).event().id())
                        .distinct())
                .hasSize(4);
    }

    private static String mt940(int number, String opening, String entry, String closing) {
        return ":20:S\n:25:A\n:28C:%d\n:60F:C%s\n:61:%s\n:62%s\n".formatted(number, opening, entry, closing);
    }

    @Test
    void theLatestFinalBalanceStandsWhateverTheOrderOfTheFiles() {
        Path interim = Reading.write(folder, "c", mt940(9, "250304USD1000,", "250304D50,NTRF", "M:C250304USD950,"));
        Path first = Reading.write(folder, "b", mt940(9, "250304USD950,", "250304D50,NTRF", "F:C250304USD900,"));
        Path second = Reading.write(folder, "a", mt940(10, "250304USD900,", "250304D800,NTRF", "F:C250304USD100,"));
        Path backDated =
                Reading.write(folder, "0", mt940(11, "250304USD100,", "2503010301D30,NTRF", "F:C250305USD70,"));

        assertThat(shown(Reading.rows(Reading.USD, backDated, second, first, interim)))
                .endsWith("04 BALANCE 90000", "04 BALANCE 10000", "04 BALANCE 7000", "05 BALANCE 7000")
                .noneMatch(event -> event.startsWith("01"));
    }

    @ParameterizedTest
    @CsvSource({"INV2, false", "INV1, true"})
    void aBankReferenceThatComesAgainHidesNoPayment(String second, boolean isOneFile) {
        String one = mt940(1, "250304USD1000,", "250304D100,NTRFINV1//B7", "F:C250304USD900,");
        String two = mt940(2, "250304USD900,", "250304D100,NTRF" + second + "//B7", "F:C250304USD800,");

        assertThat((isOneFile ? Stream.of(one + two) : Stream.of(one, two))
                        .flatMap(text -> read(text).stream())
                        .map(row -> ((Row.Read) row).event())
                        .filter(event -> event.type().isPosting())
                        .map(Event::id)
                        .distinct())
                .hasSize(2);
    }

    @Test
    void aSaleIsNoSalary() {
        assertThat(shown(read(mt940(1, "250304USD0,", "250304C9,NSALNONREF", "F:C250304USD9,"))))
                .contains("04 DEPOSIT 900");
    }

    @Test
    void aStatementThatDoesNotAddUpIsToldOf() {
        assertThat(Reading.rejections(read(StatementTexts.MT940.replace("USD1015,", "USD1016,"))))
                .containsExactly(
                        "11: the statement does not add up: its opening balance and booked entries give 1015, but it closes at 1016");
    }

    static Stream<Arguments> defects() {
        String start = StatementTexts.CAMT_START;
        return Stream.of(
                Arguments.of(
                        "line 8: the account's control total is 296500", StatementTexts.BAI2.replace("90000", "90001")),
                Arguments.of("cut short", StatementTexts.BAI2.replaceAll("99,.*", "")),
                Arguments.of(
                        "batch's control total of credits", StatementTexts.NACHA.replace("0000002000", "0000002001")),
                Arguments.of("cut short", StatementTexts.NACHA.substring(0, 6 * 94)),
                Arguments.of("cut short", StatementTexts.MT940.replaceAll(":62F.*", "")),
                Arguments.of("16 KiB", StatementTexts.MT940 + "x".repeat(20_000)),
                Arguments.of("cut short", start),
                Arguments.of(
                        "DTD", StatementTexts.CAMT.replace("<Document", "<!DOCTYPE d [<!ENTITY e 'x'>]><Document")),
                Arguments.of("64 levels", start + "<a>".repeat(100)),
                Arguments.of("1 MiB", start + "<!--" + "x".repeat(2 << 20)));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("defects")
    void aDefectRefusesTheFileByName(String cause, String text) {
        assertThatThrownBy(() -> read(text)).isInstanceOf(BadInput.class).hasMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource({
        "CRDT, <BkTxCd><Domn><Fmly><SubFmlyCd>XBSA</SubFmlyCd></Fmly></Domn></BkTxCd>, PAYCHECK 500",
        "CRDT, <BkTxCd><Prtry><Cd>NTRF+157+9002</Cd></Prtry></BkTxCd>, PAYCHECK 500",
        "CRDT, <NtryDtls><TxDtls><Purp><Cd>PAYR</Cd></Purp></TxDtls></NtryDtls>, PAYCHECK 500",
        "CRDT, <NtryDtls><TxDtls><PmtTpInf><CtgyPurp><Cd>SALA</Cd></CtgyPurp></PmtTpInf></TxDtls></NtryDtls>, PAYCHECK 500",
        "CRDT, <BkTxCd><Prtry><Cd>153</Cd></Prtry></BkTxCd>, DEPOSIT 500",
        "DBIT, <BkTxCd><Prtry><Cd>NRTI+109++901</Cd></Prtry></BkTxCd>, DEPOSIT -500",
        "DBIT, <BkTxCd><Domn><Fmly><SubFmlyCd>RCDD</SubFmlyCd></Fmly></Domn></BkTxCd>, DEPOSIT -500",
        "CRDT, <BkTxCd><Domn><Fmly><SubFmlyCd>XRTN</SubFmlyCd></Fmly></Domn></BkTxCd>, WITHDRAWAL -500",
        "DBIT, <BkTxCd><Domn><Fmly><SubFmlyCd>COMT</SubFmlyCd></Fmly></Domn></BkTxCd>, FEE 500"
    })
    void publishedCodesGiveTheType(String side, String codes, String expected) {
        String entry = StatementTexts.entry("5", side, "BOOK", "05", codes);

        assertThat(shown(read(StatementTexts.CAMT_START + entry + StatementTexts.CAMT_END)))
                .contains("05 " + expected);
    }

    @Test
    void aDayThatIsNotOverKeepsItsClosingBalanceBesideTheLastEntry() {
        Path file = Reading.write(folder, "s", mt940(1, "250304USD0,", "250304C9,NTRF", "F:C250304USD9,"));
        ReadOptions atNoon = new ReadOptions(
                ZoneOffset.UTC, Reading.USD.money(), null, Formats.UNSTATED, Instant.parse("2025-03-04T12:00:00Z"));

        assertThat(shown(Reading.rows(atNoon, file)))
                .containsExactly("04 BALANCE 0", "04 DEPOSIT 900", "04 BALANCE 900");
    }

    /** Each day's deposits, as a replay gives them. */
    private List<Long> deposits(String... texts) {
        List<Long> days = new ArrayList<>();
        Settings settings = ModelSettings.defaults();
        Replay replay = new Replay(settings, new AvroResults(settings, (table, record) -> {
            if (table == Table.BANK) {
                days.add(((DayFigures) record).getDeposits() / 100);
            }
        }));
        Path[] files = IntStream.range(0, texts.length)
                .mapToObj(i -> Reading.write(folder, "s" + i, texts[i]))
                .toArray(Path[]::new);
        Reading.rows(Reading.USD, files).forEach(row -> replay.accept(((Row.Read) row).event()));
        replay.finish();
        return days;
    }

    @Test
    void anEntryOnTheDayThatTheLastStatementClosedIsNotLost() {
        assertThat(deposits(
                        mt940(1, "250228USD1000,", "250303D100,NTRF", "F:C250303USD900,"),
                        mt940(2, "250303USD900,", "250303D500,NTRF", "F:C250305USD400,")))
                .containsExactly(400L, 400L, 400L);
    }

    @Test
    void pagesNeedNotBeInTheOrderOfTheirDates() {
        String first = mt940(1, "250302USD1000,", "2503030303C50,NTRF\n:61:2503060306C70,NTRF", "M:C250306USD1120,");
        String second = mt940(1, "250306USD1120,", "2503040304D300,NTRF", "F:C250306USD820,")
                .replace(":60F", ":60M");

        assertThat(deposits(first + second)).containsExactly(1050L, 750L, 750L, 820L);
    }

    @ParameterizedTest
    @CsvSource({
        "03T00:00:00, 04T00:00:00, 05T00:00:00",
        "02T18:00:00, 03T18:00:00, 04T18:00:00",
        "02T00:00:00, 03T00:00:00, 04T00:00:00"
    })
    void aClosingBalanceWithATimeOverrulesNoLaterEntry(String first, String second, String third) {
        assertThat(deposits(timed(first, 100, "03", second), timed(second, 90, "04", third)))
                .containsExactly(90L, 80L);
    }

    private static String timed(String from, int opening, String day, String to) {
        String balance =
                "<Bal><Tp><Cd>%s</Cd></Tp><Amt>%d</Amt><CdtDbtInd>CRDT</CdtDbtInd><Dt><DtTm>2025-03-%s</DtTm></Dt></Bal>";
        return StatementTexts.CAMT_START.replace("S1", day)
                + balance.formatted("OPBD", opening, from)
                + balance.formatted("CLBD", opening - 10, to)
                + StatementTexts.entry("10", "DBIT", "BOOK", day, "")
                + StatementTexts.CAMT_END;
    }
}
