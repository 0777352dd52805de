package io.runwatch.model.monitor;

import io.runwatch.model.alert.AlertBook;
import io.runwatch.model.cash.CashModel;
import io.runwatch.model.feed.FeedWatch;
import io.runwatch.model.forecast.Forecasts;
import io.runwatch.model.history.History;
import io.runwatch.model.incident.IncidentBook;
import io.runwatch.model.run.Regimes;
import io.runwatch.model.settings.Settings;

/** What the settled {@link Watches} and their provisional copy have in common. */
record MonitorParts(
        Settings settings,
        Results results,
        History history,
        Labels labels,
        AlertBook alerts,
        IncidentBook incidents,
        FeedWatch feed,
        Forecasts forecasts,
        Regimes regimes,
        CashModel cash,
        CashLooks looks) {}
