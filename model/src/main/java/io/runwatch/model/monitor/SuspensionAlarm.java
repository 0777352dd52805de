package io.runwatch.model.monitor;

import io.runwatch.model.alert.AlertBook;
import io.runwatch.model.alert.AlertKind;
import io.runwatch.model.alert.Finding;
import io.runwatch.model.alert.ProbabilityAlarm;
import io.runwatch.model.alert.Severity;
import io.runwatch.model.cash.CashOutlook;
import io.runwatch.model.cash.CashPaths;
import io.runwatch.model.cash.CashPosition;
import io.runwatch.model.cash.CashReport;
import io.runwatch.model.cash.RunOutflow;
import io.runwatch.model.cash.Survival;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.sign.Stakes;
import io.runwatch.model.tally.KnownFlow;
import io.runwatch.model.tally.Scope;
import io.runwatch.model.tally.TickTally;

/** Raises and resolves SUSPENSION. Its only state is in the shared {@link CashLooks}. */
final class SuspensionAlarm {
    private static final double NEARLY_CERTAIN = 0.9;

    private final MonitorParts parts;
    private final AlertBook alerts;
    private final CashLooks looks;
    private final Treasury treasury;
    private final ScopeWatches scopes;
    private final ProbabilityAlarm alarm;

    SuspensionAlarm(MonitorParts parts, Treasury treasury, ScopeWatches scopes) {
        this.parts = parts;
        this.alerts = parts.alerts();
        this.looks = parts.looks();
        this.treasury = treasury;
        this.scopes = scopes;
        alarm = ProbabilityAlarm.suspension(parts.settings(), alerts);
    }

    /** After a tick. {@code hasNews} says that a run's probability may have changed. */
    void check(long now, int today, TickTally tick, boolean hasNews) {
        if (alerts.isQuiet() || (isOnlyAGuess() && !isFiring())) {
            return;
        }
        boolean isCancelled = isFiring() && tick.knownFlows().values().stream().anyMatch(SuspensionAlarm::isWithdrawn);
        if (isCancelled
                || !tick.capacities().isEmpty()
                || looks.isDue(now, treasury.cushion(), treasury.known.turnover())
                || (hasNews && looks.hasRunChanged(runLevel()))) {
            CashReport report = look(now, today);
            // A danger that lay in orders ends with them. Any other may only be resting for the night.
            if (isCancelled && report.caveat().isEmpty()) {
                relax(now, report);
            }
        }
    }

    /** Draws the paths, and raises what they show. */
    CashReport look(long now, int today) {
        CashPosition position = treasury.position(Scope.BANK, now, today);
        CashReport report = treasury.report(position, today);
        if (!isOnlyAGuess()) {
            report.outlook().ifPresent(outlook -> raise(position, report, outlook));
        }
        parts.results().cash(position);
        looks.note(now, treasury.cushion(), treasury.known.turnover(), runLevel(), pace(report), report);
        return report;
    }

    /** At the end of an open day that was wholly seen. */
    void relax(long now, CashReport report) {
        double chance = report.outlook()
                .map(outlook -> outlook.suspension().inSevenDays())
                .orElse(0.0);
        if (isOnlyAGuess() && treasury.cushion() > 0 && !alarm.resolvesAt(chance)) {
            alerts.resolve(
                    now,
                    AlertKind.SUSPENSION,
                    Scope.BANK,
                    () -> new Finding(
                            chance,
                            Double.NaN,
                            "No run is under way, and reserves are only assumed. " + treasury.reservesAndPlan(report)));
        }
        alarm.relax(now, Scope.BANK, chance, () -> treasury.reservesAndPlan(report));
    }

    private void raise(CashPosition position, CashReport report, CashOutlook outlook) {
        double chance = outlook.suspension().inSevenDays();
        if (chance < alarm.nextThreshold(Scope.BANK) && !(isOrderedAway(position) && chance > 0)) {
            return;
        }
        Stakes stakes = stakes(position);
        if (treasury.cushion() <= 0) {
            alerts.raise(
                    position.now(),
                    AlertKind.SUSPENSION,
                    Scope.BANK,
                    stakes == Stakes.SMALL ? Severity.WARNING : Severity.CRITICAL,
                    () -> new Finding(1, 1, treasury.reservesAndPlan(report)));
        } else {
            alarm.check(
                    position.now(),
                    Scope.BANK,
                    chance,
                    stakes,
                    () -> treasury.reservesAndPlan(report) + cause(position));
        }
    }

    /**
     * Odd behaviour that is no critical RUN is no critical danger to reserves. And a treasury meets ordinary outflow in working
     * hours, so that is critical only if it is near or all but certain.
     */
    private Stakes stakes(CashPosition position) {
        if (treasury.reserves.isAssumed()) {
            boolean isDrained = treasury.cushion() <= 0 && alerts.isCritical(AlertKind.OUTFLOW, Scope.BANK);
            return isAnyRunCritical() || isDrained ? Stakes.MATERIAL : Stakes.SMALL;
        }
        if (isOrderedAway(position)) {
            return Stakes.GRAVE;
        }
        if (isAnyRunCritical()) {
            return Stakes.MATERIAL;
        }
        Survival calm = parts.cash().draw(position.withRun(RunOutflow.NONE)).survival(treasury.cushion());
        boolean isPressing = calm.chanceWithin(168) >= NEARLY_CERTAIN
                || calm.chanceWithin(24) >= parts.settings().get(ModelSettings.SUSPENSION_CRITICAL);
        return isPressing ? Stakes.MATERIAL : Stakes.SMALL;
    }

    /** Whether the payments that are due within a week would take all there is. */
    private boolean isOrderedAway(CashPosition position) {
        return treasury.known.pending(flow -> flow.due() <= position.now() + CashPaths.WEEK) >= treasury.cushion();
    }

    private String cause(CashPosition position) {
        return treasury.suspect()
                .map(watch -> " The danger is from " + watch.scope.phrase() + ". " + watch.run.story())
                .orElse(
                        position.known().isEmpty()
                                ? " That is from ordinary outflow alone."
                                : " That is from ordinary outflow and what is known to fall due.");
    }

    private CashLooks.Pace pace(CashReport report) {
        if (isFiring()) {
            return treasury.cushion() <= 0 && report.capacity().isEmpty() ? CashLooks.Pace.SPENT : CashLooks.Pace.ALARM;
        }
        if (isOnlyAGuess()) {
            return CashLooks.Pace.NONE;
        }
        return treasury.suspect().isPresent() ? CashLooks.Pace.RUN : CashLooks.Pace.CALM;
    }

    /** Rises with the run probability in tenths, and again when a run turns critical. */
    private int runLevel() {
        return treasury.suspect()
                        .map(watch -> (int) (10 * watch.run.probability()))
                        .orElse(0)
                + (isAnyRunCritical() ? 100 : 0);
    }

    private static boolean isWithdrawn(KnownFlow.Sums change) {
        return change.money() + change.paid() < 0;
    }

    /** Assumed reserves alone must wake no one. */
    private boolean isOnlyAGuess() {
        return treasury.reserves.isAssumed() && !alerts.isFiring(AlertKind.RUN);
    }

    private boolean isFiring() {
        return alerts.isFiring(AlertKind.SUSPENSION, Scope.BANK);
    }

    private boolean isAnyRunCritical() {
        return scopes.all().stream().anyMatch(watch -> alerts.isCritical(AlertKind.RUN, watch.scope));
    }
}
