package io.runwatch.model.ledger;

import io.runwatch.model.event.Event;
import io.runwatch.model.event.EventRules;
import io.runwatch.model.paycycle.PayCycles;
import io.runwatch.model.paycycle.PayHistory;
import io.runwatch.model.state.StateReader;
import io.runwatch.model.state.StateWriter;
import io.runwatch.model.tally.Cell;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * All that is kept about one account, or one pool of reserves. Money is in minor units. The fields are open to the
 * package because every event touches them.
 */
final class Account extends Unpacked {
    /** A bonus makes one swing. */
    private static final int SWINGS_NEEDED = 2;

    private static final long UTC_DAY = Duration.ofDays(1).toMillis();

    final RecentIds ids = new RecentIds();

    /** The time of the newest event. */
    long newest;

    /** Null until the first event that is not a reading of reserves. */
    @Nullable
    Cell cell;

    int states;
    long balance;
    int firstDay;

    /** The time at which the balance was last stated and believed. Earlier postings are in it already. */
    long balanceAsOf;

    /** How far the latest stated balance was from the ledger's, without its sign. */
    long mismatch;

    /** The day from which its deposits can be judged. */
    int judgedFrom;

    PayHistory pay;
    long lastPaycheck;
    long paycheckBefore;

    /** In how many parts the last paycheck came. */
    int paychecks;

    /** How many paychecks in a row were like the one before last, and unlike the last. */
    int paySwings;

    /** The day of the newest event, which the next four fields describe. */
    int day;

    long change;

    /** The day's postings of either direction, less their reversals. */
    private long debited;

    private long credited;

    /** Withdrawals less deposits, without scheduled payouts. Kept only for a {@link #customer}. */
    long netWithdrawn;

    BalanceRange range = new BalanceRange();

    /** The day from which its core counts in the figures. Money that opens an account has yet to stay. */
    int coreFrom;

    /** False for an account from format 1 whose core has not been tallied yet. */
    boolean hasCore = true;

    /** Null if the account is its own depositor. */
    @Nullable
    Customer customer;

    Depositor depositor = new Depositor(range);

    Account(Packed packed, String id) {
        super(packed, id);
        pay = packed.pay;
    }

    static int utcDay(long time) {
        return (int) (time / UTC_DAY);
    }

    /** What is judged: its customer, or else itself. */
    Unpacked holder() {
        return customer == null ? this : customer;
    }

    boolean isOpen() {
        return (states & States.OPEN) != 0;
    }

    /** A pool of reserves is neither open nor closed. */
    boolean isClosed() {
        return cell != null && !isOpen();
    }

    /** Takes a paycheck, or a further part of today's. */
    void notePaycheck(long amount, boolean isFurtherPart) {
        boolean swings = !isFurtherPart && isAlike(amount, paycheckBefore) && !isAlike(amount, lastPaycheck);
        paySwings = swings ? Math.min(SWINGS_NEEDED, paySwings + 1) : 0;
        paychecks = isFurtherPart ? paychecks + 1 : 1;
        paycheckBefore = isFurtherPart ? paycheckBefore : lastPaycheck;
        lastPaycheck = isFurtherPart ? Math.min(EventRules.MAX_AMOUNT, lastPaycheck + amount) : amount;
    }

    /** Takes back the last paycheck or a part of it, such as one copy of a payroll sent twice. True if nothing is left of it. */
    boolean reversePaycheck(long amount) {
        if (amount == lastPaycheck) {
            lastPaycheck = paycheckBefore;
            paychecks = paySwings = 0;
            return true;
        }
        if (paychecks > 1 && amount < lastPaycheck) {
            lastPaycheck -= amount;
            paychecks--;
        }
        return false;
    }

    /** Whether the last paycheck, or this part of it, is like the one before. */
    boolean wasPaidAsUsual(long part) {
        return isAlike(lastPaycheck, paycheckBefore) || isAlike(part, paycheckBefore);
    }

    /** The smaller of its last two paychecks, so that a bonus is not expected again. */
    long expectedPay() {
        if (paySwings == SWINGS_NEEDED) {
            return paycheckBefore;
        }
        return paycheckBefore > 0 ? Math.min(lastPaycheck, paycheckBefore) : lastPaycheck;
    }

    /** The same, unless an advance and the rest of a wage take turns. */
    long expectedPayAfterNext() {
        return paySwings == SWINGS_NEEDED ? lastPaycheck : expectedPay();
    }

    private static boolean isAlike(long one, long other) {
        return Math.abs(one - other) <= Math.max(one, other) / 5;
    }

    /** What the account adds to its cell's deposits. */
    long deposits() {
        return isOpen() ? Math.max(0, balance) : 0;
    }

    /** What it adds to the core deposits. */
    long core() {
        return hasCore ? range.coreOf(deposits()) : 0;
    }

    /** A reversal does not name its posting. It is taken for one of today's wherever today has had as much that way. */
    boolean undoesEarlierDay(Event event) {
        return event.reversal() && event.amount() > (event.type().sign() < 0 ? debited : credited);
    }

    /** Adds a posting to the day's, or takes away the one that it reverses. */
    void count(Event event) {
        if (event.type().isPosting() && !undoesEarlierDay(event)) {
            debited += event.type().sign() < 0 ? event.signedAmount() : 0;
            credited += event.type().sign() > 0 ? event.signedAmount() : 0;
        }
    }

    /** Forgets all but the event ids of a closed account, which a ledger that never held it would not know either. */
    void startAfresh() {
        holder().overlap = null;
        cell = null;
        balanceAsOf = mismatch = 0;
        balance = lastPaycheck = paycheckBefore = change = debited = credited = 0;
        paychecks = paySwings = 0;
        range = new BalanceRange();
    }

    void join(Customer owner) {
        packed.moveTo(owner.packed);
        // Only a whole copy names the customer.
        packed.needsCopy = true;
        attach(owner);
        netWithdrawn = 0;
    }

    /** Takes the customer that it has, as that is unpacked now. */
    void attach(Customer owner) {
        customer = owner;
        depositor = owner.depositor;
    }

    /** Starts the core of an account from format 1, which kept no past balances. */
    void startCore(int today) {
        hasCore = true;
        depositor.rangeSince = Math.max(today, depositor.firstDay);
    }

    /** Starts {@code next}, which lies {@code periods} starts of a period later. */
    void beginDay(int next, int periods) {
        if (isOpen()) {
            range.close(deposits(), periods);
        } else {
            range.skip(periods);
        }
        day = next;
        change = debited = credited = netWithdrawn = 0;
        // The end of yesterday's failed payment was booked together with its start.
        states &= ~States.FAILED;
    }

    @Override
    void put(Numbers out, Cells cells) {
        out.put(newest / 1000);
        out.put(newest % 1000);
        out.put(balance);
        out.put(change);
        out.put(states);
        out.put(lastPaycheck);
        out.put(paycheckBefore);
        out.put((long) paychecks * (SWINGS_NEEDED + 1) + paySwings);
        out.put(day - (long) utcDay(newest));
        out.put(credited - Math.max(0, change));
        out.put(credited - change - debited);
        out.put(cells.numberOrNone(cell) * 2L + (hasCore ? 0 : 1));
        out.putDay(firstDay);
        out.put(coreFrom > day ? coreFrom + 1L : 0);
        out.put(judgedFrom > day ? judgedFrom + 1L : 0);
        out.putPart(balanceAsOf, newest);
        out.put(mismatch);
        range.put(out);
        if (packed.customer == null) {
            depositor.put(out, firstDay, debited, credited);
        } else {
            out.put(netWithdrawn);
        }
    }

    @Override
    void take(Numbers in, Cells cells) {
        newest = in.next() * 1000 + in.next();
        balance = in.next();
        change = in.next();
        states = in.next(0, States.ALL_STORED);
        lastPaycheck = in.next();
        paycheckBefore = in.next();
        long parts = in.next();
        paychecks = (int) (parts / (SWINGS_NEEDED + 1));
        paySwings = (int) (parts % (SWINGS_NEEDED + 1));
        day = utcDay(newest) + in.next(-48_000, 48_000);
        credited = in.next() + Math.max(0, change);
        debited = credited - change - in.next();
        int place = in.next(-2, 2 * cells.size() - 1);
        cell = cells.getOrNone(place >> 1);
        hasCore = (place & 1) == 0;
        firstDay = in.nextDay();
        coreFrom = Math.max(day, in.next(0, Integer.MAX_VALUE) - 1);
        judgedFrom = Math.max(day, in.next(0, Integer.MAX_VALUE) - 1);
        balanceAsOf = in.nextPart(newest);
        mismatch = in.next();
        range.take(in);
        if (packed.customer == null) {
            ownDepositor().take(in, firstDay, debited, credited);
        } else {
            netWithdrawn = in.next();
        }
    }

    @Override
    void writeBookings(StateWriter out, Cells cells) {
        super.writeBookings(out, cells);
        pay.write(out);
    }

    @Override
    void readBookings(StateReader in, Cells cells, PayCycles payCycles) {
        super.readBookings(in, cells, payCycles);
        pay = payCycles.read(in);
    }

    /** In format 1 every account was its own depositor, and the two were written as one. */
    void readFormat1(StateReader in, Cells cells, PayCycles payCycles) {
        newest = in.number();
        ids.readFormat1(in, utcDay(newest));
        cell = cells.getOrNone(in.number(-1, cells.size() - 1));
        states = in.number(0, States.ALL_STORED);
        balance = in.number();
        day = in.day();
        firstDay = day - in.number(0, Integer.MAX_VALUE);
        pay = payCycles.read(in);
        lastPaycheck = in.number();
        paycheckBefore = lastPaycheck + in.number();
        // A pool of reserves has none to tally.
        hasCore = cell == null;
        Depositor own = ownDepositor();
        own.firstDay = own.rangeSince = firstDay;
        own.windfall = in.number();
        own.windfallDay = Math.min(day, day - in.number(-1, Integer.MAX_VALUE));
        own.opening = balance + in.number();
        // The uninsured part of the opening balance, which follows from it.
        in.number();
        own.withdrawn = in.number();
        own.withdrawnWithChannel = in.number();
        own.withdrawnDigitally = in.number();
        own.netOutflow = own.withdrawn + in.number();
        change = in.number() - own.netOutflow;
        debited = Math.max(own.withdrawn, -change);
        credited = debited + change;
        paychecks = in.number(0, Integer.MAX_VALUE);
        if (paychecks > 1) {
            // Format 1 kept each part as a paycheck.
            lastPaycheck += paycheckBefore;
            paycheckBefore = 0;
        }
        int verdict = in.number(0, 2);
        own.isTrial = verdict >= 1;
        own.isDrain = verdict == 2;
        own.largest.readFormat1(in);
    }

    private Depositor ownDepositor() {
        depositor.cell = cell;
        depositor.balance = deposits();
        depositor.day = day;
        return depositor;
    }
}
