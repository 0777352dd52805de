package io.runwatch.model.sign;

import io.runwatch.model.calendar.BankCalendar;
import io.runwatch.model.calendar.BusyDays;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.tally.Scope;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** What today should bring in one scope if it is calm, for every sign. */
final class Expectation {
    /** With less than a month of baseline, rent day has not been seen. */
    private static final int DAYS_FOR_A_MONTH = 35;

    private static final Usual.Oddity YOUNG_BASELINE = new Usual.Oddity(0.05, 0.8);
    private static final Usual.Oddity BACKLOG = new Usual.Oddity(0.5, 0.7);

    /** Some pay early, checks clear late, and those who have paid are short for the next bills. */
    private static final Usual.Oddity NEAR_BUSY_DAY = new Usual.Oddity(0.4, 0.9);

    /** Each payday has its own mix of employers, and of bills that fall on it. */
    private static final Usual.Oddity PAYDAY = new Usual.Oddity(0.05, 0.8);

    /** Leavers of a whole day, in the weakest run that there is, beyond the usual. */
    final double[] weakestRun = new double[Sign.ALL.size()];

    /** Whether today is a tax date or a named one, or so near one that it gets some of its payments. */
    final boolean isNearBusy;

    final double meanPaid;
    final double meanTrials;
    final long medianTrials;

    private final List<PastDay> days;
    private final double[] exposures;
    private final long meanBalance;
    private final List<Usual> usuals = new ArrayList<>();

    /** Each sign's {@link #usualTaking} by cap. Every tick asks for the same few. */
    private final Map<Sign, Map<Long, Double>> usualTakings = new EnumMap<>(Sign.class);

    /**
     * Learns from the baseline.
     *
     * @param exposures each day's size against today's
     * @param hasBacklog whether the feed has been silent, so that today may bring what is missing
     */
    Expectation(
            Settings settings,
            Scope scope,
            int today,
            List<PastDay> days,
            double[] exposures,
            long meanBalance,
            boolean hasBacklog) {
        this.days = days;
        this.exposures = exposures;
        this.meanBalance = meanBalance;
        meanPaid = Math.max(1, days.stream().mapToLong(PastDay::paid).average().orElseThrow());
        meanTrials = days.stream().mapToLong(PastDay::trials).sum()
                / Arrays.stream(exposures).sum();
        medianTrials = days.stream().mapToLong(PastDay::trials).sorted().toArray()[days.size() / 2];
        BankCalendar calendar = settings.get(ModelSettings.CALENDAR);
        BusyDays busyDays = settings.get(ModelSettings.BUSY_DAYS);
        boolean isBusy = busyDays.isBusyOrEve(today, calendar);
        isNearBusy = isBusy
                || busyDays.isTaxSeason(today, calendar)
                || (calendar.isOpen(today) && busyDays.includes(openDay(today, -1, calendar), calendar));
        // A customer seldom has several accounts above the limit.
        boolean hasClumps =
                settings.get(ModelSettings.UNIT) == ModelSettings.Unit.ACCOUNT && !scope.equals(Scope.UNINSURED);
        long place = placeInMonth(today, calendar);
        boolean[] isEcho = new boolean[days.size()];
        for (int i = 0; i < isEcho.length; i++) {
            int day = days.get(i).day();
            isEcho[i] = today - day == 14 || today - day == 28 || (placeInMonth(day, calendar) & place) != 0;
        }
        for (Sign sign : Sign.ALL) {
            Usual.Oddity oddity;
            if (isBusy) {
                oddity = new Usual.Oddity(
                        settings.get(ModelSettings.BUSY_WEIGHT), settings.get(ModelSettings.BUSY_SPREAD));
            } else if (hasBacklog) {
                oddity = BACKLOG;
            } else if (isNearBusy && calendar.isOpen(today)) {
                oddity = NEAR_BUSY_DAY;
            } else if (today - days.get(0).day() < DAYS_FOR_A_MONTH) {
                oddity = YOUNG_BASELINE;
            } else {
                oddity = sign == Sign.PAYOUTS ? PAYDAY : Usual.Oddity.NONE;
            }
            List<Usual.Sample> samples = IntStream.range(0, days.size())
                    .mapToObj(i -> new Usual.Sample(
                            days.get(i).leavers().count(sign, leastSize(sign)), exposure(sign, i), isEcho[i]))
                    .toList();
            Usual usual = new Usual(samples, settings, oddity, hasClumps);
            usuals.add(usual);
            weakestRun[sign.index()] = Math.max(
                    (settings.get(ModelSettings.RUN_FEAR_LEAST) - 1) * usual.mean, leastExcess(settings, scope, sign));
        }
    }

    /**
     * How many times the usual of a sign that {@link Sign#followsActivity} so many trials bring, at least 1. Where half of the trials
     * are leavers anyway, as in savings, more trials explain nothing.
     */
    double activity(long trials, double shareOfDay) {
        double ordinary = Math.max(0, 1 - 2 * (of(Sign.DRAINS).mean + of(Sign.BITES).mean) / meanTrials);
        return 1 + ordinary * Math.max(0, (double) trials / (meanTrials * shareOfDay) - 1);
    }

    Usual of(Sign sign) {
        return usuals.get(sign.index());
    }

    int leastSize(Sign sign) {
        return sign.leastSize(meanBalance);
    }

    /** What a usual leaver of this sign takes, where no one counts for more than {@code cap}. */
    double usualTaking(Sign sign, long cap) {
        return usualTakings
                .computeIfAbsent(sign, key -> new HashMap<>())
                .computeIfAbsent(cap, key -> meanTaking(sign, cap));
    }

    private double meanTaking(Sign sign, long cap) {
        int leastSize = leastSize(sign);
        double money = 0;
        long count = 0;
        for (PastDay day : days) {
            money += (double) day.leavers().money(sign, leastSize, cap);
            count += day.leavers().count(sign, leastSize);
        }
        return money / (double) Math.max(1, count);
    }

    /** The core money that all leavers take in a usual day, with the same cap. */
    double usualCore(long cap) {
        return days.stream()
                        .mapToDouble(day -> (double) day.leavers().core(cap))
                        .sum()
                / Arrays.stream(exposures).sum();
    }

    private double exposure(Sign sign, int index) {
        return sign == Sign.PAYOUTS ? (double) Math.max(0, days.get(index).paid()) / meanPaid : exposures[index];
    }

    /** Segments are many and each has its seasons, while a faint run that is spread over all of them shows in the bank. */
    private double leastExcess(Settings settings, Scope scope, Sign sign) {
        boolean isRaised = sign == Sign.PAYOUTS || (scope.kind() == Scope.Kind.SEGMENT && sign.isOfAnySize());
        double crowd = sign == Sign.PAYOUTS ? meanPaid : meanTrials;
        return Math.max(
                settings.get(ModelSettings.SIGN_LEAST_LEAVERS) * sign.weakestRun(),
                isRaised ? settings.get(ModelSettings.RUN_SEGMENT_EXCESS) * crowd : 0);
    }

    /** A bit for each day of the month whose bills settle on that day, and bit 0 for the month's last open day. */
    private static long placeInMonth(int day, BankCalendar calendar) {
        LocalDate date = LocalDate.ofEpochDay(day);
        long place = 1L << date.getDayOfMonth();
        if (!calendar.isOpen(date)) {
            return place;
        }
        for (LocalDate before = date.minusDays(1); !calendar.isOpen(before); before = before.minusDays(1)) {
            place |= 1L << before.getDayOfMonth();
        }
        return place | (LocalDate.ofEpochDay(openDay(day, 1, calendar)).getMonth() == date.getMonth() ? 0 : 1);
    }

    /** The nearest open day after that one, for a step of 1, or before it, for −1. */
    private static int openDay(int day, int step, BankCalendar calendar) {
        int other = day + step;
        while (!calendar.isOpen(other)) {
            other += step;
        }
        return other;
    }
}
