package io.runwatch.cli.bridge;

import static io.runwatch.app.fixture.SharedCluster.CLUSTER;
import static io.runwatch.app.fixture.SharedCluster.KAFKA;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.runwatch.app.fixture.RawTopics;
import io.runwatch.model.event.Event;
import io.runwatch.model.event.EventType;
import io.runwatch.model.text.Money;
import io.runwatch.producers.files.Row;
import io.runwatch.producers.topics.KafkaAccess;
import io.runwatch.producers.topics.SourceTopics;
import io.runwatch.producers.topics.TopicReader;
import io.runwatch.schemas.registry.Patience;
import io.runwatch.schemas.registry.SchemaRegistry;
import io.runwatch.schemas.wire.WireFormat;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.generic.GenericRecordBuilder;
import org.apache.avro.io.EncoderFactory;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class TopicReaderTest {
    private final WireFormat wire = RawTopics.wire(CLUSTER.registryUrl());

    @Test
    void skewedAndEmptyPartitionsMergeInTimeOrderUpToTheEndAtTheStart() {
        KAFKA.createIfAbsent("skewed", 4);
        // All of partition 0 is later than partition 1, and more than is ever buffered. Partition 3 stays empty.
        RawTopics.write(
                KAFKA,
                IntStream.range(0, 40_000)
                        .mapToObj(i -> BankTopic.posting("skewed", i % 10 == 0 ? 2 : i < 15_000 ? 1 : 0, i, "SALA"))
                        .toList());
        List<Long> minutes = new ArrayList<>();

        new TopicReader(KAFKA, wire, BankTopic.source("skewed"))
                .read(
                        row -> {
                            if (minutes.isEmpty()) {
                                RawTopics.write(KAFKA, List.of(BankTopic.posting("skewed", 0, 50_000, "SALA")));
                            }
                            minutes.add(BankTopic.minuteOf(((Row.Read) row).event()));
                        },
                        (done, total) -> assertThat(total).isEqualTo(40_000));

        assertThat(minutes).isEqualTo(LongStream.range(0, 40_000).boxed().toList());
    }

    @Test
    void aReplayLeavesNoGroupTopicOrSchemaBehind() throws Exception {
        KAFKA.createIfAbsent("untouched", 1);
        RawTopics.write(KAFKA, List.of(BankTopic.posting("untouched", 0, 0, "SALA")));
        KafkaAccess eager =
                new KafkaAccess(CLUSTER.bootstrapServers(), Map.of("group.id", "eager", "enable.auto.commit", "true"));

        try (Admin admin = Admin.create(KAFKA.adminConfig());
                WireFormat noRegistry = WireFormat.of(Map.of())) {
            Set<String> topics = admin.listTopics().names().get();
            new TopicReader(eager, noRegistry, BankTopic.source("untouched")).read(row -> {}, (done, total) -> {});
            assertThatThrownBy(() -> new TopicReader(eager, noRegistry, BankTopic.source("misspelt")))
                    .hasMessageStartingWith("topic misspelt does not exist");

            assertThat(admin.listTopics().names().get()).isEqualTo(topics);
            assertThat(admin.listGroups().all().get())
                    .noneMatch(group -> group.groupId().equals("eager"));
        }
    }

    @Test
    void abortedRecordsAreNotReadAndATrailingMarkerDoesNotHangTheReader() {
        KAFKA.createIfAbsent("transacted", 1);
        Map<String, Object> config = KAFKA.producerConfig();
        config.put("transactional.id", "transacted");
        try (var producer = new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer())) {
            producer.initTransactions();
            producer.beginTransaction();
            var committed = producer.send(BankTopic.posting("transacted", 0, 1, "SALA"));
            producer.commitTransaction();
            producer.beginTransaction();
            var aborted = producer.send(BankTopic.posting("transacted", 0, 2, "SALA"));
            producer.flush();
            producer.abortTransaction();
            assertThat(List.of(committed, aborted)).allMatch(Future::isDone);
        }

        assertThat(rows(BankTopic.source("transacted")))
                .extracting(Row::position)
                .containsExactly(0L);
    }

    @Test
    void ourOwnSchemaNeedsNoMappingAndEachBadRecordIsARowWithItsPlace() {
        KAFKA.createIfAbsent("own", 1);
        Event fee = Event.of("e", BankTopic.START.toEpochMilli(), "a", EventType.FEE, 5);
        byte[] value = wire.eventSerializer().serialize("own", fee);
        RawTopics.write(
                KAFKA,
                List.of(
                        new ProducerRecord<>("own", value),
                        new ProducerRecord<>("own", 0, fee.time() - 3_600_001, null, value),
                        new ProducerRecord<>("own", wire.eventSerializer().serialize("own", fee.withCurrency("EUR"))),
                        new ProducerRecord<>("own", new byte[] {0, 0, 1, 0, 0}),
                        new ProducerRecord<byte[], byte[]>("own", null)));

        List<Row> rows = rows(new SourceTopics(List.of("own"), null, ZoneOffset.UTC, Money.of("USD")));

        assertThat(((Row.Read) rows.get(0)).event()).isEqualTo(fee);
        assertThat(rows.subList(1, rows.size()))
                .map(Row::toString)
                .containsExactly(
                        "own-0:1: time 2024-03-01T00:00:00Z is more than an hour in the future",
                        "own-0:2: currency is EUR but the bank's is USD (see --currency)",
                        "own-0:3: schema 65536 is not in the registry",
                        "own-0:4: the record has no value");
        assertThat(rows.get(2).raw()).contains("\"currency\": \"EUR\"");
        assertThat(rows.get(3).raw()).isEqualTo("base64:AAABAAA=");
    }

    @Test
    void aBanksOwnAvroIsReadThroughAMappingWithItsLogicalTypes() throws IOException {
        Schema theirs = new Schema.Parser().parse("""
                {"type": "record", "name": "Posting", "fields": [
                  {"name": "booked", "type": {"type": "long", "logicalType": "timestamp-micros"}},
                  {"name": "owner", "type": ["null", {"type": "map", "values": "string"}]},
                  {"name": "value", "type": {"type": "bytes", "logicalType": "decimal", "precision": 9, "scale": 2}},
                  {"name": "code", "type": "string"}]}""");
        int id = new SchemaRegistry(Map.of("schema.registry.url", CLUSTER.registryUrl()), new Patience())
                .numberOf("theirs-value", theirs.toString());
        ByteArrayOutputStream value = new ByteArrayOutputStream();
        value.writeBytes(ByteBuffer.allocate(5).putInt(1, id).array());
        GenericRecord posting = new GenericRecordBuilder(theirs)
                .set("booked", 1_700_000_000_000_000L)
                .set("owner", Map.of("iban", "acc-1"))
                .set("value", ByteBuffer.wrap(BigInteger.valueOf(-1234).toByteArray()))
                .set("code", "ATM")
                .build();
        new GenericDatumWriter<>(theirs).write(posting, EncoderFactory.get().directBinaryEncoder(value, null));
        KAFKA.createIfAbsent("theirs", 1);
        RawTopics.write(KAFKA, List.of(new ProducerRecord<>("theirs", value.toByteArray())));

        assertThat(rows(BankTopic.source("theirs")))
                .map(row -> ((Row.Read) row).event())
                .containsExactly(Event.of("theirs-0@0", 1_700_000_000_000L, "acc-1", EventType.WITHDRAWAL, 1234));
    }

    private List<Row> rows(SourceTopics source) {
        List<Row> rows = new ArrayList<>();
        new TopicReader(KAFKA, wire, source).read(rows::add, (done, total) -> {});
        return rows;
    }
}
