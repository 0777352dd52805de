package io.runwatch.app.topology;

import com.carrotsearch.hppc.LongHashSet;
import com.carrotsearch.hppc.cursors.LongCursor;
import io.runwatch.model.state.Shelf;
import java.nio.charset.StandardCharsets;
import java.util.BitSet;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * Which keys a store holds, as 64-bit hashes in buckets that are overwritten and never deleted. Kafka drops tombstones after
 * {@code delete.retention.ms}, so an instance or a broker that was away for longer brings deleted values back. This tells them
 * from the living.
 */
final class KeyIndex {
    static final String PREFIX = "keys/";
    private static final int BUCKETS = 128;

    private final List<LongHashSet> buckets =
            Stream.generate(LongHashSet::new).limit(BUCKETS).toList();
    private final BitSet changed = new BitSet();

    void read(Shelf shelf) {
        shelf.forEach(PREFIX, (key, in) -> {
            while (in.hasMore()) {
                long hash = in.bits();
                buckets.get(bucketOf(hash)).add(hash);
            }
        });
    }

    boolean holds(String key) {
        long hash = hash(key);
        return key.startsWith(PREFIX) || buckets.get(bucketOf(hash)).contains(hash);
    }

    void set(String key, boolean isHeld) {
        long hash = hash(key);
        LongHashSet bucket = buckets.get(bucketOf(hash));
        if (!key.startsWith(PREFIX) && (isHeld ? bucket.add(hash) : bucket.remove(hash))) {
            changed.set(bucketOf(hash));
        }
    }

    void save(Shelf shelf) {
        changed.stream()
                .forEach(number -> shelf.write(Shelf.key(PREFIX, number), out -> {
                    for (LongCursor hash : buckets.get(number)) {
                        out.bits(hash.value);
                    }
                }));
        changed.clear();
    }

    /** Stores hold it, so it must never change. */
    private static long hash(String key) {
        return UUID.nameUUIDFromBytes(key.getBytes(StandardCharsets.UTF_8)).getMostSignificantBits();
    }

    private static int bucketOf(long hash) {
        return (int) hash & (BUCKETS - 1);
    }
}
