package io.runwatch.model.ledger;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * The id of each row, in UTF-8. A bank's ids are of nearly one length, so those of neighbouring rows share an array, in slots as long
 * as the longest of them.
 */
final class Ids {
    private static final int CHUNK_BITS = 10;

    /** A slot starts with the id's length. */
    private static final int HEADER = 2;

    private byte[][] chunks = {};

    void set(int row, String id) {
        byte[] bytes = id.getBytes(StandardCharsets.UTF_8);
        byte[] chunk = chunkWithRoom(row >>> CHUNK_BITS, HEADER + bytes.length);
        int start = startOf(row, chunk);
        Arrays.fill(chunk, start, start + slotLength(chunk), (byte) 0);
        chunk[start] = (byte) (bytes.length >>> Byte.SIZE);
        chunk[start + 1] = (byte) bytes.length;
        System.arraycopy(bytes, 0, chunk, start + HEADER, bytes.length);
    }

    String get(int row) {
        byte[] chunk = chunks[row >>> CHUNK_BITS];
        return new String(chunk, startOf(row, chunk) + HEADER, length(row), StandardCharsets.UTF_8);
    }

    boolean is(int row, String id) {
        byte[] chunk = chunks[row >>> CHUNK_BITS];
        int start = startOf(row, chunk) + HEADER;
        int differences = length(row) ^ id.length();
        for (int i = 0; i < id.length() && differences == 0; i++) {
            differences = chunk[start + i] ^ id.charAt(i);
        }
        // Only ASCII has a byte for each character.
        return differences == 0 || get(row).equals(id);
    }

    /** In bytes. */
    int length(int row) {
        byte[] chunk = chunks[row >>> CHUNK_BITS];
        int start = startOf(row, chunk);
        return (chunk[start] << Byte.SIZE) | Byte.toUnsignedInt(chunk[start + 1]);
    }

    private byte[] chunkWithRoom(int index, int length) {
        while (index >= chunks.length) {
            chunks = Arrays.copyOf(chunks, chunks.length + 1);
            chunks[chunks.length - 1] = new byte[0];
        }
        int before = slotLength(chunks[index]);
        if (length > before) {
            byte[] wider = new byte[length << CHUNK_BITS];
            for (int slot = 0; slot < 1 << CHUNK_BITS; slot++) {
                System.arraycopy(chunks[index], slot * before, wider, slot * length, before);
            }
            chunks[index] = wider;
        }
        return chunks[index];
    }

    private static int startOf(int row, byte[] chunk) {
        return (row & ((1 << CHUNK_BITS) - 1)) * slotLength(chunk);
    }

    private static int slotLength(byte[] chunk) {
        return chunk.length >>> CHUNK_BITS;
    }
}
