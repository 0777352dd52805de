/**
 * One set of paths of the bank's cash, and all that is read off them: the chance of suspension, the time left, the sum needed and
 * the funding plan. Money is in minor units, and instants are epoch milliseconds. Depends on {@code forecast}, {@code run} and
 * {@code suspension}.
 */
@NullMarked
package io.runwatch.model.cash;

import org.jspecify.annotations.NullMarked;
