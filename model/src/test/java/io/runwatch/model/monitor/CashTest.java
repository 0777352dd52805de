package io.runwatch.model.monitor;

import static io.runwatch.model.event.EventType.BALANCE;
import static io.runwatch.model.event.EventType.RESERVES;
import static io.runwatch.model.event.EventType.WITHDRAWAL;
import static io.runwatch.model.monitor.SteadyBank.ACCOUNTS;
import static io.runwatch.model.monitor.SteadyBank.START;
import static io.runwatch.model.monitor.SteadyBank.bank;
import static io.runwatch.model.monitor.SteadyBank.fortnightly;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.runwatch.model.Published;
import io.runwatch.model.Story;
import io.runwatch.model.alert.Alert;
import io.runwatch.model.alert.AlertKind;
import io.runwatch.model.alert.Severity;
import io.runwatch.model.tally.Scope;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The forecast and the reserves of the {@link SteadyBank}. */
class CashTest {
    @Test
    void theForecastKnowsThePaydayAndTheWeekend() {
        Published result = bank(77).play();

        assertThat(result.forecasts.get("2025-05-15 bank 1").p50())
                .as("the eve of a payday")
                .isCloseTo(-9_000_000L, withinPercentage(5));
        assertThat(result.forecasts.get("2025-05-13 bank 1").p50()).isCloseTo(1_000_000L, withinPercentage(15));
        assertThat(result.forecasts.get("2025-05-09 bank 1").p50())
                .as("a Saturday")
                .isCloseTo(0L, within(100_000L));
        assertThat(result.forecasts.get("2025-05-11 bank 7").p50()).isCloseTo(-5_000_000L, withinPercentage(10));
        assertThat(result.forecasts).doesNotContainKey("2025-04-04 bank 1");
        assertThat(result.alerts).isEmpty();
    }

    @Test
    void ordinaryOutflowExhaustsThinReservesAndTheTimeLeftSkipsTheWeekend() {
        // Two and a half days' spending, on a Friday evening a week before the payday.
        Published result =
                bank(68).add("2025-05-09T20:00", "fed", RESERVES, 2_500_000).play();

        Risk close = result.risk("2025-05-09", Scope.BANK);
        assertThat(close.outlook().orElseThrow().suspension()).satisfies(chance -> {
            assertThat(chance.inOneDay()).isLessThan(0.01);
            assertThat(chance.inSevenDays()).isGreaterThan(0.95);
            assertThat(chance.reservesNeeded()).isBetween(4_000_000L, 7_000_000L);
        });
        assertThat(close.liquidity().hoursLeft()).as("Wednesday noon").isCloseTo(4 * 24 + 12.5, within(1.0));
        assertThat(close.liquidity().hoursLow())
                .isBetween(3 * 24.0, close.liquidity().hoursLeft());
        assertThat(result.alerts)
                .singleElement()
                .satisfies(alert -> assertThat(alert.finding().message()).contains("ordinary outflow", "enough for"));
    }

    @ParameterizedTest
    @CsvSource({
        "0, 'Reserves are exhausted, by USD 50.'",
        "100, 'Reserves are down to USD 50, against a minimum of USD 100.'"
    })
    void reservesThatAreGoneAreCriticalAtOnceInTheWarmUpAndUntilTheyAreBack(int floor, String message) {
        Published result = new Story()
                .set("reserves.minimum", String.valueOf(floor))
                .add("2025-03-03T08:00", "a", BALANCE, 1_000_000)
                .add("2025-03-03T08:00", "fed", RESERVES, 10_000 + 100L * floor)
                .add("2025-03-03T10:00", "a", WITHDRAWAL, 15_000)
                .add("2025-03-12T10:00", "fed", RESERVES, 50_000)
                .play();

        assertThat(result.alerts)
                .extracting(alert -> alert.time().toString(), Alert::severity, Alert::isFiring)
                .containsExactly(
                        tuple("2025-03-03T10:01:00Z", Severity.CRITICAL, true),
                        tuple("2025-03-13T00:00:00Z", Severity.CRITICAL, false));
        assertThat(result.alerts.get(0).finding().message()).startsWith(message + " There is no forecast yet");
    }

    @Test
    void aSteadyBleedShowsAndIsNeverLearned() {
        Story story = bank(140);
        // 0.6% of the deposits on each open day, which no single day's limit would catch.
        START.plusDays(70)
                .datesUntil(START.plusDays(120))
                .filter(SteadyBank::isWeekday)
                .forEach(date -> IntStream.range(0, ACCOUNTS)
                        .forEach(account -> story.add(date + "T15:00", "a" + account, WITHDRAWAL, 60_000)));

        Published result =
                story.set("trial.age", "365").set("coverage.minimum", "0").play();

        List<Alert> alerts = result.alerts(AlertKind.OUTFLOW, Scope.BANK);
        assertThat(alerts.get(0).time()).isBetween("2025-05-12T00:00:00Z", "2025-05-22T00:00:00Z");
        assertThat(alerts.get(0).finding().message()).contains("days is", "beyond the forecast");
        assertThat(alerts)
                .filteredOn(alert -> !alert.isFiring())
                .singleElement()
                .satisfies(end -> assertThat(end.time()).isAfter("2025-07-01T00:00:00Z"));
        assertThat(result.alerts(AlertKind.FEED, Scope.BANK))
                .as("the afternoon's batch is missed for two days")
                .filteredOn(Alert::isFiring)
                .hasSize(2);
        assertThat(result.risk("2025-07-15", Scope.BANK).today().outflowLimit().orElseThrow())
                .isLessThanOrEqualTo(result.risk("2025-05-06", Scope.BANK)
                        .today()
                        .outflowLimit()
                        .orElseThrow());
    }

    @Test
    void aMonthlyPaydayIsKnownAMonthAhead() {
        Story story = bank(200, date -> date.getDayOfMonth() == 25 ? 430_000 : 0);

        // 21 weekdays of spending from 15 August to 13 September, against one payday.
        assertThat(story.set("calendar", "none")
                        .play()
                        .forecasts
                        .get("2025-08-14 bank 30")
                        .p50())
                .isCloseTo(21_000_000L - 21_500_000L, within(1_500_000L));
    }

    @ParameterizedTest
    @ValueSource(strings = {"bonus", "late"})
    void oneOddPaydayRaisesNoOutflowAndWidensNoLaterForecast(String odd) {
        LocalDate payday = LocalDate.parse("2025-05-16");
        Published result = bank(100, date -> {
                    if (odd.equals("late") && (date.equals(payday) || date.equals(payday.plusDays(3)))) {
                        return date.equals(payday) ? 0 : 200_000;
                    }
                    return fortnightly(date) * (date.equals(payday) ? 2 : 1);
                })
                .play();

        assertThat(result.alerts).noneMatch(alert -> alert.kind() == AlertKind.OUTFLOW);
        assertThat(result.forecasts.get("2025-06-03 bank 1").p99())
                .isCloseTo(bank(100).play().forecasts.get("2025-06-03 bank 1").p99(), withinPercentage(20));
    }

    @Test
    void aRunThatHasGoneOnIsForecastFromItsPace() {
        Story story = bank(80);
        for (int account = 0; account < 15; account++) {
            story.add(
                    LocalDate.parse("2025-05-19").plusDays(account / 5).atTime(9 + account % 5, 0),
                    "a" + account,
                    WITHDRAWAL,
                    9_000_000);
        }

        // The run takes 450,000.00 on an open day. The next week has four, and fear and holdings fall meanwhile.
        Published result = story.play();

        assertThat(result.forecasts.get("2025-05-21 bank 1").p50()).isCloseTo(45_000_000L, withinPercentage(35));
        assertThat(result.forecasts.get("2025-05-21 bank 7").p50()).isBetween(45_000_000L, 4 * 45_000_000L);
        assertThat(result.forecasts.get("2025-05-21 bank 7").p95()).isGreaterThan(4 * 45_000_000L);
    }

    @Test
    void anAdvanceAndTheRestOfAWageAreEachExpectedInTheirTurn() {
        Published result = bank(
                        130, date -> date.getDayOfMonth() == 10 ? 80_000 : date.getDayOfMonth() == 25 ? 350_000 : 0)
                .set("calendar", "none")
                .play();

        // 50 paychecks, less a weekday's spending of 10,000.00.
        assertThat(result.forecasts.get("2025-06-24 bank 1").p50()).isCloseTo(-16_500_000L, withinPercentage(5));
        assertThat(result.forecasts.get("2025-07-09 bank 1").p50()).isCloseTo(-3_000_000L, withinPercentage(15));
    }

    @Test
    void payThatHasFailedTwiceIsNoLongerCountedOn() {
        // The paydays of 30 May and 13 June fail, and the next would be 27 June.
        Published result = bank(120, date -> date.isBefore(LocalDate.of(2025, 5, 20)) ? fortnightly(date) : 0)
                .play();

        assertThat(result.forecasts.get("2025-06-12 bank 1").p50()).isNegative();
        assertThat(result.forecasts.get("2025-06-26 bank 1").p50()).isCloseTo(1_000_000L, within(500_000L));
    }

    @Test
    void whatTheCalendarGuessedOfMonthlyPayIsForgottenOnceThePaydayIsKnown() {
        Published result = bank(150, date -> date.getDayOfMonth() == 25 ? 430_000 : 0)
                .set("calendar", "none")
                .play();

        // Five weekdays of spending.
        assertThat(result.forecasts.get("2025-07-06 bank 7").p50()).isCloseTo(5_000_000L, withinPercentage(8));
    }
}
