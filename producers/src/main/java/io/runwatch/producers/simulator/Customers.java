package io.runwatch.producers.simulator;

/** Fills the agenda with a day of ordinary life: the habits of households and firms, and what both have in common. */
final class Customers {
    // Chances on an open day, of which a year has about 250.
    private static final double CLOSES = 0.08 / 250;
    private static final double LARGE_PURCHASE = 0.12 / 250;
    private static final double WINDFALL = 0.10 / 250;
    private static final double REVIEWS_SAVINGS = 8.0 / 250;
    private static final double SLOT_IS_TAKEN = 0.25;

    private static final double YEARLY_INTEREST = 0.01;

    private final Population population;
    private final Agenda agenda;
    private final SeededRandom random;
    private final Households households;
    private final Businesses businesses;
    private final Savers savers;
    private final double unit;

    Customers(SimulationPlan plan, Payers payers, Population population, Agenda agenda) {
        this.population = population;
        this.agenda = agenda;
        random = new SeededRandom(plan.seed(), SeededRandom.Purpose.DAILY);
        unit = plan.unit();
        households = new Households(agenda, random, payers, unit);
        businesses = new Businesses(agenda, random);
        savers = new Savers(agenda, random);
    }

    void plan(Day day) {
        for (int slot = 0; slot < population.size(); slot++) {
            random.turnTo(day.number, slot);
            Account account = population.get(slot);
            if (account.isOpen && account.product != Product.CHECKING) {
                planHolding(account, day);
            } else if (account.isOpen) {
                plan(account, day);
            } else if (day.isOpen && population.canAdmit(slot) && random.chance(SLOT_IS_TAKEN)) {
                Account newcomer = population.admit(slot, day.number);
                double first = newcomer.cushion * random.between(0.5, 1) + 0.3 * newcomer.income;
                agenda.add(newcomer, Action.OPEN, largeSumChannel(first), first, random);
            }
        }
    }

    private void planHolding(Account account, Day day) {
        if (day.isOpen) {
            savers.plan(account);
            savers.planStandingOrder(account, day);
        }
        if (day.isMonthEnd && account.balance > 100 * unit) {
            agenda.add(account, Action.INTEREST, Channel.NONE, account.balance * YEARLY_INTEREST / 12, random);
        }
    }

    private void plan(Account account, Day day) {
        double usual = Budget.usualBalance(account, day.number, day.date.getDayOfMonth());
        if (!account.segment.isBusiness()) {
            households.plan(account, day, usual);
        } else if (day.isOpen) {
            businesses.plan(account, day, usual);
        }
        if (day.isOpen) {
            planLargeSums(account, usual);
        }
        if (day.isMonthEnd) {
            planStatement(account);
        }
    }

    /** Cars, houses, inheritances, moves to and from investments, and leaving the bank. */
    private void planLargeSums(Account account, double usual) {
        if (random.chance(CLOSES)) {
            agenda.add(account, Action.CLOSE, largeSumChannel((double) account.balance), 0, random);
        }
        if (random.chance(LARGE_PURCHASE) && account.balance > 1_000 * unit) {
            addLargeSum(account, Action.SPEND, account.balance * random.between(0.2, 0.9));
        }
        if (random.chance(WINDFALL)) {
            addLargeSum(account, Action.DEPOSIT, usual * random.aroundMedian(0.45, 0.7));
        }
        if (random.chance(REVIEWS_SAVINGS)) {
            double excess = account.balance - usual;
            if (Math.abs(excess) > 0.2 * account.cushion + 0.3 * account.income && (excess > 0 || !account.hasRun)) {
                Action action = excess > 0 ? Action.SPEND : Action.DEPOSIT;
                addLargeSum(account, action, Math.abs(excess) * random.between(0.4, 1));
            }
        }
    }

    private void addLargeSum(Account account, Action action, double amount) {
        agenda.add(account, action, largeSumChannel(amount), amount, random);
    }

    private Channel largeSumChannel(double amount) {
        return amount > 25_000 * unit ? Channel.WIRE : random.chance(0.4) ? Channel.BRANCH : Channel.ONLINE;
    }

    /** Interest on larger balances; a service fee on one in three of the small ones. */
    private void planStatement(Account account) {
        if (account.balance >= 2_500 * unit) {
            agenda.add(account, Action.INTEREST, Channel.NONE, account.balance * YEARLY_INTEREST / 12, random);
        } else if (account.slot % 3 == 0) {
            agenda.add(account, Action.FEE, Channel.NONE, 10 * unit, random);
        }
    }
}
