package io.runwatch.app.board;

import io.runwatch.avro.AlertChange;
import io.runwatch.avro.DayFigures;
import io.runwatch.avro.ExposureEstimate;
import io.runwatch.avro.FundingStep;
import io.runwatch.avro.RiskEstimate;
import io.runwatch.model.Internal;
import io.runwatch.model.run.RunFilter;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Where the bank stands at one moment. The maps go by scope, the bank first.
 *
 * @param risk so far in the open day or, where there is none, at the last close
 * @param days the last closed day
 * @param firing the last change of each firing alert, the gravest first
 * @param funding the plan that goes with {@code risk}; empty if nothing is needed or known
 */
public record Standing(
        Map<String, RiskEstimate> risk,
        Map<String, DayFigures> days,
        Map<String, ExposureEstimate> exposure,
        List<AlertChange> firing,
        Ahead ahead,
        List<FundingStep> funding) {
    /** Without a funding plan. */
    public Standing(
            Map<String, RiskEstimate> risk,
            Map<String, DayFigures> days,
            Map<String, ExposureEstimate> exposure,
            List<AlertChange> firing,
            Ahead ahead) {
        this(risk, days, exposure, firing, ahead, List.of());
    }

    /** Without forecasts. */
    public Standing(
            Map<String, RiskEstimate> risk,
            Map<String, DayFigures> days,
            Map<String, ExposureEstimate> exposure,
            List<AlertChange> firing) {
        this(risk, days, exposure, firing, Ahead.NOTHING);
    }

    public Optional<RiskEstimate> bank() {
        return Optional.ofNullable(risk.get(Scopes.BANK));
    }

    /** Why the feed leaves the cash in doubt, if it does. */
    @Internal
    public Optional<String> cashCaveat() {
        return bank().map(RiskEstimate::getCashCaveat);
    }

    /** The scope with the highest run probability, which is the headline; the first of equals. While the bank itself has none, a part of it can raise a suspicion but cannot vouch for calm. */
    public Optional<RiskEstimate> mostAtRisk() {
        double least = bank().filter(bank -> bank.getRunProbability() == null).isPresent() ? RunFilter.SUSPECTED : 0;
        return risk.values().stream()
                .filter(scope -> scope.getRunProbability() != null && scope.getRunProbability() >= least)
                .max(Comparator.comparing(RiskEstimate::getRunProbability));
    }
}
