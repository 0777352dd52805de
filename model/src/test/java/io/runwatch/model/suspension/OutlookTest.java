package io.runwatch.model.suspension;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.runwatch.model.run.Baseline;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.theory.LossAversion;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.LongRange;

@SuppressWarnings("deprecation")
class OutlookTest {
    private static final FearPaths PATHS = new FearPaths(ModelSettings.defaults());
    private static final Clientele BANK = new Clientele(10_000, 500_000_000, 50_000, new Baseline(4000, 0.003));

    @Property(seed = "1", tries = 150)
    void moreReservesNeverRaiseTheSuspensionProbability(
            @ForAll @LongRange(min = 0, max = 200_000_000) long reserves,
            @ForAll @LongRange(min = 0, max = 30_000_000) long more,
            @ForAll @DoubleRange(min = 1, max = 300) double fear) {
        Suspension poorer = Suspension.of(outlook(fear), 0.9, reserves, 0.95);
        Suspension richer = Suspension.of(outlook(fear), 0.9, reserves + more, 0.95);

        assertThat(richer.inOneDay()).isBetween(0.0, poorer.inOneDay());
        assertThat(richer.inSevenDays()).isBetween(richer.inOneDay(), poorer.inSevenDays());
        assertThat(richer.inThirtyDays()).isBetween(richer.inSevenDays(), poorer.inThirtyDays());
    }

    @Property(seed = "2", tries = 20)
    void theReservesNeededAreTheLeastThatHoldTheTolerance(@ForAll @DoubleRange(min = 5, max = 40) double fear) {
        Outlook outlook = outlook(fear);
        long needed = outlook.reservesNeeded(0.8, 7, 0.01);

        assertThat(needed).isBetween(1L, BANK.deposits() - 1);
        assertThat(0.8 * outlook.suspension(needed, 7)).isLessThanOrEqualTo(0.01);
        assertThat(0.8 * outlook.suspension(needed - 1, 7)).isGreaterThan(0.01);
    }

    @Example
    void theWeeksProbabilityAgreesWithADirectSimulationOfFearAndDrains() {
        Random random = new Random(7);
        LossAversion law = new LossAversion(2.25, 0.1);
        int exhausted = 0;
        for (int week = 0; week < 400; week++) {
            double z = law.driverOf(17);
            int drained = 0;
            for (int day = 0; day < 7; day++) {
                double odds = law.at(z) * 0.003 / 0.997;
                for (int trial = 0; trial < 4000; trial++) {
                    drained += random.nextDouble() < (odds / (1 + odds) - 0.003) * (1 - drained / 10_000.0) ? 1 : 0;
                }
                z = z * Math.exp(-0.1) + Math.sqrt(1 - Math.exp(-0.2)) * random.nextGaussian();
            }
            exhausted += drained * 50_000L > 50_000_000 ? 1 : 0;
        }

        assertThat(outlook(17).suspension(50_000_000, 7)).isCloseTo(exhausted / 400.0, within(0.07));
    }

    /** Fear 17 drains 181 of 4,000 trials on the first day. The binomial's tails were summed with Python's lgamma. */
    @Example
    void theFirstDaysChanceIsTheBinomialTailOfTheDrainsThatReservesCanPay() {
        assertThat(outlook(17).suspension(160 * 50_000, 1)).isCloseTo(0.94260, within(1e-3));
        assertThat(outlook(17).suspension(180 * 50_000, 1)).isCloseTo(0.51053, within(1e-3));
        assertThat(outlook(17).suspension(200 * 50_000, 1)).isCloseTo(0.07071, within(1e-3));
        assertThat(outlook(17).reservesNeeded(0.8, 1, 0.01)).isEqualTo(211 * 50_000);
    }

    @Example
    void aPanicTakesNoMoreThanOneDrainFromEachAccount() {
        Clientele rich = new Clientele(10_000, 5_000_000_000L, 50_000, BANK.baseline());
        Outlook panic = new Outlook(PATHS, rich, new double[] {10_000}, day -> true);

        assertThat(panic.suspension(100_000_000, 30)).isGreaterThan(0.99);
        assertThat(panic.suspension(500_000_000, 30)).isZero();
    }

    private static Outlook outlook(double fear) {
        return new Outlook(PATHS, BANK, new double[] {fear}, day -> true);
    }
}
