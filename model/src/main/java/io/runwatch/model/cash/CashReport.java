package io.runwatch.model.cash;

import io.runwatch.model.Internal;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * What people are told of the bank's cash at one moment.
 *
 * @param outlook absent where it would reassure without the grounds for that
 * @param hoursAtPace before there is an outlook, the time at the present net outflow; else NaN
 * @param capacity of all sources of funding, if the bank has named any
 * @param caveat a sentence on why the feed leaves the cash in doubt
 */
@Internal
public record CashReport(
        Optional<CashOutlook> outlook,
        double hoursAtPace,
        long pending,
        OptionalLong capacity,
        Optional<String> caveat) {
    public static final CashReport NONE =
            new CashReport(Optional.empty(), Double.NaN, 0, OptionalLong.empty(), Optional.empty());
}
