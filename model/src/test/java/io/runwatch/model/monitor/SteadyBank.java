package io.runwatch.model.monitor;

import static io.runwatch.model.event.EventType.BALANCE;
import static io.runwatch.model.event.EventType.PAYCHECK;
import static io.runwatch.model.event.EventType.WITHDRAWAL;

import io.runwatch.model.Story;
import java.time.LocalDate;
import java.util.Random;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;

/** A bank of 50 accounts of 100,000.00. Each gets 2,000.00 every other Friday, and spends about 200.00 at noon on weekdays. */
final class SteadyBank {
    static final LocalDate START = LocalDate.parse("2025-03-03");
    static final int ACCOUNTS = 50;

    private SteadyBank() {}

    static long fortnightly(LocalDate date) {
        return (date.toEpochDay() - START.toEpochDay()) % 14 == 4 ? 200_000 : 0;
    }

    static Story bank(int days) {
        return bank(days, SteadyBank::fortnightly);
    }

    static Story bank(int days, ToLongFunction<LocalDate> pay) {
        Story story = new Story();
        Random random = new Random(1);
        IntStream.range(0, ACCOUNTS)
                .forEach(account -> story.add(START + "T00:00", "a" + account, BALANCE, 10_000_000));
        for (int day = 0; day < days; day++) {
            LocalDate date = START.plusDays(day);
            for (int account = 0; account < ACCOUNTS; account++) {
                if (isWeekday(date)) {
                    story.add(date + "T12:30", "a" + account, WITHDRAWAL, 10_000 + random.nextInt(20_000));
                }
                if (pay.applyAsLong(date) > 0) {
                    story.add(date + "T06:00", "a" + account, PAYCHECK, pay.applyAsLong(date));
                }
            }
        }
        return story;
    }

    static boolean isWeekday(LocalDate date) {
        return date.getDayOfWeek().getValue() <= 5;
    }
}
