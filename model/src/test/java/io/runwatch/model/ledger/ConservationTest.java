package io.runwatch.model.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import io.runwatch.model.Published;
import io.runwatch.model.Story;
import io.runwatch.model.event.Event;
import io.runwatch.model.event.EventType;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.tally.Figure;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** A simulated core system keeps its own balances and writes the events. Its books are the reference. */
class ConservationTest {
    private static final LocalDate FIRST = LocalDate.parse("2024-03-01");
    private static final int DAYS = 14;
    private static final List<EventType> CREDITS =
            List.of(EventType.PAYCHECK, EventType.DEPOSIT, EventType.INTEREST, EventType.TRANSFER_IN);
    private static final List<EventType> DEBITS =
            List.of(EventType.WITHDRAWAL, EventType.WITHDRAWAL, EventType.FEE, EventType.TRANSFER_OUT);
    private static final List<EventType> NOTICES =
            List.of(EventType.PENDING, EventType.MATURITY, EventType.CANCELLED, EventType.FAILED_PAYMENT);

    private static final class Core {
        final Map<String, Long> open = new HashMap<>();
        final List<Event> events = new ArrayList<>();
        long posted;
        long opened;

        long total() {
            return open.values().stream().mapToLong(Long::longValue).sum();
        }

        void act(Random random, long time) {
            int number = random.nextInt(12);
            String account = "a" + number;
            long amount = 1L + random.nextInt(50_000);
            int choice = random.nextInt(20);
            Event event;
            if (!open.containsKey(account)) {
                long balance = random.nextBoolean() ? amount : -amount;
                open.put(account, balance);
                opened += balance;
                event = Event.of("", time, account, EventType.BALANCE, balance);
            } else if (choice == 0) {
                open.remove(account);
                event = Event.of("", time, account, EventType.CLOSE, 0);
            } else if (choice == 1) {
                // A snapshot, after money has moved that the feed left out.
                event = Event.of("", time, account, EventType.BALANCE, open.merge(account, amount - 30_000, Long::sum));
            } else if (choice < 8) {
                event = Event.of("", time, account, NOTICES.get(random.nextInt(4)), amount);
            } else {
                boolean isCredit = random.nextBoolean();
                boolean isReversal = random.nextInt(10) == 0;
                long change = isCredit == isReversal ? -amount : amount;
                posted += change;
                long balance = open.merge(account, change, Long::sum);
                event = Event.of("", time, account, (isCredit ? CREDITS : DEBITS).get(random.nextInt(4)), amount);
                event = isReversal ? event.asReversal() : event;
                event = random.nextBoolean() ? event.withBalance(balance) : event;
            }
            events.add(event.withId("e" + events.size())
                    .withReference("r" + random.nextInt(3))
                    .withCustomer("c" + number % 5)
                    .inCell(random.nextInt(9) == 0 ? "s" + random.nextInt(2) : null, null));
        }
    }

    @Property(seed = "1", tries = 12, shrinking = ShrinkingMode.OFF)
    void whatNeitherPostingsNorOpeningBalancesExplainIsUnexplained(
            @ForAll long seed, @ForAll ModelSettings.Unit unit, @ForAll boolean hasCutoff, @ForAll boolean statedWins) {
        Random random = new Random(seed);
        Core core = new Core();
        List<Long> expected = new ArrayList<>();
        for (int day = 0; day < DAYS; day++) {
            long before = core.total() - core.posted - core.opened;
            for (int hour = 0; hour < 48; hour++) {
                core.act(random, Story.time(FIRST.plusDays(day) + "T00:00") + hour * 1_800_000L);
            }
            expected.add(core.total() - core.posted - core.opened - before);
        }

        Published result = Story.play(
                ModelSettings.of(Map.of(
                        "unit",
                        unit.name(),
                        "day.cutoff",
                        hasCutoff ? "6h" : "0s",
                        "stated.balance.wins",
                        String.valueOf(statedWins),
                        "fear.paths",
                        "16")),
                core.events);

        assertThat(expected).anyMatch(sum -> sum != 0);
        assertThat(FIRST.datesUntil(FIRST.plusDays(DAYS)))
                .map(day -> result.get(day.toString(), "bank", Figure.UNEXPLAINED))
                .isEqualTo(expected);
    }
}
