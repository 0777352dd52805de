package io.runwatch.model.migration;

import static io.runwatch.model.migration.Parts.always;
import static io.runwatch.model.migration.Parts.unlessEnded;
import static io.runwatch.model.migration.Parts.untilEnd;
import static io.runwatch.model.state.Shape.BYTES;
import static io.runwatch.model.state.Shape.FLAG;
import static io.runwatch.model.state.Shape.NUMBER;
import static io.runwatch.model.state.Shape.REAL;
import static io.runwatch.model.state.Shape.TEXT;
import static io.runwatch.model.state.Shape.list;
import static io.runwatch.model.state.Shape.map;
import static io.runwatch.model.state.Shape.optional;
import static io.runwatch.model.state.Shape.struct;

import io.runwatch.model.state.Shape;
import io.runwatch.model.state.Shelf;
import io.runwatch.model.state.StateReader;
import io.runwatch.model.state.StateWriter;
import io.runwatch.model.state.UnreadableState;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The shape of the value under each key of a store, and of a ledger's report. */
final class StoreValues {
    static final Shape PROGRESS = in -> {
        Shape.Struct partition = struct().then(always(in.text()), "partition");
        return switch (in.number(0, 2)) {
            case 0 -> Map.of("reached", partition.then(NUMBER, "newest", "at").read(in));
            case 1 -> Map.of("idle", partition.then(NUMBER, "since").read(in));
            default -> Map.of("finished", partition.read(in));
        };
    };

    private static final Shape WRAPPED_TALLIES = in -> TallyValues.readAll(new StateReader(in.blob()));

    static final Shape REPORT = struct().then(list(PROGRESS), "progress")
            .then(Parts.COUNTS, "counts")
            .then(NUMBER, "firstTick")
            .then(WRAPPED_TALLIES, "tallies");

    private static final Shape CLOCK =
            struct().then(NUMBER, "newest", "lastEventAt").then(map(TEXT, NUMBER), "reached");

    private static final Shape HOLDINGS =
            list(struct().then(TEXT, "id", "segment").then(NUMBER, "day", "time", "balance", "netOutflow"));

    private static final Shape FEED = struct().then(
                    list(struct().then(NUMBER, "hour").then(map(Parts.SCOPE, NUMBER), "postings")), "counts")
            .then(
                    struct().then(struct().then(NUMBER, "count", "money", "tooOld", "unread"), "today", "yesterday")
                            .then(NUMBER, "explained")
                            .then(FLAG, "isMismatched")
                            .then(list(TEXT), "unreadPools"),
                    "money")
            .then(NUMBER, "checkedAt")
            .then(StoreValues::readCoverage, "coverage")
            .then(
                    struct().then(map(NUMBER, NUMBER), "sound")
                            .then(list(struct().then(NUMBER, "seen", "fewest")), "latest")
                            .then(NUMBER, "today")
                            .then(REAL, "share")
                            .then(NUMBER, "daysThin"),
                    "turnout")
            .then(map(Parts.SCOPE, list(TEXT)), "told");

    private static final Shape HOURLY_COUNTS = struct().then(NUMBER, "first")
            .then(list(7 * 7 * 24, NUMBER), "counts")
            .then(BYTES, "missing")
            .then(optional(struct().then(NUMBER, "since", "hours", "seen", "usual")), "silence")
            .then(NUMBER, "sinceSilence");

    private static final Shape PAY_DUE = struct().then(
                    map(struct().then(TEXT, "segment").then(NUMBER, "day", "until"), NUMBER), "pay")
            .then(struct().then(list(24, REAL), "past").then(list(24, NUMBER), "today"), "rhythm");

    private static final Shape FORECASTER = struct().then(
                    list(struct().then(NUMBER, "day", "size")
                            .then(
                                    REAL,
                                    "outflow",
                                    "peak",
                                    "pay",
                                    "scheduled",
                                    "due",
                                    "sigma",
                                    "stress",
                                    "error",
                                    "spread")
                            .then(TEXT, "use")),
                    "days")
            .then(
                    struct().then(NUMBER, "day", "deposits")
                            .then(list(30, NUMBER), "payDue")
                            .then(REAL, "sigma", "stress"),
                    "opening")
            .then(NUMBER, "countsFrom");

    private static final Shape MEMBER =
            struct().then(TEXT, "kind").then(Parts.SCOPE, "scope").then(TEXT, "severity", "message");

    private static final Shape INCIDENT = struct().then(TEXT, "id", "family", "state", "told", "highest")
            .then(struct().then(list(MEMBER), "firing", "resolved"), "members")
            .then(NUMBER, "firstDay", "sequence", "page", "toldAt", "toldLoss")
            .then(FLAG, "hasNews")
            .then(list(NUMBER), "acts");

    private static final Shape ACT = struct().then(NUMBER, "madeAt", "asOf")
            .then(TEXT, "incident")
            .then(NUMBER, "page")
            .then(FLAG, "isExpected")
            .then(TEXT, "name", "note");

    private StoreValues() {}

    static Shape shapeOf(String key) {
        return switch (key.replaceFirst("/[0-9a-f/]+$", "/")) {
            // Both stores
            case "settings" -> StoreValues::readSettings;
            // A ledger's
            case "reports" -> struct().then(NUMBER, "sent");
            case "cell/" -> Parts.CELL;
            case "ids/" -> struct().then(TEXT, "account").then(NUMBER, "day").then(StoreValues::readRest, "hashes");
            case "last-events" -> struct().then(list(4096, NUMBER), "slots");
            case "removed/" -> struct().then(BYTES, "bits");
            // The monitor's
            case "applied/" -> struct().then(NUMBER, "number").then(unlessEnded(NUMBER, Long.MAX_VALUE), "offset");
            case "partial/" -> struct().then(TEXT, "sender").then(BYTES, "chunk");
            case "paging" -> struct().then(optional(NUMBER), "present").then(map(TEXT, NUMBER), "toldAt");
            case "clock" -> struct().then(NUMBER, "nextNumber").then(CLOCK, "clock");
            case "waiting/" ->
                in -> struct().then(NUMBER, "firstTick")
                        .then(WRAPPED_TALLIES, "tallies")
                        .read(in)
                        .get("tallies");
            case "open-ticks" -> struct().then(Parts.COUNTS, "counts").then(TallyValues::readTicks, "ticks");
            case "open-day/" -> in -> TallyValues.readDay(Shelf.number(key), in);
            case "held-tick/" -> in -> TallyValues.readTick(Shelf.number(key), in);
            case "today" -> WatchValues::readToday;
            case "past" -> WatchValues::readPast;
            case "closed-day/" ->
                struct().then(NUMBER, "reserves")
                        .then(map(Parts.CELL, Parts.FIGURES), "cells")
                        .then(unlessEnded(list(Parts.SCOPE), null), "gaps");
            case "labels" ->
                struct().then(
                                map(
                                        Parts.CELL,
                                        struct().then(Parts.CELL, "host").then(Parts.FIGURES, "stocks")),
                                "guests");
            case "feed/now" -> FEED;
            case "feed/past" -> struct().then(untilEnd(map(Parts.SCOPE, HOURLY_COUNTS)), "counts");
            case "census/" -> StoreValues::readCensus;
            case "forecast/due" -> PAY_DUE;
            case "forecast/past" -> struct().then(map(Parts.SCOPE, FORECASTER), "scopes");
            case "incidents" -> struct().then(list(INCIDENT), "incidents").then(list(ACT), "waiting");
            case "watchlist/holders" ->
                struct().then(FLAG, "hasNews")
                        .then(NUMBER, "listedAt", "listedSequence")
                        .then(HOLDINGS, "holdings");
            case "watchlist/day/" -> struct().then(HOLDINGS, "holdings");
            default -> throw new UnreadableState("the value of " + key + " is of no known format");
        };
    }

    /** Format 1 judged only accounts, and did not store that. */
    private static Object readSettings(StateReader in) {
        Map<String, String> settings = new HashMap<>(Map.of("unit", "account"));
        in.each(() -> settings.put(in.text(), in.text()));
        return Map.of("settings", settings);
    }

    private static Object readCoverage(StateReader in) {
        List<@Nullable Object> mature = new ArrayList<>();
        List<@Nullable Object> fallen = new ArrayList<>();
        in.each(() -> {
            Object scope = Parts.SCOPE.read(in);
            mature.add(scope);
            if (in.flag()) {
                fallen.add(scope);
            }
        });
        return Map.of("mature", mature, "fallen", fallen, "influx", in.number(), "influxDaysLeft", in.number());
    }

    private static Object readCensus(StateReader in) {
        List<Long> accounts = new ArrayList<>();
        List<Long> changes = new ArrayList<>();
        while (in.hasMore()) {
            accounts.add(in.bits());
            changes.add(in.number());
        }
        return Map.of("accounts", accounts, "changes", changes);
    }

    private static byte[] readRest(StateReader in) {
        StateWriter rest = new StateWriter();
        while (in.hasMore()) {
            rest.bits(in.bits());
        }
        return rest.toBytes();
    }
}
