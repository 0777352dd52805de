package io.runwatch.model.monitor;

import io.runwatch.model.Story;
import io.runwatch.model.event.Event;
import io.runwatch.model.event.EventType;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** Short, dense, seeded histories with every kind of event, under settings that warm every figure up within them. */
final class RandomBank {
    static final Settings SETTINGS = ModelSettings.of(Map.ofEntries(
            Map.entry("zone", "America/New_York"),
            Map.entry("watchlist", "true"),
            Map.entry("trial.age", "2"),
            Map.entry("baseline.min.days", "2"),
            Map.entry("baseline.min.trials", "5"),
            Map.entry("baseline.gap", "1"),
            Map.entry("sigma.window", "4"),
            Map.entry("exposure.window", "12"),
            Map.entry("exposure.min.days", "5"),
            Map.entry("exposure.min.accounts", "2"),
            Map.entry("insured.limit", "3000"),
            Map.entry("alert.pay.count", "2"),
            Map.entry("fear.paths", "16")));

    private static final List<EventType> TYPES = List.of(EventType.values());
    private static final int ACCOUNTS = 60;
    private static final int DAYS = 50;
    private static final long DAY = 86_400_000;

    private RandomBank() {}

    /** In time order. It crosses the start of daylight saving, has an empty day, a missed payday and a run. */
    static List<Event> events(long seed) {
        Random random = new Random(seed);
        List<Event> events = new ArrayList<>();
        long start = Story.time("2024-02-02T05:00");
        for (int day = 0; day < DAYS; day++) {
            for (int account = 0; account < ACCOUNTS && day != 17; account++) {
                long time = start + day * DAY + random.nextInt(24) * 3_600_000L + random.nextInt(3) * 20_000L;
                if (day % 7 == 0 && day != 28 && account % 2 == 0) {
                    events.add(Event.of(
                            "pay" + day, start + day * DAY + 9_000_000, "a" + account, EventType.PAYCHECK, 150_000));
                }
                if (day == 0) {
                    events.add(
                            Event.of("open", start, "a" + account, EventType.BALANCE, 100_000 + random.nextInt(400_000))
                                    .inCell("s" + account % 2, "g" + account % 3));
                } else if (day == 40 && account % 3 > 0) {
                    events.add(Event.of("run", time, "a" + account, EventType.WITHDRAWAL, 700_000)
                            .withChannel("wire"));
                } else if (random.nextInt(4) > 0) {
                    events.add(any(random, "e" + day, time, "a" + account));
                }
            }
        }
        for (int repeat = 0; repeat < 20; repeat++) {
            events.add(events.get(random.nextInt(events.size())));
        }
        events.sort(Comparator.comparingLong(Event::time));
        events.replaceAll(event -> event.withCustomer(customerOf(event.account())));
        return events;
    }

    /** Three accounts in four belong to a customer who has up to three. */
    private static String customerOf(String account) {
        int number = account.startsWith("a") ? Integer.parseInt(account.substring(1)) : 0;
        return number % 4 == 0 ? null : "c" + number % 22;
    }

    private static Event any(Random random, String id, long time, String account) {
        EventType type = random.nextInt(4) > 0 ? EventType.WITHDRAWAL : TYPES.get(random.nextInt(TYPES.size()));
        if (type.isOfTreasury()) {
            return Event.of(id + account, time, "pool" + random.nextInt(2), type, 1_000_000 + random.nextInt(100_000));
        }
        Event event = Event.of(
                id,
                time,
                account,
                type,
                type == EventType.BALANCE ? random.nextInt(400_000) - 20_000 : 1 + random.nextInt(20_000));
        return switch (random.nextInt(40)) {
            case 0 -> event.inCell("s" + random.nextInt(3), null);
            case 1 -> event.inCell(null, "g" + random.nextInt(4));
            case 2 -> event.asReversal();
            case 3 -> event.withBalance(5);
            case 4 -> event.asScheduled();
            default -> event.withChannel(random.nextBoolean() ? "card" : "mobile");
        };
    }
}
