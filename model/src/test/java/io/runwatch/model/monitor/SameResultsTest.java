package io.runwatch.model.monitor;

import static io.runwatch.model.monitor.RandomBank.SETTINGS;
import static org.assertj.core.api.Assertions.assertThat;

import io.runwatch.model.MemoryShelf;
import io.runwatch.model.Published;
import io.runwatch.model.Story;
import io.runwatch.model.alert.Alert;
import io.runwatch.model.alert.AlertKind;
import io.runwatch.model.calendar.BankTime;
import io.runwatch.model.event.Event;
import io.runwatch.model.event.EventRules;
import io.runwatch.model.event.EventType;
import io.runwatch.model.exposure.Exposure;
import io.runwatch.model.replay.Replay;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.state.UnreadableState;
import io.runwatch.model.tally.Cell;
import io.runwatch.model.tally.Figure;
import io.runwatch.model.tally.Figures;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;

@PropertyDefaults(tries = 5, shrinking = ShrinkingMode.OFF)
class SameResultsTest {

    @Example
    void theRandomBankExercisesTheWholeModel() {
        Published result = Story.play(SETTINGS, RandomBank.events(1));

        assertThat(result.alerts)
                .extracting(Alert::kind)
                .contains(AlertKind.RUN, AlertKind.SUSPENSION, AlertKind.PAY_DELAY, AlertKind.OUTFLOW);
        assertThat(result.notices).isNotEmpty();
        assertThat(result.watchlists).isNotEmpty();
        assertThat(result.exposures.values()).hasAtLeastOneElementOfType(Exposure.Estimated.class);
    }

    @Property(seed = "1")
    void moneyIsConserved(@ForAll long seed) {
        List<Event> events = RandomBank.events(seed).stream()
                .distinct()
                .filter(event -> EventRules.problem(event, "USD").isEmpty())
                .toList();
        Map<String, Long> balances = new HashMap<>();
        Set<String> open = new HashSet<>();
        long netOutflow = 0;
        for (Event event : events) {
            long amount = event.reversal() ? -event.amount() : event.amount();
            switch (event.type()) {
                case PAYCHECK, DEPOSIT, INTEREST, TRANSFER_IN -> balances.merge(event.account(), amount, Long::sum);
                case WITHDRAWAL, FEE, TRANSFER_OUT -> balances.merge(event.account(), -amount, Long::sum);
                case BALANCE -> balances.put(event.account(), amount);
                case CLOSE -> open.remove(event.account());
                default -> {}
            }
            if (event.type().isPosting() || (event.type() == EventType.BALANCE && amount != 0)) {
                open.add(event.account());
            }
            netOutflow += switch (event.type()) {
                case WITHDRAWAL -> amount;
                case PAYCHECK, DEPOSIT -> -amount;
                default -> 0;
            };
        }

        List<Figures> bank = Story.play(SETTINGS, events).days.entrySet().stream()
                .filter(day -> day.getKey().endsWith("bank"))
                .map(day -> day.getValue().figures())
                .toList();
        Figures last = bank.get(bank.size() - 1);
        assertThat(bank.stream().mapToLong(Figures::netOutflow).sum()).isEqualTo(netOutflow);
        assertThat(last.get(Figure.ACCOUNTS)).isEqualTo(open.size());
        assertThat(last.get(Figure.OVERDRAWN))
                .isEqualTo(open.stream()
                        .filter(account -> balances.get(account) < 0)
                        .count());
        assertThat(last.get(Figure.DEPOSITS))
                .isEqualTo(open.stream()
                        .mapToLong(account -> Math.max(0, balances.get(account)))
                        .sum());
    }

    @Property(seed = "2")
    void orderAcrossAccountsWithinTheGraceDoesNotMatter(@ForAll long seed) {
        List<Event> events = RandomBank.events(seed);
        List<Event> jumbled = events.stream()
                .sorted(Comparator.comparingLong(
                        event -> event.time() + Math.floorMod(event.account().hashCode() * 7919L + seed, 30_000)))
                .toList();

        assertThat(jumbled).isNotEqualTo(events);
        assertThat(Story.play(SETTINGS, jumbled).lines).isEqualTo(Story.play(SETTINGS, events).lines);
    }

    @Property(seed = "3", tries = 8)
    void partitionsThatRunWeeksApartAndRestartGiveTheResultsOfAReplay(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 7) int partitions, @ForAll ModelSettings.Unit unit) {
        Settings settings = SETTINGS.with(ModelSettings.UNIT, unit.name());
        List<Event> events = RandomBank.events(seed);
        List<Deque<Event>> queues =
                Stream.<Deque<Event>>generate(ArrayDeque::new).limit(partitions).toList();
        events.forEach(event -> queues.get(Math.floorMod(keyOf(event, unit).hashCode(), partitions))
                .add(event));
        Random random = new Random(seed);
        Pipeline pipeline = new Pipeline(settings, partitions);

        while (queues.stream().anyMatch(queue -> !queue.isEmpty())) {
            int partition = Math.min(random.nextInt(partitions), random.nextInt(partitions));
            for (int left = random.nextInt(60);
                    left > 0 && !queues.get(partition).isEmpty();
                    left--) {
                pipeline.book(partition, queues.get(partition).remove());
            }
            pipeline.report(partition, 1);
            if (random.nextInt(4) == 0) {
                pipeline.commit(1);
                if (random.nextInt(3) == 0) {
                    pipeline.load();
                }
            }
        }

        assertThat(pipeline.finish().lines).isEqualTo(Story.play(settings, events).lines);
        assertThat(pipeline.counts().read()).isEqualTo(events.size());
        assertThat(pipeline.counts().late()).isZero();
    }

    @Property(seed = "7")
    void theUnitChangesNoAccountFigure(@ForAll long seed) {
        List<Event> events = RandomBank.events(seed);
        Published byAccount = Story.play(SETTINGS, events);
        Published byCustomer = Story.play(SETTINGS.with(ModelSettings.UNIT, "customer"), events);

        byAccount.days.forEach((key, day) -> EnumSet.range(Figure.ACCOUNTS, Figure.CORE_DEPOSITS)
                .forEach(figure -> assertThat(byCustomer.days.get(key).figures().get(figure))
                        .isEqualTo(day.figures().get(figure))));
        assertThat(byCustomer.risks).isNotEqualTo(byAccount.risks);
    }

    @Property(seed = "4")
    void sendingEverythingTwiceChangesNothingButAFeedAlert(@ForAll long seed) {
        List<Event> events = RandomBank.events(seed);

        Published twice = Story.play(
                SETTINGS, Stream.concat(events.stream(), events.stream()).toList());

        assertThat(withoutFeedAlerts(twice)).isEqualTo(withoutFeedAlerts(Story.play(SETTINGS, events)));
    }

    @Property(seed = "8")
    void postingsThatComeBeforeTheCutoffGiveTheDaysOfEventsInOrder(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 3) int partitions, @ForAll ModelSettings.Unit unit) {
        Settings settings = SETTINGS.with(ModelSettings.UNIT, unit.name()).with(ModelSettings.DAY_CUTOFF, "6h");
        List<Event> events = withoutOrdersOfMovers(
                RandomBank.events(seed).stream().distinct().toList());
        BankTime time = new BankTime(settings.get(ModelSettings.ZONE), settings.get(ModelSettings.TICK));
        // Half of the customers send each day's events at 05:30 on the next, after that day's first ones.
        List<Event> batched = events.stream()
                .sorted(Comparator.comparingLong(event -> {
                    long midnight = time.startOf(time.dayOf(event.time()));
                    boolean waits = keyOf(event, unit).hashCode() % 2 == 0 && event.time() - midnight > 19_800_000;
                    return waits ? time.startOf(time.dayOf(event.time()) + 1) + 19_800_000 : event.time();
                }))
                .toList();
        Pipeline pipeline = new Pipeline(settings, partitions);
        for (int i = 0; i < batched.size(); i++) {
            int partition = Math.floorMod(keyOf(batched.get(i), unit).hashCode() / 2, partitions);
            pipeline.book(partition, batched.get(i));
            pipeline.report(partition, 1);
            if (i % 97 == 0) {
                pipeline.commit(1);
                pipeline.load();
            }
        }

        Published live = pipeline.finish();
        Published replay = Story.play(settings, events);
        assertThat(pipeline.counts().late()).isZero();
        assertThat(live.lines.stream().filter(line -> line.startsWith("2024")))
                .containsExactlyElementsOf(replay.lines.stream()
                        .filter(line -> line.startsWith("2024"))
                        .toList());
        assertThat(live.risks)
                .map(Risk::today)
                .map(SameResultsTest::counts)
                .isEqualTo(replay.risks.stream()
                        .map(Risk::today)
                        .map(SameResultsTest::counts)
                        .toList());
    }

    /** An order stays in the segment that its account had when it came, so near a change of segment the arrival matters. */
    private static List<Event> withoutOrdersOfMovers(List<Event> events) {
        List<Event> moves =
                events.stream().filter(event -> event.segment() != null).toList();
        return events.stream()
                .filter(event -> !event.type().isKnownFlow()
                        || moves.stream()
                                .noneMatch(move -> move.account().equals(event.account())
                                        && Math.abs(move.time() - event.time()) < 86_400_000))
                .toList();
    }

    private static List<Long> counts(Risk.Today today) {
        return List.of(today.trials(), today.drains(), today.drained(), today.netOutflow());
    }

    @Property(seed = "9")
    void labelsBeyondTheLimitsLoseNoMoneyAndRestartsChangeNothing(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 3) int partitions, @ForAll boolean hasCutoff) {
        Settings plain = SETTINGS.with(ModelSettings.DAY_CUTOFF, hasCutoff ? "3h" : "0s");
        Settings limited = plain.with(ModelSettings.MAX_SEGMENTS, "2").with(ModelSettings.MAX_CELLS, "5");
        List<Event> events = RandomBank.events(seed);
        Pipeline pipeline = new Pipeline(limited, partitions);
        for (int i = 0; i < events.size(); i++) {
            pipeline.book(Math.floorMod(events.get(i).account().hashCode(), partitions), events.get(i));
            if (i % 131 == 0) {
                pipeline.commit(1);
                pipeline.load();
            }
        }

        Published replay = Story.play(limited, events);
        assertThat(pipeline.finish().lines).isEqualTo(replay.lines);
        assertThat(bankFigures(replay)).isEqualTo(bankFigures(Story.play(plain, events)));
        assertThat(replay.days.keySet()).anyMatch(key -> key.endsWith(Cell.OTHER_NAME));
    }

    private static List<String> bankFigures(Published result) {
        return result.lines.stream()
                .filter(line -> line.startsWith("bank[", "2024-02-02 ".length()))
                .toList();
    }

    private static List<String> withoutFeedAlerts(Published result) {
        return result.lines.stream().filter(line -> !line.contains("kind=FEED")).toList();
    }

    private static String keyOf(Event event, ModelSettings.Unit unit) {
        return unit == ModelSettings.Unit.CUSTOMER && event.owner() != null ? event.owner() : event.account();
    }

    @Property(seed = "5")
    void noLaterEventChangesAFigureAlreadyPublished(
            @ForAll long seed, @ForAll @IntRange(min = 500, max = 2200) int cut) {
        List<Event> events = RandomBank.events(seed);
        Published before = new Published();
        Replay replay = new Replay(SETTINGS, before);
        events.subList(0, cut).forEach(replay::accept);
        // Another future, which also has events dated in the closed past.
        List<Event> otherwise = Stream.concat(
                        events.subList(0, cut).stream(),
                        RandomBank.events(seed + 1).stream()
                                .skip(cut - 200L)
                                .map(event -> Event.of(
                                        "x" + event.id(), event.time(), event.account(), event.type(), event.amount())))
                .toList();

        for (List<Event> history : List.of(events, otherwise)) {
            Published after = Story.play(SETTINGS, history);
            assertThat(after.lines.subList(0, before.lines.size())).isNotEmpty().isEqualTo(before.lines);
            assertThat(after.risks)
                    .extracting(risk -> risk.date() + " " + risk.scope())
                    .doesNotHaveDuplicates();
        }
    }

    @Property(seed = "6", tries = 3)
    void damagedStateIsReadOrRefusedButNeverCrashesTheReader(@ForAll long seed, @ForAll ModelSettings.Unit unit) {
        Pipeline pipeline = new Pipeline(SETTINGS.with(ModelSettings.UNIT, unit.name()), 2);
        List<Event> events = RandomBank.events(seed);
        // The second partition is left behind, so that tallies wait on the shelf.
        IntStream.range(0, events.size()).filter(i -> i < 2000 || i % 2 == 0).forEach(i -> {
            pipeline.book(i % 2, events.get(i));
            if (i % 500 == 0) {
                pipeline.commit(1);
            }
        });
        Random random = new Random(seed);
        int refused = 0;
        for (MemoryShelf shelf : List.of(pipeline.monitorShelf, pipeline.ledgerShelves.get(0))) {
            List<List<String>> kinds = List.copyOf(shelf.values.keySet().stream()
                    .collect(Collectors.groupingBy(key -> key.substring(0, 4), TreeMap::new, Collectors.toList()))
                    .values());
            for (int attempt = 0; attempt < 100; attempt++) {
                List<String> keys = kinds.get(attempt % kinds.size());
                String key = keys.get(random.nextInt(keys.size()));
                byte[] whole = shelf.values.get(key);
                byte[] damaged =
                        Arrays.copyOf(whole, random.nextBoolean() ? whole.length : 1 + random.nextInt(whole.length));
                int at = random.nextInt(damaged.length);
                Arrays.fill(
                        damaged,
                        at,
                        Math.min(damaged.length, at + 1 + random.nextInt(5)),
                        random.nextBoolean() ? (byte) 0xFE : (byte) random.nextInt());
                shelf.put(key, damaged);
                try {
                    pipeline.load();
                } catch (UnreadableState e) {
                    refused++;
                }
                shelf.put(key, whole);
            }
        }
        assertThat(refused).isGreaterThan(50);
    }
}
