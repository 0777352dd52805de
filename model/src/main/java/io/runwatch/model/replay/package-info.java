/** Ledgers feeding one monitor, in memory. Depends on {@code ledger} and {@code monitor}. */
@NullMarked
package io.runwatch.model.replay;

import org.jspecify.annotations.NullMarked;
