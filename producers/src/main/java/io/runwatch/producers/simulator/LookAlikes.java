package io.runwatch.producers.simulator;

import io.runwatch.model.event.BadInput;
import io.runwatch.model.event.Event;
import io.runwatch.model.event.EventType;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.ObjLongConsumer;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.util.FastMath;

/** Ordinary events in which many depositors' money moves at once. Only the maturity is marked as scheduled. */
final class LookAlikes {
    private static final UnaryOperator<Event> PLAIN = UnaryOperator.identity();

    private final Staging staging;
    private final SeededRandom random;

    LookAlikes(Staging staging) {
        this.staging = staging;
        this.random = staging.random;
    }

    Script escheat() {
        return script(
                staging.firstDay,
                (overlay, first) ->
                        plant(overlay, first, 0.02, "dormant", () -> random.aroundMedian(60, 1.2), account -> {
                            overlay.at(
                                    staging.start,
                                    () -> overlay.post(
                                            account, EventType.WITHDRAWAL, account.balance, Channel.ACH, PLAIN));
                        }));
    }

    /** Members pay in every four weeks, and the bank posts the payouts over three quarters of an hour. */
    Script club() {
        return script(
                staging.firstDay,
                (overlay, first) ->
                        plant(overlay, first, 0.08, "club", () -> random.aroundMedian(700, 0.6), account -> {
                            long instalment = account.balance / 8;
                            for (long time = overlay.now() + days(random.between(1, 28));
                                    time < staging.start;
                                    time += days(28)) {
                                overlay.at(
                                        time,
                                        () -> overlay.post(account, EventType.DEPOSIT, instalment, Channel.ACH, PLAIN));
                            }
                            overlay.at(
                                    staging.between(
                                            staging.start,
                                            staging.start
                                                    + Duration.ofMinutes(45).toMillis()),
                                    () -> overlay.post(
                                            account, EventType.WITHDRAWAL, account.balance, Channel.CHECK, PLAIN));
                        }));
    }

    Script maturity() {
        return script(
                openDay(4),
                (overlay, first) ->
                        plant(overlay, first, 0.05, "term", () -> random.aroundMedian(30_000, 0.9), account -> {
                            if (random.chance(1.0 / 3)) {
                                overlay.at(
                                        staging.sometimeOn(openDay(random.below(5))),
                                        () -> overlay.post(
                                                account,
                                                EventType.WITHDRAWAL,
                                                account.balance,
                                                Channel.ACH,
                                                Event::asScheduled));
                            }
                        }));
    }

    /** A quarter of the savers move in three days. The deposit follows the withdrawal by up to two minutes. */
    Script migration() {
        return script(
                openDay(2),
                (overlay, first) -> overlay.at(midnight(staging.firstDay), () -> {
                    for (OverlaidAccount old : staging.sample(
                            overlay.accounts(account -> account.customer != null
                                    && account.lastPaycheck == 0
                                    && !account.isFirm(overlay.now(), 0)),
                            0.25)) {
                        overlay.at(staging.sometimeOn(openDay(random.below(3))), () -> {
                            long moved = overlay.post(old, EventType.WITHDRAWAL, old.balance, Channel.ONLINE, PLAIN);
                            overlay.at(
                                    overlay.now() + 1000L * random.below(120),
                                    () -> overlay.post(
                                            overlay.plant(old.customer, "new-savings", 0),
                                            EventType.DEPOSIT,
                                            moved,
                                            Channel.ONLINE,
                                            PLAIN));
                        });
                    }
                }));
    }

    /** Those who take it out take 70% to 110% of it, most of them early. */
    Script stimulus() {
        return script(
                staging.firstDay.plusDays(28),
                (overlay, first) -> overlay.at(staging.at(staging.firstDay, LocalTime.of(5, 0)), () -> {
                    for (OverlaidAccount household :
                            staging.sample(overlay.accounts(account -> account.lastPaycheck > 0), 0.75)) {
                        long payment = staging.amount(1_400.0 * (1 + random.count(0.6)));
                        overlay.post(household, EventType.DEPOSIT, payment, Channel.ACH, PLAIN);
                        if (random.chance(1.0 / 3)) {
                            LocalDate date =
                                    staging.firstDay.plusDays((long) (28 * FastMath.pow(random.uniform(), 1.5)));
                            long taken = Math.round(payment * random.between(0.7, 1.1));
                            overlay.at(
                                    staging.sometimeOn(date),
                                    () -> overlay.post(household, EventType.WITHDRAWAL, taken, Channel.ONLINE, PLAIN));
                        }
                    }
                }));
    }

    /** Three in ten of the households with 2,000.00 pay 10% to 70% of their balance, and earn it back. A year later the bill is up to 30% higher. */
    Script annual() {
        LocalDate yearBefore = staging.firstDay.minusWeeks(52);
        return script(openDay(4), (overlay, first) -> {
            if (midnight(yearBefore) <= first) {
                throw new BadInput("the annual scenario needs more than 52 weeks of history before " + staging.firstDay
                        + "; 405 days in all are enough");
            }
            overlay.at(midnight(yearBefore), () -> {
                for (OverlaidAccount household : staging.sample(
                        overlay.accounts(
                                account -> account.lastPaycheck > 0 && account.balance > staging.amount(2_000)),
                        0.3)) {
                    long bill = Math.round(household.balance * random.between(0.1, 0.7));
                    long next = Math.round(bill * random.between(0.9, 1.3));
                    overlay.at(
                            staging.sometimeOn(staging.openDays.plus(yearBefore.minusDays(1), 1 + random.below(5))),
                            () -> overlay.post(household, EventType.WITHDRAWAL, bill, Channel.ONLINE, PLAIN));
                    overlay.at(
                            staging.sometimeOn(yearBefore.plusDays(30L + random.below(150))),
                            () -> overlay.post(household, EventType.DEPOSIT, bill, Channel.ACH, PLAIN));
                    overlay.at(
                            staging.sometimeOn(openDay(random.below(5))),
                            () -> overlay.post(household, EventType.WITHDRAWAL, next, Channel.ONLINE, PLAIN));
                }
            });
        });
    }

    Script backlog() {
        long arrival = staging.start + days(3);
        return new Script() {
            @Override
            public void begin(Overlay overlay, long first) {}

            @Override
            public long stamp(long time) {
                return time >= staging.start && time < arrival ? arrival : time;
            }

            @Override
            public Truth truth() {
                return staging.noRun(staging.firstDay.plusDays(3));
            }
        };
    }

    /** Adds accounts of a product, {@code share} for each that the first day shows, with balances in major units. */
    private void plant(
            Overlay overlay,
            long first,
            double share,
            String segment,
            DoubleSupplier balance,
            Consumer<OverlaidAccount> life) {
        overlay.at(
                Math.min(first + days(1), midnight(staging.firstDay)),
                () -> staging.sample(overlay.accounts(account -> true), share)
                        .forEach(other ->
                                life.accept(overlay.plant(null, segment, staging.amount(balance.getAsDouble())))));
    }

    private Script script(LocalDate lastDay, ObjLongConsumer<Overlay> begin) {
        return new Script() {
            @Override
            public void begin(Overlay overlay, long first) {
                begin.accept(overlay, first);
            }

            @Override
            public Truth truth() {
                return staging.noRun(lastDay);
            }
        };
    }

    private LocalDate openDay(int after) {
        return staging.openDays.plus(staging.firstDay, after);
    }

    private long midnight(LocalDate date) {
        return staging.at(date, LocalTime.MIDNIGHT);
    }

    private static long days(double count) {
        return 1000 * Math.round(count * Duration.ofDays(1).toSeconds());
    }
}
