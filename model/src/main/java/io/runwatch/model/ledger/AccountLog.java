package io.runwatch.model.ledger;

import io.runwatch.model.state.Shelf;
import io.runwatch.model.state.StateReader;
import io.runwatch.model.state.StateWriter;
import io.runwatch.model.state.UnreadableState;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Stores accounts and customers as a log in blocks, since a store write and its changelog record cost far more than booking an event.
 *
 * <p>The log is cut into generations. An account is written whole when it first changes in one. After that only its changes are, which name it by
 * that copy's number. When a generation has grown long the next begins, a sweep copies the accounts that no event does, a share at each save, and
 * then the older blocks are deleted. An account that is removed leaves a marker. A customer lasts as long as an account names it.
 */
final class AccountLog {
    private static final String BLOCKS = "block/";

    // What an entry of a block starts with. In format 1 it was the length of an account's id, which is positive.
    private static final int ACCOUNT = -1;
    private static final int CUSTOMER = -2;
    private static final int FORGOTTEN = -3;
    private static final int GENERATION = -4;

    /** Less the number of the copy. */
    private static final int CHANGES = -5;

    private static final int BLOCK_BYTES = 64 * 1024;

    /** A generation ends at so many times the size of a copy of everything. More would write less, and take longer to restore. */
    private static final int MOST_COPIES = 3;

    private static final int SPARE_BLOCKS = 250;
    private static final int LEAST_SWEPT_PER_SAVE = 2000;
    private static final int PURGED_PER_SAVE = 20_000;

    private final Shelf shelf;
    private final Packer packer;
    private final IdIndex accounts;
    private final IdIndex customers;
    private final StateWriter block = new StateWriter();

    private long firstBlock;
    private long nextBlock;
    private Generation current = new Generation(0, 0, false);
    private int unsaved;

    /** Whether the copies of an erased account wait for a generation to begin. */
    private boolean owesPurge;

    /** What the sweep has yet to look at; null until it starts. */
    private @Nullable Iterator<Packed> unswept;

    private static final class Generation {
        final int number;
        final long firstBlock;

        /** Whether its sweep hurries. */
        final boolean isPurge;

        int copies;
        long bytes;
        long bytesOfCopies;

        Generation(int number, long firstBlock, boolean isPurge) {
            this.number = number;
            this.firstBlock = firstBlock;
            this.isPurge = isPurge;
        }
    }

    /** Reads what is stored into the two indexes. */
    AccountLog(Shelf shelf, Packer packer, IdIndex accounts, IdIndex customers) {
        this.shelf = shelf;
        this.packer = packer;
        this.accounts = accounts;
        this.customers = customers;
        List<Packed> copies = new ArrayList<>();
        shelf.forEach(BLOCKS, (key, in) -> readBlock(Shelf.number(key), in, copies));
        for (Packed customer : customers.all().toList()) {
            if (!customer.hasAccounts()) {
                customers.remove(customer.id(), customer);
            } else if (!customer.hasState()) {
                throw new UnreadableState("an account's customer is missing");
            }
        }
    }

    void packAndAppend(Unpacked entry) {
        Packed packed = entry.packed;
        int start = block.size();
        if (!shelf.keepsValues()) {
            packer.pack(entry);
        } else if (packed.generation != current.number) {
            block.number(packed.isCustomer ? CUSTOMER : ACCOUNT);
            block.text(entry.id);
            block.text(packed.customer == null ? "" : packed.customer.id());
            packer.packAndWrite(entry, block);
            countCopy(packed, block.size() - start);
            endEntry(start);
        } else if (packer.packAndWriteChanges(entry, CHANGES - (long) packed.copy, block)) {
            endEntry(start);
        }
    }

    void forget(String account) {
        if (shelf.keepsValues()) {
            int start = block.size();
            block.number(FORGOTTEN);
            block.text(account);
            endEntry(start);
        }
    }

    void purge() {
        owesPurge = shelf.keepsValues();
    }

    /** Everything must be packed. */
    void save() {
        if (isSweeping() && (unsaved > 0 || current.isPurge)) {
            sweep(Math.max(current.isPurge ? PURGED_PER_SAVE : LEAST_SWEPT_PER_SAVE, unsaved / 4));
        }
        finishBlock();
        if (owesPurge || (unsaved > 0 && !isSweeping() && isLong())) {
            current = new Generation(current.number + 1, nextBlock, owesPurge);
            block.number(GENERATION);
            block.flag(owesPurge);
            finishBlock();
            owesPurge = false;
            unswept = null;
        }
        unsaved = 0;
    }

    private boolean isSweeping() {
        return firstBlock < current.firstBlock;
    }

    /** A quiet bank writes many small blocks, so their number counts as well as their size. */
    private boolean isLong() {
        long entries = (long) accounts.size() + customers.size();
        return current.bytes > MOST_COPIES * entries * current.bytesOfCopies / Math.max(1, current.copies)
                || nextBlock - firstBlock > MOST_COPIES * (SPARE_BLOCKS + entries / 100);
    }

    private void sweep(int budget) {
        if (unswept == null) {
            unswept = Stream.concat(accounts.all(), customers.all()).toList().iterator();
        }
        for (int left = budget; left > 0 && unswept.hasNext(); ) {
            Packed packed = unswept.next();
            if (packed.generation != current.number && !packed.isGone) {
                packAndAppend(packer.unpack(packed, packed.id()));
                left--;
            }
        }
        if (!unswept.hasNext()) {
            while (isSweeping()) {
                shelf.delete(Shelf.key(BLOCKS, firstBlock++));
            }
            unswept = null;
        }
    }

    private void countCopy(Packed packed, int bytes) {
        packed.generation = current.number;
        packed.copy = current.copies++;
        current.bytesOfCopies += bytes;
    }

    private void endEntry(int start) {
        unsaved++;
        current.bytes += block.size() - start;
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

    /** @param copies whose the current generation's are, by number */
    private void readBlock(long number, StateReader in, List<Packed> copies) {
        if (nextBlock == 0) {
            firstBlock = number;
        } else if (number != nextBlock) {
            throw new UnreadableState("block " + nextBlock + " of the accounts is missing");
        }
        nextBlock = number + 1;
        current.bytes += in.remaining();
        while (in.hasMore()) {
            if (in.peek() > 0) {
                packer.readFormat1(findOrAdd(in.text(), false), in);
                continue;
            }
            int kind = in.number(CHANGES - copies.size() + 1, ACCOUNT);
            switch (kind) {
                case ACCOUNT, CUSTOMER -> copies.add(readCopy(kind == CUSTOMER, in));
                case FORGOTTEN -> readForgotten(in.text());
                case GENERATION -> {
                    current = new Generation(current.number + 1, number, in.flag());
                    copies.clear();
                }
                default -> packer.read(copies.get(CHANGES - kind), false, in);
            }
        }
    }

    private Packed readCopy(boolean isCustomer, StateReader in) {
        int remaining = in.remaining();
        Packed packed = findOrAdd(in.text(), isCustomer);
        String owner = in.text();
        if (!isCustomer) {
            packed.moveTo(owner.isEmpty() ? null : findOrAdd(owner, true));
        }
        packer.read(packed, true, in);
        countCopy(packed, remaining - in.remaining());
        return packed;
    }

    private void readForgotten(String id) {
        Packed account = accounts.find(id);
        if (account != null) {
            account.moveTo(null);
            accounts.remove(id, account);
        }
    }

    private Packed findOrAdd(String id, boolean isCustomer) {
        IdIndex index = isCustomer ? customers : accounts;
        Packed packed = index.find(id);
        if (packed == null) {
            packed = new Packed(id, isCustomer);
            index.add(id, packed);
        }
        return packed;
    }
}
