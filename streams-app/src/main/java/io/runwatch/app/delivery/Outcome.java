package io.runwatch.app.delivery;

import java.time.Duration;

/** What became of one attempt at a notification. */
sealed interface Outcome {
    /** The receiver has it. */
    record Delivered() implements Outcome {}

    /** The receiver will not take this one, but may take another. */
    record Refused(String cause) implements Outcome {}

    /**
     * The receiver takes nothing now.
     *
     * @param retryAfter how long it wants to be left alone
     * @param mayBeThisNotification whether it broke or hung after it had the notification
     */
    record Unavailable(String cause, Duration retryAfter, boolean mayBeThisNotification) implements Outcome {}
}
