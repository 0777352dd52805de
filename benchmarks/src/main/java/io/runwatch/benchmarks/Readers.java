package io.runwatch.benchmarks;

import io.runwatch.cli.Sheet;
import io.runwatch.model.text.Money;
import io.runwatch.producers.files.EventFiles;
import io.runwatch.producers.files.ReadOptions;
import io.runwatch.producers.files.Row;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** Reads each format at one size and at ten times that. */
final class Readers {
    private static final int SAMPLES = 4;

    private record Cost(double seconds, double megabytes) {}

    private Readers() {}

    static Sheet run(Path folder, Plan plan) throws IOException {
        int rows = 100 * plan.sized(500);
        Sheet sheet = new Sheet(
                "readers",
                rows + " rows and ten times as many. The heap is the most in use after a collection.",
                "format",
                "small_s",
                "large_s",
                "times",
                "small_heap_mb",
                "large_heap_mb");
        for (String format : FormatFiles.FORMATS) {
            Path small = folder.resolve("small-" + format);
            Path large = folder.resolve("large-" + format);
            FormatFiles.write(format, rows, small);
            FormatFiles.write(format, 10 * rows, large);
            // The first reading only warms the compiler.
            read(small, rows);
            Cost many = read(large, 10 * rows);
            Cost few = read(small, rows);
            plan.report("%s: %d rows took %.1f s", format, 10 * rows, many.seconds);
            sheet.add(format, few.seconds, many.seconds, many.seconds / few.seconds, few.megabytes, many.megabytes);
            Files.delete(small);
            Files.delete(large);
        }
        return sheet;
    }

    private static Cost read(Path file, int rows) {
        AtomicLong events = new AtomicLong();
        AtomicLong heap = new AtomicLong();
        AtomicLong paused = new AtomicLong();
        MemoryMXBean memory = ManagementFactory.getMemoryMXBean();
        long start = System.nanoTime();
        EventFiles.of(List.of(file), ReadOptions.of(ZoneOffset.UTC, Money.of("USD")))
                .readInTimeOrder(row -> {
                    if (row instanceof Row.Read && events.incrementAndGet() % (rows / SAMPLES) == 1) {
                        long before = System.nanoTime();
                        memory.gc();
                        heap.accumulateAndGet(memory.getHeapMemoryUsage().getUsed(), Math::max);
                        paused.addAndGet(System.nanoTime() - before);
                    }
                });
        if (events.get() != rows) {
            throw new IllegalStateException(file + " gave " + events + " events, not " + rows);
        }
        return new Cost((System.nanoTime() - start - paused.get()) / 1e9, heap.get() / 1e6);
    }
}
