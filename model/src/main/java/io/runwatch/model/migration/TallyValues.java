package io.runwatch.model.migration;

import io.runwatch.model.state.StateReader;
import io.runwatch.model.state.Tables;
import io.runwatch.model.state.Tables.Heading;
import io.runwatch.model.state.Tables.RowWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Turns tallies into {@link Tables}. Rows that describe the same thing add up. */
final class TallyValues {
    private static final String DRAINS = "count money uninsured with_channel digital";
    private static final List<String> SOURCES = Parts.words("ALL TYPE CHANNEL SEGMENT");

    private final Tables.Writer out = new Tables.Writer();
    private final StateReader in;

    /** A name is spelt out the first time that it occurs, and is given by its position from then on. */
    private final List<String> names = new ArrayList<>();

    /** The end of the tick that is being read. */
    private long tick;

    private TallyValues(StateReader in) {
        this.in = in;
    }

    static Tables readAll(StateReader in) {
        return read(in, values -> {
            values.addTicks();
            in.each(() -> values.addDay(in.day()));
        });
    }

    static Tables readTicks(StateReader in) {
        return read(in, TallyValues::addTicks);
    }

    static Tables readTick(long end, StateReader in) {
        return read(in, values -> values.addTick(end));
    }

    static Tables readDay(long day, StateReader in) {
        return read(in, values -> values.addDay(day));
    }

    private static Tables read(StateReader in, Consumer<TallyValues> reading) {
        TallyValues values = new TallyValues(in);
        reading.accept(values);
        return values.out.finish();
    }

    private void addDay(long day) {
        Heading heading = Heading.of("figures", "day segment group " + String.join(" ", Parts.FIGURE_NAMES));
        in.each(() -> {
            RowWriter row = out.row(heading).number(day).text(name()).text(name());
            Map<String, Long> figures = Parts.readFigures(in);
            Parts.FIGURE_NAMES.forEach(figure -> row.number(figures.getOrDefault(figure, 0L)));
        });
    }

    private void addTicks() {
        in.each(() -> addTick(tick + in.number()));
    }

    private void addTick(long end) {
        tick = end;
        long onTime = in.number();
        in.each(() -> copy(2, activity()).number(0).number(0));
        copy(2, totals().number(onTime)).number(0);
        int parts = in.number(0, 255);
        // Each bit says that one of these follows.
        List<Runnable> readers = List.of(
                this::addDrainsAndReadings,
                this::addPaidAndCorrections,
                this::addLeavers,
                this::addTraffic,
                () -> copy(4, row("unbooked", "count money too_old unread")),
                () -> in.each(() ->
                        copy(4, row("pay_due", "segment from days lapse change").text(name()))),
                () -> in.each(() -> copy(
                        4,
                        row("holdings", "id segment day time balance net_outflow")
                                .text(in.text())
                                .text(in.text()))),
                this::addAccountChanges);
        for (; parts != 0; parts &= parts - 1) {
            readers.get(Integer.numberOfTrailingZeros(parts)).run();
        }
    }

    private void addDrainsAndReadings() {
        for (String table : List.of("drains", "uninsured_drains")) {
            in.each(() -> copy(
                    5, row(table, "segment group " + DRAINS).text(in.text()).text(in.text())));
        }
        in.each(() -> copy(2, row("readings", "pool time level").text(in.text())));
    }

    private void addPaidAndCorrections() {
        in.each(() -> copy(2, activity().number(0).number(0)));
        copy(1, totals().number(0).number(0).number(0));
    }

    private void addLeavers() {
        in.each(() -> {
            RowWriter row = row("leavers", "segment group is_uninsured taking size " + DRAINS + " cash");
            copy(1, row.text(name()).text(name()));
            copy(7, row.text(Parts.TAKINGS.get(in.number(0, Parts.TAKINGS.size() - 1))));
        });
    }

    private void addTraffic() {
        in.each(() -> {
            String name = name();
            long packed = in.number();
            row("traffic", "kind name postings")
                    .text(SOURCES.get(Math.floorMod(packed, SOURCES.size())))
                    .text(name)
                    .number(packed / SOURCES.size());
        });
    }

    private void addAccountChanges() {
        in.each(() -> copy(1, row("openings", "account change").number(in.bits())));
        in.each(() -> row("stray_closings", "account").number(in.bits()));
        in.each(() -> row("erased", "id").text(in.text()));
    }

    private RowWriter totals() {
        return row("ticks", "on_time uninsured_trials uninsured_net_outflow uninsured_paid");
    }

    private RowWriter activity() {
        return row("activity", "segment trials net_outflow paid corrections").text(name());
    }

    private RowWriter row(String table, String columns) {
        return out.row(Heading.of(table, "tick " + columns)).number(tick);
    }

    private RowWriter copy(int numbers, RowWriter row) {
        for (int i = 0; i < numbers; i++) {
            row.number(in.number());
        }
        return row;
    }

    private String name() {
        int position = in.number(0, names.size());
        if (position == names.size()) {
            names.add(in.text());
        }
        return names.get(position);
    }
}
