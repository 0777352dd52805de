package io.runwatch.model.tally;

import com.carrotsearch.hppc.LongIntHashMap;
import java.util.ArrayList;
import java.util.List;

/** The accounts that were opened, closed or erased in one tick. */
final class AccountChanges {
    /** Openings less closings, by the hash of the account's id. */
    final LongIntHashMap openings = new LongIntHashMap();

    final List<Long> strayClosings = new ArrayList<>();
    final List<String> erased = new ArrayList<>();
}
