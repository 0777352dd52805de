package io.runwatch.producers.tables;

import io.runwatch.model.Internal;
import io.runwatch.model.event.BadInput;
import java.io.IOException;
import java.nio.LongBuffer;
import java.nio.channels.FileChannel;
import java.util.Arrays;

/** Counts 64-bit hashes. A file of bare dates can put millions on one instant, so a large table moves to disk. */
@Internal
public final class Occurrences {
    private static final int FIRST_SLOTS = 16;
    private static final int MAX_SLOTS = 1 << 26;

    private final int maxSlotsOnHeap;

    /** A hash and its count in each slot; a count of zero marks a free one. */
    private LongBuffer table = LongBuffer.allocate(2 * FIRST_SLOTS);

    private int size;

    public Occurrences(int maxSlotsOnHeap) {
        this.maxSlotsOnHeap = maxSlotsOnHeap;
    }

    /** How often the hash has been seen, this time included. */
    public long count(long hash) {
        if (4L * size >= 3L * slots(table)) {
            grow();
        }
        int at = find(table, hash);
        long count = table.get(at + 1) + 1;
        table.put(at, hash).put(at + 1, count);
        size += count == 1 ? 1 : 0;
        return count;
    }

    public boolean contains(long hash) {
        return table.get(find(table, hash) + 1) != 0;
    }

    public void clear() {
        if (slots(table) == FIRST_SLOTS) {
            Arrays.fill(table.array(), 0);
        } else {
            table = LongBuffer.allocate(2 * FIRST_SLOTS);
        }
        size = 0;
    }

    private void grow() {
        LongBuffer larger = allocate(2 * slots(table));
        for (int at = 0; at < table.capacity(); at += 2) {
            if (table.get(at + 1) != 0) {
                int to = find(larger, table.get(at));
                larger.put(to, table.get(at)).put(to + 1, table.get(at + 1));
            }
        }
        table = larger;
    }

    private LongBuffer allocate(int slots) {
        if (slots > MAX_SLOTS) {
            throw new BadInput("more than the limit of 50 million rows without an id share one time; add event_id");
        }
        if (slots <= maxSlotsOnHeap) {
            return LongBuffer.allocate(2 * slots);
        }
        try (FileChannel file = TemporaryFiles.open()) {
            return file.map(FileChannel.MapMode.READ_WRITE, 0, 2L * slots * Long.BYTES)
                    .asLongBuffer();
        } catch (IOException e) {
            throw TemporaryFiles.failure(e);
        }
    }

    private static int find(LongBuffer table, long hash) {
        int mask = slots(table) - 1;
        int slot = (int) hash & mask;
        while (table.get(2 * slot + 1) != 0 && table.get(2 * slot) != hash) {
            slot = (slot + 1) & mask;
        }
        return 2 * slot;
    }

    private static int slots(LongBuffer table) {
        return table.capacity() / 2;
    }
}
