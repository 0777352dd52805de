package io.runwatch.producers.simulator;

import io.runwatch.model.event.Event;
import io.runwatch.model.event.EventType;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Follows reserves between their readings. */
final class ReserveTrack implements Consumer<Event> {
    private final Supplier<Truth> truth;
    private final Map<String, Long> pools = new HashMap<>();
    private long reserves;
    private Optional<Instant> ranOut = Optional.empty();

    ReserveTrack(Supplier<Truth> truth) {
        this.truth = truth;
    }

    @Override
    public void accept(Event event) {
        if (event.type() == EventType.RESERVES) {
            pools.put(event.account(), event.amount());
            reserves = pools.values().stream().mapToLong(Long::longValue).sum();
        }
        reserves += Overlay.cashIn(event);
        if (reserves < 0 && !pools.isEmpty() && ranOut.isEmpty()) {
            Instant now = Instant.ofEpochMilli(event.time());
            ranOut =
                    truth.get().runOnset().filter(onset -> !now.isBefore(onset)).map(onset -> now);
        }
    }

    long reserves() {
        return reserves;
    }

    /** When they first fell below zero after a run began. */
    Optional<Instant> ranOut() {
        return ranOut;
    }
}
