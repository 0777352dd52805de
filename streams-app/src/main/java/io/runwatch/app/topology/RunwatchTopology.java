package io.runwatch.app.topology;

import io.runwatch.avro.IncidentAct;
import io.runwatch.model.Internal;
import io.runwatch.schemas.wire.WireFormat;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.Serializer;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Named;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.kstream.Repartitioned;
import org.apache.kafka.streams.processor.WallclockTimestampExtractor;
import org.apache.kafka.streams.state.Stores;

/**
 * Builds the topology.
 *
 * <pre>
 * input ─▶ ledger, a task for each partition ─▶ tallies ─▶ monitor, one task ─▶ results, status
 *             └─▶ rejected                        acts ─┘
 * </pre>
 *
 * <p>The names of the stores and of the tallies topic are part of the stored format.
 */
public final class RunwatchTopology {
    private static final String LEDGER = "ledger";
    private static final String MONITOR = "monitor";

    /** Small segments let compaction keep a changelog, and so a restore, close to the size of its store. What is erased goes within a week. */
    @Internal
    public static final Map<String, String> CHANGELOG = Map.of(
            "segment.bytes",
            String.valueOf(64 << 20),
            "segment.ms",
            String.valueOf(Duration.ofHours(1).toMillis()),
            "max.compaction.lag.ms",
            String.valueOf(Duration.ofDays(7).toMillis()),
            "min.cleanable.dirty.ratio",
            "0.3");

    private RunwatchTopology() {}

    public static Topology build(Deployment deployment, WireFormat wire, InputLag lag, MonitorListener listener) {
        StreamsBuilder builder = new StreamsBuilder();
        for (String stage : List.of(LEDGER, MONITOR)) {
            builder.addStateStore(Stores.keyValueStoreBuilder(
                            Stores.persistentKeyValueStore(stage), Serdes.String(), Serdes.ByteArray())
                    .withLoggingEnabled(CHANGELOG));
            builder.addStateStore(CommitHook.builder(CommitHook.nameFor(stage)));
        }
        TopicMerge.Waiting waiting = new TopicMerge.Waiting();
        KStream<String, Outgoing> fromLedger = builder.stream(
                        deployment.topics().inputs(),
                        Consumed.with(Serdes.ByteArray(), InputRecords.serde(wire::eventDecoder))
                                .withTimestampExtractor((record, partitionTime) -> waiting.eventTime(record))
                                .withName("events"))
                .process(
                        StageProcessor.<byte[], InputRecords>supplier(
                                LEDGER, (context, shelf) -> new LedgerStage(deployment, lag, waiting, context, shelf)),
                        Named.as(LEDGER),
                        LEDGER,
                        CommitHook.nameFor(LEDGER));
        publish(
                fromLedger.filter((key, value) -> value instanceof Outgoing.Published, Named.as("rejections")),
                wire,
                "rejected");

        KStream<String, byte[]> toMonitor = fromLedger
                .filter((key, value) -> value instanceof Outgoing.ReportChunk, Named.as("reports"))
                .mapValues(value -> ((Outgoing.ReportChunk) value).bytes(), Named.as("report-bytes"))
                .repartition(Repartitioned.with(Serdes.String(), Serdes.ByteArray())
                        .withName("tallies")
                        .withNumberOfPartitions(1));
        if (deployment.paging().isPresent()) {
            toMonitor = toMonitor.merge(
                    builder.stream(
                            deployment.topics().acts(),
                            Consumed.with(Serdes.String(), Serdes.ByteArray())
                                    .withTimestampExtractor(new WallclockTimestampExtractor())
                                    .withName("acts")),
                    Named.as("tallies-and-acts"));
        }
        KStream<String, Outgoing> fromMonitor = toMonitor.process(
                StageProcessor.<String, byte[]>supplier(
                        MONITOR,
                        (context, shelf) -> new MonitorStage(
                                deployment, wire.deserializer(IncidentAct.class), lag, listener, context, shelf)),
                Named.as(MONITOR),
                MONITOR,
                CommitHook.nameFor(MONITOR));
        publish(fromMonitor, wire, "results");
        return builder.build();
    }

    /** The changelog of the ledger's store, which has as many partitions as the input had when it was made. */
    public static String ledgerChangelog(String applicationId) {
        return applicationId + "-" + LEDGER + "-changelog";
    }

    /** The topics that Kafka Streams makes for itself. */
    public static List<String> internalTopics(String applicationId) {
        return List.of(ledgerChangelog(applicationId), monitorChangelog(applicationId), tallies(applicationId));
    }

    @Internal
    public static String monitorChangelog(String applicationId) {
        return applicationId + "-" + MONITOR + "-changelog";
    }

    @Internal
    public static String tallies(String applicationId) {
        return applicationId + "-tallies-repartition";
    }

    private static void publish(KStream<String, Outgoing> records, WireFormat wire, String name) {
        Serializer<SpecificRecord> avro = wire.serializer();
        Serializer<Outgoing> serializer = new Serializer<>() {
            @Override
            public byte[] serialize(String topic, Outgoing value) {
                return avro.serialize(topic, ((Outgoing.Published) value).record());
            }

            @Override
            public byte[] serialize(String topic, Headers headers, Outgoing value) {
                return avro.serialize(topic, headers, ((Outgoing.Published) value).record());
            }
        };
        Serde<Outgoing> writeOnly = Serdes.serdeFrom(serializer, (topic, bytes) -> {
            throw new UnsupportedOperationException("the topology does not read " + topic);
        });
        records.to(
                (key, value, context) -> ((Outgoing.Published) value).topic(),
                Produced.with(Serdes.String(), writeOnly).withName(name));
    }
}
