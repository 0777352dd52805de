package io.runwatch.benchmarks;

import com.google.common.collect.Iterables;
import io.runwatch.app.service.CommittedOutput;
import io.runwatch.app.service.ServiceSettings;
import io.runwatch.avro.MonitorStatus;
import io.runwatch.cli.cluster.EmbeddedCluster;
import io.runwatch.cli.live.Clusters;
import io.runwatch.cli.live.Resources;
import io.runwatch.cli.settings.Configuration;
import io.runwatch.producers.topics.EventSender;
import io.runwatch.producers.topics.KafkaAccess;
import io.runwatch.schemas.wire.WireFormat;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** A broker in this process, and a folder, for contenders to run on. */
final class Bench implements AutoCloseable {
    static final int PARTITIONS = 4;

    private final Path folder;
    private final EmbeddedCluster cluster;
    private int runs;

    /** A contender's own usage, with the broker's CPU meanwhile and the size of its changelogs on disk. */
    record Run(Usage usage, double brokerCpuSeconds, double changelogMegabytes) {}

    Bench(Path folder) {
        this.folder = folder;
        // No compaction, so that a changelog's size is what was written to it.
        cluster = EmbeddedCluster.start(
                folder.resolve("cluster"), 0, 0, Map.of("log.cleaner.min.compaction.lag.ms", "86400000"));
    }

    Path folder() {
        return folder;
    }

    /** The settings of a new application that reads {@code topic}. */
    Map<String, String> settings(String topic) {
        String name = "run" + runs++;
        return new HashMap<>(Map.of(
                "bootstrap.servers", cluster.bootstrapServers(),
                "schema.registry.url", cluster.registryUrl(),
                "input.topics", topic,
                "partitions", String.valueOf(PARTITIONS),
                "application.id", name,
                "output.prefix", name + "-",
                "data.dir", folder.resolve(name).toString()));
    }

    /** Writes the events to a new topic, and returns its name. */
    String load(Workload workload, Plan plan) {
        return load(workload, 1, plan);
    }

    /** Deals the events out to that many new topics in turn, and returns the value of {@code input.topics}. */
    String load(Workload workload, int topicCount, Plan plan) {
        plan.report("Writing %d %s events on %d accounts", workload.events(), workload.shape(), workload.accounts());
        List<String> topics =
                Stream.generate(() -> "events" + runs++).limit(topicCount).toList();
        try (Resources resources = new Resources()) {
            List<EventSender> senders = topics.stream()
                    .map(topic -> Clusters.sender(Configuration.of(settings(topic)), resources))
                    .toList();
            Iterator<EventSender> turns = Iterables.cycle(senders).iterator();
            workload.run(event -> turns.next().send(event));
            senders.forEach(EventSender::flush);
        }
        return String.join(",", topics);
    }

    /** Runs a contender as a new application, and removes what it wrote. */
    Run run(Contender contender, String topic, int events) throws IOException, InterruptedException {
        Map<String, String> settings = settings(topic);
        double cpuBefore = Usage.cpuSecondsSoFar();
        Usage usage = measure(contender, settings);
        double brokerCpu = Usage.cpuSecondsSoFar() - cpuBefore;
        Configuration configuration = Configuration.of(settings);
        if (contender == Contender.RUNWATCH || contender == Contender.RUNWATCH_TWO_TOPICS) {
            requireAllAccepted(configuration, events);
        }
        Run run = new Run(usage, brokerCpu, changelogBytes(configuration) / 1e6);
        remove(settings);
        return run;
    }

    Usage measure(Contender contender, Map<String, String> settings) throws IOException, InterruptedException {
        return contender.measure(
                folder, settings.entrySet().stream().map(Object::toString).toList());
    }

    /** Deletes an application's topics and folder. */
    void remove(Map<String, String> settings) {
        Configuration configuration = Configuration.of(settings);
        String prefix = configuration.topics().prefix();
        configuration.kafka().ask("delete the topics " + prefix + "*", admin -> {
            List<String> own = KafkaAccess.get(admin.listTopics().names()).stream()
                    .filter(name -> name.startsWith(prefix))
                    .toList();
            KafkaAccess.get(admin.deleteTopics(own).all());
            return own;
        });
        Resources.delete(configuration.settings().get(ServiceSettings.DATA_DIR));
    }

    Usage replay(Path csv, String... flags) throws IOException, InterruptedException {
        List<String> arguments = new ArrayList<>(List.of(flags));
        arguments.addAll(
                List.of(csv.toString(), "--out", folder.resolve("replay").toString()));
        return Contender.REPLAY.measure(folder, arguments);
    }

    @Override
    public void close() {
        cluster.close();
    }

    private static long changelogBytes(Configuration configuration) {
        String prefix = configuration.topics().prefix();
        return configuration.kafka().ask("read the changelogs' sizes", admin -> {
            int broker = KafkaAccess.get(admin.describeCluster().nodes())
                    .iterator()
                    .next()
                    .id();
            return KafkaAccess.get(admin.describeLogDirs(List.of(broker)).allDescriptions()).values().stream()
                    .flatMap(folders -> folders.values().stream())
                    .flatMap(logs -> logs.replicaInfos().entrySet().stream())
                    .filter(log -> log.getKey().topic().startsWith(prefix)
                            && log.getKey().topic().endsWith("-changelog"))
                    .mapToLong(log -> log.getValue().size())
                    .sum();
        });
    }

    /** A live monitor's status follows its offsets by a moment. */
    static void requireAllAccepted(Configuration configuration, long events) throws InterruptedException {
        try (WireFormat wire = configuration.wire()) {
            MonitorStatus status = status(configuration, wire);
            for (int seconds = 0; seconds < 30 && status.getAccepted() < events; seconds++) {
                Thread.sleep(1000);
                status = status(configuration, wire);
            }
            if (status.getAccepted() != events || status.getLate() != 0) {
                throw new IllegalStateException(String.format(
                        Locale.ROOT,
                        "of %d events, %d were accepted, %d late, %d repeats and %d rejected",
                        events,
                        status.getAccepted(),
                        status.getLate(),
                        status.getDuplicates(),
                        status.getRejected()));
            }
        }
    }

    private static MonitorStatus status(Configuration configuration, WireFormat wire) {
        return new CommittedOutput(configuration.kafka(), wire)
                .last(configuration.topics().status(), MonitorStatus.class)
                .orElseThrow();
    }
}
