package io.runwatch.schemas.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class LabelCacheTest {
    private final LabelCache cache = new LabelCache();

    @Test
    void aLabelIsFoundWhereverItLiesAndAfterItsRecordIsOverwritten() {
        byte[] record = "..card".getBytes(UTF_8);
        cache.add(record, 2, 6, "card");
        record[2] = 'w';

        assertThat(cache.find("card.".getBytes(UTF_8), 0, 4)).isEqualTo("card");
        assertThat(cache.find(record, 2, 6)).isNull();
    }

    @Test
    void labelsWithTheSameHashAreNotTakenForEachOther() {
        assertThat("Aa").hasSameHashCodeAs("BB");
        cache.add("Aa".getBytes(UTF_8), 0, 2, "Aa");

        assertThat(cache.find("BB".getBytes(UTF_8), 0, 2)).isNull();
    }
}
