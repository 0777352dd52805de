package io.runwatch.model.ledger;

import static io.runwatch.model.ledger.AccountColumns.LACKS_CORE;
import static io.runwatch.model.ledger.AccountColumns.OPEN_ACCOUNTS;

import io.runwatch.model.tally.TickTally;

/** Tallies which accounts and customers a ledger has open, by hash, for the monitor's census. */
final class Openings {
    static final int NEITHER = 0;
    private static final int ACCOUNT = 1;
    private static final int CUSTOMER = 2;

    private final boolean isOn;
    private final Accounts accounts;

    /** A ledger that has the whole bank tallies nothing. */
    Openings(boolean isOn, Accounts accounts) {
        this.accounts = accounts;
        this.isOn = isOn;
    }

    /** Which of the account and its customer count as open. An account that lacks its core has yet to be counted. */
    int of(Account account) {
        if (!isOn) {
            return NEITHER;
        }
        return (!account.is(LACKS_CORE) && account.isOpen() ? ACCOUNT : 0)
                | (account.customer != null && account.customer.is(OPEN_ACCOUNTS) ? CUSTOMER : 0);
    }

    /** Tallies what has changed since {@link #of} gave {@code before}. */
    void tally(Account account, int before, TickTally tick) {
        int changed = before ^ of(account);
        if ((changed & ACCOUNT) != 0) {
            tick.addOpening(Hashes.of(accounts.idOf(account)), (before & ACCOUNT) == 0 ? 1 : -1);
        }
        if ((changed & CUSTOMER) != 0) {
            tick.addOpening(~Hashes.of(accounts.idOf(account.depositor)), (before & CUSTOMER) == 0 ? 1 : -1);
        }
    }

    /** The first that this ledger hears of the account is its closing, which may have been meant for another. */
    void tallyStrayClosing(Account account, TickTally tick) {
        if (isOn) {
            tick.addStrayClosing(Hashes.of(accounts.idOf(account)));
        }
    }
}
