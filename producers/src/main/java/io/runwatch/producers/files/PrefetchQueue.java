package io.runwatch.producers.files;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Parses on a thread of its own while the calling thread consumes. A failure on either side ends both. */
final class PrefetchQueue {
    private static final int BATCH_ROWS = 1024;
    private static final int BATCH_CHARS = 1 << 18;
    private static final int BATCHES = 8;
    private static final long TICK_MILLIS = 100;

    /** What the reader hands over. */
    private record Batch(
            List<Row> rows, boolean isLast, @Nullable Throwable failure) {}

    private final BlockingQueue<Batch> queue = new ArrayBlockingQueue<>(BATCHES);
    private List<Row> rows = new ArrayList<>(BATCH_ROWS);
    private long chars;

    private PrefetchQueue() {}

    /**
     * Returns once the reader has ended and closed its files.
     *
     * @param reader is run on the other thread, and given the place to put its rows
     * @param onTick is run on this one after each batch, and ten times a second while none comes
     */
    static void run(Consumer<Consumer<Row>> reader, Consumer<Row> consumer, Runnable onTick) {
        PrefetchQueue prefetch = new PrefetchQueue();
        Thread thread = new Thread(() -> prefetch.produce(reader), "runwatch-file-reader");
        thread.setDaemon(true);
        thread.start();
        try {
            prefetch.consume(consumer, onTick);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("reading was interrupted", e);
        } finally {
            prefetch.stop(thread);
        }
    }

    private void consume(Consumer<Row> consumer, Runnable onTick) throws InterruptedException {
        while (true) {
            Batch batch = queue.poll(TICK_MILLIS, TimeUnit.MILLISECONDS);
            if (batch != null) {
                if (batch.failure() instanceof Error error) {
                    throw error;
                }
                if (batch.failure() instanceof RuntimeException failure) {
                    throw failure;
                }
                batch.rows().forEach(consumer);
                if (batch.isLast()) {
                    return;
                }
            }
            onTick.run();
        }
    }

    /** The queue is emptied again and again, so that the reader can always leave its last word and end. */
    private void stop(Thread thread) {
        boolean wasInterrupted = Thread.interrupted();
        thread.interrupt();
        while (thread.isAlive()) {
            queue.clear();
            try {
                thread.join(10);
            } catch (InterruptedException e) {
                wasInterrupted = true;
            }
        }
        if (wasInterrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private void produce(Consumer<Consumer<Row>> reader) {
        Throwable failure = null;
        try {
            reader.accept(this::add);
        } catch (RuntimeException | Error e) {
            failure = e;
        }
        try {
            queue.put(new Batch(rows, true, failure));
        } catch (InterruptedException e) {
            // The consumer has gone, and nobody waits for the last batch.
            Thread.currentThread().interrupt();
        }
    }

    private void add(Row row) {
        rows.add(row);
        chars += row.raw().length();
        if (rows.size() < BATCH_ROWS && chars < BATCH_CHARS) {
            return;
        }
        try {
            queue.put(new Batch(rows, false, null));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
        rows = new ArrayList<>(BATCH_ROWS);
        chars = 0;
    }
}
