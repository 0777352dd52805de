package io.runwatch.model.replay;

import io.runwatch.model.calendar.BankTime;
import io.runwatch.model.event.Event;
import io.runwatch.model.ledger.Booking;
import io.runwatch.model.ledger.Holdback;
import io.runwatch.model.ledger.Ledger;
import io.runwatch.model.monitor.Monitor;
import io.runwatch.model.monitor.Results;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.state.Shelf;
import io.runwatch.model.tally.Counts;
import io.runwatch.model.tally.Tallies;

/** Runs a history through the same ledger and monitor that the topology drives. Not thread-safe. */
public final class Replay {
    private final Monitor monitor;
    private final Ledger ledger;
    private final Holdback<String> holdback;
    private final BankTime time;
    private final long grace;
    private long newest;
    private long nextClose;

    public Replay(Settings settings, Results results) {
        monitor = new Monitor(settings, results, Shelf.NONE);
        ledger = new Ledger(settings, monitor.tallies(), Shelf.NONE);
        holdback = new Holdback<>(settings, ledger, held -> book(held.event()));
        time = new BankTime(settings.get(ModelSettings.ZONE), settings.get(ModelSettings.TICK));
        grace = settings.get(ModelSettings.GRACE).toMillis();
    }

    /**
     * Books the next event, and closes the ticks that it has passed by the grace.
     *
     * <p>One that is over 7 days ahead of all others is accepted, but is booked only once another account confirms the jump, time
     * reaches it, or the input ends. Should its account refuse it then, the counts of {@link #finish} say so.
     */
    public Booking accept(Event event) {
        return holdback.admit(event) ? book(event) : holdback.hold(event, "").booking();
    }

    private Booking book(Event event) {
        Booking booking = ledger.book(event);
        follow(event.time(), booking);
        return booking;
    }

    /** Moves event time on after an event of that time, whose tallies the monitor has. */
    void follow(long eventTime, Booking booking) {
        if (booking instanceof Booking.Accepted) {
            newest = Math.max(newest, eventTime);
            long watermark = newest - grace;
            if (watermark >= nextClose || eventTime < watermark) {
                monitor.advanceTo(watermark);
                nextClose = time.tickOf(watermark);
            }
        }
    }

    Ledger ledger() {
        return ledger;
    }

    Tallies tallies() {
        return monitor.tallies();
    }

    /** Counts a row that never became an event. */
    public void countRejected() {
        ledger.rejectUnread();
    }

    /** Closes the last day, and returns what became of the events. */
    public Counts finish() {
        holdback.releaseAll();
        monitor.finish();
        return monitor.tallies().counts();
    }
}
