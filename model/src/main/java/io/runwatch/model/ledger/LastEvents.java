package io.runwatch.model.ledger;

import io.runwatch.model.event.Event;
import io.runwatch.model.state.Shelf;
import java.util.Arrays;

/**
 * Up to when the accounts that have been removed had events, so that a history which is sent again does not bring them back.
 * It is a count-min sketch of times: its size is fixed, it names nobody, and it errs only toward a later time.
 */
final class LastEvents {
    private static final String KEY = "last-events";
    private static final int ROW = 2048;

    /** Two rows of epoch milliseconds, each plus one, so that zero is none. */
    private final long[] slots = new long[2 * ROW];

    private long latest;
    private boolean isChanged;

    LastEvents(Shelf shelf) {
        shelf.forEach(KEY, (key, in) -> Arrays.setAll(slots, slot -> in.number()));
        latest = Arrays.stream(slots).max().orElse(0);
    }

    void add(Account account) {
        long hash = RecentIds.hash(account.id);
        for (int row = 0; row < 2; row++) {
            slots[slot(hash, row)] = Math.max(slots[slot(hash, row)], account.newest + 1);
        }
        latest = Math.max(latest, account.newest + 1);
        isChanged = true;
    }

    boolean mayHaveHad(Event event) {
        if (event.time() >= latest) {
            return false;
        }
        long hash = RecentIds.hash(event.account());
        return event.time() < Math.min(slots[slot(hash, 0)], slots[slot(hash, 1)]);
    }

    void save(Shelf shelf) {
        if (isChanged) {
            shelf.write(KEY, out -> Arrays.stream(slots).forEach(out::number));
            isChanged = false;
        }
    }

    private static int slot(long hash, int row) {
        return row * ROW + ((int) (hash >>> (Integer.SIZE + Short.SIZE * row)) & (ROW - 1));
    }
}
