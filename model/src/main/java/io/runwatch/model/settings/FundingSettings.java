package io.runwatch.model.settings;

import static io.runwatch.model.settings.Setting.Trait.PER_SEGMENT;

import io.runwatch.model.Internal;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;

/** The sources of funding. {@code KEY.NAME} sets a term for the source NAME, and {@code KEY} for those without their own. */
@Internal
public final class FundingSettings {
    private static final Catalogue ALL = new Catalogue();

    public static final Setting<BigDecimal> CAPACITY = ALL.add(
            "funding.capacity",
            "0.00",
            Values::money,
            "What a source of funding can lend, until a CAPACITY event says otherwise. Add .NAME for the source.",
            PER_SEGMENT);
    public static final Setting<OrderHours> HOURS = ALL.add(
            "funding.hours",
            "09:00-15:00",
            OrderHours::parse,
            "When it takes orders: hours of open days, or always. Add .NAME for one source.",
            PER_SEGMENT);
    public static final Setting<Duration> LEAD = ALL.add(
            "funding.lead",
            "2h",
            Values.duration("0s", "30d"),
            "From the order to the cash, by the clock. Add .NAME for one source.",
            PER_SEGMENT);
    public static final Setting<Double> COST = ALL.add(
            "funding.cost",
            "0",
            Values.number(-1, 1000),
            "Its yearly rate, or for a sale the loss. Cheaper sources are used first. Add .NAME for one source.",
            PER_SEGMENT);

    private FundingSettings() {}

    public static List<Setting<?>> all() {
        return ALL.settings();
    }
}
