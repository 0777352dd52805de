package io.runwatch.app.topology;

import io.runwatch.model.event.BadInput;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.store.RecordStore;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** Keeps with each store the settings that give it its meaning, and refuses to go on under others. */
public final class StateGuard {
    static final String KEY = "settings";

    private final RecordStore store;
    private final SortedMap<String, String> current;
    private boolean isStored;

    private record Stored(Map<String, String> settings) {}

    /**
     * Checks the store.
     *
     * @throws BadInput if it was built under other values
     */
    StateGuard(Deployment deployment, RecordStore store) {
        this.store = store;
        current = deployment.settings().shapingState();
        current.put("partitions", String.valueOf(deployment.partitions()));
        store.get(KEY, Stored.class).ifPresent(stored -> {
            isStored = true;
            new TreeMap<>(stored.settings).forEach(this::check);
        });
    }

    /** The error for a setting that differs from the one that state was built under. */
    public static BadInput refusal(String setting, Object stored, Object given) {
        return new BadInput("the stored state was built with " + setting + " " + stored + ", not " + given
                + ". Go back to " + stored
                + ", or stop every instance and run runwatch reset, which rebuilds the state from the input topics"
                + (setting.equals(ModelSettings.UNIT.key())
                        ? ". Their records must be keyed by the new unit, so send the history to a new topic"
                        : ""));
    }

    /** Call before the first state is written. */
    void save() {
        if (!isStored) {
            store.put(KEY, new Stored(current));
            isStored = true;
        }
    }

    private void check(String name, String stored) {
        String given = current.getOrDefault(name, stored);
        if (!given.equals(stored)) {
            throw refusal(name, stored, given);
        }
    }
}
