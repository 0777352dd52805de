package io.runwatch.app.topology;

import io.runwatch.model.state.Shelf;
import io.runwatch.model.state.StateReader;
import io.runwatch.model.state.StateWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.zip.CRC32C;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Shelf} on a state store. A large value's further {@link Chunks} have keys that sort right after its own.
 *
 * <p>Each commit also stores a {@link KeyIndex}, by which values that have outlived their tombstones are dropped, and the sum of
 * every other entry's CRC, which shows any further damage.
 */
final class StoreShelf implements Shelf {
    /** Format 1 reads every key with the prefix {@code settings} first, so its release stops before it can write to a store that has this. */
    private static final String CHECKSUM = StateGuard.KEY + "-checksum";

    /** How a store stood when it was opened. */
    enum Condition {
        SOUND,
        /** It was written before stores had checksums. */
        UNPROVEN,
        DAMAGED
    }

    private final KeyValueStore<String, byte[]> store;
    private final Consumer<Runnable> writer;
    private final Condition condition;
    private final KeyIndex index = new KeyIndex();
    private final List<String> staleKeys = new ArrayList<>();
    private long sum;
    private long storedSum;

    /** Reads the whole store. Writes go through {@code writer}, which decides the timestamp of their changelog records. */
    StoreShelf(KeyValueStore<String, byte[]> store, Consumer<Runnable> writer) {
        this.store = store;
        this.writer = writer;
        byte[] stored = store.get(CHECKSUM);
        index.read(this);
        try (KeyValueIterator<String, byte[]> entries = store.all()) {
            entries.forEachRemaining(entry -> {
                if (stored == null || index.holds(entry.key)) {
                    index.set(entry.key, true);
                    sum += crc(entry.key, entry.value);
                } else if (!entry.key.equals(CHECKSUM)) {
                    staleKeys.add(entry.key);
                }
            });
        }
        storedSum = stored == null ? 0 : new StateReader(Chunks.join(List.of(stored))).number();
        condition = sum == storedSum ? Condition.SOUND : stored == null ? Condition.UNPROVEN : Condition.DAMAGED;
    }

    /** Deletes again what had been deleted, and returns how many entries that were. Call it before reading. */
    int dropStaleKeys() {
        int count = staleKeys.size();
        writer.accept(() -> staleKeys.forEach(key -> store.put(key, null)));
        staleKeys.clear();
        return count;
    }

    Condition condition() {
        return condition;
    }

    @Override
    public void put(String key, byte[] value) {
        replace(key, Chunks.cut(value));
    }

    @Override
    public void delete(String key) {
        replace(key, List.of());
    }

    @Override
    public void forEach(String prefix, BiConsumer<String, StateReader> action) {
        try (StringSerializer keys = new StringSerializer();
                KeyValueIterator<String, byte[]> entries = store.prefixScan(prefix, keys)) {
            while (entries.hasNext()) {
                KeyValue<String, byte[]> first = entries.next();
                List<byte[]> chunks = new ArrayList<>(List.of(first.value));
                for (int left = Chunks.following(first.value); left > 0 && entries.hasNext(); left--) {
                    chunks.add(entries.next().value);
                }
                if (!first.key.equals(CHECKSUM)) {
                    action.accept(first.key, new StateReader(Chunks.join(chunks)));
                }
            }
        }
    }

    /** Call after the last write before a commit. */
    void seal() {
        index.save(this);
        if (sum != storedSum) {
            StateWriter out = new StateWriter();
            out.number(sum);
            writer.accept(() -> store.put(CHECKSUM, Chunks.cut(out.toBytes()).get(0)));
            storedSum = sum;
        }
    }

    private void replace(String key, List<byte[]> chunks) {
        byte[] old = index.holds(key) ? store.get(key) : null;
        int count = Math.max(chunks.size(), old == null ? 0 : Chunks.following(old) + 1);
        writer.accept(() -> {
            for (int i = 0; i < count; i++) {
                String name = i == 0 ? key : Shelf.key(key + "\0", i);
                byte[] chunk = i < chunks.size() ? chunks.get(i) : null;
                sum += crc(name, chunk) - crc(name, i == 0 ? old : store.get(name));
                store.put(name, chunk);
                index.set(name, chunk != null);
            }
        });
    }

    private static long crc(String key, byte @Nullable [] value) {
        if (value == null) {
            return 0;
        }
        CRC32C crc = new CRC32C();
        crc.update(key.getBytes(StandardCharsets.UTF_8));
        crc.update(value);
        return crc.getValue();
    }
}
