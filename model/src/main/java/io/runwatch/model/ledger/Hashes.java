package io.runwatch.model.ledger;

import io.runwatch.model.event.Event;

/** The 64-bit hashes that stand for ids. Stores hold them, so they must never change. */
final class Hashes {
    private static final int ID_BITS = 48;

    private Hashes() {}

    static long of(String id) {
        long hash = id.length();
        for (int i = 0; i < id.length(); i++) {
            hash = mix(hash, id.charAt(i));
        }
        return hash;
    }

    /**
     * The hash of the event's id, with its high 16 bits changed by what the event says, which tells a repeat from an id that is
     * used again. Labels and the stated balance are left out, so that a file sent again with a better mapping is still a repeat.
     */
    static long of(Event event) {
        long content = mix(mix(0, event.time()), event.signedAmount());
        content = mix(content, event.type().name().hashCode());
        return of(event.id()) ^ ((1 + Long.remainderUnsigned(content, 0xFFFF)) << ID_BITS);
    }

    /** The part of an event's hash that stands for its id alone. */
    static long idPart(long hash) {
        return hash & ((1L << ID_BITS) - 1);
    }

    static short contentPart(long hash) {
        return (short) (hash >>> ID_BITS);
    }

    private static long mix(long hash, long value) {
        long mixed = (hash ^ value) * 0x9E3779B97F4A7C15L;
        return mixed ^ (mixed >>> 29);
    }
}
