package io.runwatch.model.forecast;

import java.util.List;

/**
 * What a close knows of the days to come. Money is in minor units.
 *
 * @param day the first of them
 * @param payDue on each of them, by the schedules that have been learned
 */
record Opening(int day, long deposits, List<Long> payDue, double sigma, double stress) {}
