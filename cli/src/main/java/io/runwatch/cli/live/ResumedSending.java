package io.runwatch.cli.live;

import io.runwatch.model.event.Event;
import io.runwatch.producers.files.EventFiles;
import io.runwatch.producers.files.Row;
import io.runwatch.producers.topics.EventSender;
import io.runwatch.producers.topics.SendCheckpoint;
import java.time.Duration;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Sends files from where an earlier sending of the same events stopped, and keeps the place as it goes. */
final class ResumedSending implements AutoCloseable {
    /** What is sent twice after a kill is then within the three days in which the monitor knows a repeat. */
    private static final long LONGEST_STRETCH = Duration.ofDays(2).toMillis();

    private static final int MOST_EVENTS = 500_000;

    private final EventSender sender;
    private final Function<Event, SendCheckpoint> checkpoints;
    private @Nullable SendCheckpoint checkpoint;
    private SendCheckpoint.Position earlier = SendCheckpoint.Position.START;
    private SendCheckpoint.Position position = SendCheckpoint.Position.START;
    private long markedEvents;
    private long markedTime;

    /** Ends a look at the start of the files. */
    private static final class StopReading extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    /** @param checkpoints gives the one for files that start with an event */
    ResumedSending(EventSender sender, Function<Event, SendCheckpoint> checkpoints) {
        this.sender = sender;
        this.checkpoints = checkpoints;
    }

    /** Returns how many events will be passed over: all that were sent before, if the files start with exactly those. */
    long resume(EventFiles files) {
        try {
            files.readInTimeOrder(row -> {
                if (row instanceof Row.Read read) {
                    earlier = checkpoint == null ? checkpointOf(read.event()).read() : earlier;
                    position = position.after(read.event());
                    if (position.events() >= earlier.events()) {
                        throw new StopReading();
                    }
                }
            });
        } catch (StopReading e) {
            // The comparison below needs no more.
        }
        earlier = position.equals(earlier) ? earlier : SendCheckpoint.Position.START;
        position = SendCheckpoint.Position.START;
        return earlier.events();
    }

    void send(Event event) {
        if (position.events() <= earlier.events()) {
            markedEvents = position.events();
            markedTime = event.time();
        } else if (event.time() - markedTime > LONGEST_STRETCH || position.events() - markedEvents >= MOST_EVENTS) {
            flush();
            markedTime = event.time();
        }
        checkpointOf(event);
        position = position.after(event);
        if (position.events() > earlier.events()) {
            sender.send(event);
        } else {
            sender.passOver(event);
        }
    }

    /** Waits until the broker has every event, and notes that it has. */
    void flush() {
        sender.flush();
        markedEvents = position.events();
        if (checkpoint != null) {
            checkpoint.write(position);
        }
    }

    private SendCheckpoint checkpointOf(Event first) {
        if (checkpoint == null) {
            checkpoint = checkpoints.apply(first);
        }
        return checkpoint;
    }

    @Override
    public void close() {
        if (checkpoint != null) {
            checkpoint.close();
        }
    }
}
