package io.runwatch.model.tally;

import io.runwatch.model.Internal;
import io.runwatch.model.state.Tables;
import io.runwatch.model.state.Tables.Heading;
import io.runwatch.model.state.Tables.RowReader;
import io.runwatch.model.state.Tables.RowWriter;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.LongFunction;
import java.util.stream.Collectors;

/** Lays tallies out as {@link Tables}, in which they are stored and travel to the monitor. */
@Internal
public final class TallyTables {
    private static final String DRAINS = "count money uninsured with_channel digital";

    private static final Heading TICKS =
            Heading.of("ticks", "tick on_time uninsured_trials uninsured_net_outflow uninsured_paid");
    private static final Heading ACTIVITY = Heading.of("activity", "tick segment trials net_outflow paid corrections");
    private static final Heading TRAFFIC = Heading.of("traffic", "tick kind name postings");
    private static final Heading ALL_DRAINS = Heading.of("drains", "tick segment group " + DRAINS);
    private static final Heading UNINSURED_DRAINS = new Heading("uninsured_drains", ALL_DRAINS.columns());
    private static final Heading LEAVERS =
            Heading.of("leavers", "tick segment group is_uninsured taking size " + DRAINS + " cash");
    private static final Heading PAY_DUE = Heading.of("pay_due", "tick segment from days lapse change");
    private static final Heading READINGS = Heading.of("readings", "tick pool time level");
    private static final Heading CAPACITIES = new Heading("capacities", READINGS.columns());
    private static final Heading KNOWN_FLOWS =
            Heading.of("known_flows", "tick is_maturity segment is_uninsured due count money paid renewed");
    private static final Heading UNBOOKED = Heading.of("unbooked", "tick count money too_old unread");
    private static final Heading HOLDINGS = Heading.of("holdings", "tick id segment day time balance net_outflow");
    private static final Heading OPENINGS = Heading.of("openings", "tick account change");
    private static final Heading STRAY_CLOSINGS = Heading.of("stray_closings", "tick account");
    private static final Heading ERASED = Heading.of("erased", "tick id");
    private static final Heading FIGURES = Heading.of(
            "figures",
            "day segment group " + Figures.ALL.stream().map(Figure::name).collect(Collectors.joining(" ")));

    private TallyTables() {}

    /** The ticks are by their ends. */
    public static Tables of(Map<Long, TickTally> ticks, Map<Integer, Map<Cell, Figures>> days) {
        Tables.Writer out = new Tables.Writer();
        ticks.forEach((end, tick) -> {
            writeFlows(end, tick, out);
            writeLeavers(end, tick, out);
            writeCash(end, tick, out);
            writeNotes(end, tick, out);
        });
        days.forEach((day, cells) -> cells.forEach((cell, figures) -> {
            RowWriter row = write(cell, out.row(FIGURES).number(day));
            for (Figure figure : Figures.ALL) {
                row.number(figures.get(figure));
            }
        }));
        return out.finish();
    }

    /** Adds the tables' ticks to those that {@code ticks} gives for their ends. */
    public static void addTicks(Tables tables, LongFunction<TickTally> ticks) {
        Rows rows = (heading, action) -> tables.forEach(heading, row -> action.accept(ticks.apply(row.number()), row));
        readFlows(rows);
        readLeavers(rows);
        readCash(rows);
        readNotes(rows);
    }

    static void addDays(Tables tables, Tallies tallies) {
        tables.forEach(FIGURES, row -> {
            Figures figures = tallies.figures(row.integer(), readCell(row));
            for (Figure figure : Figures.ALL) {
                figures.add(figure, row.number());
            }
        });
    }

    /** Visits a table's rows, each with the tick that its first column names. */
    private interface Rows {
        void forEach(Heading heading, BiConsumer<TickTally, RowReader> action);
    }

    private static void writeFlows(long end, TickTally tick, Tables.Writer out) {
        Activity uninsured = tick.uninsured();
        out.row(TICKS)
                .number(end)
                .number(tick.onTime())
                .number(uninsured.trials())
                .number(uninsured.netOutflow())
                .number(uninsured.paid());
        for (Activity activity : tick.segments()) {
            out.row(ACTIVITY)
                    .number(end)
                    .text(activity.segment())
                    .number(activity.trials())
                    .number(activity.netOutflow())
                    .number(activity.paid())
                    .number(activity.corrections());
        }
        tick.traffic()
                .forEachPart((kind, name, postings) -> out.row(TRAFFIC)
                        .number(end)
                        .text(kind.name())
                        .text(name)
                        .number(postings));
        tick.payDue()
                .forEach((days, change) -> out.row(PAY_DUE)
                        .number(end)
                        .text(days.segment())
                        .number(days.from())
                        .number(days.bits())
                        .number(days.lapse())
                        .number(change));
    }

    private static void readFlows(Rows rows) {
        rows.forEach(TICKS, (tick, row) -> {
            tick.addOnTime(row.number());
            tick.uninsured().add(row.number(), row.number());
            tick.uninsured().addPaid(row.number());
        });
        rows.forEach(ACTIVITY, (tick, row) -> {
            Activity activity = tick.segment(row.text());
            activity.add(row.number(), row.number());
            activity.addPaid(row.number());
            activity.addCorrection(row.number());
        });
        rows.forEach(
                TRAFFIC, (tick, row) -> tick.traffic().add(Source.Kind.valueOf(row.text()), row.text(), row.number()));
        rows.forEach(
                PAY_DUE,
                (tick, row) -> tick.addPayDue(
                        new Paydays(row.text(), row.integer(), row.integer(), row.integer()), row.number()));
    }

    private static void writeLeavers(long end, TickTally tick, Tables.Writer out) {
        tick.drains()
                .forEach((cell, drains) ->
                        write(drains, write(cell, out.row(ALL_DRAINS).number(end))));
        tick.uninsuredDrains()
                .forEach((cell, drains) ->
                        write(drains, write(cell, out.row(UNINSURED_DRAINS).number(end))));
        tick.leavers().forEach((kind, leavers) -> {
            RowWriter row = write(kind.cell(), out.row(LEAVERS).number(end));
            row.number(kind.isUninsured() ? 1 : 0).text(kind.taking().name()).number(kind.size());
            write(leavers.taken(), row).number(leavers.cash());
        });
    }

    private static void readLeavers(Rows rows) {
        rows.forEach(ALL_DRAINS, (tick, row) -> tick.addDrainsOfAll(readCell(row), readDrains(row)));
        rows.forEach(UNINSURED_DRAINS, (tick, row) -> tick.addDrainsOfUninsured(readCell(row), readDrains(row)));
        rows.forEach(
                LEAVERS,
                (tick, row) -> tick.addLeavers(
                        new LeaverClass(readCell(row), row.number() != 0, Taking.valueOf(row.text()), row.integer()),
                        new Leavers(readDrains(row), row.number())));
    }

    private static void writeCash(long end, TickTally tick, Tables.Writer out) {
        tick.readings().forEach(reading -> write(reading, out.row(READINGS).number(end)));
        tick.capacities().forEach(reading -> write(reading, out.row(CAPACITIES).number(end)));
        tick.knownFlows()
                .forEach((flow, change) -> out.row(KNOWN_FLOWS)
                        .number(end)
                        .number(flow.isMaturity() ? 1 : 0)
                        .text(flow.segment())
                        .number(flow.isUninsured() ? 1 : 0)
                        .number(flow.due())
                        .number(change.count())
                        .number(change.money())
                        .number(change.paid())
                        .number(change.renewed()));
    }

    private static void readCash(Rows rows) {
        rows.forEach(READINGS, (tick, row) -> tick.addReading(readReading(row)));
        rows.forEach(CAPACITIES, (tick, row) -> tick.addCapacity(readReading(row)));
        rows.forEach(
                KNOWN_FLOWS,
                (tick, row) -> tick.addKnownFlow(
                        new KnownFlow(row.number() != 0, row.text(), row.number() != 0, row.number()),
                        new KnownFlow.Sums(row.number(), row.number(), row.number(), row.number())));
    }

    private static void writeNotes(long end, TickTally tick, Tables.Writer out) {
        Unbooked unbooked = tick.unbooked();
        if (unbooked.count() != 0) {
            out.row(UNBOOKED)
                    .number(end)
                    .number(unbooked.count())
                    .number(unbooked.money())
                    .number(unbooked.tooOld())
                    .number(unbooked.unread());
        }
        for (Holding holding : tick.holdings()) {
            out.row(HOLDINGS)
                    .number(end)
                    .text(holding.id())
                    .text(holding.segment())
                    .number(holding.day())
                    .number(holding.time())
                    .number(holding.balance())
                    .number(holding.netOutflow());
        }
        tick.forEachOpening((account, change) ->
                out.row(OPENINGS).number(end).number(account).number(change));
        tick.strayClosings()
                .forEach(account -> out.row(STRAY_CLOSINGS).number(end).number(account));
        tick.erased().forEach(id -> out.row(ERASED).number(end).text(id));
    }

    private static void readNotes(Rows rows) {
        rows.forEach(
                UNBOOKED,
                (tick, row) -> tick.addUnbooked(new Unbooked(row.number(), row.number(), row.number(), row.number())));
        rows.forEach(
                HOLDINGS,
                (tick, row) -> tick.addHolding(
                        new Holding(row.text(), row.text(), row.integer(), row.number(), row.number(), row.number())));
        rows.forEach(OPENINGS, (tick, row) -> tick.addOpening(row.number(), row.integer()));
        rows.forEach(STRAY_CLOSINGS, (tick, row) -> tick.addStrayClosing(row.number()));
        rows.forEach(ERASED, (tick, row) -> tick.addErased(row.text()));
    }

    private static void write(ReserveReading reading, RowWriter row) {
        row.text(reading.pool()).number(reading.time()).number(reading.level());
    }

    private static ReserveReading readReading(RowReader row) {
        return new ReserveReading(row.text(), row.number(), row.number());
    }

    private static RowWriter write(Cell cell, RowWriter row) {
        return row.text(cell.segment()).text(cell.group());
    }

    private static Cell readCell(RowReader row) {
        return new Cell(row.text(), row.text());
    }

    private static RowWriter write(Drains drains, RowWriter row) {
        return row.number(drains.count())
                .number(drains.money())
                .number(drains.uninsured())
                .number(drains.withChannel())
                .number(drains.digital());
    }

    private static Drains readDrains(RowReader row) {
        return new Drains(row.number(), row.number(), row.number(), row.number(), row.number());
    }
}
