package io.runwatch.producers.files;

import static io.runwatch.producers.files.Reading.USD;
import static io.runwatch.producers.files.Reading.millis;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.runwatch.avro.AccountEvent;
import io.runwatch.avro.AccountEventType;
import io.runwatch.model.event.Event;
import io.runwatch.model.event.EventType;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.specific.SpecificDatumWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Pending payments, maturities, cancellations and capacities in files. */
class OrdersTest {
    private static final String HEADER = "time,account,type,amount,due,reference\n";
    private static final Event WIRE = Event.of("1", millis("2025-03-07T22:00:00Z"), "a", EventType.PENDING, 1250)
            .withDue(millis("2031-03-10T09:00:00Z"))
            .withReference("w1");

    @TempDir
    Path folder;

    @Test
    void anOrderThatIsDueInTheFutureReadsTheSameInTextJsonAndAvro() throws IOException {
        Path csv = file("event_id," + HEADER + "1,2025-03-07T22:00Z,a,pending,12.50,2031-03-10 09:00,w1\n");
        Path json = Reading.write(folder, "in.json", """
                {"event_id":1,"time":"2025-03-07T22:00Z","account":"a","type":"PENDING","amount":12.5,"due":1930899600000,"reference":"w1"}
                """);
        Path avro = folder.resolve("in.avro");
        try (var writer = new DataFileWriter<>(new SpecificDatumWriter<>(AccountEvent.class))) {
            writer.create(AccountEvent.getClassSchema(), avro.toFile())
                    .append(AccountEvent.newBuilder()
                            .setEventId("1")
                            .setTime(Instant.parse("2025-03-07T22:00:00Z"))
                            .setAccount("a")
                            .setType(AccountEventType.PENDING)
                            .setAmount(1250)
                            .setDue(Instant.parse("2031-03-10T09:00:00Z"))
                            .setReference("w1")
                            .build());
        }

        assertThat(Reading.events(USD, csv, json, avro)).containsExactly(WIRE, WIRE, WIRE);
    }

    @Test
    void onlyACancellationMayLackItsAmount() {
        List<Row> rows = Reading.rows(USD, file(HEADER + """
                2025-03-07,a,PENDING,,,w1
                2025-03-07,a,MATURITY,,2025-04-01,c1
                2025-03-07,fhlb,CAPACITY,,,
                2025-03-07,a,CANCELLED,,,w1
                2025-03-07,a,PENDING,5,soon,w2
                """));

        assertThat(Reading.rejections(rows))
                .hasSize(4)
                .contains("2: amount is empty", "3: amount is empty", "4: amount is empty")
                .anyMatch(reason -> reason.startsWith("6: due is not a date"));
    }

    @Test
    void columnsOfThoseNamesThatMeanSomethingElseLeavePostingsAsTheyWere() {
        String rows = """
                2025-03-07,a,WITHDRAWAL,1%s
                2025-03-07,a,WITHDRAWAL,2%s
                2025-03-07,a,DEPOSIT,3%s
                2025-03-07,a,WITHDRAWAL,4%s
                """;
        List<Event> plain = Reading.events(USD, file(Reading.HEADER + rows.formatted("", "", "", "")));
        String odd = HEADER + rows.formatted(",13.50,1.23457E+11", ",01/02/2025,Müller", ",yes,rent", "");
        String twice = HEADER.replace("due", "reference") + rows.formatted(",x,y", ",x,y", ",x,y", ",x,y");

        assertThat(Reading.events(USD, Reading.write(folder, "odd.csv", odd.getBytes(StandardCharsets.ISO_8859_1))))
                .isEqualTo(plain);
        assertThat(Reading.events(USD, file(twice))).isEqualTo(plain);
    }

    @Test
    void aDueDateWithAShortYearIsNotMovedIntoThePast() {
        List<Event> events = Reading.events(USD, file(HEADER + "31.01.2025,a,MATURITY,5,15.01.27,c1\n"));

        assertThat(events).extracting(Event::due).containsExactly(millis("2027-01-15T00:00:00Z"));
    }

    @Test
    void ordersWithoutIdsDifferByDueAndReferenceButAWithdrawalKeepsItsId() {
        List<String> ids = new ArrayList<>();
        for (String row : List.of(
                "PENDING,5,,w1", "PENDING,5,,w2", "PENDING,5,2025-03-10,w1", "WITHDRAWAL,5,,", "WITHDRAWAL,5,,w1")) {
            ids.add(Reading.events(USD, file(HEADER + "2025-03-07,a," + row))
                    .get(0)
                    .id());
        }

        assertThat(ids.subList(0, 4)).doesNotHaveDuplicates();
        assertThat(ids.get(4)).isEqualTo(ids.get(3));
    }

    @Test
    void theSortOnDiskKeepsDueAndReference() {
        StringBuilder text = new StringBuilder("event_id," + HEADER);
        for (int day : List.of(9, 8, 9, 8, 9, 8, 9, 8, 9, 8, 9, 8)) {
            text.append("0,2025-03-0").append(day).append(",b,CAPACITY,1,,\n");
        }
        text.append("1,2025-03-07T22:00Z,a,PENDING,12.50,2031-03-10T09:00Z,w1\n");
        List<Row> rows = new ArrayList<>();
        EventFiles.of(List.of(file(text.toString())), USD).withSortMemory(1).readInTimeOrder(rows::add);

        assertThat(((Row.Read) rows.get(0)).event()).isEqualTo(WIRE);
    }

    @Test
    void aMappedRowThatIsPendingAndThenPostedSettlesItselfAndAPendingCreditIsNothing() {
        Path mapping = Reading.write(folder, "m.yaml", """
                event_id: Id
                time: Date
                account: Account
                amount: {signed: Amount}
                due: Value
                rules:
                  - {when: {Status: pending}, type: PENDING}
                  - {when: {Status: void}, type: CANCELLED}
                """);
        List<Event> events = Reading.events(USD.withMapping(mapping), file("""
                Id,Date,Account,Amount,Value,Status
                7,2025-03-07,a,-5,2025-03-10,pending
                8,2025-03-07,a,900,2025-03-10,pending
                7,2025-03-10,a,-5,n/a,posted
                9,2025-03-10,a,-6,,void
                """));

        assertThat(events)
                .extracting(Event::id, Event::type, Event::signedAmount, Event::due, Event::reference)
                .containsExactly(
                        tuple("7/pending", EventType.PENDING, 500L, millis("2025-03-10T00:00:00Z"), "7"),
                        tuple("7", EventType.WITHDRAWAL, 500L, null, "7"),
                        tuple("9/cancelled", EventType.CANCELLED, 600L, null, "9"));
    }

    @Test
    void theItemsOfOneRecordAreSeparateOrders() {
        Path mapping = Reading.write(folder, "m.yaml", """
                {each: wires, event_id: batch, time: at, account: account, amount: wires.sum, type: {constant: PENDING}}
                """);
        Path json = file("""
                {"batch":"b","at":"2025-03-07","account":"a","wires":[{"sum":1},{"sum":2}]}
                """);

        assertThat(Reading.events(USD.withMapping(mapping), json))
                .extracting(Event::reference)
                .containsExactly("b#1", "b#2");
    }

    private Path file(String text) {
        return Reading.write(folder, "in.csv", text);
    }
}
