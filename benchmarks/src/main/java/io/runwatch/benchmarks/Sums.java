package io.runwatch.benchmarks;

import io.runwatch.model.event.Event;
import io.runwatch.model.event.EventType;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** What the peers keep for an account, and add up for a segment. In minor units. */
record Sums(String segment, long balance, long withdrawn) {
    static final Sums NONE = new Sums("", 0, 0);

    Sums after(Event event) {
        long next = event.type() == EventType.BALANCE
                ? event.amount()
                : balance + event.type().sign() * event.amount();
        return new Sums(
                Objects.toString(event.segment(), segment),
                next,
                withdrawn + (event.type() == EventType.WITHDRAWAL ? event.amount() : 0));
    }

    Sums plus(Sums other) {
        return new Sums(segment, balance + other.balance, withdrawn + other.withdrawn);
    }

    byte[] toBytes() {
        byte[] name = segment.getBytes(StandardCharsets.UTF_8);
        return ByteBuffer.allocate(2 * Long.BYTES + name.length)
                .putLong(balance)
                .putLong(withdrawn)
                .put(name)
                .array();
    }

    static Sums of(byte[] bytes) {
        ByteBuffer buffer = ByteBuffer.wrap(bytes);
        return new Sums(
                new String(bytes, 2 * Long.BYTES, bytes.length - 2 * Long.BYTES, StandardCharsets.UTF_8),
                buffer.getLong(),
                buffer.getLong());
    }
}
