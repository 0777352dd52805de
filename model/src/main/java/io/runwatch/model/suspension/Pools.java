package io.runwatch.model.suspension;

import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.tally.ReserveReading;
import java.time.Duration;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.apache.commons.math3.util.FastMath;

/**
 * The latest reading of each pool of reserves, and which of them pays the outflow. Money is in minor units, and instants are
 * epoch milliseconds.
 *
 * <p>Nobody says which pool a withdrawal drew on, and a reading takes in only its own pool's part of the outflow before it. Each pool
 * has the part that its readings have lately followed, the freshest first. The rest is with the one that {@code reserves.pool}
 * names, or that follows best. Failing that it is the largest of those that are kept up to date, where a newcomer does not count
 * until it has been read again, and one that has never moved, such as a credit line, hardly counts.
 */
final class Pools {
    private static final long DAY = Duration.ofDays(1).toMillis();
    private static final double HALF_LIFE = 3.0 * DAY;

    /** A pool follows the outflow if its changes explain this share of it. */
    private static final double FOLLOWS = 0.5;

    private static final double WEIGHT_UNMOVED = 0.02;

    private static final Comparator<ReserveReading> IN_ORDER =
            Comparator.comparingLong(ReserveReading::time).thenComparing(ReserveReading::pool);

    private final Settings settings;

    /** Of the pools that have a {@code reserves.max.age} of their own, in any case. */
    private final Map<String, Duration> ownAges = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    private final SortedMap<String, Pool> pools = new TreeMap<>();
    private long sum;
    private long outflowBefore;

    /** How a pool has behaved. */
    enum Kind {
        NEWCOMER,
        UNMOVED,
        /** One of the first to be read, or one that has moved. */
        FULL
    }

    /**
     * A pool as of its latest reading.
     *
     * @param outflowBefore all net outflow up to the reading
     * @param flowed the outflow between its readings; it fades
     * @param explained the part of that which the readings' changes explain
     */
    record Pool(
            ReserveReading reading, long outflowBefore, Kind kind, boolean hasMoved, double flowed, double explained) {
        boolean isCalled(String name) {
            return reading.pool().strip().equalsIgnoreCase(name.strip());
        }

        /** The pool as a later reading leaves it, under that reading's spelling. */
        Pool after(ReserveReading later, long outflow) {
            double flow = (double) (outflow - outflowBefore);
            double change = (double) (later.level() - reading.level());
            double kept = FastMath.pow(0.5, (double) (later.time() - reading.time()) / HALF_LIFE);
            boolean hasNowMoved = hasMoved || change != 0;
            return new Pool(
                    later,
                    outflow,
                    hasNowMoved ? Kind.FULL : flow != 0 ? Kind.UNMOVED : kind,
                    hasNowMoved,
                    kept * flowed + Math.abs(flow),
                    // A top-up explains nothing, and takes nothing from what other days have shown.
                    kept * explained + Math.max(0, Math.abs(flow) - Math.abs(flow + change)));
        }

        double following() {
            return part() >= FOLLOWS ? part() : 0;
        }

        double part() {
            return flowed > 0 ? explained / flowed : 0;
        }

        double weight() {
            return Math.abs((double) reading.level())
                    * (kind == Kind.FULL ? 1 : kind == Kind.UNMOVED ? WEIGHT_UNMOVED : 0);
        }
    }

    Pools(Settings settings) {
        this.settings = settings;
        ownAges.putAll(settings.overrides(ModelSettings.RESERVES_MAX_AGE));
    }

    boolean isEmpty() {
        return pools.isEmpty();
    }

    /** Given all net outflow so far. */
    long level(long outflow) {
        return sum - (outflow - outflowBefore);
    }

    /** Takes one tick's readings, each with all net outflow up to it. */
    void add(Collection<ReserveReading> readings, ToLongFunction<ReserveReading> outflowUpTo) {
        boolean areFirst = pools.isEmpty();
        for (ReserveReading reading : readings.stream().sorted(IN_ORDER).toList()) {
            long outflow = outflowUpTo.applyAsLong(reading);
            Pool known = pools.values().stream()
                    .filter(pool -> pool.isCalled(reading.pool()))
                    .max(Comparator.comparingLong(pool -> pool.reading.time()))
                    .orElse(null);
            if (known == null) {
                pools.put(
                        reading.pool(), new Pool(reading, outflow, areFirst ? Kind.FULL : Kind.NEWCOMER, false, 0, 0));
            } else if (reading.time() >= known.reading.time()) {
                pools.put(reading.pool(), known.after(reading, outflow));
            }
        }
        recount();
    }

    /** The pools that have gone unread, or have been read since under another spelling. */
    List<String> stale(long now) {
        return names(pool -> isOlderThan(pool, now, 1) || isRespelt(pool));
    }

    /**
     * Drops the pools that have gone unread for twice their time, and returns those that were left behind by the others, dropped or
     * not. The latest day's readings always stay, since they are all that is known.
     */
    List<String> expire(long now) {
        List<String> behind = names(pool -> (isBehind(pool) && isOlderThan(pool, now, 1)) || isRespelt(pool));
        List<String> dropped = names(pool -> (isBehind(pool) || isRespelt(pool)) && isOlderThan(pool, now, 2));
        if (pools.keySet().removeAll(dropped)) {
            recount();
        }
        return behind;
    }

    private List<String> names(Predicate<Pool> isChosen) {
        return pools.values().stream()
                .filter(isChosen)
                .map(pool -> pool.reading.pool())
                .toList();
    }

    private boolean isOlderThan(Pool pool, long now, int times) {
        return now - pool.reading.time() > times * maxAge(pool).toMillis();
    }

    private Duration maxAge(Pool pool) {
        return ownAges.getOrDefault(pool.reading.pool().strip(), settings.get(ModelSettings.RESERVES_MAX_AGE));
    }

    private boolean isRespelt(Pool pool) {
        return pools.values().stream()
                .anyMatch(other -> other.reading.time() > pool.reading.time() && other.isCalled(pool.reading.pool()));
    }

    private boolean isBehind(Pool pool) {
        return pools.values().stream().anyMatch(other -> pool.reading.time() < other.reading.time() - DAY);
    }

    /** A bank keeps an eye on the pool that pays. This one is meant to be seldom read, or lags the others and has not followed. */
    private boolean isSideLine(Pool pool) {
        return maxAge(pool).compareTo(settings.get(ModelSettings.RESERVES_MAX_AGE)) > 0
                || (isBehind(pool) && pool.flowed > 0);
    }

    private void recount() {
        List<Pool> counted =
                pools.values().stream().filter(pool -> !isRespelt(pool)).toList();
        String named = settings.get(ModelSettings.RESERVES_POOL);
        sum = counted.stream().mapToLong(pool -> pool.reading.level()).sum();
        long main = counted.stream()
                .max(Comparator.<Pool, Boolean>comparing(pool -> pool.isCalled(named))
                        .thenComparingDouble(Pool::following)
                        .thenComparing(pool -> !isSideLine(pool))
                        .thenComparingDouble(Pool::weight)
                        .thenComparing(pool -> pool.kind)
                        .thenComparingLong(pool -> Math.abs(pool.reading.level())))
                .map(pool -> pool.outflowBefore)
                .orElse(0L);
        double left = 1;
        double shift = 0;
        for (Pool pool : counted.stream()
                .sorted(Comparator.comparingLong(pool -> -pool.reading.time()))
                .toList()) {
            double part = Math.min(left, pool.part());
            shift += part * (double) (pool.outflowBefore - main);
            left -= part;
        }
        outflowBefore = main + Math.round(shift);
    }

    List<Pool> state() {
        return List.copyOf(pools.values());
    }

    void restore(List<Pool> state) {
        state.forEach(pool -> pools.put(pool.reading.pool(), pool));
        recount();
    }
}
