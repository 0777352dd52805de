package io.runwatch.producers.tables;

import io.runwatch.model.Internal;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;

/** Temporary files that only their owner can read, and that are gone once closed, even if the process is killed. */
@Internal
public final class TemporaryFiles {
    private TemporaryFiles() {}

    public static FileChannel open() throws IOException {
        return FileChannel.open(
                Files.createTempFile("runwatch-", ".tmp"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
    }

    public static IllegalStateException failure(IOException cause) {
        return new IllegalStateException(
                "cannot use temporary files in " + System.getProperty("java.io.tmpdir") + " (" + cause.getMessage()
                        + "); free some space, or set -Djava.io.tmpdir in JAVA_OPTS",
                cause);
    }
}
