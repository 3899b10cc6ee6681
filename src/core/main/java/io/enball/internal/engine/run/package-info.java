/** Threads, limits, counters and progress. */
@NullMarked
package io.enball.internal.engine.run;

import org.jspecify.annotations.NullMarked;
