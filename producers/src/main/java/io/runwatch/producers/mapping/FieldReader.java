package io.runwatch.producers.mapping;

import io.runwatch.model.event.EventRules;
import io.runwatch.model.event.EventType;
import io.runwatch.model.text.Money;
import io.runwatch.producers.values.AmountParser;
import io.runwatch.producers.values.BadValue;
import io.runwatch.producers.values.Conventions;
import io.runwatch.producers.values.Names;
import io.runwatch.producers.values.TimeParser;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads one cell as a time, a sum, a type, a truth value or an identifier. */
final class FieldReader {
    private static final Set<String> YES = Set.of("true", "t", "yes", "y", "1", "1.0");
    private static final Set<String> NO = Set.of("false", "f", "no", "n", "0", "0.0");
    private static final Pattern SHORTENED = Pattern.compile("\\d[.,]\\d+E\\+\\d\\d");
    private static final int MAX_SPELLINGS = 1000;

    private static final Pattern BASE64 = Pattern.compile("[A-Za-z0-9+/]+={0,2}");

    private final Mapping.Spelling spelling;
    private final boolean trustsDigits;
    private final ToLongFunction<Object> plainSums = this::sum;
    private final TimeParser times;
    private final TimeParser dues;
    private final AmountParser amounts;
    private final Map<String, EventType> typeSpellings = new HashMap<>();
    private final Map<String, Boolean> truthSpellings = new HashMap<>();

    FieldReader(Mapping.Spelling spelling, Money money, ZoneId zone, Instant now, Conventions conventions) {
        this.spelling = spelling;
        this.trustsDigits = spelling.inMinorUnits() || conventions.found().decimalMark() != null;
        this.times = new TimeParser(zone, now, conventions);
        this.dues = new TimeParser(zone, EventRules.END_OF_TIME, conventions);
        this.amounts = new AmountParser(money, spelling.inMinorUnits(), spelling.rounds(), conventions);
    }

    long time(Object cell) {
        long time = asWritten(cell);
        return spelling.hasLocalEpochs() && cell instanceof BigDecimal
                ? times.instant(LocalDateTime.ofInstant(Instant.ofEpochMilli(time), ZoneOffset.UTC))
                : time;
    }

    /** As {@link #time}, but a year of two digits may be one that is yet to come. */
    long due(Object cell) {
        return cell instanceof CharSequence text ? dues.parse(text) : time(cell);
    }

    /** Reads the sums of that row. */
    ToLongFunction<Object> sums(Fields fields) {
        boolean mayBeEncoded = spelling.base64Scale() != null
                || (!trustsDigits && fields instanceof TreeFields record && record.mayHideDecimals());
        return mayBeEncoded ? this::encodedSum : plainSums;
    }

    private long encodedSum(Object cell) {
        if (!(cell instanceof String text)
                || text.length() % 4 != 0
                || !BASE64.matcher(text).matches()) {
            return sum(cell);
        }
        Integer scale = spelling.base64Scale();
        if (scale == null) {
            throw new BadValue(
                    "may be a Connect decimal in Base64; state base64_scale, or else decimal_mark, in format");
        }
        return sum(ConnectTypes.decimal(text, scale));
    }

    private long asWritten(Object cell) {
        if (cell instanceof CharSequence text) {
            return times.parse(text);
        }
        try {
            if (cell instanceof Instant instant) {
                return instant.toEpochMilli();
            }
            if (cell instanceof LocalDate date) {
                return times.instant(date.atStartOfDay());
            }
            return cell instanceof LocalDateTime time ? times.instant(time) : Cells.read(cell, times::parse);
        } catch (ArithmeticException | DateTimeException e) {
            throw new BadValue("is outside 1970 to 2098");
        }
    }

    private long sum(Object cell) {
        if (cell instanceof CharSequence text) {
            return amounts.parse(text);
        }
        return cell instanceof BigDecimal number ? amounts.minorUnits(number) : Cells.read(cell, amounts::parse);
    }

    EventType type(Object cell) {
        return remembered(cell, typeSpellings, FieldReader::typeNamed);
    }

    boolean truth(Object cell) {
        return remembered(cell, truthSpellings, FieldReader::truthNamed);
    }

    /** A spreadsheet turns a long number into 1.23457E+11, which would merge many accounts into one. */
    static String identifier(Object cell) {
        String text = Cells.text(cell);
        int length = text.length();
        if (length > 6
                && text.charAt(length - 3) == '+'
                && SHORTENED.matcher(text).matches()) {
            throw new BadValue("has lost digits to a spreadsheet's exponent notation; export the column as text");
        }
        return text;
    }

    static EventType typeNamed(String text) {
        try {
            return Names.constant(EventType.class, text);
        } catch (IllegalArgumentException e) {
            throw new BadValue("is not one of "
                    + Arrays.stream(EventType.values()).map(EventType::name).collect(Collectors.joining(", ")));
        }
    }

    static boolean truthNamed(String text) {
        String word = Names.fold(text);
        if (!YES.contains(word) && !NO.contains(word)) {
            throw new BadValue("is neither true nor false");
        }
        return YES.contains(word);
    }

    private static <T> T remembered(Object cell, Map<String, T> spellings, Function<String, T> meaning) {
        if (!(cell instanceof String text) || text.length() > 32) {
            return Cells.read(cell, meaning);
        }
        T known = spellings.get(text);
        if (known == null) {
            known = meaning.apply(text);
            if (spellings.size() < MAX_SPELLINGS) {
                spellings.put(text, known);
            }
        }
        return known;
    }
}
