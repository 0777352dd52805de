package io.runwatch.model.feed;

import io.runwatch.model.history.ClosedDay;
import io.runwatch.model.history.History;
import io.runwatch.model.history.Series;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.tally.Figure;
import io.runwatch.model.tally.Figures;
import io.runwatch.model.tally.Scope;
import java.util.HashSet;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The share of each scope's deposits that belongs to depositors who are known well enough to be judged. */
final class Coverage {
    /** A scope that is short of the minimum must pass it by this much to be well again. */
    private static final double MARGIN = 0.05;

    /** A young bank is given this many days beyond twice {@code trial.age} to reach the minimum. */
    private static final int DAYS_TO_GROW = 20;

    /** This share of the bank's deposits in accounts that appear within {@link #INFLUX_DAYS} is told of, whatever the coverage. */
    static final double INFLUX = 0.1;

    private static final int INFLUX_DAYS = 3;

    /** It takes this many accounts, and one in a hundred. One large newcomer is business. */
    private static final int INFLUX_ACCOUNTS = 10;

    private final History history;
    private final int trialAge;
    private final double minimum;
    private final int matureAge;

    /** The scopes that have been well covered, or should have been by now, and those of them that are short. */
    private final SortedSet<Scope> mature = new TreeSet<>();

    private final SortedSet<Scope> fallen = new TreeSet<>();

    /** The money of the latest influx, and the days until its accounts can be judged. */
    private long influx;

    private int influxDaysLeft;

    Coverage(Settings settings, History history) {
        this.history = history;
        this.trialAge = settings.get(ModelSettings.TRIAL_AGE);
        this.minimum = settings.get(ModelSettings.COVERAGE_MINIMUM);
        this.matureAge = 2 * settings.get(ModelSettings.TRIAL_AGE) + DAYS_TO_GROW;
    }

    /** At the latest close; NaN without deposits. */
    double of(Scope scope) {
        Figures figures = history.of(scope).map(Series::closing).orElseGet(Figures::new);
        double share = scope.equals(Scope.UNINSURED)
                ? figures.share(Figure.NEW_UNINSURED_DEPOSITS, Figure.UNINSURED_DEPOSITS)
                : figures.share(Figure.NEW_DEPOSITS, Figure.DEPOSITS);
        return Math.max(0, Math.min(1, 1 - share));
    }

    /** Whether it is short of the minimum, and that is no part of the warm-up. */
    boolean hasFallen(Scope scope) {
        return fallen.contains(scope);
    }

    /** Whether a fifth of its accounts are new. The uninsured go by the bank's. */
    boolean hasManyNew(Scope scope) {
        Figures figures = history.of(scope).orElseThrow().closing();
        return 5 * figures.get(Figure.NEW_ACCOUNTS) >= figures.get(Figure.ACCOUNTS);
    }

    SortedSet<Scope> fallen() {
        return fallen;
    }

    /** Zero without one. It does not shrink when that money leaves, as coverage would have it. */
    long influx() {
        return influxDaysLeft > 0 ? influx : 0;
    }

    /** Follows a close of the history. */
    void close() {
        boolean wasMature = mature.contains(Scope.BANK);
        List<Scope> scopes = Stream.concat(
                        Stream.of(Scope.BANK, Scope.UNINSURED),
                        history.segments().keySet().stream().map(Scope::segment))
                .toList();
        mature.retainAll(new HashSet<>(scopes));
        for (Scope scope : scopes) {
            Series series = history.of(scope).orElseThrow();
            double share = of(scope);
            if (series.hasJustBegun()) {
                mature.remove(scope);
            } else if (share >= (1 + minimum) / 2 || series.days().size() >= matureAge) {
                mature.add(scope);
            }
            if (share < minimum + (fallen.contains(scope) ? MARGIN : 0)) {
                fallen.add(scope);
            } else {
                fallen.remove(scope);
            }
        }
        fallen.retainAll(mature);
        influxDaysLeft = mature.contains(Scope.BANK) ? Math.max(0, influxDaysLeft - 1) : 0;
        if (wasMature && mature.contains(Scope.BANK)) {
            noteInflux(history.bank().days());
        }
    }

    private void noteInflux(List<ClosedDay> days) {
        Figures now = days.get(days.size() - 1).figures();
        for (ClosedDay day : days.subList(Math.max(0, days.size() - INFLUX_DAYS), days.size())) {
            long more = now.get(Figure.NEW_DEPOSITS) - day.before().get(Figure.NEW_DEPOSITS);
            long accounts = now.get(Figure.NEW_ACCOUNTS) - day.before().get(Figure.NEW_ACCOUNTS);
            boolean areMany = accounts >= Math.max(INFLUX_ACCOUNTS, now.get(Figure.ACCOUNTS) / 100);
            if (areMany && more > influx() && (double) more >= INFLUX * (double) now.get(Figure.DEPOSITS)) {
                influx = more;
                influxDaysLeft = trialAge;
            }
        }
    }

    record State(List<Scope> mature, List<Scope> fallen, long influx, int influxDaysLeft) {}

    State state() {
        return new State(List.copyOf(mature), List.copyOf(fallen), influx, influxDaysLeft);
    }

    void restore(State state) {
        mature.addAll(state.mature);
        fallen.addAll(state.fallen);
        influx = state.influx;
        influxDaysLeft = state.influxDaysLeft;
    }
}
