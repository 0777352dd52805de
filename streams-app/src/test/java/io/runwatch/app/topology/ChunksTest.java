package io.runwatch.app.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.runwatch.model.state.UnreadableState;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChunksTest {
    @ParameterizedTest
    @ValueSource(ints = {0, 1, Chunks.MOST_BYTES, Chunks.MOST_BYTES + 1, 5_000_000})
    void aValueOfAnySizeComesBackFromChunksOfBoundedSize(int size) {
        byte[] value = new byte[size];
        new Random(size).nextBytes(value);
        List<byte[]> chunks = Chunks.cut(value);

        assertThat(chunks).allMatch(chunk -> chunk.length < 300_000);
        assertThat(Chunks.join(chunks)).isEqualTo(value);
    }

    @Test
    void aNewerFormatIsRefusedAndNotMisread() {
        assertThatThrownBy(() -> Chunks.join(List.of(new byte[] {4, 0, 0, 42})))
                .isInstanceOf(UnreadableState.class)
                .hasMessageContainingAll("format version 4", "newer release");
    }

    @Test
    void aMissingChunkOrHeaderIsRefused() {
        assertThatThrownBy(() -> Chunks.join(Chunks.cut(new byte[600_000]).subList(0, 2)))
                .hasMessageContaining("missing");
        assertThatThrownBy(() -> Chunks.join(List.of(new byte[] {1}))).hasMessageContaining("header");
    }
}
