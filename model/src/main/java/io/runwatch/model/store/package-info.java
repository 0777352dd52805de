/**
 * Stores the plain records in which the other packages keep their state, and reads them back. Depends on {@code state}, and is
 * the only package that knows {@code migration}.
 */
@NullMarked
package io.runwatch.model.store;

import org.jspecify.annotations.NullMarked;
