package io.runwatch.model.ledger;

import com.carrotsearch.hppc.IntArrayList;
import java.util.ArrayList;
import java.util.List;

/** Gives each column its place in a row of 64-bit words. */
final class RowLayout {
    private final List<Column> columns = new ArrayList<>();
    private final List<RowCodec.StoredColumn> stored = new ArrayList<>();

    /** The bits that are taken in each word. */
    private final IntArrayList taken = new IntArrayList();

    /**
     * Adds a column.
     *
     * @param bits the sign included
     * @param estimate earlier columns whose sum it mostly changes with, such as {@code credited -debited}
     */
    Column add(String name, int bits, long initial, String estimate) {
        int word = 0;
        while (word < taken.size() && taken.get(word) + bits > Long.SIZE) {
            word++;
        }
        if (word == taken.size()) {
            taken.add(0);
        }
        Column column = Column.of(name, columns.size(), word, taken.get(word), bits, initial);
        taken.set(word, column.shift() + bits);
        columns.add(column);
        stored.add(new RowCodec.StoredColumn(name, estimate.isEmpty() ? List.of() : List.of(estimate.split(" ", -1))));
        return column;
    }

    List<Column> columns() {
        return columns;
    }

    List<RowCodec.StoredColumn> stored() {
        return stored;
    }

    int words() {
        return taken.size();
    }
}
