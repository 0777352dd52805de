package io.runwatch.model.feed;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** One source's postings in each hour of the last seven weeks, and which of those hours were missing. */
final class HourlyCounts {
    static final int WEEK = 7 * 24;

    /** The earlier weeks that the latest is held against. */
    static final int WEEKS = 6;

    static final int KEPT = (WEEKS + 1) * WEEK;

    private final int[] counts = new int[KEPT];
    private final BitSet missing = new BitSet(KEPT);
    private long total;

    /** The hour of the first posting. */
    private long first;

    /** The one that lasts, and the postings since it was found. */
    @Nullable
    Silence silence;

    long sinceSilence;

    HourlyCounts(long first) {
        this.first = first;
    }

    static int slot(long hour) {
        return Math.floorMod(hour, KEPT);
    }

    /** Sets the hour after the latest, in place of the oldest. */
    void put(long hour, long count) {
        first = total == 0 && silence == null ? hour : first;
        int kept = (int) Math.min(Integer.MAX_VALUE, count);
        total += kept - (long) counts[slot(hour)];
        counts[slot(hour)] = kept;
        missing.clear(slot(hour));
    }

    int count(long hour) {
        return counts[slot(hour)];
    }

    long total() {
        return total;
    }

    void markMissing(long hour) {
        missing.set(slot(hour));
    }

    boolean isMissing(long hour) {
        return missing.get(slot(hour));
    }

    /** Whether that hour of the day was missing twice in two weeks between postings, as when a batch has moved or ended. */
    boolean hasMovedFrom(long hour) {
        return !missing.isEmpty()
                && LongStream.rangeClosed(1, 14)
                                .map(days -> hour - 24 * days)
                                .filter(then -> isMissing(then) && hasPostingsFrom(then - 24) && hasPostingsFrom(then))
                                .count()
                        >= 2;
    }

    private boolean hasPostingsFrom(long hour) {
        return LongStream.range(hour, hour + 24).anyMatch(each -> count(each) > 0);
    }

    /** Whether the hour shows what the source usually brings. */
    boolean isKnown(long hour) {
        return hour >= first && !isMissing(hour);
    }

    @SuppressWarnings("ArrayRecordComponent") // never compared
    record State(
            long first,
            int[] counts,
            byte[] missing,
            @Nullable Silence silence,
            long sinceSilence) {}

    State state() {
        return new State(first, counts, missing.toByteArray(), silence, sinceSilence);
    }

    static HourlyCounts of(State state) {
        HourlyCounts hours = new HourlyCounts(state.first);
        System.arraycopy(state.counts, 0, hours.counts, 0, KEPT);
        hours.total = Arrays.stream(state.counts).asLongStream().sum();
        hours.missing.or(BitSet.valueOf(state.missing));
        hours.silence = state.silence;
        hours.sinceSilence = state.sinceSilence;
        return hours;
    }
}
