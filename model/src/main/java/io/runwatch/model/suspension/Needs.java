package io.runwatch.model.suspension;

import io.runwatch.model.Internal;
import io.runwatch.model.forecast.Projection;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** The most that ordinary outflow takes from reserves within each horizon, on each path of a forecast. Money is in minor units. */
@Internal
public final class Needs {
    private final Projection projection;
    private final int ahead;
    private final Map<Integer, double[]> sorted = new HashMap<>();

    /** From the start of the day that is so many ahead of the forecast's first. */
    public Needs(Projection projection, int ahead) {
        this.projection = projection;
        this.ahead = ahead;
    }

    @SuppressWarnings("ReferenceEquality") // a projection is replaced at each close
    public boolean isOf(Projection other, int otherAhead) {
        return projection == other && ahead == otherAhead;
    }

    /** The part of a day's running net outflow that the forecast has allowed for. */
    double foreseen(long netOutflow) {
        return Math.max(
                Math.min(0, projection.usual(ahead)), Math.min(projection.usualPeak(ahead), (double) netOutflow));
    }

    /** The net outflow up to the end of a day, from 0, on one path. The forecast's last day stands for any later one. */
    double upTo(int path, int day) {
        return projection.upTo(Math.min(Projection.DAYS - 1, ahead + day))[path]
                - (ahead == 0 ? 0 : projection.upTo(ahead - 1)[path]);
    }

    /** How far reserves are usually under their closing level at some time of the day. */
    double dip(int day) {
        int at = Math.min(Projection.DAYS - 1, ahead + day);
        return projection.usualPeak(at) - projection.usual(at);
    }

    /** The chance that they reach {@code cushion} within so many days. */
    double chanceOf(double cushion, int days) {
        double[] needs = sortedNeeds(days);
        int below = needs.length;
        while (below > 0 && needs[below - 1] >= cushion) {
            below--;
        }
        return (double) (needs.length - below) / needs.length;
    }

    /** The quantile of the cash needed within so many days, at 1 − {@code tolerance}. */
    double exceeded(double tolerance, int days) {
        double[] needs = sortedNeeds(days);
        return needs[needs.length - 1 - (int) Math.min(needs.length - 1, tolerance * needs.length)];
    }

    private double[] sortedNeeds(int days) {
        return sorted.computeIfAbsent(days, key -> {
            double[] needs = new double[Projection.PATHS];
            for (int day = 0; day < Math.min(days, Projection.DAYS - ahead); day++) {
                double dip = dip(day);
                for (int path = 0; path < needs.length; path++) {
                    needs[path] = Math.max(needs[path], upTo(path, day) + dip);
                }
            }
            Arrays.sort(needs);
            return needs;
        });
    }
}
