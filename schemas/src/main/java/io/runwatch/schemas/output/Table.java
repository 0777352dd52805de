package io.runwatch.schemas.output;

import io.runwatch.avro.AlertChange;
import io.runwatch.avro.DayFigures;
import io.runwatch.avro.ExposureEstimate;
import io.runwatch.avro.FundingStep;
import io.runwatch.avro.IncidentChange;
import io.runwatch.avro.OutflowForecast;
import io.runwatch.avro.ReserveForecast;
import io.runwatch.avro.RiskEstimate;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificRecord;
import org.apache.avro.specific.SpecificRecordBase;

/** One kind of result, which is a topic when live and a CSV file in a replay. */
public enum Table {
    CELLS(DayFigures.class, "outflow_30d", "run_off_rate"),
    SEGMENTS(DayFigures.class, "group"),
    BANK(DayFigures.class, "segment", "group", "run_off_rate"),
    EXPOSURE(ExposureEstimate.class),
    RISK(RiskEstimate.class),
    ALERTS(AlertChange.class),
    FORECAST(OutflowForecast.class),
    RESERVES(ReserveForecast.class),
    INCIDENTS(IncidentChange.class),
    FUNDING(FundingStep.class);

    private final Class<? extends SpecificRecord> type;

    @SuppressWarnings("ImmutableEnumChecker") // Set.of
    private final Set<String> alwaysNull;

    Table(Class<? extends SpecificRecord> type, String... alwaysNull) {
        this.type = type;
        this.alwaysNull = Set.of(alwaysNull);
    }

    /** Such as {@code risk}: the topic's name after its prefix, and the file's before {@code .csv}. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    public Class<? extends SpecificRecord> type() {
        return type;
    }

    /** The fields that can have a value in this table, in the order of the file's columns. */
    public List<Schema.Field> columns() {
        return SpecificData.getForClass(type).getSchema(type).getFields().stream()
                .filter(field -> !alwaysNull.contains(field.name()))
                .toList();
    }

    /** The key of a record on this table's topic: an alert's or incident's id, or else the scope, or SEGMENT/GROUP for a cell. */
    public String keyOf(SpecificRecord record) {
        SpecificRecordBase fields = (SpecificRecordBase) record;
        return switch (this) {
            case CELLS -> fields.get("segment") + "/" + fields.get("group");
            case SEGMENTS -> "segment:" + fields.get("segment");
            case BANK, RESERVES, FUNDING -> "bank";
            case EXPOSURE, RISK, FORECAST -> fields.get("scope").toString();
            case ALERTS, INCIDENTS -> fields.get("id").toString();
        };
    }

    /** Whether a field is a sum of money in minor units. */
    public static boolean isMoney(Schema.Field field) {
        return "money".equals(field.getProp("unit"));
    }
}
