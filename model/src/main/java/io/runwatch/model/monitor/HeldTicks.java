package io.runwatch.model.monitor;

import io.runwatch.model.state.Shelf;
import io.runwatch.model.state.Tables;
import io.runwatch.model.store.RecordStore;
import io.runwatch.model.tally.TallyTables;
import io.runwatch.model.tally.TickTally;
import java.util.HashSet;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;

/** The closed ticks of days that still wait for their cutoff. Each is stored by itself, since few of them ever change. */
final class HeldTicks {
    private static final String PREFIX = "held-tick/";

    private final NavigableMap<Long, TickTally> ticks = new TreeMap<>();
    private final Set<Long> stored = new HashSet<>();
    private final Set<Long> changed = new HashSet<>();

    HeldTicks(RecordStore store) {
        store.forEach(
                PREFIX,
                Tables.class,
                (key, tables) ->
                        TallyTables.addTicks(tables, end -> ticks.computeIfAbsent(end, first -> new TickTally())));
        stored.addAll(ticks.keySet());
    }

    /** By their ends. */
    NavigableMap<Long, TickTally> all() {
        return ticks;
    }

    /** Keeps {@code tick}, which the caller must not change. */
    void add(long end, TickTally tick) {
        TickTally held = ticks.putIfAbsent(end, tick);
        if (held != null) {
            held.addAll(tick);
        }
        changed.add(end);
    }

    /** Takes out those that end no later than {@code end}. */
    NavigableMap<Long, TickTally> takeUpTo(long end) {
        NavigableMap<Long, TickTally> taken = new TreeMap<>(ticks.headMap(end, true));
        ticks.headMap(end, true).clear();
        for (long key : taken.keySet()) {
            if (stored.contains(key)) {
                changed.add(key);
            } else {
                changed.remove(key);
            }
        }
        return taken;
    }

    void save(RecordStore store) {
        for (long end : changed) {
            TickTally tick = ticks.get(end);
            if (tick == null) {
                store.delete(Shelf.key(PREFIX, end));
                stored.remove(end);
            } else {
                store.put(Shelf.key(PREFIX, end), TallyTables.of(Map.of(end, tick), Map.of()));
                stored.add(end);
            }
        }
        changed.clear();
    }
}
