package io.runwatch.producers.files;

import io.runwatch.producers.mapping.Fields;
import io.runwatch.producers.mapping.Mapping;
import io.runwatch.producers.tables.Layout;
import io.runwatch.producers.tables.TableRows;
import io.runwatch.producers.values.BadValue;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** The rows of a delimited file. */
final class DelimitedRecords implements Records, Fields {
    private static final int AMBIGUOUS = -2;

    private final TableRows rows;
    private final int[] places;
    private final int lastUsed;
    private final Map<String, Integer> added = new HashMap<>();

    DelimitedRecords(Layout layout, Mapping mapping, LongConsumer onRead) {
        this.places = mapping.columns().stream()
                .mapToInt(name -> mapping.isOnlyForOrders(name) && layout.findAll(name).length > 1
                        ? AMBIGUOUS
                        : layout.find(name))
                .toArray();
        this.lastUsed = mapping.columns().stream()
                .filter(name -> !mapping.isOnlyForOrders(name))
                .mapToInt(layout::find)
                .max()
                .orElse(0);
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
        if (places[column] == AMBIGUOUS) {
            throw new BadValue("is the name of several columns; rename all but one");
        }
        return places[column] == Layout.ABSENT ? null : rows.cell(places[column]);
    }

    @Override
    public @Nullable Object figure(int column) {
        return places[column] < 0 ? get(column) : rows.figure(places[column]);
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
