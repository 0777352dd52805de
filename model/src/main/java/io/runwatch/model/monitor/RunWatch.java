package io.runwatch.model.monitor;

import io.runwatch.model.alert.Episode;
import io.runwatch.model.alert.RunStory;
import io.runwatch.model.run.Baseline;
import io.runwatch.model.run.Evidence;
import io.runwatch.model.run.Regimes;
import io.runwatch.model.run.RunFilter;
import io.runwatch.model.run.RunReading;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.sign.Sign;
import io.runwatch.model.sign.SignReading;
import io.runwatch.model.sign.SignWatch;
import io.runwatch.model.sign.Stakes;
import io.runwatch.model.tally.Activity;
import io.runwatch.model.tally.Cell;
import io.runwatch.model.tally.Drains;
import io.runwatch.model.tally.LeaverClass;
import io.runwatch.model.tally.Leavers;
import io.runwatch.model.tally.Scope;
import io.runwatch.model.tally.Taking;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Whether one scope is in a run, and whether that matters.
 *
 * <p>The signs decide. The filter of drains runs beside them for the paper's fear, and keeps watch alone on a day for which
 * they have no baseline.
 */
final class RunWatch {
    private static final long NEVER = -1;

    private final Settings settings;
    private final Regimes regimes;
    private final Scope scope;
    private final SignWatch signs;
    private final RunStory story;
    private final Episode drainStory = new Episode();
    private RunFilter drainFilter;

    private int day;
    private long bankDeposits;
    private long trials;
    private long drains;
    private long drained;
    private double peak;
    private boolean hasNews;
    private boolean isOver;
    private double ceiling = 1;
    private long materialSince = NEVER;

    /** The probability at the last close, and the counts of the run's last loud day. */
    private double carried;

    private @Nullable Evidence strength;

    private @Nullable RunReading drainReading;

    RunWatch(Scope scope, Settings settings, Regimes regimes, int today) {
        this.settings = settings;
        this.regimes = regimes;
        this.scope = scope;
        this.day = today;
        signs = new SignWatch(settings, scope, today);
        story = new RunStory(settings, scope);
        drainFilter = new RunFilter(regimes, scope, today);
    }

    void open(int today, SignWatch.Size size) {
        day = today;
        bankDeposits = size.bankDeposits();
        signs.open(today, size);
    }

    void beginTick(long millisOfDay) {
        signs.advanceTo(millisOfDay);
    }

    void add(Activity activity) {
        trials += activity.trials();
        signs.add(activity);
        drainReading = activity.trials() == 0 ? drainReading : null;
    }

    void add(Cell cell, Drains more) {
        drains += more.count();
        drained += more.money();
        drainStory.add(cell, more);
        drainReading = null;
        hasNews |= !signs.canJudge();
    }

    void add(LeaverClass kind, Leavers leavers) {
        signs.add(kind, leavers, sign -> story.add(sign, kind.cell(), leavers));
        hasNews = true;
    }

    /** Ends a tick, and returns whether its alert needs a look: there are new leavers, or money has stayed away. */
    boolean endTick() {
        boolean needsLook = hasNews || materialSince != NEVER;
        if (hasNews) {
            peak = Math.max(peak, probability());
        }
        hasNews = false;
        return needsLook;
    }

    /** From now on the counts are those of a whole day. One that was not wholly seen cannot show that a run has stopped. */
    void endDay(boolean wasSeen) {
        isOver = wasSeen;
        signs.endDay();
    }

    /**
     * After {@link #endDay}: lets a run that this scope shared with the bank end with the bank's, unless the scope shows it
     * today by itself. A small scope has too few leavers to see a run stop.
     */
    void follow(RunWatch bank) {
        if (bank.carried >= RunFilter.SUSPECTED
                && signs.canJudge()
                && bank.signs.canJudge()
                && !signs.read().isLoud()) {
            ceiling = bank.probability();
        }
    }

    /** Zero while there is none. Only a whole day can show that a run has stopped, so until the close it does not fall. */
    double probability() {
        double today;
        if (signs.canJudge()) {
            today = signs.probability();
        } else if (drainReading() instanceof RunReading.Judged judged) {
            today = judged.probability();
        } else {
            return 0;
        }
        return isOver ? Math.min(today, ceiling) : Math.max(today, carried);
    }

    /** The probability at the last close. */
    double carried() {
        return carried;
    }

    double peak() {
        return Math.max(peak, probability());
    }

    RunReading reading() {
        RunReading byDrains = drainReading();
        if (!signs.canJudge()) {
            return byDrains instanceof RunReading.Judged judged
                    ? new RunReading.Judged(probability(), judged.fear(), judged.baseline(), judged.strength())
                    : byDrains;
        }
        Evidence shown = strength(signs.read());
        if (byDrains instanceof RunReading.Judged judged && probability() < RunFilter.SUSPECTED) {
            return new RunReading.Judged(
                    probability(),
                    judged.fear(),
                    judged.baseline(),
                    new Evidence(judged.baseline(), Math.max(0, Math.max(trials, drains)), Math.max(0, drains)));
        }
        return new RunReading.Judged(
                probability(),
                shown.fearQuantiles(regimes, 1)[0],
                byDrains instanceof RunReading.Judged judged ? judged.baseline() : shown.baseline(),
                shown);
    }

    long coreTaken() {
        return signs.coreTaken();
    }

    /** By this hour of a calm day. */
    long usualCoreTaken() {
        return signs.usualCoreTaken();
    }

    Risk.Signs signs() {
        return new Risk.Signs(signs.coreTaken(), signs.canJudge() ? Optional.of(signs.read()) : Optional.empty());
    }

    /** The stakes that an alert may act on now. Starts and stops the wait for money to settle. */
    Stakes settledStakes(long now) {
        Stakes stakes = stakes();
        if (stakes.compareTo(Stakes.MATERIAL) < 0) {
            materialSince = NEVER;
            return stakes;
        }
        materialSince = materialSince == NEVER ? now : materialSince;
        return now >= settlesAt() ? stakes : Stakes.UNSETTLED;
    }

    /** When the money will have stayed away long enough for the other leg of a move; {@link Long#MAX_VALUE} if none waits. */
    long settlesAt() {
        boolean waits = settings.get(ModelSettings.UNIT) == ModelSettings.Unit.CUSTOMER;
        return materialSince == NEVER ? Long.MAX_VALUE : materialSince + (waits ? Taking.SETTLING.toMillis() : 0);
    }

    /** There is no alert that could turn critical. */
    void stopWaiting() {
        materialSince = NEVER;
    }

    private Stakes stakes() {
        if (signs.canJudge()) {
            return signs.stakes();
        }
        boolean isNamed = settings.get(ModelSettings.BUSY_DAYS).isNamed(day, settings.get(ModelSettings.CALENDAR));
        double bar = settings.get(isNamed ? ModelSettings.BUSY_NAMED_SHARE : ModelSettings.RUN_MONEY);
        Drains total = drainStory.total();
        double beyondUsual = 1 - usualDrains() / (double) Math.max(1, drains);
        return (double) total.money() * beyondUsual >= bar * (double) bankDeposits ? Stakes.MATERIAL : Stakes.SMALL;
    }

    /** What a leaver of the suspected run costs the bank; zero if no run is suspected. */
    long meanLeaver() {
        if (probability() < RunFilter.SUSPECTED) {
            return 0;
        }
        Drains total = drainStory.total();
        return signs.canJudge()
                ? story.meanCash(signs.read().lead())
                : Math.max(0, total.money()) / Math.max(1, total.count());
    }

    String story() {
        return signs.canJudge()
                ? story.tell(signs.read(), netCoreTaken(), bankDeposits)
                : Sign.DRAINS.meaning() + ". "
                        + drainStory.describe(settings.get(ModelSettings.CURRENCY), scope, usualDrains());
    }

    /** The day on which the run was first suspected, or else today. */
    int suspectedSince() {
        return day - drainStory.daysBeforeToday();
    }

    long netCoreTaken() {
        return signs.coreTaken() - (story.hasEarlierDays() ? signs.coreReturned() : 0);
    }

    long trials() {
        return trials;
    }

    long drains() {
        return drains;
    }

    long drained() {
        return drained;
    }

    /** After {@link #endDay}: the probability that carries over. */
    double closingProbability() {
        boolean isJudged = signs.canJudge() || drainReading() instanceof RunReading.Judged;
        boolean isOpen = settings.get(ModelSettings.CALENDAR).isOpen(day);
        return isJudged ? probability() : carried * (isOpen ? settings.get(ModelSettings.RUN_PERSISTENCE) : 1);
    }

    /** Steps the filters after {@link #endDay}. Call {@link #open} next. An episode lasts as long as its alert. */
    void closeDay(boolean isFiring) {
        double probability = closingProbability();
        // Real runs come in bursts, so an episode outlasts one quiet day.
        boolean isSuspected = isFiring || Math.max(probability, carried) >= RunFilter.SUSPECTED;
        Optional<SignReading> reading = signs().reading();
        strength = isSuspected ? reading.map(this::strength).orElse(strength) : null;
        story.close(
                isSuspected,
                signs::usualCount,
                netCoreTaken(),
                reading.map(SignReading::usualCore).orElse(0L),
                bankDeposits);
        drainStory.close(isSuspected, usualDrains());
        signs.close(probability, isSuspected);
        drainFilter.close(trials, drains);
        carried = probability;
        trials = drains = drained = 0;
        peak = 0;
        isOver = false;
        ceiling = 1;
        drainReading = null;
    }

    /** After {@link #closeDay}: takes the days from {@code first} on out of the baselines. */
    void forgetSince(int first) {
        signs.forgetSince(first);
        drainFilter.forgetSince(first);
    }

    /** The leading sign's leavers among the trials: today's, or those of the run's last loud day. */
    private Evidence strength(SignReading reading) {
        if (strength != null && !reading.isLoud()) {
            return strength;
        }
        long allTrials = Math.max(1, Math.max(trials, reading.leavers()));
        double rate = Math.min(
                0.5,
                Math.max(reading.usualLeavers(), 0.01)
                        / Math.max(1, Math.min((double) allTrials, reading.usualTrials())));
        Baseline baseline = new Baseline(reading.usualTrials(), rate);
        if (strength == null || isOver || allTrials >= strength.trials()) {
            return new Evidence(baseline, allTrials, reading.leavers());
        }
        // A morning's few trials say little, so the rest of the day is taken to be like the last loud one.
        double rest = 1 - (double) allTrials / (double) strength.trials();
        return new Evidence(
                strength.baseline(),
                strength.trials(),
                reading.leavers() + Math.round(rest * (double) strength.drains()));
    }

    private RunReading drainReading() {
        if (drainReading == null) {
            drainReading = drainFilter.read(trials, drains);
        }
        return drainReading;
    }

    /** The drains that as many trials bring on a calm day. */
    private double usualDrains() {
        return drainReading() instanceof RunReading.Judged judged
                ? (double) trials * judged.baseline().rate()
                : 0;
    }

    record Today(
            long trials,
            long drains,
            long drained,
            double peak,
            long materialSince,
            Episode.State drainStory,
            SignWatch.Today signs,
            RunStory.State story) {}

    Today today() {
        return new Today(
                trials, drains, drained, peak, materialSince, drainStory.state(), signs.today(), story.state());
    }

    void restore(Today state) {
        trials = state.trials;
        drains = state.drains;
        drained = state.drained;
        peak = state.peak;
        materialSince = state.materialSince;
        drainStory.restore(state.drainStory);
        signs.restore(state.signs);
        story.restore(state.story);
    }

    /** What changes only at a close. Signs that were not stored start today. */
    record Past(
            RunFilter.State drainFilter,
            double carried,
            @Nullable Evidence strength,
            SignWatch.@Nullable Past signs) {}

    Past past() {
        return new Past(drainFilter.state(), carried, strength, signs.past());
    }

    void restore(Past state) {
        drainFilter = RunFilter.of(regimes, scope, day, state.drainFilter);
        carried = state.carried;
        strength = state.strength;
        if (state.signs != null) {
            signs.restore(state.signs);
        }
    }
}
