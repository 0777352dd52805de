package io.runwatch.app.service;

import io.runwatch.app.topology.RunwatchTopology;
import io.runwatch.app.topology.Topics;
import io.runwatch.model.Internal;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.producers.topics.TopicSpec;
import io.runwatch.schemas.output.Table;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** A topic that the monitor makes for itself, and what it is for. */
@Internal
public record OwnTopic(String name, int partitions, Role role) {
    private static final String CLEANUP = "cleanup.policy";

    /** Not every client can read the LZ4 that the monitor writes. */
    private static final String COMPRESSION = "compression.type";

    /** Decides its settings. */
    public enum Role {
        CHANGELOG,
        TALLIES,
        /** The record of what was said and done, which stays. */
        RESULTS,
        /** They hold personal data, so they keep the cluster's own retention. */
        REJECTIONS,
        STATUS,
        /** It names people, so it goes after a week. */
        WATCHLIST
    }

    /** All of a deployment whose input has so many partitions. */
    public static List<OwnTopic> all(Settings model, Settings settings, int partitions) {
        Topics topics = ServiceSettings.topics(settings);
        String id = settings.get(ServiceSettings.APPLICATION_ID);
        List<OwnTopic> all = new ArrayList<>(List.of(
                new OwnTopic(RunwatchTopology.ledgerChangelog(id), partitions, Role.CHANGELOG),
                new OwnTopic(RunwatchTopology.monitorChangelog(id), 1, Role.CHANGELOG),
                new OwnTopic(RunwatchTopology.tallies(id), 1, Role.TALLIES),
                new OwnTopic(topics.rejected(), 1, Role.REJECTIONS),
                new OwnTopic(topics.status(), 1, Role.STATUS)));
        Arrays.stream(Table.values()).forEach(table -> all.add(new OwnTopic(topics.of(table), 1, Role.RESULTS)));
        all.addAll(forIncidents(model, topics));
        return all;
    }

    /** The topic of acts, and the watchlist's if that is on. */
    public static List<OwnTopic> forIncidents(Settings model, Topics topics) {
        OwnTopic acts = new OwnTopic(topics.acts(), 1, Role.RESULTS);
        return model.get(ModelSettings.WATCHLIST)
                ? List.of(acts, new OwnTopic(topics.watchlist(), 1, Role.WATCHLIST))
                : List.of(acts);
    }

    public TopicSpec spec() {
        return new TopicSpec(name, partitions, required(), preferred());
    }

    private Map<String, String> required() {
        return switch (role) {
            case CHANGELOG -> Map.of(CLEANUP, "compact");
            case TALLIES -> Map.of(CLEANUP, "delete", "retention.ms", "-1");
            case WATCHLIST -> Map.of(CLEANUP, "delete", "retention.ms", millis(Duration.ofDays(7)));
            case RESULTS, REJECTIONS, STATUS -> Map.of();
        };
    }

    /** Only whole segments are deleted or compacted, so they are kept small. */
    private Map<String, String> preferred() {
        return switch (role) {
            case CHANGELOG -> RunwatchTopology.CHANGELOG;
            case TALLIES ->
                Map.of(
                        "retention.bytes",
                        "-1",
                        "segment.bytes",
                        String.valueOf(50 << 20),
                        "segment.ms",
                        millis(Duration.ofDays(1)));
            case RESULTS ->
                Map.of(CLEANUP, "delete", "retention.ms", "-1", "retention.bytes", "-1", COMPRESSION, "uncompressed");
            case REJECTIONS -> Map.of(CLEANUP, "delete", COMPRESSION, "uncompressed");
            case STATUS ->
                Map.of(
                        CLEANUP,
                        "compact",
                        COMPRESSION,
                        "uncompressed",
                        "segment.bytes",
                        String.valueOf(8 << 20),
                        "segment.ms",
                        millis(Duration.ofHours(1)));
            case WATCHLIST -> Map.of(COMPRESSION, "uncompressed", "segment.ms", millis(Duration.ofDays(1)));
        };
    }

    private static String millis(Duration length) {
        return String.valueOf(length.toMillis());
    }
}
