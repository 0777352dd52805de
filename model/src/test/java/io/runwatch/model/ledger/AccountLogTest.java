package io.runwatch.model.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import io.runwatch.model.MemoryShelf;
import io.runwatch.model.Story;
import io.runwatch.model.event.Event;
import io.runwatch.model.event.EventType;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.state.Shelf;
import io.runwatch.model.store.StateMapper;
import io.runwatch.model.tally.Tallies;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class AccountLogTest {
    /** The bytes in which a block names its fields. */
    static final int EMPTY_BLOCK = StateMapper.toBytes(
                    new LogBlock(List.of(), 0, 0, new int[0], new byte[0], new byte[0], new byte[0], Map.of()))
            .length;

    private static final long START = Story.time("2024-01-01");
    /** More than one save cleans, so that restarts meet changes whose copy has gone. */
    private static final int ACCOUNTS = 5000;

    private final Tallies tallies = new Tallies();
    private final MemoryShelf shelf = new MemoryShelf();

    @ParameterizedTest
    @EnumSource
    void restartsWhileTheLogIsCleanedLoseNoBalanceAndNoId(ModelSettings.Unit unit) {
        Settings settings = ModelSettings.defaults().with(ModelSettings.UNIT, unit.name());
        Ledger ledger = new Ledger(settings, tallies, shelf);
        Random random = new Random(1);
        long[] balances = new long[ACCOUNTS];
        for (int i = 1; i <= 80_000; i++) {
            // Some accounts are busy, and most are left to the cleaning.
            int account = random.nextInt(1 + random.nextInt(ACCOUNTS));
            Event deposit = deposit("e" + i, START + 30_000L * i, account, 1 + random.nextInt(1_000_000));
            balances[account] += deposit.amount();
            ledger.book(deposit);
            if (i % 1500 == 0) {
                ledger.save();
                ledger = random.nextBoolean() ? new Ledger(settings, tallies, shelf) : ledger;
                assertThat(ledger.book(deposit)).isEqualTo(Booking.DUPLICATE);
            }
        }
        ledger.save();
        ledger = new Ledger(settings, tallies, shelf);
        for (int account = 0; account < ACCOUNTS; account++) {
            ledger.book(deposit("last", START + 30_000L * 80_001, account, 1).withBalance(balances[account] + 1));
        }

        assertThat(tallies.counts().accepted()).isEqualTo(80_000 + ACCOUNTS);
        assertThat(tallies.counts().mismatches()).isZero();
        assertThat(Shelf.number(shelf.values.ceilingKey("block/")))
                .as("the first block left")
                .isPositive();
    }

    @Test
    void anEventWritesItsOwnIdAndNotTheThirtyBeforeIt() {
        Ledger ledger = new Ledger(ModelSettings.defaults(), tallies, shelf);
        for (int other = 1; other < 10; other++) {
            ledger.book(deposit("first", START, other, 5000));
        }
        for (int i = 0; i < 30; i++) {
            ledger.book(deposit("e" + i, START + 3_600_000L * i, 0, 5000));
        }
        ledger.save();

        ledger.book(deposit("one more", START + 3_600_000L * 30, 0, 5000));
        ledger.save();

        assertThat(shelf.values.floorEntry("block0").getValue().length - EMPTY_BLOCK)
                .isBetween(Long.BYTES, 40);
    }

    @Test
    void anIdThatCannotBeStoredIsRejected() {
        Ledger ledger = new Ledger(ModelSettings.defaults(), tallies, shelf);
        Event event = deposit("e", START, 0, 1);

        assertThat(ledger.book(event.withAccount("a\ud800"))).asString().contains("account is not Unicode");
        assertThat(ledger.book(event.withCustomer("\udc00c"))).asString().contains("customer is not Unicode");
        assertThat(ledger.book(event.withAccount("a\ud800\udc00"))).isEqualTo(Booking.ACCEPTED);
    }

    private static Event deposit(String id, long time, int account, long amount) {
        return Event.of(id, time, "account-" + account, EventType.DEPOSIT, amount)
                .withCustomer("customer-" + account / 3);
    }
}
