package io.runwatch.app.service;

import io.runwatch.app.topology.Topics;
import io.runwatch.producers.topics.KafkaAccess;
import io.runwatch.schemas.wire.WireFormat;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.Deserializer;

/** Reads what a monitor has committed to an output topic, from its start to its present end. Joins no group. */
public record CommittedOutput(KafkaAccess kafka, WireFormat wire) {

    public <T extends SpecificRecord> void forEach(String topic, Class<T> type, Consumer<? super T> action) {
        List<TopicPartition> partitions =
                new Topics(List.of(topic), "").inputPartitions(kafka.partitions(List.of(topic)));
        Map<String, Object> config = kafka.readerConfig();
        config.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 20);
        Deserializer<T> values = wire.deserializer(type);
        try (KafkaConsumer<byte[], T> consumer = new KafkaConsumer<>(config, new ByteArrayDeserializer(), values)) {
            consumer.assign(partitions);
            Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
            while (ends.entrySet().stream().anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
                consumer.poll(Duration.ofMillis(100)).forEach(record -> action.accept(record.value()));
            }
        } catch (KafkaException e) {
            throw kafka.explain("read " + topic, e);
        }
    }

    /** The last record of a topic with one partition. */
    public <T extends SpecificRecord> Optional<T> last(String topic, Class<T> type) {
        AtomicReference<T> last = new AtomicReference<>();
        forEach(topic, type, last::set);
        return Optional.ofNullable(last.get());
    }
}
