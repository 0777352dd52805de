package io.runwatch.schemas.wire;

import io.runwatch.model.event.Event;
import io.runwatch.model.event.EventType;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.EncoderFactory;

/** Values written by Avro's own library, or byte by byte from its specification. */
final class Records {
    static final Schema OURS = ours();
    static final Event PAY = Event.of("e1", 64, "a", EventType.PAYCHECK, 1);

    /** {@link #PAY} with no framing: "e1", 64, "a", symbol 0, 1, five nulls, false, null, false, two nulls. */
    static final String PAY_HEX = "046531" + "8001" + "0261" + "00" + "02" + "0000000000" + "00" + "0000" + "0000";

    private Records() {}

    static byte[] hex(String digits) {
        return HexFormat.of().parseHex(digits);
    }

    static byte[] framed(int id, byte[] payload) {
        return ByteBuffer.allocate(5 + payload.length)
                .put((byte) 0)
                .putInt(id)
                .put(payload)
                .array();
    }

    static byte[] avro(Schema schema, Object datum) {
        try {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            var encoder = EncoderFactory.get().blockingBinaryEncoder(bytes, null);
            new GenericDatumWriter<>(schema).write(datum, encoder);
            encoder.flush();
            return bytes.toByteArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static GenericRecord record(Schema schema, Object... values) {
        GenericRecord record = new GenericData.Record(schema);
        for (int i = 0; i < values.length; i++) {
            record.put(i, values[i]);
        }
        return record;
    }

    static Schema schema(String json) {
        return new Schema.Parser().parse(json);
    }

    private static Schema ours() {
        try (InputStream in = Records.class.getResourceAsStream("/io/runwatch/avro/AccountEvent.avsc")) {
            return new Schema.Parser().parse(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
