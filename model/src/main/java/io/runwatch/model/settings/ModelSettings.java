package io.runwatch.model.settings;

import static io.runwatch.model.settings.Setting.Trait.PER_SEGMENT;
import static io.runwatch.model.settings.Setting.Trait.SHAPES_STATE;
import static io.runwatch.model.settings.Values.duration;
import static io.runwatch.model.settings.Values.list;
import static io.runwatch.model.settings.Values.number;
import static io.runwatch.model.settings.Values.oneOf;
import static io.runwatch.model.settings.Values.oneOrMore;
import static io.runwatch.model.settings.Values.probability;
import static io.runwatch.model.settings.Values.whole;

import io.runwatch.model.calendar.BankCalendar;
import io.runwatch.model.calendar.BusyDays;
import io.runwatch.model.event.BadInput;
import io.runwatch.model.text.Money;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Every setting that can change a figure or an alert. */
public final class ModelSettings {
    /** What {@code sigma} measures. */
    public enum SigmaMeasure {
        NET_OUTFLOW,
        WITHDRAWALS,
        BALANCES
    }

    /** What stands for loss aversion in the regression. */
    public enum StressMeasure {
        SHARE,
        EQUAL_WEIGHT,
        REGRESSION_WEIGHT
    }

    /** The left side of the regression. */
    public enum Outcome {
        NET_OUTFLOW,
        RESERVE_CHANGE,
        ABNORMAL_WITHDRAWALS,
        RESERVE_SHORTFALL
    }

    /** Controls that a user can add to the regression. */
    public enum Control {
        LATE_PAY,
        DIGITAL_SHARE,
        RESERVE_RATIO
    }

    /** What is judged against its own past, and what records are keyed by. */
    public enum Unit {
        ACCOUNT,
        CUSTOMER
    }

    private static final Catalogue ALL = new Catalogue();

    public static final Setting<ZoneId> ZONE = ALL.add("zone", "UTC", Values::zone, "Bank time.", SHAPES_STATE);
    public static final Setting<Money> CURRENCY =
            ALL.add("currency", "USD", Money::of, "The bank's currency.", SHAPES_STATE);
    public static final Setting<Unit> UNIT = ALL.add(
            "unit",
            "account",
            oneOf(Unit.class),
            "What is judged, and what records are keyed by: account or customer.",
            SHAPES_STATE);
    public static final Setting<BankCalendar> CALENDAR = ALL.add(
            "calendar",
            "NYFD",
            BankCalendar::of,
            "Open days: NYFD (US Federal Reserve), GBLO, EUTA, Fri/Sat, another Strata id, or none. Add closed dates as NYFD+2025-01-09+2025-03-30..2025-04-01.");
    public static final Setting<BusyDays> BUSY_DAYS = ALL.add(
            "busy.days",
            "auto",
            BusyDays::parse,
            "Days of heavy payments, as MM-DD, YYYY-MM-DD or FIRST..LAST; auto is the US tax dates under NYFD.");
    public static final Setting<Duration> TICK = ALL.add(
            "tick",
            "1m",
            duration("1s", "1h"),
            "How often the run probability is judged, in event time.",
            SHAPES_STATE);
    public static final Setting<Duration> GRACE =
            ALL.add("grace", "30s", duration("0s", "1d"), "How far events may be out of order before they are late.");
    public static final Setting<Duration> DAY_CUTOFF = ALL.add(
            "day.cutoff",
            "0s",
            duration("0s", "23h"),
            "How long after midnight a day's postings may still arrive and be booked in it.");
    public static final Setting<Duration> FORGET_AFTER = ALL.add(
            "forget.after",
            "90d",
            duration("7d", "3650d"),
            "How long after its last event a closed account is forgotten. If it comes back later, it counts as new.");
    public static final Setting<Boolean> WATCHLIST = ALL.add(
            "watchlist",
            "false",
            Values::flag,
            "During an incident, name the accounts or customers that have taken most, and the largest that have not.",
            Setting.Trait.CHANGES_NO_FIGURE);
    public static final Setting<Boolean> STATED_BALANCE_WINS = ALL.add(
            "stated.balance.wins",
            "false",
            Values::flag,
            "Whether an event's balance field overrules the ledger's balance.");
    public static final Setting<Integer> MAX_CELLS = ALL.add(
            "max.cells", "5000", whole(1, 100_000), "Further cells count in the group (other) of their segment.");
    public static final Setting<Integer> MAX_SEGMENTS =
            ALL.add("max.segments", "200", whole(1, 1000), "Further segments count in the segment (other).");

    public static final Setting<BigDecimal> MINIMUM_BALANCE =
            ALL.add("minimum.balance", "100.00", Values::money, "An account that closes below this is stressed.");
    public static final Setting<Double> DRAWN_DOWN_SHARE = ALL.add(
            "drawn.down.share",
            "0.1",
            number(0, 1),
            "An account that closes below this share of its last paycheck is stressed.");
    public static final Setting<BigDecimal> INSURED_LIMIT =
            ALL.add("insured.limit", "250000.00", Values::money, "The part of a balance above this is uninsured.");
    public static final Setting<List<String>> DIGITAL_CHANNELS = ALL.add(
            "digital.channels",
            "mobile,online,web,app,internet,wire,instant,p2p",
            list(Values::text),
            "Channels that count as digital, in any case.");
    public static final Setting<Integer> PAY_MIN_PAYCHECKS = ALL.add(
            "pay.min.paychecks",
            "3",
            whole(3, 8),
            "Paychecks that must come on its very paydays for a schedule to be learned.");
    public static final Setting<Integer> PAY_EARLY_DAYS =
            ALL.add("pay.early.days", "2", whole(0, 3), "Pay this many open days early still counts for its payday.");
    public static final Setting<Integer> PAY_MISSED_CYCLES = ALL.add(
            "pay.missed.cycles", "2", whole(1, 6), "Missed paydays after which an account stops expecting pay.");

    public static final Setting<SigmaMeasure> SIGMA_MEASURE = ALL.add(
            "sigma.measure",
            "net_outflow",
            oneOf(SigmaMeasure.class),
            "Volatility of net_outflow, withdrawals or single accounts' balances.");
    public static final Setting<Integer> SIGMA_WINDOW = ALL.add("sigma.window", "28", whole(2, 365), "Days in sigma.");
    public static final Setting<StressMeasure> STRESS_MEASURE = ALL.add(
            "stress.measure",
            "share",
            oneOf(StressMeasure.class),
            "LA in the regression: the stressed share, or an equal_weight or regression_weight index.");
    public static final Setting<Outcome> EXPOSURE_OUTCOME = ALL.add(
            "exposure.outcome",
            "net_outflow",
            oneOf(Outcome.class),
            "Or reserve_change, abnormal_withdrawals, reserve_shortfall.");
    public static final Setting<List<Control>> EXPOSURE_CONTROLS = ALL.add(
            "exposure.controls",
            "",
            list(oneOf(Control.class)),
            "Further controls: late_pay, digital_share, reserve_ratio.");
    public static final Setting<Integer> EXPOSURE_WINDOW =
            ALL.add("exposure.window", "90", whole(10, 730), "Days in the regression.");
    public static final Setting<Integer> EXPOSURE_MIN_DAYS =
            ALL.add("exposure.min.days", "30", whole(5, 730), "Days that its rows must span.");
    public static final Setting<Integer> EXPOSURE_MIN_ACCOUNTS = ALL.add(
            "exposure.min.accounts",
            "30",
            whole(1, 1_000_000),
            "Accounts that a cell needs on the day before to give a row.");
    public static final Setting<Integer> EXPOSURE_CLUSTER_CELLS = ALL.add(
            "exposure.cluster.cells",
            "10",
            whole(2, 100_000),
            "With fewer cells, errors are Driscoll-Kraay instead of clustered.");
    public static final Setting<Integer> EXPOSURE_LAG =
            ALL.add("exposure.lag", "7", whole(0, 60), "The Driscoll-Kraay lag in days.");

    public static final Setting<Integer> TRIAL_AGE =
            ALL.add("trial.age", "35", whole(0, 365), "Days that an account must be known to be a trial.");
    public static final Setting<Integer> DRAIN_MEMORY = ALL.add(
            "drain.memory",
            "90",
            whole(30, 720),
            "Days, at least, over which a depositor's largest day and lowest balance are remembered.",
            SHAPES_STATE);
    public static final Setting<Double> DRAIN_MULTIPLE = ALL.add(
            "drain.multiple", "2", number(1, 100), "A drain withdraws more than this times the account's largest day.");
    public static final Setting<Double> DRAIN_SHARE = ALL.add(
            "drain.share",
            "0.5",
            number(0.01, 1),
            "A drain takes this share of its opening balance, or passes the next test.");
    public static final Setting<Double> DRAIN_UNINSURED_SHARE =
            ALL.add("drain.uninsured.share", "0.9", number(0.01, 1), "Or it takes this share of the uninsured part.");

    public static final Setting<Integer> DRAIN_WINDFALL_DAYS = ALL.add(
            "drain.windfall.days",
            "14",
            whole(0, 90),
            "For this many days after a deposit, withdrawing no more than it is no drain.");

    public static final Setting<Double> DENT_SHARE = ALL.add(
            "sign.dent.share",
            "0.5",
            number(0.01, 10),
            "A dent takes more core money than this times the range of the depositor's closing balances.");
    public static final Setting<Double> PAYOUT_SHARE = ALL.add(
            "sign.payout.share", "0.7", number(0.1, 1), "A payout withdraws this share of the pay that came that day.");
    public static final Setting<Double> SIGN_LEAST_LEAVERS = ALL.add(
            "sign.least.leavers",
            "3",
            number(0.1, 1_000_000),
            "The weakest run brings this many leavers a day beyond the usual, if that is more than run.fear.least does.");
    public static final Setting<Double> SIGN_ODD_SPREAD = ALL.add(
            "sign.odd.spread", "0.6", number(0.05, 3), "The least spread of the log of a sign's count on odd days.");
    public static final Setting<Double> SIGN_LULL =
            ALL.add("sign.lull", "0.01", probability(), "The share of a run's open days on which no sign shows.");

    public static final Setting<Integer> BASELINE_DAYS = ALL.add(
            "baseline.days", "56", whole(5, 120), "Days of the same kind, open or closed, pooled in the baseline.");
    public static final Setting<Integer> BASELINE_MIN_DAYS =
            ALL.add("baseline.min.days", "5", whole(1, 120), "Days that a baseline needs.");
    public static final Setting<Integer> BASELINE_MIN_TRIALS =
            ALL.add("baseline.min.trials", "30", whole(1, 1_000_000), "Trials that a baseline needs.");
    public static final Setting<Integer> BASELINE_GAP =
            ALL.add("baseline.gap", "7", whole(0, 60), "The latest days, which a baseline leaves out.");
    public static final Setting<List<Double>> CALM_SPREADS = ALL.add(
            "calm.spreads",
            "0.2,0.3,0.45,0.7,1.0",
            oneOrMore(number(0.05, 3)),
            "Candidates for the spread of log fear on calm days.");
    public static final Setting<Double> CALM_WIDE_WEIGHT =
            ALL.add("calm.wide.weight", "0.005", number(0, 1), "The share of calm days that are odd.");
    public static final Setting<Double> CALM_WIDE_SPREAD =
            ALL.add("calm.wide.spread", "0.8", number(0.05, 3), "The least spread on odd days.");
    public static final Setting<Double> CALM_WIDE_FACTOR = ALL.add(
            "calm.wide.factor",
            "1.5",
            number(1, 10),
            "The spread on odd days is also at least this times the calm one.");
    public static final Setting<Double> BUSY_WEIGHT =
            ALL.add("busy.weight", "0.5", number(0, 1), "The share of busy days that are unlike calm ones.");
    public static final Setting<Double> BUSY_SPREAD = ALL.add(
            "busy.spread",
            "2",
            number(0.05, 5),
            "The spread on those busy days for the signs; 0.3 times this for drains.");
    public static final Setting<Double> BUSY_SHARE = ALL.add(
            "busy.share",
            "0.01",
            number(0, 1),
            "A busy day counts as any other once this share of the bank's deposits has gone in exits, or four times it in dents.");
    public static final Setting<Double> BUSY_NAMED_SHARE = ALL.add(
            "busy.named.share",
            "0.1",
            number(0, 1),
            "A date named in busy.days is judged only once this share of the bank's deposits has gone in core money that day.");
    public static final Setting<Double> RUN_FEAR_MEDIAN =
            ALL.add("run.fear.median", "2.25", number(0.1, 100), "The median of the half-Cauchy law of fear.");
    public static final Setting<Double> RUN_FEAR_LEAST =
            ALL.add("run.fear.least", "2", number(1, 100), "The least fear that is a run.");
    public static final Setting<Double> RUN_SEGMENT_EXCESS = ALL.add(
            "run.segment.excess",
            "0.01",
            number(0, 0.5),
            "A run on one segment must also drain this share of its trials beyond the usual.");
    public static final Setting<Double> RUN_START =
            ALL.add("run.start", "0.0005", probability(), "The chance a day that a run starts.");
    public static final Setting<Double> RUN_PERSISTENCE =
            ALL.add("run.persistence", "0.9", probability(), "The chance that it lasts another day.");
    public static final Setting<Double> RUN_STEADY_WEIGHT = ALL.add(
            "run.steady.weight",
            "0.9",
            number(0, 1),
            "The chance that it then keeps about the strength of its last loud day.");
    public static final Setting<Double> RUN_STEADY_SPREAD =
            ALL.add("run.steady.spread", "0.7", number(0.05, 5), "The spread of log fear about that strength.");
    public static final Setting<Double> RUN_QUIET_OPEN =
            ALL.add("run.quiet.open", "0.1", probability(), "The share of a run's open days that look calm.");
    public static final Setting<Double> RUN_QUIET_CLOSED =
            ALL.add("run.quiet.closed", "0.9", probability(), "The same for closed days.");
    public static final Setting<Double> LAMBDA_MEDIAN = ALL.add(
            "lambda.median",
            "2.25",
            number(0.01, 100),
            "The median of loss aversion, a0 in the Hall calibration.",
            PER_SEGMENT);
    public static final Setting<Double> HALL_RATE =
            ALL.add("hall.rate", "0", number(-0.5, 1), "The real interest rate r.", PER_SEGMENT);
    public static final Setting<Double> HALL_DISCOUNT =
            ALL.add("hall.discount", "0", number(-0.5, 1), "The subjective discount rate.", PER_SEGMENT);
    public static final Setting<Double> HALL_ELASTICITY = ALL.add(
            "hall.elasticity", "1", number(0, 20), "The elasticity of intertemporal substitution.", PER_SEGMENT);
    public static final Setting<Double> MPC = ALL.add(
            "mpc",
            "0.8",
            number(0.01, 1),
            "The marginal propensity to consume, k, which bounds the taboo states.",
            PER_SEGMENT);
    public static final Setting<Double> MPC_LOSS_AVERSE =
            ALL.add("loss.averse.mpc", "0.9", number(0.01, 1), "The same under loss aversion.");

    public static final Setting<Double> RESERVES_ASSUMED = ALL.add(
            "reserves.assumed", "0.1", number(0, 1), "Reserves as a share of deposits, until a RESERVES event comes.");
    public static final Setting<BigDecimal> RESERVES_MINIMUM =
            ALL.add("reserves.minimum", "0.00", Values::money, "Reserves count as gone at or under this sum.");
    public static final Setting<String> RESERVES_POOL = ALL.add(
            "reserves.pool", "", text -> text, "The pool that pays withdrawals; empty to tell it from the readings.");
    public static final Setting<Duration> RESERVES_MAX_AGE = ALL.add(
            "reserves.max.age",
            "7d",
            duration("1h", "3650d"),
            "A pool that is unread this long is flagged, and after twice as long dropped. Add .POOL for one pool.",
            PER_SEGMENT);
    public static final Setting<Double> FEAR_REVERSION =
            ALL.add("fear.reversion", "0.1", number(0.0001, 10), "How fast fear returns to its median: kappa, a day.");
    public static final Setting<Integer> FEAR_PATHS = ALL.add(
            "fear.paths", "256", whole(16, 65_536), "Seeded paths of fear, which the 500 paths of cash take in turn.");
    public static final Setting<Double> SUSPENSION_TOLERANCE = ALL.add(
            "suspension.tolerance",
            "0.01",
            probability(),
            "The 7-day probability that the reserves needed, and the funding plan, would hold.");

    public static final Setting<Double> RUN_WARNING =
            ALL.add("alert.run.warning", "0.5", probability(), "RUN warns at this probability.");
    public static final Setting<Double> RUN_CRITICAL =
            ALL.add("alert.run.critical", "0.9", probability(), "RUN is critical at this one, once the money matters.");
    public static final Setting<Double> RUN_MONEY = ALL.add(
            "alert.run.money",
            "0.001",
            number(0, 1),
            "It matters when leavers have taken this share of the bank's deposits beyond the usual, or will in 8 hours.");
    public static final Setting<Double> RUN_BATCH_MONEY = ALL.add(
            "alert.run.batch.money", "0.01", number(0, 1), "Or this share, if most of them left within one hour.");
    public static final Setting<Double> RUN_GRAVE_MONEY = ALL.add(
            "alert.run.grave.money",
            "0.05",
            number(0, 1),
            "With this share gone, the probability of a warning is enough for a critical RUN. Gone without a posting, it is a critical FEED.");
    public static final Setting<Double> SUSPENSION_WARNING =
            ALL.add("alert.suspension.warning", "0.1", probability(), "SUSPENSION warns at this 7-day probability.");
    public static final Setting<Double> SUSPENSION_CRITICAL =
            ALL.add("alert.suspension.critical", "0.5", probability(), "SUSPENSION is critical at this one.");
    public static final Setting<Double> RESOLVE_SHARE = ALL.add(
            "alert.resolve.share",
            "0.2",
            probability(),
            "Both resolve when an open day closes below this share of the warning level; RUN only if the day before did too.");
    public static final Setting<Integer> PAY_DELAY_COUNT =
            ALL.add("alert.pay.count", "20", whole(1, 100_000_000), "PAY_DELAY needs this many missing paychecks.");
    public static final Setting<Double> PAY_DELAY_SHARE =
            ALL.add("alert.pay.share", "0.5", number(0.01, 1), "PAY_DELAY needs this share of those due.");
    public static final Setting<Double> OUTFLOW_MULTIPLE = ALL.add(
            "alert.outflow.multiple",
            "2",
            number(1, 100),
            "OUTFLOW needs this multiple of the last quarter's heavy days' excess over the forecast.");
    public static final Setting<Double> OUTFLOW_SHARE = ALL.add(
            "alert.outflow.share",
            "0.02",
            number(0, 1),
            "OUTFLOW needs an excess of this share of the bank's deposits in a day, and a little more over several.");
    public static final Setting<Double> EXPOSURE_RISE =
            ALL.add("alert.exposure.rise", "4", number(1, 100), "EXPOSURE needs a rise of this many standard errors.");
    public static final Setting<Integer> EXPOSURE_DAYS =
            ALL.add("alert.exposure.days", "5", whole(1, 90), "EXPOSURE needs that rise on this many days in a row.");
    public static final Setting<Double> COVERAGE_MINIMUM = ALL.add(
            "coverage.minimum",
            "0.6",
            number(0, 0.9),
            "A scope is blind while a smaller share of its deposits can be judged.");
    public static final Setting<Integer> FEED_POSTINGS = ALL.add(
            "alert.feed.postings",
            "30",
            whole(10, 100_000_000),
            "FEED needs a silence in hours that had at least this many postings in each of the last weeks.");
    public static final Setting<Double> FEED_MONEY = ALL.add(
            "alert.feed.money",
            "0.005",
            number(0, 1),
            "FEED needs this share of the bank's deposits in rejected postings, in stated balances that disagree, or gone without a posting.");
    public static final Setting<Double> LCR_RATE = ALL.add(
            "lcr.rate", "0.1", number(0, 1), "The 30-day run-off rate that the bank's LCR assumes.", PER_SEGMENT);
    public static final Setting<Double> LCR_MULTIPLE = ALL.add(
            "alert.lcr.multiple",
            "1.5",
            number(1, 100),
            "A segment's usual range ends this many times as far above its median 30 days as its worst were.");

    private ModelSettings() {}

    public static List<Setting<?>> all() {
        return Stream.concat(ALL.settings().stream(), FundingSettings.all().stream())
                .toList();
    }

    /** The defaults, overridden by {@code given}. */
    public static Settings of(Map<String, String> given) {
        Settings settings = Settings.of(all(), given);
        requireOrder(settings, RUN_WARNING, RUN_CRITICAL);
        requireOrder(settings, SUSPENSION_WARNING, SUSPENSION_CRITICAL);
        requireOrder(settings, EXPOSURE_MIN_DAYS, EXPOSURE_WINDOW);
        requireOrder(settings, BASELINE_MIN_DAYS, BASELINE_DAYS);
        return settings;
    }

    public static Settings defaults() {
        return of(Map.of());
    }

    private static <T extends Comparable<T>> void requireOrder(Settings settings, Setting<T> low, Setting<T> high) {
        if (settings.get(low).compareTo(settings.get(high)) > 0) {
            throw new BadInput("setting " + low.key() + " must not be above " + high.key());
        }
    }
}
