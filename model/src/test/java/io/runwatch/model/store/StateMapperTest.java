package io.runwatch.model.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.state.UnreadableState;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class StateMapperTest {
    private enum Colour {
        RED,
        GREEN
    }

    private enum MoreColours {
        BLUE,
        GREEN,
        RED
    }

    private record Inner(double share, @Nullable String note) {}

    private record Before(long count, String dropped, Map<Colour, Inner> byColour, List<Integer> days) {}

    private record After(
            List<Long> days,
            boolean isNew,
            Map<MoreColours, Inner> byColour,
            Inner added,
            @Nullable Inner optional,
            long count) {}

    private record OtherType(String count) {}

    private record FewerColours(Map<ModelSettings.Unit, Inner> byColour) {}

    private static final Before BEFORE = new Before(
            Long.MIN_VALUE,
            "žluť",
            Map.of(Colour.RED, new Inner(Double.NaN, null), Colour.GREEN, new Inner(-0.0, "")),
            List.of(3, -1));

    @Test
    void aRecordComesBackAsItWas() {
        assertThat(StateMapper.fromBytes(StateMapper.toBytes(BEFORE), Before.class))
                .isEqualTo(BEFORE);
    }

    @Test
    void fieldsAndConstantsMayBeAddedDroppedAndMoved() {
        assertThat(StateMapper.fromBytes(StateMapper.toBytes(BEFORE), After.class))
                .isEqualTo(new After(
                        List.of(3L, -1L),
                        false,
                        Map.of(MoreColours.RED, new Inner(Double.NaN, null), MoreColours.GREEN, new Inner(-0.0, "")),
                        new Inner(0, null),
                        null,
                        Long.MIN_VALUE));
    }

    @Test
    void whatNoLongerFitsIsRefusedAndNotMisread() {
        assertThatThrownBy(() -> StateMapper.fromBytes(StateMapper.toBytes(BEFORE), OtherType.class))
                .isInstanceOf(UnreadableState.class);
        assertThatThrownBy(() -> StateMapper.fromBytes(StateMapper.toBytes(BEFORE), FewerColours.class))
                .hasMessageContaining("this release does not know");
    }

    @Test
    void everyDamagedByteIsNoticed() {
        byte[] whole = StateMapper.toBytes(BEFORE);
        for (int at = 0; at < whole.length; at++) {
            byte[] damaged = whole.clone();
            damaged[at] ^= 4;

            assertThatThrownBy(() -> StateMapper.fromBytes(damaged, Before.class))
                    .as("byte %d", at)
                    .isInstanceOf(UnreadableState.class);
        }
    }
}
