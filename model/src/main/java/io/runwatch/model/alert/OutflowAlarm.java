package io.runwatch.model.alert;

import io.runwatch.model.Internal;
import io.runwatch.model.forecast.Forecaster;
import io.runwatch.model.forecast.Forecasts;
import io.runwatch.model.forecast.OutflowLimits;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.tally.Scope;
import io.runwatch.model.text.Money;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.apache.commons.math3.util.FastMath;

/**
 * OUTFLOW: holds a scope's net outflow against its forecast, within the day and summed over several days. Money is in minor
 * units. What it must remember is kept by the scope's {@link Forecaster}.
 */
@Internal
public final class OutflowAlarm {
    /** The days that are summed, today included. */
    private static final List<Integer> SPANS = List.of(1, 3, 7, 14, 28);

    /** The least excess grows with this power of the span. */
    private static final double FLOOR_POWER = 0.15;

    /** A critical alert needs this many times the limit. */
    private static final int FAR = 2;

    /** The alert resolves once the latest days, up to a week of them, have under this share of its pace. */
    private static final double SLOWED = 0.25;

    private static final int WEEK = 7;

    private final Settings settings;
    private final Scope scope;
    private final Forecasts forecasts;
    private int today;
    private long deposits;
    private double usual;
    private double usualPeak;
    private double bar;
    private double payDue;

    /** What today's excess counts for. */
    private double weight = 1;

    /** Empty without a forecast. The first is today alone. */
    private List<Span> spans = List.of();

    private OptionalLong limit = OptionalLong.empty();

    /** Days from {@code first} to today, with the excess of those before today, and the most that all may have. */
    private record Span(int first, double before, double limit) {}

    /** What the message needs. */
    public record Context(Supplier<Map<String, Long>> bySegment, Supplier<String> reserves) {}

    public OutflowAlarm(Settings settings, Scope scope, Forecasts forecasts) {
        this.settings = settings;
        this.scope = scope;
        this.forecasts = forecasts;
    }

    /** Sets the day's limits. */
    public void open(int day, long bankDeposits) {
        today = day;
        deposits = 0;
        spans = List.of();
        limit = OptionalLong.empty();
        forecasts
                .projection(scope)
                .filter(projection -> projection.firstDay() <= day)
                .ifPresent(projection -> {
                    int ahead = day - projection.firstDay();
                    OutflowLimits limits = projection.limits();
                    int countsFrom = forecasts.find(scope).orElseThrow().countsFrom();
                    deposits = projection.deposits();
                    usual = projection.usual(ahead);
                    usualPeak = projection.usualPeak(ahead);
                    bar = limits.bar(ahead);
                    payDue = projection.pay(ahead);
                    weight = limits.isBusy(ahead) ? 0.5 : 1;
                    spans = SPANS.stream()
                            .map(length -> {
                                int first = Math.min(day, Math.max(countsFrom, day - length + 1));
                                double heavy = length == 1 ? limits.heavyDay(ahead) : limits.heavySpan(length);
                                return new Span(
                                        first,
                                        limits.excessSince(first),
                                        Math.max(
                                                settings.get(ModelSettings.OUTFLOW_MULTIPLE) * heavy,
                                                settings.get(ModelSettings.OUTFLOW_SHARE)
                                                        * FastMath.pow(length, FLOOR_POWER)
                                                        * (double) bankDeposits));
                            })
                            .toList();
                    limit = OptionalLong.of(Math.round(limitWithinDay(1)));
                });
    }

    /** The running net outflow above which the alert fires today. */
    public OptionalLong limit() {
        return limit;
    }

    /** The net outflow that the forecast has for the whole day, leaving aside the last weeks' drift. */
    public OptionalLong usual() {
        return spans.isEmpty() ? OptionalLong.empty() : OptionalLong.of(Math.round(usual));
    }

    public boolean isPassedBy(long netOutflow) {
        return limit.isPresent() && netOutflow > limit.getAsLong();
    }

    /** Fires or escalates, for a running net outflow that has passed the limit. */
    public void raise(AlertBook alerts, long time, long netOutflow, Context context) {
        raise(
                alerts,
                time,
                netOutflow,
                weight * ((double) netOutflow - usualPeak),
                (double) netOutflow > limitWithinDay(FAR),
                context);
    }

    /**
     * Judges a day that was wholly seen.
     *
     * @param peak its highest running net outflow
     * @param pay what has come
     */
    public void close(AlertBook alerts, long time, long netOutflow, long peak, long pay, Context context) {
        double excess = weight * ((double) netOutflow - Math.max(0, payDue - (double) pay) - bar);
        // One day's inflow that falls short is no outflow yet.
        double reached = spans.stream()
                .filter(span -> span.first < today || (double) netOutflow > span.limit / 2)
                .mapToDouble(span -> reach(span, excess))
                .max()
                .orElse(0);
        boolean wasFiring = alerts.isFiring(AlertKind.OUTFLOW, scope);
        if (reached > 1 && excess > 0) {
            raise(alerts, time, netOutflow, excess, reached > FAR, context);
        }
        if (!alerts.isFiring(AlertKind.OUTFLOW, scope)) {
            return;
        }
        forecasts
                .find(scope)
                .ifPresent(forecaster ->
                        noteStart(alerts, forecaster, Math.max(excess, weight * ((double) peak - usualPeak))));
        boolean mayResolve = wasFiring
                && settings.get(ModelSettings.CALENDAR).isOpen(today)
                && !alerts.isFiring(AlertKind.RUN, scope);
        if (mayResolve && (spans.isEmpty() || hasSlowed(excess, peak))) {
            alerts.resolve(
                    time,
                    AlertKind.OUTFLOW,
                    scope,
                    () -> new Finding(
                            rate((double) netOutflow),
                            rate((double) limit.orElse(0)),
                            "Net outflow from " + scope.phrase() + " is near its forecast again."));
            if (!alerts.isFiring(AlertKind.OUTFLOW, scope)) {
                forecasts.find(scope).ifPresent(forecaster -> forecaster.countFrom(today + 1));
            }
        }
    }

    /** On the day on which it fired, takes the days of the sum that raised it out of the baseline. */
    private void noteStart(AlertBook alerts, Forecaster forecaster, double excess) {
        long since = alerts.since(AlertKind.OUTFLOW, scope).orElseThrow();
        int day = (int) LocalDate.ofInstant(Instant.ofEpochMilli(since - 1), settings.get(ModelSettings.ZONE))
                .toEpochDay();
        if (day == today && !spans.isEmpty()) {
            int first = worst(excess).first;
            forecaster.countFrom(first);
            forecasts.markUnusual(scope, first);
        } else if (day < today && forecaster.countsFrom() <= day - Collections.max(SPANS)) {
            // It fired on a day that was not wholly seen.
            forecaster.countFrom(day);
        }
    }

    /** After one heavy day a quiet one is enough. After a bleed it takes a quiet week, or two after a long one. */
    private boolean hasSlowed(double excess, long peak) {
        OutflowLimits limits = forecasts.projection(scope).orElseThrow().limits();
        int longest = Collections.max(SPANS);
        double bleed = limits.excessSince(today - longest + 1) - limits.largestSince(today - longest + 1) + excess;
        boolean hasBled = bleed > spans.get(spans.size() - 1).limit / 2;
        int first = Math.min(today, forecasts.find(scope).orElseThrow().countsFrom());
        int length = today - first + 1;
        double sum = limits.excessSince(first) + excess;
        int latest = hasBled ? (length > longest ? 2 * WEEK : WEEK) : Math.max(1, Math.min(WEEK, length / 2));
        double pace = hasBled ? Math.min(sum / length, bleed / longest) : sum / length;
        boolean wasQuiet = weight * ((double) peak - usualPeak) <= spans.get(0).limit;
        return wasQuiet
                && (sum < SLOWED * spans.get(0).limit
                        || limits.excessSince(today - latest + 1) + excess < SLOWED * pace * latest);
    }

    /** A sum that is nearly full still leaves the day half of its own limit, since its inflows may be yet to come. */
    private double limitWithinDay(int times) {
        double room = spans.stream()
                .mapToDouble(span -> times * span.limit - span.before)
                .min()
                .orElseThrow();
        return usualPeak + Math.max(room, times * spans.get(0).limit / 2) / weight;
    }

    private void raise(
            AlertBook alerts, long time, long netOutflow, double excess, boolean isCritical, Context context) {
        alerts.raise(time, AlertKind.OUTFLOW, scope, isCritical ? Severity.CRITICAL : Severity.WARNING, () -> {
            Money money = settings.get(ModelSettings.CURRENCY);
            Span span = worst(excess);
            int times = isCritical ? FAR : 1;
            double beyond = span.before + excess;
            boolean isToday = span.first == today;
            double bound = (double) netOutflow + (times * span.limit - beyond) / weight;
            String sum = isToday
                    ? ""
                    : Wording.format(
                            "Net outflow from %s over %d days is %s beyond the forecast, %s of its deposits, and the limit is %s. ",
                            scope.phrase(),
                            today - span.first + 1,
                            money.rounded(Math.round(beyond)),
                            Wording.percent(rate(beyond)),
                            money.rounded(Math.round(span.limit)));
            String forecast = " The forecast for the day is " + withDirection(Math.round(usual), money);
            String day = isToday
                    ? Wording.format(
                            "Net outflow from %s is %s so far today, %s of its deposits.%s, and the limit is %s.",
                            scope.phrase(),
                            money.rounded(netOutflow),
                            Wording.percent(rate((double) netOutflow)),
                            forecast,
                            money.rounded(Math.round((double) netOutflow + (span.limit - beyond) / weight)))
                    : "Today so far: " + withDirection(netOutflow, money) + "." + forecast + ".";
            String segments = scope.equals(Scope.BANK) ? Wording.largest(context.bySegment.get()) : "";
            return new Finding(
                    rate(isToday ? (double) netOutflow : beyond),
                    rate(isToday ? bound : times * span.limit),
                    sum + day + (segments.isEmpty() ? "" : " Segments: " + segments + ".") + " "
                            + context.reserves.get(),
                    today - span.first + 1);
        });
    }

    private static String withDirection(long netOutflow, Money money) {
        return money.rounded(Math.abs(netOutflow)) + (netOutflow < 0 ? " in" : " out");
    }

    /** The span that is furthest toward its limit; the shortest of equals. */
    private Span worst(double excess) {
        return spans.stream()
                .reduce((best, span) -> reach(span, excess) > reach(best, excess) ? span : best)
                .orElseThrow();
    }

    private static double reach(Span span, double excess) {
        return (span.before + excess) / Math.max(1, span.limit);
    }

    private double rate(double amount) {
        return deposits > 0 ? amount / (double) deposits : 0;
    }
}
