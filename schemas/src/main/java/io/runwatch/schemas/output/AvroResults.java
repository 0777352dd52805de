package io.runwatch.schemas.output;

import io.runwatch.avro.AlertChange;
import io.runwatch.avro.DayFigures;
import io.runwatch.avro.ExposureEstimate;
import io.runwatch.avro.FundingStep;
import io.runwatch.avro.OutflowForecast;
import io.runwatch.avro.ReserveForecast;
import io.runwatch.avro.RiskEstimate;
import io.runwatch.avro.WatchlistEntry;
import io.runwatch.model.Internal;
import io.runwatch.model.alert.Alert;
import io.runwatch.model.cash.CashOutlook;
import io.runwatch.model.cash.CashPosition;
import io.runwatch.model.cash.FundingPlan;
import io.runwatch.model.exposure.Exposure;
import io.runwatch.model.forecast.Forecast;
import io.runwatch.model.forecast.Projection;
import io.runwatch.model.history.ClosedDay;
import io.runwatch.model.incident.Notice;
import io.runwatch.model.incident.Watchlist;
import io.runwatch.model.monitor.Results;
import io.runwatch.model.monitor.Risk;
import io.runwatch.model.run.RunReading;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.suspension.Suspension;
import io.runwatch.model.tally.Cell;
import io.runwatch.model.tally.Figure;
import io.runwatch.model.tally.Figures;
import io.runwatch.model.tally.Scope;
import io.runwatch.model.theory.RunState;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The one place where results become records, for the topology and for a replay alike. */
public final class AvroResults implements Results {
    private static final String GAP = "(gap)";

    private final Settings settings;
    private final String settingsVersion;
    private final RecordSink sink;

    private final Consumer<WatchlistEntry> watchlist;
    private final Consumer<CashPosition> positions;

    public AvroResults(Settings settings, RecordSink sink) {
        this(settings, sink, entry -> {}, position -> {});
    }

    /** The watchlist names people, so it goes to no sink of the other results. Positions of cash are no records. */
    @Internal
    public AvroResults(
            Settings settings, RecordSink sink, Consumer<WatchlistEntry> watchlist, Consumer<CashPosition> positions) {
        this.positions = positions;
        this.watchlist = watchlist;
        this.settings = settings;
        this.settingsVersion = settings.version();
        this.sink = sink;
    }

    @Override
    public void cell(Cell cell, ClosedDay day) {
        DayFigures record = toRecord(day);
        record.setSegment(cell.segment());
        record.setGroup(cell.group());
        sink.accept(Table.CELLS, record);
    }

    @Override
    public void total(Scope scope, ClosedDay day, double runOff) {
        DayFigures record = toRecord(day);
        record.setOutflow30d(known(runOff));
        if (scope.equals(Scope.BANK)) {
            sink.accept(Table.BANK, record);
        } else {
            record.setSegment(scope.name());
            record.setRunOffRate(settings.get(ModelSettings.LCR_RATE, scope.name()));
            sink.accept(Table.SEGMENTS, record);
        }
    }

    @Override
    public void exposure(LocalDate date, Scope scope, Exposure exposure) {
        ExposureEstimate record = new ExposureEstimate();
        record.setDate(date);
        record.setScope(scope.label());
        if (exposure instanceof Exposure.Estimated estimated) {
            fill(record, estimated);
        } else if (exposure instanceof Exposure.WarmingUp warming) {
            record.setStatus("warming_up");
            record.setObservations(warming.observations());
            record.setWarmUpDays((long) warming.daysLeft());
        } else if (exposure instanceof Exposure.TooFewAccounts few) {
            record.setStatus("too_few_accounts");
            record.setObservations(few.observations());
        } else if (exposure instanceof Exposure.Collinear collinear) {
            record.setStatus("collinear");
            record.setObservations(collinear.observations());
        }
        sink.accept(Table.EXPOSURE, record);
    }

    @Override
    public void risk(Risk risk) {
        sink.accept(Table.RISK, toRecord(risk));
        planOf(risk).forEach(step -> sink.accept(Table.FUNDING, step));
    }

    @Override
    public void cash(CashPosition position) {
        positions.accept(position);
    }

    /** The funding plan, which goes with the bank's row. */
    @Internal
    public static List<FundingStep> planOf(Risk risk) {
        List<FundingStep> steps = new ArrayList<>();
        risk.cash()
                .outlook()
                .filter(outlook -> risk.scope().equals(Scope.BANK))
                .map(CashOutlook::plan)
                .ifPresent(plan -> {
                    plan.draws()
                            .forEach(draw -> steps.add(new FundingStep(
                                    risk.date(),
                                    draw.source(),
                                    draw.amount(),
                                    Instant.ofEpochMilli(draw.orderBy()),
                                    Instant.ofEpochMilli(draw.neededBy()))));
                    plan.gap()
                            .ifPresent(gap -> steps.add(new FundingStep(
                                    risk.date(), GAP, gap.amount(), null, Instant.ofEpochMilli(gap.from()))));
                });
        return steps;
    }

    @Override
    public void forecast(Forecast forecast) {
        for (int days : Forecast.HORIZONS) {
            OutflowForecast record = new OutflowForecast();
            record.setDate(forecast.date());
            record.setScope(forecast.scope().label());
            record.setHorizonDays(days);
            record.setStatus(forecast.status().name().toLowerCase(Locale.ROOT));
            forecast.paths().ifPresent(paths -> {
                Forecast.Quantiles outflow = paths.over(days);
                record.setP05(outflow.p05());
                record.setP50(outflow.p50());
                record.setP95(outflow.p95());
                record.setP99(outflow.p99());
                record.setRunProbability(paths.runProbability());
                record.setStressOutflow(Math.round(paths.calm().stressUpTo(days - 1)));
            });
            sink.accept(Table.FORECAST, record);
        }
        forecast.paths()
                .filter(paths -> forecast.scope().equals(Scope.BANK))
                .ifPresent(paths -> reserves(forecast.date(), paths));
    }

    private void reserves(LocalDate date, Forecast.Paths paths) {
        List<Boolean> paydays = paths.calm().paydays();
        for (int days = 1; days <= Projection.DAYS; days++) {
            Forecast.Quantiles outflow = paths.over(days);
            sink.accept(
                    Table.RESERVES,
                    new ReserveForecast(
                            date,
                            date.plusDays(days),
                            paydays.get(days - 1),
                            paths.reserves() - outflow.p99(),
                            paths.reserves() - outflow.p95(),
                            paths.reserves() - outflow.p50(),
                            paths.reserves() - outflow.p05(),
                            (paths.runProbability() == 0
                                            ? outflow
                                            : paths.withoutRun().over(days))
                                    .p50()));
        }
    }

    @Override
    public void alert(Alert alert) {
        AlertChange record = new AlertChange();
        record.setTime(alert.time());
        record.setId(alert.id());
        record.setKind(alert.kind().name());
        record.setScope(alert.scope().label());
        record.setState(alert.isFiring() ? "firing" : "resolved");
        record.setSeverity(alert.severity().name().toLowerCase(Locale.ROOT));
        record.setValue(known(alert.finding().value()));
        record.setThreshold(known(alert.finding().threshold()));
        record.setMessage(alert.finding().message());
        record.setSettingsVersion(settingsVersion);
        record.setIncident(alert.incident().isEmpty() ? null : alert.incident());
        sink.accept(Table.ALERTS, record);
    }

    @Override
    public void incident(Notice notice) {
        sink.accept(Table.INCIDENTS, IncidentRecords.of(notice));
    }

    @Override
    public void watchlist(Watchlist.Lists lists) {
        IncidentRecords.of(lists).forEach(watchlist);
    }

    /** The record of a closed day, or of the open day in the monitor's status. */
    public static RiskEstimate toRecord(Risk risk) {
        RiskEstimate record = new RiskEstimate();
        record.setDate(risk.date());
        record.setScope(risk.scope().label());
        record.setAccounts(risk.position().accounts());
        record.setDeposits(risk.position().deposits());
        record.setStressedShare(known(risk.position().stressedShare()));
        Risk.Today today = risk.today();
        record.setTrials(today.trials());
        record.setDrains(today.drains());
        record.setDrained(today.drained());
        record.setNetOutflow(today.netOutflow());
        today.usualOutflow().ifPresent(record::setUsualNetOutflow);
        today.outflowLimit().ifPresent(record::setOutflowLimit);
        record.setReserves(risk.liquidity().reserves());
        record.setReservesAssumed(risk.liquidity().isAssumed());
        record.setHoursToExhaustion(known(risk.liquidity().hoursLeft()));
        record.setHoursToExhaustionLow(known(risk.liquidity().hoursLow()));
        record.setHoursToExhaustionHigh(known(risk.liquidity().hoursHigh()));
        record.setStalePools(
                risk.liquidity().stalePools().isEmpty()
                        ? null
                        : String.join(",", risk.liquidity().stalePools()));
        risk.liquidity().suspension().ifPresent(suspension -> fill(record, suspension));
        if (risk.run() instanceof RunReading.Judged judged) {
            record.setStatus("ok");
            record.setRunProbability(judged.probability());
            record.setUsualDrains((double) today.trials() * judged.baseline().rate());
            record.setBaselineTrials(judged.strength().pace().dailyTrials());
            record.setBaselineDrainRate(judged.strength().baseline().rate());
            record.setFear(judged.fear());
        } else if (risk.run() instanceof RunReading.WarmingUp warming) {
            record.setStatus("warming_up");
            record.setWarmUpDays((long) warming.daysLeft());
        } else {
            record.setStatus(risk.run() instanceof RunReading.Blind ? "blind" : "too_few_accounts");
        }
        record.setPending(risk.pending());
        record.setCashCaveat(risk.cash().caveat().orElse(null));
        risk.cash().capacity().ifPresent(record::setFundingCapacity);
        risk.cash().outlook().ifPresent(outlook -> {
            record.setHoursWithFunding(known(outlook.hoursWithFunding()));
            record.setFundingGap(
                    outlook.plan().gap().map(FundingPlan.Gap::amount).orElse(0L));
        });
        risk.coverage().ifPresent(record::setCoverage);
        risk.coreDeposits().ifPresent(record::setCoreDeposits);
        record.setCoreTaken(risk.signs().coreTaken());
        risk.signs().reading().ifPresent(reading -> {
            record.setUsualCoreTaken(reading.usualCore());
            record.setSign(reading.lead().label());
            record.setLeavers(reading.leavers());
            record.setUsualLeavers(reading.usualLeavers());
        });
        risk.outlook().ifPresent(prospects -> fill(record, prospects));
        if (risk.cash().caveat().isPresent() && !(risk.liquidity().hoursLow() <= 24)) {
            // A week that alarms must not bring a day that reassures with it.
            record.setSuspension1d(null);
        }
        return record;
    }

    private static DayFigures toRecord(ClosedDay day) {
        Figures figures = day.figures();
        DayFigures record = new DayFigures();
        record.setDate(LocalDate.ofEpochDay(day.day()));
        record.setAccounts(figures.get(Figure.ACCOUNTS));
        record.setDeposits(figures.get(Figure.DEPOSITS));
        record.setCoreDeposits(figures.get(Figure.CORE_DEPOSITS));
        record.setPay(figures.get(Figure.PAY));
        record.setCredits(figures.get(Figure.CREDITS));
        record.setWithdrawals(figures.get(Figure.WITHDRAWALS));
        record.setNetOutflow(figures.netOutflow());
        record.setOverdrawn(figures.get(Figure.OVERDRAWN));
        record.setBelowMinimum(figures.get(Figure.BELOW_MINIMUM));
        record.setFailed(figures.get(Figure.FAILED));
        record.setDrawnDown(figures.get(Figure.DRAWN_DOWN));
        record.setLatePay(figures.get(Figure.LATE_PAY));
        record.setStressed(figures.get(Figure.STRESSED));
        record.setSigma(known(day.sigma()));
        record.setLossAversion(known(day.lossAversion()));
        record.setOutflowRate(day.fault() == ClosedDay.Fault.GAP ? null : known(day.outflowRate()));
        record.setDigitalShare(known(figures.share(Figure.DIGITAL_WITHDRAWALS, Figure.CHANNEL_WITHDRAWALS)));
        record.setUninsuredAccounts(figures.get(Figure.UNINSURED_ACCOUNTS));
        record.setUninsuredDeposits(figures.get(Figure.UNINSURED_DEPOSITS));
        record.setPaychecksDue(figures.get(Figure.PAY_DUE));
        record.setPaychecksMissing(figures.get(Figure.PAY_MISSING));
        record.setFault(day.isSound() ? null : day.fault().name().toLowerCase(Locale.ROOT));
        record.setAccountsWithPayday(figures.get(Figure.WITH_PAYDAY));
        record.setMismatchedAccounts(figures.get(Figure.MISMATCHED_ACCOUNTS));
        record.setMismatched(figures.get(Figure.MISMATCHED));
        record.setOverruled(figures.get(Figure.OVERRULED));
        record.setUnexplained(figures.get(Figure.UNEXPLAINED));
        return record;
    }

    private static void fill(ExposureEstimate record, Exposure.Estimated estimated) {
        record.setStatus("ok");
        record.setObservations(estimated.sample().observations());
        record.setBeta1(estimated.beta1().value());
        record.setBeta2(estimated.beta2().value());
        record.setBeta2Se(estimated.beta2().se());
        record.setBeta2Low(estimated.beta2().low());
        record.setBeta2High(estimated.beta2().high());
        record.setCells((long) estimated.sample().cells());
        record.setErrors(estimated.sample().isClustered() ? "clustered" : "driscoll_kraay");
        record.setControls(String.join(" ", estimated.controls()));
        record.setUnderstatement(known(estimated.understatement()));
        record.setLiquidityRiskFactor(known(estimated.riskFactor()));
    }

    private static void fill(RiskEstimate record, Risk.Prospects prospects) {
        record.setPeakRunProbability(prospects.peak());
        record.setMeanDrain(prospects.meanDrain());
        fill(record, prospects.suspension());
        RunState state = prospects.state();
        record.setLossAversionIndex(state.lambda());
        record.setCriticalLossAversion(known(state.critical()));
        record.setAdmissible(state.admissible());
        record.setTaboo(state.taboo());
        record.setRunState(state.supportsRun());
    }

    private static void fill(RiskEstimate record, Suspension suspension) {
        if (Double.isNaN(suspension.inSevenDays())) {
            return;
        }
        record.setSuspension1d(suspension.inOneDay());
        record.setSuspension7d(suspension.inSevenDays());
        record.setSuspension30d(suspension.inThirtyDays());
        record.setReservesNeeded(suspension.reservesNeeded());
    }

    private static @Nullable Double known(double value) {
        return Double.isFinite(value) ? value : null;
    }
}
