package io.runwatch.model.feed;

import com.carrotsearch.hppc.LongShortHashMap;
import com.carrotsearch.hppc.cursors.LongShortCursor;
import io.runwatch.model.state.Shelf;
import io.runwatch.model.state.StateWriter;
import io.runwatch.model.tally.TickTally;
import java.util.HashSet;
import java.util.Set;

/**
 * In how many ledgers each account or customer is open, by the hash of its id. One that is open in two counts twice, which no ledger can see
 * for itself. It is stored as a log of changes, which is written anew when it has grown long.
 */
final class Census {
    private static final String PAGES = "census/";
    private static final int MOST_PAGES = 500;

    /** Stands in the log for a closing by a ledger that did not know the account. */
    private static final int STRAY = Short.MAX_VALUE;

    private final LongShortHashMap ledgers = new LongShortHashMap();

    /** Those that are open in one ledger though another has closed them. */
    private final Set<Long> closedElsewhere = new HashSet<>();

    private final StateWriter unsaved = new StateWriter();
    private int split;
    private long firstPage;
    private long nextPage;

    Census(Shelf shelf) {
        shelf.forEach(PAGES, (key, in) -> {
            firstPage = nextPage == 0 ? Shelf.number(key) : firstPage;
            nextPage = Shelf.number(key) + 1;
            while (in.hasMore()) {
                count(in.bits(), in.number(-Short.MAX_VALUE, Short.MAX_VALUE));
            }
        });
    }

    /** How many are open in more than one ledger, or have been closed in the wrong one. */
    int split() {
        return split;
    }

    void add(TickTally tick) {
        tick.forEachOpening((account, change) -> {
            count(account, change);
            log(account, change);
        });
        for (long account : tick.strayClosings()) {
            if (ledgers.get(account) > 0) {
                count(account, STRAY);
                log(account, STRAY);
            }
        }
    }

    void save(Shelf shelf) {
        if (unsaved.size() == 0) {
            return;
        }
        if (nextPage - firstPage >= MOST_PAGES) {
            while (firstPage < nextPage) {
                shelf.delete(Shelf.key(PAGES, firstPage++));
            }
            unsaved.clear();
            for (LongShortCursor account : ledgers) {
                log(account.key, account.value);
            }
            closedElsewhere.forEach(account -> log(account, STRAY));
        }
        shelf.put(Shelf.key(PAGES, nextPage++), unsaved.toBytes());
        unsaved.clear();
    }

    private void log(long account, int change) {
        unsaved.bits(account);
        unsaved.number(change);
    }

    private void count(long account, int change) {
        split -= isSplit(account) ? 1 : 0;
        if (change == STRAY) {
            closedElsewhere.add(account);
        } else if (ledgers.addTo(account, (short) change) == 0) {
            ledgers.remove(account);
            closedElsewhere.remove(account);
        }
        split += isSplit(account) ? 1 : 0;
    }

    private boolean isSplit(long account) {
        return ledgers.get(account) > 1 || (!closedElsewhere.isEmpty() && closedElsewhere.contains(account));
    }
}
