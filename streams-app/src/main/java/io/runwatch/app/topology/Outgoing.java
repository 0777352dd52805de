package io.runwatch.app.topology;

import org.apache.avro.specific.SpecificRecord;

/** What a processor forwards. */
sealed interface Outgoing {

    /** A record for an output topic. */
    record Published(String topic, SpecificRecord record) implements Outgoing {}

    /** One of the {@link Chunks} of a ledger's report to the monitor. */
    @SuppressWarnings("ArrayRecordComponent") // only passed on
    record ReportChunk(byte[] bytes) implements Outgoing {}
}
