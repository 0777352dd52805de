package io.runwatch.model.ledger;

import io.runwatch.model.event.Event;
import io.runwatch.model.paycycle.PayCycles;
import io.runwatch.model.state.Shelf;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Holds a ledger's accounts and customers {@link Packed}, and lends them out unpacked.
 *
 * <p>What an event has used is packed and logged at once, while it is in the processor's cache. What is used again within a round stays unpacked
 * until the round ends, so a busy account is logged twice in it and no more. A save ends the round, and so does a full list.
 */
final class Accounts {
    private static final int MOST_KEPT = 8192;

    private final IdIndex accounts = new IdIndex();
    private final IdIndex customers = new IdIndex();
    private final Packer packer;
    private final AccountLog log;
    private final IdPages pages;
    private final List<Unpacked> lent = new ArrayList<>();
    private final List<Unpacked> kept = new ArrayList<>();
    private final List<String> removed = new ArrayList<>();
    private int round = 1;

    /** The time of the newest event of any account; −1 if it must be looked for. */
    private long newest = -1;

    Accounts(Shelf shelf, Cells cells, PayCycles payCycles) {
        packer = new Packer(cells, payCycles);
        log = new AccountLog(shelf, packer, accounts, customers);
        pages = new IdPages(shelf);
        pages.restore(accounts::find);
    }

    RecentIds.Archive pages() {
        return pages;
    }

    boolean holds(String account) {
        return accounts.find(account) != null;
    }

    /** Whether it is an account's or a customer's. */
    boolean knows(String id) {
        return holds(id) || customers.find(id) != null;
    }

    void prefetch(List<Event> events) {
        accounts.prefetch(events);
    }

    @Nullable
    Account find(String id) {
        Packed packed = accounts.find(id);
        return packed == null ? null : account(packed, id);
    }

    Account account(Packed packed) {
        return account(packed, packed.id());
    }

    Account add(String id) {
        return account(add(id, false), id);
    }

    @Nullable
    Customer findCustomer(String id) {
        Packed packed = customers.find(id);
        return packed == null ? null : (Customer) lend(packed, id);
    }

    /** The customer with that id, who is added if new. */
    Customer customer(String id) {
        Customer known = findCustomer(id);
        return known != null ? known : (Customer) lend(add(id, true), id);
    }

    /** By id, since the order in which they joined does not outlast a restart. */
    List<Account> of(Customer customer) {
        return customer.packed.accounts().stream()
                .map(this::account)
                .sorted(Comparator.comparing(account -> account.id))
                .toList();
    }

    /** Every account, in no particular order, only to be read. */
    Stream<Account> all() {
        return accounts.all().map(packed -> {
            Account account = (Account) peek(packed, packed.id());
            if (packed.customer != null) {
                account.attach((Customer) peek(packed.customer, packed.customer.id()));
            }
            return account;
        });
    }

    long newest() {
        if (newest < 0) {
            newest = all().mapToLong(account -> account.newest).max().orElse(0);
        }
        return newest;
    }

    /** Removes an account, and its customer if that has no other. */
    void remove(Account account) {
        Customer owner = account.customer;
        account.ids.discardPages(pages);
        account.packed.moveTo(null);
        drop(account, accounts);
        if (owner != null) {
            removeIfWithoutAccounts(owner);
            if (owner.overlap != null && owner.overlap.accounts.containsKey(account.id)) {
                owner.overlap = null;
            }
        }
        newest = account.newest >= newest ? -1 : newest;
        log.forget(account.id);
    }

    void removeIfWithoutAccounts(Customer customer) {
        if (!customer.packed.hasAccounts()) {
            drop(customer, customers);
        }
    }

    /** The ids of the accounts and customers that have been removed since the last call. */
    List<String> takeRemoved() {
        List<String> taken = removed.isEmpty() ? List.of() : List.copyOf(removed);
        removed.clear();
        return taken;
    }

    /** Has the stored copies of all that has been removed go at once, and not as the log is cleaned. */
    void purge() {
        log.purge();
    }

    /** Takes back all that has been lent out. */
    void release() {
        for (int i = 0; i < lent.size(); i++) {
            Unpacked entry = lent.get(i);
            if (entry instanceof Account account && newest >= 0 && !entry.packed.isGone) {
                newest = Math.max(newest, account.newest);
            }
            if (entry.packed.round != round) {
                entry.packed.round = round;
                putBack(entry);
            } else if (entry.packed.loan < 0) {
                kept.add(entry);
                entry.packed.loan = kept.size();
            }
        }
        lent.clear();
        if (kept.size() >= MOST_KEPT) {
            endRound();
        }
    }

    void save() {
        endRound();
        log.save();
    }

    private void endRound() {
        kept.forEach(this::putBack);
        kept.clear();
        round++;
    }

    private void putBack(Unpacked entry) {
        entry.packed.loan = 0;
        if (!entry.packed.isGone) {
            log.packAndAppend(entry);
        }
    }

    private Packed add(String id, boolean isCustomer) {
        Packed packed = new Packed(id, isCustomer);
        (isCustomer ? customers : accounts).add(id, packed);
        return packed;
    }

    private void drop(Unpacked entry, IdIndex index) {
        index.remove(entry.id, entry.packed);
        entry.packed.isGone = true;
        removed.add(entry.id);
    }

    private Account account(Packed packed, String id) {
        Account account = (Account) lend(packed, id);
        if (packed.customer != null) {
            account.attach((Customer) lend(packed.customer, packed.customer.id()));
        }
        return account;
    }

    private Unpacked lend(Packed packed, String id) {
        Unpacked entry = peek(packed, id);
        if (packed.loan >= 0) {
            lent.add(entry);
            packed.loan = packed.loan > 0 ? packed.loan : -lent.size();
        }
        return entry;
    }

    /** A loan counts from 1 in {@link #kept}, and from −1 in {@link #lent}. */
    private Unpacked peek(Packed packed, String id) {
        if (packed.loan == 0) {
            return packer.unpack(packed, id);
        }
        return packed.loan > 0 ? kept.get(packed.loan - 1) : lent.get(-packed.loan - 1);
    }
}
