package io.runwatch.model.tally;

import io.runwatch.model.state.StateReader;
import io.runwatch.model.state.StateWriter;
import io.runwatch.model.store.StateMapper;
import org.jspecify.annotations.Nullable;

/** A depositor segment and an employer or region. Sorts by segment, then group, by character code. */
public record Cell(String segment, String group) implements Comparable<Cell> {
    /** The name of the segment or group of an account that was never given one. */
    public static final String DEFAULT_NAME = "all";

    /** The name under which segments and groups count that are beyond {@code max.segments} or {@code max.cells}. */
    public static final String OTHER_NAME = "(other)";

    @Override
    public int compareTo(Cell other) {
        int bySegment = segment.compareTo(other.segment);
        return bySegment != 0 ? bySegment : group.compareTo(other.group);
    }

    // The same as a record's own, which are slow until the compiler has caught up with them.
    @Override
    public boolean equals(@Nullable Object other) {
        return this == other
                || (other instanceof Cell that && segment.equals(that.segment) && group.equals(that.group));
    }

    @Override
    public int hashCode() {
        return 31 * segment.hashCode() + group.hashCode();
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
    public static Cell read(StateReader in) {
        return StateMapper.read(in, Cell.class);
    }
}
