package io.runwatch.app.service;

import io.runwatch.app.topology.Deployment;
import io.runwatch.app.topology.MonitorListener;
import io.runwatch.app.topology.PagingRules;
import io.runwatch.app.topology.RunwatchTopology;
import io.runwatch.app.topology.Topics;
import io.runwatch.model.Internal;
import io.runwatch.model.cash.CashPosition;
import io.runwatch.model.event.BadInput;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.state.UnreadableState;
import io.runwatch.producers.topics.KafkaAccess;
import io.runwatch.schemas.wire.WireFormat;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.errors.MissingSourceTopicException;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One running instance of the monitor. */
public final class MonitorService implements ServiceState, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(MonitorService.class);
    private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(20);
    private static final Duration SLOWEST_COMMIT = Duration.ofSeconds(10);

    /** Kafka's errors that a new thread would only meet again. */
    private static final List<Class<?>> LASTING = List.of(
            AuthenticationException.class,
            AuthorizationException.class,
            ConfigException.class,
            MissingSourceTopicException.class,
            RecordTooLargeException.class);

    private final KafkaAccess kafka;
    private final WireFormat wire;
    private final InputWatch input;
    private final Readiness readiness;
    private final KafkaStreams streams;
    private final AtomicInteger monitorTasks = new AtomicInteger();
    private final AtomicLong rebalances = new AtomicLong();

    /** Completes when a bounded input has ended or the service has stopped, with the failure if there was one. */
    private final CompletableFuture<Optional<RuntimeException>> outcome = new CompletableFuture<>();

    private volatile Consumer<CashPosition> positions = position -> {};

    private MonitorService(
            Settings settings, Properties properties, Deployment deployment, KafkaAccess kafka, WireFormat wire) {
        this.kafka = kafka;
        this.wire = wire;
        Topics topics = deployment.topics();
        List<TopicPartition> read = new ArrayList<>(topics.inputPartitions(deployment.partitions()));
        read.add(new TopicPartition(RunwatchTopology.tallies(settings.get(ServiceSettings.APPLICATION_ID)), 0));
        List<String> written = OwnTopic.all(deployment.settings(), settings, deployment.partitions()).stream()
                .map(OwnTopic::name)
                .toList();
        Duration commitInterval = StreamsProperties.commitInterval(properties);
        CommitWatch commits = new CommitWatch(SLOWEST_COMMIT.plus(commitInterval));

        input = new InputWatch(kafka, read, topics.inputs(), new StatusWatch(kafka, wire, topics.status()));
        readiness = new Readiness(input, commits, new ClusterWatch(kafka, written, topics.status()), commitInterval);
        try {
            streams = new KafkaStreams(
                    RunwatchTopology.build(deployment, wire, input, new Listener()),
                    StreamsProperties.forBatches(properties),
                    new WatchedClients(input, commits));
        } catch (KafkaException e) {
            readiness.close();
            input.close();
            throw kafka.explain("start the monitor", e);
        }
        streams.setUncaughtExceptionHandler(this::onFailure);
        streams.setStateListener((now, before) -> {
            if (now == KafkaStreams.State.REBALANCING) {
                rebalances.incrementAndGet();
            } else if (now == KafkaStreams.State.ERROR) {
                outcome.complete(Optional.of(new IllegalStateException("Kafka Streams has stopped")));
            }
        });
    }

    /**
     * Checks the cluster and makes its topics, but processes nothing until {@link #start}.
     *
     * @param model the {@link ModelSettings}
     * @param settings the {@link ServiceSettings}
     * @param isBounded whether the input is complete, so that its end closes the last day
     */
    public static MonitorService prepare(
            Settings model, Settings settings, KafkaAccess kafka, WireFormat wire, boolean isBounded) {
        return prepare(
                model,
                settings,
                kafka,
                wire,
                isBounded,
                Optional.of(PagingRules.WITHOUT_REMINDERS).filter(rules -> !isBounded));
    }

    /** The same for a live monitor that pages by these rules. */
    @Internal
    public static MonitorService prepare(
            Settings model, Settings settings, KafkaAccess kafka, WireFormat wire, PagingRules paging) {
        return prepare(model, settings, kafka, wire, false, Optional.of(paging));
    }

    private static MonitorService prepare(
            Settings model,
            Settings settings,
            KafkaAccess kafka,
            WireFormat wire,
            boolean isBounded,
            Optional<PagingRules> paging) {
        Properties properties = StreamsProperties.of(settings, kafka);
        int partitions = ClusterSetup.prepare(model, settings, kafka);
        Deployment deployment = new Deployment(
                model,
                ServiceSettings.topics(settings),
                partitions,
                settings.get(ServiceSettings.IDLE_TIMEOUT),
                isBounded,
                paging);
        return new MonitorService(settings, properties, deployment, kafka, wire);
    }

    public void start() {
        streams.start();
        readiness.start(this::trouble);
    }

    /**
     * Waits until the service is closed or a bounded input has ended. Only {@link #close} commits that end.
     *
     * @throws RuntimeException what stopped the service, if something did
     */
    public void await() {
        outcome.join().ifPresent(failure -> {
            throw failure;
        });
    }

    @Override
    public boolean isAlive() {
        return outcome.getNow(Optional.empty()).isEmpty() && !streams.state().hasCompletedShutdown();
    }

    @Override
    public Optional<String> trouble() {
        return outcome.getNow(Optional.empty())
                .map(failure -> String.valueOf(failure.getMessage()))
                .or(wire::trouble)
                .or(() -> readiness.trouble(streams.state()));
    }

    @Override
    public boolean ownsMonitor() {
        return monitorTasks.get() > 0;
    }

    @Override
    public long rebalances() {
        return rebalances.get();
    }

    @Override
    public KafkaStreams streams() {
        return streams;
    }

    /** Commits, and leaves the group so that others take over at once. */
    @Override
    public void close() {
        outcome.complete(Optional.empty());
        readiness.close();
        if (wire.trouble().isPresent()) {
            // A thread that is waiting for the registry would never stop.
            wire.close();
        }
        streams.close(CloseOptions.groupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP)
                .withTimeout(CLOSE_TIMEOUT));
        input.close();
    }

    /** Nothing uncommitted survives a thread, so a new one can safely go on after a passing fault of the cluster. */
    private StreamThreadExceptionResponse onFailure(Throwable failure) {
        List<Throwable> causes =
                Stream.iterate(failure, Objects::nonNull, Throwable::getCause).toList();
        Throwable root = causes.get(causes.size() - 1);
        boolean isLasting =
                causes.stream().anyMatch(cause -> LASTING.stream().anyMatch(type -> type.isInstance(cause)));
        if (root instanceof KafkaException && !isLasting && !outcome.isDone()) {
            LOG.warn("Starting a new stream thread after {}", root.toString());
            return StreamThreadExceptionResponse.REPLACE_THREAD;
        }
        Optional<RuntimeException> refusal = causes.stream()
                .filter(cause -> cause instanceof BadInput || cause instanceof UnreadableState)
                .map(RuntimeException.class::cast)
                .findFirst();
        boolean isNews = outcome.complete(refusal.or(() -> Optional.of(kafka.explain("run the monitor", failure))));
        if (isNews && refusal.isEmpty() && !isLasting) {
            LOG.error("The monitor has failed", failure);
        }
        return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
    }

    /** Has the monitor task tell of each position of cash, on its own thread. */
    @Internal
    public void onCash(Consumer<CashPosition> listener) {
        positions = listener;
    }

    private final class Listener implements MonitorListener {
        @Override
        public void assigned() {
            monitorTasks.incrementAndGet();
        }

        @Override
        public void revoked() {
            monitorTasks.decrementAndGet();
        }

        @Override
        public void finished() {
            outcome.complete(Optional.empty());
        }

        @Override
        public void cash(CashPosition position) {
            positions.accept(position);
        }
    }
}
