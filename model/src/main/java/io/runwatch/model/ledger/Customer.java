package io.runwatch.model.ledger;

/** The owner of accounts that are judged together, under {@code unit=customer}. Money is in minor units. */
final class Customer extends Unpacked {
    final Depositor depositor = new Depositor(new BalanceRange());
    int openAccounts;

    /** The time of the newest event of any of its accounts. */
    long newest;

    /** Today's withdrawals less deposits, summed over the accounts where that is positive, and where it is negative. */
    private long out;

    private long in;

    Customer(Packed packed, String id) {
        super(packed, id);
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
    void put(Numbers to, Cells cells) {
        to.put(newest);
        to.putDay(depositor.day);
        to.put(depositor.balance);
        to.put(out);
        to.put(in);
        to.put(cells.numberOrNone(depositor.cell));
        to.put(openAccounts);
        depositor.range.put(to);
        depositor.put(to, 0, out, in);
    }

    @Override
    void take(Numbers from, Cells cells) {
        newest = from.next();
        depositor.day = from.nextDay();
        depositor.balance = from.next();
        out = from.next();
        in = from.next();
        depositor.moved = Math.min(out, in);
        depositor.cell = cells.getOrNone(from.next(-1, cells.size() - 1));
        openAccounts = from.next(0, Integer.MAX_VALUE);
        depositor.range.take(from);
        depositor.take(from, 0, out, in);
    }
}
