package io.runwatch.cluster;

import io.runwatch.model.Internal;
import io.runwatch.model.event.BadInput;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;

/** Ports on the only address that the embedded cluster listens on. It has no login, so it is not for other machines. */
@Internal
public final class Loopback {
    public static final String HOST = "127.0.0.1";

    /** Below the ports that the system hands out, one of which may go to another socket before its user has bound it. */
    private static final int FIRST_SPARE = 12_000;

    private static final int SPARES = 20_000;

    /** In turn, so that two ports that are not yet bound differ. */
    private static final AtomicInteger NEXT =
            new AtomicInteger(ThreadLocalRandom.current().nextInt(SPARES));

    private Loopback() {}

    @SuppressWarnings("AddressSelection") // A literal address has no alternatives.
    public static InetSocketAddress address(int port) {
        if (port < 0 || port > 65_535) {
            throw new BadInput("a port must be between 0 and 65535, not " + port);
        }
        return new InetSocketAddress(HOST, port);
    }

    /** Returns {@code port} if it is free, or any free one for 0. */
    public static int free(int port, String user) {
        for (int triesLeft = port == 0 ? 100 : 1; ; ) {
            int candidate = port == 0 ? FIRST_SPARE + NEXT.getAndIncrement() % SPARES : port;
            try (ServerSocket socket = new ServerSocket()) {
                socket.setReuseAddress(true);
                socket.bind(address(candidate));
                return candidate;
            } catch (IOException e) {
                if (--triesLeft == 0) {
                    throw taken(candidate, user, e);
                }
            }
        }
    }

    static IllegalStateException taken(int port, String user, IOException cause) {
        return new IllegalStateException(
                "the embedded " + user + " cannot listen on port " + port + " (" + cause.getMessage()
                        + "); stop what uses it, or choose another port",
                cause);
    }
}
