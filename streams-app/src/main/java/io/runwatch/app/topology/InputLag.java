package io.runwatch.app.topology;

import io.runwatch.model.Internal;
import io.runwatch.model.event.EventRules;
import java.util.OptionalLong;
import org.apache.kafka.common.TopicPartition;

/** Tells a ledger task whether it has read all there is. The processor API cannot. */
public interface InputLag {

    /**
     * The latest wall-clock time at which the broker is known to have had nothing on {@code partition} that the task has
     * not processed; empty while it lags, or while that is unknown.
     *
     * @param lastProcessed the offset of the task's last record, or −1 if it has had none
     */
    OptionalLong caughtUpAt(TopicPartition partition, long lastProcessed);

    /** A task starts on {@code partition}, so what was fetched for an earlier one no longer counts, and is fetched again. */
    void forget(TopicPartition partition);

    /**
     * The newest event time of any partition, as the monitor has lately committed it; empty while that is unknown. A task asks only
     * while it is idle and holds events back. By default it is told to book them all.
     */
    @Internal
    default OptionalLong newestEvent() {
        return OptionalLong.of(EventRules.END_OF_TIME.toEpochMilli());
    }
}
