package io.runwatch.model.ledger;

import static java.util.Objects.requireNonNull;

import io.runwatch.model.calendar.BankTime;
import io.runwatch.model.event.Event;
import io.runwatch.model.paycycle.PayCycles;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.tally.Tallies;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Lets a posting into its own day though the depositor has begun the next, up to {@code day.cutoff}. It takes the new day's
 * events back, books the posting, and books them again, so the outcome is that of events in order.
 */
final class Rebooker {
    /** Each late posting books all of these again, and they are stored with the depositor. */
    private static final int MOST_EVENTS = 200;

    private final long cutoff;
    private final BankTime time;
    private final Accounts accounts;
    private final Tallies tallies;
    private final Bookkeeper bookkeeper;
    private final @Nullable Holdings holdings;

    /** A second bookkeeper, whose tallies show what the events had added. */
    private final Bookkeeper recounter;

    private final Tallies recount = new Tallies();

    Rebooker(
            Settings settings,
            BankTime time,
            Cells cells,
            PayCycles payCycles,
            Accounts accounts,
            Tallies tallies,
            Bookkeeper bookkeeper,
            @Nullable Holdings holdings) {
        this.holdings = holdings;
        this.cutoff = settings.get(ModelSettings.DAY_CUTOFF).toMillis();
        this.time = time;

        this.accounts = accounts;
        this.tallies = tallies;
        this.bookkeeper = bookkeeper;
        this.recounter = new Bookkeeper(time, settings, cells, payCycles, recount);
    }

    /** As {@link Bookkeeper#post}. */
    Bookkeeper.Outcome post(Event event, Account account) {
        Overlap overlap = accounts.overlapOf(account.depositor);
        if (overlap == null || time.dayOf(event.time()) >= overlap.day()) {
            return postInOrder(event, account);
        }
        restore(overlap, account);
        overlap.events().forEach(later -> recounter.post(later, accountOf(later.account())));
        tallies.takeBack(recount);
        recount.clear();
        restore(overlap, account);
        accounts.setOverlap(account.depositor, null);
        boolean wasNotable = holdings != null && holdings.isNotable(account);
        Map<Boolean, List<Event>> isEarlier = overlap.events().stream()
                .collect(Collectors.partitioningBy(later -> Orders.isExpiryBefore(later, event)));
        requireNonNull(isEarlier.get(true)).forEach(expiry -> bookkeeper.post(expiry.withTime(event.time()), account));
        Bookkeeper.Outcome outcome = bookkeeper.post(event, account);
        if (holdings != null && (wasNotable || holdings.isNotable(account))) {
            holdings.report(account);
        }
        requireNonNull(isEarlier.get(false)).forEach(later -> postInOrder(later, accountOf(later.account())));
        return outcome;
    }

    private Bookkeeper.Outcome postInOrder(Event event, Account account) {
        accounts.setOverlap(account.depositor, cutoff > 0 ? overlapWith(event, account) : null);
        return bookkeeper.post(event, account);
    }

    private @Nullable Overlap overlapWith(Event event, Account account) {
        int day = time.dayOf(event.time());
        Overlap overlap = accounts.overlapOf(account.depositor);
        if (event.time() >= time.startOf(day) + cutoff) {
            return null;
        }
        if (day > account.depositor.day()) {
            overlap = new Overlap(
                    day,
                    account.customer == null ? null : accounts.snapshot(account.customer),
                    new LinkedHashMap<>(),
                    new ArrayList<>());
        }
        if (overlap == null || overlap.events().size() >= MOST_EVENTS) {
            return null;
        }
        overlap.accounts().computeIfAbsent(event.account(), id -> accounts.snapshot(account));
        // The id and the customer have been dealt with, and need not be stored.
        overlap.events().add(event.withId("").withCustomer(null));
        return overlap;
    }

    private void restore(Overlap overlap, Account account) {
        if (overlap.customer() != null) {
            accounts.restore(account.depositor, overlap.customer());
        }
        overlap.accounts().forEach((id, before) -> accounts.restore(accountOf(id), before));
    }

    private Account accountOf(String id) {
        return requireNonNull(accounts.find(id));
    }
}
