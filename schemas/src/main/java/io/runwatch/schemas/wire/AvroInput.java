package io.runwatch.schemas.wire;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.jspecify.annotations.Nullable;

/**
 * Avro's binary encoding, read from bytes that nobody vouches for. Unlike Avro's own decoder it holds every length
 * against what is left before it allocates, and refuses text that is not UTF-8 instead of mending it: mended, two
 * account ids could become one.
 */
final class AvroInput implements BoundedReader.Input<Malformed> {
    private static final char REPLACEMENT = '\uFFFD';

    private final byte[] bytes;
    private int position;

    AvroInput(byte[] bytes, int start) {
        this.bytes = bytes;
        this.position = start;
    }

    long readLong() {
        long zigzag = 0;
        for (int shift = 0; shift < Long.SIZE; shift += 7) {
            byte next = bytes[take(1)];
            zigzag |= (next & 0x7FL) << shift;
            if (next >= 0) {
                if (shift == 63 && next > 1) {
                    break;
                }
                return (zigzag >>> 1) ^ -(zigzag & 1);
            }
        }
        throw corrupt("a number has more than 64 bits");
    }

    int readInt() {
        long value = readLong();
        if (value != (int) value) {
            throw corrupt("an int has more than 32 bits");
        }
        return (int) value;
    }

    /** The position of a union's branch or an enum's symbol, among {@code count}. */
    int readChoice(int count) {
        long choice = readLong();
        if (choice < 0 || choice >= count) {
            throw corrupt("a union branch or enum symbol is not in the schema");
        }
        return (int) choice;
    }

    boolean readBoolean() {
        byte value = bytes[take(1)];
        if (value != 0 && value != 1) {
            throw corrupt("a boolean is neither 0 nor 1");
        }
        return value == 1;
    }

    float readFloat() {
        return Float.intBitsToFloat(Integer.reverseBytes(ByteBuffer.wrap(bytes).getInt(take(Float.BYTES))));
    }

    double readDouble() {
        return Double.longBitsToDouble(Long.reverseBytes(ByteBuffer.wrap(bytes).getLong(take(Double.BYTES))));
    }

    byte[] readFixed(long length) {
        int start = take(length);
        return Arrays.copyOfRange(bytes, start, position);
    }

    String readString() {
        return readText(readLong());
    }

    /** A string that is likely to come again. */
    String readLabel(LabelCache cache) {
        int start = take(readLong());
        String label = cache.find(bytes, start, position);
        if (label == null) {
            label = textFrom(start);
            cache.add(bytes, start, position, label);
        }
        return label;
    }

    String readText(long length) {
        return textFrom(take(length));
    }

    private String textFrom(int start) {
        String text = new String(bytes, start, position - start, StandardCharsets.UTF_8);
        if (text.indexOf(REPLACEMENT) >= 0) {
            byte[] again = text.getBytes(StandardCharsets.UTF_8);
            if (!Arrays.equals(again, 0, again.length, bytes, start, position)) {
                throw new Malformed("text in the record is not UTF-8");
            }
        }
        return text;
    }

    @Override
    public @Nullable Object readScalar(Schema schema) {
        return switch (schema.getType()) {
            case NULL -> null;
            case BOOLEAN -> readBoolean();
            case INT -> readInt();
            case LONG -> readLong();
            case FLOAT -> readFloat();
            case DOUBLE -> readDouble();
            case STRING -> readString();
            case BYTES -> ByteBuffer.wrap(readFixed(readLong()));
            case FIXED -> new GenericData.Fixed(schema, readFixed(schema.getFixedSize()));
            case ENUM -> {
                List<String> symbols = schema.getEnumSymbols();
                yield new GenericData.EnumSymbol(schema, symbols.get(readChoice(symbols.size())));
            }
            case RECORD, ARRAY, MAP, UNION -> throw new IllegalArgumentException("not a scalar: " + schema.getType());
        };
    }

    @Override
    public Object readKey(Schema map) {
        return readString();
    }

    @Override
    public int readBranch(Schema union) {
        return readChoice(union.getTypes().size());
    }

    @Override
    public Malformed pastLimit(String reason) {
        return new Malformed(reason);
    }

    @Override
    public long readBlockCount(Schema collection, boolean isFirst) {
        long count = readLong();
        if (count >= 0) {
            return count;
        }
        if (readLong() < 0 || count == Long.MIN_VALUE) {
            throw corrupt("a block has a negative size");
        }
        return -count;
    }

    void requireEnd() {
        if (position != bytes.length) {
            throw corrupt((bytes.length - position) + " bytes follow the end of the record");
        }
    }

    /** Moves past {@code length} bytes and returns where they start. */
    private int take(long length) {
        if (length < 0 || length > bytes.length - position) {
            throw corrupt("a field claims " + length + " bytes where " + (bytes.length - position) + " are left");
        }
        int start = position;
        position += (int) length;
        return start;
    }

    private Malformed corrupt(String what) {
        return new Malformed("corrupt Avro at byte " + position + ": " + what);
    }
}
