package io.runwatch.producers.tables;

import io.runwatch.producers.values.BadValue;
import io.runwatch.producers.values.LegacyText;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A pass over the data rows of a file: no titles, no header or repeat of it, no empty rows. */
public final class TableRows implements AutoCloseable {

    /** Of a byte-order mark in UTF-8. */
    private static final int MARK_LENGTH = 3;

    private final Content content;
    private final @Nullable Layout layout;
    private final InputStream in;
    private final Splitter splitter;
    private final CellTexts[] texts;
    private final AsciiView[] views;
    private String header = "";
    private int headerLength;

    private TableRows(Content content, @Nullable Layout layout, LongConsumer onRead) {
        this.content = content;
        this.layout = layout;
        try {
            this.in = content.open(onRead);
        } catch (IOException e) {
            throw Content.unreadable(content.path(), e);
        }
        this.splitter =
                new Splitter(in, content.path().toString(), layout == null ? Splitter.NONE : (byte) layout.delimiter());
        this.texts = new CellTexts
                [layout == null
                        ? 1
                        : Math.max(layout.usualWidth(), layout.headings().size())];
        Arrays.setAll(texts, column -> CellTexts.remembering());
        this.views = Stream.generate(AsciiView::new).limit(texts.length).toArray(AsciiView[]::new);
    }

    /**
     * Opens the table.
     *
     * @param onRead is told of each run of bytes taken from the disk
     */
    public static TableRows of(Layout layout, LongConsumer onRead) {
        return new TableRows(layout.content(), layout, onRead);
    }

    /** Each line as a row of one cell. */
    public static TableRows lines(Content content, LongConsumer onRead) {
        return new TableRows(content, null, onRead);
    }

    /**
     * Moves to the next row; false at the end.
     *
     * @throws BadInput if the file is damaged or a row passes a limit
     */
    public boolean advance() {
        long headerLine = layout == null ? 0 : layout.headerLine();
        try {
            while (splitter.advance()) {
                if (splitter.line() < headerLine || splitter.isBlankFrom(0)) {
                    continue;
                }
                if (splitter.line() == headerLine) {
                    header = splitter.raw();
                    headerLength = splitter.length();
                } else if (!repeatsHeader()) {
                    return true;
                }
            }
            return false;
        } catch (IOException e) {
            throw Content.unreadable(content.path(), e);
        }
    }

    /** Files that were joined end to end bring their headers along, each perhaps behind a byte-order mark. */
    private boolean repeatsHeader() {
        if (splitter.length() != headerLength && splitter.length() != headerLength + MARK_LENGTH) {
            return false;
        }
        String raw = splitter.raw();
        return raw.equals(header)
                || (raw.charAt(0) == 0xFEFF && raw.substring(1).equals(header));
    }

    /** The line on which the row starts, from 1. */
    public long line() {
        return splitter.line();
    }

    public String raw() {
        return splitter.raw();
    }

    /**
     * A tidy {@code String}, a {@link LegacyText}, or null for an empty cell.
     *
     * @throws BadValue if the cell is not text of the encoding that the file marks or the user stated
     */
    public @Nullable Object cell(int column) {
        Object cell = splitter.cell(column, texts[column]);
        if (content.encoding() != null
                && (cell instanceof LegacyText
                        || (cell instanceof String text && text.indexOf(CellTexts.UNDECODABLE) >= 0))) {
            throw new BadValue("is not valid " + content.encoding());
        }
        return cell;
    }

    /** As {@link #cell}, but perhaps a {@code CharSequence} that is good only until the next row. */
    public @Nullable Object figure(int column) {
        CharSequence view = splitter.view(column, views[column]);
        return view != null ? view : cell(column);
    }

    /**
     * Why the row's cells cannot be trusted to lie under their headings, or null if they can.
     *
     * @param lastUsed the index of the last column that will be read
     */
    public @Nullable String misfit(int lastUsed) {
        if (splitter.hasUnclosedQuote()) {
            return "a quote is opened and not closed";
        }
        if (layout == null) {
            return null;
        }
        int width = splitter.width();
        int columns = layout.headings().size();
        boolean isUsual = width == layout.usualWidth();
        // Between spaces an empty cell leaves no trace, so there a short row may lack any of its cells.
        boolean endsEarly = width < columns && layout.delimiter() != ' ' && (isUsual || width > lastUsed);
        boolean fits = width == columns || endsEarly || (width > columns && isUsual && splitter.isBlankFrom(columns));
        if (fits) {
            return null;
        }
        return "the row has " + width + (width == 1 ? " cell" : " cells") + " where the table has " + columns
                + (width > columns ? "; a value that holds the delimiter needs quotes" : "");
    }

    @Override
    public void close() {
        try {
            in.close();
        } catch (IOException e) {
            throw Content.unreadable(content.path(), e);
        }
    }
}
