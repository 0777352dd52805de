package io.runwatch.schemas.wire;

import static io.runwatch.schemas.wire.Records.avro;
import static io.runwatch.schemas.wire.Records.hex;
import static io.runwatch.schemas.wire.Records.schema;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.apache.avro.Schema;
import org.apache.avro.util.RandomData;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BoundedReaderTest {

    @Test
    void whateverAvroWritesIsReadBackTheSame() {
        for (Object datum : new RandomData(Fuzzer.EVERY_TYPE, 500, 7)) {
            assertThat(BoundedReader.read(Fuzzer.EVERY_TYPE, avro(Fuzzer.EVERY_TYPE, datum), 0))
                    .isEqualTo(datum);
        }
    }

    @Test
    void twoBillionNullsInSixBytesAreRefused() {
        Schema nulls = schema("""
                {"type": "record", "name": "R", "fields": [{"name": "n", "type": {"type": "array", "items": "null"}}]}""");

        assertThatThrownBy(() -> BoundedReader.read(nulls, hex("feffffff0f00"), 0))
                .hasMessage("the record holds more than 100000 values");
    }

    @Test
    void nestingDeeperThanTheStackIsRefused() {
        Schema chain = schema("""
                {"type": "record", "name": "Link", "fields": [{"name": "next", "type": ["null", "Link"]}]}""");

        assertThat(BoundedReader.read(chain, hex("02".repeat(63) + "00"), 0).get("next"))
                .isNotNull();
        assertThatThrownBy(() -> BoundedReader.read(chain, hex("02".repeat(500_000) + "00"), 0))
                .hasMessage("the record nests more than 64 levels deep");
    }

    @Test
    void aFixedFieldOfOverAMebibyteIsRefused() {
        Schema wide = schema("""
                {"type": "record", "name": "R",
                 "fields": [{"name": "f", "type": {"type": "fixed", "name": "F", "size": 1048577}}]}""");

        assertThatThrownBy(() -> BoundedReader.read(wide, new byte[1_048_577], 0))
                .hasMessage("a fixed field claims more than 1048576 bytes");
    }

    @Test
    void damagedRecordsNeverCrashOrHangADecoderInA32MegabyteHeap(@TempDir Path folder) throws Exception {
        fuzz(30_000, folder);
    }

    @Test
    @Tag("soak")
    void norDoMillionsOfThem(@TempDir Path folder) throws Exception {
        fuzz(3_000_000, folder);
    }

    private static void fuzz(int rounds, Path folder) throws Exception {
        Path out = folder.resolve("out");
        Path err = folder.resolve("err");
        Process fuzzer = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx32m",
                        "-XX:+ExitOnOutOfMemoryError",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Fuzzer.class.getName(),
                        String.valueOf(rounds))
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
        try {
            assertThat(fuzzer.waitFor(120 + rounds / 2_000, TimeUnit.SECONDS))
                    .as("ends")
                    .isTrue();
        } finally {
            fuzzer.destroyForcibly();
        }
        assertThat(fuzzer.exitValue())
                .as(Files.readString(out) + Files.readString(err))
                .isZero();
        assertThat(Integer.parseInt(Files.readString(out).strip()))
                .as("some damage leaves a well-formed event, and most does not")
                .isBetween(1, rounds / 2);
    }
}
