package io.runwatch.benchmarks;

import com.fasterxml.jackson.databind.json.JsonMapper;
import io.runwatch.app.service.MonitorService;
import io.runwatch.cli.Runwatch;
import io.runwatch.cli.settings.Configuration;
import io.runwatch.producers.topics.KafkaAccess;
import io.runwatch.schemas.wire.Decoded;
import io.runwatch.schemas.wire.EventDecoder;
import io.runwatch.schemas.wire.WireFormat;
import java.io.File;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.streams.KafkaStreams;
import org.slf4j.LoggerFactory;

/** A program that is measured, each time in a fresh JVM with the launcher's flags and a heap of 1 GB. */
enum Contender {
    /** A bare consumer that decodes the Avro. */
    FLOOR,
    /** The {@link Peer} job. */
    PEER,
    /** The same job in Flink, with its state on the heap. */
    FLINK_HEAP,
    /** The same job in Flink, with its state in RocksDB. */
    FLINK_ROCKSDB,
    /** Runwatch's whole topology. */
    RUNWATCH,
    /** The same, with every other event on a second topic. */
    RUNWATCH_TWO_TOPICS,
    /** Runwatch's topology from its start until it has its state and can go on. */
    RESTORE,
    /** {@code runwatch replay}, timed from outside, so the start of the JVM counts. */
    REPLAY;

    /** What the module {@code benchmarks/flink} supplies. */
    interface FlinkJob {
        /** Runs to the end of the input, with the given {@code state.backend.type}. */
        Usage run(Configuration configuration, String backend) throws Exception;
    }

    private static final JsonMapper JSON = new JsonMapper();

    /** Flink has a class path of its own, which {@code benchmarks/run} gives. */
    private static final String FLINK_CLASS_PATH = System.getProperty("runwatch.flink.class.path", "");

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    boolean isFlink() {
        return this == FLINK_HEAP || this == FLINK_ROCKSDB;
    }

    boolean isBuilt() {
        return !isFlink() || !FLINK_CLASS_PATH.isEmpty();
    }

    /** The command that starts its JVM, up to the main class. */
    List<String> java() {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        String options = this == REPLAY ? "runwatch.replay.options" : "runwatch.serve.options";
        command.addAll(List.of(System.getProperty(options, "-server").split(" ", -1)));
        command.addAll(List.of("-Xmx1g", "-cp", isFlink() ? FLINK_CLASS_PATH : System.getProperty("java.class.path")));
        return command;
    }

    /** The arguments are the replay's own, or else settings as {@code key=value}. */
    Usage measure(Path folder, List<String> arguments) throws IOException, InterruptedException {
        Path result = folder.resolve("usage.json");
        List<String> command = new ArrayList<>(java());
        command.addAll(List.of(Contender.class.getName(), name(), result.toString()));
        command.addAll(arguments);
        double seconds = time(new ProcessBuilder(command));
        Usage usage = JSON.readValue(result.toFile(), Usage.class);
        return this == REPLAY ? new Usage(seconds, usage.cpuSeconds(), usage.peakMegabytes(), Double.NaN) : usage;
    }

    /** Runs a process to a successful end, and returns the seconds that it took. */
    static double time(ProcessBuilder process) throws IOException, InterruptedException {
        long startedAt = System.nanoTime();
        int status = process.redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start()
                .waitFor();
        if (status != 0) {
            throw new IllegalStateException(process.command().get(0) + " ended with status " + status);
        }
        return (System.nanoTime() - startedAt) / 1e9;
    }

    /** The child's side of {@link #measure}. */
    public static void main(String[] args) {
        try {
            List<String> rest = List.of(args).subList(2, args.length);
            Usage usage = switch (valueOf(args[0])) {
                case FLOOR -> floor(configuration(rest));
                case PEER -> Peer.run(configuration(rest));
                case FLINK_HEAP -> flink().run(configuration(rest), "hashmap");
                case FLINK_ROCKSDB -> flink().run(configuration(rest), "rocksdb");
                case RESTORE -> restore(configuration(rest));
                case RUNWATCH, RUNWATCH_TWO_TOPICS -> topology(configuration(rest));
                case REPLAY -> replay(rest);
            };
            JSON.writeValue(new File(args[1]), usage);
            System.exit(0);
        } catch (Exception | OutOfMemoryError e) {
            LoggerFactory.getLogger(Contender.class).error("{} failed", args[0], e);
            System.exit(1);
        }
    }

    private static FlinkJob flink() throws ReflectiveOperationException {
        return Class.forName("io.runwatch.benchmarks.FlinkPeer")
                .asSubclass(FlinkJob.class)
                .getDeclaredConstructor()
                .newInstance();
    }

    private static Configuration configuration(List<String> settings) {
        return Configuration.of(settings.stream()
                .map(setting -> setting.split("=", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1])));
    }

    private static Usage floor(Configuration configuration) {
        KafkaAccess kafka = configuration.kafka();
        List<TopicPartition> partitions = configuration
                .topics()
                .inputPartitions(kafka.partitions(configuration.topics().inputs()));
        Map<String, Object> config = kafka.consumerConfig();
        config.put(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 4000);
        try (WireFormat wire = configuration.wire();
                KafkaConsumer<byte[], byte[]> consumer =
                        new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
            EventDecoder decoder = wire.eventDecoder();
            consumer.assign(partitions);
            consumer.seekToBeginning(partitions);
            long left = consumer.endOffsets(partitions).values().stream()
                    .mapToLong(Long::longValue)
                    .sum();
            Usage.Meter meter = new Usage.Meter();
            while (left > 0) {
                for (ConsumerRecord<byte[], byte[]> record : consumer.poll(Duration.ofSeconds(1))) {
                    if (decoder.decode(record.topic(), record.headers(), record.value())
                            instanceof Decoded.Invalid invalid) {
                        throw new IllegalStateException(invalid.reason());
                    }
                    left--;
                }
            }
            return meter.stop();
        }
    }

    private static Usage topology(Configuration configuration) throws InterruptedException {
        try (WireFormat wire = configuration.wire();
                MonitorService service = MonitorService.prepare(
                        configuration.model(), configuration.settings(), configuration.kafka(), wire, true)) {
            service.start();
            Usage.Meter meter = meterOnceRunning(service.streams());
            service.await();
            Offsets.awaitCommitted(configuration);
            return meter.stop();
        }
    }

    private static Usage restore(Configuration configuration) throws InterruptedException {
        try (WireFormat wire = configuration.wire();
                MonitorService service = MonitorService.prepare(
                        configuration.model(), configuration.settings(), configuration.kafka(), wire, true)) {
            Usage.Meter meter = new Usage.Meter();
            service.start();
            awaitRunning(service.streams());
            return meter.stop();
        }
    }

    /** Joining the group takes the same time for any job and any number of events, so it is left out. */
    static Usage.Meter meterOnceRunning(KafkaStreams streams) throws InterruptedException {
        awaitRunning(streams);
        return new Usage.Meter();
    }

    private static void awaitRunning(KafkaStreams streams) throws InterruptedException {
        while (streams.state() == KafkaStreams.State.REBALANCING) {
            Thread.sleep(5);
        }
        if (streams.state() != KafkaStreams.State.RUNNING) {
            throw new IllegalStateException("Kafka Streams is " + streams.state());
        }
    }

    private static Usage replay(List<String> arguments) {
        PrintWriter err = new PrintWriter(new OutputStreamWriter(System.err, StandardCharsets.UTF_8));
        int status = Runwatch.run(
                new PrintWriter(Writer.nullWriter()),
                err,
                Stream.concat(Stream.of("replay"), arguments.stream()).toArray(String[]::new));
        if (status != 0) {
            throw new IllegalStateException("replay ended with status " + status);
        }
        return new Usage(0, Usage.cpuSecondsSoFar(), Usage.peakMegabytesSoFar(), 0);
    }
}
