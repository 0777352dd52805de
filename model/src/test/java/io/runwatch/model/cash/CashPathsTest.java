package io.runwatch.model.cash;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.runwatch.model.Story;
import io.runwatch.model.forecast.Projection;
import io.runwatch.model.run.Baseline;
import io.runwatch.model.settings.ModelSettings;
import io.runwatch.model.settings.Settings;
import io.runwatch.model.suspension.Suspension;
import io.runwatch.model.theory.LossAversion;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;

/** Random banks of 1,000,000.00 at random moments, in a zone whose clocks change. */
@PropertyDefaults(tries = 150, shrinking = ShrinkingMode.OFF)
class CashPathsTest {
    private static final long DEPOSITS = 100_000_000;
    private static final long HOUR = 3_600_000;
    private static final ZoneId ZONE = ZoneId.of("America/New_York");
    private static final Settings SETTINGS = ModelSettings.of(Map.of("zone", ZONE.getId(), "calendar", "Sat/Sun"));
    private static final CashModel MODEL = new CashModel(SETTINGS);
    private static final OrdinaryFlows NO_FLOWS = new OrdinaryFlows(List.of(), 0, new double[] {0, 1});

    @Property(seed = "1")
    void theChancePassesEachLevelExactlyWhereTheTimeLeftSays(@ForAll long seed) {
        CashPosition position = position(new Random(seed));
        Survival survival = MODEL.draw(position).survival(position.reserves());
        CashOutlook outlook = outlook(position, position.reserves(), List.of());

        Map.of(0.1, outlook.hoursLow(), 0.5, outlook.hours(), 0.9, outlook.hoursHigh())
                .forEach((chance, hours) -> {
                    Suspension told = outlook.suspension();
                    assertThat(told.inOneDay() >= chance).isEqualTo(hours <= 24);
                    assertThat(told.inSevenDays() >= chance).isEqualTo(hours <= 168);
                    assertThat(told.inThirtyDays() >= chance).isEqualTo(hours <= 720);
                    if (hours > 0) {
                        assertThat(survival.chanceWithin(hours)).isGreaterThanOrEqualTo(chance);
                        assertThat(survival.chanceWithin(hours - 1e-6)).isLessThan(chance);
                    }
                });
    }

    @Property(seed = "2")
    void moreCashNeverLooksWorseAndALittleChangesLittle(@ForAll long seed) {
        Random random = new Random(seed);
        CashPosition position = position(random);
        CashOutlook before = outlook(position, position.reserves(), List.of());
        CashOutlook richer = outlook(position, position.reserves() + random.nextInt(5_000_000), List.of());
        CashOutlook nearly = outlook(position, position.reserves() + DEPOSITS / 10_000, List.of());

        assertThat(richer.suspension().inOneDay())
                .isLessThanOrEqualTo(before.suspension().inOneDay());
        assertThat(richer.suspension().inSevenDays())
                .isLessThanOrEqualTo(before.suspension().inSevenDays());
        assertThat(richer.hours() < before.hours() || richer.hoursLow() < before.hoursLow())
                .isFalse();
        assertThat(richer.plan().shortfall()).isLessThanOrEqualTo(before.plan().shortfall());
        assertThat(nearly.suspension().inSevenDays())
                .isCloseTo(before.suspension().inSevenDays(), within(0.03));
        assertThat(nearly.suspension().reservesNeeded())
                .isEqualTo(before.suspension().reservesNeeded());
    }

    @Property(seed = "3")
    void theSumNeededIsTheLeastThatHoldsTheToleranceAndNoMoreThanDepositorsHold(@ForAll long seed) {
        CashPosition position = position(new Random(seed));
        CashPaths paths = MODEL.draw(position);
        long needed = paths.needed(0.01);

        assertThat(needed).isBetween(1L, DEPOSITS);
        assertThat(paths.survival(needed + 1).chanceWithin(168)).isLessThanOrEqualTo(0.01);
        assertThat(paths.survival(needed - 2).chanceWithin(168)).isGreaterThan(0.01);
        assertThat(Arrays.stream(paths.upToClose(29)).max().orElseThrow()).isLessThanOrEqualTo(DEPOSITS);
    }

    @Property(seed = "4")
    void theFanIsUnderTheMinimumOnNoMorePathsThanHaveReachedIt(@ForAll long seed) {
        CashPosition position = position(new Random(seed));
        CashPaths paths = MODEL.draw(position);
        ZonedDateTime now = Instant.ofEpochMilli(position.now()).atZone(ZONE);

        for (int day = 0; day < 29; day++) {
            long close = now.toLocalDate().plusDays(day + 1).atStartOfDay(ZONE).toEpochSecond() * 1000;
            double under = Arrays.stream(paths.upToClose(day))
                    .filter(outflow -> outflow > position.reserves())
                    .count();
            assertThat(under / Projection.PATHS)
                    .isLessThanOrEqualTo(
                            paths.survival(position.reserves()).chanceWithin((double) (close - position.now()) / HOUR));
        }
    }

    @Property(seed = "5")
    void thePlanKeepsEachSourcesTermsAndHoldsTheToleranceButForItsGap(@ForAll long seed) {
        Random random = new Random(seed);
        CashPosition position = position(random);
        Map<String, String> terms = new HashMap<>(SETTINGS.printable());
        for (int source = random.nextInt(4); source > 0; source--) {
            terms.put("funding.capacity.s" + source, String.valueOf(random.nextInt(200_000)));
            terms.put("funding.hours.s" + source, random.nextInt(4) == 0 ? "always" : "08:30-15:00");
            terms.put("funding.lead.s" + source, random.nextInt(3000) + "m");
            terms.put("funding.cost.s" + source, "0.0" + random.nextInt(10));
        }
        List<FundingSource> sources = new FundingSources(ModelSettings.of(terms)).all();
        CashOutlook outlook = outlook(position, position.reserves(), sources);
        FundingPlan plan = outlook.plan();

        NavigableMap<Long, Long> arrivals = new TreeMap<>();
        Map<String, Long> drawn = new HashMap<>();
        for (FundingPlan.Draw draw : plan.draws()) {
            long lead = 60_000
                    * Long.parseLong(terms.get("funding.lead." + draw.source()).replace("m", ""));
            ZonedDateTime order = Instant.ofEpochMilli(draw.orderBy()).atZone(ZONE);
            assertThat(draw.orderBy()).isBetween(position.now(), draw.neededBy() - lead);
            if (terms.get("funding.hours." + draw.source()).equals("always")) {
                assertThat(draw.orderBy()).as("as late as can be").isEqualTo(draw.neededBy() - lead);
            } else {
                assertThat(order.getDayOfWeek()).isNotIn(DayOfWeek.SATURDAY, DayOfWeek.SUNDAY);
                assertThat(order.toLocalTime()).isBetween(LocalTime.of(8, 30), LocalTime.of(15, 0));
                assertThat(draw.orderBy() == draw.neededBy() - lead || order.getHour() == 15)
                        .isTrue();
            }
            assertThat(drawn.merge(draw.source(), draw.amount(), Long::sum))
                    .isLessThanOrEqualTo(100 * Long.parseLong(terms.get("funding.capacity." + draw.source())));
            arrivals.merge(draw.neededBy(), draw.amount(), Long::sum);
        }
        plan.gap().ifPresent(gap -> arrivals.merge(gap.from(), gap.amount(), Long::sum));
        assertThat(plan.shortfall())
                .isEqualTo(Math.max(0, outlook.suspension().reservesNeeded() - position.reserves()));
        assertThat(MODEL.draw(position)
                        .survival(position.reserves() + 1, arrivals)
                        .chanceWithin(168))
                .isLessThanOrEqualTo(0.01);
        assertThat(outlook.hoursWithFunding() < outlook.hours()).isFalse();
    }

    @Example
    void theCheapestSourceThatIsInTimeGoesFirst() {
        List<FundingSource> sources = new FundingSources(ModelSettings.of(Map.of(
                        "funding.hours", "08:00-15:00",
                        "funding.capacity.fhlb", "80",
                        "funding.cost.fhlb", "0.04",
                        "funding.capacity.window", "500",
                        "funding.lead.window", "30m",
                        "funding.cost.window", "0.05",
                        "funding.capacity.sale", "900",
                        "funding.lead.sale", "3d")))
                .all();
        long noon = Story.time("2025-05-12T12:00");

        assertThat(FundingPlan.of(Story.time("2025-05-09T22:00"), new TreeMap<>(Map.of(noon, 21_000L)), sources))
                .satisfies(plan -> assertThat(plan.gap()).isEmpty())
                .extracting(FundingPlan::draws)
                .isEqualTo(List.of(
                        new FundingPlan.Draw("fhlb", 8_000, Story.time("2025-05-12T10:00"), noon),
                        new FundingPlan.Draw("window", 13_000, Story.time("2025-05-12T11:30"), noon)));
    }

    @Example
    void aRunsFirstWeekAgreesWithADirectSimulationOfFearAndStressWithdrawals() {
        Random random = new Random(7);
        LossAversion law = new LossAversion(2.25, 0.1);
        int exhausted = 0;
        for (int week = 0; week < 1000; week++) {
            double z = law.driverOf(17);
            double length = Math.log(random.nextDouble()) / Math.log(0.9);
            double wanted = 0;
            for (int day = 0; day < 7; day++) {
                double odds = law.at(z) * 0.003 / 0.997;
                double share = (odds / (1 + odds) - 0.003) * Math.max(0, Math.min(1, length - day));
                wanted += 10_000.0
                        * IntStream.range(0, 4000)
                                .filter(trial -> random.nextDouble() < share)
                                .count();
                z = z * Math.exp(-0.1) + Math.sqrt(1 - Math.exp(-0.2)) * random.nextGaussian();
            }
            exhausted += 1 / (1 / wanted + 1.0 / DEPOSITS) > 6_000_000 ? 1 : 0;
        }
        RunOutflow run = new RunOutflow(
                1,
                new Baseline(4000, 0.003),
                new double[] {17},
                List.of(new RunOutflow.Crowd(4000 * 10_000, DEPOSITS)));
        CashPaths paths = new CashModel(ModelSettings.of(Map.of("calendar", "none")))
                .draw(new CashPosition(Story.time("2025-05-05T00:00"), 0, DEPOSITS, NO_FLOWS, List.of(), run));

        assertThat(paths.survival(6_000_000).chanceWithin(168)).isCloseTo(exhausted / 1000.0, within(0.07));
    }

    @Example
    void ofManyMaturitiesAboutTheirShareLeaves() {
        long now = Story.time("2025-05-05T00:00");
        double[] outflow = MODEL.draw(new CashPosition(
                        now,
                        0,
                        DEPOSITS,
                        NO_FLOWS,
                        List.of(new DueFlow(now + HOUR, 4_000_000, 40, 0.25)),
                        RunOutflow.NONE))
                .upToClose(0);
        Arrays.sort(outflow);

        // The binomial law of 40 at a quarter has its median at 10, and reaches 95% at 15.
        assertThat(outflow[250]).isEqualTo(1_000_000);
        assertThat(outflow[475]).isEqualTo(1_500_000);
    }

    private static CashOutlook outlook(CashPosition position, long reserves, List<FundingSource> sources) {
        return CashOutlook.of(SETTINGS, MODEL.draw(position), position.now(), reserves, sources);
    }

    private static CashPosition position(Random random) {
        long now = Story.time("2025-02-20T00:00") + 60_000L * random.nextInt(40 * 1440);
        List<OrdinaryFlows.Day> days = new ArrayList<>();
        for (int day = 0; day < 30; day++) {
            double usual = 500_000 * random.nextGaussian();
            days.add(new OrdinaryFlows.Day(
                    usual,
                    Math.max(0, usual) + 200_000 * random.nextDouble(),
                    random.doubles(Projection.PATHS)
                            .map(unused -> 400_000 * random.nextGaussian())
                            .toArray()));
        }
        double[] rhythm = random.doubles(25).sorted().toArray();
        rhythm[0] = 0;
        rhythm[24] = 1;
        List<DueFlow> known = new ArrayList<>();
        for (int left = random.nextInt(6); left > 0; left--) {
            known.add(new DueFlow(
                    now + 60_000L * (random.nextInt(10 * 1440) - 600),
                    random.nextInt(6_000_000),
                    1 + random.nextInt(100),
                    random.nextBoolean() ? 1 : random.nextDouble()));
        }
        known.sort(Comparator.comparingLong(DueFlow::due));
        RunOutflow run = new RunOutflow(
                random.nextBoolean() ? 0 : random.nextDouble(),
                new Baseline(4000, 0.003),
                random.doubles(8, 2, 80).sorted().toArray(),
                List.of(new RunOutflow.Crowd(random.nextDouble() * 4e7, 6e7), new RunOutflow.Crowd(1e7, 4e7)));
        return new CashPosition(
                now,
                1 + random.nextInt(12_000_000),
                DEPOSITS,
                new OrdinaryFlows(days, 500_000 * random.nextGaussian(), rhythm),
                known,
                run);
    }
}
