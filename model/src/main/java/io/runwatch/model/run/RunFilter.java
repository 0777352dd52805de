package io.runwatch.model.run;

import io.runwatch.model.Internal;
import io.runwatch.model.calendar.BankCalendar;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.state.StateReader;
import io.runwatch.model.state.StateWriter;
import io.runwatch.model.store.StateMapper;
import io.runwatch.model.tally.Scope;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;

/** A two-state hidden Markov filter, calm or run, for one scope. It steps once a day, and can be read at any time. */
public final class RunFilter {
    /** Below this a run is over, and what was learned of its strength is dropped. */
    public static final double SUSPECTED = 0.1;

    /** A day that closes at this probability or more ended in a run, and stays out of baselines. */
    private static final double IN_RUN = 0.5;

    /** A day is loud when a run explains its counts this many times better than calm does. */
    private static final double LOUD = 10;

    /** Closed days are two in seven, so this many calendar days for each hold a baseline of them. */
    private static final int DAYS_PER_BASELINE_DAY = 4;

    private final Regimes regimes;
    private final Settings settings;
    private final BankCalendar calendar;
    private final List<DayCounts> past = new ArrayList<>();
    private final int firstDay;
    private final double leastExcess;
    private double yesterday;
    private @Nullable Evidence lastLoudDay;

    private int today;
    private @Nullable Expectation expectation;

    /**
     * A filter for a scope first seen on {@code today}.
     *
     * <p>A run on a segment must be larger than one on the bank. Segments are many and each has its seasons, such as tax
     * refunds moving on to savings, while a faint run that is spread over all of them shows in the bank.
     */
    public RunFilter(Regimes regimes, Scope scope, int today) {
        this.leastExcess =
                scope.kind() == Scope.Kind.SEGMENT ? regimes.settings().get(ModelSettings.RUN_SEGMENT_EXCESS) : 0;
        this.regimes = regimes;
        this.settings = regimes.settings();
        this.calendar = settings.get(ModelSettings.CALENDAR);
        this.firstDay = today;
        this.today = today;
    }

    /** Judges today's counts so far. Changes nothing. */
    public RunReading read(long trials, long drains) {
        if (expectation == null) {
            return withoutBaseline();
        }
        // Late corrections of a closed day can leave the counts a little out of range.
        long allTrials = Math.max(0, Math.max(trials, drains));
        return judge(expectation, new Evidence(expectation.baseline, allTrials, Math.max(0, drains)));
    }

    /** Closes today with its final counts, and opens the next day. Returns the probability that it carries over. */
    public double close(long trials, long drains) {
        RunReading reading = read(trials, drains);
        if (reading instanceof RunReading.Judged judged) {
            yesterday = judged.probability();
            lastLoudDay = judged.strength();
        } else {
            yesterday *= settings.get(ModelSettings.RUN_PERSISTENCE);
        }
        if (yesterday < SUSPECTED) {
            lastLoudDay = null;
        }
        boolean isTypical = trials > 0 && drains >= 0 && drains <= trials && !isBusy(today) && yesterday < IN_RUN;
        past.add(new DayCounts(today, trials, drains, calendar.isOpen(today), isTypical));
        while (past.size()
                > DAYS_PER_BASELINE_DAY * settings.get(ModelSettings.BASELINE_DAYS)
                        + settings.get(ModelSettings.BASELINE_GAP)) {
            past.remove(0);
        }
        open(today + 1);
        return yesterday;
    }

    /** Takes the closed days from {@code first} on out of the baselines. */
    @Internal
    public void forgetSince(int first) {
        past.replaceAll(day ->
                day.day() < first ? day : new DayCounts(day.day(), day.trials(), day.drains(), day.isOpen(), false));
        open(today);
    }

    private RunReading judge(Expectation expected, Evidence counts) {
        double[] likelihood = expected.odds.likelihood(counts.trials(), counts.drains());
        double calm = DrainOdds.average(likelihood, expected.calm);
        double loud = DrainOdds.average(likelihood, expected.run);
        double prior = expected.prior;
        double quiet = regimes.quiet(expected.isOpen);
        double showsRun = prior * (1 - quiet);
        double total = showsRun * loud + (1 - showsRun) * calm;

        double logFear = 0;
        for (int point = 0; point < likelihood.length; point++) {
            double weight = showsRun * expected.run[point] + (1 - showsRun) * expected.calm[point];
            logFear += likelihood[point] * weight * FearGrid.logFear(point);
        }
        return new RunReading.Judged(
                Math.min(1, (showsRun * loud + prior * quiet * calm) / total),
                FastMath.exp(logFear / total),
                expected.baseline,
                lastLoudDay == null || loud > LOUD * calm ? counts : lastLoudDay);
    }

    private void open(int day) {
        today = day;
        boolean isOpen = calendar.isOpen(day);
        List<DayCounts> days = typicalDays(isOpen, day - settings.get(ModelSettings.BASELINE_GAP));
        if (days.size() < settings.get(ModelSettings.BASELINE_MIN_DAYS)
                || days.stream().mapToLong(DayCounts::trials).sum() < settings.get(ModelSettings.BASELINE_MIN_TRIALS)) {
            expectation = null;
            return;
        }
        Baseline baseline = Baseline.of(days);
        DrainOdds odds = new DrainOdds(baseline.rate());
        double leastFear = regimes.leastFear(baseline, leastExcess);
        long drains = days.stream().mapToLong(DayCounts::drains).sum();
        expectation = new Expectation(
                baseline,
                odds,
                regimes.calm(days, odds, drains, isBusy(day)),
                regimes.run(leastFear, lastLoudDay),
                regimes.prior(yesterday, leastFear),
                isOpen);
    }

    /** The typical ones among the latest days of one kind before {@code end}, oldest first. */
    private List<DayCounts> typicalDays(boolean isOpen, int end) {
        List<DayCounts> sameKind = past.stream()
                .filter(day -> day.isOpen() == isOpen && day.day() < end)
                .toList();
        return sameKind.stream()
                .skip(Math.max(0, sameKind.size() - settings.get(ModelSettings.BASELINE_DAYS)))
                .filter(DayCounts::isTypical)
                .toList();
    }

    /** Counts the days until there is a baseline, if every day from the first possible trial on is typical. */
    private RunReading withoutBaseline() {
        boolean isOpen = calendar.isOpen(today);
        int needed = settings.get(ModelSettings.BASELINE_MIN_DAYS);
        int firstTrialDay = firstDay + settings.get(ModelSettings.TRIAL_AGE);
        List<DayCounts> days = typicalDays(isOpen, today);
        int lastNeeded = days.size() >= needed ? days.get(needed - 1).day() : Math.max(today, firstTrialDay) - 1;
        for (int found = days.size(); found < needed; ) {
            lastNeeded++;
            found += calendar.isOpen(lastNeeded) == isOpen && !isBusy(lastNeeded) ? 1 : 0;
        }
        int daysLeft = lastNeeded + settings.get(ModelSettings.BASELINE_GAP) + 1 - today;
        long daysWithoutTrials = past.stream()
                .filter(day -> day.isOpen() == isOpen && day.day() >= firstTrialDay && day.trials() == 0)
                .count();
        boolean isTooQuiet = days.size() < needed && daysWithoutTrials >= needed;
        return daysLeft <= 0 || isTooQuiet ? new RunReading.TooFewAccounts() : new RunReading.WarmingUp(daysLeft);
    }

    private boolean isBusy(int day) {
        return settings.get(ModelSettings.BUSY_DAYS).includes(day, calendar);
    }

    /** What a day like today looks like, in calm times and in a run. */
    @SuppressWarnings("ArrayRecordComponent") // private, and never compared
    private record Expectation(
            Baseline baseline, DrainOdds odds, double[] calm, double[] run, double prior, boolean isOpen) {}

    @Internal
    public record State(
            int firstDay,
            List<DayCounts> past,
            double yesterday,
            @Nullable Evidence lastLoudDay) {}

    @Internal
    public State state() {
        return new State(firstDay, past, yesterday, lastLoudDay);
    }

    /** A filter in that state, with {@code today} open. */
    @Internal
    public static RunFilter of(Regimes regimes, Scope scope, int today, State state) {
        RunFilter filter = new RunFilter(regimes, scope, state.firstDay);
        filter.past.addAll(state.past);
        filter.yesterday = state.yesterday;
        filter.lastLoudDay = state.lastLoudDay;
        filter.open(today);
        return filter;
    }

    /** @deprecated Runwatch stores its state by other means. This stays for programs that use it. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester") // the mapper is not part of the API
    public void write(StateWriter out) {
        StateMapper.write(state(), out);
    }

    /** @deprecated Runwatch stores its state by other means. This stays for programs that use it. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester") // the mapper is not part of the API
    public static RunFilter restore(Regimes regimes, Scope scope, int today, StateReader in) {
        return of(regimes, scope, today, StateMapper.read(in, State.class));
    }
}
