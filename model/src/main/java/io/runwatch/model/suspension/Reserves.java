package io.runwatch.model.suspension;

import io.runwatch.model.Internal;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.state.StateReader;
import io.runwatch.model.state.StateWriter;
import io.runwatch.model.store.StateMapper;
import io.runwatch.model.tally.ReserveReading;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * The bank's cash and same-day liquidity, in minor units: the latest level of each pool, less the net outflow since.
 * Until there is a reading, a share of yesterday's deposits is assumed.
 */
public final class Reserves {
    private static final long HOUR = Duration.ofHours(1).toMillis();
    private static final int HOURS_OF_PACE = 24;

    /** A reading that comes later than this is passed over, since the outflow after it is no longer known. */
    private static final int HOURS_KEPT = 14 * 24;

    private final double assumedShare;
    private final long tickMillis;
    private final long floor;
    private final Pools pools;

    /** The level that was last assumed, and all net outflow up to then. */
    private long assumed;

    private long outflowBeforeAssumed;

    /** All net outflow so far. Only differences of it are used, so it may wrap around. */
    private long outflow;

    /** Net outflow by the hour since 1970. */
    private final NavigableMap<Long, Long> hourly = new TreeMap<>();

    public Reserves(Settings settings) {
        assumedShare = settings.get(ModelSettings.RESERVES_ASSUMED);
        floor = settings.get(ModelSettings.CURRENCY).minor(settings.get(ModelSettings.RESERVES_MINIMUM));
        pools = new Pools(settings);
        tickMillis = settings.get(ModelSettings.TICK).toMillis();
    }

    /** Takes in a tick. */
    public void add(long tickEnd, long netOutflow, Collection<ReserveReading> readings) {
        outflow += netOutflow;
        long hour = (tickEnd - 1) / HOUR;
        if (netOutflow != 0) {
            hourly.merge(hour, netOutflow, Long::sum);
        }
        while (!hourly.isEmpty() && hourly.firstKey() <= hour - HOURS_KEPT) {
            hourly.pollFirstEntry();
        }
        if (!readings.isEmpty()) {
            pools.add(
                    readings.stream()
                            .filter(reading -> reading.time() / HOUR > hour - HOURS_KEPT)
                            .toList(),
                    reading -> outflow - outflowAfter(reading.time(), tickEnd, netOutflow));
        }
    }

    /** At a close: drops the pools that have long gone unread, and returns those to be told of. */
    @Internal
    public List<String> expire(long now) {
        return pools.expire(now);
    }

    /** The pools that are overdue for a reading. */
    @Internal
    public List<String> stale(long now) {
        return pools.stale(now);
    }

    /** The level at which reserves count as gone. */
    @Internal
    public long floor() {
        return floor;
    }

    /** Tops assumed reserves up for the next day. The monitor leaves this out while a run fires. */
    public void topUp(long deposits) {
        assumed = Math.round(assumedShare * (double) deposits);
        outflowBeforeAssumed = outflow;
    }

    public long level() {
        return isAssumed() ? assumed - (outflow - outflowBeforeAssumed) : pools.level(outflow);
    }

    /** The time of the newest reading, or zero. */
    @Internal
    public long readAt() {
        return pools.state().stream()
                .mapToLong(pool -> pool.reading().time())
                .max()
                .orElse(0);
    }

    /** Whether they have been read, or there were deposits to assume them from. */
    @Internal
    public boolean isKnown() {
        return !isAssumed() || assumed > 0;
    }

    public boolean isAssumed() {
        return pools.isEmpty();
    }

    /**
     * The hours that reserves last at the net outflow of the last 24, or NaN if money is coming in.
     *
     * @param isUrgent use the pace of the last one to two hours instead, if that is faster
     */
    public double hoursLeft(long now, boolean isUrgent) {
        double pace = pace(now, HOURS_OF_PACE);
        if (isUrgent) {
            pace = Math.max(pace, pace(now, 2));
        }
        return pace > 0 ? Math.max(0, (double) (level() - floor) / pace) : Double.NaN;
    }

    /** A reading in the first half of its tick comes before the tick's flows. A late one is placed to the nearest hour. */
    private long outflowAfter(long time, long tickEnd, long inTick) {
        if (time >= tickEnd - tickMillis) {
            return time < tickEnd - tickMillis / 2 ? inTick : 0;
        }
        return outflowFromHour((time + HOUR / 2) / HOUR);
    }

    /** Net outflow an hour, over the running hour and those before it. */
    private double pace(long now, int hours) {
        long first = (now - 1) / HOUR - hours + 1;
        return (double) outflowFromHour(first) * HOUR / (double) (now - first * HOUR);
    }

    private long outflowFromHour(long hour) {
        return hourly.tailMap(hour).values().stream().mapToLong(Long::longValue).sum();
    }

    @Internal
    public record State(
            List<Pools.Pool> pools, long assumed, long outflowBeforeAssumed, long outflow, Map<Long, Long> hourly) {}

    @Internal
    public State state() {
        return new State(pools.state(), assumed, outflowBeforeAssumed, outflow, hourly);
    }

    @Internal
    public void restore(State state) {
        pools.restore(state.pools);
        assumed = state.assumed;
        outflowBeforeAssumed = state.outflowBeforeAssumed;
        outflow = state.outflow;
        hourly.putAll(state.hourly);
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
    public void read(StateReader in) {
        restore(StateMapper.read(in, State.class));
    }
}
