package io.runwatch.research.whatif;

import io.runwatch.model.cash.RunOutflow;
import io.runwatch.model.theory.RunState;

/**
 * One scope at the replay's last close.
 *
 * @param scope as in {@code risk.csv}
 * @param run a run on it alone
 * @param state λ, against the stressed share
 */
record Depositors(String scope, RunOutflow run, RunState state) {}
