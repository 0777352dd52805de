package io.runwatch.model.ledger;

import io.runwatch.model.Internal;
import io.runwatch.model.event.Event;
import io.runwatch.model.event.EventRules;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Stands before a ledger, and holds back an event that is over 7 days ahead of all others. Booked, it would make them late.
 *
 * <p>Another account confirms the jump with an event within 7 days of it, or with a later one that comes next. An event that
 * earlier ones have overtaken is released only when time reaches it. Events that come in order leave in that order, so holding
 * them changes no result. Instants are epoch milliseconds. Not thread-safe.
 *
 * @param <T> what the caller keeps with a held event
 */
@Internal
public final class Holdback<T> {
    /** How far an event may be ahead of the others. */
    private static final long JUMP = Duration.ofDays(7).toMillis();

    /** This many events are no slip of a date, and memory is bounded. */
    private static final int MOST_HELD = 10_000;

    /** Before any event, so that the first has to be confirmed too. */
    private static final long NO_TIME = Long.MIN_VALUE;

    /** {@code number} gives the order of arrival. {@code isRepeat} says that the same event was held already. */
    public record Held<T>(long number, Event event, boolean isRepeat, boolean isOvertaken, T note) {
        /** What its booking will be, as far as can be told yet. */
        public Booking booking() {
            return isRepeat ? Booking.DUPLICATE : Booking.ACCEPTED;
        }
    }

    /** What may be told of a held event outside its ledger. {@code witness} is a hash of its account. */
    public record Jump(long time, long witness, boolean isOvertaken) {
        /** Whether the other, which another ledger holds, shows that time has come this far. */
        public boolean isConfirmedBy(Jump other) {
            return witness != other.witness
                    && time <= other.time
                    && (other.time - time <= JUMP || !(isOvertaken || other.isOvertaken));
        }
    }

    private final String currency;
    private final Consumer<Held<T>> onRelease;

    /** Those since the last event that was admitted, in the order of arrival. */
    private final Deque<Held<T>> latest = new ArrayDeque<>();

    private final NavigableSet<Held<T>> overtaken = new TreeSet<>(
            Comparator.<Held<T>>comparingLong(held -> held.event.time()).thenComparingLong(Held::number));

    private long newest = NO_TIME;
    private long nextNumber;
    private long changes;

    /** What {@link #follow} was last told, since the last event was held. */
    private long followed = NO_TIME;

    // A feed of one account, such as the bank's totals, has to confirm its own jumps.
    private @Nullable String firstWitness;
    private boolean hasSeveralWitnesses;

    /** Goes on from what {@code ledger} has booked. {@code onRelease} must book the event. */
    public Holdback(Settings settings, Ledger ledger, Consumer<Held<T>> onRelease) {
        this.currency = settings.get(ModelSettings.CURRENCY).currency();
        this.onRelease = onRelease;
        Accounts accounts = ledger.accounts();
        accounts.all()
                .map(account -> account.hasHadEvents() ? accounts.idOf(account) : "")
                .distinct()
                .limit(2)
                .forEach(this::meet);
        if (firstWitness != null) {
            newest = accounts.newest();
        }
    }

    /**
     * Whether a record's time is far ahead of both its neighbours' in a partition. A merge by time must not make those behind it
     * wait for that.
     */
    public static boolean standsOut(long before, long time, long after) {
        return time > after + JUMP && time > before + JUMP;
    }

    /** Releases what comes before the event, and returns whether to book it now. If not, {@link #hold} it. */
    public boolean admit(Event event) {
        if (isAhead(event.time()) || !latest.isEmpty() || hasOvertakenBy(event.time())) {
            if (EventRules.problem(event, currency).isPresent()) {
                return true;
            }
            if (isAhead(event.time())) {
                confirmBy(event);
            }
            if (isAhead(event.time())) {
                return false;
            }
            overtake(held -> true);
            releaseOvertakenBy(event.time());
        }
        pass(event);
        return true;
    }

    public Held<T> hold(Event event, T note) {
        overtake(held -> held.event.time() > event.time() + JUMP);
        Held<T> held = new Held<>(nextNumber, event, all().anyMatch(other -> isSame(other.event, event)), false, note);
        restore(held);
        followed = NO_TIME;
        return held;
    }

    /** Holds an event again after a restart. They must come by their numbers. */
    public void restore(Held<T> held) {
        (held.isOvertaken ? overtaken : latest).add(held);
        nextNumber = held.number + 1;
        changes++;
    }

    /** Says that the bank's time has come this far elsewhere, and that no earlier event waits to be admitted here. */
    public void follow(long time) {
        advanceTo(time);
        releaseOvertakenBy(time);
        if (followed != NO_TIME && time > followed) {
            overtake(held -> true);
        }
        followed = time;
    }

    /** The input has ended. */
    public void releaseAll() {
        while (!latest.isEmpty()) {
            releaseLatest();
        }
        releaseOvertakenBy(Long.MAX_VALUE);
    }

    /** Drops these, so that they are never booked, and returns whether there were any. */
    public boolean erase(Predicate<Held<T>> isErased) {
        boolean hadLatest = latest.removeIf(isErased);
        boolean hadOvertaken = overtaken.removeIf(isErased);
        changes++;
        return hadLatest || hadOvertaken;
    }

    public int size() {
        return latest.size() + overtaken.size();
    }

    public Stream<Held<T>> all() {
        return Stream.concat(latest.stream(), overtaken.stream());
    }

    /** A number that grows whenever {@link #all} changes. */
    public long changes() {
        return changes;
    }

    /** The earliest that have been overtaken, and the earliest that have not. */
    public List<Jump> jumps() {
        return Stream.concat(
                        latest.stream().min(Comparator.comparingLong(held -> held.event.time())).stream(),
                        overtaken.stream().limit(1))
                .map(held -> new Jump(held.event.time(), Hashes.of(witnessOf(held.event)), held.isOvertaken))
                .toList();
    }

    private boolean isAhead(long time) {
        return time > newest + JUMP;
    }

    private void confirmBy(Event event) {
        String witness = witnessOf(event);
        boolean isAlone = !hasSeveralWitnesses && (firstWitness == null || firstWitness.equals(witness));
        long confirmed = size() >= MOST_HELD ? event.time() : NO_TIME;
        for (Held<T> held : all().toList()) {
            long ahead = held.event.time() - event.time();
            if (witness.equals(witnessOf(held.event)) && (!isAlone || held.isOvertaken || isSame(held.event, event))) {
                continue;
            }
            if (Math.abs(ahead) <= JUMP) {
                confirmed = event.time();
            } else if (ahead < 0 && !held.isOvertaken) {
                confirmed = Math.max(confirmed, held.event.time());
            }
        }
        advanceTo(confirmed);
    }

    private void advanceTo(long time) {
        newest = Math.max(newest, time);
        while (!latest.isEmpty() && !isAhead(latest.element().event.time())) {
            releaseLatest();
        }
    }

    private void overtake(Predicate<Held<T>> isOvertaken) {
        for (Held<T> held : latest) {
            if (isOvertaken.test(held)) {
                overtaken.add(new Held<>(held.number, held.event, held.isRepeat, true, held.note));
                changes++;
            }
        }
        latest.removeIf(isOvertaken);
    }

    private void releaseLatest() {
        Held<T> held = latest.remove();
        releaseOvertakenBy(held.event.time());
        release(held);
    }

    private boolean hasOvertakenBy(long time) {
        return !overtaken.isEmpty() && overtaken.first().event.time() <= time;
    }

    private void releaseOvertakenBy(long time) {
        while (hasOvertakenBy(time)) {
            Held<T> held = overtaken.first();
            overtaken.remove(held);
            release(held);
        }
    }

    private void release(Held<T> held) {
        changes++;
        pass(held.event);
        onRelease.accept(held);
    }

    private void pass(Event event) {
        newest = Math.max(newest, event.time());
        if (!hasSeveralWitnesses) {
            meet(witnessOf(event));
        }
    }

    private void meet(String witness) {
        firstWitness = firstWitness == null ? witness : firstWitness;
        hasSeveralWitnesses |= !firstWitness.equals(witness);
    }

    /** The treasury's readings come from one system with one clock, so they do not confirm each other. */
    private static String witnessOf(Event event) {
        return event.type().isOfTreasury() ? "" : event.account();
    }

    private static boolean isSame(Event one, Event other) {
        return one.time() == other.time()
                && one.id().equals(other.id())
                && one.account().equals(other.account());
    }
}
