package io.runwatch.producers.simulator;

import io.runwatch.model.calendar.BankCalendar;
import io.runwatch.model.event.BadInput;
import io.runwatch.model.text.Money;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Optional;

/**
 * Everything that decides a simulation's events.
 *
 * @param accounts how many are open at the start; closed ones are replaced within days
 * @param days calendar days of history, from {@code start}
 * @param money sets the decimals; sums are the same in every currency
 * @param onset the open day on which the episode begins; if empty, the seed chooses
 * @param hasCustomers whether customers hold savings and term accounts too, and events name them; always so from
 *     {@link Scenario#ESCHEAT} on
 * @param hasKnownFlows whether the bank has a wire queue, certificates and sources of funding; always so in {@link Scenario#DEMO}
 *     and {@link Scenario#THURSDAY}
 * @param borrowsInRun whether its treasury draws on those sources during a run too
 */
public record SimulationPlan(
        Scenario scenario,
        long seed,
        int accounts,
        int days,
        LocalDate start,
        ZoneId zone,
        BankCalendar calendar,
        Money money,
        Optional<LocalDate> onset,
        boolean hasCustomers,
        boolean hasKnownFlows,
        boolean borrowsInRun) {

    private static final int MAX_ACCOUNTS = 50_000_000;
    // A day inside the limits of an event's time, so that they hold in every zone.
    private static final LocalDate FIRST_DAY = LocalDate.of(1970, 1, 2);
    private static final LocalDate LAST_DAY = LocalDate.of(2098, 12, 30);

    /** Refuses sizes and dates that cannot be simulated, with {@link BadInput}. */
    public SimulationPlan {
        hasCustomers |= scenario.isOverlaid();
        hasKnownFlows |= borrowsInRun || scenario.hasKnownFlows();
        if (accounts < 1 || accounts > MAX_ACCOUNTS) {
            throw new BadInput("accounts must be from 1 to " + MAX_ACCOUNTS + ", not " + accounts);
        }
        if (days < 1) {
            throw new BadInput("days must be at least 1, not " + days);
        }
        if (start.isBefore(FIRST_DAY) || start.toEpochDay() + days - 1 > LAST_DAY.toEpochDay()) {
            throw new BadInput(days + " days from " + start + " do not fit between " + FIRST_DAY + " and " + LAST_DAY);
        }
    }

    /** A bank without known flows, unless the scenario needs them. */
    public SimulationPlan(
            Scenario scenario,
            long seed,
            int accounts,
            int days,
            LocalDate start,
            ZoneId zone,
            BankCalendar calendar,
            Money money,
            Optional<LocalDate> onset,
            boolean hasCustomers) {
        this(scenario, seed, accounts, days, start, zone, calendar, money, onset, hasCustomers, false, false);
    }

    /** A bank with one account for each customer, unless the scenario needs more. */
    public SimulationPlan(
            Scenario scenario,
            long seed,
            int accounts,
            int days,
            LocalDate start,
            ZoneId zone,
            BankCalendar calendar,
            Money money,
            Optional<LocalDate> onset) {
        this(scenario, seed, accounts, days, start, zone, calendar, money, onset, false);
    }

    /** A bank that starts on 2022-01-03 and keeps UTC, the Federal Reserve's calendar and US dollars. */
    public static SimulationPlan of(Scenario scenario, long seed, int accounts, int days) {
        return new SimulationPlan(
                scenario,
                seed,
                accounts,
                days,
                LocalDate.of(2022, 1, 3),
                ZoneOffset.UTC,
                BankCalendar.of(BankCalendar.FEDERAL_RESERVE),
                Money.of("USD"),
                Optional.empty());
    }

    public SimulationPlan withScenario(Scenario scenario) {
        return new SimulationPlan(
                scenario,
                seed,
                accounts,
                days,
                start,
                zone,
                calendar,
                money,
                onset,
                hasCustomers,
                hasKnownFlows,
                borrowsInRun);
    }

    public SimulationPlan withSeed(long seed) {
        return new SimulationPlan(
                scenario,
                seed,
                accounts,
                days,
                start,
                zone,
                calendar,
                money,
                onset,
                hasCustomers,
                hasKnownFlows,
                borrowsInRun);
    }

    public SimulationPlan withStart(LocalDate start) {
        return new SimulationPlan(
                scenario,
                seed,
                accounts,
                days,
                start,
                zone,
                calendar,
                money,
                onset,
                hasCustomers,
                hasKnownFlows,
                borrowsInRun);
    }

    public SimulationPlan withZone(ZoneId zone) {
        return new SimulationPlan(
                scenario,
                seed,
                accounts,
                days,
                start,
                zone,
                calendar,
                money,
                onset,
                hasCustomers,
                hasKnownFlows,
                borrowsInRun);
    }

    public SimulationPlan withCalendar(BankCalendar calendar) {
        return new SimulationPlan(
                scenario,
                seed,
                accounts,
                days,
                start,
                zone,
                calendar,
                money,
                onset,
                hasCustomers,
                hasKnownFlows,
                borrowsInRun);
    }

    public SimulationPlan withMoney(Money money) {
        return new SimulationPlan(
                scenario,
                seed,
                accounts,
                days,
                start,
                zone,
                calendar,
                money,
                onset,
                hasCustomers,
                hasKnownFlows,
                borrowsInRun);
    }

    public SimulationPlan withOnset(LocalDate onset) {
        return new SimulationPlan(
                scenario,
                seed,
                accounts,
                days,
                start,
                zone,
                calendar,
                money,
                Optional.of(onset),
                hasCustomers,
                hasKnownFlows,
                borrowsInRun);
    }

    public SimulationPlan withCustomers() {
        return new SimulationPlan(
                scenario, seed, accounts, days, start, zone, calendar, money, onset, true, hasKnownFlows, borrowsInRun);
    }

    public SimulationPlan withKnownFlows() {
        return new SimulationPlan(
                scenario, seed, accounts, days, start, zone, calendar, money, onset, hasCustomers, true, borrowsInRun);
    }

    /** The last day of the history. */
    public LocalDate lastDay() {
        return start.plusDays(days - 1L);
    }

    /** The midnight after the last day. Every event is earlier. */
    public Instant end() {
        return start.plusDays(days).atStartOfDay(zone).toInstant();
    }

    /** Minor units in one major unit: 100 for dollars. */
    double unit() {
        return StrictMath.pow(10, money.digits());
    }
}
