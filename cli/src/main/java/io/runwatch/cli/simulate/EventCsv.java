package io.runwatch.cli.simulate;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import io.runwatch.model.event.Event;
import io.runwatch.producers.simulator.SimulationPlan;
import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;

/** Writes simulated events as CSV in Runwatch's own layout. */
final class EventCsv implements Closeable {
    private final CsvWriter csv;
    private final EventColumns columns;
    private final boolean hasCustomers;
    private final boolean hasOrders;

    EventCsv(Writer out, SimulationPlan plan) {
        hasCustomers = plan.hasCustomers();
        hasOrders = plan.hasKnownFlows();
        columns = new EventColumns(plan.zone(), plan.money());
        csv = CsvWriter.builder()
                .lineDelimiter(LineDelimiter.LF)
                .bufferSize(1 << 16)
                .build(out);
        List<String> names = new ArrayList<>(EventColumns.NAMES);
        names.addAll(hasCustomers ? EventColumns.CUSTOMER_NAMES : List.of());
        names.addAll(hasOrders ? EventColumns.ORDER_NAMES : List.of());
        csv.writeRecord(names);
    }

    void write(Event event) {
        List<String> cells = new ArrayList<>(columns.plain(event));
        cells.addAll(hasCustomers ? EventColumns.customerCells(event) : List.of());
        cells.addAll(hasOrders ? columns.orderCells(event) : List.of());
        csv.writeRecord(cells);
    }

    @Override
    public void close() throws IOException {
        csv.close();
    }
}
