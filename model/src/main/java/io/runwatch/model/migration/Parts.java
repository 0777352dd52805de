package io.runwatch.model.migration;

import static io.runwatch.model.state.Shape.NUMBER;
import static io.runwatch.model.state.Shape.REAL;
import static io.runwatch.model.state.Shape.TEXT;
import static io.runwatch.model.state.Shape.struct;

import io.runwatch.model.state.Shape;
import io.runwatch.model.state.StateReader;
import io.runwatch.model.state.UnreadableState;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The small records that many values are made of. */
final class Parts {
    /** Both formats stored these by their positions. */
    static final List<String> FIGURE_NAMES = words("""
            ACCOUNTS DEPOSITS PAY CREDITS WITHDRAWALS OVERDRAWN BELOW_MINIMUM FAILED DRAWN_DOWN LATE_PAY STRESSED
            UNINSURED_ACCOUNTS UNINSURED_DEPOSITS UNINSURED_STRESSED CHANNEL_WITHDRAWALS DIGITAL_WITHDRAWALS PAY_DUE
            PAY_MISSING SQUARES_LOW SQUARES_MIDDLE SQUARES_HIGH CORE_DEPOSITS UNINSURED_CUSTOMERS
            UNINSURED_CUSTOMER_DEPOSITS NEW_DEPOSITS NEW_UNINSURED_DEPOSITS WITH_PAYDAY MISMATCHED_ACCOUNTS MISMATCHED
            OVERRULED REVERSED_OUT REVERSED_IN NEW_ACCOUNTS""");

    static final List<String> TAKINGS = words("DRAIN EXIT SKIM BITE NICK STEP PAYOUT FLIGHT RETURN");
    static final List<String> SIGNS = words("""
            DRAINS EXITS LARGE_EXITS LARGEST_EXITS BITES DENTS LARGE_DENTS LARGEST_DENTS SKIMS STEPS PAYOUTS FLIGHTS""");

    static final Shape CELL = struct().then(TEXT, "segment", "group");

    /** A source of postings has the same shape. */
    static final Shape SCOPE = struct().then(TEXT, "kind", "name");

    static final Shape COUNTS = struct().then(NUMBER, "accepted", "duplicates", "rejected", "late", "mismatches");
    static final Shape DRAINS = struct().then(NUMBER, "count", "money", "uninsured", "withChannel", "digital");
    static final Shape READING = struct().then(TEXT, "pool").then(NUMBER, "time", "level");
    static final Shape EVIDENCE = struct().then(struct().then(REAL, "dailyTrials", "rate"), "baseline")
            .then(NUMBER, "trials", "drains");
    static final Shape FIGURES = struct().then(Parts::readFigures, "values");

    private Parts() {}

    /** A mask, and the figures that it says are not zero. */
    static Map<String, Long> readFigures(StateReader in) {
        long mask = in.number();
        if (mask >>> FIGURE_NAMES.size() != 0) {
            throw new UnreadableState("found an unknown figure");
        }
        Map<String, Long> figures = new HashMap<>();
        for (; mask != 0; mask &= mask - 1) {
            figures.put(FIGURE_NAMES.get(Long.numberOfTrailingZeros(mask)), in.number());
        }
        return figures;
    }

    /** A field that takes no bytes, since the format did not have it. */
    static Shape always(Object value) {
        return in -> value;
    }

    /** A field at the end of a value, which format 1 did not have. */
    static Shape unlessEnded(Shape shape, @Nullable Object otherwise) {
        return in -> in.hasMore() ? shape.read(in) : otherwise;
    }

    static Shape untilEnd(Shape item) {
        return in -> {
            List<@Nullable Object> items = new ArrayList<>();
            while (in.hasMore()) {
                items.add(item.read(in));
            }
            return items;
        };
    }

    static List<String> words(String text) {
        return List.of(text.split("\\s+", -1));
    }
}
