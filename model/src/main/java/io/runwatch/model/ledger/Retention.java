package io.runwatch.model.ledger;

import static io.runwatch.model.ledger.AccountColumns.OPEN_ACCOUNTS;

import io.runwatch.model.event.Event;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.store.RecordStore;
import java.time.Duration;
import java.util.BitSet;
import java.util.Comparator;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Forgets closed accounts, {@code forget.after} from their last event.
 *
 * <p>Whether an event finds its account forgotten follows from the two times alone, and so not from the partition, unless the
 * event is over a day late. Accounts that no event asks for are removed a day later.
 */
final class Retention {
    private static final long MARGIN = Duration.ofDays(1).toMillis();

    /** The row of an account that was closed when its newest event had this time. */
    private record Closed(long newest, int row) {}

    private final long keep;
    private final Accounts accounts;
    private final RecordStore store;
    private final LastEvents removed;
    private final PriorityQueue<Closed> queue = new PriorityQueue<>(Comparator.comparingLong(Closed::newest));
    private final BitSet queued = new BitSet();

    Retention(Settings settings, Accounts accounts, RecordStore store) {
        this.keep = settings.get(ModelSettings.FORGET_AFTER).toMillis();
        this.accounts = accounts;
        this.store = store;
        this.removed = new LastEvents(store);
        accounts.all().forEach(this::watch);
    }

    /** The event's account, unless that is new or, by the event's time, forgotten. */
    @Nullable
    Account accountOf(Event event) {
        Account account = accounts.find(event.account());
        if (account != null && isDue(account, event.time())) {
            remove(account);
            return null;
        }
        return account;
    }

    /** Forgets a customer whose accounts are all forgotten by that time. */
    void forgetCustomerIfDue(String id, long time) {
        Customer known = accounts.findCustomer(id);
        if (known != null
                && !known.is(OPEN_ACCOUNTS)
                && accounts.of(known).stream().allMatch(account -> isDue(account, time))) {
            accounts.of(known).forEach(this::remove);
        }
    }

    /** Whether the event may have been booked on an account that has since been removed. */
    boolean mayBeRepeat(Event event) {
        return removed.mayHaveHad(event);
    }

    /** Call after each event that is booked on an account. */
    void watch(Account account) {
        if (account.isClosed() && !queued.get(account.number)) {
            queued.set(account.number);
            queue.add(new Closed(account.newest(), account.number));
        }
    }

    boolean hasOverdueAt(long time) {
        return !queue.isEmpty() && queue.element().newest + keep + MARGIN <= time;
    }

    /** Removes the accounts that are a day overdue at that time. */
    void advanceTo(long time) {
        while (hasOverdueAt(time)) {
            int row = queue.remove().row;
            queued.clear(row);
            Account account = accounts.at(row);
            if (account != null && isDue(account, time - MARGIN)) {
                remove(account);
            } else if (account != null) {
                watch(account);
            }
        }
    }

    /** The account must be closed. */
    void remove(Account account) {
        removed.add(accounts.idOf(account), account.newest());
        accounts.remove(account);
    }

    /** Follows {@link Accounts#adopt}. */
    void adopt(Retention other) {
        removed.addAll(other.removed);
        accounts.all().forEach(this::watch);
    }

    void save() {
        removed.save(store);
    }

    private boolean isDue(Account account, long time) {
        return account.isClosed() && time >= account.newest() + keep;
    }
}
