package io.runwatch.model.event;

import io.runwatch.model.Internal;

/** What an event does to an account's balance and to the bank's cash. */
public enum EventType {
    /** Wages, a pension or a benefit: balance up, cash in. */
    PAYCHECK(1),
    /** Any other credit from outside the bank: balance up, cash in. */
    DEPOSIT(1),
    /** Money that leaves the bank: balance down, cash out. */
    WITHDRAWAL(-1),
    /** Balance up, no cash. */
    INTEREST(1),
    /** From another account of the same bank: balance up, no cash. */
    TRANSFER_IN(1),
    /** Balance down, no cash. */
    FEE(-1),
    /** To another account of the same bank: balance down, no cash. */
    TRANSFER_OUT(-1),
    /** A payment that the bank refused. Nothing moves. */
    FAILED_PAYMENT(0),
    /** Sets the balance to the amount. No flow. */
    BALANCE(0),
    /** The account stops counting. No flow. */
    CLOSE(0),
    /** The level of a pool of cash or same-day liquidity, which the event's account field names. */
    RESERVES(0),
    /** A payment out that is ordered and not yet settled. Nothing moves until a withdrawal with its reference settles it. */
    PENDING(0),
    /** A term deposit of this amount falls due. A withdrawal with its reference pays it out, and a new maturity renews it. */
    MATURITY(0),
    /** Withdraws the pending payment or the maturity with its reference. */
    CANCELLED(0),
    /** What can still be drawn from a source of funding, which the event's account field names. */
    CAPACITY(0);

    private final int sign;

    EventType(int sign) {
        this.sign = sign;
    }

    /** +1 where the amount raises the balance, −1 where it lowers it, 0 where it is no posting. */
    public int sign() {
        return sign;
    }

    /** Whether the amount is added to or taken from a balance. Only a posting can be reversed. */
    public boolean isPosting() {
        return sign != 0;
    }

    /** Whether the amount is a level, which may be zero or negative. */
    public boolean isLevel() {
        return this == BALANCE || this == RESERVES;
    }

    /** Whether it tells of a flow to come, and so has a due time. */
    @Internal
    public boolean isKnownFlow() {
        return this == PENDING || this == MATURITY;
    }

    /** Whether it makes or withdraws an order: a flow to come, or its cancellation. */
    @Internal
    public boolean isOrder() {
        return isKnownFlow() || this == CANCELLED;
    }

    /** Whether its account field names one of the bank's own pools or sources of cash, and no depositor's account. */
    @Internal
    public boolean isOfTreasury() {
        return this == RESERVES || this == CAPACITY;
    }
}
