package io.runwatch.producers.simulator;

/** How activity is spread over the day: a first hour, and a weight for it and each that follows. */
enum Hours {
    SHOPPING(0, 4, 2, 1, 1, 1, 4, 10, 24, 36, 44, 54, 70, 88, 78, 68, 70, 78, 88, 82, 64, 46, 30, 16, 8),
    WAKING(0, 6, 3, 2, 1, 2, 6, 18, 38, 56, 70, 72, 70, 70, 64, 60, 58, 58, 56, 56, 58, 58, 48, 30, 14),
    BUSINESS(9, 10, 14, 14, 12, 12, 14, 15, 9),
    /** The overnight batch, and the same-day windows at 13:00 and 17:00. */
    CLEARING(5, 10, 30, 25, 15, 0, 0, 0, 0, 12, 0, 0, 0, 8),
    PAYROLL(3, 2, 4, 4, 2, 1),
    END_OF_DAY(22, 1);

    private final int firstHour;

    @SuppressWarnings("ImmutableEnumChecker") // Never written after construction.
    private final double[] cumulative;

    Hours(int firstHour, double... weights) {
        this.firstHour = firstHour;
        this.cumulative = SeededRandom.cumulative(weights);
    }

    /** A second of the day on the bank's wall clock. */
    int draw(SeededRandom random) {
        return (firstHour + random.weighted(cumulative)) * 3600 + random.below(3600);
    }
}
