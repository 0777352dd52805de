package io.runwatch.model.feed;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongShortHashMap;
import com.carrotsearch.hppc.cursors.LongShortCursor;
import io.runwatch.model.state.Shelf;
import io.runwatch.model.store.RecordStore;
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

    private final LongArrayList unsavedAccounts = new LongArrayList();
    private final IntArrayList unsavedChanges = new IntArrayList();
    private int split;
    private long firstPage;
    private long nextPage;

    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Page(long[] accounts, int[] changes) {}

    Census(RecordStore store) {
        store.forEach(PAGES, Page.class, (key, page) -> {
            firstPage = nextPage == 0 ? Shelf.number(key) : firstPage;
            nextPage = Shelf.number(key) + 1;
            for (int i = 0; i < page.accounts.length; i++) {
                count(page.accounts[i], page.changes[i]);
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

    void save(RecordStore store) {
        if (unsavedAccounts.isEmpty()) {
            return;
        }
        if (nextPage - firstPage >= MOST_PAGES) {
            while (firstPage < nextPage) {
                store.delete(Shelf.key(PAGES, firstPage++));
            }
            unsavedAccounts.release();
            unsavedChanges.release();
            for (LongShortCursor account : ledgers) {
                log(account.key, account.value);
            }
            closedElsewhere.forEach(account -> log(account, STRAY));
        }
        store.put(Shelf.key(PAGES, nextPage++), new Page(unsavedAccounts.toArray(), unsavedChanges.toArray()));
        unsavedAccounts.release();
        unsavedChanges.release();
    }

    private void log(long account, int change) {
        unsavedAccounts.add(account);
        unsavedChanges.add(change);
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
