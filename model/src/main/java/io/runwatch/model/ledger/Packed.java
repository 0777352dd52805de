package io.runwatch.model.ledger;

import io.runwatch.model.paycycle.PayHistory;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An account or a customer between its events. Nearly all of it is in one array, since finding it is mostly waiting for memory, and the
 * collector has no garbage to copy while that array is overwritten in place.
 */
final class Packed {
    /** Room for the state to grow before the array must be replaced. */
    private static final int SLACK = 8;

    private static final int INTS_IN_CACHE_LINE = 16;

    final boolean isCustomer;

    /** The id's length, its characters in pairs, and then the state, if it has been packed yet. */
    private int[] row;

    PayHistory pay = PayHistory.NONE;
    RecentIds.@Nullable Pages pages;

    @Nullable
    Overlap overlap;

    /** Null for a customer, and for an account that is its own depositor. */
    @Nullable
    Packed customer;

    /** A customer heads the list of its accounts, open or closed. */
    private @Nullable Packed next;

    private @Nullable Packed previous;

    /**
     * Where {@link Accounts} has it unpacked; zero if nowhere, and only then is this up to date. A reference would have the collector look at
     * every account that an event has used.
     */
    int loan;

    /** The round of {@link Accounts} in which it was last used. */
    int round;

    /** The number of its latest whole copy in the {@link AccountLog}. */
    int copy;

    /** Whether it must next be written whole. */
    boolean needsCopy = true;

    /** Whether it has been forgotten, so that whoever still lists it must pass it over. */
    boolean isGone;

    /** Whether {@link Retention} has it in its queue. */
    boolean isQueued;

    Packed(String id, boolean isCustomer) {
        this.isCustomer = isCustomer;
        row = new int[1 + (id.length() + 1) / 2];
        row[0] = id.length();
        for (int i = 0; i < id.length(); i++) {
            row[1 + i / 2] |= id.charAt(i) << (Character.SIZE * (i & 1));
        }
    }

    String id() {
        char[] id = new char[row[0]];
        for (int i = 0; i < id.length; i++) {
            id[i] = idChar(i);
        }
        return new String(id);
    }

    boolean hasId(String id) {
        int differences = row[0] ^ id.length();
        for (int i = 0; i < id.length() && differences == 0; i++) {
            differences = idChar(i) ^ id.charAt(i);
        }
        return differences == 0;
    }

    boolean hasState() {
        return row.length > stateStart();
    }

    IntCursor state() {
        return new IntCursor(row, stateStart());
    }

    void setState(int[] state, int length) {
        int start = stateStart();
        int spare = row.length - start - length;
        if (spare < 0 || spare > row.length / 2) {
            row = Arrays.copyOf(row, start + length + SLACK);
        }
        System.arraycopy(state, 0, row, start, length);
    }

    /** Draws the array into the processor's cache. The result means nothing, but must be used. */
    int touch() {
        int sum = row[row.length - 1];
        for (int i = INTS_IN_CACHE_LINE; i < row.length; i += INTS_IN_CACHE_LINE) {
            sum += row[i];
        }
        return sum;
    }

    int size() {
        return row.length;
    }

    /** A customer's. */
    List<Packed> accounts() {
        return Stream.iterate(next, Objects::nonNull, account -> account.next).toList();
    }

    boolean hasAccounts() {
        return next != null;
    }

    /** Leaves its customer for another, or for none. */
    void moveTo(@Nullable Packed owner) {
        if (previous != null) {
            previous.next = next;
        }
        if (next != null) {
            next.previous = previous;
        }
        customer = previous = owner;
        next = owner == null ? null : owner.next;
        if (owner != null) {
            owner.next = this;
        }
        if (next != null) {
            next.previous = this;
        }
    }

    private char idChar(int i) {
        return (char) (row[1 + (i >> 1)] >>> (Character.SIZE * (i & 1)));
    }

    private int stateStart() {
        return 1 + (row[0] + 1) / 2;
    }
}
