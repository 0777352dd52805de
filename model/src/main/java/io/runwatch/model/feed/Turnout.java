package io.runwatch.model.feed;

import static java.util.Objects.requireNonNull;

import io.runwatch.model.calendar.BankCalendar;
import io.runwatch.model.calendar.Holidays;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.tally.Activity;
import io.runwatch.model.tally.TickTally;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Holds the number of known depositors who withdraw each day against the lowest of recent sound days of the same weekday or
 * day of the month. It
 * falls when a part of the accounts is lost from the feed, or goes on under new ids, though no type, channel or segment is silent.
 */
final class Turnout {
    /** It is thin under this share over two days or more, or under a quarter of it on one. It is well again after three days from {@link #WELL} up. */
    static final double THIN = 0.8;

    private static final double WELL = 0.9;
    private static final int STANDARD_DEVIATIONS = 4;
    private static final int WEEKS_NEEDED = 3;
    private static final int WEEK = 7;
    private static final int DAYS_TO_BE_WELL = 3;
    private static final int DAYS_KEPT = 93;

    /** After this many days a thin turnout is the bank's own, unless it is under {@link #NEXT_TO_NONE}. */
    private static final int DAYS_EXPECTED = 56;

    private static final double NEXT_TO_NONE = 0.1;

    private final BankCalendar calendar;
    private final int leastUsual;
    private final NavigableMap<Integer, Long> sound = new TreeMap<>();

    /** The latest days that could be compared, the newest first. */
    private final List<Day> latest = new ArrayList<>();

    private long today;
    private double share = 1;
    private int daysThin;

    private record Day(long seen, long fewest) {}

    Turnout(Settings settings) {
        calendar = settings.get(ModelSettings.CALENDAR);
        leastUsual = settings.get(ModelSettings.FEED_POSTINGS);
    }

    void add(TickTally tick) {
        for (Activity activity : tick.segments()) {
            today += activity.trials();
        }
    }

    /** Of the lowest usual, while it is thin; else 1. */
    double share() {
        return share;
    }

    /** {@code isExplained} says that a silence or a run accounts for whatever the day lacks. */
    void closeDay(int day, boolean isExplained) {
        long seen = today;
        today = 0;
        if (isExplained || Holidays.isNear(day, 1, calendar)) {
            return;
        }
        fewestLike(day).ifPresent(fewest -> {
            latest.add(0, new Day(seen, fewest));
            latest.subList(Math.min(WEEK, latest.size()), latest.size()).clear();
            judge();
        });
        daysThin = share < 1 ? daysThin + 1 : 0;
        if (daysThin > DAYS_EXPECTED && share >= NEXT_TO_NONE) {
            forget();
        } else if (share == 1) {
            sound.put(day, seen);
            if (sound.size() > DAYS_KEPT) {
                sound.pollFirstEntry();
            }
        }
    }

    void forget() {
        sound.clear();
        latest.clear();
        share = 1;
    }

    private OptionalLong fewestLike(int day) {
        List<Integer> weeks = sound.descendingKeySet().stream()
                .filter(then -> (day - then) % WEEK == 0)
                .limit(HourlyCounts.WEEKS)
                .toList();
        int date = LocalDate.ofEpochDay(day).getDayOfMonth();
        Stream<Integer> months = sound.keySet().stream()
                .filter(then -> LocalDate.ofEpochDay(then).getDayOfMonth() == date
                        && calendar.isOpen(then) == calendar.isOpen(day));
        return weeks.size() < WEEKS_NEEDED
                ? OptionalLong.empty()
                : Stream.concat(weeks.stream(), months)
                        .mapToLong(then -> requireNonNull(sound.get(then)))
                        .min();
    }

    /** The shortest span that is short of the usual decides. */
    private void judge() {
        if (latest.stream().limit(DAYS_TO_BE_WELL).allMatch(day -> (double) day.seen >= WELL * (double) day.fewest)) {
            if (share < 1) {
                latest.clear();
            }
            share = 1;
            return;
        }
        long seen = 0;
        long fewest = 0;
        for (int days = 1; days <= latest.size(); days++) {
            seen += latest.get(days - 1).seen;
            fewest += latest.get(days - 1).fewest;
            double ratio = (double) seen / (double) fewest;
            boolean isThin = ratio < (days == 1 ? THIN / 4 : THIN)
                    && (double) (fewest - seen) > STANDARD_DEVIATIONS * Math.sqrt((double) fewest);
            if (fewest >= leastUsual && (isThin || share < 1)) {
                share = Math.max(0, Math.min(WELL, ratio));
                return;
            }
        }
    }

    record State(Map<Integer, Long> sound, List<Day> latest, long today, double share, int daysThin) {}

    State state() {
        return new State(sound, latest, today, share, daysThin);
    }

    void restore(State state) {
        sound.putAll(state.sound);
        latest.addAll(state.latest);
        today = state.today;
        share = state.share;
        daysThin = state.daysThin;
    }
}
