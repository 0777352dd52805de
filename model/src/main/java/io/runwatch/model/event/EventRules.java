package io.runwatch.model.event;

import io.runwatch.model.Internal;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What makes an event unfit to book, whatever came before it. A reason never quotes the account. */
public final class EventRules {
    /** The largest amount or balance, in minor units: ten trillion dollars. */
    public static final long MAX_AMOUNT = 1_000_000_000_000_000L;

    /** The longest event id, account, customer, segment, group or channel, in characters. */
    public static final int MAX_NAME_LENGTH = 256;

    /** How far an event may be dated ahead of the moment that it was written. */
    public static final Duration MAX_AHEAD = Duration.ofHours(1);

    /** How far the clock that stamps records may be ahead of the reader's. */
    private static final Duration CLOCK_SKEW = Duration.ofMinutes(5);

    /** Times run from the Unix epoch up to, but not including, this instant. */
    public static final Instant END_OF_TIME = Instant.parse("2099-01-01T00:00:00Z");

    private EventRules() {}

    /** Why the event cannot be booked at a bank that keeps {@code currency}, if it cannot. */
    public static Optional<String> problem(Event event, String currency) {
        if (event.id().isEmpty() || event.account().isEmpty()) {
            return Optional.of((event.id().isEmpty() ? "event_id" : "account") + " is empty");
        }
        if (isOutsideTime(event.time())) {
            return Optional.of("time " + Instant.ofEpochMilli(event.time()) + " is outside 1970 to 2098");
        }
        Long due = event.due();
        if (due != null && event.type().isKnownFlow() && isOutsideTime(due)) {
            return Optional.of("due " + Instant.ofEpochMilli(due) + " is outside 1970 to 2098");
        }
        if (event.type() == EventType.CANCELLED
                && Objects.toString(event.reference(), "").isEmpty()) {
            return Optional.of("a CANCELLED needs the reference of the PENDING or MATURITY that it withdraws");
        }
        String stated = event.currency();
        if (stated != null && !stated.equalsIgnoreCase(currency)) {
            String shown = stated.length() > 12 ? stated.substring(0, 12) + "..." : stated;
            return Optional.of("currency is " + shown + " but the bank's is " + currency + " (see --currency)");
        }
        if (event.reversal() && !event.type().isPosting()) {
            return Optional.of("a " + event.type() + " is no posting and cannot be reversed");
        }
        if (isBroken(event.account()) || isBroken(event.customer())) {
            return Optional.of((isBroken(event.account()) ? "account" : "customer")
                    + " is not Unicode: it has half a surrogate pair");
        }
        Optional<String> problem = amountProblem(event);
        return problem.isPresent() ? problem : lengthProblem(event);
    }

    /**
     * Refuses an event dated more than an hour ahead of {@code writtenAt}: accepted, it would make every other event
     * late.
     *
     * @param writtenAt the record's timestamp, or now for a file, in epoch milliseconds
     */
    public static Optional<String> aheadOfTime(Event event, long writtenAt) {
        if (event.time() - MAX_AHEAD.toMillis() <= writtenAt || event.time() < 0) {
            return Optional.empty();
        }
        return Optional.of("time " + Instant.ofEpochMilli(event.time()) + " is more than an hour in the future");
    }

    /** Why a record's event cannot be booked, given the record's timestamp and the reader's clock, in epoch milliseconds. */
    @Internal
    public static Optional<String> timingProblem(Event event, long timestamp, long now) {
        if (timestamp < 0) {
            return Optional.of("the record's timestamp is negative");
        }
        Optional<String> problem = aheadOfTime(event, Math.min(timestamp, now));
        if (problem.isEmpty() && Math.min(event.time(), timestamp) - CLOCK_SKEW.toMillis() > now) {
            return Optional.of("time " + Instant.ofEpochMilli(event.time())
                    + " is in the future, and so is the record's timestamp; check the clocks");
        }
        return problem;
    }

    /** Nothing has happened after it was written, so an event that says so takes its record's timestamp. */
    @Internal
    public static Event notAfter(Event event, long timestamp) {
        return event.time() > timestamp ? event.withTime(timestamp) : event;
    }

    private static boolean isOutsideTime(long time) {
        return time < 0 || time >= END_OF_TIME.toEpochMilli();
    }

    private static Optional<String> amountProblem(Event event) {
        Long balance = event.balance();
        if (isBeyondLimit(event.amount()) || (balance != null && isBeyondLimit(balance))) {
            String field = isBeyondLimit(event.amount()) ? "amount" : "balance";
            return Optional.of(field + " is beyond the limit of 10^15 minor units");
        }
        if (event.amount() < 0 && !event.type().isLevel()) {
            return Optional.of("amount of a " + event.type() + " is negative; mark a reversal with the reversal field");
        }
        return Optional.empty();
    }

    /** Whether a sum of money, in minor units, is too large to book. */
    public static boolean isBeyondLimit(long amount) {
        return amount > MAX_AMOUNT || amount < -MAX_AMOUNT;
    }

    private static Optional<String> lengthProblem(Event event) {
        String field;
        if (isTooLong(event.id())) {
            field = "event_id";
        } else if (isTooLong(event.account())) {
            field = "account";
        } else if (isTooLong(event.customer())) {
            field = "customer";
        } else if (isTooLong(event.segment())) {
            field = "segment";
        } else if (isTooLong(event.group())) {
            field = "group";
        } else if (isTooLong(event.channel())) {
            field = "channel";
        } else {
            return Optional.empty();
        }
        return Optional.of(field + " is longer than " + MAX_NAME_LENGTH + " characters");
    }

    /** UTF-8 has no form for such text, so two ids would be sent and stored as one. */
    private static boolean isBroken(@Nullable String id) {
        for (int i = 0; id != null && i < id.length(); i++) {
            if (Character.isSurrogate(id.charAt(i))) {
                return id.codePoints().anyMatch(point -> Character.getType(point) == Character.SURROGATE);
            }
        }
        return false;
    }

    private static boolean isTooLong(@Nullable String name) {
        return name != null && name.length() > MAX_NAME_LENGTH;
    }
}
