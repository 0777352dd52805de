package io.runwatch.model.ledger;

import static io.runwatch.model.ledger.AccountColumns.CREDITED;
import static io.runwatch.model.ledger.AccountColumns.DEBITED;
import static io.runwatch.model.ledger.AccountColumns.DEPOSITS;
import static io.runwatch.model.ledger.AccountColumns.MOVED;
import static io.runwatch.model.ledger.AccountColumns.OPEN_ACCOUNTS;

/** A view of the row of the owner of accounts that are judged together, under {@code unit=customer}. Money is in minor units. */
final class Customer extends Depositor {
    Customer(RowTable table, int number) {
        super(table, number);
    }

    /** An account that is its own depositor moves its range on itself. */
    void endDay(int periods) {
        if (is(OPEN_ACCOUNTS)) {
            range().close(get(DEPOSITS), periods);
        } else {
            range().skip(periods);
        }
        reset(DEBITED);
        reset(CREDITED);
    }

    /**
     * Notes that one account's withdrawals less deposits of today have changed. A customer's debits are the sum of those over the
     * accounts where they are positive, and its credits the sum where they are negative. The smaller has moved between accounts.
     */
    void noteNetWithdrawn(long before, long after) {
        add(DEBITED, Math.max(0, after) - Math.max(0, before));
        add(CREDITED, Math.max(0, -after) - Math.max(0, -before));
        set(MOVED, Math.min(get(DEBITED), get(CREDITED)));
    }
}
