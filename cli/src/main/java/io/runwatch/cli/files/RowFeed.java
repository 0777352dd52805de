package io.runwatch.cli.files;

import io.runwatch.model.Internal;
import io.runwatch.model.event.Event;
import io.runwatch.model.ledger.Booking;
import io.runwatch.model.replay.Engine;
import io.runwatch.producers.files.Row;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** Takes rows into an engine. */
@Internal
public final class RowFeed implements Consumer<Row> {
    /** A row's text is kept until the engine has booked it. */
    private static final int MOST_CHARS_IN_BATCH = 1 << 19;

    private final Engine engine;
    private final Consumer<Event> onRead;
    private final BiConsumer<Row, String> onRejected;
    private int chars;

    /** {@code onRejected} gets each rejected row and the reason, on the thread that gives the results. */
    public RowFeed(Engine engine, Consumer<Event> onRead, BiConsumer<Row, String> onRejected) {
        this.engine = engine;
        this.onRead = onRead;
        this.onRejected = onRejected;
    }

    @Override
    public void accept(Row row) {
        Consumer<Booking> then = booking -> {
            if (booking instanceof Booking.Rejected rejected) {
                onRejected.accept(row, rejected.reason());
            }
        };
        if (row instanceof Row.Read read) {
            onRead.accept(read.event());
            engine.accept(read.event(), then);
        } else if (row instanceof Row.Unreadable unreadable) {
            engine.reject(unreadable.refused(), unreadable.reason(), then);
        }
        chars += row.raw().length();
        if (chars > MOST_CHARS_IN_BATCH) {
            chars = 0;
            engine.flush();
        }
    }
}
