package io.runwatch.producers.mapping;

import io.runwatch.schemas.wire.BoundedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.AvroTypeException;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.Decoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.jspecify.annotations.Nullable;

/** Reads within the limits of {@link BoundedReader} where Avro asks for a datum reader. Not thread-safe. */
public final class LimitedDatumReader extends GenericDatumReader<GenericRecord> {

    /** A record has passed a limit, which the message states. */
    public static final class PastLimit extends AvroRuntimeException {
        private static final long serialVersionUID = 1L;

        private PastLimit() {
            super("passes a limit: 64 levels of nesting, 100,000 values, or 1 MiB in a fixed field");
        }
    }

    /** @param schema null where a container will supply it */
    public LimitedDatumReader(@Nullable Schema schema) {
        super(schema, schema, new GenericData().setFastReaderEnabled(false));
    }

    @Override
    public GenericRecord read(@Nullable GenericRecord reuse, Decoder in) throws IOException {
        Object written;
        try {
            written = BoundedReader.read(getSchema(), new DecoderInput(in));
        } catch (IndexOutOfBoundsException e) {
            throw new AvroTypeException("a union or an enum has no such choice", e);
        }
        if (written instanceof GenericRecord record
                && reuse == null
                && getSchema().equals(getExpected())
                && getData().getConversions().isEmpty()) {
            return record;
        }
        // Avro resolves, converts and reuses only as it decodes, so it is given what has passed the limits.
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        new GenericDatumWriter<>(getSchema())
                .write(written, EncoderFactory.get().directBinaryEncoder(bytes, null));
        return super.read(reuse, DecoderFactory.get().binaryDecoder(bytes.toByteArray(), null));
    }

    /** Text stays as it was written, so that {@link AvroFields} rejects only a row that uses what is not UTF-8. */
    private final class DecoderInput implements BoundedReader.Input<IOException> {
        private final Decoder in;

        DecoderInput(Decoder in) {
            this.in = in;
        }

        @Override
        public @Nullable Object readScalar(Schema schema) throws IOException {
            return switch (schema.getType()) {
                case NULL -> {
                    in.readNull();
                    yield null;
                }
                case BOOLEAN -> in.readBoolean();
                case INT -> in.readInt();
                case LONG -> in.readLong();
                case FLOAT -> in.readFloat();
                case DOUBLE -> in.readDouble();
                case STRING -> readString(null, schema, in);
                case BYTES -> in.readBytes(null);
                case FIXED -> readFixed(null, schema, in);
                case ENUM -> readEnum(schema, in);
                case RECORD, ARRAY, MAP, UNION ->
                    throw new IllegalArgumentException("not a scalar: " + schema.getType());
            };
        }

        @Override
        public Object readKey(Schema map) throws IOException {
            return readMapKey(null, map, in);
        }

        @Override
        public int readBranch(Schema union) throws IOException {
            return in.readIndex();
        }

        @Override
        public long readBlockCount(Schema collection, boolean isFirst) throws IOException {
            if (collection.getType() == Schema.Type.MAP) {
                return isFirst ? in.readMapStart() : in.mapNext();
            }
            return isFirst ? in.readArrayStart() : in.arrayNext();
        }

        @Override
        public PastLimit pastLimit(String reason) {
            return new PastLimit();
        }
    }
}
