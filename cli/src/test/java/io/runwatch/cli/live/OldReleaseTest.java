package io.runwatch.cli.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.runwatch.app.fixture.FormatOne;
import io.runwatch.app.fixture.Histories;
import io.runwatch.app.fixture.SharedCluster;
import io.runwatch.avro.MonitorStatus;
import io.runwatch.cli.interop.Program;
import io.runwatch.model.Shared;
import io.runwatch.model.event.Event;
import io.runwatch.producers.simulator.Scenario;
import io.runwatch.schemas.output.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The release of format 1, built from this repository's history, runs beside today's. */
@Tag("soak")
class OldReleaseTest {
    private static final String RELEASE = "93bea1c";

    @TempDir
    static Path checkout;

    @TempDir
    Path folder;

    @BeforeAll
    static void build() throws Exception {
        assumeTrue(Files.exists(Shared.root().resolve(".git")), "needs the repository's history");
        Program.start(
                        checkout,
                        Map.of(),
                        "sh",
                        "-c",
                        "git -C \"$0\" archive " + RELEASE + " | tar x && ./runwatch --version",
                        Shared.root())
                .succeed();
    }

    @ParameterizedTest(name = "the old one was there first: {0}")
    @ValueSource(booleans = {true, false})
    void anOldInstanceBesideANewOneStopsOrIdlesAndDamagesNothing(boolean isOldFirst) throws Exception {
        List<Event> events = Histories.simulated(Scenario.FLASH, 500, 80);
        List<List<Event>> parts = Histories.parts(events, 4);
        try (CommandBank bank = new CommandBank(SharedCluster.CLUSTER, "old-first-" + isOldFirst, 4, folder)) {
            bank.send(parts.get(0));
            Instance first = isOldFirst ? old(bank) : bank.startProcess("new");
            try (Program earlier = first.program()) {
                bank.awaitQuiet(parts.get(0).size());
                Instance second = isOldFirst ? bank.startProcess("new") : old(bank);
                try (Program later = second.program()) {
                    second.announced("Console:");
                    for (List<Event> slice : Histories.parts(parts.get(1), 100)) {
                        bank.send(slice);
                        Thread.sleep(300);
                    }
                    parts.subList(2, 4).forEach(bank::send);

                    MonitorStatus status = bank.awaitQuiet(events.size());
                    assertThat(List.of(
                                    status.getAccepted(),
                                    status.getDuplicates(),
                                    status.getRejected(),
                                    status.getLate()))
                            .containsExactly((long) events.size(), 0L, 0L, 0L);
                    (isOldFirst ? earlier : later).close();
                    (isOldFirst ? second : first).awaitReady();
                }
            }
            Resources.delete(folder.resolve("new"));
            bank.startProcess("new").awaitReady();
            FormatOne.assertLedgerFiguresAreThoseOfAReplay(bank, events, List.of(Table.BANK));
            assertThat(bank.alerts())
                    .anyMatch(alert -> alert.getKind().equals("RUN"))
                    .noneMatch(alert -> alert.getKind().equals("FEED"));
        }
    }

    private Instance old(CommandBank bank) throws IOException {
        return new Instance(Program.start(
                folder, Map.of(), bank.arguments(checkout.resolve("runwatch"), "serve", "--data-dir", "old")));
    }
}
