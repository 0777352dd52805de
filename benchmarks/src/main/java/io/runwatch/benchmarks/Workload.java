package io.runwatch.benchmarks;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import io.runwatch.cli.simulate.EventColumns;
import io.runwatch.model.event.Event;
import io.runwatch.model.event.EventType;
import io.runwatch.model.text.Money;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/**
 * Simulated events in 60 cells, evenly spaced in time. A tenth are paychecks on random days, which is the worst case for
 * learning pay cycles.
 *
 * @param isSkewed accounts follow Zipf's law, so that the busiest of 200,000 has 6% of the events
 */
record Workload(int events, int accounts, int days, boolean isSkewed) {
    private static final long START = Instant.parse("2020-01-06T00:00:00Z").toEpochMilli();
    private static final List<String> SEGMENTS =
            List.of("hourly", "salaried", "benefit", "affluent", "small-business", "corporate");
    private static final List<String> CHANNELS = List.of("card", "ach", "mobile", "branch");

    String shape() {
        return isSkewed ? "skewed" : "even";
    }

    /** Each account comes once first, with its balance, so that all of them exist. */
    void run(Consumer<Event> sink) {
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < events; i++) {
            int account = i < accounts
                    ? i
                    : isSkewed ? (int) Math.pow(accounts + 1.0, random.nextDouble()) - 1 : random.nextInt(accounts);
            long time = START + (long) i * days * Duration.ofDays(1).toSeconds() / events * 1000;
            sink.accept(event(i, time, account, i < accounts, random));
        }
    }

    /** An account's first event gives its balance. */
    static Event event(long number, long time, int account, boolean isFirst, SplittableRandom random) {
        int draw = random.nextInt(10);
        EventType type = isFirst
                ? EventType.BALANCE
                : draw == 0 ? EventType.PAYCHECK : draw == 1 ? EventType.DEPOSIT : EventType.WITHDRAWAL;
        long amount = switch (type) {
            case BALANCE -> (long) Math.exp(13 + 2 * random.nextGaussian());
            case WITHDRAWAL -> 100 + random.nextInt(20_000);
            default -> 400 + random.nextInt(80_000);
        };
        Event event = Event.of("e" + number, time, name(account), type, amount)
                .inCell(SEGMENTS.get(account % 6), "group-" + account / 6 % 10);
        return type == EventType.WITHDRAWAL ? event.withChannel(CHANNELS.get(draw % 4)) : event;
    }

    static String name(int account) {
        return "account-" + account;
    }

    Path writeCsv(Path file) throws IOException {
        EventColumns columns = new EventColumns(ZoneOffset.UTC, Money.of("USD"));
        try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(file)) {
            csv.writeRecord(EventColumns.NAMES);
            run(event -> csv.writeRecord(columns.plain(event)));
        }
        return file;
    }
}
