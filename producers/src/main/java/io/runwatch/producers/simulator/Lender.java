package io.runwatch.producers.simulator;

import io.runwatch.model.Internal;
import io.runwatch.model.settings.FundingSettings;
import io.runwatch.model.settings.Setting;
import java.util.Locale;
import java.util.Map;

/** The simulated bank's sources of funding, cheapest first. */
@Internal
public enum Lender {
    /** Advances of a Federal Home Loan Bank. */
    FHLB(0.08, "08:00-15:00", "2h", "0.046"),
    /** The discount window. */
    WINDOW(0.15, "08:00-18:00", "1h", "0.05"),
    BROKERED(0.05, "09:00-16:00", "2d", "0.053");

    /** Its line, as a share of the deposits at the start. */
    final double share;

    private final String hours;
    private final String lead;
    private final String cost;

    Lender(double share, String hours, String lead, String cost) {
        this.share = share;
        this.hours = hours;
        this.lead = lead;
        this.cost = cost;
    }

    /** As events and settings name it. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** What a monitor must be told, since events carry only the capacity. */
    public Map<Setting<?>, String> terms() {
        return Map.of(FundingSettings.HOURS, hours, FundingSettings.LEAD, lead, FundingSettings.COST, cost);
    }
}
