package io.runwatch.model.feed;

import io.runwatch.model.alert.AlertBook;
import io.runwatch.model.alert.AlertKind;
import io.runwatch.model.alert.Finding;
import io.runwatch.model.alert.Severity;
import io.runwatch.model.tally.Scope;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Keeps one FEED alert for each scope with faults. An alert cannot change its words or fall in severity, so where the faults
 * of a warning change, or the bank can be seen again while a lesser fault lasts, a new alert takes its place.
 */
final class FeedAlarm {
    private static final int MOST_TOLD = 4;

    private final AlertBook alerts;

    /** The keys of the faults that each firing alert has told of. */
    private final SortedMap<Scope, List<String>> told = new TreeMap<>();

    FeedAlarm(AlertBook alerts) {
        this.alerts = alerts;
    }

    /** {@code faults} are all that there are, the gravest first. The bank's alert is critical while it is blind, or they are grave. */
    void update(long time, List<FeedFault> faults, boolean isBankBlind, boolean areGrave) {
        SortedMap<Scope, List<FeedFault>> byScope =
                faults.stream().collect(Collectors.groupingBy(FeedFault::scope, TreeMap::new, Collectors.toList()));
        for (Scope scope : List.copyOf(told.keySet())) {
            if (!byScope.containsKey(scope)) {
                resolve(
                        time,
                        scope,
                        "The feed of " + scope.phrase()
                                + " is sound again, or what was missing is no longer expected.");
            }
        }
        byScope.forEach((scope, own) ->
                tell(time, scope, own, (isBankBlind || areGrave) && scope.equals(Scope.BANK), isBankBlind));
    }

    private void tell(long time, Scope scope, List<FeedFault> faults, boolean isCritical, boolean isBlind) {
        List<String> keys =
                faults.stream().map(FeedFault::key).distinct().sorted().toList();
        boolean wasCritical = alerts.isCritical(AlertKind.FEED, scope);
        boolean hasNews = !told.getOrDefault(scope, keys).equals(keys);
        // An id holds its first instant, so an alert cannot be replaced at that one.
        boolean isOlder = alerts.since(AlertKind.FEED, scope).orElse(time) < time;
        if (isOlder && (wasCritical ? !isCritical : !isCritical && hasNews)) {
            resolve(
                    time,
                    scope,
                    "The faults in the feed of " + scope.phrase() + " have changed; a new alert tells of them.");
        }
        Finding gravest = faults.get(0).finding();
        alerts.raise(time, AlertKind.FEED, scope, isCritical ? Severity.CRITICAL : Severity.WARNING, () -> {
            told.put(scope, keys);
            String message = faults.stream()
                    .limit(MOST_TOLD)
                    .map(fault -> fault.finding().message())
                    .collect(Collectors.joining(" "));
            String more = faults.size() > MOST_TOLD ? " Further faults: " + (faults.size() - MOST_TOLD) + "." : "";
            return new Finding(
                    gravest.value(),
                    gravest.threshold(),
                    (isCritical && isBlind ? "Runwatch is blind. " : "") + message + more);
        });
    }

    private void resolve(long time, Scope scope, String message) {
        told.remove(scope);
        alerts.resolve(time, AlertKind.FEED, scope, () -> new Finding(Double.NaN, Double.NaN, message));
    }

    Map<Scope, List<String>> state() {
        return told;
    }

    void restore(Map<Scope, List<String>> state) {
        told.putAll(state);
    }
}
