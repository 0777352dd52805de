package io.runwatch.model.incident;

import io.runwatch.model.Internal;
import io.runwatch.model.tally.Scope;
import java.util.Collection;
import java.util.List;

/** What the monitor knows at one moment, as far as incidents tell of it. Days are epoch days. */
@Internal
public interface Situation {
    /**
     * What has left a scope, in minor units.
     *
     * @param since the first day that is counted
     * @param deposits the bank's on that morning
     */
    record Loss(int since, long money, long deposits) {
        double share() {
            return (double) money / (double) Math.max(1, deposits);
        }
    }

    /** The core money that has gone from {@code first} on or, failing {@code isCore}, the net outflow. */
    Loss loss(Scope scope, int first, boolean isCore);

    Collection<Scope> segments();

    /** The day on which the scope's run was first suspected, or else today. */
    int runSince(Scope scope);

    boolean areReservesGone();

    /** Sentences on the reserves, how long they last, and what to borrow. */
    String reservesLeft();

    /** Whether the feed has lacked withdrawals from that day on, so that a loss is only a bound. */
    boolean hasGapSince(int first);

    /** A key for each thing about the cash that cannot wait, such as a deadline. People are paged for each new one. */
    List<String> urgent();
}
