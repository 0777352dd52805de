package io.runwatch.model.monitor;

import io.runwatch.model.alert.AlertBook;
import io.runwatch.model.alert.AlertKind;
import io.runwatch.model.alert.Wording;
import io.runwatch.model.calendar.BankTime;
import io.runwatch.model.feed.FeedCoverage;
import io.runwatch.model.forecast.Forecast;
import io.runwatch.model.forecast.Forecaster;
import io.runwatch.model.forecast.Forecasts;
import io.runwatch.model.forecast.Projection;
import io.runwatch.model.run.RunFilter;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.suspension.Cash;
import io.runwatch.model.suspension.Needs;
import io.runwatch.model.suspension.Outlook;
import io.runwatch.model.suspension.Reserves;
import io.runwatch.model.tally.Scope;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Holds the reserves against the forecast and against the runs that are suspected. What it keeps can be worked out again. */
final class Treasury {
    private static final double HOUR = Duration.ofHours(1).toMillis();

    private final Settings settings;
    private final BankTime time;
    private final Forecasts forecasts;
    private final AlertBook alerts;
    private final Assessor assessor;
    private final Reserves reserves;
    private final ScopeWatches scopes;
    private @Nullable Needs needs;

    Treasury(MonitorParts parts, Assessor assessor, Reserves reserves, ScopeWatches scopes) {
        this.settings = parts.settings();
        this.time = new BankTime(settings.get(ModelSettings.ZONE), settings.get(ModelSettings.TICK));
        this.forecasts = parts.forecasts();
        this.alerts = parts.alerts();
        this.assessor = assessor;
        this.reserves = reserves;
        this.scopes = scopes;
    }

    /** So far on {@code today} or, once that has closed, at the start of the next day. */
    Cash cash(int today) {
        Optional<Projection> projection = forecasts.projection(Scope.BANK);
        if (projection.isEmpty()) {
            return new Cash(reserves, null, 0);
        }
        int ahead = today - projection.get().firstDay();
        if (needs == null || !needs.isOf(projection.get(), Math.max(0, ahead))) {
            needs = new Needs(projection.get(), Math.max(0, ahead));
        }
        // What a run has taken must not pass for the day's ordinary outflow, which is then still to come.
        ScopeWatch bank = scopes.of(Scope.BANK);
        long taken = alerts.isFiring(AlertKind.RUN) ? bank.run.coreTaken() : 0;
        return new Cash(reserves, needs, ahead < 0 ? 0 : bank.outflowToJudge() - taken);
    }

    /** A run that is likely is taken to go on. One that is only suspected counts by its probability. */
    Cash.TimeLeft timeLeft(long now, int today) {
        Optional<Projection> projection = forecasts.projection(Scope.BANK);
        if (projection.isEmpty()) {
            // Postings dated only by their day all fall at midnight, so the first two hours say nothing of the pace.
            boolean isUrgent = (double) (now - time.startOf(today)) > 2 * HOUR && alerts.isFiring(AlertKind.RUN);
            return new Cash.TimeLeft(Double.NaN, reserves.hoursLeft(now, isUrgent), Double.NaN);
        }
        long start = time.startOf(Math.max(today, projection.get().firstDay()));
        double likely = settings.get(ModelSettings.RUN_WARNING);
        double probability = highestOf(suspects(Scope.BANK));
        Forecast.Run worst = worstRun(
                suspects(Scope.BANK).stream()
                        .filter(watch -> watch.run.probability() >= (probability >= likely ? likely : probability / 2)),
                today);
        Forecast.Run run = probability >= likely
                ? worst
                : (share, day) -> share < probability ? worst.taken(share / probability, day) : 0;
        return cash(today).timeLeft(run, Math.max(0, (double) (now - start) / HOUR), forecasts.rhythm());
    }

    String reservesLeft(long now, int today) {
        return Wording.reserves(settings.get(ModelSettings.CURRENCY), reserves, timeLeft(now, today));
    }

    /** At the close of {@code today}. A run counts from when it is suspected, and the bank's is that of any scope. */
    Forecast forecast(Scope scope, int today, FeedCoverage coverage) {
        LocalDate date = LocalDate.ofEpochDay(today);
        Forecaster forecaster = forecasts.find(scope).orElseThrow();
        if (coverage.isBlind(scope) || forecaster.projection().isEmpty()) {
            Forecast.Status status = coverage.isBlind(scope)
                    ? Forecast.Status.BLIND
                    : forecaster.hasDeposits() ? Forecast.Status.WARMING_UP : Forecast.Status.TOO_FEW_ACCOUNTS;
            return new Forecast(date, scope, status, Optional.empty());
        }
        List<ScopeWatch> suspects = suspects(scope);
        double probability = highestOf(suspects);
        Forecast.Run run =
                worstRun(suspects.stream().filter(watch -> watch.run.probability() >= probability / 2), today);
        return new Forecast(
                date,
                scope,
                Forecast.Status.OK,
                Optional.of(new Forecast.Paths(forecaster.projection().get(), probability, run, reserves.level())));
    }

    private List<ScopeWatch> suspects(Scope scope) {
        return (scope.equals(Scope.BANK) ? scopes.all() : List.of(scopes.of(scope)))
                .stream()
                        .filter(watch -> watch.run.probability() >= RunFilter.SUSPECTED)
                        .toList();
    }

    private static double highestOf(List<ScopeWatch> watches) {
        return watches.stream()
                .mapToDouble(watch -> watch.run.probability())
                .max()
                .orElse(0);
    }

    /** Scopes overlap, so a sum would count money twice. */
    private Forecast.Run worstRun(Stream<ScopeWatch> watches, int today) {
        List<Outlook> outlooks = watches.flatMap(watch -> assessor.outlook(watch, today).stream())
                .toList();
        return (share, day) -> {
            double most = 0;
            for (Outlook outlook : outlooks) {
                most = Math.max(most, outlook.taken(share, day));
            }
            return most;
        };
    }
}
