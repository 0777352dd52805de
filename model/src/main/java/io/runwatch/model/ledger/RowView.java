package io.runwatch.model.ledger;

import static io.runwatch.model.ledger.AccountColumns.NEWEST_MILLI;
import static io.runwatch.model.ledger.AccountColumns.NEWEST_SECOND;

/** A view of one row of a {@link RowTable}, which reads and changes it in place. */
class RowView {
    final int number;

    private final RowTable table;
    private final long[] words;
    private final int start;

    RowView(RowTable table, int number) {
        this.table = table;
        this.number = number;
        this.words = table.chunkOf(number);
        this.start = RowTable.startOf(number);
    }

    final long get(Column column) {
        return column.get(words, start, this);
    }

    final int getInt(Column column) {
        return (int) column.get(words, start, this);
    }

    final boolean is(Column column) {
        return column.get(words, start, this) != 0;
    }

    final void set(Column column, long value) {
        column.set(words, start, this, value);
    }

    final void set(Column column, boolean value) {
        column.set(words, start, this, value ? 1 : 0);
    }

    final void add(Column column, long more) {
        set(column, get(column) + more);
    }

    /** Makes it no less than {@code least}. */
    final void raise(Column column, long least) {
        set(column, Math.max(get(column), least));
    }

    /** Gives it its initial value. */
    final void reset(Column column) {
        column.set(words, start, this, column.initial());
    }

    /** The time of the newest event, in epoch milliseconds. */
    final long newest() {
        return get(NEWEST_SECOND) * 1000 + get(NEWEST_MILLI);
    }

    final void setNewest(long time) {
        set(NEWEST_SECOND, time / 1000);
        set(NEWEST_MILLI, time % 1000);
    }

    final long overflowOf(Column column) {
        return table.overflowOf(number, column);
    }

    final long setOverflow(Column column, long held) {
        return table.setOverflow(number, column, held);
    }
}
