package io.runwatch.schemas.wire;

import io.runwatch.model.Internal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;
import org.jspecify.annotations.Nullable;

/**
 * Reads one record in its writer's schema, within limits on depth, on the number of values and on fixed fields. The size
 * in bytes is no such limit: five bytes can claim two billion nulls, and a recursive schema can nest deeper than the
 * stack. It loads no class that a schema names.
 *
 * @param <E> what its input throws
 */
@Internal
public final class BoundedReader<E extends Exception> {
    private static final int MAX_DEPTH = 64;
    private static final int MAX_VALUES = 100_000;
    private static final int MAX_FIXED_BYTES = 1 << 20;

    /** Where the values come from. It holds each length against the bytes that are left before it allocates. */
    @Internal
    public interface Input<E extends Exception> {
        /** A value of any type but a record, array, map or union. */
        @Nullable
        Object readScalar(Schema schema) throws E;

        Object readKey(Schema map) throws E;

        /** The position of a union's branch. */
        int readBranch(Schema union) throws E;

        /** How many items the first or the next block of an array or map has; 0 at the end. */
        long readBlockCount(Schema collection, boolean isFirst) throws E;

        /** What to throw when the record passes a limit. */
        RuntimeException pastLimit(String reason);
    }

    private final Input<E> in;
    private int values;

    private BoundedReader(Input<E> in) {
        this.in = in;
    }

    public static <E extends Exception> @Nullable Object read(Schema schema, Input<E> in) throws E {
        return new BoundedReader<>(in).readValue(schema, 0);
    }

    /** Reads a record that ends with the bytes. */
    static GenericRecord read(Schema schema, byte[] value, int start) {
        AvroInput in = new AvroInput(value, start);
        Object datum = read(schema, in);
        in.requireEnd();
        if (datum instanceof GenericRecord record) {
            return record;
        }
        throw new Malformed("the value is an Avro " + schema.getType().getName() + ", not a record");
    }

    /** A union and its branch are one value. */
    private @Nullable Object readValue(Schema declared, int depth) throws E {
        if (++values > MAX_VALUES) {
            throw in.pastLimit("the record holds more than " + MAX_VALUES + " values");
        }
        if (depth > MAX_DEPTH) {
            throw in.pastLimit("the record nests more than " + MAX_DEPTH + " levels deep");
        }
        Schema schema = declared.isUnion() ? declared.getTypes().get(in.readBranch(declared)) : declared;
        return switch (schema.getType()) {
            case RECORD -> readRecord(schema, depth + 1);
            case ARRAY -> readArray(schema, depth + 1);
            case MAP -> readMap(schema, depth + 1);
            case FIXED -> readFixed(schema);
            default -> in.readScalar(schema);
        };
    }

    private @Nullable Object readFixed(Schema schema) throws E {
        if (schema.getFixedSize() > MAX_FIXED_BYTES) {
            throw in.pastLimit("a fixed field claims more than " + MAX_FIXED_BYTES + " bytes");
        }
        return in.readScalar(schema);
    }

    private GenericRecord readRecord(Schema schema, int depth) throws E {
        GenericRecord record = new GenericData.Record(schema);
        for (Schema.Field field : schema.getFields()) {
            record.put(field.pos(), readValue(field.schema(), depth));
        }
        return record;
    }

    private List<@Nullable Object> readArray(Schema schema, int depth) throws E {
        List<@Nullable Object> items = new ArrayList<>();
        for (long count = in.readBlockCount(schema, true); count > 0; count = in.readBlockCount(schema, false)) {
            for (long i = 0; i < count; i++) {
                items.add(readValue(schema.getElementType(), depth));
            }
        }
        return items;
    }

    private Map<Object, @Nullable Object> readMap(Schema schema, int depth) throws E {
        Map<Object, @Nullable Object> entries = new LinkedHashMap<>();
        for (long count = in.readBlockCount(schema, true); count > 0; count = in.readBlockCount(schema, false)) {
            for (long i = 0; i < count; i++) {
                entries.put(in.readKey(schema), readValue(schema.getValueType(), depth));
            }
        }
        return entries;
    }
}
