package io.runwatch.app.metrics;

import io.runwatch.avro.DayFigures;
import io.runwatch.avro.ExposureEstimate;
import io.runwatch.avro.OutflowForecast;
import io.runwatch.avro.ReserveForecast;
import io.runwatch.avro.RiskEstimate;
import io.runwatch.model.text.Money;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The gauges that each output record gives. */
final class RecordGauges {
    private static final String SCOPE = "scope";
    private static final long SECONDS_A_DAY = 86_400;

    private final Money money;

    RecordGauges(Money money) {
        this.money = money;
    }

    void reserves(Samples out, RiskEstimate bank) {
        suspension(
                out,
                "suspension_probability",
                "The chance that reserves run out within the horizon, without borrowing.",
                bank);
        out.add("reserves", "The bank's reserves.", major(bank.getReserves()));
        out.flag(
                "reserves_assumed",
                "1 if reserves are assumed, for lack of a RESERVES event.",
                bank.getReservesAssumed());
        out.add(
                "reserves_needed",
                "The reserves that would hold the 7-day chance of suspension at the tolerance.",
                major(bank.getReservesNeeded()));
        out.add(
                "time_to_exhaustion_seconds",
                "The median time that reserves last; absent if it is unknown or they outlast the forecast.",
                seconds(bank.getHoursToExhaustion()));
        out.add(
                "time_to_exhaustion_low_seconds",
                "The time that they last with a chance of 90%.",
                seconds(bank.getHoursToExhaustionLow()));
        out.add(
                "time_to_exhaustion_high_seconds",
                "The same with a chance of 10%.",
                seconds(bank.getHoursToExhaustionHigh()));
        out.flag("reserves_stale", "1 if a pool of reserves is overdue for a reading.", bank.getStalePools() != null);
        String caveat = bank.getCashCaveat();
        out.flag("cash_in_doubt", "1 while the feed leaves cash figures unknown, or only bounds.", caveat != null);
        if (caveat != null) {
            out.add("cash_caveat", "1 while the cash is in doubt, with the reason.", 1, "message", caveat);
        }
    }

    static @Nullable Double seconds(@Nullable Double hours) {
        return hours == null ? null : hours * 3600;
    }

    void forecast(Samples out, OutflowForecast forecast) {
        BiConsumer<String, @Nullable Long> percentile = (name, sum) -> out.add(
                "forecast_net_outflow",
                "Net outflow over the days after the last close.",
                major(sum),
                SCOPE,
                forecast.getScope(),
                "horizon",
                forecast.getHorizonDays() + "d",
                "percentile",
                name);
        percentile.accept("5", forecast.getP05());
        percentile.accept("50", forecast.getP50());
        percentile.accept("95", forecast.getP95());
        percentile.accept("99", forecast.getP99());
    }

    void forecast(Samples out, ReserveForecast forecast) {
        String ahead = String.valueOf(
                forecast.getDay().toEpochDay() - forecast.getDate().toEpochDay());
        BiConsumer<String, Long> percentile = (name, sum) -> out.add(
                "forecast_reserves",
                "Reserves so many days after the last close.",
                major(sum),
                "days_ahead",
                ahead,
                "percentile",
                name);
        percentile.accept("1", forecast.getP01());
        percentile.accept("5", forecast.getP05());
        percentile.accept("50", forecast.getP50());
        percentile.accept("95", forecast.getP95());
        out.flag("forecast_payday", "1 if much pay is due that day.", forecast.getPayday(), "days_ahead", ahead);
    }

    private static void suspension(Samples out, String name, String help, RiskEstimate risk, String... labels) {
        BiConsumer<String, @Nullable Double> horizon = (span, value) -> out.add(
                name,
                help,
                value,
                Stream.concat(Stream.of("horizon", span), Stream.of(labels)).toArray(String[]::new));
        horizon.accept("1d", risk.getSuspension1d());
        horizon.accept("7d", risk.getSuspension7d());
        horizon.accept("30d", risk.getSuspension30d());
    }

    void run(Samples out, String scope, RiskEstimate risk) {
        out.add("run_probability", "The probability that a run is under way.", risk.getRunProbability(), SCOPE, scope);
        out.add(
                "peak_run_probability",
                "The highest run probability of the day.",
                risk.getPeakRunProbability(),
                SCOPE,
                scope);
        suspension(
                out,
                "scope_suspension_probability",
                "The bank's chance that reserves run out within the horizon; the same for every scope.",
                risk,
                SCOPE,
                scope);
        out.add("trials", "Established accounts that have withdrawn today.", risk.getTrials(), SCOPE, scope);
        out.add("drains", "Accounts emptied today in a way unlike their own past.", risk.getDrains(), SCOPE, scope);
        out.add(
                "usual_drains",
                "The drains that as many trials bring on a calm day.",
                risk.getUsualDrains(),
                SCOPE,
                scope);
        out.add("drained", "The net outflow of today's drains.", major(risk.getDrained()), SCOPE, scope);
        out.add(
                "mean_drain",
                "The run's mean drain or, while none is suspected, the mean balance.",
                major(risk.getMeanDrain()),
                SCOPE,
                scope);
        out.add(
                "baseline_trials",
                "The trials expected on an open day of a run.",
                risk.getBaselineTrials(),
                SCOPE,
                scope);
        out.add(
                "baseline_drain_ratio",
                "The usual share of trials that are drains.",
                risk.getBaselineDrainRate(),
                SCOPE,
                scope);
        out.add(
                "core_taken",
                "The core money that today's leavers have taken.",
                major(risk.getCoreTaken()),
                SCOPE,
                scope);
        out.add(
                "usual_core_taken",
                "The same on a calm day, by this hour.",
                major(risk.getUsualCoreTaken()),
                SCOPE,
                scope);
        out.add(
                "leavers",
                "Today's count of the sign that best explains the day as a run.",
                risk.getLeavers(),
                SCOPE,
                scope);
        out.add(
                "usual_leavers",
                "That sign's count on a calm day, by this hour.",
                risk.getUsualLeavers(),
                SCOPE,
                scope);
        out.add("coverage_ratio", "The share of deposits that can be judged.", risk.getCoverage(), SCOPE, scope);
        out.flag(
                "blind",
                "1 while the feed lets too little be judged.",
                risk.getStatus().equals("blind"),
                SCOPE,
                scope);
        warmUp(out, scope, "run_probability", risk.getWarmUpDays());
    }

    void today(Samples out, String scope, RiskEstimate risk) {
        out.add("accounts", "Open accounts at the last close.", risk.getAccounts(), SCOPE, scope);
        out.add("deposits", "Their positive balances.", major(risk.getDeposits()), SCOPE, scope);
        out.add(
                "core_deposits",
                "The part of deposits that has stayed for three months.",
                major(risk.getCoreDeposits()),
                SCOPE,
                scope);
        out.add(
                "net_outflow",
                "Withdrawals less pay and credits, so far today.",
                major(risk.getNetOutflow()),
                SCOPE,
                scope);
        out.add(
                "pending",
                "Payments out that are ordered and not yet settled.",
                major(risk.getPending()),
                SCOPE,
                scope);
        out.add(
                "usual_net_outflow",
                "The forecast of today's whole net outflow, without a run.",
                major(risk.getUsualNetOutflow()),
                SCOPE,
                scope);
        out.add(
                "outflow_limit",
                "The net outflow above which OUTFLOW fires.",
                major(risk.getOutflowLimit()),
                SCOPE,
                scope);
    }

    static void theory(Samples out, String scope, RiskEstimate risk) {
        out.add("fear", "The multiplier on the usual odds of a drain.", risk.getFear(), SCOPE, scope);
        out.add(
                "stressed_ratio",
                "The share of accounts that were stressed at the last close.",
                risk.getStressedShare(),
                SCOPE,
                scope);
        out.add(
                "loss_aversion_index",
                "The paper's lambda: its median times fear.",
                risk.getLossAversionIndex(),
                SCOPE,
                scope);
        out.add("critical_loss_aversion", "The paper's critical lambda.", risk.getCriticalLossAversion(), SCOPE, scope);
        out.flag("admissible", "1 if lambda is above its critical value.", risk.getAdmissible(), SCOPE, scope);
        out.flag("taboo", "1 if lambda is outside the band of the consumption ratchet.", risk.getTaboo(), SCOPE, scope);
        out.flag("run_state", "1 if the scope is in the paper's run state space.", risk.getRunState(), SCOPE, scope);
    }

    void flows(Samples out, String scope, DayFigures day) {
        out.add(
                "mismatched",
                "How far stated balances were from the ledger at the last close.",
                major(day.getMismatched()),
                SCOPE,
                scope);
        out.add(
                "unexplained",
                "The last closed day's change in balances that no posting explains; negative if money vanished.",
                major(day.getUnexplained()),
                SCOPE,
                scope);
        BiConsumer<String, Long> flow = (name, sum) -> out.add(
                "closed_day_flow", "Money moved on the last closed day.", major(sum), SCOPE, scope, "flow", name);
        flow.accept("pay", day.getPay());
        flow.accept("credits", day.getCredits());
        flow.accept("withdrawals", day.getWithdrawals());
        out.add(
                "balance_volatility",
                "Sigma: the volatility of the outflow rate before the last closed day.",
                day.getSigma(),
                SCOPE,
                scope);
        out.add(
                "outflow_ratio",
                "The last closed day's net outflow over the deposits before it.",
                day.getOutflowRate(),
                SCOPE,
                scope);
        out.add(
                "run_off_ratio",
                "Net outflow over 30 days, over the deposits before them.",
                day.getOutflow30d(),
                SCOPE,
                scope);
        out.add("lcr_run_off_ratio", "The 30-day run-off that the LCR assumes.", day.getRunOffRate(), SCOPE, scope);
        out.add(
                "digital_withdrawal_ratio",
                "The digital share of the last closed day's withdrawals.",
                day.getDigitalShare(),
                SCOPE,
                scope);
        out.add(
                "uninsured_accounts",
                "Accounts that closed above the insured limit.",
                day.getUninsuredAccounts(),
                SCOPE,
                scope);
        out.add("uninsured_deposits", "Their whole balances.", major(day.getUninsuredDeposits()), SCOPE, scope);
    }

    static void stress(Samples out, String scope, DayFigures day) {
        out.add(
                "paycheck_stress",
                "Loss aversion in the regression: the share of accounts that opened the last closed day stressed.",
                day.getLossAversion(),
                SCOPE,
                scope);
        BiConsumer<String, Long> component = (name, count) -> out.add(
                "stressed_accounts",
                "Accounts in each state of stress at the last close; one may be in several.",
                count,
                SCOPE,
                scope,
                "component",
                name);
        component.accept("overdrawn", day.getOverdrawn());
        component.accept("below_minimum", day.getBelowMinimum());
        component.accept("failed", day.getFailed());
        component.accept("drawn_down", day.getDrawnDown());
        component.accept("late_pay", day.getLatePay());
        out.add("paychecks_due", "Accounts whose payday was the last closed day.", day.getPaychecksDue(), SCOPE, scope);
        out.add("paychecks_missing", "Those of them that were not paid.", day.getPaychecksMissing(), SCOPE, scope);
    }

    static void exposure(Samples out, String scope, ExposureEstimate estimate) {
        out.add("beta1", "The coefficient of volatility.", estimate.getBeta1(), SCOPE, scope);
        out.add(
                "beta2",
                "Exposure: the coefficient of volatility times paycheck stress.",
                estimate.getBeta2(),
                SCOPE,
                scope);
        out.add("beta2_standard_error", "The standard error of beta2.", estimate.getBeta2Se(), SCOPE, scope);
        out.add("beta2_low", "The lower end of the 95% interval of beta2.", estimate.getBeta2Low(), SCOPE, scope);
        out.add("beta2_high", "The upper end of the 95% interval of beta2.", estimate.getBeta2High(), SCOPE, scope);
        out.add("exposure_observations", "Rows in the regression's window.", estimate.getObservations(), SCOPE, scope);
        out.add(
                "understatement_ratio",
                "How far a fit without paycheck stress understates the variation of outflow.",
                estimate.getUnderstatement(),
                SCOPE,
                scope);
        out.add("liquidity_risk_factor", "The paper's b(u).", estimate.getLiquidityRiskFactor(), SCOPE, scope);
        warmUp(out, scope, "beta2", estimate.getWarmUpDays());
    }

    private static void warmUp(Samples out, String scope, String figure, @Nullable Long days) {
        out.add(
                "warm_up_seconds",
                "The least event time until a figure exists; absent once it does.",
                days == null ? null : days * SECONDS_A_DAY,
                SCOPE,
                scope,
                "figure",
                figure);
    }

    private @Nullable Double major(@Nullable Long minorUnits) {
        return minorUnits == null ? null : money.major(minorUnits);
    }
}
