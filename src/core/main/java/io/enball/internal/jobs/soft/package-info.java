/** The soft ball, which leaves out a share of the rows: its rounds, its smoothing and its certificate. */
@NullMarked
package io.enball.internal.jobs.soft;

import org.jspecify.annotations.NullMarked;
