package io.runwatch.cli.bridge;

import io.runwatch.cli.Progress;
import io.runwatch.cli.files.FileOptions;
import io.runwatch.cli.settings.Configuration;
import io.runwatch.model.event.BadInput;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.producers.files.Row;
import io.runwatch.producers.mapping.Mapping;
import io.runwatch.producers.topics.SourceTopics;
import io.runwatch.producers.topics.TopicReader;
import io.runwatch.producers.values.Formats;
import io.runwatch.schemas.wire.WireFormat;
import java.util.function.Consumer;

/** The configured topics, up to their present end, as a history to replay. */
public final class TopicHistory {
    private static final int STEPS = 1_000;

    private final Configuration configuration;
    private final SourceTopics source;

    /** Reads the mapping, and leaves the cluster alone until the rows are wanted. */
    public TopicHistory(Configuration configuration, FileOptions options) {
        if (!options.formats().equals(Formats.UNSTATED)) {
            throw new BadInput(
                    "flags such as --date-order are for files; for topics, state it under format: in the mapping");
        }
        if (options.readsPending()) {
            throw new BadInput("--pending is for files; for topics, write pending: true in the mapping");
        }
        this.configuration = configuration;
        this.source = new SourceTopics(
                configuration.topics().inputs(),
                options.mapping().map(Mapping::load).orElse(null),
                configuration.model().get(ModelSettings.ZONE),
                configuration.model().get(ModelSettings.CURRENCY));
    }

    /** Passes every record as a row, in time order. Returns how many the mapping's rules skipped. */
    public long read(Consumer<Row> rows) {
        try (WireFormat wire = configuration.wire();
                Progress progress = Progress.of("Reading", STEPS)) {
            TopicReader reader = new TopicReader(configuration.kafka(), wire, source);
            // JSON needs no registry, but one that was named should answer now rather than be waited for later.
            if (!configuration.registryUrl().isEmpty()) {
                wire.check();
            }
            reader.read(rows, (done, total) -> progress.stepTo(STEPS * done / Math.max(1, total)));
            return reader.skippedRecords();
        }
    }
}
