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
        long held = column.extract(words[start + column.word()]);
        return (held == column.overflowMark() ? table.overflowOf(number, column) : held) + column.initial();
    }

    final int getInt(Column column) {
        return (int) get(column);
    }

    final boolean is(Column column) {
        return get(column) != 0;
    }

    final void set(Column column, long value) {
        int at = start + column.word();
        long held = value - column.initial();
        if (!column.fits(held) || column.extract(words[at]) == column.overflowMark()) {
            held = table.setOverflow(number, column, held);
        }
        words[at] = column.insert(words[at], held);
    }

    final void set(Column column, boolean value) {
        set(column, value ? 1 : 0);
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
        set(column, column.initial());
    }

    /** The time of the newest event, in epoch milliseconds. */
    final long newest() {
        return get(NEWEST_SECOND) * 1000 + get(NEWEST_MILLI);
    }

    final void setNewest(long time) {
        set(NEWEST_SECOND, time / 1000);
        set(NEWEST_MILLI, time % 1000);
    }
}
