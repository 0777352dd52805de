package io.runwatch.model.monitor;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** What left one scope on each of its last closed days, in minor units. */
final class FlowLog {
    static final int DAYS = 120;

    record Day(long net, long core) {}

    private final NavigableMap<Integer, Day> days = new TreeMap<>();

    void add(int day, long net, long core) {
        days.put(day, new Day(net, core));
        days.headMap(day - DAYS).clear();
    }

    long since(int first, boolean isCore) {
        long sum = 0;
        for (Day day : days.tailMap(first).values()) {
            sum += isCore ? day.core : day.net;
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
