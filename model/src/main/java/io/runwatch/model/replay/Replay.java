package io.runwatch.model.replay;

import io.runwatch.model.Internal;
import io.runwatch.model.calendar.BankTime;
import io.runwatch.model.event.Event;
import io.runwatch.model.ledger.Booking;
import io.runwatch.model.ledger.Ledger;
import io.runwatch.model.monitor.Monitor;
import io.runwatch.model.monitor.Results;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.state.Shelf;
import io.runwatch.model.tally.Counts;
import java.util.List;

/** Runs a history through the same ledger and monitor that the topology drives. Not thread-safe. */
public final class Replay {
    private final Monitor monitor;
    private final Ledger ledger;
    private final BankTime time;
    private final long grace;
    private long newest;
    private long nextClose;

    public Replay(Settings settings, Results results) {
        monitor = new Monitor(settings, results, Shelf.NONE);
        ledger = new Ledger(settings, monitor.tallies(), Shelf.NONE);
        time = new BankTime(settings.get(ModelSettings.ZONE), settings.get(ModelSettings.TICK));
        grace = settings.get(ModelSettings.GRACE).toMillis();
    }

    /** As {@link Ledger#expect}. */
    @Internal
    public void expect(List<Event> events) {
        ledger.expect(events);
    }

    /** Books the next event, and closes the ticks that it has passed by the grace. */
    public Booking accept(Event event) {
        Booking booking = ledger.book(event);
        if (booking instanceof Booking.Accepted) {
            newest = Math.max(newest, event.time());
            long watermark = newest - grace;
            if (watermark >= nextClose || event.time() < watermark) {
                monitor.advanceTo(watermark);
                nextClose = time.tickOf(watermark);
            }
        }
        return booking;
    }

    /** Counts an event that its reader has rejected, and its money as missing. */
    @Internal
    public void reject(Event event, String reason) {
        ledger.reject(event, reason);
    }

    /** Counts a row that never became an event. */
    public void countRejected() {
        ledger.rejectUnread();
    }

    /** Closes the last day, and returns what became of the events. */
    public Counts finish() {
        monitor.finish();
        return monitor.tallies().counts();
    }
}
