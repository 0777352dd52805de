package io.runwatch.producers.simulator;

import io.runwatch.model.Internal;
import io.runwatch.model.event.BadInput;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** What happens to the simulated bank near the end of its history. */
public enum Scenario {
    /** Nothing. */
    CALM(false),
    /** The largest employer pays three open days late. */
    LATE_PAYROLL(false),
    /** The largest account leaves in one wire. */
    BIG_DEPOSITOR(false),
    /** Nothing arrives for four hours, and the backlog is stamped with the time at which it comes. */
    STALLED_FEED(false),
    /** A third of the uninsured accounts run in one day. */
    FLASH(true),
    /** 2% of accounts run each day, for 8 open days. */
    RETAIL(true),
    /** 0.6% of accounts run each day, for 8 open days. */
    FAINT(true),
    /** 5% of the uninsured accounts withdraw down to the insured limit each day, for 8 open days. */
    DRAWDOWN(true),
    /** The retail run, with each withdrawal offset by a deposit into another account. */
    HIDDEN(true),
    /** A large payroll fails; days later a retail run begins, and spreads to the uninsured accounts. */
    DEMO(true),
    /** Dormant accounts, 2% of all, go to the state in one batch. */
    ESCHEAT(false),
    /** Holiday savings clubs pay out. */
    CLUB(false),
    /** Customers move savings to a new account, which the feed shows as a withdrawal and a deposit. */
    MIGRATION(false),
    /** A promotional certificate matures in one week, and a third leaves, marked as scheduled. */
    MATURITY(false),
    /** Most households get a payment, and a third take it out over four weeks. */
    STIMULUS(false),
    /** The same households pay a large bill in the same week as a year before. */
    ANNUAL(false),
    /** Three days of postings come at once, stamped with their arrival. */
    BACKLOG(false),
    /** 2% of accounts a day move a quarter to nearly half of their money. */
    PARTIAL(true),
    /** 4% of large savers a day start to leave, at 10,000.00 a day. */
    STEPS(true),
    /** 5% of firms a day leave. */
    OPERATING(true),
    /** 15% of the households with little to spare take their pay out on the day that it comes. */
    PAYCHECK(true),
    /** The flash run, on a tax date. */
    TAX_DAY(true),
    /** The retail run, from a Saturday. */
    WEEKEND(true),
    /** Customers whose accounts are each under the insured limit draw down to the limit in all. */
    SPLIT(true),
    /** A run that starts with 0.2% of accounts and grows by half each day. */
    RAMP(true),
    /** The retail run at half its pace, pulled by other banks, so that it comes in each morning's clearing batch. */
    BATCHED(true),
    /** The paper's mechanism: late pay raises stress and fear, and those bring the withdrawals. */
    STRESS(true),
    /** The uninsured accounts run from a Thursday through the weekend, so that their wires queue for Monday. */
    THURSDAY(true);

    private final boolean isRun;

    Scenario(boolean isRun) {
        this.isRun = isRun;
    }

    /**
     * The scenario with that command-line name.
     *
     * @throws BadInput if there is none
     */
    public static Scenario named(String name) {
        for (Scenario scenario : values()) {
            if (scenario.toString().equalsIgnoreCase(name)) {
                return scenario;
            }
        }
        String names = Arrays.stream(values()).map(Scenario::toString).collect(Collectors.joining(", "));
        throw new BadInput("there is no scenario '" + name + "'; choose from " + names);
    }

    /** Whether depositors run, so that a run alert is right and not false. */
    public boolean isRun() {
        return isRun;
    }

    /** Whether it is laid over a calm history. The others are played inside the simulated bank. */
    boolean isOverlaid() {
        return compareTo(ESCHEAT) >= 0;
    }

    /** Whether its bank always has a wire queue, certificates and sources of funding. */
    boolean hasKnownFlows() {
        return this == DEMO || this == THURSDAY;
    }

    /** Whether it can be told for what it is only under {@code unit=customer}. */
    @Internal
    public boolean needsCustomerUnit() {
        return this == MIGRATION || this == SPLIT;
    }

    /** The days of history that it needs beyond what other scenarios do. */
    @Internal
    public int extraDays() {
        return switch (this) {
            case ANNUAL -> 255;
            case TAX_DAY -> 30;
            default -> extraDaysAfterOnset();
        };
    }

    int extraDaysAfterOnset() {
        return switch (this) {
            case STIMULUS, PAYCHECK, STRESS -> 18;
            case STEPS, OPERATING, PARTIAL, WEEKEND, SPLIT, RAMP, BATCHED -> 4;
            default -> 0;
        };
    }

    /** The command-line name, such as {@code late-payroll}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
