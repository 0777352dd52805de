package io.runwatch.model.ledger;

import io.runwatch.model.paycycle.PayCycles;
import io.runwatch.model.state.StateReader;
import io.runwatch.model.state.StateWriter;

/** Moves an account or a customer between its three forms: unpacked, packed, and the stored changes that lead from one packing to the next. */
final class Packer {
    // The low bits of the number that starts a stored change. Above them is how many event ids were added, plus one;
    // zero if all follow.
    private static final int HAS_PAY = 1;
    private static final int HAS_OVERLAP = 2;
    private static final int IDS_SHIFT = 2;

    private final Cells cells;
    private final PayCycles payCycles;
    private final Numbers numbers = new Numbers();
    private final Numbers before = new Numbers();
    private final int[] scratch = new int[IntCursor.LONGEST];

    Packer(Cells cells, PayCycles payCycles) {
        this.cells = cells;
        this.payCycles = payCycles;
    }

    /** An account that has a customer is left for the caller to {@link Account#attach}. */
    Unpacked unpack(Packed packed, String id) {
        Unpacked entry = packed.isCustomer ? new Customer(packed, id) : new Account(packed, id);
        if (packed.hasState()) {
            IntCursor cursor = packed.state();
            entry.take(before.unpack(cursor), cells);
            if (entry instanceof Account account) {
                account.ids.unpack(cursor, packed.pages);
            }
        }
        return entry;
    }

    void pack(Unpacked entry) {
        entry.put(numbers.clear(), cells);
        packNumbers(entry);
    }

    /** Packs it, and writes all of it but its id and its customer. */
    void packAndWrite(Unpacked entry, StateWriter out) {
        entry.put(numbers.clear(), cells);
        write(entry, HAS_PAY, RecentIds.REWRITTEN, before.clear(), out);
        packNumbers(entry);
    }

    /** Packs it, and writes {@code head} and what has changed since it was last packed. Returns false, with nothing written, if that is nothing. */
    @SuppressWarnings("ReferenceEquality") // a pay history is replaced only on a change
    boolean packAndWriteChanges(Unpacked entry, long head, StateWriter out) {
        entry.put(numbers.clear(), cells);
        before.unpack(entry.packed.state());
        int added = entry instanceof Account account ? account.ids.added() : 0;
        int pay = entry instanceof Account account && account.pay != entry.packed.pay ? HAS_PAY : 0;
        boolean hasChanged = added != 0
                || pay != 0
                || entry.overlap != null
                || entry.packed.overlap != null
                || numbers.changesSince(before) != 0;
        if (hasChanged) {
            out.number(head);
            write(entry, pay, added, before, out);
            packNumbers(entry);
        }
        return hasChanged;
    }

    /** Applies what either of the two wrote: to the state that is packed, or for a whole copy to none. */
    void read(Packed packed, boolean isWhole, StateReader in) {
        Unpacked entry = packed.isCustomer ? new Customer(packed, "") : new Account(packed, "");
        IntCursor cursor = packed.state();
        int parts = readParts(in);
        entry.take((isWhole ? numbers.clear() : numbers.unpack(cursor)).read(in), cells);
        if (entry instanceof Account account) {
            if (!isWhole) {
                account.ids.unpack(cursor, null);
            }
            account.ids.read((parts >> IDS_SHIFT) - 1, in);
            account.pay = (parts & HAS_PAY) != 0 ? payCycles.read(in) : account.pay;
        }
        entry.overlap = (parts & HAS_OVERLAP) != 0 ? Overlap.read(in) : null;
        packNumbers(entry);
    }

    /** Reads past what {@link #packAndWriteChanges} wrote. */
    void skipChanges(StateReader in) {
        int parts = readParts(in);
        numbers.clear().read(in);
        new RecentIds().read((parts >> IDS_SHIFT) - 1, in);
        if ((parts & HAS_PAY) != 0) {
            payCycles.read(in);
        }
        if ((parts & HAS_OVERLAP) != 0) {
            Overlap.read(in);
        }
    }

    void readFormat1(Packed packed, StateReader in) {
        Account account = new Account(packed, "");
        account.readFormat1(in, cells, payCycles);
        pack(account);
    }

    private static int readParts(StateReader in) {
        return in.number(0, (RecentIds.PAGE_SIZE + 1) << IDS_SHIFT);
    }

    private void write(Unpacked entry, int pay, int added, Numbers base, StateWriter out) {
        out.number(pay | (entry.overlap == null ? 0 : HAS_OVERLAP) | ((added + 1) << IDS_SHIFT));
        numbers.write(numbers.changesSince(base), base, out);
        if (entry instanceof Account account) {
            account.ids.write(added, out);
            if (pay != 0) {
                account.pay.write(out);
            }
        }
        if (entry.overlap != null) {
            entry.overlap.write(out);
        }
    }

    /** {@link #numbers} are the entry's. */
    @SuppressWarnings("ReferenceEquality") // storing a reference, even the same, makes the collector look at it again
    private void packNumbers(Unpacked entry) {
        Packed packed = entry.packed;
        IntCursor cursor = new IntCursor(scratch, 0);
        numbers.pack(cursor);
        if (entry instanceof Account account) {
            account.ids.pack(cursor);
            if (packed.pay != account.pay || packed.pages != account.ids.pages()) {
                packed.pay = account.pay;
                packed.pages = account.ids.pages();
            }
        }
        if (packed.overlap != entry.overlap) {
            packed.overlap = entry.overlap;
        }
        packed.setState(scratch, cursor.position());
    }
}
