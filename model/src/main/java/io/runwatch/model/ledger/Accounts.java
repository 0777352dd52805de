package io.runwatch.model.ledger;

import static io.runwatch.model.ledger.AccountColumns.CUSTOMER;
import static io.runwatch.model.ledger.AccountColumns.IS_CUSTOMER;
import static io.runwatch.model.ledger.AccountColumns.NONE;
import static io.runwatch.model.ledger.AccountColumns.STRAY_REFERENCE;

import io.runwatch.model.event.Event;
import io.runwatch.model.state.UnreadableState;
import io.runwatch.model.store.RecordStore;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A ledger's accounts and customers by their ids. What it gives out is changed in place, and is stored by the {@link AccountLog}. */
final class Accounts {
    private final Entries entries;
    private final IdIndex accounts;
    private final IdIndex customers;
    private final Owners owners = new Owners();
    private final AccountLog log;
    private final RowCodec codec = new RowCodec();

    private final List<Removed> removed = new ArrayList<>();

    /** The time of the newest event of any account; −1 if it must be looked for. */
    private long newest = -1;

    /** What {@link #prefetch} has read, so that the compiler cannot leave the reading out. */
    @SuppressWarnings("UnusedVariable")
    private long prefetched;

    private record Removed(String id, IdIndex index) {}

    Accounts(RecordStore store) {
        entries = new Entries(store);
        accounts = new IdIndex(entries.ids);
        customers = new IdIndex(entries.ids);
        log = new AccountLog(store, entries);
        entries.rows().forEach(this::index);
        entries.pages.restore(accounts::find);
    }

    boolean holds(String account) {
        return accounts.find(account) != NONE;
    }

    /** Whether it is an account's or a customer's. */
    boolean knows(String id) {
        return holds(id) || customers.find(id) != NONE;
    }

    /** Draws these events' accounts into the processor's cache. Each step is taken for all of them, so that their waits overlap. */
    void prefetch(List<Event> events) {
        int[] rows = new int[events.size()];
        for (int i = 0; i < rows.length; i++) {
            rows[i] = IdIndex.hash(events.get(i).account());
        }
        accounts.guess(rows, rows.length);
        long sum = 0;
        for (int row : rows) {
            sum += row == NONE ? 0 : entries.table.prefetch(row);
        }
        for (int row : rows) {
            sum += row == NONE
                    ? 0
                    : entries.ids.length(row) + entries.eventIds.of(row).day();
        }
        prefetched = sum;
    }

    @Nullable
    Account find(String id) {
        int row = accounts.find(id);
        return row == NONE ? null : account(row);
    }

    /** Null if the row has since been freed, or given to a customer. */
    @Nullable
    Account at(int row) {
        return entries.isUsed(row) && !isCustomer(row) ? account(row) : null;
    }

    Account add(String id) {
        return account(add(id, accounts));
    }

    @Nullable
    Customer findCustomer(String id) {
        int row = customers.find(id);
        if (row == NONE) {
            return null;
        }
        log.track(row);
        return new Customer(entries.table, row);
    }

    /** Moves the account to the customer with that id, who is added if new. Its former customer goes if it has no other. */
    void join(Account account, String id) {
        Customer customer = findCustomer(id);
        if (customer == null) {
            customer = new Customer(entries.table, add(id, customers));
            customer.set(IS_CUSTOMER, true);
        }
        leaveCustomer(account);
        owners.add(account.number, customer.number);
        account.join(customer);
    }

    /** By id, since the order in which they joined does not outlast a restart. */
    List<Account> of(Customer customer) {
        return owners.accountsOf(customer.number)
                .mapToObj(this::account)
                .sorted(Comparator.comparing(this::idOf))
                .toList();
    }

    /** Every account, only to be read. */
    Stream<Account> all() {
        return entries.rows().filter(row -> !isCustomer(row)).mapToObj(row -> new Account(entries.table, row));
    }

    String idOf(RowView row) {
        return entries.ids.get(row.number);
    }

    EventIds eventIds() {
        return entries.eventIds;
    }

    /** @param hash the event's */
    void addEventId(Account account, long hash, Event event) {
        if (entries.eventIds.add(account.number, hash, event)) {
            log.rewrite(account.number);
        } else {
            log.noteEventId(account.number);
        }
        newest = newest < 0 ? newest : Math.max(newest, event.time());
    }

    @Nullable
    Overlap overlapOf(Depositor depositor) {
        return entries.overlaps.isEmpty() ? null : entries.overlaps.get(depositor.number);
    }

    void setOverlap(Depositor depositor, @Nullable Overlap overlap) {
        if (overlap != null || overlapOf(depositor) != null) {
            entries.setOverlap(depositor.number, overlap);
            log.noteOverlap(depositor.number);
        }
    }

    RowCodec.Snapshot snapshot(RowView row) {
        long[] values = RowTable.newValues();
        entries.table.read(row.number, values);
        return codec.snapshot(values);
    }

    /** It keeps its customer and its stray reference, which booking its events again would not bring back. */
    void restore(RowView row, RowCodec.Snapshot snapshot) {
        long customer = row.get(CUSTOMER);
        long stray = row.get(STRAY_REFERENCE);
        entries.table.write(row.number, codec.valuesOf(snapshot));
        row.set(STRAY_REFERENCE, stray);
        row.set(CUSTOMER, customer);
    }

    long newest() {
        if (newest < 0) {
            newest = all().mapToLong(Account::newest).max().orElse(0);
        }
        return newest;
    }

    /** Removes an account, and its customer if that has no other. */
    void remove(Account account) {
        String id = idOf(account);
        Overlap overlap = overlapOf(account.depositor);
        if (overlap != null && overlap.accounts().containsKey(id)) {
            setOverlap(account.depositor, null);
        }
        newest = account.newest() >= newest ? -1 : newest;
        if (account.customer == null) {
            removed.add(new Removed(id, accounts));
        }
        leaveCustomer(account);
        remove(account.number, accounts);
    }

    /** The ids of the depositors that have been removed since the last call, and have not come back. */
    List<String> takeRemoved() {
        if (removed.isEmpty()) {
            return List.of();
        }
        List<String> ids = removed.stream()
                .filter(depositor -> depositor.index.find(depositor.id) == NONE)
                .map(Removed::id)
                .toList();
        removed.clear();
        return ids;
    }

    /** Takes over all that another ledger holds. Neither may be stored. */
    void adopt(Accounts other) {
        int[] moved = new int[other.entries.end()];
        other.entries.rows().forEach(row -> moved[row] = entries.adopt(other.entries, row));
        other.entries.rows().forEach(row -> {
            RowView adopted = new RowView(entries.table, moved[row]);
            if (adopted.get(CUSTOMER) != NONE) {
                adopted.set(CUSTOMER, moved[adopted.getInt(CUSTOMER)]);
            }
            index(adopted.number);
        });
        newest = -1;
    }

    AccountLog log() {
        return log;
    }

    private Account account(int row) {
        log.track(row);
        Account account = new Account(entries.table, row);
        if (account.customer != null) {
            log.track(account.customer.number);
        }
        return account;
    }

    private boolean isCustomer(int row) {
        return new RowView(entries.table, row).is(IS_CUSTOMER);
    }

    private void index(int row) {
        (isCustomer(row) ? customers : accounts).add(entries.ids.get(row), row);
        int customer = new RowView(entries.table, row).getInt(CUSTOMER);
        if (customer != NONE) {
            if (!entries.isUsed(customer) || !isCustomer(customer)) {
                throw new UnreadableState("an account's customer is missing");
            }
            owners.add(row, customer);
        }
    }

    private int add(String id, IdIndex index) {
        int row = entries.add(id);
        index.add(id, row);
        log.rewrite(row);
        return row;
    }

    private void leaveCustomer(Account account) {
        Customer former = account.customer;
        if (former != null) {
            owners.remove(account.number);
            if (!owners.hasAccounts(former.number)) {
                removed.add(new Removed(idOf(former), customers));
                remove(former.number, customers);
            }
        }
    }

    private void remove(int row, IdIndex index) {
        index.remove(entries.ids.get(row), row);
        entries.remove(row);
        log.noteRemoved(row);
    }
}
