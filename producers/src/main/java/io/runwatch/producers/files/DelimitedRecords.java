package io.runwatch.producers.files;

import io.runwatch.producers.mapping.Fields;
import io.runwatch.producers.mapping.Mapping;
import io.runwatch.producers.tables.Layout;
import io.runwatch.producers.tables.TableRows;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** The rows of a delimited file. */
final class DelimitedRecords implements Records, Fields {
    private final TableRows rows;
    private final int[] places;
    private final int lastUsed;
    private final Map<String, Integer> added = new HashMap<>();

    DelimitedRecords(Layout layout, Mapping mapping, LongConsumer onRead) {
        this.places = mapping.columns().stream().mapToInt(layout::find).toArray();
        this.lastUsed = Arrays.stream(places).max().orElse(0);
        for (String name : layout.names()) {
            if (name.startsWith("__")) {
                added.put(name.toLowerCase(Locale.ROOT), layout.names().indexOf(name));
            }
        }
        this.rows = TableRows.of(layout, onRead);
    }

    @Override
    public boolean advance() {
        return rows.advance();
    }

    @Override
    public long position() {
        return rows.line();
    }

    @Override
    public String raw() {
        return rows.raw();
    }

    @Override
    public @Nullable String misfit() {
        return rows.misfit(lastUsed);
    }

    @Override
    public Fields fields() {
        return this;
    }

    @Override
    public @Nullable Object get(int column) {
        return places[column] == Layout.ABSENT ? null : rows.cell(places[column]);
    }

    @Override
    public @Nullable Object figure(int column) {
        return places[column] == Layout.ABSENT ? null : rows.figure(places[column]);
    }

    @Override
    public @Nullable Object added(String name) {
        Integer place = added.isEmpty() ? null : added.get(name);
        return place == null ? null : rows.cell(place);
    }

    @Override
    public void close() {
        rows.close();
    }
}
