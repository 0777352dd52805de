package io.runwatch.producers.simulator;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The crowds, paces and exits of the runs that differ in nothing else. Crowds are told from the history alone. */
final class CrowdRuns {
    /** A closed day's runners, against an open day's. */
    private static final double TRICKLE = 0.1;

    /** What can be sent online in a day, in major units. */
    private static final double DAILY_LIMIT = 10_000;

    private final Staging staging;

    CrowdRuns(Staging staging) {
        this.staging = staging;
    }

    Script flash() {
        return new CrowdRun(staging, uninsured(), new CrowdRun.Pace(1.0 / 3, 1, 1, TRICKLE, false), takes(0.8, 1));
    }

    Script retail(double share) {
        return new CrowdRun(staging, everyone(), steady(share), takes(0.8, 1));
    }

    Script weekend() {
        return new CrowdRun(staging, everyone(), new CrowdRun.Pace(0.02, 1, length(), 0.3, false), takes(0.8, 1));
    }

    Script thursday() {
        return new CrowdRun(staging, uninsured(), new CrowdRun.Pace(0.06, 1.5, 4, 0.7, false), takes(0.8, 1));
    }

    Script ramp() {
        return new CrowdRun(
                staging, everyone(), new CrowdRun.Pace(0.002, 1.5, length(), TRICKLE, false), takes(0.5, 1));
    }

    Script batched() {
        return new CrowdRun(staging, everyone(), new CrowdRun.Pace(0.01, 1, length(), 0, true), takes(0.8, 1));
    }

    Script partial() {
        return new CrowdRun(staging, everyone(), steady(0.02), takes(0.25, 0.45));
    }

    Script drawdown() {
        return new CrowdRun(staging, uninsured(), steady(0.05), this::drawDown);
    }

    Script split() {
        return new CrowdRun(staging, this::splitCustomers, steady(0.1), this::drawDown);
    }

    Script steps() {
        return new CrowdRun(staging, this::largeSavers, steady(0.04), this::step);
    }

    Script operating() {
        return new CrowdRun(
                staging,
                overlay -> each(overlay.accounts(account -> isFirm(overlay, account))),
                steady(0.05),
                (overlay, firm, lastDay) -> {
                    takes(0.9, 1).take(overlay, firm, lastDay);
                    firm.get(0).hasLeft = true;
                });
    }

    private CrowdRun.Pace steady(double share) {
        return new CrowdRun.Pace(share, 1, length(), TRICKLE, false);
    }

    /** Open days. */
    private int length() {
        return 6 + staging.random.below(5);
    }

    private static CrowdRun.Crowd everyone() {
        return overlay -> each(overlay.accounts(account -> account.balance > 0));
    }

    private CrowdRun.Crowd uninsured() {
        return overlay -> each(overlay.accounts(account -> account.balance > staging.insuredLimit));
    }

    /** Those who need a week at the limit to leave. */
    private List<List<OverlaidAccount>> largeSavers(Overlay overlay) {
        return each(overlay.accounts(
                account -> account.balance >= staging.amount(5 * DAILY_LIMIT) && !isFirm(overlay, account)));
    }

    private List<List<OverlaidAccount>> splitCustomers(Overlay overlay) {
        return overlay.accounts(account -> account.customer != null && account.balance > 0).stream()
                .collect(Collectors.groupingBy(
                        account -> requireNonNull(account.customer), TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .filter(accounts -> sum(accounts) > staging.insuredLimit
                        && accounts.stream().allMatch(account -> account.balance <= staging.insuredLimit))
                .toList();
    }

    private boolean isFirm(Overlay overlay, OverlaidAccount account) {
        return account.balance > 0 && account.isFirm(overlay.now(), staging.amount(5_000));
    }

    private CrowdRun.Exit takes(double least, double most) {
        return (overlay, runner, lastDay) -> runner.forEach(account -> overlay.run(
                account, Math.round(account.balance * staging.random.between(least, most)), channelOf(account)));
    }

    /** From the largest account first. */
    private void drawDown(Overlay overlay, List<OverlaidAccount> runner, LocalDate lastDay) {
        for (OverlaidAccount account : runner.stream()
                .sorted(Comparator.comparingLong(one -> -one.balance))
                .toList()) {
            overlay.run(account, sum(runner) - staging.insuredLimit, channelOf(account));
        }
    }

    private void step(Overlay overlay, List<OverlaidAccount> runner, LocalDate lastDay) {
        overlay.run(runner.get(0), staging.amount(DAILY_LIMIT), Channel.ONLINE);
        LocalDate next = staging.openDays.plus(staging.dateOf(overlay.now()), 1);
        if (!next.isAfter(lastDay)) {
            overlay.at(staging.sometimeOn(next), () -> step(overlay, runner, lastDay));
        }
    }

    private Channel channelOf(OverlaidAccount account) {
        return account.balance > staging.insuredLimit / 5
                ? Channel.WIRE
                : staging.random.oneOf(List.of(Channel.MOBILE, Channel.ONLINE, Channel.ACH));
    }

    private static long sum(List<OverlaidAccount> accounts) {
        return accounts.stream().mapToLong(account -> account.balance).sum();
    }

    private static List<List<OverlaidAccount>> each(List<OverlaidAccount> accounts) {
        return accounts.stream().map(List::of).toList();
    }
}
