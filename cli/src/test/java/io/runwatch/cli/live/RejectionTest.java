package io.runwatch.cli.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.runwatch.app.fixture.SharedCluster;
import io.runwatch.avro.MonitorStatus;
import io.runwatch.avro.Rejection;
import io.runwatch.cli.Invocation;
import io.runwatch.model.event.Event;
import io.runwatch.model.event.EventType;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RejectionTest {
    @TempDir
    Path folder;

    @Test
    void badRecordsAreSetAsideWithTheirBytesAndCanBeCorrectedAndSentAgain() throws Exception {
        try (CommandBank bank = new CommandBank(SharedCluster.CLUSTER, "bad", 1, folder)) {
            KafkaProducer<byte[], byte[]> producer = bank.rawProducer(Map.of());
            Function<Event, byte[]> avro = event -> bank.wire.eventSerializer().serialize(bank.input(), event);
            byte[] key = "a".getBytes(StandardCharsets.UTF_8);
            byte[] good = avro.apply(deposit("good", "2024-03-04T10:00:00Z"));
            byte[] hugeString = ByteBuffer.allocate(10)
                    .put(good, 0, 5)
                    .put(HexFormat.of().parseHex("feffffff0f"))
                    .array();
            byte[] large = new byte[900_000];
            Arrays.fill(large, (byte) 7);
            List<ProducerRecord<byte[], byte[]>> records = List.of(
                    new ProducerRecord<>(bank.input(), key, good),
                    new ProducerRecord<>(bank.input(), key, "{\"json\": true}".getBytes(StandardCharsets.UTF_8)),
                    new ProducerRecord<>(bank.input(), key, hugeString),
                    new ProducerRecord<>(bank.input(), key, new byte[] {0, 0, 0, 99, 99, 1}),
                    new ProducerRecord<>(bank.input(), key, null),
                    new ProducerRecord<>(bank.input(), key, large),
                    new ProducerRecord<>(bank.input(), key, avro.apply(deposit("future", "2090-01-01T00:00:00Z"))),
                    new ProducerRecord<>(
                            bank.input(),
                            new byte[] {1},
                            avro.apply(deposit("keyed-otherwise", "2024-03-04T10:00:01Z"))),
                    new ProducerRecord<>(
                            bank.input(),
                            key,
                            avro.apply(deposit("euros", "2024-03-04T10:00:02Z")
                                    .withCurrency("EUR")
                                    .withDue(0)
                                    .withReference("=w1"))),
                    new ProducerRecord<>(bank.input(), key, avro.apply(deposit("after", "2024-03-04T11:00:00Z"))));
            for (ProducerRecord<byte[], byte[]> record : records) {
                producer.send(record).get();
            }
            bank.startHere();

            MonitorStatus status = bank.awaitQuiet(records.size());
            List<Rejection> rejections = bank.rejections();
            assertThat(List.of(status.getAccepted(), status.getRejected(), status.getLate()))
                    .containsExactly(2L, 8L, 0L);
            assertThat(rejections)
                    .extracting(Rejection::getSource, Rejection::getPosition)
                    .isEqualTo(LongStream.rangeClosed(1, 8)
                            .mapToObj(offset -> tuple("bad-events-0", offset))
                            .toList());
            assertThat(rejections.get(1).getRaw()).isEqualTo(ByteBuffer.wrap(hugeString));
            assertThat(rejections)
                    .filteredOn(Rejection::getTruncated)
                    .extracting(Rejection::getPosition)
                    .containsExactly(5L);
            assertThat(rejections.get(5).getReason()).contains("in the future");
            assertThat(rejections.get(6).getReason()).contains("bridge");

            assertThat(bank.run("rejected", "--reason", "key is not", "--resend")
                            .out())
                    .contains("Sent 1 of 1");
            Path corrected = Files.writeString(
                    folder.resolve("corrected.csv"),
                    bank.run("rejected", "--reason", "currency").out().replace(",EUR,", ",USD,"));
            assertThat(corrected).content().contains(",due,reference\n").endsWith(",1970-01-01T00:00:00Z,'=w1\n");
            Invocation produced = bank.run("produce", corrected);
            assertThat(produced.status()).as(produced.err()).isZero();

            status = bank.awaitQuiet(records.size() + 2);
            assertThat(List.of(status.getAccepted(), status.getRejected(), status.getLate()))
                    .containsExactly(4L, 8L, 2L);
            assertThat(status.getToday().get(0).getNetOutflow())
                    .as("late events wait in the open tick")
                    .isEqualTo(-100);
        }
    }

    private static Event deposit(String id, String time) {
        return Event.of(id, Instant.parse(time).toEpochMilli(), "a", EventType.DEPOSIT, 100);
    }
}
