/** Threads, limits, counters and progress. */
@NullMarked
package io.enball.internal.run;

import org.jspecify.annotations.NullMarked;
