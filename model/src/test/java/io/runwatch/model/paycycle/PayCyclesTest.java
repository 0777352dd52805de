package io.runwatch.model.paycycle;

import static org.assertj.core.api.Assertions.assertThat;

import io.runwatch.model.calendar.BankCalendar;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.state.StateReader;
import io.runwatch.model.state.StateWriter;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PayCyclesTest {
    private final PayCycles cycles = new PayCycles(ModelSettings.defaults());

    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "weekly, 2024-03-01 2024-03-08 2024-03-15, 2024-03-22",
        "fortnightly, 2024-01-05 2024-01-19 2024-02-02 2024-02-16, 2024-03-01",
        "the 15th and the last day, 2024-03-15 2024-03-29 2024-04-15 2024-04-30 2024-05-15 2024-05-31, 2024-06-14",
        "the 1st and the 15th, 2024-02-01 2024-02-15 2024-03-01 2024-03-15 2024-04-01, 2024-04-15",
        "the 25th moved earlier, 2024-01-25 2024-02-23 2024-03-25 2024-04-25, 2024-05-24",
        "the 25th never moved, 2024-01-25 2024-02-25 2024-03-25 2024-04-25, 2024-05-25",
        "the 25th moved later, 2024-01-25 2024-02-26 2024-03-25 2024-04-25, 2024-05-28",
        "the last day of the month, 2024-01-31 2024-02-29 2024-03-29 2024-04-30, 2024-05-31",
        "the second Wednesday, 2024-03-13 2024-04-10 2024-05-08 2024-06-12, 2024-07-10",
        "a holiday moves one payday and not the schedule, 2025-04-25 2025-05-09 2025-05-23 2025-06-06 2025-06-20 2025-07-03, 2025-07-18",
        "a payer that has met no holiday gets until the next open day, 2025-06-13 2025-06-20 2025-06-27, 2025-07-07",
        "a bonus is no new schedule, 2024-03-01 2024-03-15 2024-03-29 2024-04-12 2024-04-17, 2024-04-26",
        "nor is one just ahead of the week between two paydays, 2022-01-06 2022-01-20 2022-02-03 2022-02-17 2022-03-03 2022-03-08 2022-03-17, 2022-03-31",
        "pay two days early meets its payday, 2024-03-01 2024-03-15 2024-03-29 2024-04-10, 2024-04-26",
        "pay that came late moves no later payday, 2024-01-19 2024-02-02 2024-02-16 2024-03-01 2024-03-15 2024-03-29 2024-04-12 2024-05-01, 2024-05-10",
        "always two open days before the 15th, 2024-01-10 2024-02-13 2024-03-13 2024-04-11 2024-05-13, 2024-06-12",
        "a new job takes over, 2024-01-25 2024-02-23 2024-03-25 2024-04-05 2024-04-12 2024-04-19 2024-04-26 2024-05-03 2024-05-10, 2024-05-17"
    })
    void theNextPaydayFollowsFromThePast(String name, String paydays, LocalDate due) {
        assertThat(LocalDate.ofEpochDay(after(paydays).due())).isEqualTo(due);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2024-03-01 2024-03-08",
                "2024-03-01 2024-03-01 2024-03-08",
                "2022-02-15 2022-02-22 2022-02-28",
                "2024-01-03 2024-02-19 2024-05-09 2024-05-28"
            })
    void twoPaydaysOrScatteredOnesMakeNoSchedule(String paydays) {
        assertThat(after(paydays).due()).isEqualTo(PayHistory.NEVER);
    }

    @ParameterizedTest
    @CsvSource({"10, 25", "5, 20", "15, 31", "1, 15"})
    void payThatAlwaysComesTwoOpenDaysEarlyIsNeverLate(int first, int second) {
        BankCalendar calendar = BankCalendar.of("NYFD");
        PayHistory history = PayHistory.NONE;
        for (YearMonth month = YearMonth.of(2022, 1); month.getYear() < 2024; month = month.plusMonths(1)) {
            for (int dayOfMonth : List.of(first, second)) {
                LocalDate payday = Stream.iterate(
                                month.atDay(Math.min(dayOfMonth, month.lengthOfMonth())), day -> day.minusDays(1))
                        .filter(calendar::isOpen)
                        .skip(2)
                        .findFirst()
                        .orElseThrow();
                assertThat(history.due()).as(payday.toString()).isGreaterThanOrEqualTo((int) payday.toEpochDay());
                history = cycles.paid(history, (int) payday.toEpochDay());
            }
        }
    }

    @Test
    void reversedPayIsDueAgain() {
        PayHistory history = cycles.reversed(after("2024-03-01 2024-03-08 2024-03-15 2024-03-22"));

        assertThat(LocalDate.ofEpochDay(history.due())).isEqualTo("2024-03-22");
    }

    @ParameterizedTest
    @ValueSource(ints = {-1, 0, 1})
    void aPunctualMonthlyPayerIsNeverLateWhicheverWayItMovesClosedDays(int direction) {
        BankCalendar calendar = BankCalendar.of("NYFD");
        List<String> late = new ArrayList<>();
        for (int dayOfMonth = 1; dayOfMonth <= 31; dayOfMonth++) {
            for (int firstMonth = 0; firstMonth < 12; firstMonth++) {
                PayHistory history = PayHistory.NONE;
                for (int month = firstMonth; month < firstMonth + 24; month++) {
                    YearMonth now = YearMonth.of(2023, 1).plusMonths(month);
                    LocalDate payday = now.atDay(Math.min(dayOfMonth, now.lengthOfMonth()));
                    while (direction != 0 && !calendar.isOpen(payday)) {
                        payday = payday.plusDays(direction);
                    }
                    if (history.due() < payday.toEpochDay()) {
                        late.add(payday + " after " + (month - firstMonth));
                    }
                    history = cycles.paid(history, (int) payday.toEpochDay());
                }
            }
        }
        assertThat(late).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"2025-05-05 2025-05-06!, 2025-05-23", "2025-05-05 2025-05-23 2025-06-02 2025-06-20, 2025-07-07"})
    void usualPayThatCameEarlyHasMetItsPaydayForGood(String paydays, LocalDate due) {
        PayHistory history = after("2025-02-14 2025-02-28 2025-03-14 2025-03-28 2025-04-11 2025-04-25");
        for (String day : paydays.split(" ", -1)) {
            StateWriter out = new StateWriter();
            history.write(out);
            history = cycles.paid(
                    cycles.read(new StateReader(out.toBytes())),
                    (int) LocalDate.parse(day.replace("!", "")).toEpochDay(),
                    !day.endsWith("!"));
        }

        assertThat(LocalDate.ofEpochDay(history.due())).isEqualTo(due);
    }

    private PayHistory after(String paydays) {
        PayHistory history = PayHistory.NONE;
        for (String day : paydays.split(" ", -1)) {
            history = cycles.paid(history, (int) LocalDate.parse(day).toEpochDay());
        }
        return history;
    }
}
