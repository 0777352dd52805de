package io.runwatch.benchmarks;

import io.runwatch.model.event.Event;
import io.runwatch.model.event.EventType;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Simulated events without end, on a fixed number of places for accounts. A place has one event a day on average. One
 * event in a hundred closes its account, and the place's next event opens a new one.
 */
final class TurnoverWorkload {
    private static final long START = Instant.parse("2000-01-03T00:00:00Z").toEpochMilli();
    private static final int VACANT = -1;

    private final SplittableRandom random = new SplittableRandom(1);
    private final int[] accounts;
    private int opened;
    private long events;

    TurnoverWorkload(int places) {
        accounts = new int[places];
        Arrays.fill(accounts, VACANT);
    }

    Event next() {
        long number = events++;
        long time = START + number * Duration.ofDays(1).toSeconds() / accounts.length * 1000;
        int place = random.nextInt(accounts.length);
        boolean isNew = accounts[place] == VACANT;
        if (isNew) {
            accounts[place] = opened++;
        }
        int account = accounts[place];
        if (!isNew && random.nextInt(100) == 0) {
            accounts[place] = VACANT;
            return Event.of("e" + number, time, Workload.name(account), EventType.CLOSE, 0);
        }
        return Workload.event(number, time, account, isNew, random);
    }

    /** How many accounts there have been. */
    int opened() {
        return opened;
    }

    /** How many days have passed. */
    long day() {
        return events / accounts.length;
    }
}
