package io.runwatch.model.ledger;

import io.runwatch.model.calendar.BankTime;
import io.runwatch.model.event.Event;
import io.runwatch.model.event.EventType;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.tally.Tallies;
import io.runwatch.model.tally.TickTally;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Removes accounts on request, and tells the watchlist of all who have been removed. */
final class Eraser {
    private final BankTime time;
    private final Tallies tallies;
    private final Accounts accounts;
    private final Retention retention;
    private final Bookkeeper bookkeeper;
    private final Orders orders;
    private final Openings openings;
    private final @Nullable Holdings holdings;

    Eraser(
            BankTime time,
            Tallies tallies,
            Accounts accounts,
            Retention retention,
            Bookkeeper bookkeeper,
            Orders orders,
            Openings openings,
            @Nullable Holdings holdings) {
        this.time = time;
        this.tallies = tallies;
        this.accounts = accounts;
        this.retention = retention;
        this.bookkeeper = bookkeeper;
        this.orders = orders;
        this.openings = openings;
        this.holdings = holdings;
    }

    /** As {@link Ledger#erase}. */
    int erase(ModelSettings.Unit kind, String id) {
        Customer customer = kind == ModelSettings.Unit.CUSTOMER ? accounts.findCustomer(id) : null;
        List<Account> found = customer != null
                ? accounts.of(customer)
                : Stream.ofNullable(accounts.find(id))
                        .filter(account -> kind == ModelSettings.Unit.ACCOUNT && account.hasHadEvents())
                        .toList();
        long now = accounts.newest();
        found.forEach(account -> erase(account, now));
        // One that has been forgotten may still have copies.
        accounts.log().purge();
        if (holdings != null && found.isEmpty() && !accounts.knows(id)) {
            tallies.tick(time.tickOf(now)).addErased(id);
        }
        reportRemoved(now);
        return found.size();
    }

    /** Call after each event, too. */
    void reportRemoved(long now) {
        for (String id : accounts.takeRemoved()) {
            if (holdings != null) {
                tallies.tick(time.tickOf(now)).addErased(id);
            }
        }
    }

    private void erase(Account account, long now) {
        // It holds copies of the depositor's accounts.
        accounts.setOverlap(account.depositor, null);
        if (account.isOpen()) {
            long newest = account.newest();
            int before = openings.of(account);
            TickTally tick = bookkeeper
                    .post(Event.of("", now, accounts.idOf(account), EventType.CLOSE, 0), account)
                    .tick();
            openings.tally(account, before, tick);
            account.setNewest(newest);
            if (holdings != null && account.customer != null) {
                holdings.report(account);
            }
        }
        orders.forget(accounts.idOf(account), now);
        retention.remove(account);
    }
}
