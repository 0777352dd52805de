package io.runwatch.producers.mapping;

import io.runwatch.model.event.EventField;
import io.runwatch.producers.values.BadValue;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Says what the rows that meet all of its conditions are.
 *
 * @param direction +1 for money into the account, −1 for money out, 0 for either
 * @param sets the fields that it decides, in place of the mapping's own sources for them
 */
record Rule(List<Condition> conditions, int direction, boolean skips, Map<EventField, Value> sets) {
    static final Rule NONE = new Rule(List.of(), 0, false, Map.of());

    /** A test of one column. */
    record Condition(String name, Value column, Predicate<@Nullable Object> test) {}

    boolean conditionsHold(Fields fields) {
        for (Condition condition : conditions) {
            try {
                if (!condition.test().test(condition.column().of(fields))) {
                    return false;
                }
            } catch (BadValue e) {
                throw e.in(condition.name());
            }
        }
        return true;
    }

    /** The same rule, leaving some fields alone. */
    Rule without(Predicate<EventField> spared) {
        Map<EventField, Value> rest = new EnumMap<>(EventField.class);
        rest.putAll(sets);
        rest.keySet().removeIf(spared);
        return new Rule(conditions, direction, skips, rest);
    }
}
