package io.runwatch.app.metrics;

import io.runwatch.avro.FundingStep;
import io.runwatch.avro.RiskEstimate;
import io.runwatch.model.text.Money;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The gauges of the funding plan. */
final class FundingGauges {
    private static final String SOURCE = "source";
    private static final int MOST_SOURCES = 20;

    /** The gap, which has no deadline, and then the most urgent order. */
    private static final Comparator<FundingStep> URGENT_FIRST =
            Comparator.comparing(FundingStep::getOrderBy, Comparator.nullsFirst(Comparator.naturalOrder()));

    private final Money money;

    FundingGauges(Money money) {
        this.money = money;
    }

    void add(Samples out, RiskEstimate bank, List<FundingStep> plan) {
        out.add("funding_capacity", "What all sources of funding can still lend.", major(bank.getFundingCapacity()));
        out.add(
                "funding_gap",
                "The part of the reserves needed that no source can deliver in time.",
                major(bank.getFundingGap()));
        out.add(
                "time_with_funding_seconds",
                "The median time that reserves last with every source drawn in full.",
                RecordGauges.seconds(bank.getHoursWithFunding()));
        bySource(plan).forEach((source, steps) -> {
            FundingStep first = steps.get(0);
            out.add(
                    "funding_plan",
                    "The sum to order from a source; for (gap), its greatest depth.",
                    major(steps.stream().mapToLong(FundingStep::getAmount).sum()),
                    SOURCE,
                    source);
            out.add(
                    "funding_order_by_seconds",
                    "The deadline of the source's first order, as Unix time.",
                    unixTime(first.getOrderBy()),
                    SOURCE,
                    source);
            out.add(
                    "funding_needed_by_seconds",
                    "When that order's cash is due, or the gap opens, as Unix time.",
                    unixTime(first.getNeededBy()),
                    SOURCE,
                    source);
        });
    }

    /** Sources beyond the cap count under {@code (other)}. */
    private static Map<String, List<FundingStep>> bySource(List<FundingStep> plan) {
        Map<String, List<FundingStep>> sources = new LinkedHashMap<>();
        for (FundingStep step : plan.stream().sorted(URGENT_FIRST).toList()) {
            boolean hasRoom = sources.size() < MOST_SOURCES || sources.containsKey(step.getSource());
            sources.computeIfAbsent(hasRoom ? step.getSource() : "(other)", key -> new ArrayList<>())
                    .add(step);
        }
        return sources;
    }

    private static @Nullable Long unixTime(@Nullable Instant time) {
        return time == null ? null : time.getEpochSecond();
    }

    private @Nullable Double major(@Nullable Long minorUnits) {
        return minorUnits == null ? null : money.major(minorUnits);
    }
}
