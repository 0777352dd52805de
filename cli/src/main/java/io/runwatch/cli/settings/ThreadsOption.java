package io.runwatch.cli.settings;

import io.runwatch.model.Internal;
import io.runwatch.model.event.BadInput;
import picocli.CommandLine.Option;

/** How many threads a command books events on. */
@Internal
public final class ThreadsOption {
    @Option(
            names = "--threads",
            paramLabel = "N",
            description =
                    "Threads that book events; 1 does all the work on one. The results are the same. Default: one for each core.")
    private int threads = Runtime.getRuntime().availableProcessors();

    public int count() {
        if (threads < 1 || threads > Short.MAX_VALUE) {
            throw new BadInput("--threads must be from 1 to " + Short.MAX_VALUE + ", not " + threads);
        }
        return threads;
    }
}
