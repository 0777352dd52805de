/** The embedded cluster in a data folder that one process holds. Depends on the module {@code cluster}. */
@NullMarked
package io.runwatch.cli.cluster;

import org.jspecify.annotations.NullMarked;
