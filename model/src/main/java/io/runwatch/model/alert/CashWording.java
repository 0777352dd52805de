package io.runwatch.model.alert;

import io.runwatch.model.Internal;
import io.runwatch.model.cash.CashOutlook;
import io.runwatch.model.cash.CashReport;
import io.runwatch.model.cash.FundingPlan;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.suspension.Reserves;
import io.runwatch.model.text.Money;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Puts a {@link CashReport} into words. */
@Internal
public final class CashWording {
    private static final int MOST_DRAWS = 3;

    private final Money money;
    private final DateTimeFormatter clock;
    private final double warning;

    public CashWording(Settings settings) {
        money = settings.get(ModelSettings.CURRENCY);
        warning = settings.get(ModelSettings.SUSPENSION_WARNING);
        clock = DateTimeFormatter.ofPattern("EEE d MMM HH:mm", Locale.ENGLISH)
                .withZone(settings.get(ModelSettings.ZONE));
    }

    /** {@code Reserves left: USD 41.0 million, enough for about 20 hours (9 hours to 3 days).} Then the queue, and any doubt. */
    public String reserves(Reserves reserves, CashReport report) {
        String level = Wording.reserves(money, reserves, report.hoursAtPace());
        String left = report.outlook()
                .filter(outlook -> reserves.level() > reserves.floor() && !Double.isNaN(outlook.hoursLow()))
                .map(outlook -> level.substring(0, level.length() - 1)
                        + (report.caveat().isPresent() ? ", on what is known enough for " : ", enough for ")
                        + timeLeft(outlook, report.caveat().isPresent()) + ".")
                .orElse(level);
        return left
                + (report.pending() > 0
                        ? " Payments of " + money.rounded(report.pending()) + " are ordered and not yet settled."
                        : "")
                + report.caveat().map(caveat -> " " + caveat).orElse("");
    }

    /**
     * {@code Short by up to USD 210.0 million within 7 days, from Mon 12 May 12:00. Order USD 80.0 million from fhlb by Mon 12 May
     * 10:00.} It starts with a space, and is empty if there is nothing to do.
     */
    public String plan(CashReport report) {
        return report.outlook()
                .filter(outlook -> outlook.plan().shortfall() > 0
                        && (report.capacity().isPresent()
                                || outlook.suspension().inSevenDays() >= warning))
                .map(outlook -> (report.caveat().isPresent() ? " Short by " : " Short by up to ")
                        + money.rounded(outlook.plan().shortfall()) + " within 7 days, from "
                        + time(outlook.plan().from()) + "."
                        + (report.capacity().isPresent()
                                ? advice(outlook, report.caveat().isPresent())
                                : ""))
                .orElse("");
    }

    private String advice(CashOutlook outlook, boolean isBound) {
        List<FundingPlan.Draw> draws = outlook.plan().draws();
        String orders = draws.stream()
                .limit(MOST_DRAWS)
                .map(draw -> money.rounded(draw.amount()) + " from " + draw.source() + " by " + time(draw.orderBy()))
                .collect(Collectors.joining(", ", " Order ", draws.size() > MOST_DRAWS ? ", and more later." : "."));
        String gap = outlook.plan()
                .gap()
                .map(left -> " That leaves a gap of " + (isBound ? "" : "up to ") + money.rounded(left.amount())
                        + " from " + time(left.from()) + ".")
                .orElse("");
        boolean changesTime = !isBound && !Double.isNaN(outlook.hours()) && outlook.hours() > 0;
        String funded = Double.isNaN(outlook.hoursWithFunding()) ? "over 30 days" : length(outlook.hoursWithFunding());
        return draws.isEmpty()
                ? " No source of funding can cover that."
                : orders + gap + (changesTime ? " With all funding drawn, reserves would last " + funded + "." : "");
    }

    private String time(long instant) {
        return clock.format(Instant.ofEpochMilli(instant));
    }

    private static String timeLeft(CashOutlook outlook, boolean isBound) {
        String low = length(outlook.hoursLow());
        if (Double.isNaN(outlook.hours())) {
            return isBound ? low + " in one case in ten" : low + " or more";
        }
        String median = length(outlook.hours());
        String range = Double.isNaN(outlook.hoursHigh())
                ? low + " to over 30 days"
                : low + " to " + length(outlook.hoursHigh());
        return (outlook.hours() < 1 ? "" : "about ")
                + median
                + (range.equals(low + " to " + low) ? "" : " (" + range + ")");
    }

    private static String length(double hours) {
        if (hours < 1.5) {
            return hours < 1 ? "minutes" : "1 hour";
        }
        return hours < 72 ? Wording.format("%.0f hours", hours) : Wording.format("%.0f days", hours / 24);
    }
}
