package io.runwatch.model.progress;

import static java.util.Objects.requireNonNull;

import io.runwatch.model.Internal;
import io.runwatch.model.state.StateReader;
import io.runwatch.model.state.StateWriter;
import io.runwatch.model.store.StateMapper;
import org.jspecify.annotations.Nullable;

/** What a ledger says of one of its input partitions. Instants are epoch milliseconds. */
public sealed interface Progress {

    /** The partition, such as {@code account-events-0}. */
    String partition();

    /** By the wall-clock time {@code at}, it had accepted an event of the event time {@code newest}. */
    record Reached(String partition, long newest, long at) implements Progress {}

    /** It has been read to its end, and has brought no event since the wall-clock time {@code since}. */
    record Idle(String partition, long since) implements Progress {}

    /** It has been read to its end, and no more will come. Only a bounded replay says so. */
    record Finished(String partition) implements Progress {}

    /** Any of the three, of which only one is present. */
    @Internal
    record State(
            @Nullable Reached reached,
            @Nullable Idle idle,
            @Nullable Finished finished) {
        static State of(Progress progress) {
            return new State(
                    progress instanceof Reached reached ? reached : null,
                    progress instanceof Idle idle ? idle : null,
                    progress instanceof Finished finished ? finished : null);
        }

        Progress progress() {
            return reached != null ? reached : idle != null ? idle : requireNonNull(finished);
        }
    }

    /** @deprecated Runwatch stores its state by other means. This stays for programs that use it. */
    @Deprecated
    default void write(StateWriter out) {
        StateMapper.write(State.of(this), out);
    }

    /** @deprecated Runwatch stores its state by other means. This stays for programs that use it. */
    @Deprecated
    static Progress read(StateReader in) {
        return StateMapper.read(in, State.class).progress();
    }
}
