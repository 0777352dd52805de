package io.runwatch.producers.simulator;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.apache.commons.math3.util.FastMath;

/**
 * Random numbers that are the same on every machine: SplitMix64, with pure-Java logarithms. Each account and day has a
 * stream of its own, so an episode changes nothing but what it touches.
 */
final class SeededRandom {
    private static final long GOLDEN_GAMMA = 0x9e3779b97f4a7c15L;

    /** Keeps the streams of one seed apart. The keys are part of what a seed means. */
    enum Purpose {
        PAYERS(1),
        OPENING(2),
        DAILY(3),
        FEAR(4),
        ONSET(5),
        RUN(6),
        PAYEE(7),
        OVERLAY(8),
        PRODUCTS(9),
        SHAPE(10),
        WIRES(11),
        CERTIFICATES(12);

        private final int key;

        Purpose(int key) {
            this.key = key;
        }
    }

    private final long origin;
    private long state;

    SeededRandom(long seed, Purpose purpose) {
        origin = mix(mix(seed) + purpose.key * GOLDEN_GAMMA);
        state = origin;
    }

    /** Moves to the start of the stream of one day and one account's slot. */
    void turnTo(int day, int slot) {
        state = mix(origin + (((long) day << 32) + slot) * GOLDEN_GAMMA);
    }

    /** Uniform on [0, 1). */
    double uniform() {
        state += GOLDEN_GAMMA;
        return (mix(state) >>> 11) * 0x1.0p-53;
    }

    double between(double low, double high) {
        return low + (high - low) * uniform();
    }

    /** Uniform on 0 to {@code bound} − 1. */
    int below(int bound) {
        return (int) (uniform() * bound);
    }

    boolean chance(double probability) {
        return uniform() < probability;
    }

    /** How many things happen when {@code mean} are expected: geometric, as actions come in bunches. */
    int count(double mean) {
        double another = mean / (1 + mean);
        int count = 0;
        while (chance(another)) {
            count++;
        }
        return count;
    }

    /** Standard normal, by Marsaglia's polar method. */
    double normal() {
        while (true) {
            double x = between(-1, 1);
            double y = between(-1, 1);
            double square = x * x + y * y;
            if (square < 1 && square > 0) {
                return x * FastMath.sqrt(-2 * FastMath.log(square) / square);
            }
        }
    }

    /** Log-normal with that median; {@code spread} is the standard deviation of its logarithm. */
    double aroundMedian(double median, double spread) {
        return median * FastMath.exp(spread * normal());
    }

    /** Log-normal with that mean. */
    double aroundMean(double mean, double spread) {
        return mean * FastMath.exp(spread * normal() - spread * spread / 2);
    }

    <T> T oneOf(List<T> choices) {
        return choices.get(below(choices.size()));
    }

    /** An index, drawn in proportion to the steps of a rising series. */
    int weighted(double[] cumulative) {
        int found = Arrays.binarySearch(cumulative, uniform() * cumulative[cumulative.length - 1]);
        return Math.min(found >= 0 ? found + 1 : -found - 1, cumulative.length - 1);
    }

    <T> void shuffle(List<T> items) {
        for (int last = items.size() - 1; last > 0; last--) {
            Collections.swap(items, last, below(last + 1));
        }
    }

    /** The running sums of weights, for {@link #weighted}. */
    static double[] cumulative(double... weights) {
        double[] sums = weights.clone();
        for (int i = 1; i < sums.length; i++) {
            sums[i] += sums[i - 1];
        }
        return sums;
    }

    private static long mix(long value) {
        long z = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }
}
