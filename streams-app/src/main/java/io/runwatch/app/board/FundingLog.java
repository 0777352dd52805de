package io.runwatch.app.board;

import io.runwatch.avro.FundingStep;
import java.time.LocalDate;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;

/** The funding plans of the last closes. A record that comes twice counts once. Not thread-safe. */
final class FundingLog {
    private final int daysKept;
    private final NavigableMap<LocalDate, Set<FundingStep>> byClose = new TreeMap<>();

    FundingLog(int daysKept) {
        this.daysKept = daysKept;
    }

    void add(FundingStep step) {
        byClose.computeIfAbsent(step.getDate(), key -> new LinkedHashSet<>()).add(step);
        byClose.headMap(byClose.lastKey().minusDays(daysKept), true).clear();
    }

    /** A close that needed nothing has no record, so an older plan never stands in. */
    List<FundingStep> at(LocalDate close) {
        return List.copyOf(byClose.getOrDefault(close, Set.of()));
    }

    /** Oldest first. */
    List<FundingStep> since(LocalDate first) {
        return byClose.tailMap(first, true).values().stream()
                .flatMap(Set::stream)
                .toList();
    }
}
