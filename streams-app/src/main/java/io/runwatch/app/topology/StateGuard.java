package io.runwatch.app.topology;

import io.runwatch.model.event.BadInput;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.state.Shelf;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** Keeps with each store the settings that give it its meaning, and refuses to go on under others. */
public final class StateGuard {
    static final String KEY = "settings";

    private final Shelf shelf;
    private final SortedMap<String, String> current;
    private boolean isStored;

    /**
     * Checks the store.
     *
     * @throws BadInput if it was built under other values
     */
    StateGuard(Deployment deployment, Shelf shelf) {
        this.shelf = shelf;
        current = deployment.settings().shapingState();
        current.put("partitions", String.valueOf(deployment.partitions()));
        shelf.forEach(KEY, (key, in) -> {
            isStored = true;
            // Format 1 had no other unit, and did not store it.
            Map<String, String> stored = new TreeMap<>(Map.of(ModelSettings.UNIT.key(), "account"));
            in.each(() -> stored.put(in.text(), in.text()));
            stored.forEach(this::check);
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
            shelf.write(
                    KEY,
                    out -> out.each(current, (name, value) -> {
                        out.text(name);
                        out.text(value);
                    }));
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
