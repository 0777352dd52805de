package io.runwatch.model.incident;

import io.runwatch.model.Internal;

/**
 * A person has acknowledged an incident, or marked it as expected. Instants are epoch milliseconds.
 *
 * @param madeAt by the wall clock
 * @param asOf the event time that the person saw
 * @param page the incident's that the person saw
 */
@Internal
public record Act(long madeAt, long asOf, String incident, int page, boolean isExpected, String name, String note) {}
