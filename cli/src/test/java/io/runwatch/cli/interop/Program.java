package io.runwatch.cli.interop;

import static org.assertj.core.api.Assertions.assertThat;

import io.runwatch.cli.Runwatch;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Another process, with its output kept in files. Closing ends it. */
public final class Program implements AutoCloseable {
    static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();

    private final Process process;
    private final Path out;
    private final Path err;

    private Program(Process process, Path out, Path err) {
        this.process = process;
        this.out = out;
        this.err = err;
    }

    /** Starts in {@code folder}; each word is turned into text. */
    public static Program start(Path folder, Map<String, String> environment, Object... words) throws IOException {
        Path out = Files.createTempFile(folder, "out", ".txt");
        Path err = Files.createTempFile(folder, "err", ".txt");
        ProcessBuilder builder = new ProcessBuilder(
                        Arrays.stream(words).map(String::valueOf).toList())
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment().putAll(environment);
        return new Program(builder.start(), out, err);
    }

    /** Runwatch from the classes under test, in a JVM of its own. */
    public static Program runwatch(Path folder, Map<String, String> environment, Object... args) throws IOException {
        return java(folder, environment, Runwatch.class, args);
    }

    public static Program java(Path folder, Map<String, String> environment, Class<?> main, Object... args)
            throws IOException {
        Stream<Object> java = Stream.of(
                JAVA,
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                main.getName());
        return start(
                folder, environment, Stream.concat(java, Arrays.stream(args)).toArray());
    }

    /** Sends a signal such as {@code STOP}, with the shell's own command. */
    public void signal(String name) throws IOException, InterruptedException {
        assertThat(new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid())
                        .start()
                        .waitFor())
                .as(this::err)
                .isZero();
    }

    public boolean isAlive() {
        return process.isAlive();
    }

    /** Waits for the end, and returns the exit status. */
    public int finish() throws InterruptedException {
        try {
            assertThat(process.waitFor(5, TimeUnit.MINUTES)).as(this::err).isTrue();
            return process.exitValue();
        } finally {
            process.destroyForcibly();
        }
    }

    /** Waits for a successful end, and returns the output. */
    public String succeed() throws InterruptedException {
        assertThat(finish()).as(() -> out() + err()).isZero();
        return out();
    }

    /** Sends SIGKILL. */
    public void kill() throws InterruptedException {
        process.destroyForcibly().waitFor();
    }

    /** Fails, with what the process said, if it has ended. */
    public void requireAlive() {
        assertThat(process.isAlive()).as(() -> out() + err()).isTrue();
    }

    public String out() {
        return read(out);
    }

    public String err() {
        return read(err);
    }

    /** Sends SIGTERM, as a service manager does, and SIGKILL if that is not enough. */
    @Override
    public void close() throws InterruptedException {
        process.destroy();
        if (!process.waitFor(30, TimeUnit.SECONDS)) {
            process.destroyForcibly().waitFor();
        }
    }

    private static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
