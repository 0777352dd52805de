package io.runwatch.model.ledger;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Lists each customer's accounts, open or closed. The customer's row heads a doubly linked list of theirs. */
final class Owners {
    // Each holds a row plus one, so that zero is none.
    private int[] next = {};
    private int[] previous = {};

    void add(int account, int customer) {
        int highest = Math.max(account, customer);
        if (highest >= next.length) {
            next = Arrays.copyOf(next, highest + highest / 4 + 1024);
            previous = Arrays.copyOf(previous, next.length);
        }
        link(account, next[customer] - 1);
        link(customer, account);
    }

    void remove(int account) {
        link(previous[account] - 1, next[account] - 1);
        next[account] = 0;
    }

    boolean hasAccounts(int customer) {
        return customer < next.length && next[customer] != 0;
    }

    IntStream accountsOf(int customer) {
        return hasAccounts(customer)
                ? IntStream.iterate(next[customer] - 1, row -> row != AccountColumns.NONE, row -> next[row] - 1)
                : IntStream.empty();
    }

    private void link(int first, int second) {
        next[first] = second + 1;
        if (second != AccountColumns.NONE) {
            previous[second] = first + 1;
        }
    }
}
