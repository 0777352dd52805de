package io.runwatch.model.ledger;

import static io.runwatch.model.ledger.AccountColumns.CELL;
import static io.runwatch.model.ledger.AccountColumns.OPENING;
import static io.runwatch.model.ledger.AccountColumns.STRAY_REFERENCE;

import io.runwatch.model.calendar.BankTime;
import io.runwatch.model.event.Event;
import io.runwatch.model.event.EventType;
import io.runwatch.model.ledger.OpenOrders.Order;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.tally.KnownFlow;
import io.runwatch.model.tally.Tallies;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Matches pending payments and maturities with the events that end them, and tallies what is open.
 *
 * <p>What it passes on can be booked from the account's row alone, and so be booked again. There a {@code PENDING} adds its
 * amount to what is ordered, a {@code CANCELLED} takes its amount away, and a withdrawal has a reference only if it settles
 * exactly that much. A {@code CANCELLED} has one only if it stands for an expiry, whose time is then its {@code due}.
 */
final class Orders {
    /** A maturity that is paid out or renewed earlier than this says nothing of what happens at maturity. */
    private static final long NEAR_MATURITY = Duration.ofDays(14).toMillis();

    private static final int STRAY_MASK = (1 << 20) - 1;

    private final long insuredLimit;
    private final BankTime time;
    private final Cells cells;
    private final Tallies tallies;
    private final Rebooker rebooker;
    private final OpenOrders open;

    Orders(Settings settings, BankTime time, Cells cells, Tallies tallies, Rebooker rebooker, OpenOrders open) {
        this.insuredLimit = settings.get(ModelSettings.CURRENCY).minor(settings.get(ModelSettings.INSURED_LIMIT));
        this.time = time;
        this.cells = cells;
        this.tallies = tallies;
        this.rebooker = rebooker;
        this.open = open;
    }

    /** Of an event that has been passed on. */
    static boolean isSettlement(Event event) {
        return event.reference() != null && event.type() == EventType.WITHDRAWAL;
    }

    /** Whether one that has been passed on is an expiry that {@code late} would have brought about, had it come in order. */
    static boolean isExpiryBefore(Event passed, Event late) {
        Long due = passed.due();
        return passed.type() == EventType.CANCELLED
                && passed.reference() != null
                && due != null
                && due <= late.time()
                && passed.account().equals(late.account());
    }

    /** The same event as the signs of a run count it: a payment is a withdrawal when it is ordered, and none when it settles. */
    static Event asDecided(Event event) {
        if (event.type() == EventType.PENDING && event.amount() > 0) {
            return event.withType(EventType.WITHDRAWAL);
        }
        if (event.type() == EventType.CANCELLED && event.amount() > 0) {
            return event.withType(EventType.WITHDRAWAL).asReversal();
        }
        return isSettlement(event) ? event.withAmount(0) : event;
    }

    /** As {@link Bookkeeper#post}. */
    Bookkeeper.Outcome post(Event event, Account account) {
        long until = event.type() == EventType.CLOSE ? Long.MAX_VALUE : event.time();
        for (Order ended : open.takeExpired(event.account(), until)) {
            long expiry = open.expiryOf(ended);
            if (expiry > event.time()) {
                adjust(event, account, ended, 0);
            } else if (ended.ordered() > 0) {
                rebooker.post(
                        change(event.time(), event, ended, 0).withDue(expiry).withReference(""), account);
            }
            tallyEnd(event.time(), ended, 0, 0);
        }
        if (event.type().isKnownFlow()) {
            return begin(event, account);
        }
        String reference = event.reference();
        if (reference == null) {
            return rebooker.post(event, account);
        }
        boolean ends =
                event.type() == EventType.CANCELLED || (event.type() == EventType.WITHDRAWAL && !event.reversal());
        return ends && !reference.isEmpty()
                ? end(event, account, Hashes.of(reference))
                : rebooker.post(event.withReference(null), account);
    }

    /** Ends the orders of an account that is being erased. */
    void forget(String id, long now) {
        open.takeExpired(id, Long.MAX_VALUE).forEach(order -> tallyEnd(now, order, 0, 0));
    }

    /** One with the reference of an open one takes its place. */
    private Bookkeeper.Outcome begin(Event event, Account account) {
        String given = event.reference();
        long reference = Hashes.of(given == null || given.isEmpty() ? event.id() : given);
        Order former = open.find(event.account(), reference);
        boolean isOvertaken = former == null
                ? event.time() <= account.newest() && account.get(STRAY_REFERENCE) == stray(reference)
                : event.time() < former.time();
        if (isOvertaken) {
            // Its settlement, its cancellation or its amendment came first.
            return rebooker.post(change(event, false, 0), account);
        }
        boolean isMaturity = event.type() == EventType.MATURITY;
        boolean isScheduled = (former != null && !former.flow().isMaturity())
                ? former.scheduled()
                : (event.scheduled() || isMature(former, event));
        long ordered = (isMaturity ? 0 : event.amount()) - (former == null ? 0 : former.ordered());
        Bookkeeper.Outcome outcome = rebooker.post(change(event, isScheduled, ordered), account);
        KnownFlow flow = new KnownFlow(
                isMaturity,
                cells.get(account.getInt(CELL)).segment(),
                account.depositor.get(OPENING) > insuredLimit,
                Objects.requireNonNullElse(event.due(), event.time()));
        if (former != null
                && former.flow().isMaturity()
                && (!isMaturity || flow.due() > former.flow().due())) {
            tallyMaturity(event, former, isMaturity ? 0 : event.amount());
        } else if (former != null) {
            tallyEnd(event.time(), former, 0, 0);
        }
        open.put(event.account(), reference, new Order(flow, event.amount(), event.time(), isScheduled && !isMaturity));
        tally(event.time(), flow, new KnownFlow.Sums(1, event.amount(), 0, 0));
        return outcome;
    }

    private Bookkeeper.Outcome end(Event event, Account account, long reference) {
        Order order = open.take(event.account(), reference);
        boolean isPaid = event.type() == EventType.WITHDRAWAL;
        Event passed;
        if (!isPaid) {
            passed = order == null
                    ? change(event, false, 0)
                    : change(event.withTime(Math.max(event.time(), order.time())), order.scheduled(), -order.ordered());
        } else if (order == null || order.flow().isMaturity()) {
            passed = (isMature(order, event) ? event.asScheduled() : event).withReference(null);
        } else {
            adjust(event, account, order, event.amount());
            passed = event;
        }
        Bookkeeper.Outcome outcome = rebooker.post(passed, account);
        if (order == null) {
            account.set(STRAY_REFERENCE, stray(reference));
        } else if (isPaid && order.flow().isMaturity()) {
            tallyMaturity(event, order, event.amount());
        } else {
            tallyEnd(event.time(), order, isPaid ? Math.min(event.amount(), order.amount()) : 0, 0);
        }
        return outcome;
    }

    /** Whether the event comes on or after the day on which that term deposit matures. A payout is then no sign of a run. */
    private boolean isMature(@Nullable Order order, Event event) {
        return order != null
                && order.flow().isMaturity()
                && time.dayOf(event.time()) >= time.dayOf(order.flow().due());
    }

    /** Just before the event, makes what the order holds {@code amount}. */
    private void adjust(Event event, Account account, Order order, long amount) {
        if (amount != order.ordered()) {
            rebooker.post(change(Math.max(event.time(), order.time()), event, order, amount), account);
        }
    }

    private static Event change(long time, Event cause, Order order, long amount) {
        Event bare = Event.of(cause.id(), time, cause.account(), EventType.PENDING, 0);
        return change(bare, order.scheduled(), amount - order.ordered());
    }

    /** The event as one that changes what is ordered by so much. */
    private static Event change(Event event, boolean isScheduled, long ordered) {
        return event.withScheduled(isScheduled)
                .withType(ordered < 0 ? EventType.CANCELLED : EventType.PENDING)
                .withAmount(Math.abs(ordered))
                .withReference(null);
    }

    private void tallyMaturity(Event event, Order maturity, long taken) {
        long matured = event.time() >= maturity.flow().due() - NEAR_MATURITY ? maturity.amount() : 0;
        long paid = Math.min(taken, matured);
        tallyEnd(event.time(), maturity, paid, matured - paid);
    }

    /** No order ends in an earlier tick than it began. The monitor drops the expired by itself. */
    private void tallyEnd(long endedAt, Order order, long paid, long renewed) {
        long at = Math.max(endedAt, order.time());
        if (at < open.expiryOf(order)) {
            tally(at, order.flow(), new KnownFlow.Sums(-1, -order.amount(), paid, renewed));
        }
    }

    private void tally(long at, KnownFlow flow, KnownFlow.Sums change) {
        tallies.tick(time.tickOf(at)).addKnownFlow(flow, change);
    }

    /** Never zero, which stands for none. */
    private static long stray(long reference) {
        return 1 + (reference & STRAY_MASK);
    }
}
