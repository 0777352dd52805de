package io.runwatch.model.tally;

import io.runwatch.model.state.StateReader;
import io.runwatch.model.state.StateWriter;
import io.runwatch.model.store.StateMapper;
import java.util.Map;

/**
 * Accounts that are being emptied, and the money that has left them, in minor units.
 *
 * @param uninsured the part of {@code money} that stood above the insured limit
 * @param withChannel the part whose channel is known
 * @param digital the part that left by a digital channel
 */
public record Drains(long count, long money, long uninsured, long withChannel, long digital) {
    public static final Drains NONE = new Drains(0, 0, 0, 0, 0);

    public Drains plus(Drains other) {
        return new Drains(
                count + other.count,
                money + other.money,
                uninsured + other.uninsured,
                withChannel + other.withChannel,
                digital + other.digital);
    }

    public Drains negated() {
        return new Drains(-count, -money, -uninsured, -withChannel, -digital);
    }

    /** @deprecated Runwatch stores its state by other means. This stays for programs that use it. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester") // the mapper is not part of the API
    public void write(StateWriter out) {
        StateMapper.write(this, out);
    }

    /** @deprecated Runwatch stores its state by other means. This stays for programs that use it. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester") // the mapper is not part of the API
    public static Drains read(StateReader in) {
        return StateMapper.read(in, Drains.class);
    }

    /** @deprecated Runwatch stores its state by other means. This stays for programs that use it. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester") // the mapper is not part of the API
    public static void write(Map<Cell, Drains> byCell, StateWriter out) {
        StateMapper.write(new ByCell(byCell), out);
    }

    /** @deprecated Runwatch stores its state by other means. This stays for programs that use it. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester") // the mapper is not part of the API
    public static void addFrom(StateReader in, Map<Cell, Drains> byCell) {
        StateMapper.read(in, ByCell.class).byCell.forEach((cell, more) -> byCell.merge(cell, more, Drains::plus));
    }

    private record ByCell(Map<Cell, Drains> byCell) {}
}
