package io.runwatch.producers.simulator;

import io.runwatch.model.calendar.BankCalendar;
import io.runwatch.model.text.Money;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.util.FastMath;

/** Where and when a scenario is laid over a history, and what its seed makes of its size and its hour. */
final class Staging {
    static final LocalTime FIRST_HOUR = LocalTime.of(8, 0);
    static final LocalTime LAST_HOUR = LocalTime.of(18, 0);

    final SeededRandom random;
    final OpenDays openDays;
    final LocalDate firstDay;

    /** Multiplies the scenario's shares: from 0.8 to 1.25. */
    final double size;

    /** From 08:00 to noon on the first day. */
    final long start;

    final long insuredLimit;

    final ZoneId zone;
    final long seed;

    private final Money money;

    Staging(long seed, LocalDate firstDay, ZoneId zone, BankCalendar calendar, Money money, long insuredLimit) {
        this.seed = seed;
        this.firstDay = firstDay;
        this.zone = zone;
        this.money = money;
        this.insuredLimit = insuredLimit;
        openDays = new OpenDays(calendar);
        random = new SeededRandom(seed, SeededRandom.Purpose.SHAPE);
        size = FastMath.pow(1.25, random.between(-1, 1));
        start = at(firstDay, FIRST_HOUR.plusMinutes(random.below(240)));
    }

    long at(LocalDate date, LocalTime time) {
        return date.atTime(time).atZone(zone).toInstant().toEpochMilli();
    }

    LocalDate dateOf(long time) {
        return LocalDate.ofInstant(Instant.ofEpochMilli(time), zone);
    }

    /** A whole second in that day's hours of business. */
    long sometimeOn(LocalDate date) {
        return between(at(date, FIRST_HOUR), at(date, LAST_HOUR));
    }

    long between(long from, long to) {
        return from + 1000L * random.below((int) ((to - from) / 1000));
    }

    /** A sum of major units in minor ones. */
    long amount(double major) {
        return Math.round(major * StrictMath.pow(10, money.digits()));
    }

    /** That share of the items, at this seed's size, in a random order. */
    <T> List<T> sample(List<T> items, double share) {
        List<T> shuffled = new ArrayList<>(items);
        random.shuffle(shuffled);
        return shuffled.subList(0, (int) Math.round(Math.min(1, share * size) * items.size()));
    }

    Truth run(LocalDate lastDay) {
        return Truth.ofRun(Instant.ofEpochMilli(start), Instant.ofEpochMilli(at(lastDay, LAST_HOUR)));
    }

    Truth noRun(LocalDate lastDay) {
        return Truth.ofNoRun(
                Instant.ofEpochMilli(at(firstDay, LocalTime.MIDNIGHT)), Instant.ofEpochMilli(at(lastDay, LAST_HOUR)));
    }
}
