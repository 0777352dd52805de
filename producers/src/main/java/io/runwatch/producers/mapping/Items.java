package io.runwatch.producers.mapping;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The items of the list that a mapping's {@code each} names. Every list on the way there is gone through too. */
final class Items {
    private final FieldPath list;

    Items(FieldPath list) {
        this.list = list;
    }

    /** The record once for each item, seen so that a path into the list leads into that item. */
    List<TreeFields> of(TreeFields record) {
        List<TreeFields> items = new ArrayList<>();
        descend(record, List.of(List.of()), items);
        return items;
    }

    /** Whether the record has the list, or an empty one on the way to it. */
    boolean isIn(TreeFields record) {
        return !of(record).isEmpty()
                || IntStream.rangeClosed(1, list.steps().size())
                        .anyMatch(depth -> record.tree()
                                        .sizeAt(new FieldPath("", list.steps().subList(0, depth)))
                                >= 0);
    }

    /** @param ways the steps, with indexes, that stand for the first 0, 1, 2... steps of the list's path */
    private void descend(TreeFields record, List<List<FieldPath.Step>> ways, List<TreeFields> items) {
        int depth = ways.size() - 1;
        if (depth == list.steps().size()) {
            items.add(record.seen(path -> record.tree().at(into(path, ways)), false));
            return;
        }
        FieldPath next = new FieldPath("", plus(ways.get(depth), list.steps().get(depth)));
        int size = record.tree().sizeAt(next);
        if (size < 0 && record.tree().at(next) != null) {
            descend(record, plus(ways, next.steps()), items);
        }
        for (int i = 0; i < size; i++) {
            String index = Integer.toString(i);
            descend(record, plus(ways, plus(next.steps(), new FieldPath.Step(index, index, i))), items);
        }
    }

    private FieldPath into(FieldPath path, List<List<FieldPath.Step>> ways) {
        int shared = path.sharedWith(list);
        // An index that the mapping writes out wins.
        if (shared > 0
                && shared < path.steps().size()
                && path.steps().get(shared).index() >= 0) {
            shared--;
        }
        return shared == 0 ? path : path.restarted(shared, ways.get(shared));
    }

    private static <T> List<T> plus(List<T> first, T last) {
        List<T> all = new ArrayList<>(first);
        all.add(last);
        return all;
    }
}
