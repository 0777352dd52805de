package io.runwatch.producers.files;

import static io.runwatch.producers.files.Reading.USD;
import static io.runwatch.producers.files.Reading.millis;
import static io.runwatch.producers.files.StatementTexts.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.runwatch.model.event.Event;
import io.runwatch.model.event.EventType;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The pending debits of made-up camt and MT942 reports. */
class PendingEntriesTest {
    private static final ReadOptions PENDING = USD.withPending(true);
    private static final String MONDAY = "<ValDt><Dt>2025-03-10</Dt></ValDt>";
    private static final String WIRE = MONDAY + "<AcctSvcrRef>W1</AcctSvcrRef>";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            PDNG | <AcctSvcrRef>W1</AcctSvcrRef>                                                          | W1
            FUTR | <NtryDtls><TxDtls><Refs><EndToEndId>E1</EndToEndId></Refs></TxDtls></NtryDtls>          | E1
            PDNG | <NtryDtls><TxDtls><Refs><EndToEndId>NOTPROVIDED</EndToEndId></Refs></TxDtls></NtryDtls> | 2025-03-10/70
            """)
    void aPendingDebitIsDueOnItsValueDateAndItsBookingSettlesIt(String status, String references, String reference) {
        Path friday = camt("07T15:00", entry("70", "DBIT", status, "10", MONDAY + references));
        Path monday = camt("10T20:00", entry("70.00", "DBIT", "BOOK", "10", MONDAY + references));

        assertThat(Reading.events(PENDING, friday, monday))
                .extracting(Event::type, Event::time, Event::amount, Event::due, Event::reference)
                .containsExactly(
                        tuple(
                                EventType.PENDING,
                                millis("2025-03-07T00:00:00Z"),
                                7000L,
                                millis("2025-03-10T00:00:00Z"),
                                reference),
                        tuple(EventType.WITHDRAWAL, millis("2025-03-10T00:00:00Z"), 7000L, null, reference));
    }

    @Test
    void askingForThemChangesNothingElseButTheReferencesOfWithdrawals() {
        Path file = Reading.write(folder, "all", StatementTexts.CAMT.replace("<SubFmlyCd>CHRG", "<SubFmlyCd>OTHR"));
        List<Event> plain = Reading.events(USD, file);

        assertThat(plain).allMatch(event -> event.reference() == null);
        assertThat(Reading.events(PENDING, file).stream()
                        .filter(event -> event.type() != EventType.PENDING)
                        .map(event -> event.withReference(null)))
                .isEqualTo(plain);
    }

    @Test
    void reportsOfOneDayRepeatTheEventAndALaterDayReplacesTheOrder() {
        String pending = entry("70", "DBIT", "PDNG", "10", WIRE);
        List<Event> events = Reading.events(
                PENDING, camt("06T10:00", pending), camt("06T14:00", pending), camt("07T10:00", pending));

        assertThat(events).hasSize(3).extracting(Event::reference).containsOnly("W1");
        assertThat(events.get(1)).isEqualTo(events.get(0));
        assertThat(events.get(2).id()).isNotEqualTo(events.get(0).id());
    }

    @Test
    void equalEntriesOfOneReportAreSeparateOrders() {
        assertThat(Reading.events(
                        PENDING,
                        camt("07T10:00", entry("70", "DBIT", "PDNG", "10", WIRE).repeat(2))))
                .extracting(Event::reference)
                .containsExactly("W1", "W1#2");
    }

    @Test
    void anEntryThatItsDaysStatementHasBookedFirstIsNoLongerPending() {
        Path statement = camt("10T20:00", entry("70", "DBIT", "BOOK", "10", WIRE));
        Path report = camt("10T08:00", entry("70", "DBIT", "PDNG", "10", WIRE));

        assertThat(Reading.events(PENDING, statement, report))
                .extracting(Event::type)
                .containsExactly(EventType.WITHDRAWAL);
    }

    @Test
    void whatWillTakeNoCashOutIsNoOrderAndNoRuleBooksAPendingEntry() {
        Path mapping = Reading.write(folder, "m.yaml", """
                pending: true
                rules:
                  - {when: {reference: SWEEP}, type: TRANSFER_OUT}
                  - {type: WITHDRAWAL}
                """);
        Path report = camt(
                "07T10:00",
                entry("1", "CRDT", "PDNG", "10", "")
                        + entry("2", "DBIT", "INFO", "10", "")
                        + entry(
                                "3",
                                "DBIT",
                                "PDNG",
                                "10",
                                "<BkTxCd><Domn><Fmly><SubFmlyCd>CHRG</SubFmlyCd></Fmly></Domn></BkTxCd>")
                        + entry("4", "DBIT", "PDNG", "10", "<AcctSvcrRef>SWEEP</AcctSvcrRef>")
                        + entry("5", "DBIT", "PDNG", "10", WIRE));

        assertThat(Reading.events(USD.withMapping(mapping), report))
                .extracting(Event::type, Event::amount)
                .containsExactly(tuple(EventType.PENDING, 500L));
    }

    @Test
    void anExpectedDebitOfAnMt942GoesByTheBanksReferenceOrElseTheOwners() {
        Path file = Reading.write(folder, "mt", """
                :20:R1
                :25:A1
                :28C:1/1
                :34F:USD0,
                :13D:2503071500+0000
                :61:250310ED70,NTRFINV9//B1
                :61:250310ED80,NTRFINV10
                :61:250310EC90,NTRFNONREF
                -
                :20:R2
                :25:A1
                :28C:2/1
                :34F:USD0,
                :13D:2503101500+0000
                :61:2503100310D70,NTRFNONREF//B1
                :61:2503100310D80,NTRFINV10
                -
                """);

        assertThat(Reading.events(PENDING, file))
                .extracting(Event::type, Event::time, Event::due, Event::reference)
                .containsExactly(
                        tuple(EventType.PENDING, millis("2025-03-07T00:00:00Z"), millis("2025-03-10T00:00:00Z"), "B1"),
                        tuple(
                                EventType.PENDING,
                                millis("2025-03-07T00:00:00Z"),
                                millis("2025-03-10T00:00:00Z"),
                                "INV10"),
                        tuple(EventType.WITHDRAWAL, millis("2025-03-10T00:00:00Z"), null, "B1"),
                        tuple(EventType.WITHDRAWAL, millis("2025-03-10T00:00:00Z"), null, "INV10"));
    }

    @Test
    void aMappingOfOtherRowsIsToldToUseARule() {
        Path mapping = Reading.write(folder, "m.yaml", "time: a\naccount: b\namount: {signed: c}\npending: true\n");

        assertThatThrownBy(() -> Reading.events(USD.withMapping(mapping), camt("07T10:00", "")))
                .hasMessageContaining("let a rule set type: PENDING");
    }

    private Path camt(String created, String entries) {
        String start = StatementTexts.CAMT_START.replace(
                "M1</MsgId>", created + "</MsgId><CreDtTm>2025-03-" + created + ":00Z</CreDtTm>");
        return Reading.write(folder, created.replace(":", ""), start + entries + StatementTexts.CAMT_END);
    }
}
