package io.runwatch.producers.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import io.runwatch.model.event.Event;
import io.runwatch.model.event.EventType;
import io.runwatch.model.settings.ModelSettings;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** The wire queue, the certificates and the borrowing, as counted from the events alone. */
class KnownFlowsTest {
    private static final LocalDate THURSDAY = LocalDate.of(2022, 3, 24);
    private static final Instant FRIDAY_CUTOFF = Instant.parse("2022-03-25T16:00:00Z");
    private static final Instant MONDAY_OPENING = Instant.parse("2022-03-28T09:00:00Z");
    private static final SimulationPlan PLAN =
            SimulationPlan.of(Scenario.THURSDAY, 5, 3_000, 92).withOnset(THURSDAY);

    private static final History BANK = History.of(PLAN);

    @Test
    void aWireEndsOnceByItsSettlementWhenItIsDueOrByACancellation() {
        Map<String, Event> open = new HashMap<>();
        List<EventType> ends = new ArrayList<>();
        for (Event event : BANK.events()) {
            if (event.type() == EventType.PENDING) {
                assertThat(open.put(event.reference(), event)).isNull();
                assertThat(History.timeOf(event.withTime(event.due())).toLocalTime())
                        .isEqualTo(LocalTime.of(9, 0));
            } else if (event.reference() != null && event.reference().startsWith("wire-")) {
                Event order = open.remove(event.reference());
                assertThat(event.account()).isEqualTo(order.account());
                assertThat(event.time() == order.due()).isEqualTo(event.type() == EventType.WITHDRAWAL);
                ends.add(event.type());
            }
        }

        assertThat(open.values()).allMatch(order -> order.due() >= PLAN.end().toEpochMilli());
        assertThat(ends).containsOnly(EventType.WITHDRAWAL, EventType.CANCELLED);
        assertThat(ends.stream().filter(EventType.CANCELLED::equals).count()).isBetween(1L, ends.size() / 15L);
    }

    @Test
    void statedBalancesStayTrueAndAccountsCloseEmpty() {
        Map<String, Long> balances = new HashMap<>();
        for (Event event : BANK.events()) {
            if (event.type() == EventType.CLOSE) {
                assertThat(balances.get(event.account())).isZero();
            }
            History.book(balances, event);
            if (event.type().isPosting() && event.balance() != null) {
                assertThat(event.balance()).isEqualTo(balances.get(event.account()));
            }
        }
        assertThat(BANK.events().stream().map(Event::id).distinct().count())
                .isEqualTo(BANK.events().size());
    }

    @Test
    void aRunFromThursdayQueuesWiresOverTheWeekendThatLeaveOnMonday() {
        long deposits = History.deposits(BANK.balancesAt(BANK.truth().onset()));
        long leavesAtOpening = BANK.between(MONDAY_OPENING, MONDAY_OPENING.plusSeconds(1))
                .filter(Simulation::isRunWithdrawal)
                .mapToLong(Event::amount)
                .sum();

        assertThat(BANK.between(FRIDAY_CUTOFF, MONDAY_OPENING).filter(Simulation::isRunWithdrawal))
                .isEmpty();
        assertThat(BANK.between(FRIDAY_CUTOFF, MONDAY_OPENING)
                        .filter(event -> event.type() == EventType.PENDING)
                        .map(event -> History.dateOf(event).getDayOfWeek()))
                .contains(DayOfWeek.SATURDAY, DayOfWeek.SUNDAY);
        assertThat((double) leavesAtOpening / deposits).isBetween(0.02, 0.15);
    }

    @Test
    void overAnotherHistoryOnlyTheRunsWiresQueue() {
        List<Event> events = new ArrayList<>();
        ScenarioOverlay overlay = new ScenarioOverlay(
                Scenario.THURSDAY, 1, LocalDate.of(2022, 1, 6), ModelSettings.defaults(), events::add);
        Simulation.of(SimulationPlan.of(Scenario.CALM, 1, 2_000, 12)).run(overlay);
        overlay.finish();

        assertThat(events.stream().filter(event -> event.type() == EventType.WITHDRAWAL && event.reference() != null))
                .isNotEmpty()
                .allMatch(Simulation::isRunWithdrawal);
    }

    @Test
    void certificatesAreAnnouncedAheadAndMostAreRenewed() {
        Map<String, Long> dues = new HashMap<>();
        int renewed = 0;
        int paidOut = 0;
        for (Event event : BANK.events()) {
            Long due = dues.get(event.account());
            if (due != null && event.reference() != null) {
                assertThat(event.time()).isEqualTo(due);
                renewed += event.type() == EventType.MATURITY ? 1 : 0;
                paidOut += event.type() == EventType.WITHDRAWAL ? 1 : 0;
            }
            if (event.type() == EventType.MATURITY) {
                assertThat(event.due()).isGreaterThan(event.time());
                dues.put(event.account(), event.due());
            }
        }

        assertThat(paidOut).isBetween(1, renewed / 2);
    }

    @Test
    void inARunReservesMoveOnlyWithThePostingsAndNothingIsDrawn() {
        Instant onset = BANK.truth().onset();
        long reserves = 0;
        Optional<Instant> ranOut = Optional.empty();
        for (Event event : BANK.before(BANK.truth().end())) {
            if (event.type() == EventType.RESERVES && event.time() > onset.toEpochMilli()) {
                assertThat(event.amount()).isEqualTo(reserves);
            }
            reserves = event.type() == EventType.RESERVES ? event.amount() : reserves - History.outflow(event);
            if (reserves < 0 && ranOut.isEmpty()) {
                ranOut = Optional.of(Instant.ofEpochMilli(event.time()));
            }
        }

        assertThat(BANK.truth().reservesRanOut()).isEqualTo(ranOut).isPresent();
        assertThat(BANK.between(onset, BANK.truth().end())
                        .filter(event -> event.type() == EventType.CAPACITY)
                        .map(event -> event.account() + event.amount())
                        .distinct())
                .hasSize(3);
        assertThat(BANK.before(onset).stream()
                        .filter(event -> event.account().equals("fhlb"))
                        .map(Event::amount)
                        .distinct())
                .hasSizeGreaterThan(1);
    }

    @Test
    void whatTheTreasuryDrawsRaisesReservesAndLowersCapacityAlike() {
        History borrower = History.of(new SimulationPlan(
                PLAN.scenario(),
                PLAN.seed(),
                PLAN.accounts(),
                PLAN.days(),
                PLAN.start(),
                PLAN.zone(),
                PLAN.calendar(),
                PLAN.money(),
                PLAN.onset(),
                true,
                true,
                true));
        Map<EventType, Long> with = onMondayEvening(borrower);
        Map<EventType, Long> without = onMondayEvening(BANK);

        assertThat(with.get(EventType.RESERVES) - without.get(EventType.RESERVES))
                .isPositive()
                .isEqualTo(without.get(EventType.CAPACITY) - with.get(EventType.CAPACITY));
        assertThat(borrower.truth()).isEqualTo(BANK.truth());
    }

    private static Map<EventType, Long> onMondayEvening(History history) {
        Instant reading = Instant.parse("2022-03-28T18:00:00Z");
        return history.between(reading, reading.plusSeconds(1))
                .collect(Collectors.groupingBy(Event::type, Collectors.summingLong(Event::amount)));
    }
}
