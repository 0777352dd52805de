package io.runwatch.model.ledger;

import static io.runwatch.model.ledger.AccountColumns.BILLS_PAID;
import static io.runwatch.model.ledger.AccountColumns.BILL_0;
import static io.runwatch.model.ledger.AccountColumns.BILL_1;
import static io.runwatch.model.ledger.AccountColumns.CORE_CAP;
import static io.runwatch.model.ledger.AccountColumns.CORE_CAP_DAY;
import static io.runwatch.model.ledger.AccountColumns.DENT;
import static io.runwatch.model.ledger.AccountColumns.DENT_DAY;
import static io.runwatch.model.ledger.AccountColumns.DEPOSITOR_SINCE;
import static io.runwatch.model.ledger.AccountColumns.DEPOSITS;
import static io.runwatch.model.ledger.AccountColumns.EXCUSED;
import static io.runwatch.model.ledger.AccountColumns.IS_DRAIN;
import static io.runwatch.model.ledger.AccountColumns.IS_FLIGHT;
import static io.runwatch.model.ledger.AccountColumns.IS_PAYOUT;
import static io.runwatch.model.ledger.AccountColumns.IS_TRIAL;
import static io.runwatch.model.ledger.AccountColumns.LARGEST_WITHDRAWAL;
import static io.runwatch.model.ledger.AccountColumns.NET_OUTFLOW;
import static io.runwatch.model.ledger.AccountColumns.OPENING;
import static io.runwatch.model.ledger.AccountColumns.PAID;
import static io.runwatch.model.ledger.AccountColumns.PAYOUT_DAY;
import static io.runwatch.model.ledger.AccountColumns.PAYOUT_SINCE;
import static io.runwatch.model.ledger.AccountColumns.RANGE_SINCE;
import static io.runwatch.model.ledger.AccountColumns.RELEASED;
import static io.runwatch.model.ledger.AccountColumns.SURPRISE;
import static io.runwatch.model.ledger.AccountColumns.SURPRISE_DAY;
import static io.runwatch.model.ledger.AccountColumns.TAKEN;
import static io.runwatch.model.ledger.AccountColumns.WINDFALL;
import static io.runwatch.model.ledger.AccountColumns.WINDFALL_DAY;

import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.tally.Taking;
import org.jspecify.annotations.Nullable;

/** The thresholds that judge one depositor's day against its own past. Money is in minor units. */
final class DepositorRules {
    /** A dent of this share of the core is a bite. */
    private static final double BITE_SHARE = 0.05;

    /** A skim withdraws less than this share of the balance. Large purchases take more. */
    private static final double SKIM_SHARE = 0.25;

    /** Who lands this close to the insured limit has aimed at it. */
    private static final double LIMIT_TOLERANCE = 0.005;

    /** A step follows a dent within a long weekend. */
    private static final int STEP_DAYS = 4;

    /** For this long, spending a deposit that was no routine takes nothing. A stimulus is spent over weeks, and once. */
    private static final int SURPRISE_DAYS = 45;

    /** Holders of a certificate commonly have ten days after its maturity to take the money. */
    private static final int RELEASE_DAYS = 14;

    /** A yearly bill comes this many days before or after its date of last year. */
    private static final int SEASON_DAYS = 10;

    private static final int YEAR = 365;

    /** A household with little to spare keeps fewer paychecks than this. */
    private static final double PAYCHECKS_SPARE = 1.5;

    /** Payouts with no more days than this between them are one spell. */
    private static final int PAYOUT_GAP = 91;

    /** After this many days a spell of payouts is a habit. */
    private static final int PAYOUT_HABIT = 35;

    /** A withdrawal this close to a recent bill is that bill again. */
    private static final double BILL_TOLERANCE = 0.02;

    private final long insuredLimit;
    private final int trialAge;
    private final int periodDays;
    private final double drainMultiple;
    private final double drainShare;
    private final double drainUninsuredShare;
    private final int windfallDays;
    private final double dentShare;
    private final double payoutShare;

    DepositorRules(Settings settings) {
        insuredLimit = settings.get(ModelSettings.CURRENCY).minor(settings.get(ModelSettings.INSURED_LIMIT));
        trialAge = settings.get(ModelSettings.TRIAL_AGE);
        // One day more than a third, so that a quarterly payment is still remembered when the next one comes.
        periodDays = settings.get(ModelSettings.DRAIN_MEMORY) / 3 + 1;
        drainMultiple = settings.get(ModelSettings.DRAIN_MULTIPLE);
        drainShare = settings.get(ModelSettings.DRAIN_SHARE);
        drainUninsuredShare = settings.get(ModelSettings.DRAIN_UNINSURED_SHARE);
        windfallDays = settings.get(ModelSettings.DRAIN_WINDFALL_DAYS);
        dentShare = settings.get(ModelSettings.DENT_SHARE);
        payoutShare = settings.get(ModelSettings.PAYOUT_SHARE);
    }

    long uninsuredPart(long balance) {
        return Math.max(0, balance - insuredLimit);
    }

    /** How many periods start after one day, up to a later one. Memory holds the running period and the three before. */
    int periodsBetween(int day, int later) {
        return Math.floorDiv(later, periodDays) - Math.floorDiv(day, periodDays);
    }

    /** Known, with its balances, for long enough to be judged by the signs. */
    boolean isEstablished(Depositor depositor) {
        return depositor.day() - depositor.get(RANGE_SINCE) >= trialAge;
    }

    boolean isBill(Depositor depositor, long amount) {
        double tolerance = BILL_TOLERANCE * amount;
        return Math.abs(amount - depositor.get(BILL_0)) <= tolerance
                || Math.abs(amount - depositor.get(BILL_1)) <= tolerance;
    }

    /** Sets the verdicts on the day so far. */
    void judge(Depositor depositor) {
        depositor.set(
                IS_TRIAL,
                depositor.left() > 0
                        && depositor.get(OPENING) > 0
                        && depositor.day() - depositor.get(DEPOSITOR_SINCE) >= trialAge);
        depositor.set(IS_DRAIN, depositor.is(IS_TRIAL) && isDrain(depositor));
        long core = core(depositor);
        long taken = Math.min(depositor.left(), core - depositor.get(DEPOSITS));
        boolean isJudged = isEstablished(depositor);
        Taking taking = isJudged && taken > 0 ? taking(depositor, core, taken) : null;
        boolean isFlight = isJudged && depositor.is(IS_DRAIN) && !hasCoreCap(depositor);
        boolean isPayout = isJudged && takesPayOut(depositor) && !hasPayoutHabit(depositor);
        boolean isSuspect = taking != null || isFlight || isPayout;
        boolean spendsSurprise = isSuspect && spendsSurprise(depositor);
        boolean isExcused = spendsSurprise || (isSuspect && paysYearlyBill(depositor));
        depositor.setTaking(isExcused ? null : taking);
        depositor.set(TAKEN, isExcused || taking == null ? 0 : taken);
        depositor.set(EXCUSED, spendsSurprise && taking != null ? taken : 0);
        depositor.set(IS_FLIGHT, isFlight && !isExcused);
        depositor.set(IS_PAYOUT, isPayout && !isExcused);
    }

    /**
     * Notes a scheduled payout, or its reversal. One beyond the range frees that much of the core for a while, since the money
     * may go to another of the customer's accounts and leave from there. What is still there after that is core again.
     */
    void release(Depositor depositor, long amount) {
        depositor.set(RELEASED, Math.max(0, depositor.get(RELEASED) + amount));
        if (amount > 0 && (double) amount > depositor.range().width()) {
            depositor.set(CORE_CAP, Math.max(0, core(depositor) - amount));
            depositor.set(CORE_CAP_DAY, depositor.day());
        } else if (amount < 0 && hasCoreCap(depositor)) {
            depositor.add(CORE_CAP, -amount);
        }
    }

    private static long core(Depositor depositor) {
        long core = depositor.range().coreOf(depositor.get(OPENING));
        return hasCoreCap(depositor) ? Math.min(core, depositor.get(CORE_CAP)) : core;
    }

    private static boolean hasCoreCap(Depositor depositor) {
        return depositor.day() - depositor.get(CORE_CAP_DAY) <= RELEASE_DAYS;
    }

    /** Keeps what later days need to know of this one, and starts {@code next}. */
    void beginDay(Depositor depositor, int next) {
        int day = depositor.day();
        if (depositor.arrived() > windfall(depositor)) {
            depositor.set(WINDFALL, depositor.arrived());
            depositor.set(WINDFALL_DAY, day);
        }
        if (surpriseToday(depositor) > earlierSurprise(depositor)) {
            depositor.set(SURPRISE, Magnitude.of(depositor.arrived()));
            depositor.set(SURPRISE_DAY, day);
        } else if (surpriseToday(depositor) == 0 && depositor.arrived() > earlierSurprise(depositor) / 2) {
            // It has come often enough now to be the routine.
            depositor.set(SURPRISE, 0);
        }
        if (depositor.get(EXCUSED) > 0) {
            depositor.set(SURPRISE, Magnitude.of((long) earlierSurprise(depositor) - depositor.get(EXCUSED)));
        }
        // A taking that was excused is still a first step.
        if (depositor.get(TAKEN) + depositor.get(EXCUSED) > 0) {
            depositor.set(DENT, Magnitude.of(depositor.get(TAKEN) + depositor.get(EXCUSED)));
            depositor.set(DENT_DAY, day);
        }
        if (takesPayOut(depositor)) {
            depositor.set(
                    PAYOUT_SINCE, day - depositor.get(PAYOUT_DAY) > PAYOUT_GAP ? day : depositor.get(PAYOUT_SINCE));
            depositor.set(PAYOUT_DAY, day);
        }
        if (!depositor.is(IS_PAYOUT)) {
            depositor.raise(BILL_0, Math.min(depositor.get(LARGEST_WITHDRAWAL), depositor.left()));
        }
        depositor.beginDay(next, periodsBetween(day, next));
    }

    /** Whether a trial is both unlike its own past and takes much of what it had. */
    private boolean isDrain(Depositor depositor) {
        return takesMuch(depositor.get(NET_OUTFLOW), depositor.get(OPENING))
                && isFarAboveItsDays(depositor)
                && depositor.left() > Math.max(windfall(depositor), depositor.arrived());
    }

    private @Nullable Taking taking(Depositor depositor, long core, long taken) {
        if ((takesMuch(taken, core) && isFarAboveItsDays(depositor)) || drawsDownToLimit(depositor, core)) {
            return Taking.DRAIN;
        }
        if (reaches(taken, drainShare, core)) {
            return Taking.EXIT;
        }
        if (depositor.day() - depositor.get(DENT_DAY) <= STEP_DAYS
                && taken >= Magnitude.amount(depositor.getInt(DENT)) / 2) {
            return Taking.STEP;
        }
        if (isFarAboveItsDays(depositor) && !reaches(depositor.left(), SKIM_SHARE, depositor.get(OPENING))) {
            return Taking.SKIM;
        }
        if (taken > dentShare * depositor.range().width()) {
            return reaches(taken, BITE_SHARE, core) ? Taking.BITE : Taking.NICK;
        }
        return null;
    }

    private boolean takesMuch(long part, long whole) {
        long uninsured = uninsuredPart(whole);
        return reaches(part, drainShare, whole) || (uninsured > 0 && reaches(part, drainUninsuredShare, uninsured));
    }

    /** Even a firm that often moves such sums does not stop at the limit by chance. */
    private boolean drawsDownToLimit(Depositor depositor, long core) {
        double tolerance = LIMIT_TOLERANCE * insuredLimit;
        return core > insuredLimit
                && Math.abs(depositor.get(DEPOSITS) - insuredLimit) <= tolerance
                && depositor.left() > 4 * tolerance;
    }

    private boolean isFarAboveItsDays(Depositor depositor) {
        return depositor.left() > drainMultiple * depositor.largest().recent();
    }

    /** Rent that falls on a payday is no payout. */
    private boolean takesPayOut(Depositor depositor) {
        return depositor.get(PAID) > 0
                && reaches(depositor.left() - depositor.get(BILLS_PAID), payoutShare, depositor.get(PAID))
                && depositor.get(DEPOSITS) < PAYCHECKS_SPARE * depositor.get(PAID);
    }

    /** A spell that began before the depositor was established may have begun at any time. */
    private boolean hasPayoutHabit(Depositor depositor) {
        return depositor.day() - depositor.get(PAYOUT_DAY) <= PAYOUT_GAP
                && (depositor.day() - depositor.get(PAYOUT_SINCE) > PAYOUT_HABIT
                        || depositor.get(PAYOUT_SINCE) - depositor.get(RANGE_SINCE) < trialAge);
    }

    /** The largest deposit of the last days, before today. */
    private long windfall(Depositor depositor) {
        return depositor.day() - depositor.get(WINDFALL_DAY) < windfallDays ? depositor.get(WINDFALL) : 0;
    }

    /**
     * Refunds and the like reach many depositors in the same weeks. Those who spend more while they are flush, and then take
     * the whole sum out, dip into their core.
     */
    private static boolean spendsSurprise(Depositor depositor) {
        double surprise = Math.max(surpriseToday(depositor), earlierSurprise(depositor));
        return depositor.left()
                <= surprise
                        + Math.max(surprise / 2, Math.min(surprise, (double)
                                depositor.largest().recent()));
    }

    private static double surpriseToday(Depositor depositor) {
        return depositor.arrived() > 2 * depositor.routineDeposit() ? (double) depositor.arrived() : 0;
    }

    private static double earlierSurprise(Depositor depositor) {
        return depositor.day() - depositor.get(SURPRISE_DAY) < SURPRISE_DAYS
                ? Magnitude.amount(depositor.getInt(SURPRISE))
                : 0;
    }

    /** Last year's day may be passed by as much as it stands out from recent days: up to twice, for a rare bill. */
    private boolean paysYearlyBill(Depositor depositor) {
        int day = depositor.day();
        double lastYear = 0;
        for (int ago = periodsBetween(day - YEAR + SEASON_DAYS, day);
                ago <= periodsBetween(day - YEAR - SEASON_DAYS, day);
                ago++) {
            lastYear = Math.max(lastYear, depositor.largest().of(ago));
        }
        // A magnitude was rounded down, and the rent may fall on the same day this year.
        double most = Magnitude.amount(Magnitude.of((long) lastYear) + 1);
        return lastYear > depositor.largest().recent()
                && depositor.left() - depositor.get(BILLS_PAID)
                        <= 2 * most - depositor.largest().recent();
    }

    /** Divides, since 30 / 300 is the double 0.1 while 0.1 × 300 is a little over 30. */
    static boolean reaches(long part, double share, long whole) {
        return (double) part / whole >= share;
    }
}
