package io.runwatch.model.ledger;

import static java.util.Objects.requireNonNull;

import io.runwatch.model.event.Event;
import io.runwatch.model.state.Shelf;
import io.runwatch.model.tally.Cell;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The cells that a ledger has met, numbered in that order. The monitor decides which of them get figures of their own. */
final class Cells {
    private static final String PREFIX = "cell/";

    // Twice what the settings allow. They only bound the memory, as when a column of ids is mapped as the segment.
    private static final int MOST_CELLS = 200_000;
    private static final int MOST_SEGMENTS = 2000;

    private final Shelf shelf;
    private final List<Cell> cells = new ArrayList<>();
    private final Map<Cell, Integer> numbers = new HashMap<>();
    /** One string for each segment, so that comparing two is quick. */
    private final Map<String, String> segments = new HashMap<>();

    Cells(Shelf shelf) {
        this.shelf = shelf;
        shelf.forEach(PREFIX, (key, in) -> remember(Cell.read(in)));
    }

    /** Where an event leaves an account that is now in {@code current}: that same object, if it stays. */
    static Cell after(Event event, @Nullable Cell current) {
        String segment = nameOr(event.segment(), current == null ? Cell.DEFAULT_NAME : current.segment());
        String group = nameOr(event.group(), current == null ? Cell.DEFAULT_NAME : current.group());
        boolean stays = current != null
                && current.segment().equals(segment)
                && current.group().equals(group);
        return stays ? requireNonNull(current) : new Cell(segment, group);
    }

    private static String nameOr(@Nullable String name, String fallback) {
        return name == null || name.isEmpty() ? fallback : name;
    }

    /** The one object that all accounts of this cell share. */
    Cell shared(Cell named) {
        boolean isBeyondLimits = !numbers.containsKey(named)
                && (cells.size() >= MOST_CELLS
                        || (segments.size() >= MOST_SEGMENTS && !segments.containsKey(named.segment())));
        Cell cell = isBeyondLimits
                ? new Cell(segments.containsKey(named.segment()) ? named.segment() : Cell.OTHER_NAME, Cell.OTHER_NAME)
                : named;
        if (!numbers.containsKey(cell)) {
            shelf.write(Shelf.key(PREFIX, cells.size()), cell::write);
            remember(cell);
        }
        return cells.get(numberOrNone(cell));
    }

    /** −1 for none. */
    int numberOrNone(@Nullable Cell cell) {
        return cell == null ? -1 : requireNonNull(numbers.get(cell));
    }

    @Nullable
    Cell getOrNone(int number) {
        return number < 0 ? null : cells.get(number);
    }

    int size() {
        return cells.size();
    }

    private void remember(Cell met) {
        Cell cell = new Cell(segments.computeIfAbsent(met.segment(), name -> name), met.group());
        numbers.put(cell, cells.size());
        cells.add(cell);
    }
}
