package io.runwatch.benchmarks;

import static java.util.Objects.requireNonNull;

import io.runwatch.app.service.ServiceSettings;
import io.runwatch.cli.settings.Configuration;
import io.runwatch.model.event.Event;
import io.runwatch.schemas.output.Table;
import io.runwatch.schemas.wire.Decoded;
import io.runwatch.schemas.wire.EventDecoder;
import io.runwatch.schemas.wire.WireFormat;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.functions.RichMapFunction;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.tuple.Tuple3;
import org.apache.flink.connector.base.DeliveryGuarantee;
import org.apache.flink.connector.kafka.sink.KafkaSink;
import org.apache.flink.connector.kafka.source.KafkaSource;
import org.apache.flink.connector.kafka.source.enumerator.initializer.OffsetsInitializer;
import org.apache.flink.connector.kafka.source.reader.deserializer.KafkaRecordDeserializationSchema;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.DataStreamUtils;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.windowing.assigners.TumblingEventTimeWindows;
import org.apache.flink.util.Collector;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/**
 * The job of {@link Peer} in Flink: a local cluster with one slot, and exactly-once checkpoints to disk at Runwatch's commit
 * interval.
 *
 * <p>It has Runwatch's decoder, reuses objects, and sends and stores tuples, never Kryo. Like the peer it shuffles by segment
 * only. That spares it a shuffle by account, which it would need with a second slot.
 */
final class FlinkPeer implements Contender.FlinkJob {
    private static final TypeInformation<Tuple3<String, Long, Long>> SUMS =
            Types.TUPLE(Types.STRING, Types.LONG, Types.LONG);

    /** The local cluster's tasks run in this JVM, and find here what cannot be serialized. */
    private static final AtomicReference<@Nullable WireFormat> WIRE = new AtomicReference<>();

    /** Starts with the first record, which leaves out the start of the cluster. */
    private static final AtomicReference<Usage.@Nullable Meter> METER = new AtomicReference<>();

    @Override
    public Usage run(Configuration configuration, String backend) throws Exception {
        String output = configuration.topics().of(Table.SEGMENTS);
        configuration.kafka().createIfAbsent(output, 1);
        StreamExecutionEnvironment flink = StreamExecutionEnvironment.createLocalEnvironment(
                1, org.apache.flink.configuration.Configuration.fromMap(options(configuration, backend)));
        DataStream<Event> events = flink.fromSource(
                source(configuration), WatermarkStrategy.forBoundedOutOfOrderness(Duration.ofHours(1)), "events");
        DataStreamUtils.reinterpretAsKeyedStream(events, Event::account, Types.STRING)
                .map(new SumByAccount(), SUMS)
                .keyBy(sums -> sums.f0, Types.STRING)
                .window(TumblingEventTimeWindows.of(Duration.ofMinutes(1)))
                .reduce((one, other) -> tuple(sums(one).plus(sums(other))))
                .sinkTo(sink(configuration, output));
        try (WireFormat wire = configuration.wire()) {
            WIRE.set(wire);
            flink.executeAsync().getJobExecutionResult().get();
            return requireNonNull(METER.get(), "Flink read no record").stop();
        }
    }

    private static Map<String, String> options(Configuration configuration, String backend) {
        Path folder = configuration.settings().get(ServiceSettings.DATA_DIR);
        Duration interval = configuration.settings().get(ServiceSettings.COMMIT_INTERVAL);
        return Map.ofEntries(
                Map.entry("taskmanager.numberOfTaskSlots", "1"),
                Map.entry("pipeline.object-reuse", "true"),
                Map.entry("restart-strategy.type", "none"),
                Map.entry("execution.checkpointing.mode", "EXACTLY_ONCE"),
                Map.entry("execution.checkpointing.interval", interval.toMillis() + " ms"),
                Map.entry("execution.checkpointing.incremental", "true"),
                Map.entry(
                        "execution.checkpointing.dir",
                        folder.resolve("checkpoints").toUri().toString()),
                Map.entry("state.backend.type", backend),
                Map.entry(
                        "state.backend.rocksdb.localdir",
                        folder.resolve("rocksdb").toString()),
                Map.entry("state.backend.rocksdb.timer-service.factory", "HEAP"),
                Map.entry("state.backend.rocksdb.use-bloom-filter", "true"),
                // RocksDB's budget: the peer's, and that of its record cache.
                Map.entry(
                        "taskmanager.memory.managed.size",
                        configuration.settings().get(ServiceSettings.STORE_MEMORY) + 256 + " mb"),
                Map.entry("rest.bind-address", "127.0.0.1"),
                Map.entry("jobmanager.bind-host", "127.0.0.1"),
                Map.entry("taskmanager.bind-host", "127.0.0.1"));
    }

    private static KafkaSource<Event> source(Configuration configuration) {
        return KafkaSource.<Event>builder()
                .setBootstrapServers(configuration.kafka().bootstrapServers())
                .setTopics(configuration.topics().inputs())
                .setGroupId(configuration.settings().get(ServiceSettings.APPLICATION_ID))
                .setStartingOffsets(OffsetsInitializer.earliest())
                .setBounded(OffsetsInitializer.latest())
                .setProperty(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed")
                .setProperty(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, "4000")
                .setProperty(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, "100")
                .setDeserializer(new Decode())
                .build();
    }

    private static KafkaSink<Tuple3<String, Long, Long>> sink(Configuration configuration, String output) {
        return KafkaSink.<Tuple3<String, Long, Long>>builder()
                .setBootstrapServers(configuration.kafka().bootstrapServers())
                .setDeliveryGuarantee(DeliveryGuarantee.EXACTLY_ONCE)
                .setTransactionalIdPrefix(configuration.settings().get(ServiceSettings.APPLICATION_ID))
                .setProperty(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG, "60000")
                .setRecordSerializer((sums, context, time) -> new ProducerRecord<>(
                        output,
                        sums.f0.getBytes(StandardCharsets.UTF_8),
                        sums(sums).toBytes()))
                .build();
    }

    private static Sums sums(Tuple3<String, Long, Long> tuple) {
        return new Sums(tuple.f0, tuple.f1, tuple.f2);
    }

    private static Tuple3<String, Long, Long> tuple(Sums sums) {
        return Tuple3.of(sums.segment(), sums.balance(), sums.withdrawn());
    }

    private static final class Decode implements KafkaRecordDeserializationSchema<Event> {
        private static final long serialVersionUID = 1;

        private transient @Nullable EventDecoder decoder;

        @Override
        public void deserialize(ConsumerRecord<byte[], byte[]> record, Collector<Event> out) {
            if (decoder == null) {
                METER.set(new Usage.Meter());
                decoder = requireNonNull(WIRE.get()).eventDecoder();
            }
            out.collect(((Decoded.Valid) decoder.decode(record.topic(), record.headers(), record.value())).event());
        }

        @Override
        public TypeInformation<Event> getProducedType() {
            // Events stay in one chain of operators, and are never serialized.
            return Types.GENERIC(Event.class);
        }
    }

    private static final class SumByAccount extends RichMapFunction<Event, Tuple3<String, Long, Long>> {
        private static final long serialVersionUID = 1;

        @SuppressWarnings("NullAway.Init")
        private transient ValueState<Tuple3<String, Long, Long>> state;

        @Override
        public void open(OpenContext context) {
            state = getRuntimeContext().getState(new ValueStateDescriptor<>("sums", SUMS));
        }

        @Override
        public Tuple3<String, Long, Long> map(Event event) throws Exception {
            Tuple3<String, Long, Long> before = state.value();
            Tuple3<String, Long, Long> after = tuple((before == null ? Sums.NONE : sums(before)).after(event));
            state.update(after);
            return after;
        }
    }
}
