package io.runwatch.producers.simulator;

import io.runwatch.model.event.Event;
import io.runwatch.model.event.EventType;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Turns a wire that cannot go at once into an order, and settles it when it is due. The withdrawal keeps its id, so a run's can still
 * be told.
 */
final class WireQueue implements Script {
    private static final LocalTime CUTOFF = LocalTime.of(16, 0);

    /** One ordinary wire in so many is dated two open days ahead, so the queue is never empty. */
    private static final int ONE_DATED_AHEAD_IN = 8;

    private static final double CANCELLED_SHARE = 0.02;

    private final Staging staging;
    private final Predicate<Event> isQueued;
    private final SeededRandom random;
    private final Overlay overlay;

    /** By account, the wires that are open, by their references. */
    private final Map<String, Map<String, Event>> open = new HashMap<>();

    /** By account, the money of cancelled wires, which the history beneath takes to be gone. */
    private final Map<String, Long> kept = new HashMap<>();

    private long ordinary;
    private long orders;

    private WireQueue(Staging staging, Predicate<Event> isQueued, Consumer<Event> sink) {
        this.staging = staging;
        this.isQueued = isQueued;
        random = new SeededRandom(staging.seed, SeededRandom.Purpose.WIRES);
        overlay = new Overlay(this, "simflow-", staging.zone, sink);
    }

    /** An overlay in which the wires that pass the test go through the queue. */
    static Overlay over(Staging staging, Predicate<Event> isQueued, Consumer<Event> sink) {
        return new WireQueue(staging, isQueued, sink).overlay;
    }

    @Override
    public void begin(Overlay overlay, long first) {}

    @Override
    public Optional<Event> intercept(Event event, OverlaidAccount account) {
        if (event.type() == EventType.CLOSE) {
            payOutBeforeClosing(account);
        }
        long due = isWire(event) && isQueued.test(event) ? dueOf(event) : event.time();
        if (due == event.time()) {
            return Optional.of(event);
        }
        String reference = "wire-" + ++orders;
        open.computeIfAbsent(account.id, id -> new LinkedHashMap<>()).put(reference, event);
        overlay.tell(
                account,
                EventType.PENDING,
                event.amount(),
                order -> order.withChannel("wire").withDue(due).withReference(reference));
        if (random.chance(CANCELLED_SHARE)) {
            overlay.at(event.time() + (due - event.time()) / 2000 * 1000, () -> cancel(account, reference));
        } else {
            overlay.at(due, () -> settle(account, reference));
        }
        return Optional.empty();
    }

    @Override
    public Truth truth() {
        return staging.noRun(staging.firstDay);
    }

    /** The wire that empties an account for its closing goes with that. */
    private static boolean isWire(Event event) {
        return event.type() == EventType.WITHDRAWAL
                && !event.reversal()
                && Objects.equals(event.channel(), Channel.WIRE.label)
                && !Objects.equals(event.balance(), 0L);
    }

    private long dueOf(Event wire) {
        LocalDate date = staging.dateOf(wire.time());
        if (!Simulation.isRunWithdrawal(wire) && ++ordinary % ONE_DATED_AHEAD_IN == 0) {
            return staging.at(staging.openDays.plus(date, 2), OpenDays.OPENING);
        }
        boolean goesToday = staging.openDays.isOpen(date) && wire.time() < staging.at(date, CUTOFF);
        return Math.max(wire.time(), staging.at(goesToday ? date : staging.openDays.plus(date, 1), OpenDays.OPENING));
    }

    private void settle(OverlaidAccount account, String reference) {
        if (account.balance <= 0) {
            cancel(account, reference);
        }
        take(account, reference).ifPresent(wire -> {
            long paid = overlay.post(
                    account,
                    EventType.WITHDRAWAL,
                    wire.amount(),
                    Channel.WIRE,
                    posting -> posting.withId(wire.id()).withReference(reference));
            keep(account, wire.amount() - paid);
        });
    }

    private void cancel(OverlaidAccount account, String reference) {
        take(account, reference).ifPresent(wire -> {
            overlay.tell(
                    account,
                    EventType.CANCELLED,
                    wire.amount(),
                    event -> event.withChannel("wire").withReference(reference));
            keep(account, wire.amount());
        });
    }

    private void payOutBeforeClosing(OverlaidAccount account) {
        open.getOrDefault(account.id, Map.of()).keySet().stream()
                .toList()
                .forEach(reference -> cancel(account, reference));
        Long left = kept.remove(account.id);
        if (left != null) {
            overlay.post(account, EventType.WITHDRAWAL, left, Channel.BRANCH, posting -> posting);
        }
    }

    private void keep(OverlaidAccount account, long amount) {
        if (amount > 0) {
            kept.merge(account.id, amount, Long::sum);
        }
    }

    private Optional<Event> take(OverlaidAccount account, String reference) {
        return Optional.ofNullable(open.get(account.id)).map(wires -> wires.remove(reference));
    }
}
