package io.runwatch.app.topology;

import io.runwatch.model.state.UnreadableState;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * Cuts a value of any size into chunks that a broker accepts, and joins them again.
 *
 * <p>A chunk is the format version in one byte, the number of chunks still to come in two, and its share of the value.
 */
final class Chunks {
    /** The version of all stored values and of the tallies topic. The model reads every earlier one by itself. */
    static final int FORMAT_VERSION = 3;

    static final int MOST_BYTES = 256 * 1024;

    private static final int HEADER = 3;

    private Chunks() {}

    static List<byte[]> cut(byte[] value) {
        int count = Math.max(1, (value.length + MOST_BYTES - 1) / MOST_BYTES);
        List<byte[]> chunks = new ArrayList<>(count);
        for (int i = 0; i < count; i++) {
            int length = Math.min(MOST_BYTES, value.length - i * MOST_BYTES);
            chunks.add(ByteBuffer.allocate(HEADER + length)
                    .put((byte) FORMAT_VERSION)
                    .putShort((short) (count - 1 - i))
                    .put(value, i * MOST_BYTES, length)
                    .array());
        }
        return chunks;
    }

    /** How many chunks follow this one. */
    static int following(byte[] chunk) {
        if (chunk.length > 0 && chunk[0] > FORMAT_VERSION) {
            throw new UnreadableState("it has format version " + chunk[0] + " and this release knows " + FORMAT_VERSION
                    + "; run the newer release that wrote it, or rebuild it with runwatch reset");
        }
        if (chunk.length < HEADER || chunk[0] < 1 || chunk[1] < 0) {
            throw new UnreadableState("a value has no valid header");
        }
        return ByteBuffer.wrap(chunk).getShort(1);
    }

    static byte[] join(List<byte[]> chunks) {
        ByteArrayOutputStream value = new ByteArrayOutputStream(chunks.get(0).length);
        for (int i = 0; i < chunks.size(); i++) {
            byte[] chunk = chunks.get(i);
            if (following(chunk) != chunks.size() - 1 - i) {
                throw new UnreadableState("a chunk of a large value is missing");
            }
            value.write(chunk, HEADER, chunk.length - HEADER);
        }
        return value.toByteArray();
    }
}
