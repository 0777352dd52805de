package io.runwatch.model.ledger;

import io.runwatch.model.paycycle.PayCycles;
import io.runwatch.model.state.Shelf;
import io.runwatch.model.state.StateReader;
import io.runwatch.model.state.StateWriter;
import io.runwatch.model.state.UnreadableState;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Holds the accounts and the customers in memory and stores them as a log of blocks.
 *
 * <p>A store write and its changelog record cost far more than booking an event, so changed accounts are packed into a
 * few blocks instead of being written one by one. The newest copy of an account wins. To keep the log short, a sweep
 * marks its end, waits while events rewrite most accounts anyway, carries the rest forward, a share at each save, and
 * deletes the blocks before the mark. An account that is removed leaves a marker, and its copies go with the next sweep. A
 * customer lasts as long as an account names it.
 */
final class AccountLog implements RecentIds.Archive {
    private static final String BLOCKS = "block/";
    private static final String PAGES = "ids/";

    // What an entry of a block starts with. In format 1 it was the length of an account's id, which is positive.
    private static final int ACCOUNT = -1;
    private static final int CUSTOMER = -2;
    private static final int FORGOTTEN = -3;
    private static final int PURGE = -4;

    private static final int BLOCK_BYTES = 64 * 1024;

    // The copies for each account at which a sweep sets its mark, and at which it starts to carry accounts forward.
    private static final int MARK_AT = 1;
    private static final int CARRY_AT = 4;

    private static final int SPARE_BLOCKS = 250;

    private static final int LEAST_SWEPT_PER_SAVE = 2000;
    private static final int PURGED_PER_SAVE = 20_000;

    private final Shelf shelf;
    private final Cells cells;
    private final AccountIndex byId = new AccountIndex();
    private final Map<String, Customer> customers = new HashMap<>();
    private final List<Logged> entries = new ArrayList<>();
    private final List<Logged> changed = new ArrayList<>();
    private final Deque<Account> withoutCore = new ArrayDeque<>();
    private final List<String> removed = new ArrayList<>();
    private final StateWriter block = new StateWriter();

    private long firstBlock;
    private long nextBlock;
    private long firstUnsavedBlock;
    private long copies;
    private long savedCopies;
    private long nextPage;
    private int gone;

    /** Whether the copies of an erased account wait for a sweep to begin. */
    private boolean owesPurge;

    /** The sweep under way, if any. It is not stored: after a restart a new one begins. */
    private @Nullable Sweep sweep;

    AccountLog(Shelf shelf, Cells cells, PayCycles payCycles) {
        this.shelf = shelf;
        this.cells = cells;
        shelf.forEach(BLOCKS, (key, in) -> readBlock(Shelf.number(key), in, payCycles));
        shelf.forEach(PAGES, (key, in) -> readPage(Shelf.number(key), in));
        firstUnsavedBlock = nextBlock;
        savedCopies = copies;
        List.copyOf(customers.values()).forEach(this::removeIfWithoutAccounts);
        entries.removeIf(entry -> entry.isGone);
        gone = 0;
        removed.clear();
        for (Logged entry : entries) {
            if (entry instanceof Account account && !account.hasCore) {
                withoutCore.add(account);
            } else if (entry instanceof Customer customer && customer.depositor.cell == null) {
                throw new UnreadableState("an account's customer is missing");
            }
        }
    }

    @Nullable
    Account find(String id) {
        return byId.find(id);
    }

    Stream<Account> all() {
        return entries.stream()
                .filter(entry -> entry instanceof Account && !entry.isGone)
                .map(Account.class::cast);
    }

    Account add(String id) {
        Account account = new Account(id);
        byId.add(account);
        entries.add(account);
        return account;
    }

    /** The customer with that id, who is added if new. */
    Customer customer(String id) {
        return customers.computeIfAbsent(id, key -> {
            Customer customer = new Customer(key);
            entries.add(customer);
            return customer;
        });
    }

    @Nullable
    Customer findCustomer(String id) {
        return customers.get(id);
    }

    boolean knows(String id) {
        return find(id) != null || customers.containsKey(id);
    }

    /** The ids of the accounts and customers that have been removed since the last call. */
    List<String> takeRemoved() {
        List<String> taken = removed.isEmpty() ? List.of() : List.copyOf(removed);
        removed.clear();
        return taken;
    }

    /** Has the stored copies of all that has been removed go at once, and not with the next sweep. */
    void purge() {
        if (isStored()) {
            block.number(PURGE);
            endEntry();
            owesPurge = true;
        }
    }

    /** Removes an account, and its customer if that has no other. */
    void remove(Account account) {
        Customer owner = account.customer;
        account.recentIds.discardPages(this, account.olderIds);
        drop(account);
        if (owner != null) {
            removeIfWithoutAccounts(owner);
            if (owner.overlap != null && owner.overlap.accounts.containsKey(account.id)) {
                owner.overlap = null;
                changed(owner);
            }
        }
        if (isStored()) {
            block.number(FORGOTTEN);
            block.text(account.id);
            endEntry();
        }
    }

    void removeIfWithoutAccounts(Customer customer) {
        if (customer.firstAccount == null) {
            customers.remove(customer.id);
            markGone(customer);
        }
    }

    private void drop(Account account) {
        account.leaveCustomer();
        byId.remove(account);
        markGone(account);
    }

    private void markGone(Logged entry) {
        entry.isGone = true;
        removed.add(entry.id);
        if (++gone > entries.size() / 8) {
            entries.removeIf(each -> each.isGone);
            gone = 0;
            if (sweep != null) {
                sweep.position = 0;
            }
        }
    }

    boolean hasMoreWithoutCore() {
        return !withoutCore.isEmpty();
    }

    /** The next of the accounts that had no core when they were read. */
    Account nextWithoutCore() {
        return withoutCore.remove();
    }

    /**
     * Call after each change. The first since the last save is packed at once, while the account is in the processor's
     * cache. Any further ones wait for the next save, so a busy account is written twice and no more.
     */
    void changed(Logged entry) {
        if (!isStored()) {
            return;
        }
        if (entry.block < firstUnsavedBlock) {
            append(entry);
        } else if (!entry.isChanged) {
            entry.isChanged = true;
            changed.add(entry);
        }
    }

    private boolean isStored() {
        return shelf.keepsValues();
    }

    void save() {
        boolean isPurging = sweep != null && sweep.isPurge;
        if (copies == savedCopies && !owesPurge && !isPurging) {
            return;
        }
        changed.forEach(this::append);
        changed.clear();
        if (sweep != null && (isPurging || isLongerThan(CARRY_AT))) {
            continueSweep(
                    sweep, (int) Math.max(isPurging ? PURGED_PER_SAVE : LEAST_SWEPT_PER_SAVE, copies - savedCopies));
        }
        finishBlock();
        if (owesPurge || (sweep == null && isLongerThan(MARK_AT))) {
            sweep = new Sweep(nextBlock, copies, owesPurge);
            owesPurge = false;
        }
        firstUnsavedBlock = nextBlock;
        savedCopies = copies;
    }

    /** A quiet bank writes many small blocks, so their number counts as well as the copies in them. */
    private boolean isLongerThan(int copiesOfEach) {
        return copies > (long) copiesOfEach * entries.size()
                || nextBlock - firstBlock > (long) copiesOfEach * (SPARE_BLOCKS + entries.size() / 100);
    }

    private void continueSweep(Sweep current, int budget) {
        for (int left = budget; left > 0 && current.position < entries.size(); current.position++) {
            Logged entry = entries.get(current.position);
            if (entry.block < current.keepFrom) {
                append(entry);
                left--;
            }
        }
        if (current.position == entries.size()) {
            while (firstBlock < current.keepFrom) {
                shelf.delete(Shelf.key(BLOCKS, firstBlock++));
            }
            copies -= current.oldCopies;
            sweep = null;
        }
    }

    private void append(Logged entry) {
        if (entry.isGone) {
            return;
        }
        block.number(entry instanceof Customer ? CUSTOMER : ACCOUNT);
        block.text(entry.id);
        entry.write(block, cells);
        entry.isChanged = false;
        entry.block = nextBlock;
        endEntry();
    }

    private void endEntry() {
        copies++;
        if (block.size() >= BLOCK_BYTES) {
            finishBlock();
        }
    }

    private void finishBlock() {
        if (block.size() > 0) {
            shelf.put(Shelf.key(BLOCKS, nextBlock++), block.toBytes());
            block.clear();
        }
    }

    private void readBlock(long number, StateReader in, PayCycles payCycles) {
        if (nextBlock == 0) {
            firstBlock = number;
        } else if (number != nextBlock) {
            throw new UnreadableState("block " + nextBlock + " of the accounts is missing");
        }
        nextBlock = number + 1;
        while (in.hasMore()) {
            if (in.peek() <= FORGOTTEN) {
                readMarker(in);
            } else {
                readEntry(in, payCycles).block = number;
            }
            copies++;
        }
    }

    private void readMarker(StateReader in) {
        if (in.number(PURGE, FORGOTTEN) == PURGE) {
            owesPurge = true;
            return;
        }
        Account account = find(in.text());
        if (account != null) {
            drop(account);
        }
    }

    private Logged readEntry(StateReader in, PayCycles payCycles) {
        boolean isFormat1 = in.peek() > 0;
        if (!isFormat1 && in.number(CUSTOMER, ACCOUNT) == CUSTOMER) {
            Customer customer = customer(in.text());
            customer.read(in, cells);
            return customer;
        }
        String id = in.text();
        Account known = find(id);
        Account account = known == null ? add(id) : known;
        if (isFormat1) {
            account.readFormat1(in, cells, payCycles);
        } else {
            account.read(in, cells, payCycles, this::customer);
        }
        return account;
    }

    private void readPage(long number, StateReader in) {
        Account account = find(in.text());
        if (account == null) {
            throw new UnreadableState("a page of event ids belongs to no account");
        }
        int day = in.day();
        long[] hashes = new long[RecentIds.PAGE_SIZE];
        Arrays.setAll(hashes, i -> in.bits());
        account.recentIds.addPage(number, day, hashes);
        nextPage = number + 1;
    }

    @Override
    public long store(String account, int day, long[] hashes) {
        shelf.write(Shelf.key(PAGES, nextPage), out -> {
            out.text(account);
            out.number(day);
            Arrays.stream(hashes).forEach(out::bits);
        });
        return nextPage++;
    }

    @Override
    public void discard(long number) {
        shelf.delete(Shelf.key(PAGES, number));
    }

    private static final class Sweep {
        final long keepFrom;
        final long oldCopies;

        /** Whether it does not wait for events. */
        final boolean isPurge;

        int position;

        Sweep(long keepFrom, long oldCopies, boolean isPurge) {
            this.isPurge = isPurge;
            this.keepFrom = keepFrom;
            this.oldCopies = oldCopies;
        }
    }
}
