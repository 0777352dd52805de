package io.runwatch.model.ledger;

/** What became of an event: exactly one of accepted, duplicate or rejected. */
public sealed interface Booking {
    Booking ACCEPTED = new Accepted();
    Booking DUPLICATE = new Duplicate();

    /** It is in the figures, or will be when event time reaches it. */
    record Accepted() implements Booking {}

    /** Its id was seen before on this account. */
    record Duplicate() implements Booking {}

    /** It changed nothing. The reason never quotes the account. */
    record Rejected(String reason) implements Booking {}
}
