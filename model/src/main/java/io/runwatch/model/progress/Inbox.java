package io.runwatch.model.progress;

import static java.util.Objects.requireNonNull;

import io.runwatch.model.Internal;
import io.runwatch.model.monitor.Monitor;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.state.Shelf;
import io.runwatch.model.state.StateReader;
import io.runwatch.model.state.StateWriter;
import io.runwatch.model.tally.Counts;
import io.runwatch.model.tally.Tallies;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Takes the ledgers' reports and moves the monitor on as far as they allow.
 *
 * <p>Tallies that are far ahead of the slowest partition wait on the shelf, so memory does not grow with the distance
 * between partitions.
 */
public final class Inbox {
    private static final String CLOCK = "clock";
    private static final String WAITING = "waiting/";

    /** Tallies this close to the open tick go straight to the monitor, and one step closes no more than this. */
    private static final long REACH = Duration.ofDays(1).toMillis();

    private final Monitor monitor;
    private final Shelf shelf;
    private final long grace;
    private final EventClock clock;

    /** The keys of the waiting tallies, each with its first tick, by which they sort. */
    private final NavigableMap<String, Long> waiting = new TreeMap<>();

    private long nextNumber;
    private long stepped;
    private boolean isChanged;
    private boolean isFinished;

    /** An inbox that waits for every one of {@code partitions}, and goes on from what {@code shelf} holds. */
    public Inbox(Settings settings, Monitor monitor, Shelf shelf, Collection<String> partitions) {
        this.monitor = monitor;
        this.shelf = shelf;
        this.grace = settings.get(ModelSettings.GRACE).toMillis();
        this.clock = new EventClock(partitions);
        this.stepped = monitor.closedUntil().map(Instant::toEpochMilli).orElse(0L);
        shelf.forEach(CLOCK, (key, in) -> {
            nextNumber = in.number();
            clock.read(in);
        });
        shelf.forEach(WAITING, (key, in) -> waiting.put(key, in.number()));
    }

    /** A ledger's tallies since its last report, with the progress that they bring it to. */
    public static byte[] report(Tallies tallies, List<Progress> progress) {
        StateWriter body = new StateWriter();
        tallies.write(body);
        StateWriter out = new StateWriter();
        out.each(progress, one -> one.write(out));
        tallies.counts().write(out);
        out.number(tallies.firstTick());
        out.blob(body.toBytes());
        return out.toBytes();
    }

    /** Takes a {@link #report}. Call {@link #step} afterwards. */
    public void receive(byte[] report) {
        StateReader in = new StateReader(report);
        in.each(() -> isChanged |= clock.report(Progress.read(in)));
        Counts counts = Counts.read(in);
        long firstTick = in.number();
        byte[] body = in.blob();
        monitor.tallies().add(counts);
        isChanged |= counts.read() > 0;
        if (counts.accepted() == 0 && firstTick == Long.MAX_VALUE) {
            return;
        }
        isChanged = true;
        if (firstTick <= stepped + REACH) {
            monitor.tallies().addFrom(new StateReader(body));
            // Late tallies belong in the tick that is open now.
            monitor.advanceTo(stepped);
        } else {
            String key = Shelf.key(Shelf.key(WAITING, firstTick) + "/", nextNumber++);
            shelf.write(key, out -> {
                out.number(firstTick);
                out.blob(body);
            });
            waiting.put(key, firstTick);
        }
    }

    /** Closes up to a day of what has become closable. Returns whether it did anything, and so whether to call again. */
    public boolean step() {
        boolean hasEnded = clock.slowest() == Long.MAX_VALUE;
        long watermark =
                hasEnded ? clock.newestEvent().map(Instant::toEpochMilli).orElse(0L) : clock.slowest() - grace;
        long firstWaiting =
                waiting.isEmpty() ? Long.MAX_VALUE : waiting.firstEntry().getValue();
        if (monitor.closedUntil().isEmpty()) {
            // Nothing comes before the first tick, so there is no need to walk there from 1970.
            stepped = Math.max(
                    stepped,
                    Math.min(watermark, Math.min(firstWaiting, monitor.tallies().firstTick()) - 1));
        }
        long target = Math.min(watermark, stepped + REACH);
        if (firstWaiting <= target || (hasEnded && target == watermark && !waiting.isEmpty())) {
            advanceTo(Math.min(target, firstWaiting - 1));
            admit(requireNonNull(waiting.pollFirstEntry()).getKey());
        } else if (target > stepped) {
            advanceTo(target);
        } else if (hasEnded && !isFinished) {
            monitor.finish();
            isFinished = true;
        } else {
            return false;
        }
        isChanged = true;
        return true;
    }

    /** Says that the monitor has been changed from outside, so that the next {@link #save} stores it. */
    @Internal
    public void touch() {
        isChanged = true;
    }

    /** Whether every partition has finished and the last day has closed. */
    public boolean isFinished() {
        return isFinished;
    }

    public EventClock clock() {
        return clock;
    }

    /** Stores the inbox and the monitor, if either has changed, and returns whether so. */
    public boolean save() {
        if (!isChanged) {
            return false;
        }
        shelf.write(CLOCK, out -> {
            out.number(nextNumber);
            clock.write(out);
        });
        monitor.save();
        isChanged = false;
        return true;
    }

    private void advanceTo(long watermark) {
        stepped = Math.max(stepped, watermark);
        monitor.advanceTo(stepped);
    }

    private void admit(String key) {
        shelf.forEach(key, (found, in) -> {
            in.number();
            monitor.tallies().addFrom(new StateReader(in.blob()));
        });
        shelf.delete(key);
    }
}
