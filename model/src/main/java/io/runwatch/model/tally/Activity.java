package io.runwatch.model.tally;

import io.runwatch.model.Internal;

/** Trials and net outflow of one segment, or of the uninsured accounts, in one tick. */
public final class Activity {
    private final String segment;
    private long trials;
    private long netOutflow;
    private long paid;
    private long corrections;

    Activity(String segment) {
        this.segment = segment;
    }

    public void add(long trials, long netOutflow) {
        this.trials += trials;
        this.netOutflow += netOutflow;
    }

    @Internal
    public void addPaid(long depositors) {
        paid += depositors;
    }

    /** Established depositors who got their first pay of the day. */
    @Internal
    public long paid() {
        return paid;
    }

    @Internal
    public void addCorrection(long netOutflow) {
        corrections += netOutflow;
    }

    /** The part of the net outflow that reverses earlier days' postings, or was itself made days ago. */
    @Internal
    public long corrections() {
        return corrections;
    }

    /** Empty for the uninsured accounts. */
    public String segment() {
        return segment;
    }

    public long trials() {
        return trials;
    }

    public long netOutflow() {
        return netOutflow;
    }

    void addAll(Activity other, int sign) {
        add(sign * other.trials, sign * other.netOutflow);
        paid += sign * other.paid;
        corrections += sign * other.corrections;
    }
}
