package io.runwatch.model.sign;

import static io.runwatch.model.tally.Taking.BITE;
import static io.runwatch.model.tally.Taking.DRAIN;
import static io.runwatch.model.tally.Taking.EXIT;
import static io.runwatch.model.tally.Taking.FLIGHT;
import static io.runwatch.model.tally.Taking.NICK;
import static io.runwatch.model.tally.Taking.PAYOUT;
import static io.runwatch.model.tally.Taking.SKIM;
import static io.runwatch.model.tally.Taking.STEP;

import io.runwatch.model.Internal;
import io.runwatch.model.tally.LeaverClass;
import io.runwatch.model.tally.Taking;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * One way in which a run can show: the leavers of some kinds, from some size up. Signs overlap. Counting the large apart
 * keeps a few of them from drowning among the many small, and no one of them counts for more than one.
 */
@Internal
@SuppressWarnings({"EnumOrdinal", "ImmutableEnumChecker"}) // the set is never changed
public enum Sign {
    DRAINS("Depositors are emptying their accounts", "drained", Trend.STEADY, 0, DRAIN),
    EXITS(
            "Depositors are taking most of the money that they normally keep",
            "left",
            Trend.WITH_ACTIVITY,
            0.125,
            DRAIN,
            EXIT),
    LARGE_EXITS("Large depositors are leaving", "left", Trend.STEADY, 1, DRAIN, EXIT),
    LARGEST_EXITS("The largest depositors are leaving", "left", Trend.STEADY, 4, DRAIN, EXIT),
    BITES("Many depositors are moving part of their money out", "did so", Trend.WITH_ACTIVITY, 0, BITE),
    DENTS(
            "Depositors are taking sizeable sums that they normally keep",
            "did so",
            Trend.WITH_ACTIVITY,
            0.125,
            DRAIN,
            EXIT,
            SKIM,
            BITE,
            NICK,
            STEP),
    LARGE_DENTS(
            "Large depositors are taking money that they normally keep",
            "did so",
            Trend.STEADY,
            1,
            DRAIN,
            EXIT,
            SKIM,
            BITE,
            NICK,
            STEP),
    LARGEST_DENTS(
            "The largest depositors are taking money that they normally keep",
            "did so",
            Trend.STEADY,
            8,
            DRAIN,
            EXIT,
            SKIM,
            BITE,
            NICK,
            STEP),
    SKIMS("Savers who seldom withdraw are starting to take money out", "did so", Trend.WITH_ACTIVITY, 0.125, SKIM),
    STEPS("The same depositors are taking more, day after day", "did so", Trend.WITH_ACTIVITY, 0.03125, STEP),
    PAYOUTS("Households are taking their pay out as it arrives", "did so", Trend.STEADY, 0, PAYOUT),
    FLIGHTS(
            "Depositors are taking out most of what they hold, recent money included",
            "did so",
            Trend.WITH_ACTIVITY,
            0.125,
            FLIGHT);

    /** Whether ordinary spending brings the sign, so that a day with more withdrawers has more of it. */
    private enum Trend {
        STEADY,
        WITH_ACTIVITY
    }

    public static final List<Sign> ALL = List.of(values());

    private final String meaning;
    private final String deed;
    private final Trend trend;

    /** The least that a leaver must have taken, in mean balances of the bank. */
    private final double leastSize;

    private final Set<Taking> takings;

    Sign(String meaning, String deed, Trend trend, double leastSize, Taking... takings) {
        this.meaning = meaning;
        this.deed = deed;
        this.trend = trend;
        this.leastSize = leastSize;
        this.takings = EnumSet.copyOf(List.of(takings));
    }

    /** As results spell it, such as {@code large_exits}. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    public int index() {
        return ordinal();
    }

    /** What the sign shows, as a sentence without its full stop. */
    public String meaning() {
        return meaning;
    }

    /** What its leavers did, to follow "12 accounts". */
    public String deed() {
        return deed;
    }

    /** One value for each sign. State is stored so, by the signs' names. */
    public static <T> Map<Sign, T> map(Function<Sign, T> value) {
        Map<Sign, T> values = new EnumMap<>(Sign.class);
        ALL.forEach(sign -> values.put(sign, value.apply(sign)));
        return values;
    }

    boolean followsActivity() {
        return trend == Trend.WITH_ACTIVITY;
    }

    /** Whether its leavers take most of their core. Tax dents many balances, and empties few. */
    boolean isDeep() {
        return takings.contains(DRAIN) && !takings.contains(BITE);
    }

    /** Its weakest run, against {@code sign.least.leavers}: more where spending brings it, fewer where each is very large. */
    double weakestRun() {
        return followsActivity() ? 2 : leastSize >= 4 ? 0.5 : 1;
    }

    /** Whether what its leavers take is core money. */
    public boolean isOfCore() {
        return takings.stream().allMatch(Taking::isOfCore);
    }

    boolean isOfAnySize() {
        return leastSize == 0;
    }

    /** The least {@link LeaverClass#size} that counts. */
    int leastSize(long meanBalance) {
        return LeaverClass.sizeOf(Math.round(leastSize * (double) meanBalance));
    }

    boolean counts(Taking taking) {
        return takings.contains(taking);
    }
}
