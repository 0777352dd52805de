package io.runwatch.app.topology;

import static org.assertj.core.api.Assertions.assertThat;

import io.runwatch.app.fixture.Histories;
import io.runwatch.app.fixture.SharedCluster;
import io.runwatch.app.fixture.TestBank;
import io.runwatch.avro.MonitorStatus;
import io.runwatch.model.event.Event;
import io.runwatch.model.event.EventType;
import io.runwatch.producers.simulator.Scenario;
import io.runwatch.producers.simulator.Simulation;
import io.runwatch.producers.simulator.SimulationPlan;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.Serializer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Feeds that are skewed, split, stalled or sent twice. */
class FeedTest {
    @TempDir
    Path folder;

    @Test
    void skewedEmptyAndTrailingPartitionsGiveTheReplaysFigures() throws Exception {
        skew("skew", 500);
    }

    @Test
    @Tag("soak")
    void skewedPartitionsOfALargerBankDoToo() throws Exception {
        skew("large-skew", 20_000);
    }

    @Test
    void payAndWithdrawalsOnSeparateTopicsAreMergedInEventTime() throws Exception {
        // Two events of one account at one instant have no order across topics.
        Set<String> instants = new HashSet<>();
        List<Event> events = Histories.simulated(Scenario.LATE_PAYROLL, 1000, 80).stream()
                .filter(event -> instants.add(event.account() + "@" + event.time()))
                .toList();
        try (TestBank bank = new TestBank(SharedCluster.CLUSTER, "split", 3, folder)) {
            bank.kafka.createIfAbsent("split-pay", 3);
            bank.settings.put("input.topics", bank.input() + ",split-pay");
            bank.settings.put("threads", "2");
            // Cards go with the pay, so that the two topics take turns within a batch.
            bank.send(
                    events,
                    event -> event.type() == EventType.PAYCHECK || "card".equals(event.channel())
                            ? "split-pay"
                            : bank.input());
            bank.startHere();
            bank.awaitStatus(status -> status.getAccepted() > 0);
            bank.stopHere();
            bank.startHere();

            bank.assertMatchesReplayOf(events);
        }
    }

    @Test
    void aStalledFeedCatchesUpThroughEmptyDaysAndBothClockChangesAndASecondCopyChangesNothing() throws Exception {
        List<Event> events = new ArrayList<>();
        Simulation.of(SimulationPlan.of(Scenario.CALM, 5, 100, 320).withZone(ZoneId.of("America/New_York")))
                .run(events::add);
        events.removeIf(event -> Instant.ofEpochMilli(event.time()).toString().startsWith("2022-05-1"));
        try (TestBank bank = new TestBank(SharedCluster.CLUSTER, "stall", 4, folder)) {
            bank.settings.put("zone", "America/New_York");
            bank.startHere();
            List<List<Event>> halves = Histories.parts(events, 2);
            bank.send(halves.get(0));
            // Quiet only once every partition has gone idle, as in any long stall.
            Instant stalledAt = bank.awaitQuiet(halves.get(0).size()).getClosedUntil();
            Instant now = Instant.now();
            assertThat(bank.awaitStatus(status -> status.getPublishedAt().isAfter(now.plusSeconds(3)))
                            .getClosedUntil())
                    .isEqualTo(stalledAt);
            bank.send(halves.get(1));
            bank.assertMatchesReplayOf(events);

            bank.send(events);
            MonitorStatus status = bank.awaitQuiet(2L * events.size());
            assertThat(status.getAccepted()).isEqualTo(events.size());
            assertThat(status.getDuplicates()).isPositive().isEqualTo(events.size() - status.getRejected());
            assertThat(bank.rejections())
                    .hasSize((int) status.getRejected())
                    .allMatch(rejection -> rejection.getReason().startsWith("too old"));
            bank.assertOutputIsThatOf(events);
        }
    }

    @Test
    void offsetsThatExpireDuringALongStopCountNothingTwice() throws Exception {
        List<Event> events = Histories.simulated(Scenario.CALM, 200, 10);
        List<List<Event>> halves = Histories.parts(events, 2);
        try (TestBank bank = new TestBank(SharedCluster.CLUSTER, "expired", 2, folder);
                Admin admin = Admin.create(bank.kafka.adminConfig())) {
            bank.settings.put("repartition.purge.interval.ms", "3600000");
            bank.send(halves.get(0));
            bank.startHere();
            bank.assertMatchesReplayOf(halves.get(0));
            bank.stopHere();
            admin.deleteConsumerGroups(List.of("expired")).all().get();
            bank.send(halves.get(1));
            bank.startHere();

            assertThat(bank.awaitQuiet((long) events.size() + halves.get(0).size())
                            .getAccepted())
                    .isEqualTo(events.size());
            bank.assertOutputIsThatOf(events);
        }
    }

    @Test
    void aBusyAccountKeepsStoredValuesBounded() throws Exception {
        busyAccount("busy", 100_000);
    }

    @Test
    @Tag("soak")
    void aMillionEventsOnOneAccountInADayDoToo() throws Exception {
        busyAccount("busiest", 1_000_000);
    }

    /**
     * A partitioner of the test's own, in transactions: most accounts on one partition, few on another, none on a third.
     * The last is sent only when the others have been read, and it never stays silent for long.
     */
    private void skew(String name, int accounts) throws Exception {
        List<Event> events = Histories.simulated(Scenario.RETAIL, accounts, 80);
        Map<Integer, List<Event>> byPartition = events.stream()
                .collect(Collectors.groupingBy(event -> List.of(0, 0, 0, 0, 0, 0, 0, 0, 1, 3)
                        .get(Math.floorMod(event.account().hashCode(), 10))));
        try (TestBank bank = new TestBank(SharedCluster.CLUSTER, name, 4, folder)) {
            bank.settings.put("idle.timeout", "10s");
            KafkaProducer<byte[], byte[]> producer = bank.rawProducer(Map.of("transactional.id", name));
            producer.initTransactions();
            Serializer<Event> values = bank.wire.eventSerializer();
            BiConsumer<Integer, List<Event>> send = (partition, batch) -> {
                producer.beginTransaction();
                for (Event event : batch) {
                    // A failed send fails the commit.
                    var unused = producer.send(new ProducerRecord<>(
                            bank.input(),
                            partition,
                            event.account().getBytes(StandardCharsets.UTF_8),
                            values.serialize(bank.input(), event)));
                }
                producer.commitTransaction();
            };
            send.accept(0, byPartition.get(0));
            send.accept(1, byPartition.get(1));
            Deque<Event> trailing = new ArrayDeque<>(byPartition.get(3));
            bank.startHere();
            bank.awaitStatus(status -> {
                send.accept(3, List.of(trailing.remove()));
                return status.getAccepted()
                        >= events.size() - byPartition.get(3).size();
            });
            send.accept(3, List.copyOf(trailing));

            bank.assertMatchesReplayOf(events);
        }
    }

    private void busyAccount(String name, int count) throws Exception {
        long start = Instant.parse("2024-03-04T00:00:00Z").toEpochMilli();
        List<Event> events = IntStream.rangeClosed(0, count)
                .mapToObj(i -> Event.of("id-" + i, start + i * (86_460_000L / count + 1), "busy", EventType.DEPOSIT, 1))
                .toList();
        try (TestBank bank = new TestBank(SharedCluster.CLUSTER, name, 1, folder)) {
            bank.send(events);
            bank.startHere();
            bank.assertMatchesReplayOf(events);
            bank.stopHere();
            bank.startHere();
            bank.send(events);
            assertThat(bank.awaitQuiet(2L * events.size()).getDuplicates()).isEqualTo(events.size());

            Map<String, Object> config = bank.kafka.consumerConfig();
            try (KafkaConsumer<byte[], byte[]> changelog =
                    new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
                TopicPartition partition = new TopicPartition(RunwatchTopology.ledgerChangelog(name), 0);
                changelog.assign(List.of(partition));
                changelog.seekToBeginning(List.of(partition));
                long end = changelog.endOffsets(List.of(partition)).get(partition);
                assertThat(end).isGreaterThan(count / 64);
                while (changelog.position(partition) < end) {
                    // At most a page of ids as a change and again as a copy, and the names of the fields.
                    assertThat(changelog.poll(Duration.ofSeconds(1)))
                            .allMatch(
                                    record -> record.serializedValueSize() < 2048
                                            && record.timestamp()
                                                    > start
                                                            + Duration.ofDays(365)
                                                                    .toMillis(),
                                    "small, and stamped with the time of writing");
                }
            }
        }
    }
}
