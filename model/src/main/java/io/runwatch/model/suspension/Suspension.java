package io.runwatch.model.suspension;

/**
 * The chance that reserves reach their minimum within 1, 7 and 30 days; NaN where it is unknown.
 *
 * @param reservesNeeded what would hold the 7-day chance at the tolerance, in minor units
 */
public record Suspension(double inOneDay, double inSevenDays, double inThirtyDays, long reservesNeeded) {
    /** The horizon of the SUSPENSION alert and of the reserves needed. */
    public static final int WEEK = 7;

    /** @deprecated The monitor reads its figures off one set of paths of cash. This stays for programs that use it. */
    @Deprecated
    public static Suspension of(Outlook outlook, double runProbability, long reserves, double tolerance) {
        return outlook.suspension(runProbability, reserves, tolerance);
    }

    /** The worse of the two in each figure. */
    public Suspension orWorse(Suspension other) {
        return new Suspension(
                Math.max(inOneDay, other.inOneDay),
                Math.max(inSevenDays, other.inSevenDays),
                Math.max(inThirtyDays, other.inThirtyDays),
                Math.max(reservesNeeded, other.reservesNeeded));
    }
}
