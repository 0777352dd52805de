/**
 * Reads state of formats 1 and 2, whose values had no names, and gives each value the name that it has in format 3. It knows no class of
 * the model, so it need not change when one gains a field. Depends on {@code state} alone.
 */
@NullMarked
package io.runwatch.model.migration;

import org.jspecify.annotations.NullMarked;
