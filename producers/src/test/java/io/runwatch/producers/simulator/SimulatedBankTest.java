package io.runwatch.producers.simulator;

import static io.runwatch.producers.simulator.History.dateOf;
import static io.runwatch.producers.simulator.History.timeOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.runwatch.model.calendar.BankCalendar;
import io.runwatch.model.event.Event;
import io.runwatch.model.event.EventRules;
import io.runwatch.model.event.EventType;
import io.runwatch.model.text.Money;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulatedBankTest {
    private static final SimulationPlan PLAN = SimulationPlan.of(Scenario.CALM, 11, 10_000, 110);
    private static History bank;

    @BeforeAll
    static void simulate() {
        bank = History.of(PLAN);
    }

    @AfterAll
    static void release() {
        bank = null;
    }

    @Test
    void aSeedAlwaysGivesTheSameEventsAndAnotherSeedGivesOthers() {
        SimulationPlan plan = SimulationPlan.of(Scenario.DEMO, 3, 300, 60);
        Simulation simulation = Simulation.of(plan);
        List<Event> second = new ArrayList<>();
        simulation.run(event -> {});
        simulation.run(second::add);

        assertThat(second).isEqualTo(History.of(plan).events());
        assertThat(second).isNotEqualTo(History.of(plan.withSeed(4)).events());
    }

    @ParameterizedTest
    @CsvSource({
        "UTC, NYFD, USD, 2022-01-03",
        "America/New_York, NYFD, USD, 2022-03-01",
        "Europe/London, GBLO, GBP, 2022-10-10",
        "America/Sao_Paulo, none, JPY, 2018-10-20",
        "Pacific/Apia, EUTA, KWD, 2011-12-15"
    })
    void eventsAreValidUniqueAndInOrderWhateverTheClocksDo(
            String zone, String calendar, String currency, LocalDate start) {
        SimulationPlan plan = SimulationPlan.of(Scenario.RETAIL, 5, 1_000, 40)
                .withZone(ZoneId.of(zone))
                .withCalendar(BankCalendar.of(calendar))
                .withMoney(Money.of(currency))
                .withStart(start);
        List<Event> events = History.of(plan).events();

        assertThat(events).isSortedAccordingTo(Comparator.comparingLong(Event::time));
        assertThat(events).allMatch(event -> EventRules.problem(event, currency).isEmpty());
        assertThat(events.stream().map(Event::id).distinct().count()).isEqualTo(events.size());
        assertThat(events.get(events.size() - 1).time()).isLessThan(plan.end().toEpochMilli());
    }

    @Test
    void statedBalancesAreTheSumOfPostingsAndAccountsCloseEmptyAndForGood() {
        Map<String, Long> balances = new HashMap<>();
        Set<String> closed = new HashSet<>();
        List<Event> wrong = new ArrayList<>();
        for (Event event : bank.events()) {
            if (event.type() == EventType.CLOSE) {
                assertThat(balances.get(event.account())).isZero();
                closed.add(event.account());
            } else if (event.type() != EventType.RESERVES) {
                History.book(balances, event);
                if (closed.contains(event.account())
                        || !balances.get(event.account()).equals(event.balance())) {
                    wrong.add(event);
                }
            }
        }

        assertThat(wrong).isEmpty();
        assertThat(closed).hasSizeBetween(150, 350);
        assertThat(balances.size() - closed.size()).isBetween(9_950, 10_000);
    }

    @Test
    void theBankHasEverySegmentChannelAndTypeOfEvent() {
        assertThat(distinct(Event::segment))
                .containsOnly("hourly", "salaried", "benefit", "affluent", "small-business", "corporate");
        assertThat(distinct(Event::channel))
                .containsOnly("card", "ach", "wire", "mobile", "online", "branch", "atm", "check");
        assertThat(distinct(Event::type)).hasSameElementsAs(EnumSet.range(EventType.PAYCHECK, EventType.RESERVES));
        assertThat(distinct(Event::reversal)).containsOnly(true, false);
        assertThat(bank.ofType(EventType.BALANCE)
                        .map(event -> event.segment() + event.group())
                        .distinct()
                        .count())
                .isBetween(50L, 70L);
        assertThat(bank.events().size() / 10_000.0 / 110).isBetween(0.6, 1.0);
    }

    @Test
    void internalTransfersCancelOut() {
        assertThat(bank.ofType(EventType.TRANSFER_IN).mapToLong(Event::amount).sum())
                .isEqualTo(bank.ofType(EventType.TRANSFER_OUT)
                        .mapToLong(Event::amount)
                        .sum());
    }

    @Test
    void aTwentiethOfAccountsHoldsMoreThanHalfOfTheMoneyWhileSomeAreOverdrawn() {
        Map<String, Long> balances = bank.balancesAt(PLAN.end());
        long[] uninsured = balances.values().stream()
                .mapToLong(Long::longValue)
                .filter(balance -> balance > History.INSURED_LIMIT)
                .toArray();

        assertThat(uninsured.length).isBetween(400, 600);
        assertThat((double) LongStream.of(uninsured).sum() / History.deposits(balances))
                .isBetween(0.5, 0.67);
        assertThat(balances.values().stream().filter(balance -> balance < 0).count())
                .isBetween(30L, 500L);
    }

    @Test
    void wiresChecksAndBranchesKeepBusinessHoursAndFederalHolidays() {
        Set<LocalDate> holidays = Set.of(LocalDate.of(2022, 1, 17), LocalDate.of(2022, 2, 21));

        assertThat(bank.events().stream()
                        .filter(event -> Set.of("wire", "check", "branch").contains(String.valueOf(event.channel())))
                        .map(History::timeOf))
                .isNotEmpty()
                .allMatch(time -> time.getHour() >= 9 && time.getHour() < 17)
                .allMatch(time -> time.getDayOfWeek().getValue() <= 5 && !holidays.contains(time.toLocalDate()));
    }

    @Test
    void cardsAreBusyAtNoonAndQuietAtNight() {
        Map<Integer, Long> byHour = bank.events().stream()
                .filter(event -> "card".equals(event.channel()))
                .collect(Collectors.groupingBy(event -> timeOf(event).getHour(), Collectors.counting()));

        assertThat(byHour.get(12)).isGreaterThan(20 * byHour.get(3));
    }

    @Test
    void rentDaysAndTaxDatesStandOut() {
        assertThat(withdrawn("hourly", "2022-03-01")).isGreaterThan(3 * withdrawn("hourly", "2022-03-08"));
        // April 15 was Emancipation Day.
        assertThat(withdrawn("affluent", "2022-04-18")).isGreaterThan(3 * withdrawn("affluent", "2022-04-11"));
        // January 15 was a Saturday, and the Monday a holiday.
        assertThat(withdrawn("affluent", "2022-01-18")).isGreaterThan(2 * withdrawn("affluent", "2022-01-11"));
    }

    @Test
    void mostPayMovesToTheOpenDayBeforeAndSomeComesTwoDaysEarly() {
        // Paid on the 15th and the last day. January 15 was a Saturday.
        Map<Integer, Long> paid = paychecksInJanuary("employer-03");

        assertThat(paid).containsOnlyKeys(12, 14, 27, 31);
        assertThat((double) paid.get(12) / (paid.get(12) + paid.get(14))).isBetween(0.05, 0.25);
    }

    @Test
    void somePayersIgnoreTheCalendar() {
        assertThat(bank.ofType(EventType.PAYCHECK).filter(event -> dateOf(event).getDayOfWeek() == DayOfWeek.SUNDAY))
                .isNotEmpty()
                .allMatch(event -> "employer-07".equals(event.group()));
    }

    @Test
    void payComesWeeklyFortnightlyTwiceAMonthMonthlyAndOnAnNthWeekday() {
        assertThat(mainPaydaysInJanuary("employer-04")).hasSize(4);
        assertThat(mainPaydaysInJanuary("employer-01")).isIn(List.of(7, 21), List.of(14, 28));
        assertThat(mainPaydaysInJanuary("employer-07")).containsExactly(5, 20);
        assertThat(mainPaydaysInJanuary("employer-05")).singleElement().isIn(25, 28, 31);
        assertThat(mainPaydaysInJanuary("employer-10")).containsExactly(27);
    }

    @Test
    void overFiveYearsDepositsStayLevelAndReservesStayNearTwelvePercent() {
        Map<String, Long> balances = new HashMap<>();
        List<Double> deposits = new ArrayList<>();
        List<Double> ratios = new ArrayList<>();
        Simulation.of(SimulationPlan.of(Scenario.CALM, 2, 2_000, 1_826)).run(event -> {
            History.book(balances, event);
            if (event.type() == EventType.RESERVES) {
                double total = (double) History.deposits(balances);
                deposits.add(total);
                ratios.add(event.amount() / total);
            }
        });

        assertThat(ratios).hasSize(1_827).allMatch(ratio -> ratio > 0.05 && ratio < 0.2);
        assertThat(mean(ratios)).isCloseTo(0.12, within(0.003));
        assertThat(mean(deposits.subList(1_461, 1_826)))
                .isCloseTo(mean(deposits.subList(0, 365)), withinPercentage(15));
    }

    @Test
    void fearIsHalfCauchyAndLingers() {
        Fear fear = new Fear(1);
        double[] path = new double[200_000];
        for (int day = 0; day < path.length; day++) {
            fear.nextDay();
            path[day] = fear.lossAversion();
        }
        long crossings = IntStream.range(1, path.length)
                .filter(day -> (path[day] > 2.25) != (path[day - 1] > 2.25))
                .count();
        Arrays.sort(path);

        // Quantiles are 2.25·tan(πp/2). A Gaussian series changes sign with probability arccos(ρ)/π; ρ = exp(−0.1).
        assertThat(path[100_000]).isCloseTo(2.25, withinPercentage(5));
        assertThat(path[180_000]).isCloseTo(14.21, withinPercentage(10));
        assertThat(crossings / 200_000.0).isCloseTo(0.140, within(0.005));
    }

    private static <T> Set<T> distinct(Function<Event, T> field) {
        return bank.events().stream().map(field).filter(Objects::nonNull).collect(Collectors.toSet());
    }

    private static long withdrawn(String segment, String date) {
        LocalDate day = LocalDate.parse(date);
        return bank.ofType(EventType.WITHDRAWAL)
                .filter(event ->
                        segment.equals(event.segment()) && dateOf(event).equals(day))
                .mapToLong(Event::signedAmount)
                .sum();
    }

    private static Map<Integer, Long> paychecksInJanuary(String group) {
        return bank.ofType(EventType.PAYCHECK)
                .filter(event -> group.equals(event.group()) && dateOf(event).getMonthValue() == 1)
                .collect(Collectors.groupingBy(
                        event -> dateOf(event).getDayOfMonth(), TreeMap::new, Collectors.counting()));
    }

    private static List<Integer> mainPaydaysInJanuary(String group) {
        Map<Integer, Long> paid = paychecksInJanuary(group);
        long most = Collections.max(paid.values());
        return paid.keySet().stream().filter(day -> paid.get(day) > most / 2).toList();
    }

    private static double mean(List<Double> values) {
        return values.stream().mapToDouble(Double::doubleValue).average().orElseThrow();
    }
}
