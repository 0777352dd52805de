package io.runwatch.model.sign;

/**
 * A closed day of one scope.
 *
 * @param isTypical whether it may serve in a baseline
 * @param accounts the scope's size on that morning
 * @param paid the established depositors who were paid
 */
record PastDay(
        int day, boolean isOpen, boolean isTypical, long accounts, long trials, long paid, LeaverCounts leavers) {}
