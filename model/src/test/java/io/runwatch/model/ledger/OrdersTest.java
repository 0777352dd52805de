package io.runwatch.model.ledger;

import static io.runwatch.model.event.EventType.BALANCE;
import static io.runwatch.model.event.EventType.CANCELLED;
import static io.runwatch.model.event.EventType.CLOSE;
import static io.runwatch.model.event.EventType.FEE;
import static io.runwatch.model.event.EventType.MATURITY;
import static io.runwatch.model.event.EventType.PENDING;
import static io.runwatch.model.event.EventType.WITHDRAWAL;
import static org.assertj.core.api.Assertions.assertThat;

import io.runwatch.model.MemoryShelf;
import io.runwatch.model.Story;
import io.runwatch.model.event.Event;
import io.runwatch.model.event.EventType;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.state.Shelf;
import io.runwatch.model.tally.Cell;
import io.runwatch.model.tally.Figure;
import io.runwatch.model.tally.KnownFlow;
import io.runwatch.model.tally.KnownFlow.Sums;
import io.runwatch.model.tally.Taking;
import io.runwatch.model.tally.Tallies;
import io.runwatch.model.tally.TickTally;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Pending payments and maturities of an account that has long held 10,000.00. Sums are cents. */
class OrdersTest {
    private static final String FRIDAY = "2024-03-15";
    private static final String SATURDAY = "2024-03-16";
    private static final String MONDAY = "2024-03-18";
    private static final Sums NOTHING = new Sums(0, 0, 0, 0);

    private final Tallies tallies = new Tallies();
    private final MemoryShelf shelf = new MemoryShelf();
    private Ledger ledger;
    private int ids;

    @BeforeEach
    void open() {
        ledger = new Ledger(ModelSettings.defaults(), tallies, shelf);
        book(event("2024-01-02", BALANCE, 1_000_000));
    }

    private Event event(String time, EventType type, long amount) {
        return Event.of("e" + ids++, Story.time(time), "a", type, amount);
    }

    private Event wire(String time, EventType type, long amount) {
        return event(time, type, amount).withReference("w").withDue(Story.time(MONDAY + "T09:00"));
    }

    private void book(Event... events) {
        assertThat(List.of(events)).map(ledger::book).containsOnly(Booking.ACCEPTED);
    }

    private void restart(Settings settings) {
        ledger.save();
        ledger = new Ledger(settings, tallies, shelf);
    }

    private Map<Long, TickTally> ticks() {
        Map<Long, TickTally> ticks = tallies.takeTicks(0, Long.MAX_VALUE);
        ticks.forEach((end, tick) -> tallies.tick(end).addAll(tick));
        return ticks;
    }

    /** Over all ticks. */
    private Sums known() {
        return knownFlows().values().stream().reduce(NOTHING, Sums::plus);
    }

    private Map<KnownFlow, Sums> knownFlows() {
        Map<KnownFlow, Sums> flows = new HashMap<>();
        ticks().values()
                .forEach(tick -> tick.knownFlows().forEach((flow, sums) -> flows.merge(flow, sums, Sums::plus)));
        return flows;
    }

    private long sumOn(String date, ToLongFunction<TickTally> figure) {
        long start = Story.time(date + "T00:00");
        return ticks().entrySet().stream()
                .filter(tick -> tick.getKey() > start && tick.getKey() <= start + 86_400_000)
                .mapToLong(tick -> figure.applyAsLong(tick.getValue()))
                .sum();
    }

    /** The core money that the day's leavers took, less what came back. */
    private long taken(String date) {
        return sumOn(
                date,
                tick -> tick.leavers().entrySet().stream()
                        .filter(kind -> kind.getKey().taking() != Taking.FLIGHT)
                        .mapToLong(kind -> (kind.getKey().taking() == Taking.RETURN ? -1 : 1)
                                * kind.getValue().taken().money())
                        .sum());
    }

    private long cashOut(String date) {
        return sumOn(date, tick -> tick.segment(Cell.DEFAULT_NAME).netOutflow());
    }

    private long stock(String date, Figure figure) {
        return IntStream.rangeClosed((int) LocalDate.parse("2024-01-01").toEpochDay(), (int)
                        LocalDate.parse(date).toEpochDay())
                .mapToLong(day -> tallies.figures(day, new Cell(Cell.DEFAULT_NAME, Cell.DEFAULT_NAME))
                        .get(figure))
                .sum();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aWireIsALeaverWhenOrderedAndCashWhenItSettles(boolean restarts) {
        book(wire(FRIDAY, PENDING, 900_000));
        assertThat(knownFlows())
                .isEqualTo(Map.of(
                        new KnownFlow(false, Cell.DEFAULT_NAME, false, Story.time(MONDAY + "T09:00")),
                        new Sums(1, 900_000, 0, 0)));
        if (restarts) {
            restart(ModelSettings.defaults());
        }
        book(wire(MONDAY, WITHDRAWAL, 900_000));
        ledger.save();

        assertThat(List.of(taken(FRIDAY), taken(MONDAY))).containsExactly(900_000L, 0L);
        assertThat(List.of(cashOut(FRIDAY), cashOut(MONDAY))).containsExactly(0L, 900_000L);
        assertThat(List.of(stock(FRIDAY, Figure.DEPOSITS), stock(MONDAY, Figure.DEPOSITS)))
                .containsExactly(1_000_000L, 100_000L);
        assertThat(known()).isEqualTo(new Sums(0, 0, 900_000, 0));
        assertThat(shelf.values.keySet()).noneMatch(key -> key.startsWith("order/"));
    }

    @Test
    void withoutAReferenceItsIdTiesAnOrderToItsSettlement() {
        book(event(FRIDAY, PENDING, 900_000).withId("w"), wire(MONDAY, WITHDRAWAL, 900_000));

        assertThat(known()).isEqualTo(new Sums(0, 0, 900_000, 0));
    }

    @ParameterizedTest
    @CsvSource({"13:00, 700000, 700000", "13:00, 950000, 950000", "11:00, 700000, 900000"})
    void theLatestVersionOfAnOrderStands(String time, long amended, long stands) {
        book(wire(FRIDAY, PENDING, 900_000), wire(FRIDAY + "T" + time, PENDING, amended));

        assertThat(known()).isEqualTo(new Sums(1, stands, 0, 0));
        assertThat(taken(FRIDAY)).isEqualTo(stands);
    }

    @Test
    void anOrderThatIsAmendedAsScheduledAndThenCancelledLeavesNoLeaver() {
        book(wire(FRIDAY, PENDING, 800_000), wire(FRIDAY, PENDING, 900_000).asScheduled(), wire(FRIDAY, CANCELLED, 0));

        assertThat(taken(FRIDAY)).isZero();
    }

    @ParameterizedTest
    @CsvSource({"600000, 600000", "950000, 800000"})
    void aSettlementOfAnotherAmountEndsTheOrderAndCountsAsWhatLeft(long settled, long ofTheOrder) {
        book(wire(FRIDAY, PENDING, 800_000), wire(FRIDAY + "T15:00", WITHDRAWAL, settled));

        assertThat(known()).isEqualTo(new Sums(0, 0, ofTheOrder, 0));
        assertThat(List.of(taken(FRIDAY), cashOut(FRIDAY))).containsOnly(settled);
    }

    @Test
    void anOrderThatIsCancelledOnItsDayWasNoLeaver() {
        book(wire(FRIDAY, PENDING, 900_000), wire(FRIDAY + "T15:00", CANCELLED, 0));

        assertThat(known()).isEqualTo(NOTHING);
        assertThat(taken(FRIDAY)).isZero();
    }

    @Test
    void onALaterDayItsMoneyReturnsAndCanLeaveAgain() {
        book(wire(FRIDAY, PENDING, 900_000), wire(SATURDAY, CANCELLED, 0), event(MONDAY, WITHDRAWAL, 800_000));

        assertThat(known()).isEqualTo(NOTHING);
        assertThat(List.of(FRIDAY, SATURDAY, MONDAY)).map(this::taken).containsExactly(900_000L, -900_000L, 800_000L);
    }

    @ParameterizedTest
    @CsvSource({"WITHDRAWAL, 900000", "CANCELLED, 0"})
    void anOrderThatComesAfterItsEndIsNotOpened(EventType end, long taken) {
        book(wire(FRIDAY + "T12:00:10", end, 900_000), wire(FRIDAY, PENDING, 900_000));

        assertThat(known()).isEqualTo(NOTHING);
        assertThat(taken(FRIDAY)).isEqualTo(taken);
    }

    /** The end of one that has expired is not tallied, since the monitor drops it at the same instant. */
    @ParameterizedTest
    @CsvSource({"NYFD, 2024-03-25T08:59, 0", "NYFD, 2024-03-25T09:00, 1", "NYFD+2024-03-20, 2024-03-25T09:00, 0"})
    void anOrderExpiresFiveOpenDaysAfterItWasDueByTodaysCalendar(String calendar, String settled, int stillTallied) {
        book(wire(FRIDAY, PENDING, 900_000));
        restart(ModelSettings.defaults().with(ModelSettings.CALENDAR, calendar));
        book(wire(settled, WITHDRAWAL, 900_000));

        assertThat(known().count()).isEqualTo(stillTallied);
        assertThat(stock("2024-03-25", Figure.DEPOSITS)).isEqualTo(100_000);
        assertThat(ledger.accounts().find("a").available()).isEqualTo(100_000);
    }

    @Test
    void closingAnAccountEndsItsOrders() {
        book(
                wire(FRIDAY, PENDING, 900_000),
                wire(FRIDAY, MATURITY, 50_000).withReference("cd"),
                event(SATURDAY, CLOSE, 0));

        assertThat(known()).isEqualTo(NOTHING);
    }

    @ParameterizedTest
    @CsvSource({"2024-03-16, 0", "2024-04-16, 1"})
    void erasingAnAccountEndsTheOrdersThatHaveNotExpired(String now, int stillTallied) {
        book(wire(FRIDAY, PENDING, 900_000), event(now, FEE, 1).withAccount("b"));
        ledger.save();
        ledger.erase(ModelSettings.Unit.ACCOUNT, "a");
        ledger.save();

        assertThat(known().count()).isEqualTo(stillTallied);
        assertThat(shelf.values.keySet()).noneMatch(key -> key.startsWith("order/"));
    }

    @ParameterizedTest
    @CsvSource({
        "2024-03-18, 900000, 900000, 0, 0",
        "2024-03-18, 300000, 300000, 600000, 0",
        "2024-02-20, 900000, 0, 0, 900000"
    })
    void aTermDepositThatIsPaidOutIsALeaverOnlyBeforeItMatures(
            String date, long amount, long paid, long renewed, long taken) {
        book(wire("2024-01-03", MATURITY, 900_000));
        assertThat(known()).isEqualTo(new Sums(1, 900_000, 0, 0));
        book(wire(date, WITHDRAWAL, amount));

        assertThat(known()).isEqualTo(new Sums(0, 0, paid, renewed));
        assertThat(taken(date)).isEqualTo(taken);
    }

    @Test
    void aNewMaturityRenewsTheOld() {
        long june = Story.time("2024-06-18");
        book(
                wire("2024-01-03", MATURITY, 900_000),
                wire(MONDAY, MATURITY, 910_000).withDue(june));

        assertThat(knownFlows())
                .isEqualTo(Map.of(
                        new KnownFlow(true, Cell.DEFAULT_NAME, false, Story.time(MONDAY + "T09:00")),
                                new Sums(0, 0, 0, 900_000),
                        new KnownFlow(true, Cell.DEFAULT_NAME, false, june), new Sums(1, 910_000, 0, 0)));
    }

    @Test
    void aPostingThatComesBeforeTheCutoffLeavesASettledOrderSettled() {
        restart(ModelSettings.defaults().with(ModelSettings.DAY_CUTOFF, "6h"));
        book(wire(FRIDAY, PENDING, 700_000), wire(SATURDAY + "T01:00", WITHDRAWAL, 700_000));
        restart(ModelSettings.defaults().with(ModelSettings.DAY_CUTOFF, "6h"));
        book(event(FRIDAY + "T22:00", WITHDRAWAL, 200_000));

        assertThat(List.of(taken(FRIDAY), taken(SATURDAY))).containsExactly(900_000L, 0L);
        assertThat(List.of(cashOut(FRIDAY), cashOut(SATURDAY))).containsExactly(200_000L, 700_000L);
        assertThat(known()).isEqualTo(new Sums(0, 0, 700_000, 0));
    }

    @Test
    void anOrderOfANightBatchIsKnownAndExpiresOnItsOwnDay() {
        restart(ModelSettings.defaults().with(ModelSettings.DAY_CUTOFF, "6h"));
        book(event(SATURDAY + "T01:00", FEE, 1), wire(FRIDAY, PENDING, 900_000));
        book(event("2024-03-26T01:00", FEE, 1), event("2024-03-25T22:00", FEE, 1));

        assertThat(sumOn(FRIDAY, tick -> tick.knownFlows().size())).isOne();
        assertThat(stock("2024-03-24", Figure.CORE_DEPOSITS)).isEqualTo(100_000);
        assertThat(stock("2024-03-25", Figure.CORE_DEPOSITS)).isEqualTo(999_998);
    }

    @Test
    void aNightBatchDoesNotOpenAnOrderThatHasSettledMeanwhile() {
        restart(ModelSettings.defaults().with(ModelSettings.DAY_CUTOFF, "6h"));
        book(
                wire(SATURDAY + "T01:00", WITHDRAWAL, 900_000),
                event(FRIDAY + "T21:00", FEE, 1),
                wire(FRIDAY + "T22:00", PENDING, 900_000));

        assertThat(known()).isEqualTo(NOTHING);
    }

    @Test
    void aCustomerIsUninsuredUntilTheWireSettlesAndLeavesOnce() {
        ledger = new Ledger(ModelSettings.of(Map.of("unit", "customer")), tallies, new MemoryShelf());
        book(
                event("2024-01-02", BALANCE, 20_000_000).withCustomer("ann"),
                event("2024-01-02", BALANCE, 10_000_000).withAccount("b").withCustomer("ann"),
                wire(FRIDAY, PENDING, 19_000_000),
                wire(MONDAY, WITHDRAWAL, 19_000_000));

        assertThat(List.of(FRIDAY, MONDAY))
                .map(date -> stock(date, Figure.UNINSURED_CUSTOMER_DEPOSITS))
                .containsExactly(30_000_000L, 0L);
        assertThat(List.of(taken(FRIDAY), taken(MONDAY))).containsExactly(19_000_000L, 0L);
    }

    @ParameterizedTest
    @CsvSource({"20000000, 2024-03-18T08:00, 0", "20000000, 2024-03-15, 0", "30000000, 2024-03-15, 18000000"})
    void settledWiresAreUninsuredOutflowByTheMorningsBalance(long balance, String ordered, long uninsured) {
        book(event("2024-01-03", BALANCE, balance));
        List<String> references = List.of("x", "y", "z");
        references.forEach(each -> book(wire(ordered, PENDING, 6_000_000).withReference(each)));
        references.forEach(each -> book(wire(MONDAY, WITHDRAWAL, 6_000_000).withReference(each)));

        assertThat(sumOn(MONDAY, tick -> tick.uninsured().netOutflow())).isEqualTo(uninsured);
    }

    @Test
    void aLedgerThatTakesOverAShardSettlesItsOrders() {
        Ledger whole = new Ledger(ModelSettings.defaults(), tallies, Shelf.NONE);
        ledger = whole.newShard(ModelSettings.defaults(), tallies);
        book(event("2024-01-02", BALANCE, 1_000_000), wire(FRIDAY, PENDING, 900_000));
        whole.adopt(ledger);
        ledger = whole;
        book(wire(MONDAY, WITHDRAWAL, 900_000));

        assertThat(known()).isEqualTo(new Sums(0, 0, 900_000, 0));
        assertThat(taken(MONDAY)).isZero();
    }
}
