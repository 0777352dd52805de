package io.runwatch.producers.topics;

import io.runwatch.model.event.BadInput;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.util.Locale;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.utils.Utils;

/**
 * Tries the bootstrap servers with a bare socket. Kafka's client reports a closed port and an unknown host alike, as a
 * timeout; and it takes the first bytes of a TLS alert or a web page for a length, and allocates hundreds of megabytes.
 */
final class BootstrapProbe {
    private static final int SOCKET_TIMEOUT_MILLIS = 3_000;
    private static final int TLS_ALERT = 0x15;

    private BootstrapProbe() {}

    /** Returns once one server accepts a connection, and does not plainly speak another protocol. */
    static void check(KafkaAccess kafka) {
        String protocol = String.valueOf(kafka.adminConfig().get("security.protocol"));
        boolean usesTls = protocol.strip().toUpperCase(Locale.ROOT).endsWith("SSL");
        long deadline = System.nanoTime() + kafka.patience().toNanos();
        while (true) {
            String cause = "";
            for (String server : kafka.bootstrapServers().split(",", -1)) {
                try (Socket socket = new Socket()) {
                    socket.connect(address(server.strip()), SOCKET_TIMEOUT_MILLIS);
                    if (!usesTls) {
                        requirePlainKafka(socket, server.strip());
                    }
                    return;
                } catch (IOException e) {
                    cause = e instanceof UnknownHostException ? "unknown host" : String.valueOf(e.getMessage());
                }
            }
            if (System.nanoTime() - deadline > 0) {
                throw new IllegalStateException("the Kafka broker at " + kafka.bootstrapServers() + " is unreachable ("
                        + cause + "); check --bootstrap-server");
            }
            pause();
        }
    }

    static void pause() {
        try {
            Thread.sleep(100);
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }

    private static InetSocketAddress address(String server) {
        String host = Utils.getHost(server);
        try {
            Integer port = Utils.getPort(server);
            if (host != null && !host.isEmpty() && port != null) {
                return new InetSocketAddress(host, port);
            }
        } catch (IllegalArgumentException e) {
            throw new BadInput("the bootstrap server " + server + " has no valid port", e);
        }
        throw new BadInput("a bootstrap server must look like host:9092");
    }

    private static void requirePlainKafka(Socket socket, String server) {
        int first = firstByteOfAnswer(socket);
        if (first == TLS_ALERT) {
            throw new IllegalStateException(
                    "the Kafka broker at " + server + " requires TLS; set security.protocol to SSL or SASL_SSL");
        }
        // An answer starts with its length, which is far below 2^24.
        if (first > 0) {
            throw new IllegalStateException("what listens at " + server + " is no Kafka broker; check the port");
        }
    }

    /** Sends ApiVersions, which a broker answers before any login. Silence proves nothing, and gives -1. */
    private static int firstByteOfAnswer(Socket socket) {
        ByteBuffer request = ByteBuffer.allocate(14)
                .putInt(10) // length
                .putShort((short) 18) // ApiVersions
                .putShort((short) 0) // version
                .putInt(0x0D0A0D0A) // correlation id: two line breaks, so that a web server answers too
                .putShort((short) 0); // an empty client id
        try {
            socket.setSoTimeout(SOCKET_TIMEOUT_MILLIS);
            socket.getOutputStream().write(request.array());
            return socket.getInputStream().read();
        } catch (IOException e) {
            return -1;
        }
    }
}
