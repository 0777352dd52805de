package io.runwatch.producers.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.runwatch.model.event.Event;
import io.runwatch.producers.values.DecimalMark;
import io.runwatch.producers.values.Formats;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Change-data capture, lists, and balances as a check on the reading. */
class ChangesTest {
    private static final String ROWS = """
            event_id: after.id
            time: after.at
            account: after.account
            amount: {signed: after.amount}
            rules:
              - {when: {after.status: pending}, skip: true}
            """;

    @TempDir
    Path folder;

    private static String row(String account, String amount, String status) {
        return "{'id':1,'at':'2025-03-03','account':'%s','amount':%s,'status':'%s'}".formatted(account, amount, status);
    }

    private static String change(String op, String before, String after) {
        return "{'op':'%s','ts_ms':1741172400000,'before':%s,'after':%s}\n".formatted(op, before, after);
    }

    private List<Row> read(String mapping, String json) {
        return Reading.rows(
                Reading.USD.withMapping(Reading.write(folder, "m.yaml", mapping)),
                Reading.write(folder, "in", json.replace('\'', '"')));
    }

    private static List<String> shown(List<Row> rows) {
        return rows.stream()
                .map(row -> row instanceof Row.Read read
                        ? read.event().account() + " " + read.event().type() + " "
                                + read.event().signedAmount()
                        : ((Row.Unreadable) row).reason())
                .toList();
    }

    @Test
    void anUpdateReversesTheOldRowAndBooksTheNewWhenItIsMade() {
        List<Row> rows = read(ROWS, change("u", row("a", "-50", "ok"), row("b", "-5", "ok")) + "null\n");

        assertThat(shown(rows)).containsExactly("a WITHDRAWAL -5000", "b WITHDRAWAL 500");
        assertThat(rows).extracting(row -> ((Row.Read) row).event().time()).containsOnly(1741172400000L);
    }

    @Test
    void onlyAChangeOfMoneyIsBooked() {
        assertThat(shown(read(
                        ROWS,
                        change("c", "null", row("a", "7", "pending"))
                                + change("u", row("a", "7", "pending"), row("a", "8", "ok"))
                                + change("u", row("a", "8", "ok"), row("a", "8", "checked"))
                                + change("d", row("a", "8", "checked"), "null")
                                + change("d", row("b", "9", "pending"), "null"))))
                .containsExactly("a DEPOSIT 800", "a DEPOSIT -800");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -7 pending | -7 ok      | WITHDRAWAL 700 for 1
            -7 pending | -8 pending | PENDING 800 for 1
            -7 pending | -7 pending | ''
            -7 pending | -7 void    | CANCELLED 700 for 1
            -7 pending | -7 refused | CANCELLED 700 for 1, FAILED_PAYMENT 700
            -7 pending | -7 fee     | CANCELLED 700 for 1, FEE 700
            -7 pending | -7 draft   | CANCELLED 700 for 1
            -7 pending |            | CANCELLED 700 for 1
            -7 ok      | -7 void    | WITHDRAWAL -700 for 1, CANCELLED 700 for 1
            -7 ok      | -7 pending | WITHDRAWAL -700 for 1, PENDING 700 for 1
            7 pending  | 7 ok       | DEPOSIT 700
            7 pending  |            | ''
            """)
    void anOrderIsSettledReplacedOrCancelledAsItsRowChanges(String before, @Nullable String after, String expected) {
        String mapping = ROWS.replace("skip: true}", "type: PENDING}") + """
                  - {when: {after.status: void}, type: CANCELLED}
                  - {when: {after.status: refused}, type: FAILED_PAYMENT}
                  - {when: {after.status: fee}, type: FEE}
                  - {when: {after.status: draft}, skip: true}
                """;
        String json = change(after == null ? "d" : "u", row(before), after == null ? "null" : row(after));

        assertThat(read(mapping, json).stream()
                        .map(row -> ((Row.Read) row).event())
                        .map(event -> event.type() + " " + event.signedAmount()
                                + (event.reference() == null ? "" : " for " + event.reference()))
                        .collect(Collectors.joining(", ")))
                .isEqualTo(expected);
    }

    @Test
    void aPendingRowIsPostedUnderItsOwnIdAtTheTimeOfTheChangeWhateverItsReferenceBecomes() {
        String mapping = ROWS.replace("skip: true}", "type: PENDING}") + "reference: after.status\n";
        String json = change("c", "null", row("-7 pending")) + change("u", row("-7 pending"), row("-7 ok"));

        assertThat(read(mapping, json).stream().map(row -> ((Row.Read) row).event()))
                .extracting(Event::id, Event::time, Event::reference)
                .containsExactly(
                        tuple("1/pending", Reading.millis("2025-03-03T00:00:00Z"), "pending"),
                        tuple("1", 1741172400000L, "pending"));
    }

    @Test
    void aFlattenedDeleteCancelsAnOrderThatHasAName() {
        String mapping = "time: at\naccount: account\namount: amount\ntype: {constant: PENDING}\n";
        String json = "{'id':1,'at':'2025-03-03','account':'a','amount':7,'__deleted':'true'}\n";

        assertThat(shown(read(mapping + "event_id: id", json))).containsExactly("a CANCELLED 700");
        assertThat(shown(read(mapping, json))).singleElement().asString().endsWith("map event_id or reference");
    }

    private static String row(String amountAndStatus) {
        String[] words = amountAndStatus.split(" ", -1);
        return row("a", words[0], words[1]);
    }

    @Test
    void aRuleCanPassOverThePurgeOfOldRows() {
        assertThat(read(ROWS + "  - {when: {op: d}, skip: true}", change("d", row("a", "8", "ok"), "null")))
                .isEmpty();
    }

    @Test
    void aChangeWithoutTheOldRowIsRejectedWhole() {
        assertThat(shown(read(ROWS, change("u", "null", row("a", "8", "ok")) + change("d", "{'id':1}", "null"))))
                .hasSize(2)
                .allMatch(reason -> reason.contains("REPLICA IDENTITY FULL"));
    }

    @Test
    void aMissingOldRowDoesNotPassForOneThatARuleSkips() {
        String mapping = ROWS.replace("status: pending", "status: {not: ok}");
        String delete = change("d", "{'id':1}", "null");

        assertThat(shown(read(mapping, change("u", "null", row("a", "8", "cancelled")) + delete)))
                .hasSize(2)
                .allMatch(reason -> reason.contains("REPLICA IDENTITY FULL"));
        assertThat(read(mapping + "  - {when: {op: d}, skip: true}", delete)).isEmpty();
    }

    @Test
    void goldenGateLeavesOutWhatDidNotChangeButNotWhatBecameNull() {
        String update = "{'op_type':'U','before':%s,'after':%s}\n";

        assertThat(read(
                        ROWS.replace("status: pending", "status: {not: ok}"),
                        update.formatted(row("a", "8", "ok"), "{'id':1}")))
                .isEmpty();
        assertThat(shown(read(ROWS, update.formatted(row("a", "8", "pending"), "{'id':1,'status':null}"))))
                .containsExactly("a DEPOSIT 800");
    }

    @Test
    void aRowThatIsInsertedAgainIsNewButAnInsertThatIsDeliveredAgainIsNot() {
        String insert = change("c", "null", row("a", "8", "ok"));
        String delete = change("d", row("a", "8", "ok"), "null").replace("400000", "500000");

        assertThat(read(ROWS, insert + delete + insert + delete + insert.replace("400000", "600000")).stream()
                        .map(row -> ((Row.Read) row).event())
                        .distinct()
                        .map(Event::signedAmount))
                .containsExactly(800L, -800L, 800L);
    }

    @Test
    void aSheetWithOtherColumnsIsRefusedByName() {
        assertThatThrownBy(() -> Reading.rows(Reading.USD, Path.of("src/test/resources/typed/two-layouts.xlsx")))
                .hasMessageContaining("the sheet April does not have the header of the first");
    }

    @Test
    void aDecimalWithoutItsSchemaIsNeverGuessed() {
        String insert = change("c", "null", row("a", "'1234'", "ok"));

        assertThat(shown(read(ROWS, insert))).singleElement().asString().contains("base64_scale");
        assertThat(shown(read(ROWS + "format: {base64_scale: 2}", insert))).containsExactly("a WITHDRAWAL 2658824");
        assertThat(shown(read(ROWS + "format: {decimal_mark: point}", insert))).containsExactly("a DEPOSIT 123400");
    }

    @ParameterizedTest
    @ValueSource(strings = {"%s", "[%s]", "[\n%s\n]"})
    void eachItemOfAListIsAnEventWithAnIdOfItsOwn(String form) {
        List<Row> rows = read(
                "{each: legs, event_id: id, time: day, account: legs.account, amount: {signed: legs.amount}}",
                form.formatted(
                        "{'id':1,'legs':[{'account':'a','amount':-5},{'account':'a','amount':-5}],'day':'2025-03-03'}"));

        assertThat(shown(rows)).containsExactly("a WITHDRAWAL 500", "a WITHDRAWAL 500");
        assertThat(rows).extracting(row -> ((Row.Read) row).event().id()).containsExactly("1#1", "1#2");
    }

    @Test
    void aListInParquetIsReadAsOneInJson() {
        Path mapping = Reading.write(
                folder, "m.yaml", "{each: legs, time: day, account: legs.account, amount: {signed: legs.amount}}");

        assertThat(shown(Reading.rows(
                        Reading.USD.withMapping(mapping), Path.of("src/test/resources/typed/nested.parquet"))))
                .containsExactly("a WITHDRAWAL 500", "b DEPOSIT 500");
    }

    @Test
    void balancesSettleTheSignAndTheOrderUnlessTheMappingStatesThem() {
        String table = "day,amount,balance\n2025-03-03,20,70\n2025-03-03,10,90\n2025-03-03,-100,100\n";
        String mapping = "{time: day, account: {constant: a}, balance: balance, amount: {signed: amount%s}}";

        assertThat(shown(read(mapping.formatted(""), table)))
                .containsExactly("a DEPOSIT 10000", "a WITHDRAWAL 1000", "a WITHDRAWAL 2000");
        assertThat(shown(read(mapping.formatted(", debits: negative"), table))).contains("a WITHDRAWAL 10000");
    }

    @Test
    void aFlattenedDeleteIsReversedWhenItIsMade() {
        List<Row> rows = read(
                ROWS.replace("after.", ""),
                row("a", "-50", "ok").replace("}", ",'__deleted':'true','__source_ts_ms':1741172400000}\n"));

        assertThat(shown(rows)).containsExactly("a WITHDRAWAL -5000");
        assertThat(((Row.Read) rows.get(0)).event().time()).isEqualTo(1741172400000L);
    }

    @Test
    void aWorkbooksNumbersAreRightUnderAStatedDecimalComma() {
        Path workbook = Path.of("src/test/resources/typed/postings.xlsx");
        Formats comma = new Formats(null, null, null, DecimalMark.COMMA, null, null);

        assertThat(shown(Reading.rows(Reading.USD.withFormats(comma), workbook)))
                .startsWith("007 BALANCE 125050", "007 PAYCHECK 90010")
                .isEqualTo(shown(Reading.rows(Reading.USD, workbook)));
    }

    @Test
    void aFlattenedRowThatIsDeletedAndMadeAgainIsNoRepeatInCsvEither() {
        List<Row> rows = read(ROWS.replace("after.", ""), """
                id,at,account,amount,status,__DELETED,__source_ts_ms
                1,2025-03-03,a,8,ok,false,1741172400000
                1,2025-03-03,a,8,ok,true,1741172400001
                1,2025-03-03,a,8,ok,false,1741172400002
                """);

        assertThat(shown(rows)).containsExactly("a DEPOSIT 800", "a DEPOSIT -800", "a DEPOSIT 800");
        assertThat(rows).extracting(row -> ((Row.Read) row).event().id()).doesNotHaveDuplicates();
    }

    @Test
    void sqlServersPositionsOrderTheChangesOfOneTransaction() {
        String source = "'source':{'change_lsn':'00000027:00000758:000%s'},'op'";
        List<Row> rows = read(
                ROWS,
                change("c", "null", row("a", "8", "ok")).replace("'op'", source.formatted("1"))
                        + change("d", row("a", "8", "ok"), "null").replace("'op'", source.formatted("9"))
                        + change("c", "null", row("a", "8", "ok")).replace("'op'", source.formatted("a")));

        assertThat(rows)
                .extracting(row -> ((Row.Read) row).event().id())
                .hasSize(3)
                .doesNotHaveDuplicates();
    }

    @Test
    void anOldRowOfZerosOrWithoutAColumnIsNotWhole() {
        String partial = row("a", "8", "ok").replace(",'status':'ok'", "");

        assertThat(shown(read(
                        ROWS,
                        change("d", row("0", "0", ""), "null")
                                + change("U", partial, partial.replace("8", "9"))
                                        .replace("'op'", "'op_type'"))))
                .hasSize(2)
                .allMatch(reason -> reason.contains("whole row"));
    }

    @Test
    void eachItemKeepsItsOwnBalanceAndTheRecordsIsRefused() {
        String mapping = "{each: list, time: list.at, account: account, amount: {signed: list.sum}, balance: %s}";
        String json =
                "{'account':'a','now':9,'list':[{'at':'2025-03-03','sum':1,'now':9},{'at':'2025-03-04','sum':-1,'now':8},{'at':'2025-03-05','sum':1,'now':9}]}";

        assertThat(read(mapping.formatted("list.now"), json))
                .extracting(row -> ((Row.Read) row).event().balance())
                .containsExactly(900L, 800L, 900L);
        assertThatThrownBy(() -> read(mapping.formatted("now"), json)).hasMessageContaining("must be the item's own");
        assertThatThrownBy(() -> read(mapping.formatted("list.now").replace("list", "lost"), json))
                .hasMessageContaining("has no list lost");
    }
}
