package io.runwatch.model.alert;

import com.google.errorprone.annotations.FormatMethod;
import io.runwatch.model.Internal;
import io.runwatch.model.suspension.Reserves;
import io.runwatch.model.text.Money;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** The phrases that alert messages share. */
public final class Wording {
    private static final int MOST_NAMED = 3;

    private Wording() {}

    @FormatMethod
    @Internal
    public static String format(String template, Object... values) {
        return String.format(Locale.ROOT, template, values);
    }

    /** A probability, never rounded to certainty: 0.9997 is {@code over 99%}. */
    static String chance(double probability) {
        if (probability > 0.99 || probability < 0.01) {
            return probability > 0.99 ? "over 99%" : "under 1%";
        }
        return format("%.0f%%", 100 * probability);
    }

    /** A share, with a decimal where it is small: {@code 2.5%}, {@code 40%}. */
    @Internal
    public static String percent(double share) {
        return Math.abs(share) < 0.1 ? format("%.1f%%", 100 * share) : format("%.0f%%", 100 * share);
    }

    /** The same with two decimals under 1%: {@code 0.04%}. */
    @Internal
    public static String smallPercent(double share) {
        return Math.abs(share) < 0.01 ? format("%.2f%%", 100 * share) : percent(share);
    }

    /** The largest parts of a sum: {@code corporate (62%), affluent (20%)}. */
    @Internal
    public static String largest(Map<String, Long> parts) {
        double total = parts.values().stream()
                .mapToDouble(part -> (double) Math.max(0, part))
                .sum();
        return parts.entrySet().stream()
                .filter(part -> part.getValue() > 0)
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed().thenComparing(Map.Entry.comparingByKey()))
                .limit(MOST_NAMED)
                .map(part -> part.getKey() + " (" + percent((double) part.getValue() / total) + ")")
                .collect(Collectors.joining(", "));
    }

    /** {@code Reserves left: USD 41.0 million, about 5 hours at this pace.} */
    public static String reserves(Money money, Reserves reserves, double hoursLeft) {
        String label = reserves.isAssumed() ? "Assumed reserves" : "Reserves";
        if (reserves.floor() > 0 && reserves.level() <= reserves.floor()) {
            return label + " are down to " + money.rounded(reserves.level()) + ", against a minimum of "
                    + money.rounded(reserves.floor()) + ".";
        }
        if (reserves.level() <= 0) {
            return label + " are exhausted" + (reserves.level() < 0 ? ", by " + money.rounded(-reserves.level()) : "")
                    + ".";
        }
        String left = label + " left: " + money.rounded(reserves.level());
        return Double.isNaN(hoursLeft) ? left + "." : left + ", " + span(hoursLeft) + " at this pace.";
    }

    private static String span(double hours) {
        if (hours < 1.5) {
            return hours < 1 ? "under an hour" : "about an hour";
        }
        if (hours > 24 * 90) {
            return "over 90 days";
        }
        return hours < 48 ? format("about %.0f hours", hours) : format("about %.0f days", hours / 24);
    }
}
