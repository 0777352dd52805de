package io.runwatch.producers.files;

import static java.util.Objects.requireNonNull;

import io.runwatch.model.event.Event;
import io.runwatch.model.event.EventField;
import io.runwatch.model.event.EventType;
import io.runwatch.producers.tables.TemporaryFiles;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Rows in order, in a temporary file: written once, then read once. */
final class SortedRun implements Cursor {
    private static final int BUFFER = 1 << 16;
    private static final int ABSENT = -1;

    private static final List<EventType> TYPES = List.of(EventType.values());

    private final FileChannel file;
    private final List<String> sources;
    private ByteBuffer buffer = ByteBuffer.allocate(BUFFER);
    private long rows;

    private SortedRun(FileChannel file, List<String> sources) {
        this.file = file;
        this.sources = sources;
    }

    /** @param sources the name of each file, by its index */
    static SortedRun of(Cursor sorted, List<String> sources) {
        try {
            SortedRun run = new SortedRun(TemporaryFiles.open(), sources);
            try {
                run.writeAll(sorted);
                return run;
            } catch (IOException | RuntimeException e) {
                run.close();
                throw e;
            }
        } catch (IOException e) {
            throw TemporaryFiles.failure(e);
        }
    }

    private void writeAll(Cursor sorted) throws IOException {
        for (Placed row = sorted.next(); row != null; row = sorted.next()) {
            write(row);
            rows++;
        }
        flush();
        file.position(0);
        buffer = ByteBuffer.allocate(BUFFER).flip();
    }

    private void write(Placed placed) throws IOException {
        Row row = placed.row();
        makeRoom(25);
        buffer.putLong(placed.time())
                .putInt(placed.file())
                .putLong(placed.rank())
                .putInt(placed.part());
        Event event = row instanceof Row.Read read ? read.event() : ((Row.Unreadable) row).refused();
        buffer.put((byte) (event == null ? ABSENT : TYPES.indexOf(event.type())));
        writeText(row.raw());
        writeText(row instanceof Row.Unreadable unreadable ? unreadable.reason() : null);
        if (event != null) {
            writeText(event.id());
            writeNumber(event.time());
            writeText(event.account());
            writeNumber(event.amount());
            for (EventField field : EventField.OPTIONAL) {
                writeText(Objects.toString(field.of(event), null));
            }
        }
    }

    @Override
    public @Nullable Placed next() {
        if (rows == 0) {
            return null;
        }
        rows--;
        fetch(25);
        long time = buffer.getLong();
        int index = buffer.getInt();
        long rank = buffer.getLong();
        int part = buffer.getInt();
        int type = buffer.get();
        String raw = requireNonNull(readText());
        String reason = readText();
        Event event = type == ABSENT ? null : readEvent(TYPES.get(type));
        Row row = reason != null
                ? new Row.Unreadable(sources.get(index), Math.abs(rank), raw, reason, event)
                : new Row.Read(sources.get(index), Math.abs(rank), raw, requireNonNull(event));
        return new Placed(time, index, rank, part, row);
    }

    private Event readEvent(EventType type) {
        return Event.of(
                requireNonNull(readText()), readNumber(), requireNonNull(readText()), type, readNumber(), this::read);
    }

    private @Nullable Object read(EventField field) {
        String text = readText();
        return text == null
                ? null
                : switch (field.kind()) {
                    case LABEL, ID -> text;
                    case TIME, MONEY -> Long.valueOf(text);
                    case FLAG -> Boolean.valueOf(text);
                };
    }

    private void writeNumber(long number) throws IOException {
        makeRoom(Long.BYTES);
        buffer.putLong(number);
    }

    private long readNumber() {
        fetch(Long.BYTES);
        return buffer.getLong();
    }

    private void writeText(@Nullable String text) throws IOException {
        byte[] bytes = text == null ? new byte[0] : text.getBytes(StandardCharsets.UTF_8);
        makeRoom(Integer.BYTES + bytes.length);
        buffer.putInt(text == null ? ABSENT : bytes.length).put(bytes);
    }

    private @Nullable String readText() {
        fetch(Integer.BYTES);
        int length = buffer.getInt();
        if (length == ABSENT) {
            return null;
        }
        fetch(length);
        String text = new String(buffer.array(), buffer.position(), length, StandardCharsets.UTF_8);
        buffer.position(buffer.position() + length);
        return text;
    }

    private void makeRoom(int bytes) throws IOException {
        if (buffer.remaining() < bytes) {
            flush();
            buffer = buffer.capacity() < bytes ? ByteBuffer.allocate(bytes) : buffer;
        }
    }

    private void flush() throws IOException {
        buffer.flip();
        while (buffer.hasRemaining()) {
            file.write(buffer);
        }
        buffer.clear();
    }

    private void fetch(int bytes) {
        if (buffer.remaining() >= bytes) {
            return;
        }
        buffer = buffer.capacity() < bytes ? ByteBuffer.allocate(bytes).put(buffer) : buffer.compact();
        try {
            while (buffer.position() < bytes) {
                if (file.read(buffer) < 0) {
                    throw new IOException("a temporary file is cut short");
                }
            }
        } catch (IOException e) {
            throw TemporaryFiles.failure(e);
        }
        buffer.flip();
    }

    @Override
    public void close() {
        try {
            file.close();
        } catch (IOException e) {
            throw TemporaryFiles.failure(e);
        }
    }
}
