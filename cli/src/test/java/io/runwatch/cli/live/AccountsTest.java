package io.runwatch.cli.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.runwatch.app.fixture.RawTopics;
import io.runwatch.app.fixture.SharedCluster;
import io.runwatch.app.fixture.TestBank;
import io.runwatch.model.event.Event;
import io.runwatch.model.event.EventType;
import io.runwatch.schemas.output.Table;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.utils.Utils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Accounts that are split between partitions, and accounts that are erased. */
class AccountsTest {
    private static final Instant START = Instant.parse("2025-03-03T09:00:00Z");

    @TempDir
    Path folder;

    private static Event deposit(int hour, String account, long amount) {
        return Event.of(
                "d" + hour, START.plus(Duration.ofHours(hour)).toEpochMilli(), account, EventType.DEPOSIT, amount);
    }

    @Test
    void aFeedByLibrdkafkasPartitionerAfterHistoryByJavasRaisesFeedAndFailsCheck() throws Exception {
        List<String> accounts =
                IntStream.range(0, 200).mapToObj(number -> "a" + number).toList();
        try (CommandBank bank = new CommandBank(SharedCluster.CLUSTER, "two-partitioners", 3, folder)) {
            bank.send(accounts.stream().map(account -> deposit(0, account, 100)).toList());
            assertThat(bank.run("check").out())
                    .contains("all 200 sampled keys are placed by murmur2", "OK    clocks", "Failures: 0");
            KafkaProducer<byte[], byte[]> feed = bank.rawProducer(Map.of());
            Set<Integer> moved = new HashSet<>();
            for (String account : accounts) {
                byte[] key = account.getBytes(UTF_8);
                CRC32 crc = new CRC32();
                crc.update(key);
                int partition = (int) (crc.getValue() % 3);
                if (partition != Utils.toPositive(Utils.murmur2(key)) % 3) {
                    moved.add(accounts.indexOf(account));
                }
                feed.send(new ProducerRecord<>(
                                bank.input(),
                                partition,
                                key,
                                bank.wire.eventSerializer().serialize(bank.input(), deposit(1, account, 5))))
                        .get();
            }
            bank.send(List.of(deposit(2, "later", 1)));
            bank.startHere();
            bank.awaitQuiet(401);

            assertThat(bank.alerts()).singleElement().satisfies(alert -> {
                assertThat(alert.getKind()).isEqualTo("FEED");
                assertThat(alert.getMessage()).startsWith(moved.size() + " accounts are split between two partitions");
            });
            assertThat(bank.run("check").out())
                    .contains("FAIL  partitioner: " + moved.size() + " of 201", "murmur2_random");
        }
    }

    @Test
    void anErasedCustomerLeavesTheStoresAndTheDepositsAndIsErasedAgainAfterAReset() throws Exception {
        try (CommandBank bank = new CommandBank(SharedCluster.CLUSTER, "erase", 2, folder)) {
            bank.settings.putAll(Map.of("unit", "customer", "watchlist", "true"));
            bank.send(List.of(
                    deposit(0, "secret-1", 90_000_000).withCustomer("secret"),
                    deposit(0, "secret-2", 5).withCustomer("secret"),
                    deposit(1, "other", 70).withCustomer("stays")));
            try (Resources resources = new Resources()) {
                bank.startHere(resources);
                bank.awaitQuiet(3);
                assertThat(stored(bank, "monitor")).contains("secret");

                assertThat(bank.run("erase", "--customer", "secret").out()).startsWith("Erased 2 accounts");
                assertThat(bank.run("erase", "--account", "secret-1").err()).contains("holds no such account");
                bank.send(List.of(deposit(48, "other", 1).withCustomer("stays")));
                bank.awaitQuiet(4);
                TestBank.eventually()
                        .untilAsserted(() -> assertThat(stored(bank, "ledger") + stored(bank, "monitor"))
                                .contains("stays")
                                .doesNotContain("secret"));
            }
            assertThat(bank.run("reset", "--yes", "--data-dir", folder.resolve("here"))
                            .err())
                    .isEmpty();
            bank.startHere();

            assertThat(bank.awaitQuiet(4).getRejected()).isZero();
            assertThat(bank.committed().get(Table.BANK)).last().asString().contains("\"deposits\": 70,");
        }
    }

    /** What compaction will leave of a changelog. */
    private static String stored(CommandBank bank, String store) {
        Map<String, String> latest = new HashMap<>();
        RawTopics.read(bank.kafka, "erase-" + store + "-changelog")
                .forEach(record -> latest.put(
                        record.partition() + new String(record.key(), UTF_8),
                        record.value() == null ? "" : new String(record.value(), UTF_8)));
        return latest.values().toString();
    }
}
