package io.runwatch.cli.live;

import static org.assertj.core.api.Assertions.assertThat;

import io.runwatch.app.fixture.Histories;
import io.runwatch.app.fixture.SharedCluster;
import io.runwatch.app.fixture.TestBank;
import io.runwatch.avro.MonitorStatus;
import io.runwatch.model.event.Event;
import io.runwatch.producers.simulator.Scenario;
import io.runwatch.schemas.output.Table;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real processes that are killed, added and taken away while events flow. */
class CrashTest {
    @TempDir
    Path folder;

    @Test
    void twoKillsLoseAndRepeatNothing() throws Exception {
        killAtRandom("kills", 2, 1500);
    }

    @Test
    @Tag("soak")
    void twentyKillsLoseAndRepeatNothing() throws Exception {
        killAtRandom("many-kills", 20, 10_000);
    }

    @Test
    void instancesGoFromOneToThreeToOneUnderLoad() throws Exception {
        scaleOutAndIn("scaling", 1500);
    }

    @Test
    @Tag("soak")
    void instancesOfALargerBankGoFromOneToThreeToOne() throws Exception {
        scaleOutAndIn("large-scaling", 40_000);
    }

    /** Every other restart is without the state folder. The kills crowd into the days of the payroll failure and the run. */
    private void killAtRandom(String name, int kills, int accounts) throws Exception {
        List<Event> events = Histories.simulated(Scenario.DEMO, accounts, 90);
        int history = events.size() * 3 / 4;
        Random random = new Random(20);
        try (CommandBank bank = new CommandBank(SharedCluster.CLUSTER, name, 4, folder)) {
            bank.send(events.subList(0, history));
            Instance instance = bank.startProcess("data");
            int kill = 0;
            for (List<Event> part : Histories.parts(events.subList(history, events.size()), kills)) {
                instance.awaitReady();
                List<List<Event>> slices = Histories.parts(part, 30);
                int killAt = 1 + random.nextInt(slices.size() - 1);
                for (List<Event> slice : slices.subList(0, killAt)) {
                    bank.send(slice);
                    Thread.sleep(random.nextInt(200));
                }
                instance.program().kill();
                slices.subList(killAt, slices.size()).forEach(bank::send);
                if (kill++ % 2 == 1) {
                    Resources.delete(folder.resolve("data"));
                }
                instance = bank.startProcess("data");
            }
            bank.assertMatchesReplayOf(events);
            assertThat(bank.committed().get(Table.ALERTS)).anyMatch(alert -> alert.contains("\"RUN\""));
        }
    }

    private void scaleOutAndIn(String name, int accounts) throws Exception {
        List<Event> events = Histories.simulated(Scenario.RETAIL, accounts, 90);
        int history = events.size() * 3 / 4;
        try (CommandBank bank = new CommandBank(SharedCluster.CLUSTER, name, 6, folder)) {
            bank.send(events.subList(0, history));
            List<Instance> instances =
                    new ArrayList<>(List.of(bank.startProcess("first").awaitReady()));
            AtomicBoolean isHurried = new AtomicBoolean();
            CompletableFuture<Void> feed = CompletableFuture.runAsync(
                    () -> Histories.parts(events.subList(history, events.size()), 1000)
                            .forEach(part -> {
                                bank.send(part);
                                DemoFeed.sleep(isHurried.get() ? 0 : 200);
                            }),
                    Executors.newSingleThreadExecutor());

            instances.add(bank.startProcess("second"));
            instances.add(bank.startProcess("third"));
            instances.forEach(Instance::awaitReady);
            TestBank.eventually()
                    .untilAsserted(() -> assertThat(instances)
                            .filteredOn(Instance::servesGauges)
                            .hasSize(1));
            TestBank.eventually()
                    .untilAsserted(() -> assertThat(instances)
                            .allMatch(instance ->
                                    instance.get("/api/v1/status").body().contains("segment:hourly")));

            Duration afterKill =
                    takeOver(bank, instances, owner -> owner.program().kill());
            Duration afterStop =
                    takeOver(bank, instances, owner -> owner.program().close());
            System.out.println(accounts + " accounts: alerts paused " + afterKill.toMillis() + " ms after SIGKILL and "
                    + afterStop.toMillis() + " ms after SIGTERM");
            assertThat(feed).as("the feed ran throughout").isNotDone();

            isHurried.set(true);
            feed.join();
            bank.assertMatchesReplayOf(events);
        }
    }

    /** Ends the instance that has the monitor, and returns how long it took until event time moved on elsewhere. */
    private static Duration takeOver(CommandBank bank, List<Instance> instances, Ending ending)
            throws InterruptedException {
        Instance owner = TestBank.eventually()
                .until(() -> instances.stream().filter(Instance::servesGauges).findFirst(), Optional::isPresent)
                .orElseThrow();
        Instant signalled = Instant.now();
        ending.end(owner);
        Instant ended = Instant.now();
        instances.remove(owner);
        Instant stuckAt = bank.status().orElseThrow().getClosedUntil();
        MonitorStatus moved = bank.awaitStatus(status -> status.getPublishedAt().isAfter(ended)
                && status.getClosedUntil().isAfter(stuckAt));
        TestBank.eventually()
                .untilAsserted(() ->
                        assertThat(instances).filteredOn(Instance::servesGauges).hasSize(1));
        return Duration.between(signalled, moved.getPublishedAt());
    }

    private interface Ending {
        void end(Instance owner) throws InterruptedException;
    }
}
