package io.runwatch.model.sign;

import io.runwatch.model.tally.Taking;
import java.util.ArrayList;
import java.util.List;

/** A day's leavers in one scope, by kind and size. Money is in minor units. */
record LeaverCounts(List<Bucket> buckets) {
    /** A copy that can be added to. */
    LeaverCounts copy() {
        return new LeaverCounts(new ArrayList<>(buckets));
    }

    void add(Taking taking, int size, long count, long money) {
        for (int i = 0; i < buckets.size(); i++) {
            Bucket bucket = buckets.get(i);
            if (bucket.taking == taking && bucket.size == size) {
                buckets.set(i, new Bucket(taking, size, bucket.count + count, bucket.money + money));
                return;
            }
        }
        buckets.add(new Bucket(taking, size, count, money));
    }

    /** Never negative, though a late correction of a closed day can make a bucket so. */
    long count(Sign sign, int leastSize) {
        long sum = 0;
        for (Bucket bucket : buckets) {
            sum += bucket.size >= leastSize && sign.counts(bucket.taking) ? bucket.count : 0;
        }
        return Math.max(0, sum);
    }

    /** What they took, where no one counts for more than {@code cap}. */
    long money(Sign sign, int leastSize, long cap) {
        long sum = 0;
        for (Bucket bucket : buckets) {
            sum += bucket.size >= leastSize && sign.counts(bucket.taking) ? bucket.capped(cap) : 0;
        }
        return sum;
    }

    /** The core money of all kinds, where no one counts for more than {@code cap}. */
    long core(long cap) {
        long sum = 0;
        for (Bucket bucket : buckets) {
            sum += bucket.taking.isOfCore() ? bucket.capped(cap) : 0;
        }
        return sum;
    }

    /** What has come back of earlier days' takings, with the same cap. */
    long returned(long cap) {
        long sum = 0;
        for (Bucket bucket : buckets) {
            sum += bucket.taking == Taking.RETURN ? bucket.capped(cap) : 0;
        }
        return sum;
    }

    record Bucket(Taking taking, int size, long count, long money) {
        long capped(long cap) {
            return count <= 0 || money <= 0 ? 0 : money / count > cap ? count * cap : money;
        }
    }
}
