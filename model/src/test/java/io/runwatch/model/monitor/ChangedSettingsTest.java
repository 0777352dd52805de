package io.runwatch.model.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import io.runwatch.model.Published;
import io.runwatch.model.Story;
import io.runwatch.model.event.Event;
import io.runwatch.model.event.EventType;
import io.runwatch.model.history.ClosedDay;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.tally.Figure;
import io.runwatch.model.tally.Figures;
import io.runwatch.model.tally.Scope;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** Settings that change at a restart. */
class ChangedSettingsTest {
    private static final LocalDate FIRST = LocalDate.parse("2024-03-01");
    private static final int DAYS = 24;
    private static final int ACCOUNTS = 30;

    private static final Map<String, List<String>> CHOICES = new TreeMap<>(Map.ofEntries(
            Map.entry("insured.limit", List.of("500", "2000", "6000")),
            Map.entry("minimum.balance", List.of("100", "1500")),
            Map.entry("drawn.down.share", List.of("0.1", "0.9")),
            Map.entry("trial.age", List.of("2", "9", "35")),
            Map.entry("calendar", List.of("NYFD", "Fri/Sat", "none")),
            Map.entry("pay.min.paychecks", List.of("3", "4")),
            Map.entry("pay.early.days", List.of("0", "2")),
            Map.entry("pay.missed.cycles", List.of("1", "2")),
            Map.entry("digital.channels", List.of("wire", "card")),
            Map.entry("drain.share", List.of("0.1", "0.5")),
            Map.entry("day.cutoff", List.of("0s", "6h")),
            Map.entry("stated.balance.wins", List.of("true", "false")),
            Map.entry("watchlist", List.of("true", "false"))));

    @Property(seed = "1", tries = 8, shrinking = ShrinkingMode.OFF)
    void stocksComeToWhatTheNewSettingsSayAndNoCountIsEverNegative(@ForAll long seed, @ForAll ModelSettings.Unit unit) {
        Random random = new Random(seed);
        List<Event> events = history(random);
        Settings settings = any(random, unit);
        Pipeline pipeline = new Pipeline(settings, 2);
        int lastChange = events.size() / 2 + random.nextInt(events.size() / 3);
        int firstChange = lastChange - 1 - random.nextInt(40);
        for (int i = 0; i < events.size(); i++) {
            if (i == firstChange || i == lastChange) {
                settings = any(random, unit);
                pipeline.restartWith(settings);
            }
            int partition = Math.floorMod(events.get(i).customer().hashCode(), 2);
            pipeline.book(partition, events.get(i));
            pipeline.report(partition, 1);
        }
        Published result = pipeline.finish();

        assertStocksAreThoseOfTheInput(result.days.get(FIRST.plusDays(DAYS - 1) + " bank"), events, settings);
        result.days.forEach((key, day) -> {
            for (Figure figure : Figure.values()) {
                boolean isSigned = figure == Figure.UNEXPLAINED
                        || (figure.name().startsWith("UNINSURED_CUSTOMER") && !key.endsWith(" bank"));
                assertThat(isSigned || day.figures().get(figure) >= 0)
                        .as("%s of %s", figure, key)
                        .isTrue();
            }
        });
        assertThat(result.risks)
                .map(Risk::today)
                .allMatch(today -> today.drains() >= 0 && today.drains() <= today.trials());
    }

    private static void assertStocksAreThoseOfTheInput(ClosedDay last, List<Event> events, Settings settings) {
        boolean byCustomer = settings.get(ModelSettings.UNIT) == ModelSettings.Unit.CUSTOMER;
        long limit = 100 * Long.parseLong(settings.printable().get("insured.limit"));
        long minimum = 100 * Long.parseLong(settings.printable().get("minimum.balance"));
        long youngFrom = Story.time(FIRST.plusDays(DAYS - settings.get(ModelSettings.TRIAL_AGE)) + "T00:00");
        Map<String, Long> balances = new HashMap<>();
        Map<String, Long> paychecks = new HashMap<>();
        Map<String, String> depositors = new HashMap<>();
        Map<String, Long> since = new HashMap<>();
        for (Event event : events) {
            long change = event.type() == EventType.WITHDRAWAL ? -event.amount() : event.amount();
            balances.merge(event.account(), event.type() == EventType.PENDING ? 0 : change, Long::sum);
            depositors.put(event.account(), byCustomer ? event.customer() : event.account());
            since.putIfAbsent(depositors.get(event.account()), event.time());
            if (event.type() == EventType.PAYCHECK) {
                paychecks.put(event.account(), event.amount());
            }
        }
        Map<String, Long> customers = new HashMap<>();
        balances.forEach(
                (account, balance) -> customers.merge(depositors.get(account), Math.max(0, balance), Long::sum));
        Map<Figure, Long> expected = new HashMap<>();
        balances.forEach((account, balance) -> {
            long young = since.get(depositors.get(account)) >= youngFrom ? 1 : 0;
            long uninsured = balance > limit ? 1 : 0;
            boolean isDrawnDown = paychecks.containsKey(account)
                    && balance < settings.get(ModelSettings.DRAWN_DOWN_SHARE) * paychecks.get(account);
            Map.of(
                            Figure.DEPOSITS,
                            Math.max(0, balance),
                            Figure.BELOW_MINIMUM,
                            balance < minimum ? 1L : 0L,
                            Figure.DRAWN_DOWN,
                            isDrawnDown ? 1L : 0L,
                            Figure.UNINSURED_ACCOUNTS,
                            uninsured,
                            Figure.UNINSURED_DEPOSITS,
                            uninsured * balance,
                            Figure.NEW_ACCOUNTS,
                            young,
                            Figure.NEW_DEPOSITS,
                            young * Math.max(0, balance),
                            Figure.NEW_UNINSURED_DEPOSITS,
                            young * uninsured * balance)
                    .forEach((figure, part) -> expected.merge(figure, part, Long::sum));
        });
        for (long held : customers.values()) {
            long uninsured = byCustomer && held > limit ? 1 : 0;
            expected.merge(Figure.UNINSURED_CUSTOMERS, uninsured, Long::sum);
            expected.merge(Figure.UNINSURED_CUSTOMER_DEPOSITS, uninsured * held, Long::sum);
        }
        Figures figures = last.figures();
        expected.forEach((figure, sum) ->
                assertThat(figures.get(figure)).as(figure.name()).isEqualTo(sum));
    }

    private static Settings any(Random random, ModelSettings.Unit unit) {
        Map<String, String> given = new HashMap<>(Map.of("unit", unit.name(), "fear.paths", "16"));
        CHOICES.forEach((key, values) -> given.put(key, values.get(random.nextInt(values.size()))));
        return ModelSettings.of(given);
    }

    /** Accounts open over three weeks, and every third then stays idle. Half are paid each week. */
    private static List<Event> history(Random random) {
        List<Event> events = new ArrayList<>();
        long start = Story.time(FIRST + "T00:00");
        for (int account = 0; account < ACCOUNTS; account++) {
            int opens = account % 2 == 0 ? 0 : random.nextInt(20);
            for (int day = opens; day < (account % 3 == 0 ? opens + 1 : DAYS); day++) {
                for (int each = 0; each < (day == opens ? 1 : 3); each++) {
                    long time = start
                            + Duration.ofDays(day)
                                    .plusHours(8L * each + random.nextInt(8))
                                    .toMillis();
                    EventType type = day == opens
                            ? EventType.DEPOSIT
                            : each == 0 && day % 7 == 6 && account % 2 == 0
                                    ? EventType.PAYCHECK
                                    : List.of(
                                                    EventType.WITHDRAWAL,
                                                    EventType.DEPOSIT,
                                                    EventType.WITHDRAWAL,
                                                    EventType.DEPOSIT,
                                                    EventType.PENDING)
                                            .get(random.nextInt(5));
                    long amount =
                            type == EventType.PAYCHECK ? 150_001 : 1L + random.nextInt(day == opens ? 700_000 : 90_000);
                    events.add(Event.of(day + "-" + each, time, "a" + account, type, amount)
                            .inCell("s" + account % 2, null)
                            .withChannel(random.nextBoolean() ? "wire" : "card")
                            .withCustomer("c" + account % 18));
                }
            }
        }
        events.sort(Comparator.comparingLong(Event::time));
        return events;
    }

    @Example
    void aLowerLimitTakesOutNoCustomerWhoWasNotCounted() {
        Settings settings = ModelSettings.of(Map.of("unit", "customer"));
        Pipeline pipeline = new Pipeline(settings, 1);
        IntStream.range(0, 90).forEach(account -> book(pipeline, "2024-03-04", account, EventType.BALANCE, 15_000_000));
        book(pipeline, "2024-03-06", 0, EventType.FEE, 1);
        pipeline.restartWith(settings.with(ModelSettings.INSURED_LIMIT, "100000"));
        IntStream.range(0, 80)
                .forEach(account -> book(pipeline, "2024-03-07", account, EventType.WITHDRAWAL, 9_000_000));
        Published result = pipeline.finish();

        assertThat(List.of("2024-03-05", "2024-03-06", "2024-03-07"))
                .map(day -> result.get(day, "bank", Figure.UNINSURED_CUSTOMERS))
                .containsExactly(0L, 90L, 10L);
    }

    @Example
    void aDayThatWasBegunUnderAnotherLimitIsTakenOutAsItWasPutIn() {
        Settings settings = ModelSettings.of(Map.of("trial.age", "2"));
        Pipeline pipeline = new Pipeline(settings, 1);
        book(pipeline, "2024-03-01", 0, EventType.BALANCE, 30_000_000);
        book(pipeline, "2024-03-01", 1, EventType.BALANCE, 60_000_000);
        book(pipeline, "2024-03-06T09:00", 0, EventType.WITHDRAWAL, 29_000_000);
        book(pipeline, "2024-03-06T09:00", 1, EventType.WITHDRAWAL, 1);
        pipeline.restartWith(settings.with(ModelSettings.INSURED_LIMIT, "500000"));
        pipeline.restartWith(settings.with(ModelSettings.INSURED_LIMIT, "400000"));
        book(pipeline, "2024-03-06T10:00", 0, EventType.WITHDRAWAL, 1);

        Risk.Today uninsured =
                pipeline.finish().risk("2024-03-06", Scope.UNINSURED).today();
        assertThat(List.of(uninsured.trials(), uninsured.drains())).containsExactly(1L, 0L);
    }

    private static void book(Pipeline pipeline, String time, int account, EventType type, long amount) {
        pipeline.book(
                0, Event.of(time, Story.time(time), "a" + account, type, amount).withCustomer("c" + account));
    }
}
