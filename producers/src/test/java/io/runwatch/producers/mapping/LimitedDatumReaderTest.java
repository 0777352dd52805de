package io.runwatch.producers.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.time.LocalDate;
import java.util.HexFormat;
import java.util.List;
import org.apache.avro.AvroTypeException;
import org.apache.avro.Schema;
import org.apache.avro.data.TimeConversions;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.Decoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.util.RandomData;
import org.junit.jupiter.api.Test;

class LimitedDatumReaderTest {
    private static final Schema EVERY_TYPE = record("""
            {"name": "scalars", "type": {"type": "array", "items":
              ["null", "boolean", "int", "long", "float", "double", "string", "bytes",
               {"type": "fixed", "name": "F", "size": 3}, {"type": "enum", "name": "E", "symbols": ["A", "B"]}]}},
            {"name": "counts", "type": {"type": "map", "values": "int"}}""");

    @Test
    void itReadsWhatAvrosOwnReaderDoesInTheWritersSchemaAndInAnother() throws IOException {
        Schema later = record("""
                {"name": "counts", "type": {"type": "map", "values": "long"}},
                {"name": "added", "type": "string", "default": "none"}""");
        for (Object datum : new RandomData(EVERY_TYPE, 200, 7)) {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            new GenericDatumWriter<>(EVERY_TYPE)
                    .write(datum, EncoderFactory.get().directBinaryEncoder(bytes, null));
            for (Schema expected : List.of(EVERY_TYPE, later)) {
                LimitedDatumReader reader = new LimitedDatumReader(expected);
                reader.setSchema(EVERY_TYPE);

                assertThat(reader.read(null, decoder(bytes.toByteArray())))
                        .isEqualTo(new GenericDatumReader<GenericRecord>(EVERY_TYPE, expected)
                                .read(null, decoder(bytes.toByteArray())));
            }
        }
    }

    @Test
    void itReusesConvertsAndReadsANullAsAvrosOwnReaderDoes() throws IOException {
        Schema dated = record("""
                {"name": "day", "type": {"type": "int", "logicalType": "date"}}""");
        LimitedDatumReader reader = new LimitedDatumReader(dated);
        GenericRecord reused = new GenericData.Record(dated);
        assertThat(reader.read(reused, decoder(new byte[] {2}))).isSameAs(reused);
        assertThat(reused.get("day")).isEqualTo(1);

        reader.getData().addLogicalTypeConversion(new TimeConversions.DateConversion());
        assertThat(reader.read(null, decoder(new byte[] {2})).get("day")).isEqualTo(LocalDate.of(1970, 1, 2));

        Schema optional = Schema.createUnion(Schema.create(Schema.Type.NULL), dated);
        assertThat(read(optional, "00")).isNull();
        assertThatThrownBy(() -> read(optional, "04")).isInstanceOf(AvroTypeException.class);
    }

    @Test
    void nestingDeeperThanTheStackIsRefused() {
        Schema chain = record("""
                {"name": "next", "type": ["null", "R"]}""");

        assertThatThrownBy(() -> read(chain, "02".repeat(500_000) + "00"))
                .isInstanceOf(LimitedDatumReader.PastLimit.class);
    }

    @Test
    void textThatClaimsAGigabyteIsRefused() {
        Schema text = record("""
                {"name": "text", "type": "string"}""");

        assertThatThrownBy(() -> read(text, "feffffff07")).isInstanceOf(EOFException.class);
    }

    private static Schema record(String fields) {
        return new Schema.Parser().parse("""
                {"type": "record", "name": "R", "fields": [%s]}""".formatted(fields));
    }

    private static GenericRecord read(Schema schema, String hex) throws IOException {
        return new LimitedDatumReader(schema).read(null, decoder(HexFormat.of().parseHex(hex)));
    }

    private static Decoder decoder(byte[] bytes) {
        return DecoderFactory.get().binaryDecoder(bytes, null);
    }
}
