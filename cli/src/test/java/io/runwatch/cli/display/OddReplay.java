package io.runwatch.cli.display;

import static io.runwatch.cli.Invocation.runwatch;
import static org.assertj.core.api.Assertions.assertThat;

import io.runwatch.app.fixture.OddBank;
import io.runwatch.cli.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** 90 days of the {@link OddBank}, with a run near the end. */
final class OddReplay {

    private OddReplay() {}

    /** Replays it into {@code FOLDER/out}, and returns that. */
    static Path of(Path folder) throws IOException {
        Path events = folder.resolve("events.csv");
        Invocation simulation = runwatch(
                "simulate", "--scenario", "demo", "--seed", 1, "--accounts", 2000, "--days", 90, "--out", events);
        assertThat(simulation.status()).as(simulation.err()).isZero();
        Files.writeString(events, OddBank.renamed(Files.readString(events)));
        Path out = folder.resolve("out");
        Invocation replay =
                runwatch("replay", events, "--out", out, "--openmetrics", "--set", "funding.capacity.fhlb=5000000");
        assertThat(replay.status()).as(replay.err()).isZero();
        return out;
    }
}
