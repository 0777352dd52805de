package io.runwatch.producers.mapping;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A mapping's columns in a nested record.
 *
 * @param timestamp of the Kafka record, or negative
 * @param itemsBefore how many items of the record's list were handed over before, where that is too long to hold
 * @param mayHideDecimals whether text may be a Connect decimal in Base64
 */
record TreeFields(Tree tree, List<FieldPath> paths, long timestamp, long itemsBefore, boolean mayHideDecimals)
        implements Fields {
    private static final Map<String, FieldPath> ADDED = new ConcurrentHashMap<>();

    @Override
    public @Nullable Object get(int column) {
        return tree.at(paths.get(column));
    }

    @Override
    public @Nullable Object added(String name) {
        return tree.at(ADDED.computeIfAbsent(name, FieldPath::exactly));
    }

    @Override
    public Instant recordTime() {
        return timestamp < 0 ? Fields.super.recordTime() : Instant.ofEpochMilli(timestamp);
    }

    /** The same record, with each path answered by {@code view}. */
    TreeFields seen(Function<FieldPath, @Nullable Object> view, boolean isChange) {
        Tree seen = new Tree() {
            @Override
            public @Nullable Object at(FieldPath path) {
                return view.apply(path);
            }

            @Override
            public boolean isUntyped() {
                return tree.isUntyped();
            }
        };
        return new TreeFields(seen, paths, timestamp, itemsBefore, mayHideDecimals || (isChange && tree.isUntyped()));
    }
}
