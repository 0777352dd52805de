package io.runwatch.model.cash;

import io.runwatch.model.Internal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/**
 * The cheapest draws that cover a rising shortfall, each ordered as late as it can be.
 *
 * @param shortfall the most that it reaches, and {@code from} when it begins; zero if there is none
 * @param draws the earliest deadline first, and at most one a day for each source
 */
@Internal
public record FundingPlan(long shortfall, long from, List<Draw> draws, Optional<Gap> gap) {
    /** {@code neededBy} is when the cash must be there or, if it cannot be, the soonest that it can. */
    public record Draw(String source, long amount, long orderBy, long neededBy) {
        private Draw and(Draw other) {
            return new Draw(
                    source,
                    amount + other.amount,
                    Math.min(orderBy, other.orderBy),
                    Math.min(neededBy, other.neededBy));
        }
    }

    /** The most by which the draws fall short, and when they first do. */
    public record Gap(long amount, long from) {}

    private record OrderDay(FundingSource source, LocalDate date) {}

    /**
     * A source that is in time for one need is in time for all later ones, so taking the needs in turn, each from the cheapest source
     * that is in time, covers the most at the least cost. What none is in time for is ordered from the quickest.
     *
     * @param shortfalls how much more is needed by each instant, rising
     */
    public static FundingPlan of(long now, NavigableMap<Long, Long> shortfalls, List<FundingSource> sources) {
        Map<FundingSource, Long> arrivals = new HashMap<>();
        Map<FundingSource, Long> drawn = new HashMap<>();
        sources.forEach(source -> arrivals.put(source, source.firstArrival(now)));
        List<FundingSource> usable = new ArrayList<>(sources);
        usable.removeIf(source -> source.firstArrival(now) > now + CashPaths.WEEK);
        Map<OrderDay, Draw> draws = new HashMap<>();
        long covered = 0;
        for (Map.Entry<Long, Long> need : shortfalls.entrySet()) {
            long due = need.getKey();
            usable.sort(Comparator.comparingLong(
                            (FundingSource source) -> Math.max(due, arrivals.getOrDefault(source, due)))
                    .thenComparingDouble(FundingSource::cost)
                    .thenComparing(FundingSource::name));
            for (FundingSource source : usable) {
                long amount = Math.min(need.getValue() - covered, source.capacity() - drawn.getOrDefault(source, 0L));
                if (amount > 0) {
                    long neededBy = Math.max(due, arrivals.getOrDefault(source, due));
                    Draw draw = new Draw(source.name(), amount, source.lastOrderFor(neededBy), neededBy);
                    draws.merge(new OrderDay(source, source.dateOf(draw.orderBy)), draw, Draw::and);
                    drawn.merge(source, amount, Long::sum);
                    covered += amount;
                }
            }
        }
        List<Draw> inOrder = draws.values().stream()
                .sorted(Comparator.comparingLong(Draw::orderBy).thenComparing(Draw::source))
                .toList();
        return shortfalls.isEmpty()
                ? new FundingPlan(0, 0, List.of(), Optional.empty())
                : new FundingPlan(
                        shortfalls.lastEntry().getValue(),
                        shortfalls.firstKey(),
                        inOrder,
                        gapLeft(shortfalls, inOrder));
    }

    /** What arrives when, if every source is drawn in full at once. */
    public static NavigableMap<Long, Long> allAtOnce(long now, List<FundingSource> sources) {
        NavigableMap<Long, Long> arrivals = new TreeMap<>();
        sources.forEach(source -> arrivals.merge(source.firstArrival(now), source.capacity(), Long::sum));
        return arrivals;
    }

    private static Optional<Gap> gapLeft(NavigableMap<Long, Long> shortfalls, List<Draw> draws) {
        return shortfalls.entrySet().stream()
                .map(need -> new Gap(
                        need.getValue()
                                - draws.stream()
                                        .filter(draw -> draw.neededBy <= need.getKey())
                                        .mapToLong(Draw::amount)
                                        .sum(),
                        need.getKey()))
                .filter(gap -> gap.amount > 0)
                .reduce((first, later) -> new Gap(Math.max(first.amount, later.amount), first.from));
    }
}
