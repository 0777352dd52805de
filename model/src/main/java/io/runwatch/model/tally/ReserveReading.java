package io.runwatch.model.tally;

import io.runwatch.model.state.StateReader;
import io.runwatch.model.state.StateWriter;
import io.runwatch.model.store.StateMapper;

/** The level of one pool of reserves, in minor units, at an instant in epoch milliseconds. */
public record ReserveReading(String pool, long time, long level) {

    /** The later of two readings of one pool; of two at the same instant, {@code next}. */
    public ReserveReading orLater(ReserveReading next) {
        return next.time >= time ? next : this;
    }

    /** @deprecated Runwatch stores its state by other means. This stays for programs that use it. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester") // the mapper is not part of the API
    public void write(StateWriter out) {
        StateMapper.write(this, out);
    }

    /** @deprecated Runwatch stores its state by other means. This stays for programs that use it. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester") // the mapper is not part of the API
    public static ReserveReading read(StateReader in) {
        return StateMapper.read(in, ReserveReading.class);
    }
}
