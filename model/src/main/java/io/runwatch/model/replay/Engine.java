package io.runwatch.model.replay;

import io.runwatch.model.Internal;
import io.runwatch.model.calendar.BankTime;
import io.runwatch.model.event.Event;
import io.runwatch.model.ledger.Booking;
import io.runwatch.model.ledger.Holdback;
import io.runwatch.model.ledger.Ledger;
import io.runwatch.model.ledger.ShardRouter;
import io.runwatch.model.monitor.Results;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.tally.Counts;
import io.runwatch.model.tally.Tallies;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs the history of one bank's book on any number of threads, always with the same results.
 *
 * <p>With one thread, all is done on the caller's. With more, each books a shard of the accounts, a batch
 * at a time. Beside them the caller reads on, and one more thread adds up their tallies and runs the monitor. Results, and what became of
 * each row, are told on the monitor's thread, in order. Where shards could give other results, the monitor's thread
 * takes their accounts over and goes on alone; see {@link ShardRouter}.
 */
@Internal
public final class Engine implements AutoCloseable {
    /** One thread cannot read for more, and each adds to the monitor's work. */
    private static final int MOST_SHARDS = 8;

    /** The ledgers go on this far while the monitor closes a day. */
    private static final int BATCHES_AHEAD = 16;

    private record Shard(int index, Ledger ledger, Tallies tallies, Executor thread) {}

    private final BankTime time;
    private final Replay replay;
    private final Holdback<Consumer<Booking>> holdback;
    private final ShardRouter router;
    private final List<ExecutorService> threads = new ArrayList<>();
    private final Executor monitorThread;
    private final Deque<CompletableFuture<?>> pending = new ArrayDeque<>();

    /** Empty when the replay's own ledger has all accounts. */
    private List<Shard> shards;

    private Batch batch;

    public Engine(Settings settings, Results results, int threadCount) {
        time = new BankTime(settings.get(ModelSettings.ZONE), settings.get(ModelSettings.TICK));
        replay = new Replay(settings, results);
        holdback = new Holdback<>(settings, replay.ledger(), held -> deal(held.event(), held.note()));
        shards = IntStream.range(0, threadCount == 1 ? 0 : Math.min(threadCount, MOST_SHARDS))
                .mapToObj(index -> newShard(index, settings))
                .toList();
        router = new ShardRouter(settings, shards.size());
        monitorThread = shards.isEmpty() ? Runnable::run : newThread("runwatch-monitor");
        batch = new Batch(Math.max(1, shards.size()));
    }

    /** Books the next event, sooner or later, and then tells what became of it. */
    public void accept(Event event, Consumer<Booking> then) {
        if (holdback.admit(event)) {
            deal(event, then);
        } else {
            holdback.hold(event, then);
        }
    }

    private void deal(Event event, Consumer<Booking> then) {
        int shard = shards.isEmpty() ? 0 : router.route(event);
        if (shard == ShardRouter.ONE_LEDGER) {
            mergeShards();
            shard = 0;
        }
        batch.add(event, shard, then);
        flushIfFull();
    }

    /** Counts a row that its reader has rejected, and the money of its event, if it has one, as missing. */
    public void reject(@Nullable Event event, String reason, Consumer<Booking> then) {
        batch.addRefusal(event, reason, then);
        flushIfFull();
    }

    /** Ends the batch, which a caller with long rows does to bound the memory that they hold. */
    public void flush() {
        Batch full = batch;
        batch = new Batch(Math.max(1, shards.size()));
        if (shards.isEmpty()) {
            onMonitorThread(() -> full.play(replay));
            return;
        }
        int openDay = time.dayOf(full.newest());
        List<CompletableFuture<Tallies>> booked = shards.stream()
                .map(shard -> CompletableFuture.supplyAsync(
                        () -> {
                            full.book(shard.ledger, shard.index);
                            return shard.tallies.takeAllBefore(openDay);
                        },
                        shard.thread))
                .toList();
        onMonitorThread(() -> {
            booked.forEach(tallies -> replay.tallies().absorb(await(tallies)));
            full.follow(replay);
        });
    }

    /** Closes the last day, and returns what became of the events. */
    public Counts finish() {
        holdback.releaseAll();
        flush();
        awaitAllBut(0);
        shards.forEach(shard -> replay.tallies().absorb(shard.tallies));
        return replay.finish();
    }

    /** Returns once the work that was handed on is done, so that no result comes after it. */
    @Override
    public void close() {
        pending.forEach(step -> step.exceptionally(failure -> null).join());
        threads.forEach(ExecutorService::shutdown);
    }

    private void flushIfFull() {
        if (batch.isFull()) {
            flush();
        }
    }

    private void mergeShards() {
        flush();
        awaitAllBut(0);
        for (Shard shard : shards) {
            replay.ledger().adopt(shard.ledger);
            replay.tallies().absorb(shard.tallies);
        }
        shards = List.of();
    }

    /** After a step that fails, no other is taken. */
    private void onMonitorThread(Runnable step) {
        CompletableFuture<?> before = pending.isEmpty() ? CompletableFuture.completedFuture(null) : pending.getLast();
        pending.add(before.thenRunAsync(step, monitorThread));
        awaitAllBut(threads.isEmpty() ? 0 : BATCHES_AHEAD);
    }

    private void awaitAllBut(int most) {
        while (pending.size() > most) {
            await(pending.remove());
        }
    }

    /** Throws what the other thread threw. */
    private static <T> T await(CompletableFuture<T> work) {
        try {
            return work.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException failure ? failure : e;
        }
    }

    private Shard newShard(int index, Settings settings) {
        Tallies tallies = new Tallies();
        return new Shard(
                index, replay.ledger().newShard(settings, tallies), tallies, newThread("runwatch-ledger-" + index));
    }

    private Executor newThread(String name) {
        ExecutorService thread = Executors.newSingleThreadExecutor(work -> new Thread(work, name));
        threads.add(thread);
        return thread;
    }
}
