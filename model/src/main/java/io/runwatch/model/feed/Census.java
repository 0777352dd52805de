package io.runwatch.model.feed;

import com.carrotsearch.hppc.LongShortHashMap;
import com.carrotsearch.hppc.cursors.LongShortCursor;
import io.runwatch.model.state.Shelf;
import io.runwatch.model.state.StateWriter;
import io.runwatch.model.tally.TickTally;

/**
 * In how many ledgers each account is open, by the hash of its id. One that is open in two counts twice, which no ledger can see
 * for itself. It is stored as a log of changes, which is written anew when it has grown long.
 */
final class Census {
    private static final String PAGES = "census/";
    private static final int MOST_PAGES = 500;

    private final LongShortHashMap ledgers = new LongShortHashMap();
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

    /** How many accounts are open in more than one ledger. */
    int split() {
        return split;
    }

    void add(TickTally tick) {
        tick.forEachOpening((account, change) -> {
            count(account, change);
            log(account, change);
        });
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
        }
        shelf.put(Shelf.key(PAGES, nextPage++), unsaved.toBytes());
        unsaved.clear();
    }

    private void log(long account, int change) {
        unsaved.bits(account);
        unsaved.number(change);
    }

    private void count(long account, int change) {
        int now = ledgers.addTo(account, (short) change);
        split += (now > 1 ? 1 : 0) - (now - change > 1 ? 1 : 0);
        if (now == 0) {
            ledgers.remove(account);
        }
    }
}
