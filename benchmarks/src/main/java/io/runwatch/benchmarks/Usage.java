package io.runwatch.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/**
 * What one run of one contender cost.
 *
 * @param peakMegabytes resident memory at its highest
 * @param heapMegabytes the heap in use after a full collection at the end
 */
record Usage(double seconds, double cpuSeconds, double peakMegabytes, double heapMegabytes) {

    static double cpuSecondsSoFar() {
        return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toMillis() / 1000.0;
    }

    static double peakMegabytesSoFar() {
        return megabytes(ProcessHandle.current().pid(), "VmHWM:");
    }

    /** A figure of memory that Linux gives for a process, such as {@code VmRSS:}. */
    static double megabytes(long pid, String label) {
        try (Stream<String> lines = Files.lines(Path.of("/proc", String.valueOf(pid), "status"))) {
            return lines.filter(line -> line.startsWith(label))
                            .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
                            .sum()
                    / 1024.0;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Measures this process from its making until {@link #stop}. */
    static final class Meter {
        private final long startedAt = System.nanoTime();
        private final double cpuAtStart = cpuSecondsSoFar();

        Usage stop() {
            double seconds = (System.nanoTime() - startedAt) / 1e9;
            double cpu = cpuSecondsSoFar() - cpuAtStart;
            double peak = peakMegabytesSoFar();
            System.gc();
            return new Usage(
                    seconds,
                    cpu,
                    peak,
                    ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / 1048576.0);
        }
    }
}
