package io.runwatch.model.ledger;

/** Finds the row of an id. A look-up mostly waits for memory, so this is an open table whose slots hold the hash beside the row. */
final class IdIndex {
    private final Ids ids;

    /** The hash in the high half, and the row plus one in the low half. An empty slot is zero. */
    private long[] slots = new long[1024];

    private int size;

    IdIndex(Ids ids) {
        this.ids = ids;
    }

    /** {@link AccountColumns#NONE} if there is none. */
    int find(String id) {
        int hash = hash(id);
        for (int slot = home(hash); ; slot = next(slot)) {
            long entry = slots[slot];
            if (entry == 0 || (hashIn(entry) == hash && ids.is(rowIn(entry), id))) {
                return rowIn(entry);
            }
        }
    }

    /** Replaces each {@link #hash} with the row that its id most likely has. The reads are in a short loop, so that their waits overlap. */
    void guess(int[] hashes, int count) {
        long[] first = new long[count];
        for (int i = 0; i < count; i++) {
            first[i] = slots[home(hashes[i])];
        }
        for (int i = 0; i < count; i++) {
            long entry = first[i];
            for (int slot = home(hashes[i]); entry != 0 && hashIn(entry) != hashes[i]; entry = slots[slot]) {
                slot = next(slot);
            }
            hashes[i] = rowIn(entry);
        }
    }

    /** Adds an id that is not there yet. */
    void add(String id, int row) {
        if (++size > slots.length / 4 * 3) {
            long[] before = slots;
            slots = new long[before.length / 2 * 3];
            for (long entry : before) {
                if (entry != 0) {
                    place(entry);
                }
            }
        }
        place(((long) hash(id) << Integer.SIZE) | (row + 1));
    }

    /** Removes an id that is there, and moves up those that had to pass it. */
    void remove(String id, int row) {
        int slot = home(hash(id));
        while (rowIn(slots[slot]) != row) {
            slot = next(slot);
        }
        slots[slot] = 0;
        size--;
        for (slot = next(slot); slots[slot] != 0; slot = next(slot)) {
            long moved = slots[slot];
            slots[slot] = 0;
            place(moved);
        }
    }

    static int hash(String id) {
        return (int) (Hashes.of(id) >>> Integer.SIZE);
    }

    private void place(long entry) {
        int slot = home(hashIn(entry));
        while (slots[slot] != 0) {
            slot = next(slot);
        }
        slots[slot] = entry;
    }

    private int home(int hash) {
        return (int) ((Integer.toUnsignedLong(hash) * slots.length) >>> Integer.SIZE);
    }

    private int next(int slot) {
        return slot + 1 == slots.length ? 0 : slot + 1;
    }

    private static int hashIn(long entry) {
        return (int) (entry >>> Integer.SIZE);
    }

    private static int rowIn(long entry) {
        return (int) entry - 1;
    }
}
