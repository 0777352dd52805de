package io.runwatch.model.monitor;

import static java.util.Objects.requireNonNull;

import io.runwatch.model.calendar.BankCalendar;
import io.runwatch.model.feed.FeedCoverage;
import io.runwatch.model.forecast.Forecasts;
import io.runwatch.model.history.History;
import io.runwatch.model.history.Series;
import io.runwatch.model.run.Regimes;
import io.runwatch.model.run.RunReading;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.suspension.Cash;
import io.runwatch.model.suspension.Clientele;
import io.runwatch.model.suspension.FearPaths;
import io.runwatch.model.suspension.Outlook;
import io.runwatch.model.suspension.SteadyRun;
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
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;

/** Works out the {@link Risk} of each scope from its counts, its size and the bank's reserves. Keeps no state. */
final class Assessor {
    private final Settings settings;
    private final Regimes regimes;
    private final FearPaths paths;
    private final History history;
    private final Forecasts forecasts;

    Assessor(MonitorParts shared) {
        this.settings = shared.settings();
        this.regimes = shared.regimes();
        this.paths = shared.paths();
        this.history = shared.history();
        this.forecasts = shared.forecasts();
    }

    /** One row for each watch. The bank's suspension figures are the worst of all scopes. */
    List<Risk> assess(
            Collection<ScopeWatch> watches, int day, Cash cash, Risk.Liquidity liquidity, FeedCoverage coverage) {
        double tolerance = settings.get(ModelSettings.SUSPENSION_TOLERANCE);
        Map<Scope, Suspension> suspensions = new HashMap<>();
        Map<Scope, RunReading> readings = new HashMap<>();
        for (ScopeWatch watch : watches) {
            RunReading reading = reading(watch, coverage);
            readings.put(watch.scope, reading);
            if (reading instanceof RunReading.Judged judged) {
                Suspension suspension = cash.suspension(outlook(watch, judged, day), judged.probability(), tolerance);
                suspensions.merge(watch.scope, suspension, Suspension::orWorse);
                suspensions.merge(Scope.BANK, suspension, Suspension::orWorse);
            }
        }
        List<Risk> risks = new ArrayList<>();
        for (ScopeWatch watch : watches) {
            Risk.Position position = position(watch.scope);
            Optional<Risk.Prospects> prospects = Optional.empty();
            RunReading reading = requireNonNull(readings.get(watch.scope));
            if (reading instanceof RunReading.Judged judged) {
                prospects = Optional.of(new Risk.Prospects(
                        watch.run.peak(),
                        meanDrain(watch, position),
                        state(watch.scope, judged.fear(), position),
                        requireNonNull(suspensions.get(watch.scope))));
            }
            risks.add(new Risk(
                    LocalDate.ofEpochDay(day),
                    watch.scope,
                    position,
                    watch.today(),
                    reading,
                    prospects,
                    isKnownWithoutRun(reading, cash, liquidity)
                            ? liquidity.with(cash.suspension(tolerance))
                            : liquidity,
                    watch.run.signs(),
                    watch.scope.equals(Scope.UNINSURED)
                            ? OptionalLong.empty()
                            : OptionalLong.of(closing(watch.scope).get(Figure.CORE_DEPOSITS)),
                    DoubleStream.of(coverage.coverage(watch.scope))
                            .filter(Double::isFinite)
                            .findFirst()));
        }
        return risks;
    }

    /** Reserves that are gone need no model, and a feed of totals never gets a run probability. */
    private static boolean isKnownWithoutRun(RunReading reading, Cash cash, Risk.Liquidity liquidity) {
        return !(reading instanceof RunReading.Judged || reading instanceof RunReading.Blind)
                && ((cash.isGone() && cash.isKnown())
                        || (cash.hasForecast() && !(reading instanceof RunReading.WarmingUp && liquidity.isAssumed())));
    }

    /** Empty without a run probability. */
    Optional<Outlook> outlook(ScopeWatch watch, int day) {
        return watch.run.reading() instanceof RunReading.Judged judged
                ? Optional.of(outlook(watch, judged, day))
                : Optional.empty();
    }

    /** The horizon starts with {@code day} while that is open, and with the next once it has closed. */
    private Outlook outlook(ScopeWatch watch, RunReading.Judged judged, int day) {
        Risk.Position position = position(watch.scope);
        boolean hasClosed =
                !history.bank().days().isEmpty() && history.bank().latest().day() == day;
        Risk.Today today = watch.today();
        long accountsLeft = position.accounts() - (hasClosed ? 0 : today.drains());
        long depositsLeft = position.deposits() - (hasClosed ? 0 : today.drained());
        Clientele clientele = new Clientele(
                Math.max(0, accountsLeft),
                Math.max(0, depositsLeft),
                meanDrain(watch, position),
                judged.strength().pace());
        int first = hasClosed ? day + 1 : day;
        BankCalendar calendar = settings.get(ModelSettings.CALENDAR);
        IntPredicate isOpen = ahead -> calendar.isOpen(first + ahead);
        double pace = forecasts
                .projection(watch.scope)
                .map(projection -> projection.limits().runPace())
                .orElse(0.0);
        return new Outlook(
                paths,
                clientele,
                judged.strength().fearQuantiles(regimes, paths.count()),
                isOpen,
                SteadyRun.of(pace, settings.get(ModelSettings.RUN_PERSISTENCE), clientele.deposits(), isOpen));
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
