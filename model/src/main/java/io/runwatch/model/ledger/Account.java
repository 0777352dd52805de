package io.runwatch.model.ledger;

import io.runwatch.model.event.Event;
import io.runwatch.model.event.EventRules;
import io.runwatch.model.paycycle.PayCycles;
import io.runwatch.model.paycycle.PayHistory;
import io.runwatch.model.state.StateReader;
import io.runwatch.model.state.StateWriter;
import io.runwatch.model.tally.Cell;
import java.time.Duration;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * All that is kept about one account, or one pool of reserves. Money is in minor units. The fields are open to the
 * package because every event touches them.
 */
final class Account extends Logged {
    /** A bonus makes one swing. */
    private static final int SWINGS_NEEDED = 2;

    private static final long UTC_DAY = Duration.ofDays(1).toMillis();

    final RecentIds recentIds = new RecentIds();
    final OlderIds olderIds = new OlderIds();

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

    PayHistory pay = PayHistory.NONE;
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

    @Nullable
    Account nextOfCustomer;

    private @Nullable Account previousOfCustomer;

    /** Whether {@link Retention} has it in its queue. */
    boolean isQueued;

    Depositor depositor = new Depositor(range);

    Account(String id) {
        super(id);
    }

    static int utcDay(long time) {
        return (int) (time / UTC_DAY);
    }

    /** What is judged: its customer, or else itself. */
    Logged holder() {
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
        leaveCustomer();
        customer = owner;
        nextOfCustomer = owner.firstAccount;
        if (nextOfCustomer != null) {
            nextOfCustomer.previousOfCustomer = this;
        }
        owner.firstAccount = this;
        depositor = owner.depositor;
        netWithdrawn = 0;
    }

    void leaveCustomer() {
        if (previousOfCustomer != null) {
            previousOfCustomer.nextOfCustomer = nextOfCustomer;
        } else if (customer != null) {
            customer.firstAccount = nextOfCustomer;
        }
        if (nextOfCustomer != null) {
            nextOfCustomer.previousOfCustomer = previousOfCustomer;
        }
        customer = null;
        nextOfCustomer = previousOfCustomer = null;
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
    void write(StateWriter out, Cells cells) {
        recentIds.write(out);
        olderIds.write(out);
        super.write(out, cells);
    }

    @Override
    void writeBookings(StateWriter out, Cells cells) {
        out.number(newest);
        out.number(cell == null ? -1 : cells.numberOf(cell));
        out.number(states);
        out.number(balance);
        out.number(day);
        out.number(day - (long) firstDay);
        pay.write(out);
        out.number(lastPaycheck);
        out.number(paycheckBefore - lastPaycheck);
        out.number(change);
        out.number(credited);
        out.number(credited - change - debited);
        out.number(paychecks);
        out.number(paySwings);
        out.flag(hasCore);
        out.number(Math.max(0, coreFrom - day));
        out.number(Math.max(0, judgedFrom - day));
        out.number(newest - balanceAsOf);
        out.number(mismatch);
        range.write(out, balance);
        out.text(customer == null ? "" : customer.id);
        if (customer == null) {
            depositor.write(out);
        } else {
            out.number(netWithdrawn);
        }
    }

    void read(StateReader in, Cells cells, PayCycles payCycles, Function<String, Customer> customers) {
        recentIds.read(in);
        olderIds.read(in);
        readBookings(in, cells, payCycles, customers);
        readOverlap(in);
    }

    void readBookings(StateReader in, Cells cells, PayCycles payCycles, Function<String, Customer> customers) {
        newest = in.number();
        readCommonPart(in, cells, payCycles);
        change = in.number();
        credited = in.number();
        debited = credited - change - in.number();
        paychecks = in.number(0, Integer.MAX_VALUE);
        paySwings = in.number(0, SWINGS_NEEDED);
        hasCore = in.flag();
        coreFrom = day + in.number(0, Integer.MAX_VALUE);
        judgedFrom = day + in.number(0, Integer.MAX_VALUE);
        balanceAsOf = newest - in.number();
        mismatch = in.number();
        range.read(in, balance);
        String owner = in.text();
        if (owner.isEmpty()) {
            ownDepositor().read(in);
        } else {
            join(customers.apply(owner));
            netWithdrawn = in.number();
        }
    }

    /** In format 1 every account was its own depositor, and the two were written as one. */
    void readFormat1(StateReader in, Cells cells, PayCycles payCycles) {
        newest = in.number();
        recentIds.read(in);
        olderIds.forget(utcDay(newest) - RecentIds.DAYS);
        readCommonPart(in, cells, payCycles);
        hasCore = false;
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

    private void readCommonPart(StateReader in, Cells cells, PayCycles payCycles) {
        int cellNumber = in.number(-1, cells.size() - 1);
        cell = cellNumber < 0 ? null : cells.get(cellNumber);
        states = in.number(0, States.ALL_STORED);
        balance = in.number();
        day = in.day();
        firstDay = day - in.number(0, Integer.MAX_VALUE);
        pay = payCycles.read(in);
        lastPaycheck = in.number();
        paycheckBefore = lastPaycheck + in.number();
    }

    private Depositor ownDepositor() {
        depositor.cell = cell;
        depositor.balance = deposits();
        depositor.day = day;
        return depositor;
    }
}
