package io.runwatch.model.sign;

import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.theory.LossAversion;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * A hidden Markov filter for one scope. Its states are calm, and a run that shows in one {@link Sign} at one of several
 * strengths. Each state is weighed by its own sign's count against that sign's calm law, so that signs which overlap are
 * not counted twice. It steps once a day.
 */
final class SignFilter {
    /** Level j brings from 2^j to 2^(j+1) times the weakest run's leavers. */
    static final int LEVELS = 12;

    /** Overnight a run moves to another strength, each level further being this many times as likely. */
    private static final double DRIFT = 0.35;

    private static final double[][] MOVES = moves();

    /** The chance that it takes any new form instead. */
    private static final double NEW_FORM = 0.01;

    private static final int SIGNS = Sign.ALL.size();

    private final Settings settings;

    /** The paper's half-Cauchy law of fear, by level, shared evenly between the signs. */
    private final double[] fresh = new double[LEVELS];

    /** The chance of each run state at the last close. */
    private final double[][] carried = new double[SIGNS][LEVELS];

    /** The same after a night's changes of strength and form, and their sum. */
    private final double[][] overnight = new double[SIGNS][LEVELS];

    private double before;

    /** The chance of each run state, given a day's counts so far. */
    static final class Posterior {
        private final double[][] states;
        private final double[] bySign;

        private Posterior(double[][] states) {
            this.states = states;
            bySign = new double[states.length];
            for (int sign = 0; sign < states.length; sign++) {
                bySign[sign] = sum(states[sign]);
            }
        }

        double probability() {
            return Math.min(1, sum(bySign));
        }

        /** The likeliest of the signs that show at all; of equals, the first; {@link Sign#DRAINS} if none does. */
        Sign lead(Predicate<Sign> shows) {
            return Sign.ALL.stream()
                    .filter(shows)
                    .max(Comparator.comparingDouble(sign -> bySign[sign.index()]))
                    .orElse(Sign.DRAINS);
        }
    }

    SignFilter(Settings settings) {
        this.settings = settings;
        LossAversion law = new LossAversion(
                settings.get(ModelSettings.RUN_FEAR_MEDIAN), settings.get(ModelSettings.FEAR_REVERSION));
        double least = settings.get(ModelSettings.RUN_FEAR_LEAST);
        // ξ − 1 is the excess over the usual. Where any fear is a run, the levels still need a width.
        double unit = Math.max(0.1, least - 1);
        Arrays.setAll(
                fresh,
                level -> (law.cdf(1 + Math.scalb(unit, level + 1)) - law.cdf(1 + Math.scalb(unit, level)))
                        / (1 - law.cdf(1 + unit))
                        / SIGNS);
    }

    /** The log of how much better a run of any strength explains a sign's count than calm does. */
    double logRatio(double[] logRatios) {
        double greatest = Arrays.stream(logRatios).max().orElseThrow();
        double sum = 0;
        for (int level = 0; level < LEVELS; level++) {
            sum += SIGNS * fresh[level] * FastMath.exp(logRatios[level] - greatest);
        }
        return greatest + FastMath.log(sum);
    }

    /**
     * Weighs today's {@link SignLikelihood#logRatios}, by sign. Changes nothing. A closed day cannot show that a run has ended, and a run
     * mostly rests on it, so it keeps what the last open day left.
     */
    Posterior weigh(double[][] logRatios, boolean isOpen) {
        double greatest = 0;
        for (double[] levels : logRatios) {
            for (double ratio : levels) {
                greatest = Math.max(greatest, ratio);
            }
        }
        double calm = FastMath.exp(-greatest);
        double lasts = isOpen ? settings.get(ModelSettings.RUN_PERSISTENCE) : 1;
        double quiet = settings.get(isOpen ? ModelSettings.SIGN_LULL : ModelSettings.RUN_QUIET_CLOSED);
        double starts = (1 - lasts * before) * settings.get(ModelSettings.RUN_START);
        double total = Math.max(Double.MIN_NORMAL, (1 - lasts * before - starts) * calm);
        double[][] states = new double[SIGNS][LEVELS];
        for (int sign = 0; sign < SIGNS; sign++) {
            for (int level = 0; level < LEVELS; level++) {
                double loud = FastMath.exp(logRatios[sign][level] - greatest);
                double goesOn = lasts * (isOpen ? overnight[sign][level] : carried[sign][level]);
                states[sign][level] = goesOn * (quiet * calm + (1 - quiet) * loud) + starts * fresh[level] * loud;
                total += states[sign][level];
            }
        }
        for (double[] levels : states) {
            for (int level = 0; level < LEVELS; level++) {
                levels[level] /= total;
            }
        }
        return new Posterior(states);
    }

    /**
     * Closes the day with the states of {@code posterior}, or the old ones if there is none, brought to the scope's
     * probability. That is the posterior's own unless the signs could not judge the day, or the bank's run has ended.
     */
    void close(@Nullable Posterior posterior, double probability) {
        Posterior closing = posterior == null ? new Posterior(carried) : posterior;
        double own = closing.probability();
        double kept = own > probability ? probability / own : 1;
        for (int sign = 0; sign < SIGNS; sign++) {
            double[] states = closing.states[sign];
            Arrays.setAll(carried[sign], level -> kept * states[level] + Math.max(0, probability - own) * fresh[level]);
        }
        passNight();
    }

    private void passNight() {
        before = new Posterior(carried).probability();
        for (int sign = 0; sign < SIGNS; sign++) {
            for (int level = 0; level < LEVELS; level++) {
                overnight[sign][level] = drifted(sign, level);
            }
        }
    }

    private double drifted(int sign, int level) {
        double[] levels = carried[sign];
        double moved = 0;
        for (int from = 0; from < LEVELS; from++) {
            moved += levels[from] * MOVES[from][level];
        }
        return (1 - NEW_FORM) * moved + NEW_FORM * before * fresh[level];
    }

    /** Compensated like a stream's sum, without the stream. */
    private static double sum(double[] values) {
        DoubleSummaryStatistics statistics = new DoubleSummaryStatistics();
        for (double value : values) {
            statistics.accept(value);
        }
        return statistics.getSum();
    }

    private static double[][] moves() {
        double[][] moves = new double[LEVELS][LEVELS];
        for (int from = 0; from < LEVELS; from++) {
            int start = from;
            double[] row = moves[from];
            Arrays.setAll(row, to -> FastMath.pow(DRIFT, Math.abs(to - start)));
            double sum = Arrays.stream(row).sum();
            Arrays.setAll(row, to -> row[to] / sum);
        }
        return moves;
    }

    Map<Sign, double[]> state() {
        return Sign.map(sign -> carried[sign.index()]);
    }

    void restore(Map<Sign, double[]> state) {
        state.forEach((sign, levels) -> carried[sign.index()] = levels.clone());
        passNight();
    }
}
