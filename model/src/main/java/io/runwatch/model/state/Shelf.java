package io.runwatch.model.state;

import java.util.HexFormat;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/**
 * Where the ledger and the monitor keep their state between runs. The topology backs it with a state store. A replay
 * keeps nothing.
 */
public interface Shelf {
    /** Keeps nothing. */
    Shelf NONE = new Shelf() {
        @Override
        public void put(String key, byte[] value) {}

        @Override
        public void delete(String key) {}

        @Override
        public void forEach(String prefix, BiConsumer<String, StateReader> action) {}

        @Override
        public boolean keepsValues() {
            return false;
        }
    };

    void put(String key, byte[] value);

    void delete(String key);

    /** Visits the values whose keys start with {@code prefix}, in the order of their keys. */
    void forEach(String prefix, BiConsumer<String, StateReader> action);

    /** If not, there is no point in preparing any. */
    default boolean keepsValues() {
        return true;
    }

    /** Stores what {@code content} writes. */
    default void write(String key, Consumer<StateWriter> content) {
        StateWriter out = new StateWriter();
        content.accept(out);
        put(key, out.toBytes());
    }

    /** A key that sorts as its number does, negative numbers included. */
    static String key(String prefix, long number) {
        return prefix + HexFormat.of().toHexDigits(number ^ Long.MIN_VALUE);
    }

    /** The number in a key that {@link #key} made. */
    static long number(String key) {
        try {
            return HexFormat.fromHexDigitsToLong(key.substring(Math.max(0, key.length() - 16))) ^ Long.MIN_VALUE;
        } catch (IllegalArgumentException e) {
            throw new UnreadableState("the key " + key + " does not end in a number");
        }
    }
}
