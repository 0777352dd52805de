package io.runwatch.model.ledger;

import io.runwatch.model.event.Event;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The start of a depositor's day, up to {@code day.cutoff}: its events, and how the depositor and its accounts stood
 * before them. With that, a posting of the day before can still be put in its place.
 *
 * @param customer null for an account that is judged alone
 * @param accounts each that the events touch, by its id
 */
record Overlap(
        int day, RowCodec.@Nullable Snapshot customer, Map<String, RowCodec.Snapshot> accounts, List<Event> events) {
    /** A copy with other snapshots, which can be added to. */
    Overlap map(UnaryOperator<RowCodec.Snapshot> change) {
        Map<String, RowCodec.Snapshot> changed = new LinkedHashMap<>(accounts);
        changed.replaceAll((id, snapshot) -> change.apply(snapshot));
        return new Overlap(day, customer == null ? null : change.apply(customer), changed, new ArrayList<>(events));
    }
}
