package io.runwatch.model.tally;

import io.runwatch.model.state.StateReader;
import io.runwatch.model.state.StateWriter;
import io.runwatch.model.store.StateMapper;

/**
 * What became of the events read.
 *
 * @param late accepted events that were booked later than their own tick
 * @param mismatches accepted events whose stated balance differed from the ledger's
 */
public record Counts(long accepted, long duplicates, long rejected, long late, long mismatches) {
    public static final Counts NONE = new Counts(0, 0, 0, 0, 0);

    public long read() {
        return accepted + duplicates + rejected;
    }

    public Counts plus(Counts other) {
        return new Counts(
                accepted + other.accepted,
                duplicates + other.duplicates,
                rejected + other.rejected,
                late + other.late,
                mismatches + other.mismatches);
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
    public static Counts read(StateReader in) {
        return StateMapper.read(in, Counts.class);
    }
}
