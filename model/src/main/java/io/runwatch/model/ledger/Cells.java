package io.runwatch.model.ledger;

import static java.util.Objects.requireNonNull;

import io.runwatch.model.event.Event;
import io.runwatch.model.state.Shelf;
import io.runwatch.model.store.RecordStore;
import io.runwatch.model.tally.Cell;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The cells that ledgers have met, numbered in that order. The monitor decides which of them get figures of their own. The
 * ledgers of one replay share them between threads.
 */
final class Cells {
    // Twice what the settings allow. They only bound the memory, as when a column of ids is mapped as the segment.
    static final int MOST_CELLS = 200_000;
    static final int MOST_SEGMENTS = 2000;

    private static final String PREFIX = "cell/";

    private final RecordStore store;
    private final Map<Cell, Integer> numbers = new HashMap<>();
    private volatile Cell[] cells = new Cell[64];

    /** One string for each segment, so that comparing two is quick. */
    private final Map<String, String> segments = new HashMap<>();

    Cells(RecordStore store) {
        this.store = store;
        store.forEach(PREFIX, Cell.class, (key, cell) -> remember(cell));
    }

    /** The one object that all accounts of this cell share. */
    Cell get(int number) {
        return cells[number];
    }

    /** Where an event leaves an account that is now in {@code current}, which may be {@link AccountColumns#NONE}. */
    int after(Event event, int current) {
        Cell cell = current == AccountColumns.NONE ? null : get(current);
        String segment = nameOr(event.segment(), cell == null ? Cell.DEFAULT_NAME : cell.segment());
        String group = nameOr(event.group(), cell == null ? Cell.DEFAULT_NAME : cell.group());
        boolean stays =
                cell != null && cell.segment().equals(segment) && cell.group().equals(group);
        return stays ? current : numberOf(new Cell(segment, group));
    }

    synchronized int size() {
        return numbers.size();
    }

    private static String nameOr(@Nullable String name, String fallback) {
        return name == null || name.isEmpty() ? fallback : name;
    }

    private synchronized int numberOf(Cell named) {
        boolean isKnownSegment = segments.containsKey(named.segment());
        boolean isBeyondLimits = !numbers.containsKey(named)
                && (numbers.size() >= MOST_CELLS || (segments.size() >= MOST_SEGMENTS && !isKnownSegment));
        Cell cell =
                isBeyondLimits ? new Cell(isKnownSegment ? named.segment() : Cell.OTHER_NAME, Cell.OTHER_NAME) : named;
        if (!numbers.containsKey(cell)) {
            store.put(Shelf.key(PREFIX, numbers.size()), cell);
            remember(cell);
        }
        return requireNonNull(numbers.get(cell));
    }

    private void remember(Cell met) {
        Cell cell = new Cell(segments.computeIfAbsent(met.segment(), name -> name), met.group());
        Cell[] longer = numbers.size() < cells.length ? cells : Arrays.copyOf(cells, 2 * cells.length);
        longer[numbers.size()] = cell;
        cells = longer;
        numbers.put(cell, numbers.size());
    }
}
