package io.runwatch.model.ledger;

import static io.runwatch.model.ledger.AccountColumns.BALANCE;
import static io.runwatch.model.ledger.AccountColumns.CELL;
import static io.runwatch.model.ledger.AccountColumns.CHANGE;
import static io.runwatch.model.ledger.AccountColumns.CREDITED;
import static io.runwatch.model.ledger.AccountColumns.CUSTOMER;
import static io.runwatch.model.ledger.AccountColumns.DAY;
import static io.runwatch.model.ledger.AccountColumns.DEBITED;
import static io.runwatch.model.ledger.AccountColumns.NET_WITHDRAWN;
import static io.runwatch.model.ledger.AccountColumns.NONE;
import static io.runwatch.model.ledger.AccountColumns.ORDERED;
import static io.runwatch.model.ledger.AccountColumns.STATES;

import io.runwatch.model.event.Event;
import org.jspecify.annotations.Nullable;

/** A view of the row of one account, or of one pool of reserves. Money is in minor units. */
final class Account extends RowView {
    /** Null if the account is its own depositor. */
    @Nullable
    Customer customer;

    /** What is judged: its customer, or else its own row. */
    Depositor depositor;

    Account(RowTable table, int number) {
        super(table, number);
        int owner = getInt(CUSTOMER);
        customer = owner == NONE ? null : new Customer(table, owner);
        depositor = customer == null ? new Depositor(table, number) : customer;
    }

    int day() {
        return getInt(DAY);
    }

    /** A pool of reserves has had none. */
    boolean hasHadEvents() {
        return get(CELL) != NONE;
    }

    boolean isOpen() {
        return (get(STATES) & States.OPEN) != 0;
    }

    /** A pool of reserves is neither open nor closed. */
    boolean isClosed() {
        return !isOpen() && hasHadEvents();
    }

    Pay pay() {
        return new Pay(this);
    }

    /** It is also the depositor's, unless that is a customer. */
    BalanceRange range() {
        return new BalanceRange(this);
    }

    /** What the account adds to its cell's deposits. */
    long deposits() {
        return isOpen() ? Math.max(0, get(BALANCE)) : 0;
    }

    /** The part of those that has not been ordered out, by which its depositor is judged. */
    long available() {
        return isOpen() ? Math.max(0, get(BALANCE) - get(ORDERED)) : 0;
    }

    /** Ends an order. One that was placed while the account was closed may have outlived its row. */
    void release(long ordered) {
        set(ORDERED, Math.max(0, get(ORDERED) - ordered));
    }

    /** Its signed balance, while it is open. */
    long openBalance() {
        return isOpen() ? get(BALANCE) : 0;
    }

    /** What it adds to the core deposits. */
    long core() {
        return range().coreOf(deposits());
    }

    /** A reversal does not name its posting. It is taken for one of today's wherever today has had as much that way. */
    boolean undoesEarlierDay(Event event) {
        return event.reversal() && event.amount() > get(event.type().sign() < 0 ? DEBITED : CREDITED);
    }

    /** Adds a posting to the day's, or takes away the one that it reverses. */
    void count(Event event) {
        if (event.type().isPosting() && !undoesEarlierDay(event)) {
            add(event.type().sign() < 0 ? DEBITED : CREDITED, event.signedAmount());
        }
    }

    /** A closed account forgets all but its event ids and their time, since a ledger that never held it would not know more. */
    void join(Customer owner) {
        if (hasHadEvents()) {
            long newest = newest();
            AccountColumns.LAYOUT.columns().forEach(this::reset);
            setNewest(newest);
        }
        set(CUSTOMER, owner.number);
        customer = owner;
        depositor = owner;
    }

    /** Starts {@code next}, which lies {@code periods} starts of a period later. */
    void beginDay(int next, int periods) {
        if (isOpen()) {
            range().close(available(), periods);
        } else {
            range().skip(periods);
        }
        set(DAY, next);
        reset(CHANGE);
        reset(DEBITED);
        reset(CREDITED);
        reset(NET_WITHDRAWN);
        // The end of yesterday's failed payment was booked together with its start.
        set(STATES, get(STATES) & ~States.FAILED);
    }
}
