package io.runwatch.model.state;

import io.runwatch.model.Internal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How a stored value was written. Reading it gives plain data, in which a record is a map from its fields' names, and
 * which is then matched to today's records by those names.
 */
@Internal
@FunctionalInterface
public interface Shape {
    Shape NUMBER = StateReader::number;
    Shape REAL = StateReader::real;
    Shape FLAG = StateReader::flag;
    Shape TEXT = StateReader::text;
    Shape BYTES = StateReader::blob;

    @Nullable
    Object read(StateReader in);

    /** A count, and that many items. */
    static Shape list(Shape item) {
        return in -> list(in.count(), item).read(in);
    }

    /** Items whose count is not stored. */
    static Shape list(int count, Shape item) {
        return in -> {
            List<@Nullable Object> items = new ArrayList<>();
            while (items.size() < count) {
                items.add(item.read(in));
            }
            return items;
        };
    }

    /** A count, and that many keys, each before its value. */
    static Shape map(Shape key, Shape value) {
        return in -> {
            Map<@Nullable Object, @Nullable Object> entries = new LinkedHashMap<>();
            in.each(() -> entries.put(key.read(in), value.read(in)));
            return entries;
        };
    }

    /** A flag, and the value if that is set. */
    static Shape optional(Shape value) {
        return in -> in.flag() ? value.read(in) : null;
    }

    /** The position of one of these names. */
    static Shape choice(List<String> names) {
        return in -> names.get(in.number(0, names.size() - 1));
    }

    static Struct struct() {
        return new Struct(List.of());
    }

    /** A record's fields, one after the other. */
    record Struct(List<Map.Entry<String, Shape>> fields) implements Shape {
        /** These fields, and then further ones that all have one shape. */
        public Struct then(Shape shape, String... names) {
            List<Map.Entry<String, Shape>> longer = new ArrayList<>(fields);
            for (String name : names) {
                longer.add(Map.entry(name, shape));
            }
            return new Struct(longer);
        }

        @Override
        public Map<String, @Nullable Object> read(StateReader in) {
            Map<String, @Nullable Object> values = new HashMap<>();
            fields.forEach(field -> values.put(field.getKey(), field.getValue().read(in)));
            return values;
        }
    }
}
