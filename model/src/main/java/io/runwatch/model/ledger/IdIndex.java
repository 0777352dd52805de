package io.runwatch.model.ledger;

import static java.util.Objects.requireNonNull;

import io.runwatch.model.event.Event;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds an account, or a customer, by its id. A look-up mostly waits for memory, so this is an open table that leads straight to the
 * entry, without a map's node in between.
 */
final class IdIndex {
    private int[] hashes = new int[1024];
    private @Nullable Packed[] slots = new Packed[hashes.length];
    private int size;

    /** What {@link #prefetch} has read, so that the compiler cannot leave the reading out. */
    @SuppressWarnings("UnusedVariable")
    private int touched;

    @Nullable
    Packed find(String id) {
        int hash = hash(id);
        for (int slot = home(hash); ; slot = next(slot)) {
            Packed entry = slots[slot];
            if (entry == null || (hashes[slot] == hash && entry.hasId(id))) {
                return entry;
            }
        }
    }

    /**
     * Draws these events' accounts into the processor's cache. Each step is taken for all of them in a short loop of its own, so that
     * their waits overlap.
     */
    void prefetch(List<Event> events) {
        int count = events.size();
        int[] wanted = new int[count];
        @Nullable Packed[] found = new Packed[count];
        int sum = 0;
        for (int i = 0; i < count; i++) {
            wanted[i] = hash(events.get(i).account());
        }
        for (int i = 0; i < count; i++) {
            sum += hashes[home(wanted[i])];
            found[i] = slots[home(wanted[i])];
        }
        int known = 0;
        for (int i = 0; i < count; i++) {
            int slot = home(wanted[i]);
            while (slots[slot] != null && hashes[slot] != wanted[i]) {
                slot = next(slot);
            }
            found[known] = slots[slot];
            known += slots[slot] == null ? 0 : 1;
        }
        for (int i = 0; i < known; i++) {
            sum += requireNonNull(found[i]).size();
        }
        for (int i = 0; i < known; i++) {
            sum += requireNonNull(found[i]).touch();
        }
        touched = sum;
    }

    int size() {
        return size;
    }

    /** In no particular order. */
    Stream<Packed> all() {
        return Arrays.stream(slots).filter(Objects::nonNull);
    }

    /** Adds an entry that is not there yet. */
    void add(String id, Packed entry) {
        if (++size > hashes.length / 4 * 3) {
            int[] oldHashes = hashes;
            @Nullable Packed[] oldSlots = slots;
            hashes = new int[2 * oldHashes.length];
            slots = new Packed[hashes.length];
            for (int slot = 0; slot < oldSlots.length; slot++) {
                Packed moved = oldSlots[slot];
                if (moved != null) {
                    place(oldHashes[slot], moved);
                }
            }
        }
        place(hash(id), entry);
    }

    /** Removes an entry that is there, and moves up those that had to pass it. */
    @SuppressWarnings("ReferenceEquality") // each entry is one object
    void remove(String id, Packed entry) {
        int slot = home(hash(id));
        while (slots[slot] != entry) {
            slot = next(slot);
        }
        slots[slot] = null;
        size--;
        for (slot = next(slot); slots[slot] != null; slot = next(slot)) {
            Packed moved = requireNonNull(slots[slot]);
            slots[slot] = null;
            place(hashes[slot], moved);
        }
    }

    private void place(int hash, Packed entry) {
        int slot = home(hash);
        while (slots[slot] != null) {
            slot = next(slot);
        }
        hashes[slot] = hash;
        slots[slot] = entry;
    }

    private static int hash(String id) {
        return (int) (RecentIds.hash(id) >>> Integer.SIZE);
    }

    private int home(int hash) {
        return hash & (hashes.length - 1);
    }

    private int next(int slot) {
        return (slot + 1) & (hashes.length - 1);
    }
}
