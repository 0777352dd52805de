package io.runwatch.producers.simulator;

import io.runwatch.model.event.Event;
import io.runwatch.model.event.EventType;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A run that nobody schedules. The largest groups' pay is held back for two weeks, and the paper's mechanism does the rest.
 *
 * <p>π is the share of accounts that wait for pay or hold under 100.00. Loss aversion is λ = 2.25·tan(π/2·Φ(Z)), and Z is
 * drawn toward a level that rises with the share who wait and with yesterday's runners. While λ is above λc = (1 − π)/π,
 * up to 2% of accounts run in a day, in proportion to 1 − λc/λ. Those who wait are three times as likely to.
 */
final class StressRun implements Script {
    private static final double CALM_DRIVER = -0.5;
    private static final double LATE_SHARE = 0.25;

    private record HeldPay(OverlaidAccount account, long amount) {}

    private final Staging staging;
    private final LocalDate payDay;
    private final Set<String> lateGroups = new HashSet<>();
    private final List<HeldPay> held = new ArrayList<>();
    private double driver = CALM_DRIVER;
    private double ranYesterday;
    private @Nullable LocalDate firstRunDay;
    private LocalDate lastRunDay;

    StressRun(Staging staging) {
        this.staging = staging;
        payDay = staging.openDays.plus(staging.firstDay, 10);
        lastRunDay = payDay;
    }

    @Override
    public void begin(Overlay overlay, long first) {
        overlay.at(staging.start, () -> chooseGroups(overlay));
        overlay.at(staging.at(payDay, LocalTime.of(6, 0)), () -> release(overlay));
        for (int day = 1; day <= 20; day++) {
            LocalDate date = staging.openDays.plus(staging.firstDay, day);
            overlay.at(staging.at(date, Staging.FIRST_HOUR), () -> live(overlay, date));
        }
    }

    @Override
    public Optional<Event> intercept(Event event, OverlaidAccount account) {
        if (event.type() != EventType.PAYCHECK || event.reversal() || !lateGroups.contains(account.group)) {
            return Optional.of(event);
        }
        held.add(new HeldPay(account, event.amount()));
        return Optional.empty();
    }

    @Override
    public Truth truth() {
        return new Truth(
                Instant.ofEpochMilli(staging.start),
                Instant.ofEpochMilli(staging.at(lastRunDay, Staging.LAST_HOUR)),
                Optional.ofNullable(firstRunDay)
                        .map(date -> Instant.ofEpochMilli(staging.at(date, Staging.FIRST_HOUR))),
                Optional.empty(),
                Optional.empty());
    }

    private void chooseGroups(Overlay overlay) {
        List<OverlaidAccount> paid = overlay.accounts(account -> account.lastPaycheck > 0);
        Map<String, Long> sizes = paid.stream()
                .collect(Collectors.groupingBy(account -> account.group, TreeMap::new, Collectors.counting()));
        long late = 0;
        for (Map.Entry<String, Long> group : sizes.entrySet().stream()
                .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                .toList()) {
            if (late < LATE_SHARE * staging.size * paid.size()) {
                lateGroups.add(group.getKey());
                late += group.getValue();
            }
        }
    }

    private void release(Overlay overlay) {
        held.forEach(pay ->
                overlay.post(pay.account, EventType.PAYCHECK, pay.amount, Channel.ACH, UnaryOperator.identity()));
        held.clear();
        lateGroups.clear();
    }

    private void live(Overlay overlay, LocalDate date) {
        List<OverlaidAccount> all = overlay.accounts(account -> true);
        Set<String> waiting = held.stream().map(pay -> pay.account.id).collect(Collectors.toSet());
        double count = Math.max(1, all.size());
        double stressed = all.stream()
                        .filter(account -> waiting.contains(account.id) || account.balance < staging.amount(100))
                        .count()
                / count;
        double level = CALM_DRIVER + 20 * waiting.size() / count + 50 * ranYesterday;
        driver += 0.5 * (level - driver) + 0.1 * staging.random.normal();
        double share = 0.02 * Math.max(0, 1 - (1 - stressed) / stressed / Fear.lossAversionAt(driver));
        double weights = count + 2.0 * waiting.size();
        int runners = 0;
        for (OverlaidAccount account : all) {
            double chance = share * count / weights * (waiting.contains(account.id) ? 3 : 1);
            if (account.balance > 0 && !account.isRunner && staging.random.chance(chance)) {
                account.isRunner = true;
                runners++;
                double part = staging.random.between(0.5, 1);
                overlay.at(
                        staging.sometimeOn(date),
                        () -> overlay.run(account, Math.round(part * account.balance), Channel.MOBILE));
            }
        }
        ranYesterday = runners / count;
        if (runners > 0) {
            firstRunDay = firstRunDay == null ? date : firstRunDay;
            lastRunDay = date;
        }
    }
}
