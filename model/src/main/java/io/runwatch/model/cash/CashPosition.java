package io.runwatch.model.cash;

import io.runwatch.model.Internal;
import java.util.List;

/**
 * All that the paths of cash follow from, at one moment.
 *
 * @param deposits what depositors still hold, which is the most that can leave
 * @param known the earliest first
 */
@Internal
public record CashPosition(
        long now, long reserves, long deposits, OrdinaryFlows ordinary, List<DueFlow> known, RunOutflow run) {

    public CashPosition withRun(RunOutflow other) {
        return new CashPosition(now, reserves, deposits, ordinary, known, other);
    }

    public CashPosition withOrdinary(OrdinaryFlows other) {
        return new CashPosition(now, reserves, deposits, other, known, run);
    }
}
