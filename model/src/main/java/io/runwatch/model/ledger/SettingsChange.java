package io.runwatch.model.ledger;

import static java.util.Objects.requireNonNull;

import io.runwatch.model.calendar.BankTime;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Setting;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.store.RecordStore;
import io.runwatch.model.tally.Tallies;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Stores the settings under which a ledger's accounts are tallied, and tallies them anew when it starts under others. Otherwise
 * an account's next event would take out a part that was never put in.
 */
final class SettingsChange {
    private static final String KEY = "tallied-under";

    /** All that decide what booking an event tallies, and may change. */
    private static final List<Setting<?>> TALLIED_BY = List.of(
            ModelSettings.INSURED_LIMIT,
            ModelSettings.MINIMUM_BALANCE,
            ModelSettings.DRAWN_DOWN_SHARE,
            ModelSettings.TRIAL_AGE,
            ModelSettings.DIGITAL_CHANNELS,
            ModelSettings.STATED_BALANCE_WINS,
            ModelSettings.CALENDAR,
            ModelSettings.PAY_MIN_PAYCHECKS,
            ModelSettings.PAY_EARLY_DAYS,
            ModelSettings.PAY_MISSED_CYCLES,
            ModelSettings.DRAIN_MULTIPLE,
            ModelSettings.DRAIN_SHARE,
            ModelSettings.DRAIN_UNINSURED_SHARE,
            ModelSettings.DRAIN_WINDFALL_DAYS,
            ModelSettings.DENT_SHARE,
            ModelSettings.PAYOUT_SHARE);

    private record Stored(Map<String, String> settings) {}

    private final Settings settings;
    private final RecordStore store;
    private final Stored now;

    /** State that an earlier release left is taken to be of today's settings. */
    private final Stored former;

    private boolean isStored;

    SettingsChange(Settings settings, RecordStore store) {
        this.settings = settings;
        this.store = store;
        Map<String, String> texts = new TreeMap<>(settings.printable());
        texts.keySet().retainAll(TALLIED_BY.stream().map(Setting::key).toList());
        now = new Stored(texts);
        former = store.get(KEY, Stored.class).orElse(now);
        isStored = !store.keys(KEY).isEmpty() && former.equals(now);
    }

    /** Does nothing if the settings are the same. */
    void retally(BankTime time, Accounts accounts, Bookkeeper bookkeeper, Tallies tallies) {
        if (former.equals(now)) {
            return;
        }
        DepositorRules formerRules = new DepositorRules(formerSettings());
        // Yesterday's postings may still come, and must find the new part already in.
        int firstDay = time.dayOf(accounts.newest()) - 1;
        BitSet depositors = new BitSet();
        for (int row : accounts.all()
                .filter(Account::hasHadEvents)
                .mapToInt(account -> account.number)
                .toArray()) {
            Account account = requireNonNull(accounts.at(row));
            bookkeeper.retally(account, Math.max(firstDay, account.day()));
            if (!depositors.get(account.depositor.number)) {
                depositors.set(account.depositor.number);
                bookkeeper.retally(account.depositor, formerRules, Math.max(firstDay, account.depositor.day()));
                // Its events cannot be taken back by other rules than they were booked by.
                accounts.setOverlap(account.depositor, null);
            }
            accounts.log().writeIfFull();
        }
        if (!depositors.isEmpty()) {
            // The monitor takes a report by its first tick.
            tallies.tick(time.tickOf(accounts.newest()));
        }
    }

    void save() {
        if (!isStored) {
            store.put(KEY, now);
            isStored = true;
        }
    }

    private Settings formerSettings() {
        Settings changed = settings;
        for (Setting<?> setting : TALLIED_BY) {
            String text = former.settings.get(setting.key());
            changed = text == null ? changed : changed.with(setting, text);
        }
        return changed;
    }
}
