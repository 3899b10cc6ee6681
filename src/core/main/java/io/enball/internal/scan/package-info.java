/** Parallel passes over the rows. */
@NullMarked
package io.enball.internal.scan;

import org.jspecify.annotations.NullMarked;
