package io.runwatch.producers.mapping;

import com.google.re2j.Pattern;
import io.runwatch.model.event.EventField;
import io.runwatch.producers.values.Names;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads one of a mapping's rules. */
final class RuleReader {
    private static final List<EventField> SETTABLE = List.of(
            EventField.TYPE,
            EventField.REVERSAL,
            EventField.SCHEDULED,
            EventField.SEGMENT,
            EventField.GROUP,
            EventField.CHANNEL);
    private static final List<String> KEYS = Stream.concat(
                    Stream.of("when", "direction", "skip"), SETTABLE.stream().map(EventField::key))
            .toList();
    private static final List<String> TESTS = List.of("contains", "starts_with", "matches", "empty", "not");

    private enum Direction {
        IN,
        OUT
    }

    private RuleReader() {}

    static Rule read(Yaml node, ValueReader values, Amount amount) {
        node.allowing(KEYS);
        List<Rule.Condition> conditions = new ArrayList<>();
        node.find("when").map(Yaml::entries).orElse(Map.of()).forEach((column, test) -> {
            conditions.add(new Rule.Condition(column, values.column(column, test), test(test)));
        });
        Direction direction = node.optional("direction", text -> Names.constant(Direction.class, text));
        if (direction != null && !amount.hasDirection()) {
            throw node.error("a direction needs a signed amount, or debit and credit columns");
        }
        Map<EventField, Value> sets = new EnumMap<>(EventField.class);
        for (EventField field : SETTABLE) {
            node.find(field.key()).ifPresent(value -> sets.put(field, outcome(field, value, values)));
        }
        boolean skips = node.isTrue("skip");
        if (skips != sets.isEmpty()) {
            throw node.error(
                    "a rule either has skip: true, or sets a type, reversal, scheduled, segment, group or channel");
        }
        return new Rule(conditions, direction == null ? 0 : direction == Direction.IN ? 1 : -1, skips, sets);
    }

    /** In a rule a bare word is the value itself, not a column. */
    private static Value outcome(EventField field, Yaml node, ValueReader values) {
        return MappingReader.checked(field, node.map() == null ? ValueReader.constant(node) : values.read(node), node);
    }

    private static Predicate<@Nullable Object> test(Yaml node) {
        if (node.map() == null) {
            Set<String> any = Set.copyOf(words(node));
            return onText(any::contains);
        }
        List<Predicate<@Nullable Object>> all = new ArrayList<>();
        node.allowing(TESTS).entries().forEach((kind, argument) -> all.add(test(kind, argument)));
        return cell -> all.stream().allMatch(test -> test.test(cell));
    }

    private static Predicate<@Nullable Object> test(String kind, Yaml argument) {
        return switch (kind) {
            case "empty" -> {
                boolean wanted = argument.as(FieldReader::truthNamed);
                yield cell -> (cell == null) == wanted;
            }
            case "not" -> test(argument).negate();
            case "matches" -> {
                Pattern pattern = ValueReader.pattern(argument);
                yield onText(text -> pattern.matcher(text).find());
            }
            default -> {
                List<String> words = words(argument);
                yield onText(
                        text -> words.stream().anyMatch(kind.equals("contains") ? text::contains : text::startsWith));
            }
        };
    }

    private static List<String> words(Yaml node) {
        return node.items().stream().map(item -> Cells.comparable(item.text())).toList();
    }

    private static Predicate<@Nullable Object> onText(Predicate<String> test) {
        return cell -> Cells.read(cell == null ? "" : cell, text -> test.test(Cells.comparable(text)));
    }
}
