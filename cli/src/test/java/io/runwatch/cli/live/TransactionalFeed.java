package io.runwatch.cli.live;

import io.runwatch.app.fixture.TestBank;
import io.runwatch.model.event.Event;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.serialization.StringSerializer;

/** Sends events in transactions, so that a broker's fault holds back all partitions alike and makes no event late. */
final class TransactionalFeed implements AutoCloseable {
    private final TestBank bank;
    private KafkaProducer<String, Event> producer;

    TransactionalFeed(TestBank bank) {
        this.bank = bank;
    }

    /** Tries until a commit is confirmed, so the events may arrive twice. */
    void send(List<Event> events) {
        TestBank.eventually().pollDelay(Duration.ZERO).until(() -> isSent(events));
    }

    private boolean isSent(List<Event> events) {
        try {
            if (producer == null) {
                Map<String, Object> config = bank.kafka.producerConfig();
                config.putAll(Map.of(
                        "transactional.id",
                        "feed",
                        "request.timeout.ms",
                        3000,
                        "max.block.ms",
                        10_000,
                        "transaction.timeout.ms",
                        20_000));
                producer = new KafkaProducer<>(config, new StringSerializer(), bank.wire.eventSerializer());
                producer.initTransactions();
            }
            producer.beginTransaction();
            for (Event event : events) {
                Future<?> unused = producer.send(new ProducerRecord<>(bank.input(), event.account(), event));
            }
            producer.commitTransaction();
            return true;
        } catch (KafkaException e) {
            close();
            return false;
        }
    }

    @Override
    public void close() {
        if (producer != null) {
            producer.close(Duration.ZERO);
            producer = null;
        }
    }
}
