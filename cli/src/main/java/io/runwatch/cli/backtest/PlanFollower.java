package io.runwatch.cli.backtest;

import io.runwatch.model.alert.Alert;
import io.runwatch.model.alert.AlertKind;
import io.runwatch.model.cash.CashModel;
import io.runwatch.model.cash.CashPosition;
import io.runwatch.model.cash.FundingPlan;
import io.runwatch.model.cash.FundingSource;
import io.runwatch.model.cash.FundingSources;
import io.runwatch.model.event.Event;
import io.runwatch.model.event.EventType;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.OrderHours;
import io.runwatch.model.settings.Settings;
import java.time.Duration;
import java.time.LocalTime;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;

/**
 * A simulated treasurer who, while RUN or SUSPENSION fires, orders what the plan says just before each deadline, and repays nothing.
 * It keeps the true reserves from the events, with and without that cash. Money is in minor units.
 */
final class PlanFollower {
    /** The plan is made at least this often during a run. */
    private static final long NEXT_LOOK = Duration.ofMinutes(30).toMillis();

    private static final long HOUR = Duration.ofHours(1).toMillis();

    private final Settings settings;
    private final CashModel model;
    private final long minimum;
    private final Set<String> firing = new HashSet<>();
    private final Map<String, Long> pools = new HashMap<>();
    private final Map<String, FundingSource> sources = new TreeMap<>();

    /** What has been ordered, by when it arrives. */
    private final NavigableMap<Long, Long> onTheWay = new TreeMap<>();

    /** For each hour in which reserves were under the minimum: by how much, without the borrowed cash and with it. */
    private final NavigableMap<Long, Lack> lacks = new TreeMap<>();

    private long reserves;
    private long arrived;

    record Lack(long without, long with) {
        private Lack orWorse(Lack other) {
            return new Lack(Math.max(without, other.without), Math.max(with, other.with));
        }
    }

    PlanFollower(Settings settings) {
        this.settings = settings;
        model = new CashModel(settings);
        minimum = settings.get(ModelSettings.CURRENCY).minor(settings.get(ModelSettings.RESERVES_MINIMUM));
        new FundingSources(settings).all().forEach(source -> sources.put(source.name(), source));
    }

    void note(Alert alert) {
        if (alert.isFiring() && (alert.kind() == AlertKind.RUN || alert.kind() == AlertKind.SUSPENSION)) {
            firing.add(alert.id());
        } else {
            firing.remove(alert.id());
        }
    }

    /** Takes an accepted event. */
    void note(Event event) {
        switch (event.type()) {
            case PAYCHECK, DEPOSIT, WITHDRAWAL -> reserves += event.type().sign() * event.signedAmount();
            case RESERVES -> {
                pools.put(event.account(), event.amount());
                reserves = pools.values().stream().mapToLong(Long::longValue).sum();
            }
            default -> {}
        }
        while (!onTheWay.isEmpty() && onTheWay.firstKey() <= event.time()) {
            arrived += onTheWay.pollFirstEntry().getValue();
        }
        if (reserves < minimum && !pools.isEmpty() && event.type() == EventType.WITHDRAWAL) {
            lacks.merge(
                    event.time() - event.time() % HOUR,
                    new Lack(minimum - reserves, minimum - reserves - arrived),
                    Lack::orWorse);
        }
    }

    /** The paths do not depend on the reserves, so this is the plan that the monitor would make with the borrowed cash. */
    void act(CashPosition position) {
        if (firing.isEmpty()) {
            return;
        }
        if (sources.isEmpty()) {
            addUsualSources(position.deposits());
        }
        FundingPlan plan = FundingPlan.of(
                position.now(),
                model.draw(position)
                        .shortfalls(
                                position.reserves() + borrowed() - minimum,
                                settings.get(ModelSettings.SUSPENSION_TOLERANCE)),
                List.copyOf(sources.values()));
        for (FundingPlan.Draw draw : plan.draws()) {
            FundingSource source = sources.get(draw.source());
            if (source != null && draw.orderBy() <= position.now() + NEXT_LOOK) {
                sources.put(source.name(), source.withCapacity(source.capacity() - draw.amount()));
                onTheWay.merge(draw.orderBy() + source.lead(), draw.amount(), Long::sum);
            }
        }
    }

    long borrowed() {
        return arrived + onTheWay.values().stream().mapToLong(Long::longValue).sum();
    }

    /** The worst from that instant's hour on; zero if reserves sufficed. */
    Lack lackSince(long instant) {
        return lacks.tailMap(instant - instant % HOUR).values().stream().reduce(new Lack(0, 0), Lack::orWorse);
    }

    /** For settings that name none. */
    private void addUsualSources(long deposits) {
        addSource("advances", deposits / 100 * 15, 15, 2);
        addSource("window", deposits / 100 * 35, 18, 1);
    }

    /** It opens at 08:00, and is dearer than those before it. */
    private void addSource(String name, long capacity, int closingHour, int leadHours) {
        sources.put(
                name,
                new FundingSource(
                        name,
                        capacity,
                        new OrderHours(false, LocalTime.of(8, 0), LocalTime.of(closingHour, 0)),
                        leadHours * HOUR,
                        sources.size(),
                        settings.get(ModelSettings.ZONE),
                        settings.get(ModelSettings.CALENDAR)));
    }
}
