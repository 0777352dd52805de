package io.runwatch.model.feed;

import static java.util.Objects.requireNonNull;

import io.runwatch.model.calendar.BankCalendar;
import io.runwatch.model.calendar.BankTime;
import io.runwatch.model.calendar.Holidays;
import io.runwatch.model.event.EventType;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.tally.Source;
import io.runwatch.model.tally.Traffic;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the sources that have fallen silent. At the end of each hour, every span of the latest hours is held against the same
 * span in each of the last weeks, and against the poorest of them. So nights, weekends and paydays need no rule of their own.
 */
final class Silences {
    static final long HOUR = Duration.ofHours(1).toMillis();

    /** A batch may come this many hours earlier or later than it ever has. */
    private static final int SLACK = 2;

    /** A source is silent with under one in this many of the poorest week's postings, and back with one in {@link #BACK}. */
    private static final int SILENT = 10;

    private static final int BACK = 4;
    private static final int POSTINGS_TO_BE_BACK = 5;

    /** Payments on the 1st and the 15th can meet the same weekday twice, but not three times. */
    private static final int WEEKS_NEEDED = 3;

    /** A part that has been silent this long is no longer expected, unless it is essential. */
    private static final int HOURS_EXPECTED = 4 * HourlyCounts.WEEK;

    /** A holiday moves the pay of this many days before and after it. */
    private static final int DAYS_MOVED = 4;

    /** The other types come by the month or the fortnight, so only a whole week shows that they have stopped. */
    private static final Set<Source> DAILY = Set.of(Source.of(EventType.WITHDRAWAL), Source.of(EventType.DEPOSIT));

    private static final int MOST_CHANNELS = 50;
    private static final Source PAY = Source.of(EventType.PAYCHECK);

    private final BankTime time;
    private final BankCalendar calendar;
    private final Predicate<Source> isEssential;
    private final int leastUsual;
    private final int mostSegments;
    private final SortedMap<Source, HourlyCounts> sources = new TreeMap<>();
    private HourlyCounts all;
    private final boolean[] isOpen = new boolean[HourlyCounts.KEPT];
    private final boolean[] isNearHoliday = new boolean[HourlyCounts.KEPT];

    /** The running hour, counted from 1970, and its postings so far. */
    private long hour;

    private final Map<Source, Long> running = new HashMap<>();

    Silences(Settings settings, BankTime time, Predicate<Source> isEssential, long hour) {
        this.isEssential = isEssential;
        this.time = time;
        this.calendar = settings.get(ModelSettings.CALENDAR);
        this.leastUsual = settings.get(ModelSettings.FEED_POSTINGS);
        this.mostSegments = settings.get(ModelSettings.MAX_SEGMENTS);
        this.hour = hour;
        this.all = new HourlyCounts(hour);
        sources.put(Source.ALL, all);
        LongStream.range(hour - HourlyCounts.KEPT, hour).forEach(this::noteCalendar);
    }

    long hour() {
        return hour;
    }

    void add(Traffic traffic) {
        traffic.forEach((source, count) -> running.merge(source, count, Long::sum));
    }

    /** The silences that last. While the whole feed is silent, its parts are not judged. */
    SortedMap<Source, Silence> lasting() {
        SortedMap<Source, Silence> lasting = new TreeMap<>();
        sources.forEach((source, counts) -> {
            if (counts.silence != null) {
                lasting.put(source, counts.silence);
            }
        });
        return lasting;
    }

    boolean isSilent(Source source) {
        HourlyCounts counts = sources.get(source);
        return counts != null && counts.silence != null;
    }

    boolean isLongSilent(Source source) {
        HourlyCounts counts = sources.get(source);
        return counts != null && counts.silence != null && hour - counts.silence.since() >= HOURS_EXPECTED;
    }

    /** The postings, without pay, of the running hour and so many before it. */
    long postingsOf(int hours) {
        return running.getOrDefault(Source.ALL, 0L)
                + LongStream.range(hour - hours, hour).map(all::count).sum();
    }

    /** The sources that missed an hour which began on that day, of the last weeks. */
    List<Source> missingOn(int day) {
        return sources.keySet().stream()
                .filter(source -> isMissingOn(source, day))
                .toList();
    }

    boolean isMissingOn(Source source, int day) {
        HourlyCounts counts = sources.get(source);
        long from = -Math.floorDiv(-time.startOf(day), HOUR);
        long to = Math.min(hour, -Math.floorDiv(-time.startOf(day + 1), HOUR));
        return counts != null && LongStream.range(from, to).anyMatch(counts::isMissing);
    }

    /** Ends the running hour, and returns whether a silence began or ended with it. */
    boolean closeHour() {
        if (!sources.keySet().containsAll(running.keySet())) {
            new TreeSet<>(running.keySet()).forEach(this::follow);
        }
        noteCalendar(hour);
        sources.forEach((source, counts) -> counts.put(hour, running.getOrDefault(source, 0L)));
        running.clear();
        boolean hasChanged = false;
        // The whole feed comes first.
        for (Map.Entry<Source, HourlyCounts> source : sources.entrySet()) {
            hasChanged |= judge(source.getKey(), source.getValue());
        }
        hasChanged |= sources.entrySet()
                .removeIf(source -> !source.getKey().equals(Source.ALL) && isGone(source.getKey(), source.getValue()));
        hour++;
        return hasChanged;
    }

    private void follow(Source source) {
        int most = source.kind() == Source.Kind.SEGMENT ? mostSegments : MOST_CHANNELS;
        if (!sources.containsKey(source)
                && sources.keySet().stream()
                                .filter(other -> other.kind() == source.kind())
                                .count()
                        < most) {
            sources.put(source, new HourlyCounts(hour));
        }
    }

    private boolean isGone(Source source, HourlyCounts counts) {
        return counts.silence == null ? counts.total() == 0 : isLongSilent(source) && !isEssential.test(source);
    }

    private boolean judge(Source source, HourlyCounts counts) {
        if (counts.silence != null) {
            counts.sinceSilence += counts.count(hour);
            if (isBack(counts)) {
                counts.silence = null;
                return true;
            }
            counts.markMissing(hour);
            return false;
        }
        Silence found = counts.total() < leastUsual ? null : find(source, counts);
        if (found != null) {
            counts.silence = found;
            counts.sinceSilence = 0;
            LongStream.rangeClosed(found.since(), hour).forEach(counts::markMissing);
        }
        return found != null;
    }

    private boolean isBack(HourlyCounts counts) {
        long usual = IntStream.rangeClosed(1, HourlyCounts.WEEKS)
                .mapToLong(weeks -> hour - (long) weeks * HourlyCounts.WEEK)
                .filter(then -> counts.isKnown(then) && !all.isMissing(then))
                .map(counts::count)
                .min()
                .orElse(0);
        return counts.count(hour) > 0
                && (long) counts.count(hour) * BACK >= usual
                && counts.sinceSilence >= POSTINGS_TO_BE_BACK;
    }

    /** The shortest span up to the running hour that is silent, if there is one. */
    private @Nullable Silence find(Source source, HourlyCounts counts) {
        int shortest = source.kind() == Source.Kind.TYPE && !DAILY.contains(source) ? HourlyCounts.WEEK : 0;
        long[] usual = new long[HourlyCounts.WEEKS];
        long seen = 0;
        for (int hours = 1; hours <= HourlyCounts.WEEK; hours++) {
            long since = hour - hours + 1;
            seen += counts.count(since);
            if (counts.isMissing(since) || all.isMissing(since) || seen * SILENT * WEEKS_NEEDED > counts.total()) {
                return null;
            }
            long fewest = hours > 2 * SLACK
                    ? addEarlierWeeks(usual, counts, since + SLACK, mostExpected(source, counts, since + SLACK))
                    : 0;
            if (hours >= shortest && fewest >= leastUsual && seen * SILENT < fewest) {
                return new Silence(since, hours, seen, fewest);
            }
        }
        return seen == 0 ? emptyWeek(source, usual) : null;
    }

    /** A week without a single posting needs less evidence: a third of the postings or, for the whole feed, one earlier week. */
    private @Nullable Silence emptyWeek(Source source, long[] usual) {
        LongSummaryStatistics weeks =
                Arrays.stream(usual).filter(sum -> sum >= 0).summaryStatistics();
        boolean isSilent = weeks.getCount() >= WEEKS_NEEDED
                ? 3 * weeks.getMin() >= leastUsual && !source.equals(PAY)
                : source.equals(Source.ALL) && weeks.getCount() > 0 && weeks.getMin() >= leastUsual;
        return isSilent ? new Silence(hour - HourlyCounts.WEEK + 1, HourlyCounts.WEEK, 0, weeks.getMin()) : null;
    }

    /** One payroll that fails is late pay, so it takes three hours of pay to make a silence. */
    private long mostExpected(Source source, HourlyCounts counts, long of) {
        if (counts.hasMovedFrom(of) || all.hasMovedFrom(of)) {
            return 0;
        }
        if (!source.equals(PAY)) {
            return Long.MAX_VALUE;
        }
        return isNearHoliday[HourlyCounts.slot(of)] ? 0 : (leastUsual + 2) / 3;
    }

    /**
     * Adds the same hour of each earlier week to that week's sum, or makes the sum negative if the week cannot serve. Returns
     * the least of the sums, or zero if too few serve.
     */
    private long addEarlierWeeks(long[] sums, HourlyCounts counts, long latest, long mostInAnHour) {
        boolean isOpenNow = isOpen[HourlyCounts.slot(latest)];
        long fewest = Long.MAX_VALUE;
        int weeks = 0;
        for (int week = 0; week < sums.length; week++) {
            long then = latest - (week + 1L) * HourlyCounts.WEEK;
            boolean wasOpen = isOpen[HourlyCounts.slot(then)];
            if (sums[week] < 0 || !counts.isKnown(then) || all.isMissing(then) || (isOpenNow && !wasOpen)) {
                sums[week] = -1;
            } else {
                // Nothing is expected of a holiday.
                sums[week] += isOpenNow == wasOpen ? Math.min(mostInAnHour, counts.count(then)) : 0;
                fewest = Math.min(fewest, sums[week]);
                weeks++;
            }
        }
        return weeks >= WEEKS_NEEDED ? fewest : 0;
    }

    private void noteCalendar(long of) {
        int day = time.dayOf(Math.max(0, of) * HOUR);
        isOpen[HourlyCounts.slot(of)] = calendar.isOpen(day);
        isNearHoliday[HourlyCounts.slot(of)] = Holidays.isNear(day, DAYS_MOVED, calendar);
    }

    record RunningHour(long hour, Map<Source, Long> postings) {}

    RunningHour runningHour() {
        return new RunningHour(hour, running);
    }

    /** What changes only at the end of an hour. */
    Map<Source, HourlyCounts.State> closedHours() {
        Map<Source, HourlyCounts.State> states = new LinkedHashMap<>();
        sources.forEach((source, counts) -> states.put(source, counts.state()));
        return states;
    }

    /** This must have been made at that hour. */
    void restore(RunningHour now, Map<Source, HourlyCounts.State> closedHours) {
        running.putAll(now.postings);
        closedHours.forEach((source, state) -> sources.put(source, HourlyCounts.of(state)));
        all = requireNonNull(sources.get(Source.ALL));
    }
}
