package io.runwatch.cli.display;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.runwatch.cluster.Loopback;
import io.runwatch.model.Shared;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Another program, run from the repository's root with its output in a file. Closing ends it. */
record Program(Process process, Path log) implements AutoCloseable {

    /** The first of these names on the PATH; without any, the test is skipped. */
    static String installed(String... names) {
        Optional<Path> found = Stream.of(names)
                .flatMap(name -> Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                        .map(folder -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .findFirst();
        // A message that names Docker is kept for the tests that need its engine.
        assumeTrue(found.isPresent(), "needs " + names[0].replace("docker-", "") + " on the PATH; .ci/run installs it");
        return found.orElseThrow().toString();
    }

    static int freePort() {
        return Loopback.free(0, "test server");
    }

    static Program start(Path folder, Object... command) throws IOException {
        Path log = Files.createTempFile(folder, "output", ".log");
        return new Program(
                new ProcessBuilder(Stream.of(command).map(String::valueOf).toList())
                        .directory(Shared.root().toFile())
                        .redirectErrorStream(true)
                        .redirectOutput(log.toFile())
                        .start(),
                log);
    }

    /** Runs a command that must succeed, and returns what it printed. */
    static String succeed(Path folder, Object... command) throws Exception {
        try (Program program = start(folder, command)) {
            assertThat(program.finish("")).as(program.output()).isZero();
            return program.output();
        }
    }

    /** Feeds it {@code input}, and returns its exit status. */
    int finish(String input) throws Exception {
        try (OutputStream in = process.getOutputStream()) {
            in.write(input.getBytes(StandardCharsets.UTF_8));
        }
        assertThat(process.waitFor(5, TimeUnit.MINUTES)).as("it ended").isTrue();
        return process.exitValue();
    }

    String output() throws IOException {
        return new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
