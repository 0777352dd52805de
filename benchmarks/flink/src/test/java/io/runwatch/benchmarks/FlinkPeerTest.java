package io.runwatch.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import io.runwatch.cli.settings.Configuration;
import io.runwatch.model.event.EventType;
import io.runwatch.schemas.output.Table;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class FlinkPeerTest {
    @Test
    @Timeout(120)
    void everyEventIsInTheCommittedWindowsOnce(@TempDir Path folder) throws Exception {
        Workload workload = new Workload(5000, 300, 10, true);
        Map<String, Long> byAccount = new HashMap<>();
        Map<String, Long> expected = new HashMap<>();
        workload.run(event -> expected.merge(
                event.segment(),
                byAccount.merge(event.account(), event.type() == EventType.WITHDRAWAL ? event.amount() : 0, Long::sum),
                Long::sum));

        try (Bench bench = new Bench(folder)) {
            String topic = bench.load(workload, new Plan(1, 1, new PrintWriter(Writer.nullWriter())));
            for (Contender flink : List.of(Contender.FLINK_HEAP, Contender.FLINK_ROCKSDB)) {
                Map<String, String> settings = bench.settings(topic);

                bench.measure(flink, settings);

                assertThat(withdrawnBySegment(Configuration.of(settings)))
                        .as("%s", flink)
                        .isEqualTo(expected);
            }
        }
    }

    private static Map<String, Long> withdrawnBySegment(Configuration configuration) {
        TopicPartition output = new TopicPartition(configuration.topics().of(Table.SEGMENTS), 0);
        Map<String, Object> config = configuration.kafka().consumerConfig();
        config.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        Map<String, Long> withdrawn = new HashMap<>();
        try (var consumer = new KafkaConsumer<>(config, new StringDeserializer(), new ByteArrayDeserializer())) {
            consumer.assign(List.of(output));
            consumer.seekToBeginning(List.of(output));
            long end = consumer.endOffsets(List.of(output)).get(output);
            while (consumer.position(output) < end) {
                consumer.poll(Duration.ofMillis(100))
                        .forEach(record -> withdrawn.merge(
                                record.key(), Sums.of(record.value()).withdrawn(), Long::sum));
            }
        }
        return withdrawn;
    }
}
