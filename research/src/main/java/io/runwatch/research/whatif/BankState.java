package io.runwatch.research.whatif;

import io.runwatch.model.cash.CashPosition;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.text.Money;
import java.time.LocalDate;
import java.util.List;

/**
 * A bank at a replay's last close. Money is in minor units.
 *
 * @param runProbability the highest of any scope
 * @param published the monitor's own 7-day chance, which allows for there being no run; NaN if it gave none
 * @param scopes those that have a baseline
 * @param cash the monitor's position, with the run that it suspected or else with one that starts on the whole bank
 */
record BankState(
        LocalDate date,
        Settings settings,
        long deposits,
        long reserves,
        boolean reservesAreAssumed,
        double runProbability,
        double published,
        List<Depositors> scopes,
        Payroll payroll,
        CashPosition cash) {
    Money money() {
        return settings.get(ModelSettings.CURRENCY);
    }

    /** A sum as a share of deposits. */
    double share(long amount) {
        return (double) amount / (double) deposits;
    }
}
