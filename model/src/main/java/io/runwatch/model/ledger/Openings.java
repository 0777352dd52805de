package io.runwatch.model.ledger;

import io.runwatch.model.tally.TickTally;

/** Tallies which accounts and customers a ledger has open, by hash, for the monitor's census. */
final class Openings {
    static final int NEITHER = 0;
    private static final int ACCOUNT = 1;
    private static final int CUSTOMER = 2;

    private final boolean isOn;

    /** A ledger that has the whole bank tallies nothing. */
    Openings(boolean isOn) {
        this.isOn = isOn;
    }

    /** Which of the account and its customer count as open. An account from format 1 counts once it has its core. */
    int of(Account account) {
        if (!isOn) {
            return NEITHER;
        }
        return (account.hasCore && account.isOpen() ? ACCOUNT : 0)
                | (account.customer != null && account.customer.openAccounts > 0 ? CUSTOMER : 0);
    }

    /** Tallies what has changed since {@link #of} gave {@code before}. */
    void tally(Account account, int before, TickTally tick) {
        int changed = before ^ of(account);
        if ((changed & ACCOUNT) != 0) {
            tick.addOpening(RecentIds.hash(account.id), (before & ACCOUNT) == 0 ? 1 : -1);
        }
        if ((changed & CUSTOMER) != 0) {
            tick.addOpening(~RecentIds.hash(account.holder().id), (before & CUSTOMER) == 0 ? 1 : -1);
        }
    }

    /** The first that this ledger hears of the account is its closing, which may have been meant for another. */
    void tallyStrayClosing(Account account, TickTally tick) {
        if (isOn) {
            tick.addStrayClosing(RecentIds.hash(account.id));
        }
    }
}
