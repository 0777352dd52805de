package io.runwatch.model.ledger;

import io.runwatch.model.state.Shelf;
import io.runwatch.model.state.StateReader;
import io.runwatch.model.state.StateWriter;
import io.runwatch.model.state.UnreadableState;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Stores accounts and customers as a log in blocks, since a store write and its changelog record cost far more than booking an event.
 *
 * <p>An account is written whole once. After that only its changes are, which name that copy by how many copies back it lies. While the log is too
 * long, each save cleans some of its oldest blocks: the accounts whose latest copy is there are written whole again, and the block is deleted. An
 * account that is removed leaves a marker. A customer lasts as long as an account names it.
 */
final class AccountLog {
    private static final String BLOCKS = "block/";

    // What an entry of a block starts with. In format 1 it was the length of an account's id, which is positive.
    private static final int ACCOUNT = -1;
    private static final int CUSTOMER = -2;
    private static final int FORGOTTEN = -3;
    /** All earlier blocks are to go soon, since they hold what has been erased. */
    private static final int PURGE = -4;
    /** Less the number of copies that have followed the one that changes. */
    private static final int CHANGES = -5;

    private static final int BLOCK_BYTES = 64 * 1024;

    /** The log is kept at so many times the size of a copy of everything. More would write less, and take longer to restore. */
    private static final int MOST_COPIES = 3;

    private static final int SPARE_BLOCKS = 250;
    private static final int LEAST_CLEANED_PER_SAVE = 2000;
    private static final int PURGED_PER_SAVE = 20_000;

    private final Shelf shelf;
    private final Packer packer;
    private final IdIndex accounts;
    private final IdIndex customers;

    private final StateWriter out = new StateWriter();

    /** The stored blocks, oldest first, and the one being written. */
    private final Deque<Block> stored = new ArrayDeque<>();

    private Block open = new Block(0, 0);

    // Sums over the stored blocks.
    private long bytes;
    private long copies;
    private long bytesOfCopies;

    private int unsaved;
    private boolean owesPurge;

    /** The first block that no purge concerns. */
    private long purgedUntil;

    private static final class Block {
        final long number;

        /** The number of its first copy. Such numbers count from the latest start, and may overflow. */
        final int firstCopy;

        /** Whose its copies are. */
        final List<Packed> copies = new ArrayList<>();

        int bytes;
        int bytesOfCopies;

        Block(long number, int firstCopy) {
            this.number = number;
            this.firstCopy = firstCopy;
        }

        int nextCopy() {
            return firstCopy + copies.size();
        }

        void addCopy(Packed packed, int size) {
            packed.copy = nextCopy();
            copies.add(packed);
            bytesOfCopies += size;
        }
    }

    /** Reads what is stored into the two indexes. */
    AccountLog(Shelf shelf, Packer packer, IdIndex accounts, IdIndex customers) {
        this.shelf = shelf;
        this.packer = packer;
        this.accounts = accounts;
        this.customers = customers;
        List<Packed> copied = new ArrayList<>();
        shelf.forEach(BLOCKS, (key, in) -> readBlock(Shelf.number(key), in, copied));
        for (Packed customer : customers.all().toList()) {
            if (!customer.hasAccounts()) {
                customers.remove(customer.id(), customer);
                customer.isGone = true;
            } else if (!customer.hasState()) {
                throw new UnreadableState("an account's customer is missing");
            }
        }
    }

    void packAndAppend(Unpacked entry) {
        Packed packed = entry.packed;
        if (!shelf.keepsValues()) {
            packer.pack(entry);
        } else if (packed.needsCopy) {
            int start = out.size();
            out.number(packed.isCustomer ? CUSTOMER : ACCOUNT);
            out.text(entry.id);
            out.text(packed.customer == null ? "" : packed.customer.id());
            packer.packAndWrite(entry, out);
            open.addCopy(packed, out.size() - start);
            packed.needsCopy = false;
            endEntry();
        } else if (packer.packAndWriteChanges(entry, CHANGES - (long) (open.nextCopy() - 1 - packed.copy), out)) {
            endEntry();
        }
    }

    void forget(String account) {
        if (shelf.keepsValues()) {
            out.number(FORGOTTEN);
            out.text(account);
            endEntry();
        }
    }

    void purge() {
        owesPurge = shelf.keepsValues();
    }

    /** Everything must be packed. */
    void save() {
        if (owesPurge) {
            finishBlock();
            purgedUntil = open.number;
            out.number(PURGE);
            owesPurge = false;
        }
        int budget = isPurging() ? Math.max(PURGED_PER_SAVE, unsaved) : Math.max(LEAST_CLEANED_PER_SAVE, unsaved);
        boolean hasGrown = unsaved > 0;
        for (int left = stored.size(); left > 0 && budget > 0 && (isPurging() || (hasGrown && isLong())); left--) {
            budget -= cleanOldest();
        }
        finishBlock();
        unsaved = 0;
    }

    private boolean isPurging() {
        return !stored.isEmpty() && stored.getFirst().number < purgedUntil;
    }

    /** A quiet bank writes many small blocks, so their number counts as well as their size. */
    private boolean isLong() {
        long entries = (long) accounts.size() + customers.size();
        double copy = (double) (bytesOfCopies + open.bytesOfCopies) / Math.max(1, copies + open.copies.size());
        return bytes + out.size() > MOST_COPIES * entries * copy
                || stored.size() > MOST_COPIES * (SPARE_BLOCKS + entries / 100);
    }

    /** Returns how many copies that took. */
    private int cleanOldest() {
        Block oldest = stored.removeFirst();
        count(oldest, -1);
        int written = 0;
        for (int i = 0; i < oldest.copies.size(); i++) {
            Packed packed = oldest.copies.get(i);
            if (packed.copy == oldest.firstCopy + i && !packed.isGone) {
                packed.needsCopy = true;
                packAndAppend(packer.unpack(packed, packed.id()));
                written++;
            }
        }
        shelf.delete(Shelf.key(BLOCKS, oldest.number));
        return written;
    }

    private void endEntry() {
        unsaved++;
        if (out.size() >= BLOCK_BYTES) {
            finishBlock();
        }
    }

    private void finishBlock() {
        if (out.size() > 0) {
            shelf.put(Shelf.key(BLOCKS, open.number), out.toBytes());
            openNext(out.size());
            out.clear();
        }
    }

    private void openNext(int bytesOfOpen) {
        open.bytes = bytesOfOpen;
        stored.add(open);
        count(open, 1);
        open = new Block(open.number + 1, open.nextCopy());
    }

    private void count(Block block, long sign) {
        bytes += sign * block.bytes;
        copies += sign * block.copies.size();
        bytesOfCopies += sign * block.bytesOfCopies;
    }

    /** @param copied whose the copies so far are, in order */
    private void readBlock(long number, StateReader in, List<Packed> copied) {
        if (stored.isEmpty()) {
            open = new Block(number, 0);
        } else if (number != open.number) {
            throw new UnreadableState("block " + open.number + " of the accounts is missing");
        }
        int size = in.remaining();
        while (in.hasMore()) {
            int before = in.remaining();
            Packed packed = readEntry(in, copied);
            if (packed != null) {
                open.addCopy(packed, before - in.remaining());
                copied.add(packed);
            }
        }
        openNext(size);
    }

    /** Returns whose copy it was, if it was one. */
    private @Nullable Packed readEntry(StateReader in, List<Packed> copied) {
        if (in.peek() > 0) {
            Packed account = findOrAdd(in.text(), false);
            packer.readFormat1(account, in);
            return account;
        }
        int kind = in.number(Integer.MIN_VALUE, ACCOUNT);
        switch (kind) {
            case ACCOUNT, CUSTOMER -> {
                return readCopy(kind == CUSTOMER, in);
            }
            case FORGOTTEN -> readForgotten(in.text());
            case PURGE -> purgedUntil = open.number;
            default -> readChanges(copied.size() - 1 - (CHANGES - kind), in, copied);
        }
        return null;
    }

    private Packed readCopy(boolean isCustomer, StateReader in) {
        Packed packed = findOrAdd(in.text(), isCustomer);
        String owner = in.text();
        if (!isCustomer) {
            packed.moveTo(owner.isEmpty() ? null : findOrAdd(owner, true));
        }
        packer.read(packed, true, in);
        packed.needsCopy = false;
        return packed;
    }

    /** Changes to a copy that has been cleaned away are in a later copy. */
    private void readChanges(int copy, StateReader in, List<Packed> copied) {
        if (copy < 0) {
            packer.skipChanges(in);
        } else {
            packer.read(copied.get(copy), false, in);
        }
    }

    private void readForgotten(String id) {
        Packed account = accounts.find(id);
        if (account != null) {
            account.moveTo(null);
            account.isGone = true;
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
