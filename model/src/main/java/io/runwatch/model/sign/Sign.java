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
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * One way in which a run can show: the leavers of some kinds, from some size up. Signs overlap. Counting the large apart
 * keeps a few of them from drowning among the many small, and no one of them counts for more than one.
 *
 * <p>The order is part of the stored format: add new ones at the end.
 */
@Internal
@SuppressWarnings({"EnumOrdinal", "ImmutableEnumChecker"}) // the set is never changed
public enum Sign {
    DRAINS(0, DRAIN),
    EXITS(0.125, DRAIN, EXIT),
    LARGE_EXITS(1, DRAIN, EXIT),
    LARGEST_EXITS(4, DRAIN, EXIT),
    BITES(0, BITE),
    DENTS(0.125, DRAIN, EXIT, SKIM, BITE, NICK, STEP),
    LARGE_DENTS(1, DRAIN, EXIT, SKIM, BITE, NICK, STEP),
    LARGEST_DENTS(8, DRAIN, EXIT, SKIM, BITE, NICK, STEP),
    SKIMS(0.125, SKIM),
    STEPS(0.03125, STEP),
    PAYOUTS(0, PAYOUT),
    FLIGHTS(0.125, FLIGHT);

    public static final List<Sign> ALL = List.of(values());

    /** The least that a leaver must have taken, in mean balances of the bank. */
    private final double leastSize;

    private final Set<Taking> takings;

    Sign(double leastSize, Taking... takings) {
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

    /** Whether ordinary spending brings it, so that a day with more withdrawers has more of it. */
    boolean followsActivity() {
        return this == EXITS || this == BITES || this == DENTS || this == SKIMS || this == STEPS || this == FLIGHTS;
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
