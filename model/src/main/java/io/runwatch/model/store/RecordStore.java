package io.runwatch.model.store;

import io.runwatch.model.Internal;
import io.runwatch.model.migration.Migration;
import io.runwatch.model.state.Shelf;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;

/** Keeps records of state on a {@link Shelf}, and reads those of every format version. */
@Internal
public final class RecordStore {
    private final Shelf shelf;

    public RecordStore(Shelf shelf) {
        this.shelf = shelf;
    }

    /** If not, there is no point in preparing any. */
    public boolean keepsValues() {
        return shelf.keepsValues();
    }

    public void put(String key, Record state) {
        if (shelf.keepsValues()) {
            shelf.put(key, StateMapper.toBytes(state));
        }
    }

    public void delete(String key) {
        shelf.delete(key);
    }

    /** No other key may start with this one. */
    public <T extends Record> Optional<T> get(String key, Class<T> type) {
        List<T> found = new ArrayList<>();
        forEach(key, type, (itsKey, state) -> found.add(state));
        return found.stream().findFirst();
    }

    /** Visits the records whose keys start with {@code prefix}, in the order of their keys. */
    public <T extends Record> void forEach(String prefix, Class<T> type, BiConsumer<String, T> action) {
        Migration migration = new Migration((key, data) -> action.accept(key, StateMapper.bind(() -> data, type)));
        shelf.forEach(prefix, (key, in) -> {
            if (StateMapper.isCurrent(in)) {
                migration.flush();
                action.accept(key, StateMapper.readCurrent(in, type));
            } else {
                migration.read(key, in);
            }
        });
        migration.flush();
    }

    /** In order. */
    public List<String> keys(String prefix) {
        List<String> keys = new ArrayList<>();
        shelf.forEach(prefix, (key, in) -> keys.add(key));
        return keys;
    }
}
