package io.runwatch.model.forecast;

import static java.util.Objects.requireNonNull;

import io.runwatch.model.Internal;
import io.runwatch.model.history.ClosedDay;
import io.runwatch.model.tally.Figure;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.LongToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** One scope's past days, and the {@link Projection} that follows from them. */
@Internal
public final class Forecaster {
    /** Over a year, so that each tax date is in it. */
    static final int DAYS_KEPT = 400;

    /** Five weeks hold every monthly payment once. */
    private static final int DAYS_NEEDED = 35;

    private static final int FOUR_WEEKS = 28;

    private final CalendarTerms calendar;
    private final List<Observation> days = new ArrayList<>();
    private @Nullable Opening opening;
    private @Nullable Projection projection;

    /** Of OUTFLOW: the first day of the sum that raised it while it fires, and else the day after it last resolved. */
    private int countsFrom;

    Forecaster(CalendarTerms calendar) {
        this.calendar = calendar;
    }

    /** Empty while it warms up, or has no deposits. */
    public Optional<Projection> projection() {
        return Optional.ofNullable(projection);
    }

    public boolean hasDeposits() {
        return opening != null && opening.deposits() > 0;
    }

    public int countsFrom() {
        return countsFrom;
    }

    public void countFrom(int day) {
        countsFrom = day;
    }

    /** Takes a closed day, with its net outflow and that outflow's peak, in money. */
    void add(ClosedDay day, long outflow, long peak, Observation.Use use) {
        long deposits = day.before().get(Figure.DEPOSITS);
        if (deposits > 0) {
            long size = sizeWith(deposits);
            LongToDoubleFunction rate = sum -> (double) sum / (double) size;
            double came = rate.applyAsDouble(day.figures().get(Figure.PAY));
            Projection.Pay pay = projection == null ? new Projection.Pay(came, came) : projection.payToLearn(came);
            double net = rate.applyAsDouble(outflow) + (came - pay.came());
            days.add(new Observation(
                    day.day(),
                    size,
                    net,
                    pay.came() == came ? rate.applyAsDouble(peak) : Math.max(0, net),
                    pay.came(),
                    opening == null ? 0 : rate.applyAsDouble(opening.payDue().get(0)),
                    pay.due(),
                    day.sigma(),
                    day.lossAversion(),
                    projection == null ? Double.NaN : projection.errorOf(net, pay.due()),
                    projection == null ? Double.NaN : projection.spread(),
                    use));
        }
        days.removeIf(past -> past.day() <= day.day() - DAYS_KEPT);
    }

    void limitSince(int first, Observation.Use use) {
        days.replaceAll(day -> day.day() < first ? day : day.limitedTo(use));
    }

    void open(Opening next) {
        opening = next;
        boolean isWarm =
                days.stream().filter(day -> day.serves(Observation.Use.ALL)).count() >= DAYS_NEEDED;
        projection = isWarm && next.deposits() > 0
                ? new Projection(new Fit(List.copyOf(days), next, sizeWith(next.deposits()), calendar), next)
                : null;
    }

    /**
     * What flows are taken to grow with: the mean that deposits would have had over four weeks if only flows had moved them. Spending
     * does not follow the swing of the pay cycle, but does follow accounts that join at once.
     */
    private long sizeWith(long deposits) {
        double size = (double) deposits;
        for (int age = 1; age < Math.min(days.size() + 1, FOUR_WEEKS); age++) {
            Observation day = days.get(days.size() - age);
            size += day.serves(Observation.Use.SUMS)
                    ? day.outflow() * (double) day.size() * (FOUR_WEEKS - age) / FOUR_WEEKS
                    : 0;
        }
        return (long) Math.ceil(Math.max(deposits / 2.0, Math.min(2.0 * (double) deposits, size)));
    }

    record State(List<Observation> days, Opening opening, int countsFrom) {}

    State state() {
        return new State(days, requireNonNull(opening), countsFrom);
    }

    void restore(State state) {
        days.addAll(state.days);
        open(state.opening);
        countsFrom = state.countsFrom;
    }
}
