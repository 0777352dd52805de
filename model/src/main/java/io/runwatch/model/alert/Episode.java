package io.runwatch.model.alert;

import io.runwatch.model.Internal;
import io.runwatch.model.state.StateReader;
import io.runwatch.model.state.StateWriter;
import io.runwatch.model.store.StateMapper;
import io.runwatch.model.tally.Cell;
import io.runwatch.model.tally.Drains;
import io.runwatch.model.tally.Scope;
import io.runwatch.model.text.Money;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;

/** The drains of one scope since a run was first suspected, or today's if none is, beside the number usual for as many trials. */
public final class Episode {
    private final Map<Cell, Drains> byCell = new HashMap<>();
    private double usualBeforeToday;
    private int daysBeforeToday;

    public void add(Cell cell, Drains drains) {
        byCell.merge(cell, drains, Drains::plus);
    }

    /** Ends a day on which {@code usual} drains were to be expected. */
    public void close(boolean isSuspected, double usual) {
        usualBeforeToday = isSuspected ? usualBeforeToday + usual : 0;
        daysBeforeToday = isSuspected ? daysBeforeToday + 1 : 0;
        if (!isSuspected) {
            byCell.clear();
        }
    }

    /** The closed days that it has lasted. */
    @Internal
    public int daysBeforeToday() {
        return daysBeforeToday;
    }

    public Drains total() {
        return byCell.values().stream().reduce(Drains.NONE, Drains::plus);
    }

    /** Tells how many accounts were drained against the usual number, how much left, by what way and from where. */
    public String describe(Money money, Scope scope, double usualToday) {
        return describe(money, scope, usualToday, "account", "drained");
    }

    /** The same for those whom {@code noun} names, and what they did. */
    String describe(Money money, Scope scope, double usualToday, String noun, String deed) {
        Drains total = total();
        double usual = usualBeforeToday + usualToday;
        String story = Wording.format(
                "%,d %s %s %s against a usual %s, taking %s",
                total.count(),
                total.count() == 1 ? noun : noun + "s",
                deed,
                span(),
                usual < 10 ? Wording.format("%.1f", usual) : Wording.format("%,.0f", usual),
                money.rounded(total.money()));
        if (total.money() <= 0) {
            return story + ".";
        }
        String insured = Wording.percent(1 - (double) total.uninsured() / total.money()) + " of it insured";
        String digital = total.withChannel() <= 0
                ? ""
                : ", " + Wording.percent((double) total.digital() / total.withChannel()) + " by digital channels";
        String segments =
                scope.kind() == Scope.Kind.SEGMENT ? "" : " Segments: " + Wording.largest(moneyBy(Cell::segment)) + ".";
        return story + ": " + insured + digital + "." + segments + " Groups: " + Wording.largest(moneyBy(Cell::group))
                + ".";
    }

    String span() {
        return daysBeforeToday == 0 ? "today" : "in " + (daysBeforeToday + 1) + " days";
    }

    private Map<String, Long> moneyBy(Function<Cell, String> name) {
        Map<String, Long> sums = new HashMap<>();
        byCell.forEach((cell, drains) -> sums.merge(name.apply(cell), drains.money(), Long::sum));
        return sums;
    }

    @Internal
    public record State(Map<Cell, Drains> byCell, double usualBeforeToday, int daysBeforeToday) {}

    @Internal
    public State state() {
        return new State(byCell, usualBeforeToday, daysBeforeToday);
    }

    @Internal
    public void restore(State state) {
        state.byCell.forEach(this::add);
        usualBeforeToday = state.usualBeforeToday;
        daysBeforeToday = state.daysBeforeToday;
    }

    /** @deprecated Runwatch stores its state by other means. This stays for programs that use it. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester") // the mapper is not part of the API
    public void write(StateWriter out) {
        StateMapper.write(state(), out);
    }

    /** @deprecated Runwatch stores its state by other means. This stays for programs that use it. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester") // the mapper is not part of the API
    public void read(StateReader in) {
        restore(StateMapper.read(in, State.class));
    }
}
