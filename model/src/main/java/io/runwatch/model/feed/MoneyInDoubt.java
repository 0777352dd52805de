package io.runwatch.model.feed;

import io.runwatch.model.history.ClosedDay;
import io.runwatch.model.history.Series;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.tally.Figure;
import io.runwatch.model.tally.Figures;
import io.runwatch.model.tally.Unbooked;
import java.util.ArrayList;
import java.util.List;

/** Weighs the money that was rejected, that vanished, or on which stated balances and the ledger disagree, against the bank's deposits, and doubts
 * reserves that are no longer read. */
final class MoneyInDoubt {
    private static final int DAYS_OVERRULED = 7;

    /** Nearly every account states its balance within this many days of a gap, and so shows what it missed. */
    private static final int DAYS_AFTER_GAP = 35;

    /** Rows without a readable amount are weighed by number: this many, and one in {@link #UNREAD_IN} of the postings. */
    private static final int LEAST_UNREAD = 10;

    private static final int UNREAD_IN = 100;

    private final Series bank;
    private final FeedWording wording;
    private final double leastShare;
    private final double graveShare;
    private Unbooked today = Unbooked.NONE;
    private Unbooked yesterday = Unbooked.NONE;

    /** The mismatch that gaps can explain. Their own alerts have told of it. */
    private long explained;

    private boolean isMismatched;
    private List<String> unreadPools = List.of();
    private long expired;

    MoneyInDoubt(Settings settings, Series bank, FeedWording wording) {
        this.bank = bank;
        this.wording = wording;
        this.leastShare = settings.get(ModelSettings.FEED_MONEY);
        this.graveShare = settings.get(ModelSettings.RUN_GRAVE_MONEY);
    }

    void add(Unbooked unbooked) {
        today = today.plus(unbooked);
    }

    /** Follows a close of the history. */
    void closeDay(List<String> pools, long expiredToday) {
        expired = expiredToday;
        unreadPools = pools;
        yesterday = today;
        today = Unbooked.NONE;
        List<ClosedDay> recent = lastDays(DAYS_AFTER_GAP);
        long mismatched = bank.closing().get(Figure.MISMATCHED);
        if (recent.stream().noneMatch(MoneyInDoubt::isGap)) {
            explained = Math.min(explained, mismatched);
        } else if (isGap(bank.latest()) && !isMismatched) {
            explained += recent.stream()
                    .filter(ClosedDay::isSound)
                    .map(ClosedDay::figures)
                    .mapToLong(day -> day.get(Figure.WITHDRAWALS) + day.get(Figure.PAY) + day.get(Figure.CREDITS))
                    .max()
                    .orElse(0);
        }
        isMismatched = matters(mismatched - explained);
    }

    /** {@code postings} are those of the last two days. */
    List<FeedFault> faults(long postings) {
        List<FeedFault> faults = new ArrayList<>();
        Figures closing = bank.closing();
        long deposits = closing.get(Figure.DEPOSITS);
        long toldOf = lastDays(DAYS_AFTER_GAP).stream().anyMatch(MoneyInDoubt::isGap) ? explained : 0;
        if (isLoss(vanished() - toldOf, leastShare) || isVanishingGrave()) {
            faults.add(wording.vanished(vanished(), deposits + vanished()));
        }
        Unbooked unbooked = today.plus(yesterday);
        if (matters(unbooked.money())) {
            faults.add(wording.rejected(unbooked, deposits));
        }
        if (unbooked.unread() >= Math.max(LEAST_UNREAD, postings / UNREAD_IN)) {
            faults.add(wording.unread(unbooked.unread(), Math.max(LEAST_UNREAD, postings / UNREAD_IN)));
        }
        if (isMismatched) {
            faults.add(wording.mismatched(
                    closing.get(Figure.MISMATCHED_ACCOUNTS), closing.get(Figure.MISMATCHED), deposits));
        }
        long overruled = lastDays(DAYS_OVERRULED).stream()
                .mapToLong(day -> day.figures().get(Figure.OVERRULED))
                .sum();
        if (matters(overruled - toldOf)) {
            faults.add(wording.overruled(overruled, deposits));
        }
        if (expired > 0) {
            faults.add(wording.expired(expired));
        }
        unreadPools.forEach(pool -> faults.add(wording.unreadPool(pool)));
        return faults;
    }

    boolean isVanishingGrave() {
        return isLoss(vanished(), graveShare);
    }

    private boolean isLoss(long sum, double share) {
        return sum > 0 && (double) sum >= share * (double) (bank.closing().get(Figure.DEPOSITS) + sum);
    }

    /**
     * The most that has gone without a posting from any day of the last week on. What new accounts brought on the same day has only
     * moved, as in a renumbering.
     */
    private long vanished() {
        long sum = 0;
        for (ClosedDay day : lastDays(DAYS_OVERRULED)) {
            long gone = -day.figures().get(Figure.UNEXPLAINED);
            long moved = Math.max(0, Math.min(gone, day.figures().get(Figure.OPENING_BALANCES)));
            sum = Math.max(0, sum + gone - moved);
        }
        return sum;
    }

    private boolean matters(long sum) {
        long deposits = bank.closing().get(Figure.DEPOSITS);
        return sum > 0 && deposits > 0 && (double) sum >= leastShare * (double) deposits;
    }

    private static boolean isGap(ClosedDay day) {
        return day.fault() == ClosedDay.Fault.GAP;
    }

    private List<ClosedDay> lastDays(int count) {
        List<ClosedDay> days = bank.days();
        return days.subList(Math.max(0, days.size() - count), days.size());
    }

    record State(
            Unbooked today,
            Unbooked yesterday,
            long explained,
            boolean isMismatched,
            List<String> unreadPools,
            long expired) {}

    State state() {
        return new State(today, yesterday, explained, isMismatched, unreadPools, expired);
    }

    void restore(State state) {
        today = state.today;
        yesterday = state.yesterday;
        explained = state.explained;
        isMismatched = state.isMismatched;
        unreadPools = state.unreadPools;
        expired = state.expired;
    }
}
