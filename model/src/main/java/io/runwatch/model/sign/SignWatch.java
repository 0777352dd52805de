package io.runwatch.model.sign;

import static java.util.Objects.requireNonNull;

import io.runwatch.model.Internal;
import io.runwatch.model.calendar.BankCalendar;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.tally.Activity;
import io.runwatch.model.tally.LeaverClass;
import io.runwatch.model.tally.Leavers;
import io.runwatch.model.tally.Scope;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;

/** Follows every {@link Sign} of one scope: today's counts, what is usual, the chance of a run and what is at stake. */
@Internal
public final class SignWatch {
    /** A day that closes at this probability or more ended in a run, and stays out of baselines. */
    private static final double IN_RUN = 0.5;

    /** A sign is loud when a run explains its count this many times better than calm does. */
    private static final double LOG_LOUD = FastMath.log(100);

    /** The feed was silent on a day with under this share of the median trials, where there are enough to tell. */
    private static final double SILENT_SHARE = 0.5;

    private static final int TRIALS_TO_TELL = 20;

    /** What a silent feed owes is forgotten at this rate a day, so a long gap does not hide a run on the day it ends. */
    private static final double BACKLOG_KEPT = 0.85;

    /** A busy day explains this many times as much money in the signs that leave most of the core in place. */
    private static final double SHALLOW_BUSY_FACTOR = 4;

    private static final int SIGNS = Sign.ALL.size();

    private final Settings settings;
    private final BankCalendar calendar;
    private final PastDays past;
    private final SignFilter filter;
    private final DayShape openShape = new DayShape();
    private final DayShape closedShape = new DayShape();

    /** Each sign's usual leavers of the days just past on which the feed was silent. */
    private final double[] backlog = new double[SIGNS];

    private final Excess[] episode = new Excess[SIGNS];
    private @Nullable Sign runSign;
    private int firstDay;

    private int day;
    private boolean isOpen;
    private boolean isNamed;
    private Size size = new Size(0, 0, 0);
    private @Nullable Expectation expectation;
    private double usualCore;
    private SignDay today = new SignDay();
    private boolean isOver;

    /** Each sign's {@link SignLikelihood#logRatios}, where they are up to date. */
    private final double[] @Nullable [] logRatios = new double[SIGNS][];

    /** Each sign's last. Most ticks leave it good. */
    private final @Nullable SignLikelihood[] likelihoods = new SignLikelihood[SIGNS];

    private SignFilter.@Nullable Posterior posterior;

    /** The scope's accounts, and the bank's deposits and mean balance in minor units, on a morning. */
    public record Size(long accounts, long bankDeposits, long meanBalance) {}

    /** A watch whose first leavers come {@code trial.age} days after {@code firstDay}. */
    public SignWatch(Settings settings, Scope scope, int firstDay) {
        this.settings = settings;
        this.calendar = settings.get(ModelSettings.CALENDAR);
        this.past = new PastDays(settings, scope);
        this.filter = new SignFilter(settings);
        this.firstDay = firstDay;
        Arrays.fill(episode, Excess.NONE);
        open(firstDay, size);
    }

    /** Sets the day's expectations. Its counts are left as they are. */
    public void open(int day, Size size) {
        this.day = day;
        this.size = size;
        isOpen = calendar.isOpen(day);
        isNamed = settings.get(ModelSettings.BUSY_DAYS).isNamed(day, calendar);
        expectation =
                past.expect(day, size.accounts, size.meanBalance, hasBacklog()).orElse(null);
        usualCore = expectation == null ? 0 : expectation.usualCore(Long.MAX_VALUE);
        forget();
    }

    /** Moves on to a tick that ends so long after midnight. */
    public void advanceTo(long millisOfDay) {
        if (today.advanceTo(millisOfDay)) {
            forget();
        }
    }

    public void add(Activity activity) {
        today.add(activity);
        if (activity.paid() != 0) {
            forget(Sign.PAYOUTS);
        }
        if (activity.trials() != 0) {
            for (Sign sign : Sign.ALL) {
                if (sign.followsActivity()) {
                    forget(sign);
                }
            }
        }
    }

    /** Adds leavers, and tells {@code counted} of each sign that counts them. */
    public void add(LeaverClass kind, Leavers leavers, Consumer<Sign> counted) {
        today.leavers.add(
                kind.taking(),
                kind.size(),
                leavers.taken().count(),
                leavers.taken().money());
        posterior = null;
        for (Sign sign : Sign.ALL) {
            if (sign.counts(kind.taking()) && kind.size() >= sign.leastSize(size.meanBalance)) {
                today.count(sign, leavers.taken().count());
                forget(sign);
                counted.accept(sign);
            }
        }
    }

    /** From now on the counts are held against a whole day's. */
    public void endDay() {
        isOver = true;
        forget();
    }

    /** Whether there is a baseline for today. */
    public boolean canJudge() {
        return expectation != null;
    }

    /** Given today's counts so far. Needs {@link #canJudge}. */
    public double probability() {
        return posterior().probability();
    }

    /** Needs {@link #canJudge}. */
    public SignReading read() {
        Sign lead = lead();
        return new SignReading(
                probability(),
                lead,
                count(lead),
                usualCount(lead),
                isLoud(lead),
                requireNonNull(expectation).meanTrials,
                usualCoreTaken());
    }

    /** The core money that today's leavers have taken, in minor units. */
    public long coreTaken() {
        return today.leavers.core(Long.MAX_VALUE);
    }

    /** The same by this hour of a calm day; zero without a baseline. */
    public long usualCoreTaken() {
        return Math.round(usualCore * share());
    }

    /** The core money of earlier days' leavers that has come back today. */
    public long coreReturned() {
        return today.leavers.returned(Long.MAX_VALUE);
    }

    /** A sign's count by this hour of a calm day; zero without a baseline. */
    public double usualCount(Sign sign) {
        return expectation == null ? 0 : expectation.of(sign).mean * scale(sign) + backlog[sign.index()];
    }

    /** The highest of the leading sign and of any that is loud today. Those who take most of their core take the rest of their money too, so flights count with them. Needs {@link #canJudge}. */
    public Stakes stakes() {
        Sign lead = lead();
        return Sign.ALL.stream()
                .filter(sign -> sign == lead || isLoud(sign) || (sign == Sign.FLIGHTS && lead.isDeep()))
                .map(sign -> excess(sign).stakes(bar(), batchBar(), graveBar()))
                .max(Comparator.naturalOrder())
                .orElseThrow();
    }

    /**
     * Closes the day after {@link #endDay}. Call {@link #open} next.
     *
     * @param probability the scope's at this close, which the filter carries over
     * @param isSuspected whether the episode goes on
     */
    public void close(double probability, boolean isSuspected) {
        runSign = !isSuspected ? null : expectation == null ? runSign : lead();
        filter.close(expectation == null ? null : posterior(), probability);
        for (Sign sign : Sign.ALL) {
            episode[sign.index()] = isSuspected ? excess(sign) : Excess.NONE;
        }
        boolean hadBacklog = hasBacklog();
        double missing = missingShare();
        for (Sign sign : Sign.ALL) {
            boolean owes = missing > 0 && sign != Sign.PAYOUTS;
            backlog[sign.index()] = owes
                    ? BACKLOG_KEPT * backlog[sign.index()]
                            + missing * requireNonNull(expectation).of(sign).mean
                    : 0;
        }
        boolean isOrdinary = today.trials > 0
                && day - firstDay >= settings.get(ModelSettings.TRIAL_AGE)
                && probability < IN_RUN
                && !settings.get(ModelSettings.BUSY_DAYS).isBusyOrEve(day, calendar);
        // A feed that is only ever uneven, or a scope that has shrunk, must keep its baseline.
        boolean isTypical =
                isOrdinary && !(hadBacklog && expectation != null && today.trials > expectation.medianTrials * 1.25);
        if (isTypical) {
            shape().learn(today.trialsByHour);
        }
        past.add(new PastDay(day, isOpen, isTypical, size.accounts, today.trials, today.paid, today.leavers));
        today = new SignDay();
        isOver = false;
    }

    /** Takes the closed days from {@code first} on out of the baselines. Call {@link #open} next. */
    public void forgetSince(int first) {
        past.forgetSince(first);
    }

    private SignFilter.Posterior posterior() {
        if (posterior == null) {
            double[][] ratios = new double[SIGNS][];
            boolean isBelieved = isBelieved();
            Arrays.setAll(ratios, sign -> isBelieved ? new double[SignFilter.LEVELS] : logRatios(Sign.ALL.get(sign)));
            posterior = filter.weigh(ratios, isOpen);
        }
        return posterior;
    }

    private double[] logRatios(Sign sign) {
        double[] ratios = logRatios[sign.index()];
        if (ratios == null) {
            Expectation expected = requireNonNull(expectation);
            Usual usual = expected.of(sign);
            CountLaw law = expected.isNearBusy && outgrowsBusyDay(sign, expected) ? usual.ordinaryLaw : usual.law;
            double scale = scale(sign);
            SignLikelihood likelihood = likelihoods[sign.index()];
            if (likelihood == null || !likelihood.isFor(law, scale)) {
                likelihood =
                        new SignLikelihood(usual, law, expected.weakestRun[sign.index()], scale, backlog[sign.index()]);
                likelihoods[sign.index()] = likelihood;
            }
            ratios = likelihood.logRatios(count(sign));
            logRatios[sign.index()] = ratios;
        }
        return ratios;
    }

    /** A busy day explains any number of leavers but only so much money, which holds at a bank of any size. */
    private boolean outgrowsBusyDay(Sign sign, Expectation expected) {
        double limit = settings.get(ModelSettings.BUSY_SHARE) * (sign.isDeep() ? 1 : SHALLOW_BUSY_FACTOR);
        return money(sign, expected, limit).excess() >= limit;
    }

    /** A suspected run keeps its sign through a quiet day. Flights say less than a sign of core money that is loud too. */
    private Sign lead() {
        Sign likeliest = posterior().lead(sign -> count(sign) > 0);
        if (likeliest == Sign.FLIGHTS && Sign.ALL.stream().anyMatch(sign -> sign.isOfCore() && isLoud(sign))) {
            likeliest = posterior().lead(sign -> sign.isOfCore() && isLoud(sign));
        }
        return runSign == null || isLoud(likeliest) ? likeliest : runSign;
    }

    private boolean isLoud(Sign sign) {
        return !isBelieved() && filter.logRatio(logRatios(sign)) > LOG_LOUD;
    }

    /** A date that the user has named explains any number of leavers, up to a limit of money. */
    private boolean isBelieved() {
        if (!isNamed || expectation == null) {
            return false;
        }
        double limit = settings.get(ModelSettings.BUSY_NAMED_SHARE);
        long cap = cap(limit);
        return (double) today.leavers.core(cap) - expectation.usualCore(cap) < limit * (double) size.bankDeposits;
    }

    private Excess excess(Sign sign) {
        Excess before = episode[sign.index()].less(returned(bar()), returned(batchBar()), returned(graveBar()));
        if (expectation == null || isBelieved()) {
            return before;
        }
        return before.plus(new Excess(
                new Excess.Sum((double) count(sign), usualCount(sign)),
                money(sign, expectation, bar()),
                money(sign, expectation, batchBar()),
                money(sign, expectation, graveBar()),
                today.fullestHour(sign)));
    }

    private double returned(double bar) {
        return (double) today.leavers.returned(cap(bar)) / (double) Math.max(1, size.bankDeposits);
    }

    private Excess.Sum money(Sign sign, Expectation expected, double bar) {
        double deposits = (double) Math.max(1, size.bankDeposits);
        return new Excess.Sum(
                (double) today.leavers.money(sign, expected.leastSize(sign), cap(bar)) / deposits,
                usualCount(sign) * expected.usualTaking(sign, cap(bar)) / deposits);
    }

    /** The share of the bank's deposits that matters. What the scope loses on any calm day cannot, nor the tail of a tax date. */
    private double bar() {
        double bar =
                Math.max(settings.get(ModelSettings.RUN_MONEY), usualCore / (double) Math.max(1, size.bankDeposits));
        return expectation != null && expectation.isNearBusy
                ? Math.max(bar, settings.get(ModelSettings.BUSY_SHARE) / 2)
                : bar;
    }

    private double batchBar() {
        return Math.max(settings.get(ModelSettings.RUN_BATCH_MONEY), bar());
    }

    private double graveBar() {
        return Math.max(settings.get(ModelSettings.RUN_GRAVE_MONEY), batchBar());
    }

    private long cap(double bar) {
        return Math.max(1, Math.round(bar * (double) size.bankDeposits / Excess.FEWEST_LEAVERS));
    }

    private long count(Sign sign) {
        return today.leavers.count(sign, sign.leastSize(size.meanBalance));
    }

    /** The part of a usual day that has been offered to the sign so far. */
    private double scale(Sign sign) {
        Expectation expected = requireNonNull(expectation);
        if (sign == Sign.PAYOUTS) {
            return (double) Math.max(0, today.paid) / expected.meanPaid;
        }
        return share() * (sign.followsActivity() ? expected.activity(today.trials, share()) : 1);
    }

    private double share() {
        return isOver ? 1 : shape().shareBy(today.hour());
    }

    private DayShape shape() {
        return isOpen ? openShape : closedShape;
    }

    /** The part of today that the feed did not bring, if it was silent. */
    private double missingShare() {
        if (expectation == null || expectation.medianTrials < TRIALS_TO_TELL) {
            return 0;
        }
        double brought = (double) Math.max(0, today.trials) / (double) expectation.medianTrials;
        return brought < SILENT_SHARE ? 1 - brought : 0;
    }

    private boolean hasBacklog() {
        return Arrays.stream(backlog).anyMatch(owed -> owed > 0);
    }

    private void forget() {
        Arrays.fill(logRatios, null);
        posterior = null;
    }

    private void forget(Sign sign) {
        logRatios[sign.index()] = null;
        posterior = null;
    }

    public record Today(SignDay.State counts) {}

    public Today today() {
        return new Today(today.state());
    }

    public void restore(Today state) {
        today.restore(state.counts);
        forget();
    }

    /** What changes only at a close. Call {@link #open} after restoring it. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    public record Past(
            int firstDay,
            @Nullable Sign runSign,
            List<PastDay> days,
            Map<Sign, double[]> filter,
            double[] openShape,
            double[] closedShape,
            Map<Sign, Double> backlog,
            Map<Sign, Excess> episode) {}

    public Past past() {
        return new Past(
                firstDay,
                runSign,
                past.state(),
                filter.state(),
                openShape.state(),
                closedShape.state(),
                Sign.map(sign -> backlog[sign.index()]),
                Sign.map(sign -> episode[sign.index()]));
    }

    public void restore(Past state) {
        firstDay = state.firstDay;
        runSign = state.runSign;
        past.restore(state.days);
        filter.restore(state.filter);
        openShape.restore(state.openShape);
        closedShape.restore(state.closedShape);
        state.backlog.forEach((sign, owed) -> backlog[sign.index()] = owed);
        state.episode.forEach((sign, excess) -> episode[sign.index()] = excess);
    }
}
