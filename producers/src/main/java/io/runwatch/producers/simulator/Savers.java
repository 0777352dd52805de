package io.runwatch.producers.simulator;

/** What customers do with their savings and term accounts on an open day. */
final class Savers {
    // Chances on an open day, of which a year has about 250.
    private static final double LARGE_PURCHASE = 0.2 / 250;
    private static final double SMALL_WITHDRAWAL = 2.0 / 250;
    private static final double DEPOSIT = 2.0 / 250;
    private static final double MATURES = 1.0 / 250;
    private static final double BREAKS_TERM = 0.03 / 250;
    private static final double TOPS_UP_CHECKING = 0.2;

    private static final double LEAVES_AT_MATURITY = 0.15;

    private final Agenda agenda;
    private final SeededRandom random;

    Savers(Agenda agenda, SeededRandom random) {
        this.agenda = agenda;
        this.random = random;
    }

    void plan(Account account) {
        if (!account.checking.isOpen || (account.product == Product.TERM && random.chance(BREAKS_TERM))) {
            agenda.add(account, Action.CLOSE, Channel.BRANCH, 0, random);
        } else if (account.product == Product.SAVINGS) {
            planSavings(account);
        } else if (random.chance(MATURES * LEAVES_AT_MATURITY)) {
            agenda.add(account, Action.MATURE, Channel.ACH, 0, random);
        }
    }

    /** A standing order from checking, which is larger while the savings are below their usual level. */
    void planStandingOrder(Account account, Day day) {
        if (account.product == Product.SAVINGS && day.isDue(account.loanDay) && !account.hasRun) {
            double wanted = 0.05 * (1.2 * account.cushion - account.balance);
            if (wanted > 0) {
                agenda.add(account, Action.SAVE, Channel.ACH, Math.min(wanted, 0.15 * account.checking.income), random);
            }
        }
    }

    private void planSavings(Account account) {
        Account checking = account.checking;
        if (random.chance(LARGE_PURCHASE)) {
            agenda.add(account, Action.SPEND, Channel.BRANCH, account.balance * random.between(0.2, 0.9), random);
        }
        if (random.chance(SMALL_WITHDRAWAL)) {
            agenda.add(account, Action.SPEND, Channel.ONLINE, random.aroundMedian(0.03 * account.balance, 1.0), random);
        }
        if (random.chance(DEPOSIT) && !account.hasRun) {
            agenda.add(
                    account, Action.DEPOSIT, Channel.ONLINE, random.aroundMedian(0.03 * account.cushion, 1.0), random);
        }
        if (checking.balance < 0.05 * checking.income && random.chance(TOPS_UP_CHECKING)) {
            agenda.add(
                    account,
                    Action.UNSAVE,
                    Channel.MOBILE,
                    Math.min(0.5 * account.balance, 0.2 * checking.income),
                    random);
        }
    }
}
