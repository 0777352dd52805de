package io.runwatch.model.cash;

import io.runwatch.model.Internal;
import io.runwatch.model.calendar.BankCalendar;
import io.runwatch.model.settings.OrderHours;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;

/**
 * Where the bank can borrow, and on what terms.
 *
 * @param lead the milliseconds from an order to the cash
 */
@Internal
public record FundingSource(
        String name, long capacity, OrderHours hours, long lead, double cost, ZoneId zone, BankCalendar calendar) {

    public FundingSource withCapacity(long other) {
        return new FundingSource(name, other, hours, lead, cost, zone, calendar);
    }

    /** The last instant at which an order brings the cash by {@code needed}. */
    long lastOrderFor(long needed) {
        long latest = needed - lead;
        for (LocalDate date = dateOf(latest); !hours.isAlways(); date = date.minusDays(1)) {
            if (calendar.isOpen(date) && at(date, hours.from()) <= latest) {
                return Math.min(latest, at(date, hours.to()));
            }
        }
        return latest;
    }

    /** The first instant at which an order from {@code now} on can bring it. */
    long firstArrival(long now) {
        for (LocalDate date = dateOf(now); !hours.isAlways(); date = date.plusDays(1)) {
            if (calendar.isOpen(date) && at(date, hours.to()) >= now) {
                return Math.max(now, at(date, hours.from())) + lead;
            }
        }
        return now + lead;
    }

    LocalDate dateOf(long instant) {
        return LocalDate.ofInstant(Instant.ofEpochMilli(instant), zone);
    }

    private long at(LocalDate date, LocalTime time) {
        return date.atTime(time).atZone(zone).toInstant().toEpochMilli();
    }
}
