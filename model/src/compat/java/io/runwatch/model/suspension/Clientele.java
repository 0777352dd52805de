package io.runwatch.model.suspension;

import io.runwatch.model.run.Baseline;

/**
 * The accounts that a run can draw on. Money is in minor units.
 *
 * @param meanDrain what one drain takes
 * @deprecated The monitor reads its figures off one set of paths of cash. This stays for programs that use it.
 */
@Deprecated
public record Clientele(long accounts, long deposits, long meanDrain, Baseline baseline) {}
