package io.runwatch.model.state;

import io.runwatch.model.Internal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * State that has too many small records to be stored as such: named tables of numbers and texts, with named columns. A
 * column that was not stored reads as zero or as empty text, and a table that was not stored has no rows.
 *
 * @param texts each text once; a row holds its position
 */
@Internal
public record Tables(List<String> texts, Map<String, Table> tables) {
    /** The name of a table, and the columns in the order in which they are written and read. */
    public record Heading(String name, List<String> columns) {
        /** {@code columns} are separated by spaces. */
        public static Heading of(String name, String columns) {
            return new Heading(name, List.of(columns.split(" ", -1)));
        }
    }

    /** Each row is a {@link SparseRow}, whose first column is the difference from the row before. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    public record Table(List<String> columns, byte[] rows) {}

    public void forEach(Heading heading, Consumer<RowReader> action) {
        Table table = tables.get(heading.name);
        if (table != null) {
            RowReader row = new RowReader(texts, table.columns, heading.columns);
            for (StateReader in = new StateReader(table.rows); in.hasMore(); ) {
                row.advance(in);
                action.accept(row);
            }
        }
    }

    /** Gives the values of one row, column by column. */
    public static final class RowReader {
        private final List<String> texts;
        private final int[] places;
        private final long[] values;
        private int column;

        private RowReader(List<String> texts, List<String> stored, List<String> wanted) {
            this.texts = texts;
            this.places = wanted.stream().mapToInt(stored::indexOf).toArray();
            this.values = new long[stored.size()];
        }

        public long number() {
            int place = places[column++];
            return place < 0 ? 0 : values[place];
        }

        public int integer() {
            return Math.toIntExact(number());
        }

        public String text() {
            return texts.get(integer());
        }

        private void advance(StateReader in) {
            long first = values[0];
            SparseRow.read(in, values);
            values[0] += first;
            column = 0;
        }
    }

    /** Fills any number of tables, in any order. */
    public static final class Writer {
        private final Map<String, Integer> texts = new LinkedHashMap<>(Map.of("", 0));
        private final Map<String, RowWriter> tables = new LinkedHashMap<>();

        public RowWriter row(Heading heading) {
            RowWriter row = tables.get(heading.name);
            return row != null ? row : tables.computeIfAbsent(heading.name, name -> new RowWriter(heading, texts));
        }

        public Tables finish() {
            Map<String, Table> finished = new LinkedHashMap<>();
            tables.forEach((name, rows) -> finished.put(name, new Table(rows.heading.columns, rows.out.toBytes())));
            return new Tables(List.copyOf(texts.keySet()), finished);
        }
    }

    /** Takes the values of one row, column by column. The last column ends the row. */
    public static final class RowWriter {
        private final Heading heading;
        private final Map<String, Integer> texts;
        private final StateWriter out = new StateWriter();
        private final long[] values;
        private long firstBefore;
        private int column;

        private RowWriter(Heading heading, Map<String, Integer> texts) {
            this.heading = heading;
            this.texts = texts;
            this.values = new long[heading.columns.size()];
        }

        public RowWriter number(long value) {
            values[column++] = value;
            if (column == values.length) {
                endRow();
            }
            return this;
        }

        public RowWriter text(String value) {
            Integer position = texts.get(value);
            return number(position != null ? position : texts.computeIfAbsent(value, first -> texts.size()));
        }

        private void endRow() {
            values[0] -= firstBefore;
            firstBefore += values[0];
            SparseRow.write(values, out);
            column = 0;
        }
    }
}
