/** Parallel passes over the rows. */
@NullMarked
package io.enball.internal.engine.scan;

import org.jspecify.annotations.NullMarked;
