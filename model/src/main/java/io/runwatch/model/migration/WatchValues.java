package io.runwatch.model.migration;

import static io.runwatch.model.migration.Parts.always;
import static io.runwatch.model.state.Shape.FLAG;
import static io.runwatch.model.state.Shape.NUMBER;
import static io.runwatch.model.state.Shape.REAL;
import static io.runwatch.model.state.Shape.TEXT;
import static io.runwatch.model.state.Shape.choice;
import static io.runwatch.model.state.Shape.list;
import static io.runwatch.model.state.Shape.map;
import static io.runwatch.model.state.Shape.optional;
import static io.runwatch.model.state.Shape.struct;
import static java.util.Objects.requireNonNull;

import io.runwatch.model.state.Shape;
import io.runwatch.model.state.StateReader;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the monitor kept about each scope. Format 2 put the fields that it added after all those of format 1. */
final class WatchValues {
    static final Shape EPISODE = struct().then(map(Parts.CELL, Parts.DRAINS), "byCell")
            .then(REAL, "usualBeforeToday")
            .then(NUMBER, "daysBeforeToday");
    static final Shape EXPOSURE =
            struct().then(NUMBER, "daysRisen").then(map(NUMBER, struct().then(REAL, "value", "error")), "past");
    static final Shape PAY_DELAYS = struct().then(map(Parts.SCOPE, NUMBER), "resolvesAt");
    static final Shape RUN_OFF = struct().then(map(NUMBER, REAL), "past");

    static final Shape DRAIN_FILTER = struct().then(NUMBER, "firstDay")
            .then(list(struct().then(NUMBER, "day", "trials", "drains").then(FLAG, "isOpen", "isTypical")), "past")
            .then(REAL, "yesterday")
            .then(optional(Parts.EVIDENCE), "lastLoudDay");

    static final Shape ALERTS = struct().then(
                    map(
                            struct().then(TEXT, "kind").then(Parts.SCOPE, "scope"),
                            struct().then(NUMBER, "since").then(TEXT, "severity")),
                    "firing");

    static final Shape RESERVES = struct().then(
                    list(struct().then(Parts.READING, "reading")
                            .then(NUMBER, "outflowBefore")
                            .then(always("FULL"), "kind")),
                    "pools")
            .then(in -> fields(Parts.READING.read(in)).get("level"), "assumed")
            .then(NUMBER, "outflowBeforeAssumed", "outflow")
            .then(map(NUMBER, NUMBER), "hourly");

    private static final Shape LEAVERS = struct().then(
                    list(struct().then(choice(Parts.TAKINGS), "taking").then(NUMBER, "size", "count", "money")),
                    "buckets");

    private static final Shape SIGNS_TODAY = struct().then(
                    struct().then(LEAVERS, "leavers")
                            .then(list(25, NUMBER), "trialsByHour")
                            .then(NUMBER, "paid", "quarter")
                            .then(bySign(list(4, NUMBER)), "recent")
                            .then(bySign(NUMBER), "fullestHour"),
                    "counts");

    private static final Shape STORY = struct().then(bySign(EPISODE), "episodes")
            .then(bySign(NUMBER), "cash")
            .then(NUMBER, "depositsAtStart", "coreBeforeToday", "usualCoreBeforeToday");

    private static final Shape SIGNS_PAST = struct().then(NUMBER, "firstDay")
            .then(WatchValues::readSignOrNone, "runSign")
            .then(
                    list(struct().then(NUMBER, "day")
                            .then(FLAG, "isOpen", "isTypical")
                            .then(NUMBER, "accounts", "trials", "paid")
                            .then(LEAVERS, "leavers")),
                    "days")
            .then(bySign(list(12, REAL)), "filter")
            .then(list(25, REAL), "openShape", "closedShape")
            .then(bySign(REAL), "backlog")
            .then(
                    bySign(struct().then(
                                    struct().then(REAL, "seen", "usual"), "count", "money", "batchMoney", "graveMoney")
                            .then(NUMBER, "fullestHour")),
                    "episode");

    // Each scope's fields, and those of its watch for a run, are read as one record, which is then both.
    private static final Shape TODAY = struct().then(NUMBER, "trials", "drains", "drained", "netOutflow", "peakOutflow")
            .then(REAL, "peak")
            .then(EPISODE, "drainStory")
            .then(always(-1L), "materialSince");

    private static final Shape MORE_OF_TODAY = struct().then(NUMBER, "materialSince")
            .then(SIGNS_TODAY, "signs")
            .then(STORY, "story")
            .then(NUMBER, "corrections");

    private static final Shape PAST = struct().then(DRAIN_FILTER, "drainFilter")
            .then(list(struct().then(FLAG, "isOpen").then(REAL, "peakRate", "closingRate")), "outflowDays")
            .then(EXPOSURE, "exposure")
            .then(RUN_OFF, "runOff");

    private static final Shape MORE_OF_PAST = struct().then(REAL, "carried")
            .then(optional(Parts.EVIDENCE), "strength")
            .then(SIGNS_PAST, "signs")
            .then(map(NUMBER, struct().then(NUMBER, "net", "core")), "flows");

    private WatchValues() {}

    static Object readToday(StateReader in) {
        Map<String, @Nullable Object> today = struct().then(NUMBER, "day", "closed")
                .then(RESERVES, "reserves")
                .then(ALERTS, "alerts")
                .read(in);
        Map<Object, Map<Object, @Nullable Object>> scopes = new LinkedHashMap<>();
        addToScopes(in, TODAY, scopes);
        if (in.hasMore()) {
            addToScopes(in, MORE_OF_TODAY, scopes);
            fields(fields(today.get("alerts")).get("firing"))
                    .values()
                    .forEach(alert -> fields(alert).put("changedAt", in.number()));
            for (Object pool :
                    (List<?>) requireNonNull(fields(today.get("reserves")).get("pools"))) {
                fields(pool)
                        .putAll(struct().then(TEXT, "kind")
                                .then(FLAG, "hasMoved")
                                .then(REAL, "flowed", "explained")
                                .read(in));
            }
        }
        today.put("watches", Map.of("reserves", fields(today.get("reserves")), "scopes", withRunWatches(scopes)));
        return today;
    }

    static Object readPast(StateReader in) {
        Object payDelays = fields(PAY_DELAYS.read(in));
        Map<Object, Map<Object, @Nullable Object>> scopes = new LinkedHashMap<>();
        addToScopes(in, PAST, scopes);
        scopes.values()
                .forEach(scope ->
                        scope.put("carried", fields(scope.get("drainFilter")).get("yesterday")));
        if (in.hasMore()) {
            addToScopes(in, MORE_OF_PAST, scopes);
        }
        return Map.of("payDelays", payDelays, "scopes", withRunWatches(scopes));
    }

    private static void addToScopes(StateReader in, Shape shape, Map<Object, Map<Object, @Nullable Object>> scopes) {
        in.each(() -> scopes.computeIfAbsent(fields(Parts.SCOPE.read(in)), scope -> new HashMap<>())
                .putAll(fields(shape.read(in))));
    }

    private static Object withRunWatches(Map<Object, Map<Object, @Nullable Object>> scopes) {
        scopes.values().forEach(scope -> scope.put("run", new HashMap<>(scope)));
        return scopes;
    }

    private static @Nullable Object readSignOrNone(StateReader in) {
        int position = in.number(-1, Parts.SIGNS.size() - 1);
        return position < 0 ? null : Parts.SIGNS.get(position);
    }

    private static Shape bySign(Shape value) {
        return struct().then(value, Parts.SIGNS.toArray(String[]::new));
    }

    @SuppressWarnings("unchecked") // the shapes above give such maps
    private static Map<Object, @Nullable Object> fields(@Nullable Object data) {
        return (Map<Object, @Nullable Object>) requireNonNull(data);
    }
}
