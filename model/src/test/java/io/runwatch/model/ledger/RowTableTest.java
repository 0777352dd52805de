package io.runwatch.model.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import io.runwatch.model.state.SparseRow;
import io.runwatch.model.state.StateReader;
import io.runwatch.model.state.StateWriter;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class RowTableTest {
    private static final List<Column> COLUMNS = AccountColumns.LAYOUT.columns();

    @Property(seed = "1", tries = 50)
    void anyValueFitsAnyColumnAndItsChangesLeadToIt(@ForAll long seed) {
        Random random = new Random(seed);
        RowTable table = new RowTable();
        RowTable follower = new RowTable();
        table.reserve(1);
        follower.reserve(1);
        RowView row = new RowView(table, 1);
        long[] expected = COLUMNS.stream().mapToLong(Column::initial).toArray();
        long[] changes = RowTable.newValues();
        for (int commit = 0; commit < 20; commit++) {
            table.track(1);
            for (int i = 0; i < 60; i++) {
                Column column = COLUMNS.get(random.nextInt(COLUMNS.size()));
                expected[column.index()] = random.nextBoolean()
                        ? random.nextLong() >> random.nextInt(64)
                        : column.initial() + column.overflowMark() * (random.nextInt(3) - 1) + random.nextInt(3) - 1;
                row.set(column, expected[column.index()]);
            }
            table.readChanges(1, changes);
            table.stopTracking();
            follower.add(1, changes);

            assertThat(COLUMNS.stream().mapToLong(row::get).toArray()).isEqualTo(expected);
            assertThat(COLUMNS.stream().mapToLong(new RowView(follower, 1)::get).toArray())
                    .isEqualTo(expected);
        }
        assertThat(COLUMNS)
                .as("the row beside it")
                .allMatch(column -> new RowView(table, 0).get(column) == column.initial());
    }

    @Example
    void aRowThatWasStoredWithOtherColumnsIsReadByTheirNames() {
        RowCodec codec = new RowCodec(List.of(
                new RowCodec.StoredColumn("dropped", List.of()),
                new RowCodec.StoredColumn("day", List.of()),
                new RowCodec.StoredColumn("balance", List.of("-dropped"))));
        StateWriter out = new StateWriter();
        SparseRow.write(new long[] {100, 19_000, 7}, out);
        long[] values = RowTable.newValues();
        codec.read(new StateReader(out.toBytes()), values);
        RowTable table = new RowTable();
        table.reserve(0);
        table.write(0, values);
        RowView row = new RowView(table, 0);

        assertThat(row.get(AccountColumns.DAY)).isEqualTo(19_000);
        assertThat(row.get(AccountColumns.BALANCE)).isEqualTo(7 - 100);
        assertThat(row.get(AccountColumns.CELL)).isEqualTo(AccountColumns.NONE);
    }
}
