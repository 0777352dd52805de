package io.runwatch.producers.tables;

import io.runwatch.model.event.BadInput;
import io.runwatch.producers.values.LegacyText;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Splits bytes into rows and cells, by RFC 4180. CSV libraries let one stray quote swallow the rows after it, and
 * keep neither a row's own text nor its undecoded bytes; here a stray quote spoils only its line.
 */
final class Splitter {
    /** The longest row, in bytes. */
    static final int MAX_ROW = 1 << 20;

    static final int MAX_COLUMNS = 10_000;

    /** The delimiter that leaves each line whole. */
    static final byte NONE = '\n';

    /** A quoted cell that has run over this many line ends is taken for a stray quote. */
    private static final int MAX_LINES_IN_CELL = 100;

    private static final int NEEDS_MORE = -1;
    private static final int UNCLOSED = -2;

    private final InputStream in;
    private final String source;
    private final byte delimiter;
    private byte[] bytes = new byte[1 << 16];
    private int limit;
    private boolean exhausted;
    private int next;
    private long nextLine = 1;

    private long line;
    private int start;
    private int end;
    private int width;
    private int innerLines;
    private boolean ascii;
    private boolean unclosed;
    private int[] from = new int[16];
    private int[] to = new int[16];
    private boolean[] quoted = new boolean[16];

    Splitter(InputStream in, String source, byte delimiter) {
        this.in = in;
        this.source = source;
        this.delimiter = delimiter;
    }

    /** Moves to the next row, which may be blank. */
    boolean advance() throws IOException {
        line = nextLine;
        while (true) {
            if (next == limit && exhausted) {
                return false;
            }
            start = next;
            boolean whole = scan();
            if ((whole ? end : limit - 3) - start > MAX_ROW) {
                throw new BadInput(source + ", line " + line + ": the row is longer than the limit of 1 MiB");
            }
            if (whole) {
                next = afterLineEnd(end);
                nextLine += 1 + innerLines;
                return true;
            }
            refill();
        }
    }

    /** Finds the cells of the row at {@code start}; false if the buffer ends too soon to tell. */
    private boolean scan() {
        width = 0;
        innerLines = 0;
        ascii = true;
        unclosed = false;
        int at = start;
        while (true) {
            while (at < limit && bytes[at] == ' ') {
                at++;
            }
            boolean wasTrailingSpace = delimiter == ' ' && (at == limit || isLineEnd(bytes[at]));
            if (!wasTrailingSpace) {
                int after = at < limit && bytes[at] == '"' && delimiter != NONE ? quotedCell(at) : UNCLOSED;
                if (after == NEEDS_MORE) {
                    return false;
                }
                at = after == UNCLOSED ? plainCell(at) : after;
            }
            if (at == limit || isLineEnd(bytes[at])) {
                end = at;
                // The longest line end, CR CR LF, must lie within the buffer.
                return exhausted || at + 3 <= limit;
            }
            at++;
        }
    }

    private int plainCell(int first) {
        int at = first;
        long seen = 0;
        for (int plain = Long.BYTES; plain == Long.BYTES && at + Long.BYTES <= limit; at += plain) {
            long word = Words.at(bytes, at);
            plain = Words.before(word, delimiter, '\r' + 1);
            // The word may reach into the next row. To take this one for non-ASCII then only costs time.
            seen |= word;
        }
        for (; at < limit && bytes[at] != delimiter && !isLineEnd(bytes[at]); at++) {
            seen |= bytes[at];
        }
        ascii &= (seen & Words.TOP_BITS) == 0;
        addCell(first, at, false);
        return at;
    }

    /** Returns the place after the cell that opens at {@code quote}. */
    private int quotedCell(int quote) {
        int lines = 0;
        for (int at = quote + 1; at < limit && lines <= MAX_LINES_IN_CELL && !unclosed; at++) {
            byte b = bytes[at];
            ascii &= b >= 0;
            if (b == '\n' || (b == '\r' && afterLineEnd(at) == at + 1)) {
                lines++;
            } else if (b == '"' && at + 1 < limit && bytes[at + 1] == '"') {
                at++;
            } else if (b == '"') {
                int after = at + 1;
                while (after < limit && bytes[after] == ' ' && delimiter != ' ') {
                    after++;
                }
                if (after == limit || bytes[after] == delimiter || isLineEnd(bytes[after])) {
                    innerLines += lines;
                    addCell(quote + 1, at, true);
                    return after;
                }
                // Text follows the quote. On the cell's first line it is a plain cell, such as: "Acme" Ltd
                unclosed = lines > 0;
                return UNCLOSED;
            }
        }
        if (!exhausted && !unclosed && lines <= MAX_LINES_IN_CELL) {
            return NEEDS_MORE;
        }
        unclosed = true;
        return UNCLOSED;
    }

    private void addCell(int first, int last, boolean isQuoted) {
        if (width == from.length) {
            grow();
        }
        from[width] = first;
        to[width] = last;
        quoted[width++] = isQuoted;
    }

    private void grow() {
        if (width == MAX_COLUMNS) {
            throw new BadInput(source + ", line " + line + ": the row has more than the limit of 10,000 columns");
        }
        int size = Math.min(MAX_COLUMNS, 2 * width);
        from = Arrays.copyOf(from, size);
        to = Arrays.copyOf(to, size);
        quoted = Arrays.copyOf(quoted, size);
    }

    private int afterLineEnd(int at) {
        if (at < limit && bytes[at] == '\r') {
            if (at + 1 < limit && bytes[at + 1] == '\n') {
                return at + 2;
            }
            if (at + 2 < limit && bytes[at + 1] == '\r' && bytes[at + 2] == '\n') {
                return at + 3;
            }
        }
        return Math.min(limit, at + 1);
    }

    private void refill() throws IOException {
        int kept = limit - next;
        byte[] target = kept > bytes.length / 2 ? new byte[2 * bytes.length] : bytes;
        System.arraycopy(bytes, next, target, 0, kept);
        bytes = target;
        next = 0;
        limit = kept + in.readNBytes(bytes, kept, bytes.length - kept);
        exhausted = limit < bytes.length;
    }

    private static boolean isLineEnd(byte b) {
        return b == '\n' || b == '\r';
    }

    /** The line on which the row starts, from 1. */
    long line() {
        return line;
    }

    int width() {
        return width;
    }

    /** The row's, in bytes. */
    int length() {
        return end - start;
    }

    boolean hasUnclosedQuote() {
        return unclosed;
    }

    String raw() {
        return ascii ? Words.ascii(bytes, start, end) : new String(bytes, start, end - start, StandardCharsets.UTF_8);
    }

    /** Whether the cells from {@code column} on hold nothing but space. */
    boolean isBlankFrom(int column) {
        for (int i = column; i < width; i++) {
            for (int at = from[i]; at < to[i]; at++) {
                if (!isSpace(bytes[at])) {
                    return false;
                }
            }
        }
        return true;
    }

    /** A tidy {@code String}, a {@link LegacyText} if it is not UTF-8, or null if it is empty or absent. */
    @Nullable
    Object cell(int column, CellTexts texts) {
        if (column >= width) {
            return null;
        }
        int first = from[column];
        int last = to[column];
        while (first < last && isSpace(bytes[first])) {
            first++;
        }
        while (last > first && isSpace(bytes[last - 1])) {
            last--;
        }
        return first == last ? null : texts.of(bytes, first, last, ascii, quoted[column]);
    }

    /** The cell through {@code view}, if it is ASCII and needs no trimming; else null. */
    @Nullable
    CharSequence view(int column, AsciiView view) {
        if (!ascii || column >= width || from[column] == to[column]) {
            return null;
        }
        return isSpace(bytes[from[column]]) || isSpace(bytes[to[column] - 1])
                ? null
                : view.on(bytes, from[column], to[column]);
    }

    private static boolean isSpace(byte b) {
        return b >= 0 && b <= ' ';
    }
}
