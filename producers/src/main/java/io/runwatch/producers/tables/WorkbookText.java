package io.runwatch.producers.tables;

import io.runwatch.producers.values.Names;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** The visible sheets of an xlsx workbook, one after another, as CSV with a line for each row. */
final class WorkbookText extends InputStream {
    /** A spreadsheet keeps 15 digits, and the rest is binary noise. */
    private static final MathContext DIGITS = new MathContext(15);

    private static final int MAX_ROWS = 1 << 20;
    private static final int MAX_SCALE = 40;
    private static final int ROWS_THAT_SET_WIDTH = 120;
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].");
    private static final Pattern DATE_CODES = Pattern.compile("[dmyhs]", Pattern.CASE_INSENSITIVE);

    private final ReadableWorkbook workbook;
    private final boolean hasDecimalComma;
    private final Iterator<Sheet> sheets;
    private final Map<String, Boolean> showsDate = new HashMap<>();
    private Stream<Row> sheet = Stream.empty();
    private Iterator<Row> rows = sheet.iterator();
    private ByteArrayInputStream line = new ByteArrayInputStream(new byte[0]);

    /** Hashes of the first rows of the first sheet, among which is the header that every further sheet must repeat. */
    private final Set<Integer> firstRows = new HashSet<>();

    private boolean isFurther;
    private boolean isUnmatched;
    private boolean isMatched;
    private String name = "";
    private int number;
    private int width;
    private int firstWidth;

    WorkbookText(Path path, boolean hasDecimalComma) throws IOException {
        this.hasDecimalComma = hasDecimalComma;
        this.workbook = open(path);
        this.sheets = workbook.getSheets()
                .filter(each -> each.getVisibility() == SheetVisibility.VISIBLE)
                .iterator();
    }

    private static ReadableWorkbook open(Path path) throws IOException {
        try (ZipFile zip = new ZipFile(path.toFile())) {
            boolean hasStyles = zip.stream().anyMatch(entry -> entry.getName().matches("(?i).*styles\\d*\\.xml"));
            return new ReadableWorkbook(path.toFile(), new ReadingOptions(hasStyles, true));
        } catch (RuntimeException e) {
            throw new IOException("the workbook is damaged", e);
        }
    }

    @Override
    public int read() throws IOException {
        return hasMore() ? line.read() : -1;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        return hasMore() ? line.read(into, offset, length) : -1;
    }

    private boolean hasMore() throws IOException {
        try {
            while (line.available() == 0) {
                if (rows.hasNext()) {
                    line = new ByteArrayInputStream(text(rows.next()).getBytes(StandardCharsets.UTF_8));
                } else if (isUnmatched) {
                    throw new IOException("the sheet " + Names.shown(name, 40)
                            + " does not have the header of the first; hide one of them, or save each as CSV");
                } else if (sheets.hasNext()) {
                    sheet.close();
                    Sheet next = sheets.next();
                    name = next.getName();
                    isFurther = !firstRows.isEmpty();
                    isMatched = false;
                    sheet = next.openStream();
                    rows = sheet.iterator();
                    number = width = 0;
                } else {
                    return false;
                }
            }
            return true;
        } catch (RuntimeException e) {
            throw new IOException("the workbook is damaged after row " + number, e);
        }
    }

    private String text(Row row) {
        List<String> cells = new ArrayList<>();
        row.forEach(cell -> cells.add(cell == null ? "" : text(cell)));
        int used = cells.size();
        while (used > 0 && cells.get(used - 1).isEmpty()) {
            used--;
        }
        if (number < ROWS_THAT_SET_WIDTH && used > 1) {
            int hash = cells.subList(0, used).hashCode();
            // A title is narrower than the header.
            isMatched |= !isFurther || (firstRows.contains(hash) && 2 * used > firstWidth);
            firstWidth = isFurther ? firstWidth : Math.max(firstWidth, used);
            isUnmatched = !isMatched;
            if (!isFurther) {
                firstRows.add(hash);
            }
        }
        width = number < ROWS_THAT_SET_WIDTH ? Math.max(width, used) : width;
        int gap = Math.max(0, Math.min(MAX_ROWS, row.getRowNum()) - number - 1);
        number += gap + 1;
        return "\n".repeat(gap) + String.join(",", cells.subList(0, used))
                + ",".repeat(Math.max(0, width - Math.max(1, used))) + "\n";
    }

    private String text(Cell cell) {
        if (cell.getValue() instanceof BigDecimal value) {
            if (isDate(cell)) {
                return date(value);
            }
            String number = number(value, Objects.toString(cell.getDataFormatString(), ""));
            return hasDecimalComma ? '"' + number.replace('.', ',') + '"' : number;
        }
        String text = Objects.toString(cell.getValue() != null ? cell.getValue() : cell.getRawValue(), "");
        return text.isEmpty()
                ? ""
                : '"' + text.replace("\"", "\"\"").replace('\n', ' ').replace('\r', ' ') + '"';
    }

    private boolean isDate(Cell cell) {
        int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
        // The built-in formats of dates and times, East Asian ones included.
        return (id >= 14 && id <= 22)
                || (id >= 27 && id <= 36)
                || (id >= 45 && id <= 47)
                || (id >= 50 && id <= 58)
                || showsDate.computeIfAbsent(
                        Objects.toString(cell.getDataFormatString(), ""),
                        format -> DATE_CODES
                                .matcher(LITERALS.matcher(format).replaceAll(""))
                                .find());
    }

    private String date(BigDecimal serial) {
        LocalDate first = workbook.isDate1904() ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30);
        long millis = Math.round(serial.doubleValue() * Duration.ofDays(1).toMillis());
        LocalDateTime time = first.atStartOfDay().plus(Duration.ofMillis(millis));
        if (time.toLocalDate().equals(first)) {
            return time.toLocalTime().toString();
        }
        return time.toLocalTime().equals(LocalTime.MIDNIGHT)
                ? time.toLocalDate().toString()
                : time.toString();
    }

    private static String number(BigDecimal stored, String format) {
        BigDecimal value = stored.round(DIGITS).stripTrailingZeros();
        if (value.precision() - (long) value.scale() > DIGITS.getPrecision()) {
            // So written, an id is known to have lost digits.
            return String.format(Locale.ROOT, "%.14E", value.doubleValue());
        }
        if (value.scale() > MAX_SCALE) {
            return "0";
        }
        // Three decimals could pass for a group of thousands.
        String plain = value.toPlainString() + (value.scale() == 3 ? "0" : "");
        boolean isPadded = value.signum() >= 0 && value.scale() <= 0 && format.matches("0{2,30}");
        return isPadded ? "0".repeat(Math.max(0, format.length() - plain.length())) + plain : plain;
    }

    @Override
    public void close() throws IOException {
        try (workbook) {
            sheet.close();
        }
    }
}
