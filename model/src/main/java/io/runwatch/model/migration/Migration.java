package io.runwatch.model.migration;

import static io.runwatch.model.state.Shape.map;
import static io.runwatch.model.state.Shape.struct;

import io.runwatch.model.Internal;
import io.runwatch.model.state.Shape;
import io.runwatch.model.state.Shelf;
import io.runwatch.model.state.StateReader;
import io.runwatch.model.state.UnreadableState;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Reads the values of one range of keys, in order, and passes them on as the plain data that a {@link Shape} gives. */
@Internal
public final class Migration {
    private final BiConsumer<String, @Nullable Object> results;
    private @Nullable AccountBlocks accounts;

    public Migration(BiConsumer<String, @Nullable Object> results) {
        this.results = results;
    }

    /** Reads what a released class wrote with its own {@code write}. {@code name} is the record's, without its package. */
    public static @Nullable Object readRecord(String name, StateReader in) {
        Shape shape = switch (name) {
            case "Cell" -> Parts.CELL;
            case "Scope" -> Parts.SCOPE;
            case "Counts" -> Parts.COUNTS;
            case "Drains" -> Parts.DRAINS;
            case "Drains$ByCell" -> struct().then(map(Parts.CELL, Parts.DRAINS), "byCell");
            case "Evidence" -> Parts.EVIDENCE;
            case "ReserveReading" -> Parts.READING;
            case "Figures$State" -> Parts.FIGURES;
            case "PayHistory$State" -> source -> Paydays.read(source).state();
            case "Tables" -> TallyValues::readAll;
            case "Progress$State" -> StoreValues.PROGRESS;
            case "Inbox$Report" -> StoreValues.REPORT;
            case "AlertBook$State" -> WatchValues.ALERTS;
            case "Episode$State" -> WatchValues.EPISODE;
            case "ExposureWatch$State" -> WatchValues.EXPOSURE;
            case "PayDelayWatch$State" -> WatchValues.PAY_DELAYS;
            case "RunOffWatch$State" -> WatchValues.RUN_OFF;
            case "RunFilter$State" -> WatchValues.DRAIN_FILTER;
            case "Reserves$State" -> WatchValues.RESERVES;
            default -> throw new UnreadableState("no earlier format had a " + name);
        };
        return shape.read(in);
    }

    public void read(String key, StateReader in) {
        if (key.startsWith(AccountBlocks.PREFIX)) {
            accounts = accounts == null ? new AccountBlocks() : accounts;
            accounts.read(Shelf.number(key), in);
            return;
        }
        Object value = StoreValues.shapeOf(key).read(in);
        if (in.hasMore()) {
            throw new UnreadableState("the value of " + key + " is longer than it should be");
        }
        results.accept(key, value);
    }

    /** Call after the last value of an earlier format. The blocks of the accounts mean something only together, and follow now. */
    public void flush() {
        if (accounts != null) {
            accounts.convert(results);
            accounts = null;
        }
    }
}
