package io.runwatch.benchmarks;

import io.runwatch.app.service.StreamsProperties;
import io.runwatch.cli.settings.Configuration;
import io.runwatch.schemas.output.Table;
import io.runwatch.schemas.wire.Decoded;
import io.runwatch.schemas.wire.EventDecoder;
import io.runwatch.schemas.wire.WireFormat;
import java.time.Duration;
import java.util.Properties;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.Grouped;
import org.apache.kafka.streams.kstream.Materialized;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.kstream.TimeWindows;

/**
 * The job that an engineer would write instead: aggregate by account, regroup by segment, window.
 *
 * <p>It has Runwatch's decoder, commit interval, exactly-once, RocksDB budget and client tuning. On top it gets a record
 * cache of 256 MB, hand-packed values of under 40 bytes, and windows on the time of writing, of which there are few. It
 * drops no repeats and learns nothing.
 */
final class Peer {
    private static final Serde<Sums> SUMS =
            Serdes.serdeFrom((topic, sums) -> sums.toBytes(), (topic, bytes) -> Sums.of(bytes));

    private Peer() {}

    static Usage run(Configuration configuration) throws InterruptedException {
        Properties properties = StreamsProperties.of(configuration.settings(), configuration.kafka());
        properties.put(StreamsConfig.STATESTORE_CACHE_MAX_BYTES_CONFIG, 256L << 20);
        properties.put(ProducerConfig.MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION, 5);
        String output = configuration.topics().of(Table.SEGMENTS);
        configuration.kafka().createIfAbsent(output, 1);
        try (WireFormat wire = configuration.wire();
                KafkaStreams streams =
                        new KafkaStreams(topology(configuration, wire.eventDecoder(), output), properties)) {
            streams.start();
            Usage.Meter meter = Contender.meterOnceRunning(streams);
            Offsets.awaitCommitted(configuration);
            return meter.stop();
        }
    }

    private static Topology topology(Configuration configuration, EventDecoder decoder, String output) {
        Headers none = new RecordHeaders();
        StreamsBuilder builder = new StreamsBuilder();
        builder.stream(configuration.topics().inputs(), Consumed.with(Serdes.String(), Serdes.ByteArray()))
                .groupByKey()
                .aggregate(
                        () -> Sums.NONE,
                        (account, bytes, sums) -> sums.after(((Decoded.Valid) decoder.decode("", none, bytes)).event()),
                        Materialized.with(Serdes.String(), SUMS))
                .toStream()
                .groupBy((account, sums) -> sums.segment(), Grouped.with("segments", Serdes.String(), SUMS))
                .windowedBy(TimeWindows.ofSizeAndGrace(Duration.ofMinutes(1), Duration.ofHours(1)))
                .reduce(Sums::plus)
                .toStream()
                .map((window, sums) -> KeyValue.pair(window.key(), sums))
                .to(output, Produced.with(Serdes.String(), SUMS));
        return builder.build();
    }
}
