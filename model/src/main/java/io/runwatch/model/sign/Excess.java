package io.runwatch.model.sign;

/**
 * One sign's leavers since a run was first suspected, beside the usual. Money is in shares of the bank's deposits.
 *
 * @param money what they took, where each counts for at most a quarter of {@code alert.run.money}, so that one large
 *     depositor who happens to leave on an odd day does not make it critical
 * @param batchMoney the same for {@code alert.run.batch.money}
 * @param graveMoney the same for {@code alert.run.grave.money}
 * @param fullestHour the most leavers in one hour
 */
record Excess(Sum count, Sum money, Sum batchMoney, Sum graveMoney, long fullestHour) {
    static final Excess NONE = new Excess(Sum.NONE, Sum.NONE, Sum.NONE, Sum.NONE, 0);

    /** A sum of money matters only when at least this many have taken it. */
    static final int FEWEST_LEAVERS = 4;

    /** Leavers are a batch while they would fit into this many hours like their fullest. */
    private static final double BATCH_HOURS = 1.5;

    /** After that many such hours they are a pace, which is carried forward to a working day. */
    private static final double PACE_HOURS = 2;

    private static final double WORKING_HOURS = 8;

    /** What was seen, and what a calm time would have brought. */
    record Sum(double seen, double usual) {
        static final Sum NONE = new Sum(0, 0);

        double excess() {
            return seen - usual;
        }

        /** An excess within the usual sum itself may be chance. */
        boolean reaches(double bar) {
            return excess() >= Math.max(bar, usual);
        }

        Sum less(double returned) {
            return new Sum(Math.max(Math.min(seen, usual), seen - returned), usual);
        }

        Sum plus(Sum other) {
            return new Sum(seen + other.seen, usual + other.usual);
        }
    }

    Excess plus(Excess other) {
        return new Excess(
                count.plus(other.count),
                money.plus(other.money),
                batchMoney.plus(other.batchMoney),
                graveMoney.plus(other.graveMoney),
                Math.max(fullestHour, other.fullestHour));
    }

    /** Without money that has come back, at each of the three caps. */
    Excess less(double returned, double batchReturned, double graveReturned) {
        return new Excess(
                count,
                money.less(returned),
                batchMoney.less(batchReturned),
                graveMoney.less(graveReturned),
                fullestHour);
    }

    Stakes stakes(double bar, double batchBar, double graveBar) {
        if (graveMoney.reaches(graveBar)) {
            return Stakes.GRAVE;
        }
        if (batchMoney.reaches(batchBar)) {
            return Stakes.MATERIAL;
        }
        double hours = count.excess() / (double) Math.max(1, fullestHour);
        if (hours < BATCH_HOURS) {
            return money.reaches(bar) ? Stakes.BATCH : Stakes.SMALL;
        }
        double done = hours < PACE_HOURS ? 1 : Math.min(1, hours / WORKING_HOURS);
        return money.reaches(bar * done) && (money.reaches(bar) || count.excess() >= FEWEST_LEAVERS * WORKING_HOURS)
                ? Stakes.MATERIAL
                : Stakes.SMALL;
    }
}
