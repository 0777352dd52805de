package io.runwatch.app.metrics;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.kafka.common.Metric;
import org.apache.kafka.streams.KafkaStreams;

/**
 * The Kafka Streams metrics that an operator acts on. Kafka's own run to thousands of series, by task and store, under
 * names and units that Prometheus' linter refuses; all of those stay available through JMX.
 */
final class StreamsGauges {
    private static final String CLIENT = "stream-metrics";
    private static final String THREAD = "stream-thread-metrics";
    private static final double MILLISECOND = 0.001;

    private final List<? extends Metric> metrics;
    private final Samples out;

    StreamsGauges(KafkaStreams streams, Samples out) {
        this.metrics = List.copyOf(streams.metrics().values());
        this.out = out;
    }

    void add() {
        sum("threads", "Stream threads that are alive.", values(CLIENT, "alive-stream-threads"));
        sum("failed_threads_total", "Stream threads that have died.", values(CLIENT, "failed-stream-threads"));
        sum("processed_records_total", "Records processed, tallies between the stages included.", consumed());
        sum("commits_total", "Transactions committed.", values(THREAD, "commit-total"));
        max(
                "commit_latency_seconds",
                "The mean time of a commit, on the slowest thread.",
                values(THREAD, "commit-latency-avg").map(millis -> millis * MILLISECOND));
        max(
                "busy_ratio",
                "The share of its time that the busiest thread spends processing.",
                values(THREAD, "process-ratio"));
        sum("backlog_records", "Records that wait on this instance's partitions.", lags(false));
        sum("restore_backlog_records", "Changelog records that are still to be restored.", lags(true));
        max(
                "block_cache_bytes",
                "Memory in RocksDB's shared block cache.",
                values("stream-state-metrics", "block-cache-usage"));
    }

    /** Kafka Streams itself counts a batch of records as one. */
    private DoubleStream consumed() {
        return numbers(ofConsumers("records-consumed-total", false)
                .filter(metric -> !metric.metricName().tags().containsKey("topic")));
    }

    private DoubleStream lags(boolean ofRestoring) {
        return numbers(ofConsumers("records-lag", ofRestoring));
    }

    private Stream<? extends Metric> ofConsumers(String name, boolean ofRestoring) {
        return named("consumer-fetch-manager-metrics", name)
                .filter(metric ->
                        metric.metricName().tags().getOrDefault("client-id", "").contains("restore-consumer")
                                == ofRestoring);
    }

    private DoubleStream values(String group, String name) {
        return numbers(named(group, name));
    }

    private Stream<? extends Metric> named(String group, String name) {
        return metrics.stream()
                .filter(metric -> metric.metricName().group().equals(group)
                        && metric.metricName().name().equals(name));
    }

    private static DoubleStream numbers(Stream<? extends Metric> metrics) {
        return metrics.mapToDouble(
                        metric -> metric.metricValue() instanceof Number number ? number.doubleValue() : Double.NaN)
                .filter(Double::isFinite);
    }

    private void sum(String name, String help, DoubleStream values) {
        values.reduce(Double::sum).ifPresent(sum -> out.add("streams_" + name, help, sum));
    }

    private void max(String name, String help, DoubleStream values) {
        values.max().ifPresent(max -> out.add("streams_" + name, help, max));
    }
}
