package io.runwatch.model.event;

import io.runwatch.model.Internal;
import java.time.Instant;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One event on one account, as its source stated it. {@link EventRules} says whether it can be booked.
 *
 * @param id identifies the event within its account; a repeat is dropped
 * @param time milliseconds since 1970-01-01T00:00Z
 * @param account an opaque id, or the name of a pool of reserves or a source of funding; never logged or published
 * @param amount in minor units, so 12.34 dollars is 1234
 * @param segment the depositor segment; null keeps the account's last one
 * @param group the employer or region; null keeps the account's last one
 * @param balance the balance after the event, in minor units
 * @param channel such as {@code card} or {@code mobile}
 * @param currency an ISO 4217 code; null means the bank's own
 * @param reversal whether this undoes a posting of the same type
 * @param customer the account's owner, as private as the account; null keeps the account's own
 * @param scheduled whether the bank itself started this payout or knew of it, so that it is no sign of a run
 * @param due when a {@link EventType#PENDING} or {@link EventType#MATURITY} is expected to settle; null means at {@code time}
 * @param reference ties one of those to the withdrawal or cancellation that ends it; without one, its id does
 */
public record Event(
        String id,
        long time,
        String account,
        EventType type,
        long amount,
        @Nullable String segment,
        @Nullable String group,
        @Nullable Long balance,
        @Nullable String channel,
        @Nullable String currency,
        boolean reversal,
        @Nullable String customer,
        boolean scheduled,
        @Nullable Long due,
        @Nullable String reference) {

    /** An event without a due time or a reference. */
    public Event(
            String id,
            long time,
            String account,
            EventType type,
            long amount,
            @Nullable String segment,
            @Nullable String group,
            @Nullable Long balance,
            @Nullable String channel,
            @Nullable String currency,
            boolean reversal,
            @Nullable String customer,
            boolean scheduled) {
        this(
                id, time, account, type, amount, segment, group, balance, channel, currency, reversal, customer,
                scheduled, null, null);
    }

    /** An event that names no customer and is not scheduled. */
    public Event(
            String id,
            long time,
            String account,
            EventType type,
            long amount,
            @Nullable String segment,
            @Nullable String group,
            @Nullable Long balance,
            @Nullable String channel,
            @Nullable String currency,
            boolean reversal) {
        this(id, time, account, type, amount, segment, group, balance, channel, currency, reversal, null, false);
    }

    /** An event with the required fields alone. */
    public static Event of(String id, long time, String account, EventType type, long amount) {
        return new Event(id, time, account, type, amount, null, null, null, null, null, false);
    }

    /** An event with the optional fields that {@code values} gives. */
    @Internal
    public static Event of(
            String id, long time, String account, EventType type, long amount, EventField.Values values) {
        return new Event(
                id,
                time,
                account,
                type,
                amount,
                (String) values.of(EventField.SEGMENT),
                (String) values.of(EventField.GROUP),
                (Long) values.of(EventField.BALANCE),
                (String) values.of(EventField.CHANNEL),
                (String) values.of(EventField.CURRENCY),
                Boolean.TRUE.equals(values.of(EventField.REVERSAL)),
                (String) values.of(EventField.CUSTOMER),
                Boolean.TRUE.equals(values.of(EventField.SCHEDULED)),
                (Long) values.of(EventField.DUE),
                (String) values.of(EventField.REFERENCE));
    }

    public Event withId(String id) {
        return with(copy -> copy.id = id);
    }

    public Event withTime(long time) {
        return with(copy -> copy.time = time);
    }

    public Event withAccount(String account) {
        return with(copy -> copy.account = account);
    }

    public Event withAmount(long amount) {
        return with(copy -> copy.amount = amount);
    }

    public Event inCell(@Nullable String segment, @Nullable String group) {
        return with(copy -> {
            copy.segment = segment;
            copy.group = group;
        });
    }

    public Event withBalance(long balance) {
        return with(copy -> copy.balance = balance);
    }

    @Internal
    public Event withoutBalance() {
        return with(copy -> copy.balance = null);
    }

    /** The posting that undoes this one. */
    @Internal
    public Event undone() {
        return with(copy -> {
            copy.balance = null;
            copy.reversal = !reversal;
        });
    }

    public Event withChannel(String channel) {
        return with(copy -> copy.channel = channel);
    }

    public Event withCurrency(String currency) {
        return with(copy -> copy.currency = currency);
    }

    public Event withCustomer(@Nullable String customer) {
        return with(copy -> copy.customer = customer);
    }

    @Internal
    public Event withType(EventType type) {
        return with(copy -> copy.type = type);
    }

    public Event withDue(long due) {
        return with(copy -> copy.due = due);
    }

    public Event withReference(@Nullable String reference) {
        return with(copy -> copy.reference = reference);
    }

    public Event asReversal() {
        return with(copy -> copy.reversal = true);
    }

    public Event asScheduled() {
        return with(copy -> copy.scheduled = true);
    }

    @Internal
    public Event withScheduled(boolean scheduled) {
        return with(copy -> copy.scheduled = scheduled);
    }

    /** The customer, unless there is none, it is empty, or the event is about the bank's own cash. */
    @Internal
    public @Nullable String owner() {
        return customer == null || customer.isEmpty() || type.isOfTreasury() ? null : customer;
    }

    /** Whether it is a posting or a balance, other than zero, which opens a closed account again. */
    @Internal
    public boolean bringsMoney() {
        return amount != 0 && (type.isPosting() || type == EventType.BALANCE);
    }

    /** The amount, negative for a reversal. */
    public long signedAmount() {
        return reversal ? -amount : amount;
    }

    /** Leaves out the account and the customer, so that an event can go into a log. */
    @Override
    public String toString() {
        return type + " of " + amount + " at " + Instant.ofEpochMilli(time);
    }

    private Event with(Consumer<Copy> change) {
        Copy copy = new Copy();
        change.accept(copy);
        return new Event(
                copy.id,
                copy.time,
                copy.account,
                copy.type,
                copy.amount,
                copy.segment,
                copy.group,
                copy.balance,
                copy.channel,
                copy.currency,
                copy.reversal,
                copy.customer,
                copy.scheduled,
                copy.due,
                copy.reference);
    }

    /** This event's fields, to be changed. */
    private final class Copy {
        String id = Event.this.id;
        long time = Event.this.time;
        String account = Event.this.account;
        EventType type = Event.this.type;
        long amount = Event.this.amount;

        @Nullable
        String segment = Event.this.segment;

        @Nullable
        String group = Event.this.group;

        @Nullable
        Long balance = Event.this.balance;

        @Nullable
        String channel = Event.this.channel;

        @Nullable
        String currency = Event.this.currency;

        boolean reversal = Event.this.reversal;

        @Nullable
        String customer = Event.this.customer;

        boolean scheduled = Event.this.scheduled;

        @Nullable
        Long due = Event.this.due;

        @Nullable
        String reference = Event.this.reference;
    }
}
