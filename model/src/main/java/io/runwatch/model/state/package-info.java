/** The place where state is kept, and the encodings that all formats of it are built from. Depends on nothing else in the project. */
@NullMarked
package io.runwatch.model.state;

import org.jspecify.annotations.NullMarked;
