package io.runwatch.producers.tables;

import io.runwatch.model.Internal;
import io.runwatch.model.event.BadInput;
import io.runwatch.producers.values.DecimalMark;
import io.runwatch.producers.values.Formats;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/**
 * What a file holds, judged by its first bytes and never by its name.
 *
 * @param encoding what the file marks or the user stated; null for text that is taken as UTF-8 as far as it is valid
 * @param markLength the bytes of the byte-order mark
 * @param hasDecimalComma whether a workbook's numbers are to be written with one, like the amounts that it holds as text
 */
public record Content(
        Path path, Kind kind, boolean gzipped, @Nullable Charset encoding, int markLength, boolean hasDecimalComma) {
    public Content(Path path, Kind kind, boolean gzipped, @Nullable Charset encoding, int markLength) {
        this(path, kind, gzipped, encoding, markLength, false);
    }

    public enum Kind {
        DELIMITED,
        JSON_LINES,
        AVRO,
        /** Arrays, or objects that span lines. */
        JSON,
        PARQUET,
        WORKBOOK,
        /** camt, MT940, BAI2 or NACHA. */
        STATEMENTS;

        public boolean isTable() {
            return this == DELIMITED || this == WORKBOOK;
        }
    }

    private static final int HEAD = 4096;

    /** Formats of banks that are not read, each with a pattern that the start of such a file holds. */
    private static final Map<String, Pattern> NOT_READ = Map.of(
            "an OFX or QFX file", Pattern.compile("\\AOFXHEADER:|<OFX>|<\\?OFX "),
            "a QIF file", Pattern.compile("\\A!(Type:|Account|Option:)"),
            "an ISO 20022 message other than camt.052, camt.053 and camt.054", Pattern.compile("(?s)\\A<.*iso:20022"),
            "a SWIFT message other than MT940, MT942 and MT950", Pattern.compile("\\A\\{1:"),
            "an EDIFACT message", Pattern.compile("\\AUN(A:\\+|B\\+)"),
            "an X12 message", Pattern.compile("\\AISA\\*"),
            "a CODA statement", Pattern.compile("\\A00000\\d{9}05[ D].{110}\\d\\R"));

    /** Each key is the start of a file, in hexadecimal. */
    private static final Map<String, String> REFUSED = Map.of(
            "d0cf11e0", "an old or encrypted workbook; save the sheet as CSV or xlsx and pass that",
            "25504446", "a PDF document; export the data as CSV",
            "50415245", "an encrypted Parquet file; decrypt it",
            "53514c69", "an SQLite database; export the table as CSV",
            "28b52ffd", "compressed with zstd; unpack it, or use gzip",
            "fd377a58", "compressed with xz; unpack it, or use gzip",
            "425a6839", "compressed with bzip2; unpack it, or use gzip",
            "377abcaf", "a 7-Zip archive; unpack it",
            "1f8b08", "gzipped twice; unpack it once");

    private record ByteOrderMark(String hex, Charset encoding) {}

    private static final List<ByteOrderMark> MARKS = List.of(
            new ByteOrderMark("efbbbf", StandardCharsets.UTF_8),
            new ByteOrderMark("fffe0000", Charset.forName("UTF-32LE")),
            new ByteOrderMark("0000feff", Charset.forName("UTF-32BE")),
            new ByteOrderMark("fffe", StandardCharsets.UTF_16LE),
            new ByteOrderMark("feff", StandardCharsets.UTF_16BE));

    /**
     * Looks at the start of a file.
     *
     * @param stated the encoding, unless the file has a byte-order mark
     * @throws BadInput if the file cannot be opened or is of a kind that cannot be read
     */
    public static Content of(Path path, @Nullable Charset stated) {
        return of(path, stated, text -> kindOf(text, path));
    }

    /** As {@link #of}, with all that is stated of the file's formats. */
    @Internal
    public static Content asStated(Path path, Formats stated) {
        Content found = of(path, stated.encoding());
        return new Content(
                path,
                found.kind,
                found.gzipped,
                found.encoding,
                found.markLength,
                stated.decimalMark() == DecimalMark.COMMA);
    }

    /**
     * The whole of a small text file, such as a mapping.
     *
     * @throws BadInput if it is not Unicode or is larger than 1 MiB
     */
    public static String text(Path path) {
        try (InputStream in = of(path, null, text -> Kind.DELIMITED).open(count -> {})) {
            byte[] bytes = in.readNBytes(Splitter.MAX_ROW + 1);
            refuseIf(bytes.length > Splitter.MAX_ROW, path, "larger than the limit of 1 MiB");
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException e) {
            throw new BadInput(path + " is not UTF-8 text; save it as UTF-8", e);
        } catch (IOException e) {
            throw unreadable(path, e);
        }
    }

    private static Content of(Path path, @Nullable Charset stated, Function<String, Kind> kindOfText) {
        try {
            if (Files.exists(path) && !Files.isRegularFile(path)) {
                throw new BadInput(path + " is not a plain file; a pipe cannot be read twice, so save it to a file");
            }
            boolean gzipped = hex(head(Files.newInputStream(path))).startsWith("1f8b");
            byte[] head = head(bytes(path, gzipped, count -> {}));
            String hex = hex(head);
            if (hex.startsWith("4f626a01")) {
                return new Content(path, Kind.AVRO, gzipped, null, 0);
            }
            if (hex.equals("50415231") || hex.equals("504b0304")) {
                refuseIf(gzipped, path, "a gzipped Parquet file, workbook or zip archive; unpack it");
                if (hex.equals("50415231")) {
                    return new Content(path, Kind.PARQUET, false, null, 0);
                }
                WorkbookLimits.check(path);
                return new Content(path, Kind.WORKBOOK, false, StandardCharsets.UTF_8, 0);
            }
            REFUSED.forEach((start, what) -> refuseIf(hex.startsWith(start), path, what));
            Optional<ByteOrderMark> mark =
                    MARKS.stream().filter(m -> hex.startsWith(m.hex())).findFirst();
            int markLength = mark.map(m -> m.hex().length() / 2).orElse(0);
            Charset encoding = mark.map(ByteOrderMark::encoding).orElse(stated != null ? stated : unmarkedUtf16(head));
            String text = new String(
                    head, markLength, head.length - markLength, encoding == null ? StandardCharsets.UTF_8 : encoding);
            Content content = new Content(path, kindOfText.apply(text), gzipped, encoding, markLength);
            return content.kind == Kind.JSON_LINES && text.indexOf('\n') < 0 && content.startsWithLongLine()
                    ? new Content(path, Kind.JSON, gzipped, encoding, markLength)
                    : content;
        } catch (IOException e) {
            throw unreadable(path, e);
        }
    }

    /**
     * The file's bytes, unpacked, and for text in an encoding that is known, as UTF-8.
     *
     * @param onRead is told of each run of bytes taken from the disk
     */
    public InputStream open(LongConsumer onRead) throws IOException {
        if (kind == Kind.WORKBOOK) {
            return new WorkbookText(path, hasDecimalComma);
        }
        InputStream in = bytes(path, gzipped, onRead);
        in.skipNBytes(markLength);
        return encoding == null || encoding.equals(StandardCharsets.UTF_8)
                ? in
                : new Utf8Stream(new InputStreamReader(in, encoding));
    }

    /** The format of a file that was found to hold statements. */
    @Internal
    public StatementFormat statementFormat() {
        try {
            StatementFormat format = StatementFormat.of(head(open(count -> {})));
            if (format == null) {
                throw new IOException("the file has changed");
            }
            return format;
        } catch (IOException e) {
            throw unreadable(path, e);
        }
    }

    private boolean startsWithLongLine() throws IOException {
        try (InputStream in = open(count -> {})) {
            byte[] start = in.readNBytes(Splitter.MAX_ROW);
            return start.length == Splitter.MAX_ROW
                    && IntStream.range(0, start.length).noneMatch(i -> start[i] == '\n' || start[i] == '\r');
        }
    }

    /** A failure to read, in the user's words. */
    public static BadInput unreadable(Path path, IOException failure) {
        String cause;
        if (failure instanceof NoSuchFileException) {
            cause = "no such file or folder";
        } else if (failure instanceof AccessDeniedException) {
            cause = "permission denied";
        } else if (failure instanceof EOFException) {
            cause = "the file is cut short";
        } else if (failure instanceof ZipException) {
            cause = "the compressed data is damaged";
        } else {
            cause = Objects.toString(failure.getMessage(), "the file is damaged");
        }
        return new BadInput("cannot read " + path + ": " + cause, failure);
    }

    private static Kind kindOf(String head, Path path) {
        String text = head.stripLeading();
        long controls =
                text.chars().filter(c -> c < ' ' && !Character.isWhitespace(c)).count();
        refuseIf(text.startsWith("ustar", 257), path, "a tar archive; unpack it and pass the folder");
        refuseIf(controls > 8 && controls > text.length() / 12, path, "not text, JSON Lines or an Avro container");
        if (StatementFormat.of(text) != null) {
            return Kind.STATEMENTS;
        }
        NOT_READ.forEach((what, mark) ->
                refuseIf(mark.matcher(text).find(), path, what + ", which is not read; export the postings as CSV"));
        refuseIf(text.matches("(?is)<(\\?xml|!doctype|html|table|document).*"), path, "XML or HTML; save it as CSV");
        if (text.matches("(?s)(\\[\\s*[{\\]]|\\{[ \\t]*[\\r\\n]).*")) {
            return Kind.JSON;
        }
        return text.startsWith("{") || text.lines().limit(5).anyMatch(line -> line.startsWith("{\""))
                ? Kind.JSON_LINES
                : Kind.DELIMITED;
    }

    /** Digits and delimiters in UTF-16 have a zero in every other byte, which no other text has. */
    private static @Nullable Charset unmarkedUtf16(byte[] head) {
        int[] zeros = new int[2];
        for (int i = 0; i < head.length; i++) {
            zeros[i % 2] += head[i] == 0 ? 1 : 0;
        }
        if (Math.max(zeros[0], zeros[1]) <= head.length / 4 || Math.min(zeros[0], zeros[1]) > head.length / 20) {
            return null;
        }
        return zeros[1] > zeros[0] ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
    }

    private static void refuseIf(boolean refused, Path path, String what) {
        if (refused) {
            throw new BadInput(path + " is " + what);
        }
    }

    private static InputStream bytes(Path path, boolean gzipped, LongConsumer onRead) throws IOException {
        InputStream counted = new FilterInputStream(Files.newInputStream(path)) {
            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                int count = super.read(into, offset, length);
                onRead.accept(Math.max(0, count));
                return count;
            }
        };
        try {
            return new BufferedInputStream(gzipped ? new GZIPInputStream(counted, 1 << 16) : counted);
        } catch (IOException e) {
            counted.close();
            throw e;
        }
    }

    private static byte[] head(InputStream stream) throws IOException {
        try (stream) {
            return stream.readNBytes(HEAD);
        }
    }

    private static String hex(byte[] head) {
        return HexFormat.of().formatHex(head, 0, Math.min(4, head.length));
    }
}
