package io.runwatch.app.topology;

import io.runwatch.avro.IncidentChange;
import io.runwatch.model.store.RecordStore;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What the monitor knows by the wall clock: when it reached the present, and when it last told of each open incident. */
final class PagingClock {
    private static final String KEY = "paging";

    private final PagingRules rules;
    private final RecordStore store;
    private final SortedMap<String, Long> toldAt = new TreeMap<>();
    private Instant present = Instant.MAX;

    /** Times are epoch milliseconds. */
    private record State(@Nullable Long present, Map<String, Long> toldAt) {}

    PagingClock(PagingRules rules, RecordStore store) {
        this.rules = rules;
        this.store = store;
        store.get(KEY, State.class).ifPresent(state -> {
            present = state.present == null ? Instant.MAX : Instant.ofEpochMilli(state.present);
            toldAt.putAll(state.toldAt);
        });
    }

    /** The event time at which the monitor reached the present. */
    Optional<Instant> present() {
        return Optional.of(present).filter(Instant.MAX::isAfter);
    }

    /** Notes that a result for {@code eventTime} is written {@code now}. */
    void observe(Instant eventTime, long now) {
        if (present().isEmpty() && rules.isTimely(eventTime, Instant.ofEpochMilli(now))) {
            present = eventTime;
            // What is open now pages now, so its reminders count from here.
            toldAt.replaceAll((id, before) -> now);
            save();
        }
    }

    void told(IncidentChange change, long now) {
        if (change.getState().equals("resolved")) {
            toldAt.remove(change.getId());
        } else {
            toldAt.put(change.getId(), now);
        }
        save();
    }

    boolean isReminderDue(String incident, Instant closedUntil, long now) {
        return rules.isLive(closedUntil, present)
                && rules.remindAfter()
                        .filter(wait -> now - toldAt.getOrDefault(incident, 0L) >= wait.toMillis())
                        .isPresent();
    }

    private void save() {
        store.put(KEY, new State(present().map(Instant::toEpochMilli).orElse(null), toldAt));
    }
}
