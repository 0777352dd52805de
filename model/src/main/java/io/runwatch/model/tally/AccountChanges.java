package io.runwatch.model.tally;

import com.carrotsearch.hppc.LongIntHashMap;
import com.carrotsearch.hppc.cursors.LongIntCursor;
import io.runwatch.model.state.StateReader;
import io.runwatch.model.state.StateWriter;
import java.util.ArrayList;
import java.util.List;

/** The accounts that were opened, closed or erased in one tick. */
final class AccountChanges {
    /** Openings less closings, by the hash of the account's id. */
    final LongIntHashMap openings = new LongIntHashMap();

    final List<Long> strayClosings = new ArrayList<>();
    final List<String> erased = new ArrayList<>();

    void write(StateWriter out) {
        out.number(openings.size());
        for (LongIntCursor opening : openings) {
            out.bits(opening.key);
            out.number(opening.value);
        }
        out.each(strayClosings, out::bits);
        out.each(erased, out::text);
    }

    void addFrom(StateReader in) {
        in.each(() -> openings.addTo(in.bits(), in.number(-Short.MAX_VALUE, Short.MAX_VALUE)));
        in.each(() -> strayClosings.add(in.bits()));
        in.each(() -> erased.add(in.text()));
    }
}
