package io.runwatch.producers.simulator;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.MonthDay;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Who pays the bank's customers: a few large employers, many smaller ones, and pensions and benefits. */
final class Payers {
    private static final LocalDate A_FRIDAY = LocalDate.of(2022, 1, 7);
    private static final List<MonthDay> BONUS_DAYS =
            List.of(MonthDay.of(12, 12), MonthDay.of(12, 20), MonthDay.of(2, 22), MonthDay.of(3, 8));

    private final List<Payer> all = new ArrayList<>();
    private final List<Payer> employers;
    private final List<Payer> benefits;
    private final List<Payer> privateIncomes;
    private final double[] staffShares;

    Payers(SimulationPlan plan) {
        SeededRandom random = new SeededRandom(plan.seed(), SeededRandom.Purpose.PAYERS);
        // 20 employers at 10,000 accounts and 63 at a million: a larger bank mostly has larger employers.
        int count = Math.max(2, (int) Math.round(2 * Math.sqrt(Math.sqrt(plan.accounts()))));
        LocalDate friday = A_FRIDAY.plusWeeks(random.below(2));
        employers = IntStream.range(0, count)
                .mapToObj(rank -> addEmployer(rank, friday, random))
                .toList();
        staffShares = SeededRandom.cumulative(
                IntStream.range(0, count).mapToDouble(rank -> 1.0 / (rank + 4)).toArray());
        benefits = addAll(
                new PayRule.NthWeekday(2, DayOfWeek.WEDNESDAY),
                new PayRule.NthWeekday(3, DayOfWeek.WEDNESDAY),
                new PayRule.NthWeekday(4, DayOfWeek.WEDNESDAY),
                new PayRule.Monthly(3),
                new PayRule.Monthly(1));
        privateIncomes = addAll(
                new PayRule.Monthly(31),
                new PayRule.Monthly(25),
                new PayRule.TwiceAMonth(15, 31),
                new PayRule.EveryWeeks(2, friday));
    }

    List<Payer> all() {
        return all;
    }

    /** Largest first. The two largest pay on alternate Fridays. */
    List<Payer> employers() {
        return employers;
    }

    /** A payer for a customer of that segment; a business has none. */
    @Nullable
    Payer draw(Segment segment, SeededRandom random) {
        return switch (segment) {
            case HOURLY, SALARIED -> drawEmployer(segment == Segment.HOURLY, random);
            case BENEFIT -> random.oneOf(benefits);
            case AFFLUENT -> random.oneOf(privateIncomes);
            case SMALL_BUSINESS, CORPORATE -> null;
        };
    }

    private Payer drawEmployer(boolean isHourly, SeededRandom random) {
        while (true) {
            Payer employer = employers.get(random.weighted(staffShares));
            if (random.chance(employer.hourlyShare()) == isHourly) {
                return employer;
            }
        }
    }

    private Payer addEmployer(int rank, LocalDate friday, SeededRandom random) {
        PayRule rule = switch (rank % 10) {
            case 0 -> new PayRule.EveryWeeks(2, friday);
            case 1 -> new PayRule.EveryWeeks(2, friday.plusWeeks(1));
            case 2 -> new PayRule.TwiceAMonth(15, 31);
            case 3, 8 -> new PayRule.EveryWeeks(1, friday.minusDays(random.below(2)));
            case 4 -> new PayRule.Monthly(random.oneOf(List.of(25, 28, 31)));
            case 6 -> new PayRule.TwiceAMonth(5, 20);
            case 9 -> new PayRule.NthWeekday(4, DayOfWeek.THURSDAY);
            default -> new PayRule.EveryWeeks(2, friday.minusDays(random.below(2) + 7L * random.below(2)));
        };
        double hourlyShare = rule.cycleDays() == 7 ? 0.8 : rule.cycleDays() > 28 ? 0.2 : random.between(0.35, 0.65);
        boolean movesEarlier = rank % 7 != 6;
        String name = String.format(Locale.ROOT, "employer-%02d", rank + 1);
        return add(new Payer(all.size(), name, rule, movesEarlier, hourlyShare, random.oneOf(BONUS_DAYS)));
    }

    private List<Payer> addAll(PayRule... rules) {
        return Arrays.stream(rules)
                .map(rule -> add(new Payer(all.size(), "", rule, true, 0, BONUS_DAYS.get(0))))
                .toList();
    }

    private Payer add(Payer payer) {
        all.add(payer);
        return payer;
    }
}
