package io.runwatch.model.feed;

/**
 * Hours in which a source brought next to nothing. Hours are counted from 1970.
 *
 * @param seen the postings of the {@code hours} from {@code since} on that showed it
 * @param usual the fewest that those hours brought in an earlier week
 */
record Silence(long since, int hours, long seen, long usual) {}
