package io.runwatch.model.cash;

import io.runwatch.model.Internal;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.suspension.Suspension;
import java.util.List;

/**
 * The figures of one position, all from the same paths. Hours are NaN where reserves outlast 720.
 *
 * @param hoursLow when the chance of suspension reaches 10%, {@code hours} 50% and {@code hoursHigh} 90%
 * @param hoursWithFunding the median if every source is drawn in full at once
 */
@Internal
public record CashOutlook(
        Suspension suspension,
        double hoursLow,
        double hours,
        double hoursHigh,
        double hoursWithFunding,
        FundingPlan plan) {

    public static CashOutlook of(
            Settings settings, CashPaths paths, long now, long reserves, List<FundingSource> sources) {
        long minimum = settings.get(ModelSettings.CURRENCY).minor(settings.get(ModelSettings.RESERVES_MINIMUM));
        double tolerance = settings.get(ModelSettings.SUSPENSION_TOLERANCE);
        long cushion = reserves - minimum;
        Survival survival = paths.survival(cushion);
        Survival funded = sources.isEmpty() ? survival : paths.survival(cushion, FundingPlan.allAtOnce(now, sources));
        return new CashOutlook(
                new Suspension(
                        survival.chanceWithin(24),
                        survival.chanceWithin(168),
                        survival.chanceWithin(720),
                        minimum + paths.needed(tolerance)),
                survival.hoursAt(0.1),
                survival.hoursAt(0.5),
                survival.hoursAt(0.9),
                funded.hoursAt(0.5),
                FundingPlan.of(now, paths.shortfalls(cushion, tolerance), sources));
    }
}
