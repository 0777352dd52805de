package io.runwatch.benchmarks;

import io.runwatch.app.service.ServiceSettings;
import io.runwatch.cli.Runwatch;
import io.runwatch.cli.Sheet;
import io.runwatch.cli.live.Clusters;
import io.runwatch.cli.live.Resources;
import io.runwatch.cli.settings.Configuration;
import io.runwatch.producers.topics.EventSender;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Feeds {@code runwatch serve} a {@link TurnoverWorkload} at a fixed rate, and reads its memory each minute. */
final class MemorySoak {
    private static final int MINUTES = 32;
    private static final int EVENTS_A_SECOND = 20_000;
    private static final int OPEN_ACCOUNTS = 50_000;
    private static final Pattern LIVE_BYTES = Pattern.compile("(?m)^Total\\s+\\d+\\s+(\\d+)");

    private MemorySoak() {}

    static Sheet run(Bench bench, Plan plan) throws IOException, InterruptedException {
        Sheet sheet = new Sheet(
                "soak",
                EVENTS_A_SECOND + " events a second on " + OPEN_ACCOUNTS
                        + " open accounts. The heap is what is live after a full collection.",
                "minute",
                "day",
                "accounts_ever",
                "heap_mb",
                "resident_mb",
                "store_mb");
        Map<String, String> settings = bench.settings("soak");
        settings.put("port", "0");
        Configuration configuration = Configuration.of(settings);
        TurnoverWorkload workload = new TurnoverWorkload(OPEN_ACCOUNTS);
        try (Resources resources = new Resources()) {
            EventSender sender = Clusters.sender(configuration, resources);
            Process serve = resources.add(serve(settings), MemorySoak::stop);
            long start = System.nanoTime();
            for (int minute = 1; minute <= plan.sized(MINUTES); minute++) {
                while (sender.sent() < minute * 60L * EVENTS_A_SECOND) {
                    long due = start + sender.sent() * (1_000_000_000L / EVENTS_A_SECOND);
                    while (due - System.nanoTime() > 0) {
                        LockSupport.parkNanos(10_000_000);
                    }
                    sender.send(workload.next());
                }
                if (!serve.isAlive()) {
                    throw new IllegalStateException("serve ended with status " + serve.exitValue());
                }
                long heap = liveMegabytes(serve);
                long resident = Math.round(Usage.megabytes(serve.pid(), "VmRSS:"));
                long store = megabytes(configuration.settings().get(ServiceSettings.DATA_DIR));
                plan.report(
                        "minute %d, day %d, %d accounts ever: heap %d MB, resident %d MB, store %d MB",
                        minute, workload.day(), workload.opened(), heap, resident, store);
                sheet.add(minute, workload.day(), workload.opened(), heap, resident, store);
            }
            sender.flush();
            Offsets.awaitCommitted(configuration);
            Bench.requireAllAccepted(configuration, sender.sent());
        }
        bench.remove(settings);
        return sheet;
    }

    private static Process serve(Map<String, String> settings) throws IOException {
        List<String> command = new ArrayList<>(Contender.RUNWATCH.java());
        command.addAll(List.of(Runwatch.class.getName(), "serve"));
        settings.forEach((key, value) -> command.addAll(List.of("--set", key + "=" + value)));
        return new ProcessBuilder(command)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
    }

    private static void stop(Process process) {
        process.destroy();
        process.onExit().orTimeout(1, TimeUnit.MINUTES).join();
    }

    private static long liveMegabytes(Process process) throws IOException {
        Process jcmd = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "jcmd").toString(),
                        String.valueOf(process.pid()),
                        "GC.class_histogram")
                .redirectErrorStream(true)
                .start();
        String answer = new String(jcmd.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        Matcher total = LIVE_BYTES.matcher(answer);
        if (!total.find()) {
            throw new IllegalStateException("jcmd gave no total: " + answer);
        }
        return Math.round(Long.parseLong(total.group(1)) / 1048576.0);
    }

    /** RocksDB deletes files meanwhile, which {@link Files#walk} would not survive. */
    private static long megabytes(Path folder) {
        return Math.round(bytes(folder.toFile()) / 1048576.0);
    }

    private static long bytes(File file) {
        File[] children = file.listFiles();
        return children == null
                ? file.length()
                : Stream.of(children).mapToLong(MemorySoak::bytes).sum();
    }
}
