package io.runwatch.app.topology;

import java.time.Duration;
import org.apache.kafka.streams.processor.api.Record;

/** What a task does with its records, from when its state has been read until the task closes. */
interface Stage<K, V> {
    void process(Record<K, V> record);

    /** How often {@link #punctuate} is to run, by the wall clock. */
    Duration interval();

    void punctuate(long now);

    /** Runs before each commit, inside its transaction. */
    void save();

    default void close() {}
}
