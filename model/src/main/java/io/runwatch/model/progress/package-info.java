/**
 * Brings the tallies of several ledgers to one monitor, and decides how far event time has come. Depends on
 * {@code ledger}, {@code monitor} and {@code tally}. Wall-clock times are only ever read from the reports.
 */
@NullMarked
package io.runwatch.model.progress;

import org.jspecify.annotations.NullMarked;
