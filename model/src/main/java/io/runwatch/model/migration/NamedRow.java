package io.runwatch.model.migration;

import io.runwatch.model.state.SparseRow;
import io.runwatch.model.state.StateWriter;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One account or customer after another as a row of format 3. A value is the distance from its column's initial value. */
final class NamedRow {
    /** The initial value of a day on which something last happened. That of a cell, a customer and a low is −1. */
    static final long LONG_AGO = -1_000;

    private final Map<String, Integer> places = new LinkedHashMap<>();
    private final long[] values = new long[128];

    /** Returns the value. */
    long set(String column, long value) {
        values[places.computeIfAbsent(column, name -> places.size())] = value;
        return value;
    }

    /** Writes the row, and starts the next. */
    void write(StateWriter out) {
        SparseRow.write(values, out);
        Arrays.fill(values, 0);
    }

    /** Of all rows so far. */
    List<Map<String, String>> columns() {
        return places.keySet().stream().map(name -> Map.of("name", name)).toList();
    }
}
