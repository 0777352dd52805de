package io.runwatch.model.monitor;

import io.runwatch.model.Internal;
import io.runwatch.model.alert.PayDelayWatch;
import io.runwatch.model.calendar.BankTime;
import io.runwatch.model.history.History;
import io.runwatch.model.incident.Act;
import io.runwatch.model.incident.IncidentBook;
import io.runwatch.model.incident.Watchlist;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.state.Shelf;
import io.runwatch.model.store.RecordStore;
import io.runwatch.model.tally.Tallies;
import io.runwatch.model.tally.TickTally;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Closes ticks and days in event time, and publishes what they show. It is told how far time has come and has no clock
 * of its own. Instants are epoch milliseconds. Not thread-safe.
 */
public final class Monitor {
    private final Settings settings;
    private final Results results;
    private final Shelf shelf;
    private final RecordStore store;
    private final BankTime time;
    private final Tallies tallies;
    private final History history;
    private final IncidentBook incidents;
    private boolean mustEraseWatchlist;

    /** Null until the first tick closes. */
    private @Nullable Days days;

    /** A monitor that goes on from what {@code shelf} holds. */
    public Monitor(Settings settings, Results results, Shelf shelf) {
        this.settings = settings;
        this.results = results;
        this.shelf = shelf;
        this.store = new RecordStore(shelf);
        this.time = new BankTime(settings.get(ModelSettings.ZONE), settings.get(ModelSettings.TICK));
        this.tallies = Tallies.restore(shelf);
        this.history = new History(settings, shelf);
        this.incidents = new IncidentBook(
                settings, (one, other) -> PayDelayWatch.shareLatePay(history, one, other), results::incident, store);
        this.mustEraseWatchlist = !settings.get(ModelSettings.WATCHLIST);
        this.days = Days.restore(parts());
    }

    /** The tallies of open ticks and days. Add to them, then call {@link #advanceTo}. */
    public Tallies tallies() {
        return tallies;
    }

    /** Books late tallies, then closes every tick and day that is over at {@code watermark}. */
    public void advanceTo(long watermark) {
        closeTicksUpTo(watermark);
        if (days != null && watermark >= days.closed()) {
            days.advanceTo(watermark);
        }
        applyActs();
    }

    /** Closes the days that end by {@code midnight}, which time has reached, without waiting for their cutoffs. */
    @Internal
    public void completeDaysBefore(long midnight) {
        if (days != null) {
            days.settleBefore(midnight);
        }
    }

    /** Closes everything up to the end of the last event's day, as a replay does when its input ends. */
    public void finish() {
        long closed = days == null ? 0 : days.closed();
        closeTicksUpTo(closed);
        long last = Math.max(tallies.lastTickWithEvents(), closed);
        if (last > 0) {
            closeTicksUpTo(time.startOf(time.dayOf(last - 1) + 1));
        }
        if (days != null) {
            days.finish(last);
        }
    }

    /** The end of the last closed tick, if any has closed. */
    public Optional<Instant> closedUntil() {
        return days == null ? Optional.empty() : Optional.of(Instant.ofEpochMilli(days.closed()));
    }

    /** Where each scope stands in the open day, as of the last closed tick. Asking changes no later result. */
    public List<Risk> present() {
        return days == null ? List.of() : days.present();
    }

    /** The summary of each open incident as of the last closed tick, by id. */
    @Internal
    public Map<String, String> incidentSummaries() {
        return days == null ? Map.of() : incidents.summaries(days.situation());
    }

    /** Takes a person's act on an incident, at once unless event time has yet to reach it. */
    @Internal
    public void take(Act act) {
        incidents.add(act);
        applyActs();
    }

    /** The ids of the critical incidents that nobody has taken up. */
    @Internal
    public List<String> unanswered() {
        return incidents.unanswered();
    }

    /** Tells of one of those again. */
    @Internal
    public void remind(String incident) {
        if (days != null) {
            incidents.remind(incident, days.closed(), days.situation());
        }
    }

    /** Stores whatever has changed. */
    public void save() {
        tallies.save(shelf);
        incidents.save(store);
        if (mustEraseWatchlist) {
            Watchlist.erase(store);
            mustEraseWatchlist = false;
        }
        if (days != null) {
            days.save(store);
        }
    }

    private void closeTicksUpTo(long watermark) {
        if (days != null) {
            days.bookLate();
        }
        while (tallies.firstTick() <= watermark) {
            long end = tallies.firstTick();
            TickTally tick = tallies.takeFirstTick();
            // The date of an event that was rejected does not start the history.
            if (days == null && tick.hasEvents()) {
                days = Days.startingOn(time.dayOf(end - 1), parts());
            }
            if (days != null) {
                days.advanceTo(end - 1);
                results.tick(end, tick);
                days.closeTick(end, tick);
            }
        }
    }

    private void applyActs() {
        if (days != null && incidents.hasActBy(days.closed())) {
            days.review(days.closed());
        }
    }

    private Days.Parts parts() {
        return new Days.Parts(settings, results, store, tallies, history, incidents);
    }
}
