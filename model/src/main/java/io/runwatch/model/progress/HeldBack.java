package io.runwatch.model.progress;

import io.runwatch.model.Internal;
import io.runwatch.model.ledger.Holdback;
import java.util.List;

/** What a ledger holds back, under the name of its first input partition. */
@Internal
public record HeldBack(String partition, int events, List<Holdback.Jump> jumps) {
    /** Event time must not pass this, or a held event would be late. */
    long earliest() {
        return jumps.stream().mapToLong(Holdback.Jump::time).min().orElse(Long.MAX_VALUE);
    }
}
