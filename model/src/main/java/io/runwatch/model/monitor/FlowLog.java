package io.runwatch.model.monitor;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ToLongFunction;

/** What left one scope on each of its last closed days, in minor units. */
final class FlowLog {
    static final int DAYS = 120;

    /**
     * One day.
     *
     * @param beyondCore what must be added to the core money to give what leavers took beyond the usual
     * @param committed the growth of pending payments, less the maturities that were paid out
     * @param hadGap whether the feed lacked withdrawals
     */
    record Day(long net, long core, long beyondCore, long committed, boolean hadGap) {
        /** Inflow says nothing while the outflow beside it is missing. */
        long lost(boolean isCore) {
            return isCore ? core : hadGap ? Math.max(0, net) : net;
        }

        long leaversTook() {
            return hadGap ? 0 : core + beyondCore;
        }
    }

    private final NavigableMap<Integer, Day> days = new TreeMap<>();

    void add(int day, Day flows) {
        days.put(day, flows);
        days.headMap(day - DAYS).clear();
    }

    /** Over the days from {@code first} up to, but not including, {@code end}. */
    long sum(int first, int end, ToLongFunction<Day> figure) {
        long sum = 0;
        for (Day day : days.subMap(first, Math.max(first, end)).values()) {
            sum += figure.applyAsLong(day);
        }
        return sum;
    }

    Map<Integer, Day> state() {
        return days;
    }

    void restore(Map<Integer, Day> state) {
        days.putAll(state);
    }
}
