package io.runwatch.model.monitor;

import io.runwatch.model.alert.AlertBook;
import io.runwatch.model.calendar.BankTime;
import io.runwatch.model.cash.CashModel;
import io.runwatch.model.cash.KnownFlows;
import io.runwatch.model.feed.FeedWatch;
import io.runwatch.model.forecast.Forecasts;
import io.runwatch.model.history.History;
import io.runwatch.model.incident.IncidentBook;
import io.runwatch.model.incident.Situation;
import io.runwatch.model.incident.Watchlist;
import io.runwatch.model.run.Regimes;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.store.RecordStore;
import io.runwatch.model.tally.Tallies;
import io.runwatch.model.tally.TickTally;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Takes closed ticks through the watches, and closes each day at its cutoff. Instants are epoch milliseconds.
 *
 * <p>Without a cutoff there is one set of watches. With one, a provisional copy takes each tick as it closes and raises the
 * alerts, while the ticks are held. At the cutoff the settled watches go through the whole day, with late postings in their own
 * ticks, and publish it. The provisional copy is then made anew from them, and also after late postings. It is never stored.
 */
final class Days {
    private static final String TODAY = "today";
    private static final String PAST = "past";
    private static final String KNOWN_FLOWS = "known-flows";

    /** Going through a day again is dear, and a batch brings late postings for a long time. */
    private static final long CATCH_UP_EVERY = Duration.ofMinutes(15).toMillis();

    private final BankTime time;
    private final long cutoff;
    private final Tallies tallies;
    private final AlertBook alerts;
    private final IncidentBook incidents;
    private final @Nullable Watchlist watchlist;
    private final FeedWatch feed;
    private final Forecasts forecasts;
    private final HeldTicks held;
    private final CashLooks looks = new CashLooks();
    private final Watches settled;
    private @Nullable Watches provisional;

    /** The end of the last closed tick. */
    private long closed;

    /** Whether yesterday has had postings since the provisional copy went through it, and when it last did so for that. */
    private boolean lacksLatePostings;

    private long caughtUpAt;

    private boolean hasClosedDay;
    private boolean hasEnded;

    /** What the monitor has before its first day. */
    record Parts(
            Settings settings,
            Results results,
            RecordStore store,
            Tallies tallies,
            History history,
            IncidentBook incidents) {}

    /** Starts on {@code today}, at {@code closed}. */
    private Days(Parts parts, int today, long closed) {
        Settings settings = parts.settings;
        Results results = parts.results;
        RecordStore store = parts.store;
        History history = parts.history;
        this.time = new BankTime(settings.get(ModelSettings.ZONE), settings.get(ModelSettings.TICK));
        this.cutoff = settings.get(ModelSettings.DAY_CUTOFF).toMillis();
        this.tallies = parts.tallies;
        this.closed = time.startOf(today) + closed;
        incidents = parts.incidents;
        alerts = new AlertBook(alert -> results.alert(incidents.add(alert)));
        watchlist = settings.get(ModelSettings.WATCHLIST) ? new Watchlist(settings, results::watchlist, store) : null;
        feed = new FeedWatch(settings, time, history, alerts, store, this.closed);
        forecasts = new Forecasts(settings, history, store);
        held = new HeldTicks(store);
        settled = new Watches(
                new MonitorParts(
                        settings,
                        results,
                        history,
                        new Labels(settings, history, store),
                        alerts,
                        incidents,
                        feed,
                        forecasts,
                        new Regimes(settings),
                        new CashModel(settings),
                        looks),
                today);
    }

    static Days startingOn(int day, Parts parts) {
        Days days = new Days(parts, day, 0);
        days.makeProvisional();
        return days;
    }

    /** {@code closed} counts from the start of the day. */
    private record Today(int day, long closed, AlertBook.State alerts, CashLooks.State look, Watches.Today watches) {}

    /** Null if no tick has closed yet. */
    static @Nullable Days restore(Parts parts) {
        Today today = parts.store.get(TODAY, Today.class).orElse(null);
        if (today == null) {
            return null;
        }
        Days days = new Days(parts, today.day, today.closed);
        days.settled.restore(parts.store.get(PAST, Watches.Past.class).orElse(Watches.Past.NONE), today.watches);
        parts.store.get(KNOWN_FLOWS, KnownFlows.State.class).ifPresent(days.settled.known()::restore);
        days.alerts.restore(today.alerts);
        days.looks.restore(today.look);
        days.makeProvisional();
        days.alerts.firing().forEach(days.incidents::adopt);
        return days;
    }

    long closed() {
        return closed;
    }

    List<Risk> present() {
        return front().risks(closed, feed.present());
    }

    Situation situation() {
        return front().situation(closed);
    }

    /** Tells of what has changed, as of {@code time}. */
    void review(long time) {
        review(time, time);
    }

    /** The same for changes that were made at {@code now}, but are dated earlier. */
    private void review(long time, long now) {
        if (!incidents.isEmpty()) {
            incidents.review(time, front().situation(now));
        }
        if (watchlist != null) {
            watchlist.review(time, front().today(), incidents.leaving());
        }
    }

    private void arrive(long end, TickTally tick) {
        feed.arrive(end, tick);
        if (watchlist != null) {
            watchlist.add(tick.holdings());
            tick.erased().forEach(watchlist::forget);
        }
    }

    /** Books late tallies in their own ticks while their day is open to them, and else in the open tick. */
    void bookLate() {
        Watches ahead = provisional;
        if (ahead != null) {
            tallies.takeTicks(time.startOf(settled.today()), closed).forEach((end, tick) -> {
                arrive(closed, tick);
                if (end > time.startOf(ahead.today())) {
                    closeTick(ahead, closed, tick);
                } else {
                    lacksLatePostings = true;
                }
                held.add(end, tick);
                review(closed);
            });
        }
        tallies.moveLateInto(time.tickOf(closed), settled.today());
    }

    /** Closes the tick that ends at {@code end}. Call {@link #advanceTo} with its last instant first. */
    void closeTick(long end, TickTally tick) {
        if (lacksLatePostings && end - caughtUpAt >= CATCH_UP_EVERY) {
            makeProvisional();
            caughtUpAt = end;
        }
        arrive(end, tick);
        if (provisional == null) {
            settleTick(end, tick);
        } else {
            held.add(end, tick);
        }
        closeTick(front(), end, tick);
        closed = end;
        review(end);
        long look = front().nextLook(end);
        // A tick closes only if it has a tally. One on a later day would add that day to a replay.
        if (look <= time.startOf(front().today() + 1)) {
            tallies.tick(time.tickOf(look - 1));
        }
    }

    /** Closes the days that are over at {@code instant}. Every tick up to there has closed. */
    void advanceTo(long instant) {
        while (true) {
            long midnight = time.startOf(front().today() + 1);
            long due = time.startOf(settled.today() + 1) + cutoff;
            // The time left runs down while no event comes, too.
            long look = looks.next() < midnight ? time.tickOf(looks.next() - 1) : midnight;
            if (look <= instant && look < Math.min(midnight, due)) {
                closed = Math.max(closed, look);
                front().lookAtCash(closed);
                review(closed);
            } else if (due <= Math.min(instant, midnight)) {
                settle(cutoff);
            } else if (midnight <= instant) {
                closed = Math.max(closed, midnight);
                front().passDay(midnight);
                review(midnight);
            } else {
                break;
            }
        }
        closed = Math.max(closed, time.tickBefore(instant));
    }

    /** Closes the days up to that of {@code lastTick}, which has closed, without waiting for their cutoffs. */
    void finish(long lastTick) {
        hasEnded = true;
        settleBefore(lastTick);
    }

    /** The same while more days may come. */
    void settleBefore(long instant) {
        while (time.startOf(settled.today()) < instant) {
            settle(0);
        }
    }

    private void settle(long waited) {
        long end = time.startOf(settled.today() + 1);
        held.takeUpTo(end).forEach((tickEnd, tick) -> {
            settleTick(tickEnd, tick);
            alerts.quietly(() -> closeTick(settled, tickEnd, tick));
        });
        if (!hasEnded || !held.all().isEmpty()) {
            feed.endDay(end);
        }
        settled.closeDay(end, tallies.takeDay(settled.today()));
        hasClosedDay = true;
        closed = Math.max(closed, end);
        makeProvisional();
        review(end, end + waited);
    }

    private void settleTick(long end, TickTally tick) {
        feed.settle(end, tick);
        forecasts.add(end - time.startOf(settled.today()), tick);
    }

    /** Ticks may also be held from before the cutoff was taken out of the settings. */
    private void makeProvisional() {
        lacksLatePostings = false;
        if (cutoff == 0 && held.all().isEmpty()) {
            provisional = null;
            return;
        }
        Watches copy = settled.copy();
        alerts.quietly(() -> {
            held.all().forEach((end, tick) -> {
                passDaysUpTo(end - 1, copy);
                closeTick(copy, end, tick);
            });
            passDaysUpTo(closed, copy);
        });
        provisional = copy;
    }

    private void passDaysUpTo(long instant, Watches watches) {
        while (watches.today() < time.dayOf(instant)) {
            watches.passDay(time.startOf(watches.today() + 1));
        }
    }

    private void closeTick(Watches watches, long end, TickTally tick) {
        watches.closeTick(end, end - time.startOf(watches.today()), tick);
    }

    private Watches front() {
        return provisional == null ? settled : provisional;
    }

    /** Stores whatever has changed. */
    void save(RecordStore store) {
        store.put(
                TODAY,
                new Today(
                        settled.today(),
                        closed - time.startOf(settled.today()),
                        alerts.state(),
                        looks.state(),
                        settled.todayState()));
        if (settled.known().takeChanged()) {
            store.put(KNOWN_FLOWS, settled.known().state());
        }
        if (hasClosedDay) {
            store.put(PAST, settled.pastState());
            hasClosedDay = false;
        }
        held.save(store);
        feed.save(store);
        forecasts.save(store);
        if (watchlist != null) {
            watchlist.save(store);
        }
    }
}
