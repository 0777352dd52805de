package io.runwatch.model.ledger;

import static io.runwatch.model.event.EventType.BALANCE;
import static io.runwatch.model.event.EventType.CLOSE;
import static io.runwatch.model.event.EventType.DEPOSIT;
import static io.runwatch.model.event.EventType.WITHDRAWAL;
import static io.runwatch.model.settings.ModelSettings.Unit.ACCOUNT;
import static io.runwatch.model.settings.ModelSettings.Unit.CUSTOMER;
import static org.assertj.core.api.Assertions.assertThat;

import io.runwatch.model.MemoryShelf;
import io.runwatch.model.event.Event;
import io.runwatch.model.event.EventType;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.tally.Cell;
import io.runwatch.model.tally.Figure;
import io.runwatch.model.tally.Tallies;
import io.runwatch.model.tally.TickTally;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RetentionTest {
    private static final long DAY = Duration.ofDays(1).toMillis();
    private static final int FIRST_DAY = 19_000;

    private final Tallies tallies = new Tallies();
    private final MemoryShelf shelf = new MemoryShelf();
    private Settings settings = ModelSettings.of(Map.of("forget.after", "10d"));
    private Ledger ledger = new Ledger(settings, tallies, shelf);

    private static Event event(int day, String account, EventType type, long amount) {
        return Event.of(day + "/" + type + amount, (FIRST_DAY + day) * DAY, account, type, amount);
    }

    private void restart() {
        ledger.save();
        ledger = new Ledger(settings, tallies, shelf);
    }

    private boolean isStored(String text) {
        return shelf.values.values().stream()
                .anyMatch(value -> new String(value, StandardCharsets.ISO_8859_1).contains(text));
    }

    private long sum(Figure figure) {
        return IntStream.range(FIRST_DAY, FIRST_DAY + 500)
                .mapToLong(day -> tallies.figures(day, new Cell("all", "all")).get(figure))
                .sum();
    }

    @ParameterizedTest
    @ValueSource(strings = {"account", "customer"})
    void stateDoesNotGrowWithTheAccountsThatHaveComeAndGone(String unit) {
        settings = ModelSettings.of(Map.of("forget.after", "10d", "unit", unit));
        restart();
        long[] largest = new long[2];
        for (int day = 0; day < 400; day++) {
            for (int i = 0; i < 100; i++) {
                ledger.book(event(day, "a" + day + "-" + i, DEPOSIT, 5).withCustomer("c" + day + "-" + i / 2));
                if (day >= 3) {
                    ledger.book(event(day, "a" + (day - 3) + "-" + i, CLOSE, 0));
                }
            }
            ledger.save();
            if (day % 7 == 0) {
                restart();
            }
            largest[day / 200] = Math.max(largest[day / 200], shelf.bytes());
        }

        assertThat(largest[1]).isLessThan(largest[0] * 11 / 10);
        assertThat(List.of("a300-0", "c300-0")).noneMatch(this::isStored);
        assertThat(ledger.holds("a384-0")).isFalse();
        assertThat(IntStream.range(0, 1300)).allMatch(n -> ledger.holds("a" + (387 + n / 100) + "-" + n % 100));
        assertThat(sum(Figure.DEPOSITS)).isEqualTo(3 * 100 * 5);
    }

    @ParameterizedTest
    @CsvSource({"10, 107", "11, 7"})
    void anAccountThatComesBackIsNewOnlyOnceItIsForgotten(int day, long deposits) {
        ledger.book(event(0, "a", BALANCE, 100));
        ledger.book(event(1, "a", CLOSE, 0));
        ledger.book(event(day, "a", DEPOSIT, 7));

        assertThat(sum(Figure.DEPOSITS)).isEqualTo(deposits);
    }

    @Test
    void aHistoryThatIsSentAgainBringsNobodyBack() {
        List<Event> history = List.of(
                event(0, "closed", BALANCE, 100),
                event(1, "closed", WITHDRAWAL, 100),
                event(1, "closed", CLOSE, 0),
                event(29, "erased", DEPOSIT, 50),
                event(30, "open", DEPOSIT, 1));
        history.forEach(ledger::book);
        ledger.erase(ACCOUNT, "erased");
        restart();

        assertThat(history).noneMatch(event -> ledger.book(event) instanceof Booking.Accepted);
        assertThat(ledger.book(event(0, "unheard of", DEPOSIT, 2))).isEqualTo(Booking.ACCEPTED);
        assertThat(sum(Figure.DEPOSITS)).isEqualTo(3);
        assertThat(sum(Figure.WITHDRAWALS)).isEqualTo(100);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void erasingLeavesNoStoredTraceAndIsNoOutflow(boolean restarts) {
        settings = ModelSettings.of(Map.of("unit", "customer", "day.cutoff", "2h"));
        restart();
        for (int i = 1; i <= 200; i++) {
            ledger.book(event(i / 100, "GB-1", DEPOSIT, i).withCustomer("Ada"));
        }
        ledger.book(event(2, "GB-2", DEPOSIT, 9).withCustomer("Ada"));
        ledger.book(event(2, "GB-3", DEPOSIT, 30).withCustomer("Bob"));
        ledger.book(event(2, "FR-4", DEPOSIT, 400).withCustomer("Bob"));
        ledger.save();

        assertThat(ledger.erase(CUSTOMER, "FR-4")).isZero();
        assertThat(ledger.erase(CUSTOMER, "Ada")).isEqualTo(2);
        assertThat(ledger.erase(ACCOUNT, "GB-3")).isEqualTo(1);
        if (restarts) {
            restart();
        }
        ledger.save();
        restart();

        assertThat(List.of("GB-", "Ada")).noneMatch(this::isStored);
        assertThat(ledger.holds("FR-4")).isTrue();
        assertThat(sum(Figure.DEPOSITS)).isEqualTo(400);
        assertThat(sum(Figure.WITHDRAWALS)).isZero();
    }

    @Test
    void manyForgottenAccountsDoNotKeepOthersOldEventsOut() {
        IntStream.range(0, 1000).forEach(i -> ledger.book(event(0, "open" + i, DEPOSIT, 1)));
        for (int i = 0; i < 15_000; i++) {
            ledger.book(event(i / 50, "gone" + i, CLOSE, 0));
        }
        restart();

        assertThat(IntStream.range(0, 1000))
                .allMatch(i -> ledger.book(event(100, "open" + i, DEPOSIT, 2)) instanceof Booking.Accepted)
                .filteredOn(i -> ledger.book(event(100, "new" + i, DEPOSIT, 2)) instanceof Booking.Rejected)
                .hasSizeLessThanOrEqualTo(1);
    }

    @Test
    void whoIsForgottenLeavesTheWatchlistAndErasingThemPurgesTheirCopies() {
        settings = ModelSettings.of(Map.of("forget.after", "10d", "watchlist", "true"));
        restart();
        IntStream.range(0, 100).forEach(i -> ledger.book(event(0, "open" + i, DEPOSIT, 1)));
        ledger.book(event(0, "secret", CLOSE, 0));
        ledger.book(event(20, "open0", DEPOSIT, 2));
        ledger.save();

        assertThat(tallies.takeTicks(0, Long.MAX_VALUE).values())
                .flatMap(TickTally::erased)
                .containsExactly("secret");
        assertThat(ledger.erase(ACCOUNT, "secret")).isZero();
        ledger.save();
        ledger.save();
        assertThat(isStored("secret")).isFalse();
    }
}
