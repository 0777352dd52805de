package io.runwatch.model.ledger;

import io.runwatch.model.event.Event;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.state.Shelf;
import java.time.Duration;
import java.util.Comparator;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Forgets closed accounts, {@code forget.after} from their last event.
 *
 * <p>Whether an event finds its account forgotten follows from the two times alone, and so not from the partition, unless the event is over a day late. Accounts
 * that no event asks for are removed a day later, a few with each event.
 */
final class Retention {
    private static final long MARGIN = Duration.ofDays(1).toMillis();
    private static final int MOST_PER_EVENT = 4;

    /** An account that was closed when its newest event had this time. */
    private record Closed(long newest, Packed account) {}

    private final long keep;
    private final Accounts accounts;
    private final Shelf shelf;
    private final LastEvents removed;
    private final PriorityQueue<Closed> queue = new PriorityQueue<>(Comparator.comparingLong(Closed::newest));

    Retention(Settings settings, Accounts accounts, Shelf shelf) {
        this.keep = settings.get(ModelSettings.FORGET_AFTER).toMillis();
        this.accounts = accounts;
        this.shelf = shelf;
        this.removed = new LastEvents(shelf);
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

    /** The customer as an event at that time finds it: new, if all its accounts are forgotten by then. */
    Customer customer(String id, long time) {
        Customer known = accounts.findCustomer(id);
        if (known != null
                && known.openAccounts == 0
                && accounts.of(known).stream().allMatch(account -> isDue(account, time))) {
            accounts.of(known).forEach(this::remove);
        }
        return accounts.customer(id);
    }

    /** Whether the event may have been booked on an account that has since been removed. */
    boolean mayBeRepeat(Event event) {
        return removed.mayHaveHad(event);
    }

    /** Call after each event that is booked on an account. */
    void follow(Account account, long time) {
        watch(account);
        for (int left = MOST_PER_EVENT;
                left > 0 && !queue.isEmpty() && queue.element().newest + keep + MARGIN <= time;
                left--) {
            Closed first = queue.remove();
            first.account.isQueued = false;
            if (!first.account.isGone) {
                Account due = accounts.account(first.account);
                if (due.newest == first.newest && due.isClosed()) {
                    remove(due);
                }
                watch(due);
            }
        }
    }

    /** The account must be closed. */
    void remove(Account account) {
        removed.add(account);
        accounts.remove(account);
    }

    void save() {
        removed.save(shelf);
    }

    private boolean isDue(Account account, long time) {
        return account.isClosed() && time >= account.newest + keep;
    }

    /** Call for each account that was stored. */
    void watch(Account account) {
        if (account.isClosed() && !account.packed.isQueued && !account.packed.isGone) {
            account.packed.isQueued = true;
            queue.add(new Closed(account.newest, account.packed));
        }
    }
}
