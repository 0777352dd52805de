package io.runwatch.model.ledger;

import static io.runwatch.model.ledger.AccountColumns.DEPOSITOR_CELL;
import static io.runwatch.model.ledger.AccountColumns.DEPOSITS;
import static io.runwatch.model.ledger.AccountColumns.IS_FLIGHT;
import static io.runwatch.model.ledger.AccountColumns.IS_PAYOUT;
import static io.runwatch.model.ledger.AccountColumns.NET_OUTFLOW;
import static io.runwatch.model.ledger.AccountColumns.OPENING;

import io.runwatch.model.calendar.BankTime;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.tally.Holding;
import io.runwatch.model.tally.Tallies;
import io.runwatch.model.tally.TickTally;
import java.util.Comparator;

/** Reports the depositors whom the watchlist may name: the uninsured, those who show a sign of a run, and those who move much. */
final class Holdings {
    /** A day's net flow counts from this part of the insured limit. */
    private static final int PARTS = 100;

    private static final int MOST_AT_START = 1000;

    private final long insuredLimit;

    private final BankTime time;
    private final Accounts accounts;
    private final Cells cells;
    private final Tallies tallies;

    Holdings(Settings settings, BankTime time, Accounts accounts, Cells cells, Tallies tallies) {
        this.accounts = accounts;
        this.cells = cells;
        this.time = time;
        this.tallies = tallies;
        insuredLimit = settings.get(ModelSettings.CURRENCY).minor(settings.get(ModelSettings.INSURED_LIMIT));
    }

    /** Ask before an event and after it, so that one who drops out within a day is reported a last time. */
    boolean isNotable(Account account) {
        Depositor depositor = account.depositor;
        return depositor.get(DEPOSITS) > insuredLimit
                || depositor.get(OPENING) > insuredLimit
                || Math.abs(depositor.get(NET_OUTFLOW)) >= insuredLimit / PARTS
                || depositor.taking() != null
                || depositor.is(IS_FLIGHT)
                || depositor.is(IS_PAYOUT);
    }

    /** Reports the largest uninsured depositors. The watchlist may have been off until this start, and they are often idle. */
    void reportLargest(TickTally tick) {
        accounts.all()
                .filter(account -> account.hasHadEvents() && account.depositor.get(DEPOSITS) > insuredLimit)
                .sorted(Comparator.comparingLong(account -> -account.depositor.get(DEPOSITS)))
                .limit(MOST_AT_START)
                .forEach(account -> tick.addHolding(holdingOf(account)));
    }

    /** It goes into the tick of the depositor's newest event, so that no earlier report in a later tick can overrule it. */
    void report(Account account) {
        Holding holding = holdingOf(account);
        tallies.tick(time.tickOf(holding.time())).addHolding(holding);
    }

    private Holding holdingOf(Account account) {
        Depositor depositor = account.depositor;
        return new Holding(
                accounts.idOf(depositor),
                cells.get(depositor.getInt(DEPOSITOR_CELL)).segment(),
                depositor.day(),
                depositor.newest(),
                depositor.get(DEPOSITS),
                depositor.get(NET_OUTFLOW));
    }
}
