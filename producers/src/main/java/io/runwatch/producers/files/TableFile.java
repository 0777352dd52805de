package io.runwatch.producers.files;

import io.runwatch.model.event.BadInput;
import io.runwatch.producers.tables.Content;
import io.runwatch.producers.tables.Layout;
import io.runwatch.producers.tables.TableRows;
import io.runwatch.producers.values.BadValue;
import io.runwatch.producers.values.Conventions;
import io.runwatch.producers.values.Formats;
import io.runwatch.producers.values.LegacyText;
import io.runwatch.producers.values.Names;
import io.runwatch.producers.values.Undecided;
import io.runwatch.producers.values.WrittenNumber;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Any delimited table, as people save it: gzipped or not, in any encoding and with any delimiter, with titles above it
 * and empty rows within. A column goes by its name, in any case and spacing, or by its number from 1.
 */
public final class TableFile {
    private static final Set<String> MISSING = Set.of("na", "n/a", "#n/a", "nan", "null", "none", ".", "-");

    private final Layout layout;
    private final Formats formats;

    private TableFile(Layout layout, Formats formats) {
        this.layout = layout;
        this.formats = formats;
    }

    /**
     * Finds the delimiter and the header.
     *
     * @param stated what the user's flags say, or {@link Formats#UNSTATED}
     * @param expected the names of the columns that will be asked for, which help to find the header
     * @throws BadInput if the file is no delimited table
     */
    public static TableFile of(Path path, Formats stated, Collection<String> expected) {
        Content content = Content.asStated(path, stated);
        if (!content.kind().isTable()) {
            throw new BadInput(
                    path + " holds JSON or Avro records, Parquet or statements, not a table; save it as CSV");
        }
        return new TableFile(Layout.of(content, stated.delimiter(), expected), stated);
    }

    /** The names in the header, or {@code 1}, {@code 2} and so on where there is none. */
    public List<String> columns() {
        return layout.names();
    }

    /**
     * One text for each row; empty where the cell is.
     *
     * @throws BadInput naming the line, if the column is absent or a row is malformed
     */
    public List<String> texts(String column) {
        List<String> texts = new ArrayList<>();
        forEachCell(column, Conventions.reading(formats), cell -> {
            texts.add(cell instanceof LegacyText legacy ? legacy.agreed(text -> text) : Objects.toString(cell, ""));
        });
        return texts;
    }

    /**
     * One number for each row; NaN where the cell is empty or says so, as {@code NA} does. The decimal mark is decided
     * from the whole column, or else the whole table. A currency sign or a percent sign is dropped, provided that the column has only one.
     *
     * @throws BadInput naming the line, if a cell is no number, or naming the flag, if the mark stays ambiguous
     */
    public double[] numbers(String column) {
        try {
            return numbers(column, Conventions.reading(formats));
        } catch (Undecided e) {
            return numbers(column, Conventions.reading(settle(column)));
        }
    }

    /** Figures such as 12.345 say nothing of their mark, so a column of them takes it from the rest of the table. */
    private Formats settle(String column) {
        Conventions survey = Conventions.surveying(formats);
        numbers(column, survey);
        String source = layout.content().path() + ", column " + column;
        if (survey.isDecimalMarkOpen()) {
            surveyEveryColumn(survey);
        }
        return survey.settle(source);
    }

    private void surveyEveryColumn(Conventions survey) {
        try (TableRows rows = TableRows.of(layout, count -> {})) {
            while (rows.advance()) {
                survey.atLine(rows.line());
                for (int column = 0; column < layout.headings().size(); column++) {
                    vote(rows, column, survey);
                }
            }
        }
    }

    private static void vote(TableRows rows, int column, Conventions survey) {
        try {
            if (rows.cell(column) instanceof String text && WrittenNumber.resembles(text)) {
                WrittenNumber.parse(text, survey);
            }
        } catch (BadValue ignored) {
            // A date or a code has no say.
        }
    }

    private double[] numbers(String column, Conventions conventions) {
        DoubleStream.Builder numbers = DoubleStream.builder();
        Set<String> units = new HashSet<>();
        forEachCell(column, conventions, cell -> {
            String text = cell instanceof LegacyText legacy ? legacy.readings().get(0) : Objects.toString(cell, "");
            boolean isMissing = text.isEmpty() || (text.length() <= 4 && MISSING.contains(Names.fold(text)));
            numbers.add(isMissing ? Double.NaN : number(text, conventions, units));
        });
        return numbers.build().toArray();
    }

    private static double number(String text, Conventions conventions, Set<String> units) {
        WrittenNumber number = WrittenNumber.parse(text, conventions);
        double value = number.value().doubleValue();
        if (Double.isInfinite(value)
                || (!number.unit().isEmpty() && !number.unit().matches("[\\p{Sc}%]"))) {
            throw new BadValue("is not a number");
        }
        if (!number.unit().isEmpty() && units.add(number.unit()) && units.size() > 1) {
            throw new BadValue("has another unit than the rows above it");
        }
        return value;
    }

    private void forEachCell(String column, Conventions conventions, Consumer<@Nullable Object> action) {
        int index = layout.require(column);
        try (TableRows rows = TableRows.of(layout, count -> {})) {
            while (rows.advance()) {
                conventions.atLine(rows.line());
                String problem = rows.misfit(index);
                try {
                    if (problem == null) {
                        action.accept(rows.cell(index));
                    }
                } catch (BadValue e) {
                    problem = e.in(column).getMessage() + " in " + Names.shown(rows.raw(), 80);
                } catch (LegacyText.CodePageMatters e) {
                    problem = e.getMessage();
                }
                if (problem != null) {
                    throw new BadInput(layout.content().path() + ", line " + rows.line() + ": " + problem);
                }
            }
        }
    }
}
