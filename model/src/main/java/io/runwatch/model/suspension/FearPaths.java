package io.runwatch.model.suspension;

import io.runwatch.model.Internal;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.theory.LossAversion;
import java.util.Arrays;
import java.util.Random;

/**
 * Seeded paths of the paper's Ornstein-Uhlenbeck half-Cauchy process. Every outlook uses the same draws, so a figure
 * changes only when its inputs do. Immutable.
 */
public final class FearPaths {
    /** The longest horizon, in days. */
    public static final int DAYS = 30;

    private static final long SEED = 2_250;

    // h(z) costs a normal integral and a tangent, so it is read from a table.
    private static final double Z_LIMIT = 8;
    private static final double Z_STEP = 0.005;

    private final LossAversion law;
    private final double[] table = new double[(int) Math.round(2 * Z_LIMIT / Z_STEP) + 2];

    /** The driver is linear in its start: Z(t) = decay[t]·Z(0) + noise[path][t]. */
    private final double[] decay = new double[DAYS];

    private final double[][] noise;
    private final double closedDayActivity;

    public FearPaths(Settings settings) {
        law = new LossAversion(settings.get(ModelSettings.RUN_FEAR_MEDIAN), settings.get(ModelSettings.FEAR_REVERSION));
        closedDayActivity = Math.min(
                1,
                (1 - settings.get(ModelSettings.RUN_QUIET_CLOSED)) / (1 - settings.get(ModelSettings.RUN_QUIET_OPEN)));
        Arrays.setAll(table, i -> law.at(i * Z_STEP - Z_LIMIT));
        Arrays.setAll(decay, day -> day == 0 ? 1 : law.step(decay[day - 1], 1, 0));
        // java.util.Random's sequence is fixed by its specification.
        Random random = new Random(SEED);
        noise = new double[settings.get(ModelSettings.FEAR_PATHS)][DAYS];
        for (double[] path : noise) {
            Arrays.setAll(path, day -> day == 0 ? 0 : law.step(path[day - 1], 1, random.nextGaussian()));
        }
    }

    public int count() {
        return noise.length;
    }

    /** How much of an open day's running a closed day sees. */
    @Internal
    public double closedDayActivity() {
        return closedDayActivity;
    }

    @Internal
    public double driverOf(double fear) {
        return law.driverOf(fear);
    }

    /** ξ on a day of a path whose driver starts at {@code start}. */
    @Internal
    public double fear(int path, double start, int day) {
        double z = Math.max(-Z_LIMIT, Math.min(Z_LIMIT, decay[day] * start + noise[path][day]));
        double position = (z + Z_LIMIT) / Z_STEP;
        int below = (int) position;
        return table[below] + (position - below) * (table[below + 1] - table[below]);
    }
}
