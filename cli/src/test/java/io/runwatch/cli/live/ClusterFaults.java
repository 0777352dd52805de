package io.runwatch.cli.live;

import io.runwatch.cli.cluster.ThreeBrokers;
import io.runwatch.cli.interop.Program;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Seeded faults of three brokers, two instances and the registry, several at a time. */
final class ClusterFaults {
    private static final int INSTANCES = 2;

    enum Kind {
        KILL_BROKER,
        PAUSE_BROKER,
        KILL_INSTANCE,
        PAUSE_INSTANCE,
        LOSE_STATE,
        /** It stops cleanly, and so keeps its local state, and returns in the next round, long after its tombstones are gone. */
        STAY_AWAY,
        STOP_REGISTRY
    }

    private interface Step {
        void run() throws Exception;
    }

    final Map<Kind, Integer> made = new EnumMap<>(Kind.class);
    final Instance[] instances = new Instance[INSTANCES];
    private final List<Program> started = new CopyOnWriteArrayList<>();
    private final ThreeBrokers cluster;
    private final CommandBank bank;
    private final Path folder;
    private final Random random;
    private int away = -1;

    ClusterFaults(ThreeBrokers cluster, CommandBank bank, Path folder, long seed) throws IOException {
        this.cluster = cluster;
        this.bank = bank;
        this.folder = folder;
        this.random = new Random(seed);
        for (int id = 0; id < INSTANCES; id++) {
            start(id);
        }
    }

    int count() {
        return made.values().stream().mapToInt(Integer::intValue).sum();
    }

    /** All that the instances have logged. */
    String log() {
        return started.stream().map(Program::err).collect(Collectors.joining());
    }

    /** One fault of a broker, one of each instance, and often one of the registry. */
    List<Kind> draw() {
        List<Kind> kinds = new ArrayList<>(List.of(random.nextBoolean() ? Kind.KILL_BROKER : Kind.PAUSE_BROKER));
        List<Kind> ofInstances =
                new ArrayList<>(List.of(Kind.KILL_INSTANCE, Kind.PAUSE_INSTANCE, Kind.LOSE_STATE, Kind.STAY_AWAY));
        Collections.shuffle(ofInstances, random);
        kinds.addAll(ofInstances.subList(0, 1 + random.nextInt(INSTANCES)));
        if (random.nextBoolean()) {
            kinds.add(Kind.STOP_REGISTRY);
        }
        return kinds;
    }

    /** Makes the faults within a few seconds of each other, and returns when each has ended. None may have ended an instance. */
    void round(List<Kind> kinds) throws Exception {
        int next = away >= 0 ? away + 1 : random.nextInt(INSTANCES);
        int spare = away >= 0 ? INSTANCES - 1 : INSTANCES;
        comeBack();
        List<Callable<Void>> faults = new ArrayList<>();
        for (Kind kind : kinds) {
            boolean isOfInstance = kind.compareTo(Kind.KILL_INSTANCE) >= 0 && kind != Kind.STOP_REGISTRY;
            if (isOfInstance && spare-- <= 0) {
                continue;
            }
            Step fault = fault(
                    kind,
                    isOfInstance ? next++ % INSTANCES : random.nextInt(ThreeBrokers.COUNT),
                    random.nextInt(12_000));
            int delay = random.nextInt(3000);
            made.merge(kind, 1, Integer::sum);
            faults.add(() -> {
                Thread.sleep(delay);
                fault.run();
                return null;
            });
        }
        ExecutorService threads = Executors.newCachedThreadPool();
        try {
            for (Future<Void> fault : threads.invokeAll(faults)) {
                fault.get();
            }
        } finally {
            threads.shutdown();
        }
    }

    void comeBack() throws IOException {
        if (away >= 0) {
            start(away);
            away = -1;
        }
    }

    void requireAlive() {
        IntStream.range(0, INSTANCES)
                .filter(id -> id != away)
                .forEach(id -> instances[id].program().requireAlive());
    }

    private Step fault(Kind kind, int id, int millis) {
        return switch (kind) {
            case KILL_BROKER ->
                () -> {
                    cluster.broker(id).kill();
                    Thread.sleep(millis / 2);
                    cluster.start(id);
                };
            case PAUSE_BROKER -> () -> pause(cluster.broker(id), millis);
            case KILL_INSTANCE, LOSE_STATE ->
                () -> {
                    instances[id].program().requireAlive();
                    instances[id].program().kill();
                    if (kind == Kind.LOSE_STATE) {
                        Resources.delete(folder.resolve("instance-" + id));
                    }
                    start(id);
                };
            // The longest outlast both the session and the transaction.
            case PAUSE_INSTANCE -> () -> pause(instances[id].program(), millis * 3 / 2);
            case STAY_AWAY ->
                () -> {
                    instances[id].program().requireAlive();
                    instances[id].program().close();
                    away = id;
                };
            case STOP_REGISTRY ->
                () -> {
                    cluster.stopRegistry();
                    Thread.sleep(millis);
                    cluster.startRegistry();
                };
        };
    }

    private static void pause(Program program, int millis) throws Exception {
        program.signal("STOP");
        try {
            Thread.sleep(millis);
        } finally {
            program.signal("CONT");
        }
    }

    private void start(int id) throws IOException {
        instances[id] = bank.startProcess("instance-" + id);
        started.add(instances[id].program());
    }
}
