package io.runwatch.model.ledger;

import io.runwatch.model.paycycle.PayCycles;
import io.runwatch.model.state.StateReader;
import io.runwatch.model.state.StateWriter;
import org.jspecify.annotations.Nullable;

/** An account or a customer as events are booked on it. It is good only until {@link Accounts#release}. */
abstract class Unpacked {
    static final Numbers ZEROS = new Numbers();

    final Packed packed;
    final String id;

    /** Null unless this is what is judged, and its day began so lately that the last day's postings may still come. */
    @Nullable
    Overlap overlap;

    Unpacked(Packed packed, String id) {
        this.packed = packed;
        this.id = id;
        this.overlap = packed.overlap;
    }

    /** Puts all that booking an event can change, but for the pay history. The order is part of the stored format. */
    abstract void put(Numbers out, Cells cells);

    abstract void take(Numbers in, Cells cells);

    /** Writes all that booking an event can change. */
    void writeBookings(StateWriter out, Cells cells) {
        Numbers numbers = new Numbers();
        put(numbers, cells);
        numbers.write(numbers.changesSince(ZEROS), ZEROS, out);
    }

    void readBookings(StateReader in, Cells cells, PayCycles payCycles) {
        take(new Numbers().read(in), cells);
    }
}
