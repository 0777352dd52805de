package io.runwatch.model.paycycle;

import io.runwatch.model.Internal;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.state.StateReader;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Fits every known {@link PaySchedule} to an account's latest paydays and expects pay by the best.
 *
 * <p>Where several fit equally well, it waits for the latest of their paydays. A payer that has never met a holiday
 * has not shown which way it moves, and a false PAY_DELAY costs more than a true one a day later. Not thread-safe.
 */
public final class PayCycles {
    // Points for each paycheck. A bonus costs little, so that it makes no new schedule.
    private static final int ON_TIME = 8;
    private static final int EARLY = 6;
    private static final int DELAYED = 0;
    private static final int BONUS = -2;
    private static final int MISSED_PAYDAY = -12;

    /** Pay up to this many days after a payday that had none is that payday's. */
    private static final int LONGEST_DELAY = 6;

    /** Pay in the usual amount meets a payday up to this many days ahead. */
    private static final int LONGEST_ADVANCE = 7;

    /** An account with more paychecks off its schedule has a second income, which meets no payday of the first. */
    private static final int MOST_EXTRAS = 2;

    private static final int MOST_REMEMBERED = 50_000;

    private final Timetable timetable;
    private final int minPaychecks;
    private final int earlyDays;
    private final int missedCycles;

    /** Colleagues have the same paydays, so most histories have been fitted before. */
    private final Map<Question, PayHistory> fitted = new HashMap<>();

    public PayCycles(Settings settings) {
        timetable = Timetable.of(settings.get(ModelSettings.CALENDAR));
        minPaychecks = settings.get(ModelSettings.PAY_MIN_PAYCHECKS);
        earlyDays = settings.get(ModelSettings.PAY_EARLY_DAYS);
        missedCycles = settings.get(ModelSettings.PAY_MISSED_CYCLES);
    }

    /** The history after a paycheck on {@code day}, which is not before its last. */
    public PayHistory paid(PayHistory history, int day) {
        return paid(history, day, false);
    }

    /** The same, where pay that {@code isUsual} in its amount is no bonus though it comes early. */
    @Internal
    public PayHistory paid(PayHistory history, int day, boolean isUsual) {
        if (history.wasPaidOn(day)) {
            return isUsual ? remembered(history.days(), history.advances(), true) : history;
        }
        int[] before = history.days();
        int kept = Math.min(before.length, PayHistory.LENGTH - 1);
        int[] days = Arrays.copyOfRange(before, before.length - kept, before.length + 1);
        days[kept] = day;
        return remembered(days, history.advances() >> (before.length - kept), isUsual);
    }

    /** The history without its last payday, whose pay was taken back. */
    public PayHistory reversed(PayHistory history) {
        int[] days = history.days();
        return days.length <= 1 ? PayHistory.NONE : refitted(Arrays.copyOf(days, days.length - 1), history.advances());
    }

    /** @deprecated Runwatch stores its state by other means. This stays for programs that use it. */
    @Deprecated
    public PayHistory read(StateReader in) {
        return withLaterPaydays(PayHistory.read(in));
    }

    /** Completes a history that was stored without them. Its due day stands as it was booked, even if the settings have changed since. */
    @Internal
    public PayHistory withLaterPaydays(PayHistory stored) {
        if (stored.days().length == 0) {
            return PayHistory.NONE;
        }
        PayHistory fitted = refitted(stored.days(), stored.advances());
        return fitted.equals(stored) ? fitted : stored;
    }

    private PayHistory refitted(int[] days, int advances) {
        return remembered(days, advances, isAdvance(advances, days.length - 1));
    }

    private static boolean isAdvance(int advances, int index) {
        return ((advances >> index) & 1) != 0;
    }

    /** Of {@code advances}, those before the last day count. */
    private PayHistory remembered(int[] days, int advances, boolean lastIsUsual) {
        int earlier = advances & ((1 << (days.length - 1)) - 1);
        if (fitted.size() >= MOST_REMEMBERED) {
            fitted.clear();
        }
        return fitted.computeIfAbsent(
                new Question(new PayHistory(days, earlier, PayHistory.NEVER, PayHistory.NEVER, 0), lastIsUsual),
                this::fit);
    }

    private PayHistory fit(Question question) {
        PayHistory unfitted = question.unfitted;
        int[] days = unfitted.days();
        // A schedule must explain the history about half as well as a perfect one would.
        Fit best = new Fit(ON_TIME * days.length / 2, Integer.MIN_VALUE, false, null);
        for (PaySchedule schedule : timetable.payingOn(minPaychecks, days)) {
            if (isCurrent(schedule, days)) {
                Fit fit = score(schedule, days, unfitted.advances());
                if (fit.points > best.points || (fit.points == best.points && fit.due > best.due)) {
                    best = fit;
                }
            }
        }
        if (best.schedule == null) {
            return unfitted;
        }
        boolean isAdvance = question.lastIsUsual && best.mayBeMet;
        int due = isAdvance ? best.schedule.after(best.due) : best.due;
        int lastMissed = due;
        for (int cycle = 1; cycle < missedCycles; cycle++) {
            lastMissed = best.schedule.after(lastMissed);
        }
        int later = 0;
        for (int day = best.schedule.after(due); day - due < Integer.SIZE; day = best.schedule.after(day)) {
            later |= 1 << (day - due);
        }
        return new PayHistory(
                days, unfitted.advances() | (isAdvance ? 1 << (days.length - 1) : 0), due, lastMissed + 1, later);
    }

    /** Two of the last four paychecks came exactly on its paydays. */
    private static boolean isCurrent(PaySchedule schedule, int[] days) {
        int hits = 0;
        for (int i = Math.max(0, days.length - 4); i < days.length; i++) {
            hits += schedule.paysOn(days[i]) ? 1 : 0;
        }
        return hits >= 2;
    }

    /** Walks the paychecks and the schedule's paydays together. */
    private Fit score(PaySchedule schedule, int[] days, int advances) {
        int points = 0;
        int matched = 0;
        int extras = 0;
        boolean isExtra = false;
        int payday = schedule.after(days[0] - 1);
        for (int i = 0; i < days.length; i++) {
            int day = days[i];
            int expected = payday;
            while (payday < day && (day - payday > LONGEST_DELAY || schedule.after(payday) <= day)) {
                payday = schedule.after(payday);
            }
            // A spell without pay counts once, however many paydays it holds.
            points += payday == expected ? 0 : MISSED_PAYDAY;
            boolean nextIsOnTime = i + 1 < days.length && days[i + 1] == payday;
            isExtra = day < earliestPayFor(payday) || nextIsOnTime;
            if (isExtra) {
                boolean meetsPayday =
                        isAdvance(advances, i) && payday - day <= LONGEST_ADVANCE && !hasPayFor(payday, days);
                extras += meetsPayday ? 0 : 1;
                points += BONUS;
                payday = meetsPayday ? schedule.after(payday) : payday;
                continue;
            }
            points += day == payday ? ON_TIME : day < payday ? EARLY : DELAYED;
            matched += day == payday ? 1 : 0;
            payday = schedule.after(payday);
        }
        boolean mayBeMet = isExtra && extras <= MOST_EXTRAS && payday - days[days.length - 1] <= LONGEST_ADVANCE;
        return new Fit(matched >= minPaychecks ? points : Integer.MIN_VALUE, payday, mayBeMet, schedule);
    }

    private boolean hasPayFor(int payday, int[] days) {
        int earliest = earliestPayFor(payday);
        return Arrays.stream(days).anyMatch(day -> day >= earliest && day <= payday);
    }

    private int earliestPayFor(int payday) {
        int day = payday;
        for (int step = 0; step < earlyDays; step++) {
            day = timetable.open().before(day);
        }
        return day;
    }

    private record Question(PayHistory unfitted, boolean lastIsUsual) {}

    /** @param mayBeMet whether the last paycheck, taken for a bonus, could be the pay of {@code due} */
    private record Fit(
            int points, int due, boolean mayBeMet, @Nullable PaySchedule schedule) {}
}
