package io.runwatch.producers.files;

import io.runwatch.producers.values.RowOrder;
import java.util.List;

/**
 * What a whole pass has shown of a file.
 *
 * @param file the file as it is to be read
 * @param stretches the file's first, and one more than {@link Stretch#MOST_IN_FILE} at most
 * @param isFlipped whether its balances have overruled the usual sign of amounts
 */
record Survey(EventFile file, Findings findings, List<Stretch> stretches, BalanceVotes votes, boolean isFlipped) {
    Survey flipped() {
        return new Survey(file, findings, stretches, votes, true);
    }

    /** If not, merging its stretches puts it in order. */
    boolean needsSorting() {
        return stretches.size() > Stretch.MOST_IN_FILE || findings.formats().rowOrder() == RowOrder.NEWEST_FIRST;
    }
}
