package io.runwatch.producers.simulator;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;

/** The bank's accounts. Each has a slot, which a new customer of the same segment takes some days after it closes. Checking accounts come first. */
final class Population {
    private static final List<String> REGIONS = List.of("central", "north", "south", "east", "west", "coast");
    private static final double[] REGION_SHARES = SeededRandom.cumulative(26, 20, 17, 14, 12, 11);
    private static final List<Integer> RENT_DAYS = List.of(1, 1, 1, 1, 1, 1, 2, 3, 5, 15);
    /** Wealth is cut off at this many standard deviations, so that no one customer is most of a bank. */
    private static final double RICHEST = 3.2;

    private final Payers payers;
    private final OpenDays openDays;
    private final double unit;
    private final SeededRandom random;
    private final Account[] slots;
    private final boolean hasCustomers;

    /** The savings and term accounts, in the order of their slots, and how many each checking slot has. */
    private final List<Holding> holdings = new ArrayList<>();

    private final int[] holdingCounts;
    private long opened;

    private record Holding(int checkingSlot, Product product) {}

    Population(SimulationPlan plan, Payers payers) {
        this.payers = payers;
        openDays = new OpenDays(plan.calendar());
        unit = plan.unit();
        random = new SeededRandom(plan.seed(), SeededRandom.Purpose.OPENING);
        slots = new Account[plan.accounts()];
        hasCustomers = plan.hasCustomers();
        holdingCounts = new int[hasCustomers ? slots.length : 0];
        SeededRandom products = new SeededRandom(plan.seed(), SeededRandom.Purpose.PRODUCTS);
        for (int slot = 0; hasCustomers && slot < customers(); slot++) {
            for (Product product : Product.drawFurther(Segment.ofSlot(slot), products)) {
                if (slot < customers() - 1) {
                    holdings.add(new Holding(slot, product));
                    holdingCounts[slot]++;
                }
            }
        }

        int[] lastPaydays = payers.all().stream()
                .mapToInt(payer -> lastPayday(payer, plan.start()))
                .toArray();
        int firstDay = (int) plan.start().toEpochDay();
        for (int slot = 0; slot < slots.length; slot++) {
            Account account = admit(slot, firstDay - 1);
            if (account.payer != null) {
                account.lastPaidDay = lastPaydays[account.payer.index()];
            }
            double usual = Budget.usualBalance(account, firstDay, plan.start().getDayOfMonth());
            account.balance = Math.round(random.aroundMean(usual, 0.2));
        }
    }

    int size() {
        return slots.length;
    }

    /** The slots below this hold checking accounts. */
    int customers() {
        return slots.length - holdings.size();
    }

    /** Whether a new account may take the slot: a savings or term account needs a customer who is there. */
    boolean canAdmit(int slot) {
        return slot < customers() || slots[holdings.get(slot - customers()).checkingSlot].isOpen;
    }

    Account get(int slot) {
        return slots[slot];
    }

    Stream<Account> open() {
        return Arrays.stream(slots).filter(account -> account.isOpen);
    }

    /** Puts a new account, which is not yet open, into the slot. */
    Account admit(int slot, int day) {
        random.turnTo(day, slot);
        slots[slot] = slot < customers() ? newCustomer(slot, day) : newHolding(slot);
        return slots[slot];
    }

    private Account newHolding(int slot) {
        Holding holding = holdings.get(slot - customers());
        Account checking = slots[holding.checkingSlot];
        Account account = new Account(slot, "a" + ++opened, checking.segment);
        account.product = holding.product;
        account.checking = checking;
        account.customer = checking.customer;
        account.group = checking.group;
        account.cushion = random.aroundMean(checking.savings, 0.3);
        account.loanDay = 1 + random.below(28);
        return account;
    }

    /** Moves most of the cushion to the other accounts. Two firms in three keep little, and pass their turnover through. */
    private void spreadOut(Account account) {
        account.customer = "c" + opened;
        if (account.segment.isBusiness() && random.chance(2.0 / 3)) {
            account.receiptDay = 1 + random.below(28);
            account.cushion *= random.between(0.1, 0.4);
        }
        if (holdingCounts[account.slot] > 0) {
            double saved = account.cushion * random.between(0.6, 0.9);
            account.savings = saved / holdingCounts[account.slot];
            account.cushion -= saved;
        }
    }

    private Account newCustomer(int slot, int day) {
        Segment segment = Segment.ofSlot(slot);
        Account account = new Account(slot, "a" + ++opened, segment);
        account.group = REGIONS.get(random.weighted(REGION_SHARES));
        account.payFrom(payers.draw(segment, random));
        account.hasEarlyDeposit = random.chance(segment == Segment.HOURLY ? 0.2 : 0.08);
        account.lastPaidDay = day;

        double wealth = Math.min(RICHEST, random.normal());
        double size = FastMath.exp(segment.cushionSpread * wealth);
        account.cushion = unit * segment.cushion * size;
        // Turnover grows with a firm's cash, while pay rises only a little with savings.
        double scale = segment.isBusiness() ? size : FastMath.exp(0.15 * wealth);
        account.income = random.aroundMedian(unit * segment.income * scale, 0.35);

        account.rentShare = segment.isBusiness() ? 0.06 : random.chance(0.8) ? random.between(0.22, 0.40) : 0;
        account.rentDay = random.oneOf(RENT_DAYS);
        account.loanDay = 1 + random.below(28);
        account.utilityDay = 1 + random.below(28);
        account.overdraftLimit = random.chance(0.6) ? Math.round(unit * (segment.isBusiness() ? 5_000 : 500)) : 0;
        if (hasCustomers) {
            spreadOut(account);
        }
        return account;
    }

    private int lastPayday(Payer payer, LocalDate before) {
        LocalDate date = before.minusDays(1);
        while (!payer.paysOn(date, openDays)) {
            date = date.minusDays(1);
        }
        return (int) date.toEpochDay();
    }
}
