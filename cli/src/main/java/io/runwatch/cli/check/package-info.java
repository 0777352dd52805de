/** Tries a deployment before it goes live. Depends on {@code settings} and on the monitor's own list of topics. */
@NullMarked
package io.runwatch.cli.check;

import org.jspecify.annotations.NullMarked;
