package io.runwatch.cli.check;

import static io.runwatch.app.service.CheckResult.fail;
import static io.runwatch.app.service.CheckResult.ok;
import static io.runwatch.app.service.CheckResult.warn;

import io.runwatch.app.service.CheckResult;
import io.runwatch.app.service.ServiceSettings;
import io.runwatch.cli.settings.Configuration;
import io.runwatch.model.event.Event;
import io.runwatch.model.event.EventRules;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.producers.topics.KafkaAccess;
import io.runwatch.schemas.wire.DayMarker;
import io.runwatch.schemas.wire.Decoded;
import io.runwatch.schemas.wire.EraseRequest;
import io.runwatch.schemas.wire.EventDecoder;
import io.runwatch.schemas.wire.WireFormat;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/** Reads the first and the last records of each input partition, and judges their partitions, keys, values and times. */
final class InputSample {
    private static final int PER_END = 1000;
    private static final Duration PATIENCE = Duration.ofSeconds(30);
    private static final Duration POLL = Duration.ofMillis(100);
    private static final String MEND =
            "Give librdkafka producers partitioner=murmur2_random, or go through runwatch bridge";

    /** So many standard deviations more keys than chance would give show that a partitioner is in use. */
    private static final double CONVINCING = 4;

    private final Configuration configuration;
    private final WireFormat wire;
    private final Map<ByteBuffer, Set<Integer>> placesOfKeys = new HashMap<>();
    private final Map<String, Set<Integer>> placesOfAccounts = new HashMap<>();
    private final List<String> rejections = new ArrayList<>();
    private long newestTimestamp;
    private int records;

    InputSample(Configuration configuration, WireFormat wire) {
        this.configuration = configuration;
        this.wire = wire;
    }

    List<CheckResult> results() {
        KafkaAccess kafka = configuration.kafka();
        List<String> inputs = configuration.topics().inputs();
        if (!inputs.stream().allMatch(kafka::exists)) {
            return List.of(warn("input", "does not exist yet, so its partitioner is unknown. " + MEND));
        }
        int partitions = kafka.partitions(inputs);
        wire.check();
        // A decoder waits for its registry without end, unless it is closed.
        CompletableFuture<Void> watchdog = CompletableFuture.runAsync(
                wire::close, CompletableFuture.delayedExecutor(2 * PATIENCE.toSeconds(), TimeUnit.SECONDS));
        try {
            read(kafka, configuration.topics().inputPartitions(partitions));
        } finally {
            watchdog.cancel(false);
        }
        if (records == 0) {
            return List.of(warn("input", "is empty, so its partitioner is unknown. " + MEND));
        }
        List<CheckResult> found = new ArrayList<>(List.of(placement(partitions)));
        if (rejections.isEmpty()) {
            found.add(ok("input", "all " + records + " sampled records can be read"));
        } else {
            String text = rejections.size() + " of " + records + " sampled records would be rejected, such as "
                    + rejections.get(rejections.size() - 1);
            found.add(rejections.size() * 100L > records ? fail("input", text) : warn("input", text));
        }
        Duration ahead = Duration.ofMillis(newestTimestamp - System.currentTimeMillis());
        if (ahead.compareTo(configuration.settings().get(ServiceSettings.IDLE_TIMEOUT)) > 0) {
            found.add(fail(
                    "clocks",
                    "a record is stamped " + ahead.toSeconds()
                            + " s ahead of this machine; put its writer on NTP, and set the topic to LogAppendTime"));
        }
        return found;
    }

    private void read(KafkaAccess kafka, List<TopicPartition> partitions) {
        Map<String, Object> config = kafka.readerConfig();
        config.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 20);
        EventDecoder decoder = wire.eventDecoder();
        try (KafkaConsumer<byte[], byte[]> consumer =
                new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
            Map<TopicPartition, Long> starts = consumer.beginningOffsets(partitions);
            Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
            for (TopicPartition partition : partitions) {
                long start = starts.getOrDefault(partition, 0L);
                long end = ends.getOrDefault(partition, 0L);
                long middle = Math.min(end, start + PER_END);
                consumer.assign(List.of(partition));
                read(consumer, partition, start, middle, decoder);
                read(consumer, partition, Math.max(middle, end - PER_END), end, decoder);
            }
        } catch (KafkaException e) {
            throw kafka.explain("read the input", e);
        }
    }

    private void read(
            KafkaConsumer<byte[], byte[]> consumer,
            TopicPartition partition,
            long from,
            long to,
            EventDecoder decoder) {
        consumer.seek(partition, from);
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (consumer.position(partition) < to) {
            if (System.nanoTime() - deadline > 0) {
                throw new IllegalStateException(partition + " cannot be read to its end");
            }
            for (ConsumerRecord<byte[], byte[]> record : consumer.poll(POLL)) {
                if (record.offset() < to
                        && DayMarker.of(record.headers()).isEmpty()
                        && EraseRequest.of(record.key(), record.headers()).isEmpty()) {
                    records++;
                    newestTimestamp = Math.max(newestTimestamp, record.timestamp());
                    problem(record, decoder)
                            .ifPresent(why -> rejections.add(partition + "@" + record.offset() + ": " + why));
                }
            }
        }
    }

    private Optional<String> problem(ConsumerRecord<byte[], byte[]> record, EventDecoder decoder) {
        Decoded decoded = decoder.decode(record.topic(), record.headers(), record.value());
        if (!(decoded instanceof Decoded.Valid valid)) {
            return Optional.of(((Decoded.Invalid) decoded).reason());
        }
        Event event = valid.event();
        boolean isByAccount = configuration.model().get(ModelSettings.UNIT) == ModelSettings.Unit.ACCOUNT;
        String key = record.key() == null ? "" : new String(record.key(), StandardCharsets.UTF_8);
        // Under unit=customer, an account that names nobody may go on under the customer that it had.
        if (key.isEmpty()
                || (!key.equals(isByAccount ? event.account() : event.owner())
                        && (isByAccount || event.owner() != null))) {
            return Optional.of("the key is not its " + (isByAccount ? "account" : "customer"));
        }
        placesOfKeys
                .computeIfAbsent(ByteBuffer.wrap(record.key()), any -> new HashSet<>())
                .add(record.partition());
        placesOfAccounts
                .computeIfAbsent(event.account(), any -> new HashSet<>())
                .add(record.partition());
        return EventRules.problem(
                        event, configuration.model().get(ModelSettings.CURRENCY).currency())
                .or(() -> EventRules.timingProblem(event, record.timestamp(), System.currentTimeMillis()));
    }

    private CheckResult placement(int partitions) {
        int keys = placesOfKeys.size();
        long split = inSeveral(placesOfKeys);
        if (split > 0) {
            return fail(
                    "partitioner",
                    split + " of " + keys + " sampled keys are in two partitions, and count twice. " + MEND);
        }
        if (inSeveral(placesOfAccounts) > 0) {
            return warn(
                    "partitioner",
                    inSeveral(placesOfAccounts)
                            + " sampled accounts are in two partitions under two customers, and count twice unless they were closed between");
        }
        Map<Partitioner, Long> explained = new EnumMap<>(Partitioner.class);
        for (Partitioner partitioner : Partitioner.values()) {
            long count = placesOfKeys.entrySet().stream()
                    .filter(key -> key.getValue()
                            .contains(partitioner.partitionOf(key.getKey().array(), partitions)))
                    .count();
            if (count == keys) {
                String text = "all " + keys + " sampled keys are placed by " + partitioner.description();
                return partitioner == Partitioner.MURMUR2
                        ? ok("partitioner", text)
                        : warn(
                                "partitioner",
                                text + "; anything that produce, bridge or a Java client adds would count twice");
            }
            explained.put(partitioner, count);
        }
        double chance = 1.0 / partitions;
        double bound = keys * chance + CONVINCING * Math.sqrt(keys * chance * (1 - chance));
        return explained.entrySet().stream()
                .filter(each -> each.getValue() > bound)
                .findFirst()
                .map(each -> fail(
                        "partitioner",
                        "only " + each.getValue() + " of " + keys + " sampled keys are placed by "
                                + each.getKey().description() + ", so two are in use. " + MEND))
                .orElse(
                        warn(
                                "partitioner",
                                "is none that Runwatch knows; every producer must use the same, so produce and bridge cannot add to this topic"));
    }

    private static long inSeveral(Map<?, Set<Integer>> places) {
        return places.values().stream().filter(each -> each.size() > 1).count();
    }
}
