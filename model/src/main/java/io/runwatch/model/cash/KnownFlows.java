package io.runwatch.model.cash;

import io.runwatch.model.Internal;
import io.runwatch.model.calendar.BankCalendar;
import io.runwatch.model.calendar.BankTime;
import io.runwatch.model.forecast.Projection;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.tally.KnownFlow;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Predicate;

/** The bank's open pending payments and maturities, and what has lately become of such. */
@Internal
public final class KnownFlows {
    /** Those that fall due within one of these leave together, when the first does. */
    private static final long SLOT = Duration.ofMinutes(15).toMillis();

    private static final long SOONEST_EXPIRY = Duration.ofDays(4).toMillis();
    private static final long REACH = Duration.ofDays(Projection.DAYS + 2).toMillis();

    /** What has become of maturities counts half after about two months. */
    private static final double KEPT_A_DAY = 0.99;

    /** Beside a segment's past, it is as if this part of one deposit had left. So without a past, all is taken to leave. */
    private static final double PRIOR = 0.05;

    private static final int DAYS_OF_USUAL = 20;

    private static final Comparator<KnownFlow> BY_DUE = Comparator.comparingLong(KnownFlow::due)
            .thenComparing(KnownFlow::isMaturity)
            .thenComparing(KnownFlow::segment)
            .thenComparing(KnownFlow::isUninsured);

    private final BankTime time;
    private final BankCalendar calendar;
    private final NavigableMap<KnownFlow, KnownFlow.Sums> open = new TreeMap<>(BY_DUE);
    private final Map<String, Matured> matured = new TreeMap<>();

    /** What they paid out in each segment: today, and on each of the last usual open days, the oldest first. */
    private final Map<Paid, Long> paidToday = new LinkedHashMap<>();

    private final List<Map<Paid, Long>> paidBefore = new ArrayList<>();

    private long expired;
    private long turnover;
    private boolean isChanged;

    private record Matured(double paid, double renewed) {}

    private record Paid(boolean isMaturity, String segment) {}

    public KnownFlows(Settings settings) {
        time = new BankTime(settings.get(ModelSettings.ZONE), settings.get(ModelSettings.TICK));
        calendar = settings.get(ModelSettings.CALENDAR);
    }

    /** Takes a tick's changes. */
    public void add(Map<KnownFlow, KnownFlow.Sums> changes) {
        if (changes.isEmpty()) {
            return;
        }
        isChanged = true;
        Map<KnownFlow, KnownFlow.Sums> inOrder = new TreeMap<>(BY_DUE);
        inOrder.putAll(changes);
        inOrder.forEach((flow, change) -> {
            turnover += Math.abs(change.money());
            // The end of one that has expired here finds nothing.
            if (open.merge(flow, new KnownFlow.Sums(change.count(), change.money(), 0, 0), KnownFlow.Sums::plus)
                            .count()
                    <= 0) {
                open.remove(flow);
            }
            paidToday.merge(new Paid(flow.isMaturity(), flow.segment()), change.paid(), Long::sum);
            if (flow.isMaturity()) {
                noteMatured(flow.segment(), change.paid(), change.renewed());
            }
        });
    }

    /** Drops what has expired. A term deposit that nobody has moved has stayed. */
    public void expire(long now) {
        Iterator<Map.Entry<KnownFlow, KnownFlow.Sums>> flows = open.entrySet().iterator();
        while (flows.hasNext()) {
            Map.Entry<KnownFlow, KnownFlow.Sums> entry = flows.next();
            KnownFlow flow = entry.getKey();
            long money = entry.getValue().money();
            if (flow.due() > now - SOONEST_EXPIRY) {
                return;
            }
            if (flow.expiry(time, calendar) <= now) {
                flows.remove();
                isChanged = true;
                turnover += money;
                if (flow.isMaturity()) {
                    noteMatured(flow.segment(), 0, money);
                } else {
                    expired += money;
                }
            }
        }
    }

    /** Today's pending payments that have expired. */
    public long expired() {
        return expired;
    }

    /** Ends a day. One that {@code isUsual} is open, and of the kind that the forecast learns from. */
    public void closeDay(boolean isUsual) {
        if (isUsual && !(paidToday.isEmpty() && paidBefore.isEmpty())) {
            paidBefore.add(new LinkedHashMap<>(paidToday));
            paidBefore
                    .subList(0, Math.max(0, paidBefore.size() - DAYS_OF_USUAL))
                    .clear();
        }
        matured.replaceAll((segment, sums) -> new Matured(KEPT_A_DAY * sums.paid, KEPT_A_DAY * sums.renewed));
        paidToday.clear();
        expired = 0;
        isChanged |= turnover != 0;
    }

    /** All money that has ever joined or left them. Only its differences are used, so it may wrap around. */
    public long turnover() {
        return turnover;
    }

    /** The open payments that {@code isCounted} accepts. */
    public long pending(Predicate<KnownFlow> isCounted) {
        return open.entrySet().stream()
                .filter(entry -> !entry.getKey().isMaturity() && isCounted.test(entry.getKey()))
                .mapToLong(entry -> entry.getValue().money())
                .sum();
    }

    /** Those of these segments that the paths reach, the earliest first. */
    public List<DueFlow> due(long now, Predicate<String> isOfScope) {
        Map<List<Object>, DueFlow> slots = new LinkedHashMap<>();
        for (Map.Entry<KnownFlow, KnownFlow.Sums> entry : open.entrySet()) {
            KnownFlow flow = entry.getKey();
            KnownFlow.Sums sums = entry.getValue();
            if (flow.due() > now + REACH) {
                break;
            }
            if (isOfScope.test(flow.segment()) && sums.money() > 0) {
                slots.merge(
                        List.of(flow.due() / SLOT, flow.isMaturity() ? List.of(flow.segment()) : List.of()),
                        new DueFlow(
                                flow.due(), sums.money(), sums.count(), flow.isMaturity() ? leaving(flow, sums) : 1),
                        (first, next) -> new DueFlow(
                                first.due(),
                                first.money() + next.money(),
                                first.count() + next.count(),
                                first.leaving()));
            }
        }
        return List.copyOf(slots.values());
    }

    /**
     * The flows without what the known ones already hold. The forecast has learned what known flows pay out on a usual open day, so
     * up to that much of each day's is in it.
     *
     * @param isToday whether the flows start on the day whose payouts are being counted
     */
    public OrdinaryFlows without(OrdinaryFlows flows, long now, boolean isToday, Predicate<String> isOfScope) {
        if (turnover == 0) {
            return flows;
        }
        int today = time.dayOf(now);
        double[] held = new double[Projection.DAYS];
        double paidBeyondUsual = 0;
        for (boolean isMaturity : new boolean[] {false, true}) {
            Predicate<Paid> isCounted = paid -> paid.isMaturity == isMaturity && isOfScope.test(paid.segment);
            double usual = usual(isCounted);
            double paid = isToday ? (double) sum(paidToday, isCounted) : 0;
            paidBeyondUsual += Math.max(0, paid - (calendar.isOpen(today) ? usual : 0));
            Map<Integer, Double> byDay = new HashMap<>();
            open.forEach((flow, sums) -> {
                if (usual > 0
                        && flow.due() <= now + REACH
                        && isCounted.test(new Paid(flow.isMaturity(), flow.segment()))) {
                    byDay.merge(
                            Math.max(0, time.dayOf(flow.due()) - today),
                            (double) sums.money() * (isMaturity ? leaving(flow, sums) : 1),
                            Double::sum);
                }
            });
            for (int day = 0; day < flows.days().size(); day++) {
                double room = calendar.isOpen(today + day) ? Math.max(0, usual - (day == 0 ? paid : 0)) : 0;
                held[day] += Math.min(room, byDay.getOrDefault(day, 0.0));
            }
        }
        return new OrdinaryFlows(flows.days(), flows.soFar() - paidBeyondUsual, flows.rhythm()).less(held);
    }

    /** Whether it must be stored, since this was last asked. */
    public boolean takeChanged() {
        boolean wasChanged = isChanged;
        isChanged = false;
        return wasChanged;
    }

    private double leaving(KnownFlow flow, KnownFlow.Sums sums) {
        Matured past = matured.getOrDefault(flow.segment(), new Matured(0, 0));
        double prior = Math.max(1, PRIOR * (double) sums.money() / (double) sums.count());
        return (past.paid + prior) / (past.paid + past.renewed + prior);
    }

    /** The median, since the forecast hardly learns a rare lump. */
    private double usual(Predicate<Paid> isCounted) {
        long[] sums = paidBefore.stream()
                .mapToLong(day -> sum(day, isCounted))
                .sorted()
                .toArray();
        int missing = DAYS_OF_USUAL - sums.length;
        return missing > DAYS_OF_USUAL / 2 - 1 ? 0 : (double) sums[DAYS_OF_USUAL / 2 - 1 - missing];
    }

    private static long sum(Map<Paid, Long> day, Predicate<Paid> isCounted) {
        return day.entrySet().stream()
                .filter(paid -> isCounted.test(paid.getKey()))
                .mapToLong(Map.Entry::getValue)
                .sum();
    }

    private void noteMatured(String segment, long paid, long renewed) {
        matured.merge(
                segment,
                new Matured((double) paid, (double) renewed),
                (past, more) -> new Matured(past.paid + more.paid, past.renewed + more.renewed));
    }

    public record State(
            Map<KnownFlow, KnownFlow.Sums> open,
            Map<String, Matured> matured,
            Map<Paid, Long> paidToday,
            List<Map<Paid, Long>> paidBefore,
            long expired,
            long turnover) {}

    public State state() {
        return new State(open, matured, paidToday, paidBefore, expired, turnover);
    }

    public void restore(State state) {
        open.putAll(state.open);
        matured.putAll(state.matured);
        paidToday.putAll(state.paidToday);
        paidBefore.addAll(state.paidBefore);
        expired = state.expired;
        turnover = state.turnover;
    }
}
