package io.runwatch.cli.interop;

import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.runwatch.cluster.Loopback;
import io.runwatch.model.Shared;
import io.runwatch.schemas.wire.WireFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;

/** The outside programs that {@code .ci/install-interop} puts under {@code .tools}. */
final class Tools {
    private Tools() {}

    /** Apicurio Registry, which speaks Confluent's API. */
    record Apicurio(Program program, String url) implements AutoCloseable {
        @Override
        public void close() throws InterruptedException {
            program.close();
        }
    }

    static Apicurio apicurio(Path folder) throws IOException, InterruptedException {
        Path jar = installed("apicurio/apicurio-registry-app-2.3.1.Final-runner.jar");
        int port = freePort();
        Program program = Program.start(
                folder,
                Map.of(),
                Program.JAVA,
                "-XX:TieredStopAtLevel=1",
                "-Dquarkus.http.host=127.0.0.1",
                "-Dquarkus.http.port=" + port,
                "-Dregistry.enable.sentry=false",
                "-jar",
                jar);
        Apicurio registry = new Apicurio(program, "http://127.0.0.1:" + port + "/apis/ccompat/v6");
        try (WireFormat wire = WireFormat.of(Map.of("schema.registry.url", registry.url()))) {
            await().atMost(Duration.ofMinutes(2))
                    .failFast(program::requireAlive)
                    .ignoreExceptions()
                    .untilAsserted(wire::check);
            return registry;
        } catch (RuntimeException e) {
            registry.close();
            throw e;
        }
    }

    /** Runs {@code .ci/interop/client.js} to its end, and returns what it printed. */
    static String node(Path folder, Object... args) throws IOException, InterruptedException {
        Map<String, String> modules =
                Map.of("NODE_PATH", installed("node/node_modules").toString());
        Stream<Object> client = Stream.of("node", Shared.root().resolve(".ci/interop/client.js"));
        return Program.start(
                        folder,
                        modules,
                        Stream.concat(client, Arrays.stream(args)).toArray())
                .succeed();
    }

    static int freePort() {
        return Loopback.free(0, "test server");
    }

    private static Path installed(String name) {
        Path path = Shared.root().resolve(".tools").resolve(name);
        assumeTrue(Files.exists(path), "needs .tools/" + name + "; run .ci/install-interop");
        return path;
    }
}
