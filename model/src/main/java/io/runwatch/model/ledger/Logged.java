package io.runwatch.model.ledger;

import io.runwatch.model.state.StateReader;
import io.runwatch.model.state.StateWriter;
import org.jspecify.annotations.Nullable;

/** What {@link AccountLog} stores: an account or a customer. */
abstract class Logged {
    final String id;

    /** Whether the stored copy is out of date, and in which block it lies. */
    boolean isChanged;

    long block = -1;

    /** Whether it has been forgotten, so that whoever still lists it must pass it over. */
    boolean isGone;

    /** Null unless this is what is judged, and its day began so lately that the last day's postings may still come. */
    @Nullable
    Overlap overlap;

    Logged(String id) {
        this.id = id;
    }

    /** Writes all but the id. */
    void write(StateWriter out, Cells cells) {
        writeBookings(out, cells);
        out.flag(overlap != null);
        if (overlap != null) {
            overlap.write(out);
        }
    }

    /** Writes all that booking an event can change. */
    abstract void writeBookings(StateWriter out, Cells cells);

    final void readOverlap(StateReader in) {
        overlap = in.flag() ? Overlap.read(in) : null;
    }
}
