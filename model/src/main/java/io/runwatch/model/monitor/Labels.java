package io.runwatch.model.monitor;

import static java.util.Objects.requireNonNull;

import io.runwatch.model.history.History;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.store.RecordStore;
import io.runwatch.model.tally.Cell;
import io.runwatch.model.tally.Figure;
import io.runwatch.model.tally.Figures;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Decides which cells get figures of their own. Beyond {@code max.cells} and {@code max.segments} the rest count under
 * {@link Cell#OTHER_NAME}, and move out of there, balances and all, when an empty cell or segment gives up its place.
 */
final class Labels {
    private static final String KEY = "labels";
    private static final Cell OTHER = new Cell(Cell.OTHER_NAME, Cell.OTHER_NAME);

    private final History history;
    private final RecordStore store;
    private final int maxCells;
    private final int maxSegments;

    /** Each cell without a place: where it counts, and its stocks. */
    private final Map<Cell, Guest> guests = new HashMap<>();

    private record Guest(Cell host, Figures.State stocks) {}

    private record State(Map<Cell, Guest> guests) {}

    /** A day's tallies by the cells that have a place, and the cells that have given theirs up. */
    record Placed(Map<Cell, Figures> changes, Set<Cell> dropped) {}

    Labels(Settings settings, History history, RecordStore store) {
        this.history = history;
        this.store = store;
        maxCells = settings.get(ModelSettings.MAX_CELLS);
        maxSegments = settings.get(ModelSettings.MAX_SEGMENTS);
        store.get(KEY, State.class).ifPresent(state -> guests.putAll(state.guests));
    }

    /**
     * Places a day's tallies, before the history closes it.
     *
     * @param isInUse whether a segment must stay though it is empty
     */
    Placed place(Map<Cell, Figures> tallied, Predicate<String> isInUse) {
        Map<Cell, Figures> changes = new HashMap<>(tallied);
        // What was booked ahead and taken back again leaves a tally of zeros, which is not worth the last place.
        if (history.cells().size() + 1 >= maxCells || history.segments().size() + 1 >= maxSegments) {
            changes.values().removeIf(Figures::isZero);
        }
        Set<Cell> dropped = dropEmpty(changes, isInUse);
        Set<Cell> placed = new HashSet<>(history.cells().keySet());
        placed.removeAll(dropped);
        Map<Cell, Figures> waiting = new HashMap<>();
        changes.keySet().stream()
                .filter(cell -> !placed.contains(cell))
                .toList()
                .forEach(cell -> waiting.put(cell, changes.remove(cell)));
        boolean hadGuests = !guests.isEmpty();
        guests.forEach((cell, guest) -> {
            changes.computeIfAbsent(guest.host, key -> new Figures()).addAll(Figures.of(guest.stocks), -1);
            waiting.computeIfAbsent(cell, key -> new Figures()).addAll(Figures.of(guest.stocks));
        });
        guests.clear();
        admit(waiting, placed, changes);
        if (hadGuests || !guests.isEmpty()) {
            store.put(KEY, new State(guests));
        }
        return new Placed(changes, dropped);
    }

    /** The largest first. */
    private void admit(Map<Cell, Figures> waiting, Set<Cell> placed, Map<Cell, Figures> changes) {
        Set<String> segments = placed.stream().map(Cell::segment).collect(Collectors.toCollection(HashSet::new));
        segments.remove(Cell.OTHER_NAME);
        placed.removeIf(cell -> cell.group().equals(Cell.OTHER_NAME));
        Comparator<Map.Entry<Cell, Figures>> largestFirst = Comparator.<Map.Entry<Cell, Figures>>comparingLong(
                        entry -> -entry.getValue().get(Figure.DEPOSITS))
                .thenComparing(Map.Entry::getKey);
        for (Map.Entry<Cell, Figures> entry :
                waiting.entrySet().stream().sorted(largestFirst).toList()) {
            Cell cell = entry.getKey();
            if (segments.size() < maxSegments && !cell.segment().equals(Cell.OTHER_NAME)) {
                segments.add(cell.segment());
            }
            Cell host = !segments.contains(cell.segment())
                    ? OTHER
                    : placed.size() < maxCells ? cell : new Cell(cell.segment(), Cell.OTHER_NAME);
            changes.computeIfAbsent(host, key -> new Figures()).addAll(entry.getValue());
            Figures stocks = entry.getValue().carriedOver();
            if (host.equals(cell)) {
                placed.add(cell);
            } else if (!stocks.isZero()) {
                guests.put(cell, new Guest(host, stocks.state()));
            }
        }
    }

    /** Only at a limit, so that below it a cell has a row for every day from its first. */
    private Set<Cell> dropEmpty(Map<Cell, Figures> changes, Predicate<String> isInUse) {
        boolean lacksCells = history.cells().size() >= maxCells;
        if (!lacksCells && history.segments().size() < maxSegments) {
            return Set.of();
        }
        Set<Cell> hosts = guests.values().stream().map(Guest::host).collect(Collectors.toSet());
        Map<Boolean, List<Cell>> byEmptiness = history.cells().keySet().stream()
                .collect(Collectors.partitioningBy(cell -> closing(cell).get(Figure.ACCOUNTS) == 0
                        && !changes.containsKey(cell)
                        && !hosts.contains(cell)
                        && !isInUse.test(cell.segment())));
        List<Cell> staying = requireNonNull(byEmptiness.get(false));
        if (staying.isEmpty()) {
            return Set.of();
        }
        Set<String> segments = staying.stream().map(Cell::segment).collect(Collectors.toSet());
        Set<Cell> dropped = requireNonNull(byEmptiness.get(true)).stream()
                .filter(cell -> lacksCells || !segments.contains(cell.segment()))
                .collect(Collectors.toSet());
        // Uninsured customers are tallied where they passed the limit, and only their sum has a meaning.
        dropped.forEach(cell -> changes.computeIfAbsent(staying.get(0), key -> new Figures())
                .addAll(closing(cell).carriedOver()));
        return dropped;
    }

    private Figures closing(Cell cell) {
        return requireNonNull(history.cells().get(cell)).closing();
    }
}
