package io.runwatch.model.sign;

import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.tally.Scope;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A scope's closed days, from which each morning's {@link Expectation} is drawn. */
final class PastDays {
    /** Closed days are two in seven, so this many calendar days for each hold a baseline of them. */
    private static final int DAYS_PER_BASELINE_DAY = 4;

    private final Settings settings;
    private final Scope scope;
    private final List<PastDay> days = new ArrayList<>();

    PastDays(Settings settings, Scope scope) {
        this.settings = settings;
        this.scope = scope;
    }

    void add(PastDay day) {
        days.add(day);
        if (days.size()
                > DAYS_PER_BASELINE_DAY * settings.get(ModelSettings.BASELINE_DAYS)
                        + settings.get(ModelSettings.BASELINE_GAP)) {
            days.remove(0);
        }
    }

    void forgetSince(int first) {
        days.replaceAll(day -> day.day() < first
                ? day
                : new PastDay(day.day(), day.isOpen(), false, day.accounts(), day.trials(), day.paid(), day.leavers()));
    }

    /** Empty while there are too few typical days of today's kind, open or closed. */
    Optional<Expectation> expect(int today, long accounts, long meanBalance, boolean hasBacklog) {
        boolean isOpen = settings.get(ModelSettings.CALENDAR).isOpen(today);
        int end = today - settings.get(ModelSettings.BASELINE_GAP);
        List<PastDay> alike = days.stream()
                .filter(day -> day.isOpen() == isOpen && day.day() < end)
                .toList();
        List<PastDay> baseline = alike.stream()
                .skip(Math.max(0, alike.size() - settings.get(ModelSettings.BASELINE_DAYS)))
                .filter(PastDay::isTypical)
                .toList();
        if (baseline.size() < settings.get(ModelSettings.BASELINE_MIN_DAYS)
                || baseline.stream().mapToLong(PastDay::trials).sum()
                        < settings.get(ModelSettings.BASELINE_MIN_TRIALS)) {
            return Optional.empty();
        }
        double[] exposures = baseline.stream()
                .mapToDouble(day -> sizeAgainst(day, today, accounts))
                .toArray();
        return Optional.of(new Expectation(settings, scope, today, baseline, exposures, meanBalance, hasBacklog));
    }

    /**
     * That day's established depositors against today's. New accounts take {@code trial.age} to count, and those moved from
     * another segment count at once, so this is whichever makes today the larger. A scope never counts as having shrunk by
     * more than half, since those who left may have been the quiet ones.
     */
    private double sizeAgainst(PastDay day, int today, long accounts) {
        int age = settings.get(ModelSettings.TRIAL_AGE);
        double now = (Math.max(0, day.accounts()) + 1.0) / (Math.max(0, accounts) + 1.0);
        double established = (accountsOn(day.day() - age + 1) + 1.0) / (accountsOn(today - age + 1) + 1.0);
        return Math.min(2, Math.min(now, established));
    }

    /** The first morning has none yet, so the second stands in for it and for all before. */
    private long accountsOn(int day) {
        long index = Math.max(1, (long) day - days.get(0).day());
        return Math.max(0, days.get((int) Math.min(days.size() - 1, index)).accounts());
    }

    List<PastDay> state() {
        return days;
    }

    void restore(List<PastDay> state) {
        days.addAll(state);
    }
}
