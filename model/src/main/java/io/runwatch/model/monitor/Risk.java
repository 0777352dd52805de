package io.runwatch.model.monitor;

import io.runwatch.model.Internal;
import io.runwatch.model.cash.CashReport;
import io.runwatch.model.run.RunReading;
import io.runwatch.model.sign.SignReading;
import io.runwatch.model.suspension.Suspension;
import io.runwatch.model.tally.Scope;
import io.runwatch.model.theory.RunState;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;

/**
 * Where one scope stands, at a close or within a day. Money is in minor units.
 *
 * @param position as of the latest close
 * @param outlook absent while there is no run probability
 * @param coreDeposits as of the latest close; absent for the uninsured
 * @param coverage the share of the deposits that can be judged; absent without deposits
 * @param pending the scope's payments that are ordered and not yet settled
 * @param cash the bank's, with its funding plan
 */
public record Risk(
        LocalDate date,
        Scope scope,
        Position position,
        Today today,
        RunReading run,
        Optional<Prospects> outlook,
        Liquidity liquidity,
        Signs signs,
        OptionalLong coreDeposits,
        OptionalDouble coverage,
        long pending,
        CashReport cash) {

    /** Without pending payments or funding. */
    public Risk(
            LocalDate date,
            Scope scope,
            Position position,
            Today today,
            RunReading run,
            Optional<Prospects> outlook,
            Liquidity liquidity,
            Signs signs,
            OptionalLong coreDeposits,
            OptionalDouble coverage) {
        this(date, scope, position, today, run, outlook, liquidity, signs, coreDeposits, coverage, 0, CashReport.NONE);
    }

    /** Without signs, core deposits or coverage. */
    public Risk(
            LocalDate date,
            Scope scope,
            Position position,
            Today today,
            RunReading run,
            Optional<Prospects> outlook,
            Liquidity liquidity) {
        this(
                date,
                scope,
                position,
                today,
                run,
                outlook,
                liquidity,
                new Signs(0, Optional.empty()),
                OptionalLong.empty(),
                OptionalDouble.empty());
    }

    /** The core money that today's leavers have taken, and what the signs say once they have a baseline. */
    @Internal
    public record Signs(long coreTaken, Optional<SignReading> reading) {}

    /** The scope's size, and its stressed share π⁻, which is NaN without accounts. */
    public record Position(long accounts, long deposits, double stressedShare) {}

    /** The day so far, with its forecast and its OUTFLOW limit. */
    public record Today(
            long trials,
            long drains,
            long drained,
            long netOutflow,
            OptionalLong usualOutflow,
            OptionalLong outflowLimit) {}

    /**
     * What follows from the run probability.
     *
     * @param peak the highest run probability of the day
     * @param state the paper's λ, λc and state sets
     */
    public record Prospects(double peak, long meanDrain, RunState state, Suspension suspension) {}

    /**
     * The bank's reserves.
     *
     * @param hoursLeft the median, with the range from 10 to 90% beside it; each is NaN if they outlast the forecast
     * @param stalePools those that are overdue for a reading
     * @param suspension absent where it is unknown
     */
    public record Liquidity(
            long reserves,
            boolean isAssumed,
            double hoursLeft,
            double hoursLow,
            double hoursHigh,
            List<String> stalePools,
            Optional<Suspension> suspension) {
        /** Without a range. */
        public Liquidity(long reserves, boolean isAssumed, double hoursLeft) {
            this(reserves, isAssumed, hoursLeft, Double.NaN, Double.NaN, List.of(), Optional.empty());
        }
    }
}
