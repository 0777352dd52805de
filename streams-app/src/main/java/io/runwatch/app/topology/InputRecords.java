package io.runwatch.app.topology;

import io.runwatch.model.ledger.Holdback;
import io.runwatch.schemas.wire.Decoded;
import io.runwatch.schemas.wire.EventDecoder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.jspecify.annotations.Nullable;

/** What the ledger gets from Kafka Streams as one value: an input record, or a {@link RecordBatch} of them. */
final class InputRecords {
    private final byte @Nullable [] value;
    private final List<Decoded> decoded = new ArrayList<>();
    private final List<DecodedRecord> records = new ArrayList<>();

    private InputRecords(byte @Nullable [] value) {
        this.value = value;
    }

    /** Never fails on a bad record, which the ledger is to reject and count. */
    static Serde<InputRecords> serde(Supplier<EventDecoder> newDecoder) {
        ThreadLocal<EventDecoder> decoders = ThreadLocal.withInitial(newDecoder);
        Deserializer<InputRecords> deserializer = new Deserializer<>() {
            @Override
            public InputRecords deserialize(String topic, byte @Nullable [] value) {
                return deserialize(topic, new RecordHeaders(), value);
            }

            @Override
            public InputRecords deserialize(String topic, Headers headers, byte @Nullable [] value) {
                EventDecoder decoder = decoders.get();
                InputRecords input = new InputRecords(value);
                if (headers instanceof RecordBatch batch) {
                    batch.records()
                            .forEach(each -> input.decoded.add(decoder.decode(topic, each.headers(), each.value())));
                } else {
                    input.decoded.add(decoder.decode(topic, headers, value));
                }
                return input;
            }
        };
        return Serdes.serdeFrom((topic, input) -> input.value, deserializer);
    }

    /** The time of the latest event, by which a task merges several topics. This is also the last place that sees a record's own timestamp. */
    static long eventTime(ConsumerRecord<Object, Object> record) {
        InputRecords input = (InputRecords) record.value();
        List<ConsumerRecord<byte[], byte[]>> raw =
                record.headers() instanceof RecordBatch batch ? batch.records() : List.of(input.undecoded(record));
        long now = System.currentTimeMillis();
        for (int i = 0; i < raw.size(); i++) {
            input.records.add(DecodedRecord.of(raw.get(i), input.decoded.get(i), now));
        }
        input.passOverStrayDates();
        return input.records.stream().mapToLong(each -> each.eventTime()).max().orElseThrow();
    }

    private void passOverStrayDates() {
        long before = 0;
        int last = -1;
        for (int i = 0; i < records.size(); i++) {
            long time = records.get(i).eventTime();
            if (time > 0 && last >= 0) {
                long lastTime = records.get(last).eventTime();
                if (Holdback.standsOut(before, lastTime, time)) {
                    records.set(last, records.get(last).withoutWaiting());
                } else {
                    before = lastTime;
                }
            }
            last = time > 0 ? i : last;
        }
    }

    /** Empty until {@link #eventTime} has seen them. */
    List<DecodedRecord> records() {
        return records;
    }

    private ConsumerRecord<byte[], byte[]> undecoded(ConsumerRecord<Object, Object> record) {
        return new ConsumerRecord<>(
                record.topic(),
                record.partition(),
                record.offset(),
                record.timestamp(),
                record.timestampType(),
                record.serializedKeySize(),
                record.serializedValueSize(),
                (byte[]) record.key(),
                value,
                record.headers(),
                record.leaderEpoch());
    }
}
