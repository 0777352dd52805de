package io.runwatch.app.topology;

import static java.util.Objects.requireNonNull;

import io.runwatch.model.state.Shelf;
import io.runwatch.model.state.UnreadableState;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import org.apache.kafka.streams.errors.TaskCorruptedException;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.TaskId;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.ProcessorSupplier;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Starts a {@link Stage} on a store that is sound. Of any other, it has Kafka Streams wipe the local copy and restore it from the
 * changelog's start.
 */
final class StageProcessor<K, V> implements Processor<K, V, String, Outgoing> {
    private static final Logger LOG = LoggerFactory.getLogger(StageProcessor.class);

    /** Another try may read from another broker. */
    private static final int MOST_RESTORES = 3;

    private final String store;
    private final BiFunction<ProcessorContext<String, Outgoing>, Shelf, Stage<K, V>> stages;

    /** How often in a row each task has been wiped. A task that is wiped may get a new processor. */
    private final Map<TaskId, Integer> restores;

    private @Nullable Stage<K, V> stage;
    private @Nullable RuntimeException refusal;

    /** Kafka Streams keeps a revived task's punctuators, which would act on the state from before. */
    private @Nullable Cancellable punctuator;

    private StageProcessor(
            String store,
            BiFunction<ProcessorContext<String, Outgoing>, Shelf, Stage<K, V>> stages,
            Map<TaskId, Integer> restores) {
        this.store = store;
        this.stages = stages;
        this.restores = restores;
    }

    static <K, V> ProcessorSupplier<K, V, String, Outgoing> supplier(
            String store, BiFunction<ProcessorContext<String, Outgoing>, Shelf, Stage<K, V>> stages) {
        Map<TaskId, Integer> restores = new ConcurrentHashMap<>();
        return () -> new StageProcessor<>(store, stages, restores);
    }

    /** Runs again when Kafka Streams revives the task. */
    @Override
    public void init(ProcessorContext<String, Outgoing> context) {
        close();
        StoreShelf shelf = new StoreShelf(context.getStateStore(store), CommitHook.atWallClock(context));
        if (shelf.condition() == StoreShelf.Condition.SOUND
                || (shelf.condition() == StoreShelf.Condition.UNPROVEN && restores.containsKey(context.taskId()))) {
            restores.remove(context.taskId());
            int stale = shelf.dropStaleKeys();
            if (stale > 0) {
                LOG.warn("Dropped {} values of {} that had outlived their tombstones", stale, changelog(context));
            }
            Stage<K, V> started = stages.apply(context, shelf);
            stage = started;
            punctuator = context.schedule(started.interval(), PunctuationType.WALL_CLOCK_TIME, started::punctuate);
            CommitHook.install(context, store, () -> {
                started.save();
                shelf.seal();
            });
            return;
        }
        // Kafka Streams wipes a store for an exception from processing, but not for one from here.
        RuntimeException failure = refusalOf(context, shelf.condition());
        refusal = failure;
        punctuator = context.schedule(Duration.ofMillis(1), PunctuationType.WALL_CLOCK_TIME, now -> {
            throw failure;
        });
    }

    private String changelog(ProcessorContext<?, ?> context) {
        return context.applicationId() + "-" + store + "-changelog-"
                + context.taskId().partition();
    }

    private RuntimeException refusalOf(ProcessorContext<?, ?> context, StoreShelf.Condition condition) {
        String changelog = changelog(context);
        if (restores.merge(context.taskId(), 1, Integer::sum) > MOST_RESTORES) {
            return new UnreadableState(changelog + " no longer holds all that was committed to it, as happens with"
                    + " cleanup.policy=delete or an unclean election; run runwatch check, and then runwatch reset");
        }
        LOG.warn(
                "The local copy of {} {}; restoring it from the start",
                changelog,
                condition == StoreShelf.Condition.DAMAGED ? "is stale or damaged" : "has no checksum yet");
        return new TaskCorruptedException(Set.of(context.taskId()));
    }

    @Override
    public void process(Record<K, V> record) {
        if (stage == null) {
            throw requireNonNull(refusal);
        }
        stage.process(record);
    }

    @Override
    public void close() {
        if (punctuator != null) {
            punctuator.cancel();
        }
        if (stage != null) {
            stage.close();
            stage = null;
        }
    }
}
