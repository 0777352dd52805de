package io.runwatch.model.feed;

import io.runwatch.model.Internal;
import io.runwatch.model.alert.AlertBook;
import io.runwatch.model.alert.AlertKind;
import io.runwatch.model.calendar.BankTime;
import io.runwatch.model.history.History;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.state.UnreadableState;
import io.runwatch.model.store.RecordStore;
import io.runwatch.model.tally.Figure;
import io.runwatch.model.tally.Scope;
import io.runwatch.model.tally.Source;
import io.runwatch.model.tally.TickTally;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Follows the feed in event time, says which scopes it lets Runwatch judge, and raises FEED. Instants are epoch milliseconds.
 *
 * <p>Alerts follow the postings as they arrive. With {@code day.cutoff} a day is published as it stands at the cutoff, late
 * postings in their own hours, so there are then two counts of the hours.
 */
@Internal
public final class FeedWatch {
    private static final String NOW = "feed/now";
    private static final String HOURS = "feed/past";

    /** Low coverage of a scope with a smaller share of the bank's deposits raises no alert. New products start so. */
    private static final double LEAST_SCOPE = 0.05;

    /** The counts of the hours reach back further than this. */
    private static final int DAYS_IN_DOUBT = 28;

    private final Settings settings;
    private final BankTime time;
    private final History history;
    private final AlertBook alerts;
    private final Coverage coverage;
    private final Turnout turnout;
    private final FeedWording wording;
    private final MoneyInDoubt money;
    private final Census census;
    private final FeedAlarm alarm;

    /** As postings arrive, and then, only with a cutoff, as days are settled. */
    private final List<Silences> counts = new ArrayList<>();

    /** The latest instant at which the alerts were brought up to date. */
    private long checkedAt;

    private boolean hasClosedHour = true;

    /** Goes on from what {@code store} holds, or else starts at {@code start}. */
    public FeedWatch(
            Settings settings, BankTime time, History history, AlertBook alerts, RecordStore store, long start) {
        this.settings = settings;
        this.time = time;
        this.history = history;
        this.alerts = alerts;
        coverage = new Coverage(settings, history);
        turnout = new Turnout(settings);
        wording = new FeedWording(settings);
        money = new MoneyInDoubt(settings, history.bank(), wording);
        census = new Census(store);
        alarm = new FeedAlarm(alerts);
        store.get(NOW, Now.class)
                .ifPresent(now -> restore(
                        now,
                        store.get(HOURS, Past.class).orElseThrow(() -> new UnreadableState(HOURS + " is missing"))));
        if (counts.isEmpty()) {
            counts.add(silencesAt(start / Silences.HOUR));
        }
        if (settings.get(ModelSettings.DAY_CUTOFF).isZero()) {
            counts.subList(1, counts.size()).clear();
        } else if (counts.size() == 1) {
            addCount(arriving().runningHour(), arriving().closedHours());
        }
    }

    /** As of the last closed tick. */
    public FeedCoverage present() {
        return new FeedCoverage(settings, history, arriving(), coverage, turnout);
    }

    /** As of the close of the day that is being settled. */
    public FeedCoverage settled() {
        return new FeedCoverage(settings, history, counts.get(counts.size() - 1), coverage, turnout);
    }

    /** Takes what has arrived in the tick that ends at {@code end}. */
    public void arrive(long end, TickTally tick) {
        advanceTo(end - 1);
        arriving().add(tick.traffic());
        int split = census.split();
        census.add(tick);
        if (tick.unbooked().count() > 0) {
            money.add(tick.unbooked());
        }
        if (tick.unbooked().count() > 0 || census.split() != split) {
            check(end);
        }
    }

    /** Takes a tick once nothing more can be booked in it. */
    public void settle(long end, TickTally tick) {
        turnout.add(tick);
        if (counts.size() > 1) {
            settleUpTo(end - 1);
            counts.get(1).add(tick.traffic());
        }
    }

    /** Judges each hour up to the end of the day that is being settled. */
    public void endDay(long end) {
        advanceTo(end);
        settleUpTo(end);
    }

    /**
     * A sentence on why the reserves and their outlook are in doubt, if they are. A missing day counts through the next, and until
     * reserves have been read after it.
     */
    public Optional<String> doubtOnCash(int today, int readOn, boolean areAssumed) {
        FeedCoverage seen = present();
        if (seen.isBlind(Scope.BANK)) {
            return Optional.of(wording.blindToCash(seen.isCutOff(Scope.BANK)));
        }
        int first = areAssumed ? today - 1 : Math.max(today - DAYS_IN_DOUBT, Math.min(today - 1, readOn));
        for (int day = first; day <= today; day++) {
            if (seen.hasGapOn(day)) {
                return Optional.of(wording.gapInCash(day));
            }
        }
        return money.isVanishingGrave() ? Optional.of(wording.vanishedCash()) : Optional.empty();
    }

    /** Follows a close of the history, with the pools of reserves that are no longer read, and the pending payments that have expired. */
    public void closeDay(long end, List<String> pools, long expired) {
        int day = history.bank().latest().day();
        coverage.close();
        if (history.bank().hasJustBegun()) {
            turnout.forget();
        }
        turnout.closeDay(day, settled().silentOn(day).test(Scope.BANK) || alerts.isFiring(AlertKind.RUN));
        money.closeDay(pools, expired);
        check(end);
    }

    private Silences arriving() {
        return counts.get(0);
    }

    private void advanceTo(long now) {
        while (arriving().hour() < now / Silences.HOUR) {
            hasClosedHour = true;
            if (arriving().closeHour()) {
                check(arriving().hour() * Silences.HOUR);
            }
        }
    }

    private void settleUpTo(long now) {
        while (counts.size() > 1 && counts.get(1).hour() < now / Silences.HOUR) {
            hasClosedHour = true;
            counts.get(1).closeHour();
        }
    }

    private void check(long now) {
        checkedAt = Math.max(checkedAt, now);
        List<FeedFault> faults = new ArrayList<>();
        if (census.split() > 0) {
            faults.add(wording.split(census.split()));
        }
        FeedCoverage seen = present();
        long deposits = depositsOf(Scope.BANK);
        coverage.fallen().stream()
                .filter(scope -> scope.equals(Scope.BANK)
                        || (!coverage.hasFallen(Scope.BANK) && coverage.influx() == 0 && coverage.hasManyNew(scope)))
                .filter(scope -> (double) depositsOf(scope) >= LEAST_SCOPE * (double) deposits)
                .forEach(scope -> faults.add(wording.lowCoverage(scope, coverage.of(scope), depositsOf(scope))));
        if (!seen.isCutOff(Scope.BANK) && !seen.silentSegments().isEmpty() && seen.isBlind(Scope.BANK)) {
            faults.add(wording.silentSegments(seen.silentSegments(), seen.coverage(Scope.BANK)));
        }
        arriving().lasting().forEach((source, silence) -> {
            Scope scope = FeedCoverage.scopeOf(source);
            if (scope.equals(Scope.BANK) || depositsOf(scope) > 0) {
                faults.add(wording.silence(scope, source, silence));
            }
        });
        if (turnout.share() < 1 && !coverage.hasFallen(Scope.BANK)) {
            faults.add(wording.thinTurnout(turnout.share()));
        }
        if (coverage.influx() > 0 && !coverage.hasFallen(Scope.BANK)) {
            faults.add(wording.influx(coverage.influx(), deposits));
        }
        faults.addAll(money.faults(arriving().postingsOf(48)));
        alarm.update(checkedAt, faults, seen.isBlind(Scope.BANK), money.isVanishingGrave());
    }

    private long depositsOf(Scope scope) {
        return history.of(scope)
                .map(series -> series.closing()
                        .get(scope.equals(Scope.UNINSURED) ? Figure.UNINSURED_DEPOSITS : Figure.DEPOSITS))
                .orElse(0L);
    }

    private Silences silencesAt(long hour) {
        return new Silences(
                settings,
                time,
                source -> source.equals(FeedCoverage.WITHDRAWALS)
                        || (source.kind() == Source.Kind.SEGMENT && depositsOf(FeedCoverage.scopeOf(source)) > 0),
                hour);
    }

    private record Now(
            List<Silences.RunningHour> counts,
            MoneyInDoubt.State money,
            long checkedAt,
            Coverage.State coverage,
            Turnout.State turnout,
            Map<Scope, List<String>> told) {}

    private record Past(List<Map<Source, HourlyCounts.State>> counts) {}

    /** Stores whatever has changed. */
    public void save(RecordStore store) {
        store.put(
                NOW,
                new Now(
                        counts.stream().map(Silences::runningHour).toList(),
                        money.state(),
                        checkedAt,
                        coverage.state(),
                        turnout.state(),
                        alarm.state()));
        census.save(store);
        if (hasClosedHour) {
            store.put(HOURS, new Past(counts.stream().map(Silences::closedHours).toList()));
            hasClosedHour = false;
        }
    }

    private void restore(Now now, Past past) {
        for (int i = 0; i < now.counts.size(); i++) {
            addCount(now.counts.get(i), past.counts.get(i));
        }
        money.restore(now.money);
        checkedAt = now.checkedAt;
        coverage.restore(now.coverage);
        turnout.restore(now.turnout);
        alarm.restore(now.told);
    }

    private void addCount(Silences.RunningHour now, Map<Source, HourlyCounts.State> closedHours) {
        Silences silences = silencesAt(now.hour());
        silences.restore(now, closedHours);
        counts.add(silences);
    }
}
