package io.runwatch.model.monitor;

import io.runwatch.model.Internal;
import io.runwatch.model.alert.Alert;
import io.runwatch.model.cash.CashPosition;
import io.runwatch.model.exposure.Exposure;
import io.runwatch.model.forecast.Forecast;
import io.runwatch.model.history.ClosedDay;
import io.runwatch.model.incident.Notice;
import io.runwatch.model.incident.Watchlist;
import io.runwatch.model.tally.Cell;
import io.runwatch.model.tally.Scope;
import io.runwatch.model.tally.TickTally;
import java.time.LocalDate;

/** Receives what the monitor publishes, in an order that depends on the events alone. Ignores it by default. */
public interface Results {

    /** A tick has closed. {@code end} is in epoch milliseconds, and the tally is not to be changed. */
    default void tick(long end, TickTally tally) {}

    default void cell(Cell cell, ClosedDay day) {}

    /**
     * A closed day of a segment or the bank.
     *
     * @param runOff net outflow over the last 30 days, over the deposits before them; NaN until there are 30
     */
    default void total(Scope scope, ClosedDay day, double runOff) {}

    default void exposure(LocalDate date, Scope scope, Exposure exposure) {}

    default void risk(Risk risk) {}

    /** At each close, after the risks, for the bank and then each segment. */
    @Internal
    default void forecast(Forecast forecast) {}

    /** Whenever the paths of cash are drawn for the alerts, and so at each close. */
    @Internal
    default void cash(CashPosition position) {}

    default void alert(Alert alert) {}

    /** After the alerts of the tick that caused it. */
    @Internal
    default void incident(Notice change) {}

    @Internal
    default void watchlist(Watchlist.Lists lists) {}
}
