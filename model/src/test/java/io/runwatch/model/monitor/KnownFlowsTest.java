package io.runwatch.model.monitor;

import static io.runwatch.model.event.EventType.BALANCE;
import static io.runwatch.model.event.EventType.CANCELLED;
import static io.runwatch.model.event.EventType.CAPACITY;
import static io.runwatch.model.event.EventType.DEPOSIT;
import static io.runwatch.model.event.EventType.MATURITY;
import static io.runwatch.model.event.EventType.PENDING;
import static io.runwatch.model.event.EventType.RESERVES;
import static io.runwatch.model.event.EventType.WITHDRAWAL;
import static io.runwatch.model.monitor.SteadyBank.START;
import static io.runwatch.model.monitor.SteadyBank.bank;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.runwatch.model.Published;
import io.runwatch.model.Story;
import io.runwatch.model.alert.Alert;
import io.runwatch.model.alert.AlertKind;
import io.runwatch.model.alert.Severity;
import io.runwatch.model.cash.CashOutlook;
import io.runwatch.model.cash.FundingPlan;
import io.runwatch.model.event.Event;
import io.runwatch.model.incident.Notice;
import io.runwatch.model.tally.Scope;
import java.time.LocalDate;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/** Pending payments, maturities and funding at the {@link SteadyBank}. 9 May 2025 is a Friday, a week before a payday. */
class KnownFlowsTest {
    private static final String MONDAY_NOON = "2025-05-12T12:00";

    @Test
    void wiresOrderedOnFridayNightBeyondTheReservesPageWithinTheMinuteWithAPlanForMonday() {
        Published result = fridayNight(70).play();

        Notice page = result.notices.get(0);
        assertThat(page.time()).isEqualTo("2025-05-09T22:11:00Z");
        assertThat(page.severity()).isEqualTo(Severity.CRITICAL);
        assertThat(page.summary())
                .contains(
                        "Reserves left: USD 100,000, enough for about 62 hours.",
                        "Payments of USD 180,000 are ordered",
                        "Order USD 50,000 from fhlb by Mon 12 May 10:00, ",
                        "from window by Mon 12 May 11:30",
                        "With all funding drawn, reserves would last over 30 days.");
        Risk sunday = result.risk("2025-05-11", Scope.BANK);
        assertThat(sunday.pending()).isEqualTo(18_000_000);
        assertThat(result.risk("2025-05-11", Scope.segment("all")).pending()).isEqualTo(18_000_000);
        assertThat(result.risk("2025-05-11", Scope.UNINSURED).pending()).isZero();
        assertThat(sunday.liquidity().reserves()).isEqualTo(10_000_000);
        assertThat(sunday.liquidity().hoursLeft()).isEqualTo(12);
        assertThat(sunday.liquidity().suspension().orElseThrow().inOneDay()).isEqualTo(1);
        FundingPlan plan = sunday.cash().outlook().orElseThrow().plan();
        assertThat(plan.gap()).isEmpty();
        // The wires and four days' spending before the payday, less the reserves.
        assertThat(plan.draws().stream().mapToLong(FundingPlan.Draw::amount).sum())
                .isEqualTo(plan.shortfall())
                .isCloseTo(12_000_000L, withinPercentage(8));
    }

    @Test
    void theUninsuredHaveTheirOwnQueue() {
        Published result = new Story()
                .add("2025-05-08", "large", BALANCE, 90_000_000)
                .add("2025-05-08", "small", BALANCE, 900_000)
                .add("2025-05-09", "large", PENDING, 80_000_000, due(MONDAY_NOON, "w"))
                .add("2025-05-09", "small", PENDING, 300_000, due(MONDAY_NOON, "w"))
                .play();

        assertThat(result.risk("2025-05-09", Scope.UNINSURED).pending()).isEqualTo(80_000_000);
        assertThat(result.risk("2025-05-09", Scope.BANK).pending()).isEqualTo(80_300_000);
    }

    @Test
    void theyPageBeforeThereIsAForecastToo() {
        Published result = new Story()
                .add("2025-05-09T08:00", "a", BALANCE, 900_000)
                .add("2025-05-09T09:00", "fed", RESERVES, 100_000)
                .add("2025-05-09T22:10", "a", PENDING, 300_000, due(MONDAY_NOON, "w"))
                .play();

        assertThat(result.alerts)
                .extracting(alert -> alert.time().toString(), Alert::kind, Alert::severity)
                .containsExactly(tuple("2025-05-09T22:11:00Z", AlertKind.SUSPENSION, Severity.CRITICAL));
    }

    @Test
    void cancellingThemClearsItAtOnce() {
        Story story = fridayNight(70);
        story.add("2025-05-10T09:00", "a0", CANCELLED, 0, event -> event.withReference("w"));
        story.add("2025-05-10T09:00", "a1", CANCELLED, 0, event -> event.withReference("w"));
        Published result = story.until("2025-05-11").play();

        assertThat(result.alerts(AlertKind.SUSPENSION, Scope.BANK))
                .extracting(alert -> alert.time().toString(), Alert::isFiring)
                .containsExactly(tuple("2025-05-09T22:11:00Z", true), tuple("2025-05-10T09:01:00Z", false));
        Risk saturday = result.risk("2025-05-10", Scope.BANK);
        assertThat(saturday.pending()).isZero();
        assertThat(saturday.cash().outlook().orElseThrow().plan().draws()).isEmpty();
    }

    @Test
    void peopleAreToldAgainAsTheTimeRunsDownAndADeadlineNearsThoughNoEventComes() {
        Published result = fridayNight(70).until("2025-05-12T11:50").play();

        assertThat(result.notices)
                .filteredOn(notice -> notice.cause() == Notice.Cause.ESCALATED)
                .extracting(notice -> notice.time().toString())
                .containsExactly(
                        "2025-05-11T12:00:00Z", // 24 hours
                        "2025-05-12T04:00:00Z", // 8 hours
                        "2025-05-12T08:00:00Z", // two hours to the first deadline
                        "2025-05-12T10:00:00Z", // 2 hours
                        "2025-05-12T11:45:00Z"); // too late for both: a gap
    }

    @Test
    void aSettledWireLeavesTheReservesOnceAndThePathsToo() {
        Story story = bank(71).add("2025-05-09T20:00", "fed", RESERVES, 50_000_000);
        story.add("2025-05-09T22:10", "a0", PENDING, 9_000_000, due(MONDAY_NOON, "w"));
        story.add(MONDAY_NOON, "a0", WITHDRAWAL, 9_000_000, event -> event.withReference("w"));
        Published result = story.play();

        assertThat(result.forecasts.get("2025-05-11 bank 1").p50()).isCloseTo(10_000_000L, within(150_000L));
        assertThat(result.forecasts.get("2025-05-12 bank 1").p50()).isCloseTo(1_000_000L, within(500_000L));
        Risk monday = result.risk("2025-05-12", Scope.BANK);
        assertThat(monday.pending()).isZero();
        assertThat(monday.liquidity().reserves())
                .isEqualTo(50_000_000 - monday.today().netOutflow());
    }

    @Test
    void aQueueThatIsThereEveryNightIsNotAddedToAForecastThatHasLearnedIt() {
        Story story = bank(70);
        for (LocalDate date = START.plusDays(1); date.isBefore(START.plusDays(68)); date = date.plusDays(1)) {
            if (SteadyBank.isWeekday(date)) {
                String reference = date.toString();
                story.add(date.minusDays(1) + "T20:00", "a0", PENDING, 150_000, due(date + "T09:00", reference));
                story.add(date + "T09:00", "a0", WITHDRAWAL, 150_000, event -> event.withReference(reference));
            }
        }

        assertThat(story.play().forecasts.get("2025-05-06 bank 1").p50()).isCloseTo(1_150_000L, within(70_000L));
    }

    @Test
    void aPaymentThatIsUnsettledFiveOpenDaysAfterItsDueExpiresAndIsFlagged() {
        Published result = bank(80).add("2025-05-09T22:10", "a0", PENDING, 70_000, due(MONDAY_NOON, "w"))
                .play();

        assertThat(result.risk("2025-05-18", Scope.BANK).pending()).isEqualTo(70_000);
        assertThat(result.risk("2025-05-19", Scope.BANK).pending()).isZero();
        assertThat(result.alerts(AlertKind.FEED, Scope.BANK).get(0)).satisfies(alert -> {
            assertThat(alert.time()).isEqualTo("2025-05-20T00:00:00Z");
            assertThat(alert.finding().message()).startsWith("Pending payments of USD 700 have expired");
        });
    }

    @Test
    void certificatesThatTheBankHasKnownOfForMonthsAreInTheForecast() {
        Published result = bank(70).add(
                        "2025-03-03T01:00", "cd", BALANCE, 341_000_000, event -> event.inCell("brokered", null))
                .add("2025-03-03T01:00", "cd", MATURITY, 341_000_000, due("2025-05-13T10:00", "c"))
                .until("2025-05-11")
                .play();

        assertThat(result.forecasts.get("2025-05-11 segment:brokered 1").p50()).isZero();
        assertThat(result.forecasts.get("2025-05-11 segment:brokered 7").p50()).isEqualTo(341_000_000);
        assertThat(result.forecasts.get("2025-05-11 bank 7").p50()).isCloseTo(336_000_000L, withinPercentage(1));
    }

    @Test
    void aMaturityLeavesAtTheRateThatItsSegmentHasShown() {
        Story story = bank(70);
        for (int number = 0; number < 60; number++) {
            String account = "cd" + number;
            String day = number < 20 ? "2025-05-01" : "2025-05-13";
            story.add("2025-03-03T01:00", account, BALANCE, 1_000_000, event -> event.inCell("term", null));
            story.add("2025-03-03T01:00", account, MATURITY, 1_000_000, due(day + "T10:00", "c"));
            if (number < 5) {
                story.add(day + "T10:00", account, WITHDRAWAL, 1_000_000, event -> event.withReference("c"));
            } else if (number < 20) {
                story.add(day + "T10:00", account, MATURITY, 1_000_000, due("2026-05-01T10:00", "c"));
            }
        }

        assertThat(story.until("2025-05-11")
                        .play()
                        .forecasts
                        .get("2025-05-11 segment:term 7")
                        .p50())
                .as("a quarter of 40")
                .isCloseTo(10_000_000L, within(1_000_000L));
    }

    @Test
    void aLineWhoseLenderIsClosedIsNoCashOnASundayNight() {
        Published result = bank(70).set("funding.hours.line", "08:00-15:00")
                .add("2025-05-09T20:00", "fed", RESERVES, 5_000_000)
                .add("2025-05-09T20:00", "line", CAPACITY, 90_000_000)
                .add("2025-05-11T21:00", "a0", PENDING, 8_000_000, due("2025-05-12T01:00", "w"))
                .play();

        Risk sunday = result.risk("2025-05-11", Scope.BANK);
        CashOutlook outlook = sunday.cash().outlook().orElseThrow();
        assertThat(sunday.liquidity().reserves()).isEqualTo(5_000_000);
        assertThat(outlook.hoursWithFunding()).isEqualTo(1);
        assertThat(outlook.plan().gap().orElseThrow().from()).isEqualTo(Story.time("2025-05-12T01:00"));
        assertThat(outlook.plan().gap().orElseThrow().amount()).isCloseTo(3_000_000L, withinPercentage(2));
        assertThat(outlook.plan().draws().get(0).orderBy()).isEqualTo(Story.time("2025-05-12T08:00"));
    }

    @Test
    void noMoreIsNeededThanTheDepositorsWhoRunStillHold() {
        Story story = bank(79).add("2025-05-01T20:00", "fed", RESERVES, 400_000_000);
        for (int account = 0; account < 35; account++) {
            story.add("2025-05-20T" + (10 + account % 7) + ":00", "a" + account, WITHDRAWAL, 9_500_000);
        }
        story.add("2025-05-20T18:00", "a49", DEPOSIT, 1);

        Risk close = story.play().risk("2025-05-20", Scope.BANK);

        assertThat(close.liquidity().suspension().orElseThrow().reservesNeeded())
                .isBetween(close.position().deposits() / 2, close.position().deposits());
    }

    private static Story fridayNight(int days) {
        return bank(days)
                .set("funding.hours", "08:00-15:00")
                .set("funding.capacity.fhlb", "50000")
                .set("funding.cost.fhlb", "0.04")
                .set("funding.capacity.window", "900000")
                .set("funding.lead.window", "30m")
                .set("funding.cost.window", "0.05")
                .add("2025-05-09T20:00", "fed", RESERVES, 10_000_000)
                .add(
                        "2025-05-09T22:10",
                        "a0",
                        PENDING,
                        9_000_000,
                        due(MONDAY_NOON, "w").andThen(Event::asScheduled)::apply)
                .add(
                        "2025-05-09T22:10",
                        "a1",
                        PENDING,
                        9_000_000,
                        due(MONDAY_NOON, "w").andThen(Event::asScheduled)::apply)
                .until("2025-05-11T23:00");
    }

    private static UnaryOperator<Event> due(String time, String reference) {
        return event -> event.withDue(Story.time(time)).withReference(reference);
    }
}
