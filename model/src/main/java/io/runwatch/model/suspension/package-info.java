/** The level of reserves, and the paths of fear. Depends on {@code run} and {@code theory}. */
@NullMarked
package io.runwatch.model.suspension;

import org.jspecify.annotations.NullMarked;
