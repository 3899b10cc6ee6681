/** Parallel passes over rows: the scan for the farthest, and the smoothed objective. */
@NullMarked
package io.enball.internal.scan;

import org.jspecify.annotations.NullMarked;
