package io.runwatch.model.ledger;

import static io.runwatch.model.ledger.AccountColumns.BALANCE;
import static io.runwatch.model.ledger.AccountColumns.CELL;
import static io.runwatch.model.ledger.AccountColumns.FIRST_DAY;
import static io.runwatch.model.ledger.AccountColumns.LACKS_CORE;
import static io.runwatch.model.ledger.AccountColumns.ORDERED;
import static io.runwatch.model.ledger.AccountColumns.WITHDRAWN;

import io.runwatch.model.Internal;
import io.runwatch.model.calendar.BankTime;
import io.runwatch.model.event.Event;
import io.runwatch.model.event.EventRules;
import io.runwatch.model.event.EventType;
import io.runwatch.model.paycycle.PayCycles;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.state.Shelf;
import io.runwatch.model.store.RecordStore;
import io.runwatch.model.tally.ReserveReading;
import io.runwatch.model.tally.Tallies;
import io.runwatch.model.tally.TickTally;
import io.runwatch.model.tally.Unbooked;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.PrimitiveIterator;
import org.jspecify.annotations.Nullable;

/**
 * Books events on accounts and writes what changed into {@link Tallies}. Any number of ledgers can share a bank, as
 * long as each account, and under {@code unit=customer} each customer, stays with one. Not thread-safe.
 */
public final class Ledger {
    /** A repeat is a duplicate this long before the account's newest event. An older event is booked only if it is surely new. */
    private static final long REPEAT_WINDOW = Duration.ofDays(3).toMillis();

    /** How many accounts that lack their core get it with each event, so that no one commit has to write them all. */
    private static final int COMPLETED_PER_EVENT = 100;

    private final String currency;
    private final boolean judgesCustomers;
    private final Openings openings;
    private final BankTime time;
    private final Tallies tallies;
    private final Accounts accounts;
    private final Retention retention;
    private final Bookkeeper bookkeeper;
    private final OpenOrders openOrders;
    private final Orders orders;
    private final Eraser eraser;
    private final SettingsChange settingsChange;

    /** Null without the watchlist. */
    private final @Nullable Holdings holdings;

    private final Cells cells;

    /** The rows of the accounts that lacked their core when they were read. */
    private final PrimitiveIterator.OfInt withoutCore;

    private boolean hasReportedStored;

    /** A ledger that goes on from what {@code shelf} holds. If its thresholds have changed, it tallies its accounts anew. */
    public Ledger(Settings settings, Tallies tallies, Shelf shelf) {
        this(settings, tallies, shelf, false);
    }

    /** One that {@code sharesBank} with others tallies which accounts it has open, so that the monitor sees one that is in two. */
    @Internal
    public Ledger(Settings settings, Tallies tallies, Shelf shelf, boolean sharesBank) {
        this(settings, tallies, new RecordStore(shelf), new Cells(new RecordStore(shelf)), sharesBank);
    }

    private Ledger(Settings settings, Tallies tallies, RecordStore store, Cells cells, boolean sharesBank) {
        PayCycles payCycles = new PayCycles(settings);
        this.currency = settings.get(ModelSettings.CURRENCY).currency();
        this.time = new BankTime(settings.get(ModelSettings.ZONE), settings.get(ModelSettings.TICK));
        this.judgesCustomers = settings.get(ModelSettings.UNIT) == ModelSettings.Unit.CUSTOMER;
        this.tallies = tallies;
        this.cells = cells;
        this.accounts = new Accounts(store);
        this.openings = new Openings(sharesBank, accounts);
        this.retention = new Retention(settings, accounts, store);
        this.bookkeeper = new Bookkeeper(time, settings, cells, payCycles, tallies);
        Holdings reporter =
                settings.get(ModelSettings.WATCHLIST) ? new Holdings(settings, time, accounts, cells, tallies) : null;
        this.holdings = reporter;
        Rebooker rebooker = new Rebooker(settings, time, cells, payCycles, accounts, tallies, bookkeeper, reporter);
        this.openOrders = new OpenOrders(store, flow -> flow.expiry(time, settings.get(ModelSettings.CALENDAR)));
        this.orders = new Orders(settings, time, cells, tallies, rebooker, openOrders);
        this.eraser = new Eraser(time, tallies, accounts, retention, bookkeeper, orders, openings, reporter);
        this.withoutCore = Arrays.stream(accounts.all()
                        .filter(account -> account.is(LACKS_CORE))
                        .mapToInt(account -> account.number)
                        .toArray())
                .iterator();
        this.hasReportedStored = accounts.all().findAny().isEmpty();
        this.settingsChange = new SettingsChange(settings, store);
        settingsChange.retally(time, accounts, bookkeeper, tallies);
    }

    /** Says that these events, a hundred or so, come next. That changes nothing, but makes booking them quicker. */
    @Internal
    public void expect(List<Event> events) {
        accounts.prefetch(events);
    }

    /** An empty ledger that shares this one's cells, and may run on another thread. Neither may be stored. */
    @Internal
    public Ledger newShard(Settings settings, Tallies itsTallies) {
        return new Ledger(settings, itsTallies, new RecordStore(Shelf.NONE), cells, false);
    }

    /** Takes over the accounts of one of its shards, which is of no more use. */
    @Internal
    public void adopt(Ledger shard) {
        accounts.adopt(shard.accounts);
        retention.adopt(shard.retention);
        openOrders.adopt(shard.openOrders);
    }

    /** Forgets the closed accounts that are overdue at an event's time. Booking does that; this is for another shard's event. */
    @Internal
    public void passTime(Event event) {
        if (retention.hasOverdueAt(event.time())
                && !event.type().isOfTreasury()
                && EventRules.problem(event, currency).isEmpty()) {
            retention.advanceTo(event.time());
        }
        eraser.reportRemoved(event.time());
    }

    /** Books the event, or says why not. Either way it is counted. */
    public Booking book(Event event) {
        Booking booking = checkAndBook(event);
        passTime(event);
        accounts.log().writeIfFull();
        return booking;
    }

    private Booking checkAndBook(Event event) {
        Optional<String> problem = EventRules.problem(event, currency);
        if (problem.isPresent()) {
            return reject(event, problem.get());
        }
        Account account = retention.accountOf(event);
        long hash = Hashes.of(event);
        EventIds ids = accounts.eventIds();
        EventIds.Match match = account == null ? EventIds.Match.NEW : ids.match(account.number, hash, event);
        if (match == EventIds.Match.OTHER_CONTENT) {
            return reject(event, "event_id came before on this account with another time, type or amount");
        }
        if (account != null && event.time() < account.newest() - REPEAT_WINDOW) {
            boolean isRepeat =
                    match == EventIds.Match.REPEAT || ids.of(account.number).mayHaveHad(hash);
            if (isRepeat || !event.type().isPosting() || !ids.reaches(account.number, event.time())) {
                return rejectAsTooOld(event, account, isRepeat);
            }
        } else if (match == EventIds.Match.REPEAT) {
            tallies.countDuplicate();
            return Booking.DUPLICATE;
        }
        boolean isBeforeItsTime =
                account == null || (account.hasHadEvents() && time.dayOf(event.time()) <= account.get(FIRST_DAY));
        if (isBeforeItsTime && retention.mayBeRepeat(event)) {
            countUnbooked(event, true);
            tallies.countRejected();
            return new Booking.Rejected("too old: it may belong to an account that has since been forgotten or erased");
        }
        return event.type().isOfTreasury() ? bookReading(event, account, hash) : bookOnAccount(event, account, hash);
    }

    /** Counts an event as rejected, and its money as missing. One that has no possible time counts in the open tick. */
    @Internal
    public Booking reject(Event event, String reason) {
        countUnbooked(event, false);
        tallies.countRejected();
        return new Booking.Rejected(reason);
    }

    /** Counts a record that gave no event as rejected, in the open tick. */
    @Internal
    public void rejectUnread() {
        tallies.tick(time.tickOf(0)).addUnbooked(Unbooked.ONE_UNREAD);
        tallies.countRejected();
    }

    /** Whether an event of this account has been booked here. */
    @Internal
    public boolean holds(String account) {
        return accounts.holds(account);
    }

    /**
     * Removes an account, or all of a customer's, and returns how many that were. One that is open is closed first, so its balance leaves
     * the deposits and is no outflow.
     */
    @Internal
    public int erase(ModelSettings.Unit kind, String id) {
        int count = eraser.erase(kind, id);
        accounts.log().writeIfFull();
        return count;
    }

    /** Stores the accounts that have changed. The tallies are the caller's to pass on. */
    public void save() {
        accounts.log().save();
        retention.save();
        openOrders.save();
        if (accounts.all().findAny().isPresent()) {
            settingsChange.save();
        }
    }

    Accounts accounts() {
        return accounts;
    }

    private Booking bookReading(Event event, @Nullable Account pool, long hash) {
        Account account = remember(event, pool, hash);
        account.setNewest(Math.max(account.newest(), event.time()));
        TickTally tick = tallies.tick(time.tickOf(event.time()));
        ReserveReading reading = new ReserveReading(event.account(), event.time(), event.amount());
        if (event.type() == EventType.CAPACITY) {
            tick.addCapacity(reading);
        } else {
            tick.addReading(reading);
        }
        tick.countOnTime();
        tallies.countAccepted(false, false);
        return Booking.ACCEPTED;
    }

    private Booking bookOnAccount(Event event, @Nullable Account known, long hash) {
        if (known != null && passesLimit(event, known)) {
            return reject(event, "the balance, or the day's withdrawals, would pass the limit of 10^15 minor units");
        }
        Account account = remember(event, known, hash);
        String owner = judgesCustomers ? event.owner() : null;
        Customer former = account.customer;
        // An open account stays with its customer, because its partition cannot change.
        if (owner != null
                && !account.isOpen()
                && (former == null || !accounts.idOf(former).equals(owner))) {
            accounts.setOverlap(account.depositor, null);
            retention.forgetCustomerIfDue(owner, event.time());
            accounts.join(account, owner);
        }
        boolean wasNotable =
                holdings != null && time.dayOf(event.time()) <= account.depositor.day() && holdings.isNotable(account);
        int before = openings.of(account);
        Bookkeeper.Outcome outcome = orders.post(event, account);
        openings.tally(account, before, outcome.tick());
        if (known == null && event.type() == EventType.CLOSE) {
            openings.tallyStrayClosing(account, outcome.tick());
        }
        if (holdings != null) {
            reportHoldings(holdings, account, wasNotable, outcome.tick());
        }
        completeIdleAccounts(account.day(), outcome.tick());
        if (!outcome.isLate()) {
            outcome.tick().countOnTime();
        }
        if (event.type().isPosting()) {
            outcome.tick()
                    .traffic()
                    .count(event, cells.get(account.getInt(CELL)).segment());
        }
        tallies.countAccepted(outcome.isLate(), outcome.isMismatch());
        retention.watch(account);
        return Booking.ACCEPTED;
    }

    private void reportHoldings(Holdings reporter, Account account, boolean wasNotable, TickTally tick) {
        if (!hasReportedStored) {
            hasReportedStored = true;
            reporter.reportLargest(tick);
        }
        if (wasNotable || reporter.isNotable(account)) {
            reporter.report(account);
        }
    }

    private void completeIdleAccounts(int today, TickTally tick) {
        for (int left = COMPLETED_PER_EVENT; left > 0 && withoutCore.hasNext(); left--) {
            Account idle = accounts.at(withoutCore.nextInt());
            if (idle != null && idle.is(LACKS_CORE)) {
                bookkeeper.complete(idle, today, tick);
                openings.tally(idle, Openings.NEITHER, tick);
            }
        }
    }

    private boolean passesLimit(Event event, Account account) {
        boolean addsToToday = event.type() == EventType.WITHDRAWAL && time.dayOf(event.time()) <= account.day();
        return EventRules.isBeyondLimit(account.get(BALANCE) + event.type().sign() * event.signedAmount())
                || (event.type() == EventType.PENDING
                        && EventRules.isBeyondLimit(account.get(ORDERED) + event.amount()))
                || (addsToToday && EventRules.isBeyondLimit(account.depositor.get(WITHDRAWN) + event.signedAmount()));
    }

    private Account remember(Event event, @Nullable Account known, long hash) {
        Account account = known == null ? accounts.add(event.account()) : known;
        accounts.addEventId(account, hash, event);
        return account;
    }

    private Booking rejectAsTooOld(Event event, Account account, boolean isRepeat) {
        if (!isRepeat) {
            countUnbooked(event, true);
        }
        tallies.countRejected();
        return new Booking.Rejected("too old: more than 3 days before the account's newest event, of "
                + Instant.ofEpochMilli(account.newest())
                + (isRepeat
                        ? ", and seen before"
                        : event.type().isPosting() ? ", and it cannot be told from a repeat" : ""));
    }

    private void countUnbooked(Event event, boolean isTooOld) {
        if (event.type().isPosting()) {
            boolean hasTime = event.time() >= 0 && event.time() < EventRules.END_OF_TIME.toEpochMilli();
            tallies.tick(time.tickOf(hasTime ? event.time() : 0)).addUnbooked(Unbooked.of(event, isTooOld));
        }
    }
}
