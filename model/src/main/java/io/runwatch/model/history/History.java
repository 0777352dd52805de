package io.runwatch.model.history;

import io.runwatch.model.Internal;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.state.Shelf;
import io.runwatch.model.store.RecordStore;
import io.runwatch.model.tally.Cell;
import io.runwatch.model.tally.Figure;
import io.runwatch.model.tally.Figures;
import io.runwatch.model.tally.Scope;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/** The bank's closed days, as far back as any figure looks. Each day is stored once, when it closes. */
public final class History {
    /** The days over which the LCR's run-off rates apply. */
    public static final int RUN_OFF_DAYS = 30;

    private static final String PREFIX = "closed-day/";

    private final Settings settings;
    private final RecordStore store;
    private final int kept;
    private final SortedMap<Cell, Series> cells = new TreeMap<>();
    private final SortedMap<String, Series> segments = new TreeMap<>();
    private final Series bank;

    /** Reserves over deposits at each stored close. */
    private final NavigableMap<Integer, Double> reserveRatios = new TreeMap<>();

    private record Close(long reserves, Map<Cell, Figures.State> cells, List<Scope> gaps) {}

    public History(Settings settings, Shelf shelf) {
        this.settings = settings;
        this.store = new RecordStore(shelf);
        // The oldest row of the regression needs its sigma, whose oldest rate needs the day before.
        this.kept = Math.max(
                        RUN_OFF_DAYS,
                        settings.get(ModelSettings.EXPOSURE_WINDOW) + settings.get(ModelSettings.SIGMA_WINDOW))
                + 1
                // A restart must find the same days spoilt by a reversal.
                + Reversals.DAYS;
        this.bank = new Series(settings, kept);
        store.forEach(PREFIX, Close.class, (key, close) -> restore((int) Shelf.number(key), close));
    }

    /**
     * Closes the day after the latest.
     *
     * @param changes the day's tallies; a cell without any carries its stocks over
     * @param reserves the level at the close, in minor units
     */
    public void close(int day, Map<Cell, Figures> changes, long reserves) {
        close(day, changes, reserves, Set.of(), Set.of());
    }

    /**
     * The same for a feed with faults.
     *
     * @param dropped cells that are empty and are no longer followed
     * @param gaps the bank, or the segments, whose feed had a gap
     */
    @Internal
    public void close(int day, Map<Cell, Figures> changes, long reserves, Set<Cell> dropped, Set<Scope> gaps) {
        SortedMap<Cell, Figures> closing = new TreeMap<>();
        cells.forEach((cell, series) -> closing.put(cell, series.closing().carriedOver()));
        closing.keySet().removeAll(dropped);
        changes.forEach((cell, change) ->
                closing.computeIfAbsent(cell, key -> new Figures()).addAll(change));
        add(day, closing, reserves, gaps);
        Map<Cell, Figures.State> states = new LinkedHashMap<>();
        closing.forEach((cell, figures) -> states.put(cell, figures.state()));
        store.put(Shelf.key(PREFIX, day), new Close(reserves, states, List.copyOf(gaps)));
        while (reserveRatios.size() > kept) {
            store.delete(Shelf.key(PREFIX, reserveRatios.pollFirstEntry().getKey()));
        }
    }

    public SortedMap<Cell, Series> cells() {
        return Collections.unmodifiableSortedMap(cells);
    }

    public SortedMap<String, Series> segments() {
        return Collections.unmodifiableSortedMap(segments);
    }

    public Series bank() {
        return bank;
    }

    /** The days of a segment, if it has closed one, or the bank's for any other scope. */
    @Internal
    public Optional<Series> of(Scope scope) {
        return scope.kind() == Scope.Kind.SEGMENT ? Optional.ofNullable(segments.get(scope.name())) : Optional.of(bank);
    }

    /** Reserves over deposits at the close of {@code day}, or NaN. */
    public double reserveRatio(int day) {
        return reserveRatios.getOrDefault(day, Double.NaN);
    }

    private void restore(int day, Close close) {
        SortedMap<Cell, Figures> closing = new TreeMap<>();
        close.cells.forEach((cell, state) -> closing.put(cell, Figures.of(state)));
        add(day, closing, close.reserves, Set.copyOf(close.gaps));
    }

    private void add(int day, SortedMap<Cell, Figures> closing, long reserves, Set<Scope> gaps) {
        Predicate<String> hasGap = segment -> gaps.contains(Scope.BANK) || gaps.contains(Scope.segment(segment));
        Map<String, Figures> bySegment = new HashMap<>();
        Figures total = new Figures();
        closing.values().forEach(total::addAll);
        if (bank.startsAnew(total)) {
            cells.clear();
            segments.clear();
            bank.clear();
        }
        bank.add(day, total, gaps.contains(Scope.BANK), Reversals.largeFor(total, total, false));
        ToDoubleFunction<Figures> large =
                part -> Reversals.largeFor(part, total, bank.reversedSince().isPresent());
        closing.forEach((cell, figures) -> {
            cells.computeIfAbsent(cell, key -> new Series(settings, kept))
                    .add(day, figures, hasGap.test(cell.segment()), large.applyAsDouble(figures));
            bySegment.computeIfAbsent(cell.segment(), key -> new Figures()).addAll(figures);
        });
        bySegment.forEach((name, figures) -> segments.computeIfAbsent(name, key -> new Series(settings, kept))
                .add(day, figures, hasGap.test(name), large.applyAsDouble(figures)));
        cells.keySet().retainAll(closing.keySet());
        segments.keySet().retainAll(bySegment.keySet());
        long deposits = total.get(Figure.DEPOSITS);
        reserveRatios.put(day, deposits > 0 ? (double) reserves / deposits : Double.NaN);
    }
}
