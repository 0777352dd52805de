package io.runwatch.model.cash;

import static io.runwatch.model.forecast.Projection.PATHS;

import io.runwatch.model.Internal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Equally likely paths of the net outflow from one moment on. They do not depend on the reserves, so more cash never looks worse.
 * The <i>cushion</i> is the reserves less their minimum.
 */
@Internal
public final class CashPaths {
    /** The horizon of the sum needed, and of the plan. */
    public static final long WEEK = Duration.ofDays(7).toMillis();

    private static final long MINUTE = Duration.ofMinutes(1).toMillis();
    static final long HOUR = Duration.ofHours(1).toMillis();

    private final long now;
    private final double most;
    private final List<Piece> pieces;
    private final double[][] closes;

    /**
     * What is left of a day.
     *
     * @param passed the share of its withdrawers that had come before
     * @param rise what each path loses from then to the day's low
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Day(long start, long end, double passed, OrdinaryFlows flows, double[] rise) {
        /** The part of the rise that has come. */
        double progressAt(long instant) {
            return (flows.shareBy((double) (instant - start) / (double) (end - start)) - passed) / (1 - passed);
        }

        double instantOf(double progress) {
            return (double) start + (double) (end - start) * flows.partAt(passed + progress * (1 - passed));
        }
    }

    /** A part of a day within which no known flow falls due. {@code base} is all that has gone, but for the day's rise. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Piece(long from, long to, Day day, double[] base) {}

    CashPaths(long now, long deposits, List<Piece> pieces, double[][] closes) {
        this.now = now;
        this.most = (double) Math.max(0, deposits);
        this.pieces = pieces;
        this.closes = closes;
    }

    /** Each path's net outflow up to the close of a day, counted from 0. */
    public double[] upToClose(int day) {
        return Arrays.stream(closes[day]).map(sum -> Math.min(most, sum)).toArray();
    }

    /** When the paths use the cushion up. */
    public Survival survival(long cushion) {
        return survival(cushion, new TreeMap<>());
    }

    /** The same if cash arrives: so much at each of those instants. */
    public Survival survival(long cushion, NavigableMap<Long, Long> arrivals) {
        double[] hours = new double[PATHS];
        Arrays.fill(hours, Double.POSITIVE_INFINITY);
        double level = (double) cushion;
        long counted = Long.MIN_VALUE;
        for (Piece piece : pieces) {
            for (long from = piece.from; from < piece.to; ) {
                for (long arrived : arrivals.subMap(counted, false, from, true).values()) {
                    level += (double) arrived;
                }
                counted = from;
                Long next = arrivals.higherKey(from);
                long to = next == null ? piece.to : Math.min(piece.to, next);
                if (from == now && level <= 0) {
                    return new Survival(new double[PATHS]);
                }
                noteCrossings(piece, from, to, level, hours);
                from = to;
            }
        }
        return new Survival(hours);
    }

    /** The least cushion with which at most {@code tolerance} of the paths use it up within a week. */
    public long needed(double tolerance) {
        return cushionAbove(quantile(deepest(), tolerance));
    }

    /** How much more than the cushion the other paths need by each instant. It rises to what {@link #needed} lacks. */
    public NavigableMap<Long, Long> shortfalls(long cushion, double tolerance) {
        double[] deepest = deepest();
        double limit = quantile(deepest, tolerance);
        NavigableMap<Long, Long> shortfalls = new TreeMap<>();
        if (cushionAbove(limit) <= cushion) {
            return shortfalls;
        }
        int[] kept =
                IntStream.range(0, PATHS).filter(path -> deepest[path] <= limit).toArray();
        double[] hours = survival(cushion).byPath();
        double first =
                Arrays.stream(kept).mapToDouble(path -> hours[path]).min().orElseThrow();
        long opens = Math.max(now, (now + Math.round(first * HOUR)) / MINUTE * MINUTE);
        long before = 0;
        for (Piece piece : withinWeek()) {
            // What an hour will need must be there at its start.
            for (long from = piece.from; from < piece.to; from += HOUR - from % HOUR) {
                double start = piece.day.progressAt(from);
                double end = piece.day.progressAt(Math.min(piece.to, from + HOUR - from % HOUR));
                double highest = 0;
                for (int path : kept) {
                    highest = Math.max(highest, highest(piece, path, start, end));
                }
                long shortfall = cushionAbove(highest) - cushion;
                if (shortfall > before) {
                    shortfalls.put(Math.max(opens, from), shortfall);
                    before = shortfall;
                }
            }
        }
        return shortfalls;
    }

    private void noteCrossings(Piece piece, long from, long to, double level, double[] hours) {
        double start = piece.day.progressAt(from);
        double end = piece.day.progressAt(to);
        for (int path = 0; path < PATHS; path++) {
            if (hours[path] == Double.POSITIVE_INFINITY && highest(piece, path, start, end) >= level) {
                double rise = piece.day.rise[path];
                boolean isAtOnce = piece.base[path] + start * rise >= level;
                double instant = isAtOnce ? (double) from : piece.day.instantOf((level - piece.base[path]) / rise);
                hours[path] = (Math.max((double) from, Math.min((double) to, instant)) - (double) now) / HOUR;
            }
        }
    }

    /** The most that each path has lost at any time within a week. */
    private double[] deepest() {
        double[] deepest = new double[PATHS];
        for (Piece piece : withinWeek()) {
            double start = piece.day.progressAt(piece.from);
            double end = piece.day.progressAt(piece.to);
            for (int path = 0; path < PATHS; path++) {
                deepest[path] = Math.max(deepest[path], highest(piece, path, start, end));
            }
        }
        return deepest;
    }

    /** The week's last instant is included, as a flow may fall due on it. */
    private List<Piece> withinWeek() {
        List<Piece> within = new ArrayList<>();
        for (Piece piece : pieces) {
            if (piece.from <= now + WEEK) {
                within.add(new Piece(piece.from, Math.min(piece.to, now + WEEK + 1), piece.day, piece.base));
            }
        }
        return within;
    }

    private double highest(Piece piece, int path, double start, double end) {
        double rise = piece.day.rise[path];
        return Math.min(most, piece.base[path] + rise * (rise > 0 ? end : start));
    }

    private static double quantile(double[] sums, double tolerance) {
        double[] sorted = sums.clone();
        Arrays.sort(sorted);
        return sorted[PATHS - 1 - (int) (tolerance * PATHS + 1e-9)];
    }

    /** Reserves that come down to their minimum are gone, but nobody needs more than depositors hold. */
    private long cushionAbove(double outflow) {
        return (long) Math.min(Math.max(1, most), Math.floor(outflow) + 1);
    }
}
