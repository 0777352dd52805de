package io.runwatch.model.ledger;

import static io.runwatch.model.event.EventType.BALANCE;
import static io.runwatch.model.event.EventType.CLOSE;
import static io.runwatch.model.event.EventType.DEPOSIT;
import static io.runwatch.model.event.EventType.FAILED_PAYMENT;
import static io.runwatch.model.event.EventType.FEE;
import static io.runwatch.model.event.EventType.INTEREST;
import static io.runwatch.model.event.EventType.PAYCHECK;
import static io.runwatch.model.event.EventType.WITHDRAWAL;
import static org.assertj.core.api.Assertions.assertThat;

import io.runwatch.model.MemoryShelf;
import io.runwatch.model.Published;
import io.runwatch.model.Story;
import io.runwatch.model.event.Event;
import io.runwatch.model.event.EventRules;
import io.runwatch.model.event.EventType;
import io.runwatch.model.monitor.Risk;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.tally.Cell;
import io.runwatch.model.tally.Counts;
import io.runwatch.model.tally.Figure;
import io.runwatch.model.tally.Scope;
import io.runwatch.model.tally.Tallies;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class LedgerTest {
    private static final String CELL = "all/all";

    private final Tallies tallies = new Tallies();
    private final MemoryShelf shelf = new MemoryShelf();
    private final Ledger ledger = new Ledger(ModelSettings.defaults(), tallies, shelf);

    @ParameterizedTest
    @CsvSource({
        "PAYCHECK, 1300, -300",
        "DEPOSIT, 1300, -300",
        "WITHDRAWAL, 700, 300",
        "INTEREST, 1300, 0",
        "TRANSFER_IN, 1300, 0",
        "FEE, 700, 0",
        "TRANSFER_OUT, 700, 0",
        "FAILED_PAYMENT, 1000, 0",
        "BALANCE, 300, 0",
        "CLOSE, 0, 0",
        "RESERVES, 1000, 0"
    })
    void eachTypeMovesTheBalanceAndTheCashAsTheContractSays(EventType type, long deposits, long netOutflow) {
        Published result = new Story()
                .add("2024-03-04", "a", BALANCE, 1000)
                .add("2024-03-05", "a", type, 300)
                .play();

        assertThat(result.get("2024-03-05", CELL, Figure.DEPOSITS)).isEqualTo(deposits);
        assertThat(result.days.get("2024-03-05 " + CELL).figures().netOutflow()).isEqualTo(netOutflow);
    }

    @ParameterizedTest
    @EnumSource(names = {"PAYCHECK", "DEPOSIT", "WITHDRAWAL", "INTEREST", "FEE", "TRANSFER_IN", "TRANSFER_OUT"})
    void aReversalUndoesItsPosting(EventType type) {
        Story opened = new Story().add("2024-03-04", "a", BALANCE, 50_000).until("2024-03-06");
        List<String> untouched = opened.play().lines;

        opened.add("2024-03-05T09:00", "a", type, 900_000)
                .add("2024-03-05T10:00", "a", type, 900_000, Event::asReversal);

        assertThat(opened.play().lines).isEqualTo(untouched);
    }

    @Test
    void aStatedBalanceSeedsANewAccountAndLaterMismatchesAreCounted() {
        ledger.book(event("1", "2024-03-04T09:00", WITHDRAWAL, 100).withBalance(900));
        ledger.book(event("2", "2024-03-04T10:00", WITHDRAWAL, 100).withBalance(800));
        ledger.book(event("3", "2024-03-04T11:00", WITHDRAWAL, 100).withBalance(1));

        assertThat(tallies.counts().mismatches()).isEqualTo(1);
        assertThat(tallies.figures((int) LocalDate.parse("2024-03-04").toEpochDay(), new Cell("all", "all"))
                        .get(Figure.DEPOSITS))
                .isEqualTo(700);
    }

    @Test
    void aRepeatIsDroppedForThreeDaysAndTooOldAfterThat() {
        Event first = event("1", "2024-03-04T23:59", DEPOSIT, 100);
        ledger.book(first);
        ledger.book(event("2", "2024-03-07T23:59", DEPOSIT, 100));
        assertThat(ledger.book(first)).isEqualTo(Booking.DUPLICATE);

        ledger.book(event("3", "2024-03-07T23:59:00.001", DEPOSIT, 100));
        assertThat(ledger.book(first)).asString().contains("too old");
        assertThat(tallies.counts()).isEqualTo(new Counts(3, 1, 1, 0, 0));
    }

    @Test
    void aMillionEventsOnOneAccountKeepEveryStoredValueSmallAndEveryRepeatKnown() {
        long start = Story.time("2024-03-04T00:00");
        for (int i = 0; i < 1_000_000; i++) {
            ledger.book(Event.of("id-" + i, start + 80L * i, "busy", DEPOSIT, 1));
        }
        ledger.save();
        Ledger restarted = new Ledger(ModelSettings.defaults(), tallies, shelf);
        for (int i = 0; i < 1_000_000; i += 7) {
            restarted.book(Event.of("id-" + i, start + 80L * i, "busy", DEPOSIT, 1));
        }

        assertThat(tallies.counts()).isEqualTo(new Counts(1_000_000, 142_858, 0, 0, 0));
        // The list of the columns is stored once, whatever the accounts do.
        shelf.values.keySet().removeIf(key -> key.startsWith("columns/"));
        assertThat(shelf.values.values()).allMatch(value -> value.length < 1024);

        restarted.book(Event.of("later", Story.time("2024-03-09"), "busy", DEPOSIT, 1));
        restarted.save();
        int blocks = shelf.values.subMap("block/", "block0").size();
        assertThat(shelf.bytes() - (long) blocks * AccountLogTest.EMPTY_BLOCK)
                .as("once the ids have expired")
                .isLessThan(1024);
    }

    @Test
    void storedAccountsStayWithinAFewCopiesHoweverOftenTheyChange() {
        long afterOneRound = 0;
        for (int round = 0; round < 60; round++) {
            for (int account = round % 2; account < 5000; account += round == 0 ? 1 : 2) {
                ledger.book(Event.of(
                        "r" + round,
                        Story.time("2024-01-01") + round * 5L * 86_400_000,
                        "account-" + account,
                        DEPOSIT,
                        100));
            }
            ledger.save();
            afterOneRound = round == 0 ? shelf.bytes() : afterOneRound;
            assertThat(shelf.bytes()).isLessThan(6 * afterOneRound);
        }
    }

    @Test
    void theFiveStatesAreCountedApartAndStressedCountsAnAccountOnce() {
        Published result = new Story()
                .add("2024-03-04", "overdrawn", BALANCE, -1)
                .add("2024-03-04", "low", BALANCE, 9_999)
                .add("2024-03-04", "at-minimum", BALANCE, 10_000)
                .add("2024-03-04T09:00", "failed", BALANCE, 50_000)
                .add("2024-03-04", "failed", FAILED_PAYMENT, 100)
                .add("2024-03-04T09:00", "drawn", PAYCHECK, 300_000)
                .add("2024-03-04", "drawn", WITHDRAWAL, 270_001)
                .add("2024-03-04T09:00", "at-a-tenth", PAYCHECK, 300_000)
                .add("2024-03-04", "at-a-tenth", WITHDRAWAL, 270_000)
                .until("2024-03-05")
                .play();

        List<Figure> states =
                List.of(Figure.OVERDRAWN, Figure.BELOW_MINIMUM, Figure.FAILED, Figure.DRAWN_DOWN, Figure.STRESSED);
        assertThat(states).map(state -> result.get("2024-03-04", CELL, state)).containsExactly(1L, 2L, 1L, 1L, 4L);
        assertThat(states).map(state -> result.get("2024-03-05", CELL, state)).containsExactly(1L, 2L, 0L, 1L, 3L);
        assertThat(result.days.get("2024-03-05 " + CELL).lossAversion()).isEqualTo(4 / 6.0);
    }

    @Test
    void payIsLateFromTheCloseOfPaydayUntilASecondPaydayHasPassed() {
        Story story = new Story().until("2024-04-10");
        Stream.of("2024-03-01", "2024-03-08", "2024-03-15").forEach(day -> story.add(day, "a", PAYCHECK, 100_000));
        Published result = story.play();

        assertThat(List.of("2024-03-21", "2024-03-22", "2024-03-29", "2024-03-30"))
                .map(day -> result.get(day, CELL, Figure.LATE_PAY))
                .containsExactly(0L, 1L, 1L, 0L);
        assertThat(result.get("2024-03-22", CELL, Figure.STRESSED)).isEqualTo(1);
    }

    @Test
    void anAccountTakesItsBalanceAndItsLatePayToItsNewCellWithoutAFlow() {
        Story story = new Story()
                .until("2024-03-26")
                .add("2024-03-25", "a", INTEREST, 1, event -> event.inCell("salaried", null));
        Stream.of("2024-03-01", "2024-03-08", "2024-03-15")
                .forEach(day -> story.add(day, "a", PAYCHECK, 100_000, event -> event.inCell("hourly", "mill")));
        Published result = story.play();

        List<Figure> figures =
                List.of(Figure.ACCOUNTS, Figure.DEPOSITS, Figure.LATE_PAY, Figure.CREDITS, Figure.WITHDRAWALS);
        assertThat(figures)
                .map(figure -> result.get("2024-03-25", "hourly/mill", figure))
                .containsOnly(0L);
        assertThat(figures)
                .map(figure -> result.get("2024-03-25", "salaried/mill", figure))
                .containsExactly(1L, 300_001L, 1L, 0L, 0L);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "half the balance and over twice the largest day, 2024-03-20, 100000, 24999, 50000, 0, 1, 1",
        "just under half the balance, 2024-03-20, 100000, 100, 49999, 0, 1, 0",
        "exactly twice the largest day, 2024-03-20, 100000, 25000, 50000, 0, 1, 0",
        "money passing through, 2024-03-20, 100000, 100, 900000, 860000, 1, 0",
        "nine tenths of the uninsured part, 2024-03-20, 30000000, 100, 4500000, 0, 1, 1",
        "less of it, 2024-03-20, 30000000, 100, 4499999, 0, 1, 0",
        "a large day 90 days ago, 2024-04-01, 100000, 40000, 60000, 0, 1, 0",
        "a large day 125 days ago, 2024-05-06, 100000, 40000, 60000, 0, 1, 1",
        "known for 35 days, 2024-02-06, 100000, 100, 90000, 0, 1, 1",
        "known for 34 days, 2024-02-05, 100000, 100, 90000, 0, 0, 0",
        "opening at zero, 2024-03-20, 0, 100, 90000, 0, 0, 0"
    })
    void aDrainIsATrialThatIsLargeForItsPastAndForItsBalance(
            String name,
            String day,
            long opening,
            long earlier,
            long withdrawn,
            long received,
            long trials,
            long drains) {
        Story story = new Story()
                .add("2024-01-02T09:00", "a", WITHDRAWAL, earlier)
                .add("2024-01-02", "a", BALANCE, opening)
                .add(day, "a", WITHDRAWAL, withdrawn);
        if (received > 0) {
            story.add(day + "T15:00", "a", DEPOSIT, received);
        }
        Risk.Today today = story.play().risk(day, Scope.BANK).today();

        assertThat(List.of(today.trials(), today.drains())).containsExactly(trials, drains);
    }

    @ParameterizedTest
    @CsvSource({"2024-03-14, 300000, 0", "2024-03-14, 300001, 1", "2024-03-15, 300000, 1"})
    void spendingARecentDepositIsNoDrain(String day, long withdrawn, long drains) {
        Story story = new Story()
                .add("2024-01-02", "a", BALANCE, 50_000)
                .add("2024-03-01", "a", DEPOSIT, 300_000)
                .add(day, "a", WITHDRAWAL, withdrawn);

        assertThat(story.play().risk(day, Scope.BANK).today().drains()).isEqualTo(drains);
    }

    @ParameterizedTest
    @CsvSource({"BALANCE, 0, 0", "FAILED_PAYMENT, 5, 0", "BALANCE, 5, 1", "INTEREST, 5, 1"})
    void onlyMoneyOpensAClosedAccountAgain(EventType type, long amount, long accounts) {
        Published result = new Story()
                .add("2024-03-04T09:00", "a", BALANCE, 0)
                .add("2024-03-04T10:00", "a", CLOSE, 0)
                .add("2024-03-04T11:00", "a", type, amount)
                .play();

        assertThat(result.get("2024-03-04", CELL, Figure.ACCOUNTS)).isEqualTo(accounts);
    }

    @ParameterizedTest
    @CsvSource({"2024-03-05T00:00, 200", "2024-03-04T23:59:59, 200", "2024-03-05T01:00, 100"})
    void aSnapshotThatArrivesLateErasesNoNewerPosting(String snapshot, long deposits) {
        Published result = Story.play(
                ModelSettings.defaults(),
                List.of(
                        event("1", "2024-03-04", BALANCE, 1000),
                        event("2", "2024-03-05T02:00", WITHDRAWAL, 900),
                        event("3", snapshot, BALANCE, 1100)));

        assertThat(result.get("2024-03-05", CELL, Figure.DEPOSITS)).isEqualTo(deposits);
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "2, 0"})
    void reversedPayIsLateUnlessItWasTheSecondCopy(int copies, long late) {
        Story story = new Story().add("2024-03-25", "a", PAYCHECK, 100_000, Event::asReversal);
        Stream.concat(
                        Stream.of("2024-03-01", "2024-03-08", "2024-03-15"),
                        Collections.nCopies(copies, "2024-03-22").stream())
                .forEach(day -> story.add(day, "a", PAYCHECK, 100_000));

        assertThat(story.play().get("2024-03-25", CELL, Figure.LATE_PAY)).isEqualTo(late);
    }

    @Test
    void whatCannotBeBookedIsRejectedWithAReasonThatNamesNoAccount() {
        ledger.book(event("1", "2024-03-04", BALANCE, EventRules.MAX_AMOUNT).inCell("s", "g1"));
        ledger.book(event("2", "2024-03-04", FEE, 1).inCell("s", "g2"));
        Event good = event("3", "2024-03-04", FEE, 1);
        Map<Event, String> reasons = Map.of(
                good.withCurrency("EUR"), "currency is EUR",
                good.inCell("x".repeat(257), null), "segment is longer",
                event("3", "2024-03-04", DEPOSIT, 2), "would pass the limit",
                event("3", "2024-03-04", DEPOSIT, Long.MIN_VALUE), "beyond the limit",
                event("3", "2024-03-04", WITHDRAWAL, -5), "is negative",
                event("3", "1969-12-31", FEE, 1), "outside 1970",
                event("3", "2024-03-04", CLOSE, 0).asReversal(), "cannot be reversed");

        reasons.forEach((event, reason) ->
                assertThat(ledger.book(event)).asString().contains(reason).doesNotContain("secret"));
        assertThat(ledger.book(good)).as("a rejected id can be sent again").isEqualTo(Booking.ACCEPTED);
    }

    @ParameterizedTest
    @CsvSource({"1", "200"})
    void anIdThatComesAgainWithOtherContentIsNoRepeat(int others) {
        Event first = event("R2", "2024-03-04", WITHDRAWAL, 40);
        ledger.book(first);
        for (int i = 0; i < others; i++) {
            ledger.book(event("other" + i, "2024-03-04", DEPOSIT, 1));
        }
        ledger.save();
        Ledger restarted = new Ledger(ModelSettings.defaults(), tallies, shelf);

        for (Event reuse : List.of(
                first.withAmount(179_960),
                first.asReversal(),
                event("R2", "2024-03-05", WITHDRAWAL, 40),
                event("R2", "2024-03-04", DEPOSIT, 40))) {
            assertThat(restarted.book(reuse)).asString().contains("came before on this account with another");
        }
        assertThat(restarted.book(first.inCell("retail", "mill"))).isEqualTo(Booking.DUPLICATE);
    }

    @Test
    void aPostingOfZeroIsAcceptedButOpensNoClosedAccount() {
        assertThat(ledger.book(event("1", "2024-03-04", FEE, 0))).isEqualTo(Booking.ACCEPTED);
        Published result = new Story()
                .add("2024-03-04", "a", BALANCE, 1000)
                .add("2024-03-05", "a", CLOSE, 0)
                .add("2024-03-06", "a", FEE, 0)
                .add("2024-03-06", "b", BALANCE, 5)
                .play();

        assertThat(result.get("2024-03-06", CELL, Figure.DEPOSITS)).isEqualTo(5);
    }

    private static Event event(String id, String time, EventType type, long amount) {
        return Event.of(id, Story.time(time), "secret-account", type, amount);
    }
}
