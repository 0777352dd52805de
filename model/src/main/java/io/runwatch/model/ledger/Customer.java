package io.runwatch.model.ledger;

import io.runwatch.model.state.StateReader;
import io.runwatch.model.state.StateWriter;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The owner of accounts that are judged together, under {@code unit=customer}. Money is in minor units. */
final class Customer extends Logged {
    final Depositor depositor = new Depositor(new BalanceRange());
    int openAccounts;

    /** The start of a list of its accounts, open or closed, which they link themselves. */
    @Nullable
    Account firstAccount;

    /** The time of the newest event of any of its accounts. */
    long newest;

    /** Today's withdrawals less deposits, summed over the accounts where that is positive, and where it is negative. */
    private long out;

    private long in;

    Customer(String id) {
        super(id);
    }

    List<Account> accounts() {
        return Stream.iterate(firstAccount, Objects::nonNull, account -> account.nextOfCustomer)
                .toList();
    }

    void beginDay() {
        out = in = 0;
    }

    /** Notes that one account's withdrawals less deposits of today have changed, and returns what has moved between accounts. */
    long movedAfter(long before, long after) {
        out += Math.max(0, after) - Math.max(0, before);
        in += Math.max(0, -after) - Math.max(0, -before);
        return Math.min(out, in);
    }

    @Override
    void writeBookings(StateWriter to, Cells cells) {
        to.number(depositor.cell == null ? -1 : cells.numberOf(depositor.cell));
        to.number(depositor.day);
        to.number(depositor.balance);
        to.number(openAccounts);
        to.number(newest);
        to.number(out);
        to.number(in);
        depositor.range.write(to, depositor.balance);
        depositor.write(to);
    }

    void read(StateReader from, Cells cells) {
        readBookings(from, cells);
        readOverlap(from);
    }

    void readBookings(StateReader from, Cells cells) {
        int cell = from.number(-1, cells.size() - 1);
        depositor.cell = cell < 0 ? null : cells.get(cell);
        depositor.day = from.day();
        depositor.balance = from.number();
        openAccounts = from.number(0, Integer.MAX_VALUE);
        newest = from.number();
        out = from.number();
        in = from.number();
        depositor.moved = Math.min(out, in);
        depositor.range.read(from, depositor.balance);
        depositor.read(from);
    }
}
