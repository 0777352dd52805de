package io.runwatch.model.ledger;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * Finds an account by its id. A look-up mostly waits for memory, so this is an open table that leads straight to the
 * account, without a map's node in between.
 */
final class AccountIndex {
    private long[] hashes = new long[1024];
    private @Nullable Account[] slots = new Account[hashes.length];
    private int size;

    @Nullable
    Account find(String id) {
        long hash = RecentIds.hash(id);
        for (int slot = home(hash); ; slot = next(slot)) {
            Account account = slots[slot];
            if (account == null || (hashes[slot] == hash && account.id.equals(id))) {
                return account;
            }
        }
    }

    /** Adds an account that is not there yet. */
    void add(Account account) {
        if (++size > hashes.length / 4 * 3) {
            long[] oldHashes = hashes;
            @Nullable Account[] oldSlots = slots;
            hashes = new long[2 * oldHashes.length];
            slots = new Account[hashes.length];
            for (int slot = 0; slot < oldSlots.length; slot++) {
                Account moved = oldSlots[slot];
                if (moved != null) {
                    place(oldHashes[slot], moved);
                }
            }
        }
        place(RecentIds.hash(account.id), account);
    }

    /** Removes an account that is there, and moves up those that had to pass it. */
    @SuppressWarnings("ReferenceEquality") // each account is one object
    void remove(Account account) {
        int slot = home(RecentIds.hash(account.id));
        while (slots[slot] != account) {
            slot = next(slot);
        }
        slots[slot] = null;
        size--;
        for (slot = next(slot); slots[slot] != null; slot = next(slot)) {
            Account moved = requireNonNull(slots[slot]);
            slots[slot] = null;
            place(hashes[slot], moved);
        }
    }

    private void place(long hash, Account account) {
        int slot = home(hash);
        while (slots[slot] != null) {
            slot = next(slot);
        }
        hashes[slot] = hash;
        slots[slot] = account;
    }

    private int home(long hash) {
        return (int) (hash >>> Integer.SIZE) & (hashes.length - 1);
    }

    private int next(int slot) {
        return (slot + 1) & (hashes.length - 1);
    }
}
