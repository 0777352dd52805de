package io.runwatch.producers.simulator;

import io.runwatch.model.event.BadInput;
import io.runwatch.model.event.Event;
import io.runwatch.model.event.EventType;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Passes a time-ordered history through, and plays a {@link Script} over it. Real debits are cut to what an account still
 * holds, and readings of reserves fall by the cash that the episode has cost.
 */
final class Overlay implements Consumer<Event> {
    private record Action(long time, long number, Runnable task) {}

    private record Identity(String account, String id) {}

    private final Script script;
    private final String idPrefix;
    private final ZoneId zone;
    private final Consumer<Event> sink;
    private final Map<String, OverlaidAccount> accounts = new HashMap<>();
    private final Queue<Action> actions =
            new PriorityQueue<>(Comparator.comparingLong(Action::time).thenComparingLong(Action::number));

    /** The events at the latest time, which is where a time-ordered history has its repeats. */
    private Set<Identity> latest = new HashSet<>();

    private long latestTime = Long.MIN_VALUE;
    private long now;
    private long scheduled;
    private long written;
    private long cashLost;
    private @Nullable String firstPool;

    /** The real event just before, if it was a transfer out that was cut, and by how much. */
    private @Nullable Event cutTransfer;

    private long transferCut;

    Overlay(Script script, ZoneId zone, Consumer<Event> sink) {
        this(script, "sim-", zone, sink);
    }

    /** @param idPrefix keeps its events and accounts apart from those of an overlay beneath it */
    Overlay(Script script, String idPrefix, ZoneId zone, Consumer<Event> sink) {
        this.idPrefix = idPrefix;
        this.script = script;
        this.zone = zone;
        this.sink = sink;
    }

    @Override
    public void accept(Event event) {
        if (event.time() < latestTime) {
            throw new BadInput("the history is not in time order: " + Instant.ofEpochMilli(event.time()) + " follows "
                    + Instant.ofEpochMilli(latestTime));
        }
        if (latestTime == Long.MIN_VALUE) {
            script.begin(this, event.time());
        }
        if (event.time() > latestTime) {
            latestTime = event.time();
            latest = new HashSet<>();
            playUntil(latestTime);
        }
        if (event.type() == EventType.RESERVES) {
            passReserves(event);
        } else if (event.type() == EventType.CAPACITY) {
            send(event);
        } else {
            passAccountEvent(event);
        }
    }

    /** Plays the script to the end of the history's last day, and no further. */
    void finish() {
        if (latestTime != Long.MIN_VALUE) {
            LocalDate lastDay = LocalDate.ofInstant(Instant.ofEpochMilli(latestTime), zone);
            playUntil(lastDay.plusDays(1).atStartOfDay(zone).toInstant().toEpochMilli());
        }
    }

    long now() {
        return now;
    }

    /** Runs {@code task} at that time, after the real events of the same time. */
    void at(long time, Runnable task) {
        actions.add(new Action(time, scheduled++, task));
    }

    /** The open accounts that pass the test, by id. */
    List<OverlaidAccount> accounts(Predicate<OverlaidAccount> test) {
        return accounts.values().stream()
                .filter(account -> account.isOpen && test.test(account))
                .sorted(Comparator.comparing(account -> account.id))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    /** Adds an account that the history lacks, with a balance that it had before. */
    OverlaidAccount plant(@Nullable String customer, String segment, long balance) {
        Event opening = Event.of(nextId(), now, idPrefix + "account-" + written, EventType.BALANCE, balance)
                .inCell(segment, null)
                .withCustomer(customer);
        OverlaidAccount account = new OverlaidAccount(opening);
        accounts.put(account.id, account);
        account.book(opening).ifPresent(this::send);
        return account;
    }

    /** A runner's withdrawal, of no more than the account holds. */
    void run(OverlaidAccount account, long amount, Channel channel) {
        post(
                account,
                EventType.WITHDRAWAL,
                amount,
                channel,
                event -> event.withId(Simulation.RUN_PREFIX + "overlay-" + written));
    }

    /** Any other posting. Returns its amount, which for a debit is no more than the account holds. */
    long post(OverlaidAccount account, EventType type, long amount, Channel channel, UnaryOperator<Event> change) {
        long possible = type.sign() < 0 ? Math.min(amount, account.balance) : amount;
        if (!account.isOpen || possible <= 0) {
            return 0;
        }
        Event event = Event.of(nextId(), now, account.id, type, possible).withCustomer(account.customer);
        account.change(type.sign() * possible);
        cashLost -= cashIn(event);
        send(change.apply(channel.label == null ? event : event.withChannel(channel.label)));
        return possible;
    }

    /** An event that moves no money. */
    void tell(OverlaidAccount account, EventType type, long amount, UnaryOperator<Event> change) {
        Event event = Event.of(nextId(), now, account.id, type, amount).withCustomer(account.customer);
        account.book(change.apply(event)).ifPresent(this::send);
    }

    private String nextId() {
        return idPrefix + ++written;
    }

    /** One pool bears the whole loss, so that the sum over pools is right. */
    private void passReserves(Event event) {
        if (firstPool == null) {
            firstPool = event.account();
        }
        long lost = event.account().equals(firstPool) ? cashLost : 0;
        send(OverlaidAccount.restated(event, event.amount() - lost, lost));
    }

    private void passAccountEvent(Event event) {
        OverlaidAccount account = accounts.computeIfAbsent(event.account(), id -> new OverlaidAccount(event));
        if (!latest.add(new Identity(event.account(), event.id()))) {
            // A runner's first copy may have been left out, and then the repeat would count.
            if (!account.isRunner) {
                send(event);
            }
            return;
        }
        Optional<Event> kept = account.hasLeft && event.type().isPosting()
                ? Optional.empty()
                : otherLeg(event, account).flatMap(leg -> script.intercept(leg, account));
        if (kept.isEmpty()) {
            account.skip(event);
        }
        Optional<Event> booked = kept.flatMap(account::book);
        transferCut = event.amount() - booked.map(Event::amount).orElse(0L);
        cutTransfer = event.type() == EventType.TRANSFER_OUT && transferCut > 0 ? event : null;
        cashLost += cashIn(event) - booked.map(Overlay::cashIn).orElse(0L);
        booked.ifPresent(this::send);
    }

    /** Money that could not leave one of a customer's accounts does not reach the other. */
    private Optional<Event> otherLeg(Event event, OverlaidAccount account) {
        if (cutTransfer == null
                || event.type() != EventType.TRANSFER_IN
                || event.time() != cutTransfer.time()
                || event.amount() != cutTransfer.amount()
                || event.owner() == null
                || !Objects.equals(event.owner(), cutTransfer.owner())) {
            return Optional.of(event);
        }
        if (transferCut == event.amount()) {
            return Optional.empty();
        }
        account.skip(event.withAmount(transferCut));
        return Optional.of(event.withAmount(event.amount() - transferCut));
    }

    private void send(Event event) {
        long stamp = script.stamp(event.time());
        sink.accept(stamp == event.time() ? event : event.withTime(stamp));
    }

    static long cashIn(Event event) {
        return switch (event.type()) {
            case PAYCHECK, DEPOSIT, WITHDRAWAL -> event.type().sign() * event.signedAmount();
            default -> 0;
        };
    }

    /** Up to, but not including, that time. */
    private void playUntil(long time) {
        while (!actions.isEmpty() && actions.element().time < time) {
            Action action = actions.remove();
            now = action.time;
            action.task.run();
        }
        now = time;
    }
}
