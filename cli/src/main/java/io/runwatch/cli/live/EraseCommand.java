package io.runwatch.cli.live;

import static java.util.Objects.requireNonNull;

import io.runwatch.avro.IncidentAct;
import io.runwatch.cli.ExitStatus;
import io.runwatch.cli.settings.ClusterOptions;
import io.runwatch.cli.settings.Configuration;
import io.runwatch.cli.settings.SettingsOptions;
import io.runwatch.model.Internal;
import io.runwatch.model.event.BadInput;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.producers.topics.KafkaAccess;
import io.runwatch.schemas.wire.EraseRequest;
import io.runwatch.schemas.wire.WireFormat;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Deserializer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Has the monitor erase one account or customer. */
@Command(
        name = "erase",
        description =
                "Erases an account, or a customer with all of their accounts, from the monitor's state. One that is open is closed first. Published sums do not change.",
        footer = {"%nExample:", "  runwatch erase --account 4711 --config bank.properties"})
@Internal
public final class EraseCommand implements Callable<Integer> {
    private static final Duration POLL = Duration.ofMillis(200);

    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Mixin
    private SettingsOptions settings = new SettingsOptions();

    @Mixin
    private ClusterOptions cluster = new ClusterOptions();

    @Option(names = "--account", paramLabel = "ID", description = "As the events spell it.")
    private @Nullable String account;

    @Option(names = "--customer", paramLabel = "ID", description = "The same; only under unit=customer.")
    private @Nullable String customer;

    @Option(
            names = "--wait",
            paramLabel = "SECONDS",
            description = "How long to wait for the monitor's answer. Default: 60.")
    private int seconds = 60;

    @Override
    public Integer call() {
        Configuration configuration = settings.load(cluster.flags());
        EraseRequest request = request(configuration);
        KafkaAccess kafka = configuration.kafka();
        String input = configuration.topics().inputs().get(0);
        String acts = configuration.topics().acts();
        int partitions = kafka.partitions(List.of(input));
        kafka.partitions(List.of(acts));
        Map<String, Integer> answers;
        try (WireFormat wire = configuration.wire();
                KafkaConsumer<byte[], byte[]> consumer = new KafkaConsumer<>(
                        kafka.readerConfig(), new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
            wire.check();
            TopicPartition partition = new TopicPartition(acts, 0);
            consumer.assign(List.of(partition));
            consumer.seek(partition, consumer.endOffsets(List.of(partition)).getOrDefault(partition, 0L));
            send(request, kafka, input, partitions);
            answers = await(request, consumer, wire.deserializer(IncidentAct.class), partitions);
        } catch (KafkaException e) {
            throw kafka.explain("write to " + input + " and read " + acts, e);
        }
        if (answers.size() < partitions) {
            throw new IllegalStateException("the monitor has not answered within " + seconds
                    + " s. The request stands, and is carried out when it" + " reads that far; the answers in " + acts
                    + " will have the subject " + request.reference());
        }
        int erased = answers.values().stream().mapToInt(Integer::intValue).sum();
        if (erased == 0) {
            throw new IllegalStateException("the monitor holds no such " + (account != null ? "account" : "customer")
                    + ": it is misspelt, or forgotten already. Whatever was left of it is purged");
        }
        spec.commandLine()
                .getOut()
                .printf(
                        Locale.ROOT,
                        "Erased %,d %s. %s and %s keep their records until their retention ends.%n",
                        erased,
                        erased == 1 ? "account" : "accounts",
                        input,
                        configuration.topics().rejected());
        return ExitStatus.DONE;
    }

    private EraseRequest request(Configuration configuration) {
        if ((account == null) == (customer == null)) {
            throw new BadInput("name one --account or one --customer");
        }
        if (customer != null && configuration.model().get(ModelSettings.UNIT) != ModelSettings.Unit.CUSTOMER) {
            throw new BadInput(
                    "under unit=account the monitor keeps no customers; erase each of the customer's accounts");
        }
        return new EraseRequest(
                account != null ? ModelSettings.Unit.ACCOUNT : ModelSettings.Unit.CUSTOMER,
                account != null ? account : requireNonNull(customer),
                "erase-" + UUID.randomUUID());
    }

    private static void send(EraseRequest request, KafkaAccess kafka, String input, int partitions) {
        Map<String, Object> config = kafka.producerConfig();
        config.remove(ProducerConfig.TRANSACTIONAL_ID_CONFIG);
        config.put(ProducerConfig.ACKS_CONFIG, "all");
        try (KafkaProducer<byte[], byte[]> producer =
                new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer())) {
            for (int partition = 0; partition < partitions; partition++) {
                producer.send(request.toRecord(input, partition)).get();
            }
        } catch (ExecutionException e) {
            throw kafka.explain("write to " + input, e);
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }

    /** How many accounts each partition has erased, as far as they answer in time. */
    private Map<String, Integer> await(
            EraseRequest request,
            KafkaConsumer<byte[], byte[]> consumer,
            Deserializer<IncidentAct> acts,
            int partitions) {
        Map<String, Integer> answers = new HashMap<>();
        long deadline = System.nanoTime() + Duration.ofSeconds(seconds).toNanos();
        while (answers.size() < partitions && System.nanoTime() - deadline < 0) {
            for (ConsumerRecord<byte[], byte[]> record : consumer.poll(POLL)) {
                if (Arrays.equals(record.key(), request.reference().getBytes(StandardCharsets.UTF_8))) {
                    IncidentAct answer = acts.deserialize(record.topic(), record.headers(), record.value());
                    answers.put(answer.getName(), Integer.valueOf(answer.getNote()));
                }
            }
        }
        return answers;
    }
}
