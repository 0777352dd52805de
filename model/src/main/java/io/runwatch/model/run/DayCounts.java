package io.runwatch.model.run;

/**
 * A closed day of one scope.
 *
 * @param isTypical whether it may serve in a baseline: it had trials, was not busy and did not end in a run
 */
record DayCounts(int day, long trials, long drains, boolean isOpen, boolean isTypical) {}
