package io.runwatch.app.topology;

import io.runwatch.model.Internal;
import io.runwatch.model.cash.CashPosition;

/** Hears from the monitor task, on its stream thread. */
public interface MonitorListener {

    /** The task has started on this instance. */
    default void assigned() {}

    /** The task has stopped on this instance. */
    default void revoked() {}

    /** The input of a bounded deployment has ended and its last day has closed. That is not yet committed. */
    default void finished() {}

    /** The paths of cash have been drawn. That is not yet committed either. */
    @Internal
    default void cash(CashPosition position) {}
}
