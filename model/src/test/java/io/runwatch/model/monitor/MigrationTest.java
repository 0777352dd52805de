package io.runwatch.model.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import io.runwatch.model.MemoryShelf;
import io.runwatch.model.Published;
import io.runwatch.model.event.Event;
import io.runwatch.model.event.EventType;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.tally.Counts;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Test;

/**
 * Goes on from the stores that release f3ded99 wrote for two ledgers and their monitor, on the morning after a run began
 * and before that day's cutoff. They hold customers, days that are still open to late postings, the ids of a busy
 * account, sums beyond 32 bits and forgotten accounts. The fixture also has the simulated events. Never write it anew.
 */
class MigrationTest {
    private static final Settings SETTINGS = RandomBank.SETTINGS
            .with(ModelSettings.UNIT, "customer")
            .with(ModelSettings.DAY_CUTOFF, "6h")
            .with(ModelSettings.FORGET_AFTER, "7d");
    private static final int EVENTS_STORED = 3362;

    private final List<Event> events = new ArrayList<>();

    @Test
    void formatTwoGoesOnAsTodaysDoesAcrossRestarts() throws IOException {
        Pipeline upgraded = new Pipeline(SETTINGS, 2);
        unzipInto(upgraded);
        upgraded.load();
        feed(upgraded, EVENTS_STORED, events.size());

        Pipeline current = new Pipeline(SETTINGS, 2);
        feed(current, 0, EVENTS_STORED);
        current.load();
        current.published.lines.clear();
        feed(current, EVENTS_STORED, events.size());

        assertThat(comparable(upgraded.finish())).hasSizeGreaterThan(500).isEqualTo(comparable(current.finish()));
        assertThat(upgraded.counts()).as("what that release counted").isEqualTo(new Counts(4034, 104, 44, 30, 46));
    }

    /**
     * That release did not tally opening balances and unexplained money, the last two figures, for its open days. So it
     * opened the FEED that fires at the upgrade later, and less gravely. Nor did it page again as time ran short, so it has counted fewer notices.
     */
    private static List<String> comparable(Published published) {
        return published.lines.stream()
                .filter(line -> !line.matches("(?s).*(id=FEED/bank/2024-03-1[23]|id=feed-20240307-0500).*"))
                .map(line -> line.matches("2024-03-1[34] .*") ? line.replaceFirst("(, -?\\d+){2}]", "]") : line)
                .map(line -> line.replaceFirst("sequence=\\d+, page=\\d+", ""))
                .toList();
    }

    private void feed(Pipeline pipeline, int from, int to) {
        for (int i = from; i < to; i++) {
            Event event = events.get(i);
            int partition = Math.floorMod(
                    Objects.requireNonNullElse(event.customer(), event.account())
                            .hashCode(),
                    2);
            pipeline.book(partition, event);
            pipeline.report(partition, 1);
            if (i % 37 == 0) {
                pipeline.commit(1);
                if (i > EVENTS_STORED && i % 4 == 0) {
                    pipeline.load();
                }
            }
        }
        pipeline.commit(1);
    }

    private void unzipInto(Pipeline pipeline) throws IOException {
        Map<String, MemoryShelf> shelves = Map.of(
                "monitor",
                pipeline.monitorShelf,
                "ledger-0",
                pipeline.ledgerShelves.get(0),
                "ledger-1",
                pipeline.ledgerShelves.get(1));
        try (ZipInputStream zip = new ZipInputStream(getClass().getResourceAsStream("/format-2-customers.zip"))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                String[] name = entry.getName().split("/", 2);
                if (name.length == 2) {
                    shelves.get(name[0]).put(name[1], zip.readAllBytes());
                } else {
                    new String(zip.readAllBytes(), StandardCharsets.UTF_8)
                            .lines()
                            .map(MigrationTest::parse)
                            .forEach(events::add);
                }
            }
        }
    }

    private static Event parse(String line) {
        String[] cells = line.split(",", -1);
        Arrays.setAll(cells, i -> cells[i].isEmpty() ? null : cells[i]);
        return new Event(
                cells[0],
                Long.parseLong(cells[1]),
                cells[2],
                EventType.valueOf(cells[3]),
                Long.parseLong(cells[4]),
                cells[5],
                cells[6],
                cells[7] == null ? null : Long.valueOf(cells[7]),
                cells[8],
                cells[9],
                Boolean.parseBoolean(cells[10]),
                cells[11],
                Boolean.parseBoolean(cells[12]));
    }
}
