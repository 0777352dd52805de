package io.runwatch.model.ledger;

import io.runwatch.model.state.SparseRow;
import io.runwatch.model.state.StateReader;
import io.runwatch.model.state.StateWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Writes a row's values, or their changes, and reads them under the columns that they were stored with. Each column is written
 * as its distance from an estimate, which is mostly zero and then takes no room. Not thread-safe.
 */
final class RowCodec {
    /** @param estimate the earlier columns whose sum it is, each with a minus before its name if it is subtracted */
    record StoredColumn(String name, List<String> estimate) {}

    /** One part of a column's estimate. */
    private record Term(int column, int earlier, int sign) {}

    private final Term[] terms;

    /** The place of each stored column among today's; negative if it has been dropped. */
    private final int[] places;

    private final long[] stored;

    RowCodec(List<StoredColumn> columns) {
        List<String> names = columns.stream().map(StoredColumn::name).toList();
        List<String> todays =
                AccountColumns.LAYOUT.columns().stream().map(Column::name).toList();
        List<Term> found = new ArrayList<>();
        for (int column = 0; column < columns.size(); column++) {
            for (String term : columns.get(column).estimate) {
                int earlier = names.subList(0, column).indexOf(term.replace("-", ""));
                if (earlier < 0) {
                    throw new IllegalArgumentException(names.get(column) + " follows no column named " + term);
                }
                found.add(new Term(column, earlier, term.startsWith("-") ? -1 : 1));
            }
        }
        terms = found.toArray(Term[]::new);
        places = names.stream().mapToInt(todays::indexOf).toArray();
        stored = new long[columns.size()];
    }

    /** Of today's columns. */
    RowCodec() {
        this(AccountColumns.LAYOUT.stored());
    }

    /** Overwrites {@code values}. The codec must be of today's columns. */
    void write(long[] values, StateWriter out) {
        for (int i = terms.length - 1; i >= 0; i--) {
            values[terms[i].column] -= terms[i].sign * values[terms[i].earlier];
        }
        SparseRow.write(values, out);
    }

    /** Fills {@code values}, which are of today's columns. */
    void read(StateReader in, long[] values) {
        SparseRow.read(in, stored);
        for (Term term : terms) {
            stored[term.column] += term.sign * stored[term.earlier];
        }
        Arrays.fill(values, 0);
        for (int column = 0; column < stored.length; column++) {
            if (places[column] >= 0) {
                values[places[column]] = stored[column];
            }
        }
    }

    /** A row's values as of one moment. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Snapshot(byte[] values) {}

    Snapshot snapshot(long[] values) {
        StateWriter out = new StateWriter();
        write(values, out);
        return new Snapshot(out.toBytes());
    }

    long[] valuesOf(Snapshot snapshot) {
        long[] values = RowTable.newValues();
        read(new StateReader(snapshot.values), values);
        return values;
    }
}
