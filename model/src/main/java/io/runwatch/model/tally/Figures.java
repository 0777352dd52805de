package io.runwatch.model.tally;

import io.runwatch.model.Internal;
import io.runwatch.model.state.StateReader;
import io.runwatch.model.state.StateWriter;
import io.runwatch.model.store.StateMapper;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** One value for each {@link Figure}. In a tally the stocks are changes; on a closed day they are levels. */
public final class Figures {
    static final List<Figure> ALL = List.of(Figure.values());
    private static final int LIMB_BITS = 34;
    private static final long LIMB = (1L << LIMB_BITS) - 1;

    private final long[] values = new long[ALL.size()];

    public long get(Figure figure) {
        return values[figure.index()];
    }

    public void add(Figure figure, long amount) {
        values[figure.index()] += amount;
    }

    public void addAll(Figures other) {
        addAll(other, 1);
    }

    /** Adds them for a sign of 1, and takes them away for −1. */
    @Internal
    public void addAll(Figures other, int sign) {
        for (int i = 0; i < values.length; i++) {
            values[i] += sign * other.values[i];
        }
    }

    @Internal
    public boolean isZero() {
        return Arrays.stream(values).allMatch(value -> value == 0);
    }

    /** Adds or takes away {@code change}², exactly. Squared cents overflow a long, so the square is split in three. */
    public void addSquare(long change, int sign) {
        long low = change * change;
        long high = Math.multiplyHigh(change, change);
        add(Figure.SQUARES_LOW, sign * (low & LIMB));
        add(Figure.SQUARES_MIDDLE, sign * (((low >>> LIMB_BITS) | (high << (Long.SIZE - LIMB_BITS))) & LIMB));
        add(Figure.SQUARES_HIGH, sign * (high >>> (2 * LIMB_BITS - Long.SIZE)));
    }

    /** The sum of the accounts' squared balance changes. */
    public double sumOfSquares() {
        return Math.scalb((double) get(Figure.SQUARES_HIGH), 2 * LIMB_BITS)
                + Math.scalb((double) get(Figure.SQUARES_MIDDLE), LIMB_BITS)
                + (double) get(Figure.SQUARES_LOW);
    }

    /** Withdrawals − pay − credits. */
    public long netOutflow() {
        return get(Figure.WITHDRAWALS) - get(Figure.PAY) - get(Figure.CREDITS);
    }

    /** {@code part / whole}, or NaN where the whole is not positive. */
    public double share(Figure part, Figure whole) {
        return get(whole) > 0 ? (double) get(part) / get(whole) : Double.NaN;
    }

    /** How the next day opens: these stocks, and no flows. */
    public Figures carriedOver() {
        Figures next = new Figures();
        for (Figure figure : ALL) {
            if (figure.isStock()) {
                next.add(figure, get(figure));
            }
        }
        return next;
    }

    /** The figures that are not zero. */
    @Internal
    public record State(Map<Figure, Long> values) {}

    @Internal
    public State state() {
        Map<Figure, Long> present = new EnumMap<>(Figure.class);
        for (Figure figure : ALL) {
            if (get(figure) != 0) {
                present.put(figure, get(figure));
            }
        }
        return new State(present);
    }

    @Internal
    public static Figures of(State state) {
        Figures figures = new Figures();
        state.values.forEach(figures::add);
        return figures;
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
    public void addFrom(StateReader in) {
        addAll(of(StateMapper.read(in, State.class)));
    }
}
