package io.runwatch.model.monitor;

import io.runwatch.model.cash.CashOutlook;
import io.runwatch.model.cash.CashReport;
import io.runwatch.model.feed.FeedCoverage;
import io.runwatch.model.history.History;
import io.runwatch.model.history.Series;
import io.runwatch.model.run.RunReading;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.suspension.Suspension;
import io.runwatch.model.tally.Figure;
import io.runwatch.model.tally.Figures;
import io.runwatch.model.tally.Scope;
import io.runwatch.model.theory.ConsumptionRatchet;
import io.runwatch.model.theory.HallCalibration;
import io.runwatch.model.theory.RunState;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.DoubleStream;

/** Works out the {@link Risk} of each scope from its counts, its size and the bank's cash. Keeps no state. */
final class Assessor {
    private static final Suspension UNKNOWN = new Suspension(Double.NaN, Double.NaN, Double.NaN, 0);

    private final Settings settings;
    private final History history;
    private final Treasury treasury;

    Assessor(MonitorParts shared, Treasury treasury) {
        this.settings = shared.settings();
        this.history = shared.history();
        this.treasury = treasury;
    }

    /** One row for each watch. The figures of cash are the bank's in all of them. */
    List<Risk> assess(Collection<ScopeWatch> watches, long now, int day, CashReport cash, FeedCoverage coverage) {
        Optional<CashOutlook> outlook = cash.outlook();
        Risk.Liquidity liquidity = new Risk.Liquidity(
                treasury.reserves.level(),
                treasury.reserves.isAssumed(),
                outlook.map(CashOutlook::hours).orElse(cash.hoursAtPace()),
                outlook.map(CashOutlook::hoursLow).orElse(Double.NaN),
                outlook.map(CashOutlook::hoursHigh).orElse(Double.NaN),
                treasury.reserves.stale(now),
                outlook.map(CashOutlook::suspension));
        List<Risk> risks = new ArrayList<>();
        for (ScopeWatch watch : watches) {
            Risk.Position position = position(watch.scope);
            Optional<Risk.Prospects> prospects = Optional.empty();
            RunReading reading = reading(watch, coverage);
            if (reading instanceof RunReading.Judged judged) {
                prospects = Optional.of(new Risk.Prospects(
                        watch.run.peak(),
                        meanDrain(watch, position),
                        state(watch.scope, judged.fear(), position),
                        liquidity.suspension().orElse(UNKNOWN)));
            }
            risks.add(new Risk(
                    LocalDate.ofEpochDay(day),
                    watch.scope,
                    position,
                    watch.today(),
                    reading,
                    prospects,
                    liquidity,
                    watch.run.signs(),
                    watch.scope.equals(Scope.UNINSURED)
                            ? OptionalLong.empty()
                            : OptionalLong.of(closing(watch.scope).get(Figure.CORE_DEPOSITS)),
                    DoubleStream.of(coverage.coverage(watch.scope))
                            .filter(Double::isFinite)
                            .findFirst(),
                    treasury.pending(watch.scope),
                    cash));
        }
        return risks;
    }

    private static RunReading reading(ScopeWatch watch, FeedCoverage coverage) {
        RunReading own = watch.run.reading();
        if (coverage.isBlind(watch.scope)) {
            return new RunReading.Blind();
        }
        return own instanceof RunReading.Judged && coverage.isTooYoung(watch.scope) ? new RunReading.WarmingUp(1) : own;
    }

    private Figures closing(Scope scope) {
        return history.of(scope).map(Series::closing).orElseGet(Figures::new);
    }

    /** Under {@code unit=customer} the uninsured are customers, with the stressed share of uninsured accounts. */
    Risk.Position position(Scope scope) {
        Figures figures = closing(scope);
        if (scope.equals(Scope.UNINSURED)) {
            boolean ofCustomers = settings.get(ModelSettings.UNIT) == ModelSettings.Unit.CUSTOMER;
            return new Risk.Position(
                    figures.get(ofCustomers ? Figure.UNINSURED_CUSTOMERS : Figure.UNINSURED_ACCOUNTS),
                    figures.get(ofCustomers ? Figure.UNINSURED_CUSTOMER_DEPOSITS : Figure.UNINSURED_DEPOSITS),
                    figures.share(Figure.UNINSURED_STRESSED, Figure.UNINSURED_ACCOUNTS));
        }
        return new Risk.Position(
                figures.get(Figure.ACCOUNTS),
                figures.get(Figure.DEPOSITS),
                figures.share(Figure.STRESSED, Figure.ACCOUNTS));
    }

    /** The run's mean drain. A calm day's few drains say nothing of a run's, so until one is suspected it is the mean balance. */
    private static long meanDrain(ScopeWatch watch, Risk.Position position) {
        long meanLeaver = watch.run.meanLeaver();
        return meanLeaver > 0 ? meanLeaver : position.deposits() / Math.max(1, position.accounts());
    }

    /** λ = median × ξ, against the stressed share. */
    private RunState state(Scope scope, double fear, Risk.Position position) {
        String segment = scope.name();
        HallCalibration hall = new HallCalibration(
                settings.get(ModelSettings.LAMBDA_MEDIAN, segment),
                settings.get(ModelSettings.HALL_RATE, segment),
                settings.get(ModelSettings.HALL_DISCOUNT, segment),
                settings.get(ModelSettings.HALL_ELASTICITY, segment));
        ConsumptionRatchet ratchet = new ConsumptionRatchet(
                settings.get(ModelSettings.MPC, segment), settings.get(ModelSettings.MPC_LOSS_AVERSE));
        return new RunState(
                hall.median() * fear, Double.isNaN(position.stressedShare()) ? 0 : position.stressedShare(), ratchet);
    }
}
