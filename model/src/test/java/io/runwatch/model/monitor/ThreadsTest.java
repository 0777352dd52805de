package io.runwatch.model.monitor;

import static io.runwatch.model.monitor.RandomBank.SETTINGS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.runwatch.model.Published;
import io.runwatch.model.Story;
import io.runwatch.model.event.BadInput;
import io.runwatch.model.event.Event;
import io.runwatch.model.event.EventType;
import io.runwatch.model.replay.Engine;
import io.runwatch.model.replay.Replay;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.tally.Counts;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;

@PropertyDefaults(tries = 3, shrinking = ShrinkingMode.OFF)
class ThreadsTest {
    @Property(seed = "1")
    void anyNumberOfThreadsGivesWhatOneLedgerGives(
            @ForAll long seed, @ForAll ModelSettings.Unit unit, @ForAll boolean hasCutoff) {
        Settings settings =
                SETTINGS.with(ModelSettings.UNIT, unit.name()).with(ModelSettings.DAY_CUTOFF, hasCutoff ? "6h" : "0s");

        assertSameOnAnyThreads(settings, RandomBank.events(seed));
    }

    @Example
    void soItDoesWhenEventsTurnLateMidway() {
        List<Event> events = new ArrayList<>(RandomBank.events(2));
        Collections.shuffle(events.subList(1500, 1700), new Random(2));

        assertSameOnAnyThreads(
                SETTINGS.with(ModelSettings.UNIT, "customer").with(ModelSettings.DAY_CUTOFF, "6h"), events);
    }

    @Example
    void andWhenAccountsCloseAndComeBackWithOtherCustomers() {
        List<Event> events = new ArrayList<>(RandomBank.events(3));
        long time = events.get(1500).time();
        for (int account = 1; account < 12; account++) {
            events.add(
                    1500,
                    Event.of("back", time, "a" + account, EventType.DEPOSIT, 900_000)
                            .withCustomer("c1"));
            events.add(1500, Event.of("gone", time, "a" + account, EventType.CLOSE, 0));
        }

        assertSameOnAnyThreads(
                SETTINGS.with(ModelSettings.UNIT, "customer").with(ModelSettings.FORGET_AFTER, "7d"), events);
    }

    @Example
    void andWhenThoseOnTheWatchlistAreForgotten() {
        List<Event> events = new ArrayList<>(RandomBank.events(4));
        Set<String> runners = events.stream()
                .filter(event -> event.id().equals("run"))
                .map(Event::account)
                .collect(Collectors.toSet());
        long closing = Story.time("2024-03-14T05:00");
        events.removeIf(event -> event.time() >= closing && runners.contains(event.account()));
        runners.stream().sorted().forEach(account -> events.add(Event.of("end", closing, account, EventType.CLOSE, 0)));
        events.add(Event.of("level", closing + Duration.ofDays(8).toMillis(), "pool0", EventType.RESERVES, 1));
        events.sort(Comparator.comparingLong(Event::time));

        assertSameOnAnyThreads(SETTINGS.with(ModelSettings.FORGET_AFTER, "7d"), events);
    }

    @Example
    void aFailureOnAnotherThreadReachesTheCaller() {
        try (Engine engine = new Engine(SETTINGS, new Published(), 3)) {
            engine.accept(RandomBank.events(1).get(0), booking -> {
                throw new BadInput("the disk is full");
            });

            assertThatThrownBy(engine::finish).isInstanceOf(BadInput.class).hasMessage("the disk is full");
        }
    }

    @Example
    void oneThreadIsTheCallersOwn() {
        Set<Thread> threads = new HashSet<>();
        try (Engine engine = new Engine(SETTINGS, new Published(), 1)) {
            RandomBank.events(1).forEach(event -> engine.accept(event, booking -> threads.add(Thread.currentThread())));
            engine.finish();
        }

        assertThat(threads).containsExactly(Thread.currentThread());
    }

    /** Every hundredth row cannot be read, and batches end at odd places. */
    private static void assertSameOnAnyThreads(Settings settings, List<Event> events) {
        Published expected = new Published();
        Replay replay = new Replay(settings, expected);
        for (int i = 0; i < events.size(); i++) {
            expected.lines.add(replay.accept(events.get(i)).toString());
            if (i % 100 == 0) {
                replay.countRejected();
            }
        }
        Counts counts = replay.finish();

        for (int threads : new int[] {1, 2, 5}) {
            Published published = new Published();
            try (Engine engine = new Engine(settings, published, threads)) {
                for (int i = 0; i < events.size(); i++) {
                    engine.accept(events.get(i), booking -> published.lines.add(booking.toString()));
                    if (i % 100 == 0) {
                        engine.reject(null, "unreadable", booking -> {});
                    }
                    if (i % (61 * threads) == 0) {
                        engine.flush();
                    }
                }
                assertThat(engine.finish()).isEqualTo(counts);
            }
            assertThat(published.lines).as("%d threads", threads).isEqualTo(expected.lines);
        }
    }
}
