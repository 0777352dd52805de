package io.runwatch.cli.files;

import io.runwatch.model.Internal;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.text.Money;
import io.runwatch.producers.files.EventFiles;
import io.runwatch.producers.files.ReadOptions;
import io.runwatch.producers.values.DateOrder;
import io.runwatch.producers.values.DecimalMark;
import io.runwatch.producers.values.Formats;
import io.runwatch.producers.values.Names;
import io.runwatch.producers.values.RowOrder;
import io.runwatch.producers.values.TimeFormat;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The mixin for a command that reads files of events. Each flag settles what a file may leave in doubt. */
public final class FileOptions {
    @Option(names = "--mapping", paramLabel = "FILE", description = "How to read another layout than Runwatch's own.")
    private @Nullable Path mapping;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            converter = EncodingName.class,
            description = "The code page of text that is not Unicode, such as windows-1252.")
    private @Nullable Charset encoding;

    @Option(
            names = "--delimiter",
            paramLabel = "CHAR",
            converter = DelimiterName.class,
            description = "comma, semicolon, tab, bar, space or any one character. Found by default.")
    private @Nullable Character delimiter;

    @Option(
            names = "--date-order",
            paramLabel = "ORDER",
            converter = DateOrderName.class,
            description = "dmy, mdy or ymd, for dates such as 01/02/2024.")
    private @Nullable DateOrder dateOrder;

    @Option(
            names = "--decimal-mark",
            paramLabel = "MARK",
            converter = DecimalMarkName.class,
            description = "point or comma, for amounts such as 1.234.")
    private @Nullable DecimalMark decimalMark;

    @Option(
            names = "--time-format",
            paramLabel = "FORMAT",
            converter = TimeFormatName.class,
            description = "For unusual times: a pattern such as yyyyMMddHHmm, or excel, excel-1904, epoch-seconds,"
                    + " epoch-millis, epoch-micros or epoch-days.")
    private @Nullable TimeFormat timeFormat;

    @Option(
            names = "--row-order",
            paramLabel = "ORDER",
            converter = RowOrderName.class,
            description = "oldest-first or newest-first, for a file whose rows all have the same time.")
    private @Nullable RowOrder rowOrder;

    @Option(names = "--pending", description = "Read the pending debits of camt and MT942 as PENDING events.")
    private boolean pending;

    public ReadOptions toReadOptions(ZoneId zone, Money money) {
        return ReadOptions.of(zone, money)
                .withMapping(mapping)
                .withFormats(formats())
                .withPending(pending);
    }

    @Internal
    public boolean readsPending() {
        return pending;
    }

    /** The files as these flags and the model's zone and currency have them read. */
    @Internal
    public EventFiles open(List<Path> paths, Settings model) {
        return EventFiles.of(paths, toReadOptions(model.get(ModelSettings.ZONE), model.get(ModelSettings.CURRENCY)));
    }

    /** Says how many rows the mapping left out, since they are in no other count. */
    public static void reportSkipped(long rows, PrintWriter out) {
        if (rows > 0) {
            out.printf(Locale.ROOT, "The mapping's rules skipped %,d rows.%n", rows);
        }
    }

    /** As {@link #reportSkipped}. Without a mapping, only a format's own marks skip a row. */
    @Internal
    public void tellOfSkipped(long rows, PrintWriter out) {
        if (mapping != null) {
            reportSkipped(rows, out);
        } else if (rows > 0) {
            String kind = pending ? "credits" : "entries";
            out.printf(
                    Locale.ROOT, "Skipped %,d rows that book nothing, such as pending %s and prenotes.%n", rows, kind);
        }
    }

    /** The mapping file, if one was given. */
    public Optional<Path> mapping() {
        return Optional.ofNullable(mapping);
    }

    /** What the flags state. */
    public Formats formats() {
        return new Formats(encoding, delimiter, dateOrder, decimalMark, timeFormat, rowOrder);
    }

    private static <T> T converted(String text, Function<String, T> parser) {
        try {
            return parser.apply(text);
        } catch (IllegalArgumentException e) {
            throw new TypeConversionException(e.getMessage());
        }
    }

    static final class EncodingName implements ITypeConverter<Charset> {
        @Override
        public Charset convert(String text) {
            return converted(text, Formats::encodingNamed);
        }
    }

    static final class DelimiterName implements ITypeConverter<Character> {
        @Override
        public Character convert(String text) {
            return converted(text, Formats::delimiterNamed);
        }
    }

    static final class DateOrderName implements ITypeConverter<DateOrder> {
        @Override
        public DateOrder convert(String text) {
            return converted(text, name -> Names.constant(DateOrder.class, name));
        }
    }

    static final class DecimalMarkName implements ITypeConverter<DecimalMark> {
        @Override
        public DecimalMark convert(String text) {
            return converted(text, Formats::decimalMarkNamed);
        }
    }

    static final class TimeFormatName implements ITypeConverter<TimeFormat> {
        @Override
        public TimeFormat convert(String text) {
            return converted(text, TimeFormat::of);
        }
    }

    static final class RowOrderName implements ITypeConverter<RowOrder> {
        @Override
        public RowOrder convert(String text) {
            return converted(text, name -> Names.constant(RowOrder.class, name));
        }
    }
}
