package io.runwatch.model.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import io.runwatch.model.MemoryShelf;
import io.runwatch.model.Published;
import io.runwatch.model.event.Event;
import io.runwatch.model.ledger.Booking;
import io.runwatch.model.ledger.Ledger;
import io.runwatch.model.progress.DayEnd;
import io.runwatch.model.progress.HeldBack;
import io.runwatch.model.progress.Inbox;
import io.runwatch.model.progress.Progress;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.tally.Counts;
import io.runwatch.model.tally.Tallies;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Several ledgers reporting to one monitor, as in the topology. Any of them can be restarted from its shelf. */
final class Pipeline {
    final Published published = new Published();
    final MemoryShelf monitorShelf = new MemoryShelf();
    final List<MemoryShelf> ledgerShelves = new ArrayList<>();

    private Settings settings;
    private final Tallies[] tallies;
    private final Ledger[] ledgers;
    private final long[] newest;
    private Monitor monitor;
    private Inbox inbox;

    Pipeline(Settings settings, int partitions) {
        this.settings = settings;
        tallies = new Tallies[partitions];
        ledgers = new Ledger[partitions];
        newest = new long[partitions];
        Arrays.setAll(tallies, partition -> new Tallies());
        IntStream.range(0, partitions).forEach(partition -> ledgerShelves.add(new MemoryShelf()));
        load();
    }

    void book(int partition, Event event) {
        if (ledgers[partition].book(event) instanceof Booking.Accepted) {
            newest[partition] = Math.max(newest[partition], event.time());
        }
    }

    /** Sends a ledger's tallies and progress at the wall-clock time {@code at}. */
    void report(int partition, long at) {
        send(partition, new Progress.Reached("p" + partition, newest[partition], at));
    }

    void send(int partition, Progress progress) {
        send(partition, Inbox.report(tallies[partition], List.of(progress)));
    }

    void send(int partition, Progress progress, HeldBack heldBack) {
        send(partition, Inbox.report(tallies[partition], List.of(progress), List.of(), heldBack));
    }

    void completeDay(int partition, long midnight, long at) {
        DayEnd end = new DayEnd("p" + partition, midnight, at);
        send(partition, Inbox.report(tallies[partition], List.of(), List.of(end), null));
    }

    private void send(int partition, byte[] report) {
        inbox.receive(report);
        tallies[partition].clear();
        while (inbox.step()) {
            // Asking for the open day's figures must change nothing.
            monitor.present();
        }
    }

    void commit(long at) {
        for (int partition = 0; partition < ledgers.length; partition++) {
            report(partition, at);
            ledgers[partition].save();
        }
        inbox.save();
    }

    void restartWith(Settings changed) {
        commit(1);
        settings = changed;
        load();
    }

    /** Forgets everything that is not on a shelf. */
    void load() {
        Arrays.setAll(
                ledgers, partition -> new Ledger(settings, tallies[partition], ledgerShelves.get(partition), true));
        monitor = new Monitor(settings, published, monitorShelf);
        inbox = new Inbox(
                settings,
                monitor,
                monitorShelf,
                IntStream.range(0, ledgers.length)
                        .mapToObj(partition -> "p" + partition)
                        .toList());
    }

    Published finish() {
        commit(1);
        IntStream.range(0, ledgers.length)
                .forEach(partition -> send(partition, new Progress.Finished("p" + partition)));
        assertThat(inbox.isFinished()).isTrue();
        return published;
    }

    Counts counts() {
        return monitor.tallies().counts();
    }

    String closedUntil() {
        return monitor.closedUntil().map(Instant::toString).orElse("nothing");
    }
}
