package io.runwatch.producers.statements;

import io.runwatch.model.Internal;
import io.runwatch.model.event.EventType;
import io.runwatch.producers.mapping.Fields;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A balance or an entry, as columns for a mapping; or what keeps one from being booked.
 *
 * @param cells by {@link Names#key}; none for what is not booked
 */
@Internal
public record StatementRow(
        long line,
        String raw,
        Map<String, Object> cells,
        @Nullable String defect) {
    /** Whether it rightly books nothing. */
    public boolean isVoid() {
        return cells.isEmpty() && defect == null;
    }

    /** The row for a mapping whose columns have these keys. */
    public Fields fields(List<String> columns) {
        return new Fields() {
            @Override
            public @Nullable Object get(int column) {
                return cells.get(columns.get(column));
            }

            @Override
            public boolean isLevel() {
                return EventType.BALANCE.name().equals(cells.get("type"));
            }

            @Override
            public boolean isPending() {
                return EventType.PENDING.name().equals(cells.get("type"));
            }
        };
    }
}
